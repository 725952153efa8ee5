// SPDX-License-Identifier: GPL-2.0-only
/* Finds the panel to work on, and restarts it with the test pattern. */

#define _GNU_SOURCE

#include <err.h>
#include <glob.h>
#include <stdio.h>
#include <string.h>

#include "files.h"
#include "pattern.h"
#include "target.h"

/* Returns how many panels there are on that bus. */
static unsigned int find(struct target *panel, const char *bus, const char *device,
			 const char *connector)
{
	const struct known_panel *known;
	unsigned int found = 0;
	glob_t devices = { };
	char **path;

	list_devices(bus, &devices);
	for (path = devices.gl_pathv; path && *path; path++) {
		known = panel_of_device(*path);
		if (!known || !is_wanted(last_part(*path), device, connector))
			continue;

		found++;
		panel->known = known;
		snprintf(panel->name, sizeof(panel->name), "%s", last_part(*path));
	}
	globfree(&devices);

	return found;
}

/* This changes nothing, but fails now if the display cannot be had later. */
void target_open(struct target *panel, const char *device, const char *connector, bool or_lvds)
{
	struct facts *facts = &panel->facts;
	unsigned int found;

	output_read_all_modes();
	found = find(panel, "mipi-dsi", device, connector);
	panel->is_dsi = found;
	if (!found && or_lvds)
		found = find(panel, "platform", device, connector);
	if (!found)
		errx(1, "there is no %spanel; panel-test --check says why", or_lvds ? "" : "DSI ");
	if (found > 1)
		errx(1, "there are %u such panels; choose one with -d and -c", found);

	if (!facts_read(facts, panel->name) || !facts_open_output(facts, &panel->out))
		errx(1, "%s cannot be lit; run this as root, or see panel-test --check",
		     panel->name);
	if (!drmIsMaster(panel->out.fd))
		errx(1, "another program has the display; stop the desktop first");
	if (!panel->out.connector->count_modes)
		errx(1, "%s has no mode; see panel-test --check", panel->name);

	panel->out.mode = panel->out.connector->modes;
	output_draw(&panel->out, panel->is_dsi ? pattern_pixel : pattern_pixel_for_lanes, NULL);
}

/* The driver keeps the power rules, and sends the sequence that it now has. */
void target_restart(struct target *panel)
{
	output_must_set_power(&panel->out, false);
	output_must_set_power(&panel->out, true);
	facts_free(&panel->facts);
	facts_read(&panel->facts, panel->name);
}
