// SPDX-License-Identifier: GPL-2.0-only
/* Reads an LVDS panel's settings from the running device tree. */

#include <stdio.h>
#include <stdlib.h>

#include "files.h"
#include "finding.h"
#include "lvds.h"

#define PROPERTY "/sys/bus/platform/devices/%s/of_node/%s"

bool lvds_has(const char *name, const char *property)
{
	char *value = read_text(PROPERTY, name, property);
	bool found = value;

	free(value);

	return found;
}

struct lvds_setup lvds_read_setup(const char *name)
{
	char *mapping = read_text(PROPERTY, name, "data-mapping");
	struct lvds_setup setup = {
		.flip_horizontal = lvds_has(name, "flip-horizontal"),
		.flip_vertical = lvds_has(name, "flip-vertical"),
		.is_dual = lvds_has(name, "ports/port@1/reg"),
		.links_swapped = lvds_has(name, "ports/port@0/dual-lvds-even-pixels"),
	};

	snprintf(setup.mapping, sizeof(setup.mapping), "%s", mapping ?: "");
	free(mapping);

	return setup;
}

static const char *scan_words(const char *name, const char *pin, bool flipped)
{
	if (!lvds_has(name, pin))
		return "is set by the wiring";

	return flipped ? "is reversed" : "is normal";
}

void lvds_report_setup(const char *name)
{
	struct lvds_setup setup = lvds_read_setup(name);

	with_text("mapping", setup.mapping);
	if (setup.is_dual) {
		with_flag("links_swapped", setup.links_swapped);
		finding("ok", "lvds", "the device tree asks for %s, with the %s pixels on CH1",
			setup.mapping, setup.links_swapped ? "even" : "odd");
		return;
	}

	with_flag("flip_horizontal", setup.flip_horizontal);
	with_flag("flip_vertical", setup.flip_vertical);
	finding("ok", "lvds", "the device tree asks for %s; the scan across %s, and down %s",
		setup.mapping, scan_words(name, "rl-gpios", setup.flip_horizontal),
		scan_words(name, "ud-gpios", setup.flip_vertical));
}
