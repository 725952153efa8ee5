// SPDX-License-Identifier: GPL-2.0-only
/* panel-test --check: finds each panel, lights it if need be, and has it judged. */

#define _GNU_SOURCE

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "check.h"
#include "facts.h"
#include "finding.h"
#include "judge.h"
#include "known.h"
#include "output.h"
#include "probe.h"
#include "sequence.h"

/* panel-seq believes DET after two readings, a second apart. */
#define DET_SETTLE_US	2500000

/* On, and then off and on again @cycles times. Returns 0 if that works. */
static int light(struct output *out, int cycles)
{
	int ret;

	out->mode = out->connector->modes;
	if (!out->connector->count_modes) {
		finding("FAULT", "lighting", "the host or its bridge refuses every mode");
		return -1;
	}

	output_draw(out, NULL);
	ret = output_set_power(out, true);
	while (!ret && cycles--)
		ret = output_set_power(out, false) ?: output_set_power(out, true);
	if (ret)
		finding("FAULT", "lighting", "cannot turn %s on: %s", out->name, strerror(-ret));

	return ret;
}

/* A lit panel is left as it is, unless @cycles asks for more. */
static void check_panel(const char *name, int cycles)
{
	bool connected, was_on, lit_here = false;
	struct facts facts;
	struct output out;

	if (!facts_read(&facts, name)) {
		finding("FAULT", "report", "cannot read " FACTS_DIRECTORY "/%s", name);
		return;
	}

	was_on = fact_number(&facts, "power", "on");
	connected = fact_find(&facts, "display", "card") &&
		    output_open(&out, facts_card(&facts),
				fact_text(&facts, "display", "connector"));
	if (connected) {
		with_text("device", facts_card(&facts));
		with_text("connector", out.name);
		finding("ok", "display", "%s %s", facts_card(&facts), out.name);
	} else {
		explain_no_connector();
	}

	if (connected && (!was_on || cycles))
		lit_here = !light(&out, cycles ?: 1);
	if (lit_here && fact_find(&facts, "backlight", "failed"))
		usleep(DET_SETTLE_US);

	facts_free(&facts);
	facts_read(&facts, name);
	judge_facts(&facts);
	if (fact_find(&facts, "init", "firmware"))
		sequence_compare_with_disk(name, &facts);
	if (connected && fact_number(&facts, "power", "on"))
		judge_frame_rate(&facts, output_frame_rate(&out));
	if (lit_here && !was_on)
		output_set_power(&out, false);
	if (connected)
		close(out.fd);
	facts_free(&facts);
}

int check_panels(const char *device, const char *connector, int cycles, bool json)
{
	unsigned int panels = 0, checked = 0;
	const struct known_panel *panel;
	glob_t devices = { };
	char **path;

	report_begin(json);
	output_read_all_modes();
	glob("/sys/bus/{platform,mipi-dsi}/devices/*", GLOB_BRACE, NULL, &devices);
	for (path = devices.gl_pathv; path && *path; path++) {
		panel = panel_of_device(*path);
		panels += !!panel;
		if (!panel || !is_wanted(basename(*path), device, connector))
			continue;

		checked++;
		report_panel(basename(*path), panel->driver);
		if (!explain_no_driver(*path, panel->driver))
			check_panel(basename(*path), cycles);
	}
	report_panel(NULL, NULL);
	globfree(&devices);

	if (!panels)
		explain_no_device();
	else if (!checked)
		finding("FAULT", "options", "no panel is where -d and -c say; leave them out");

	return !!report_end();
}
