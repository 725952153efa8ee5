// SPDX-License-Identifier: GPL-2.0-only
/* Finds the DSI panel, and restarts it with the test pattern. */

#define _GNU_SOURCE

#include <err.h>
#include <glob.h>
#include <stdio.h>
#include <string.h>

#include "dsi-panel.h"

static void find(struct dsi_panel *panel, const char *device, const char *connector)
{
	const struct known_panel *known;
	unsigned int found = 0;
	glob_t devices = { };
	char **path;

	glob("/sys/bus/mipi-dsi/devices/*", 0, NULL, &devices);
	for (path = devices.gl_pathv; path && *path; path++) {
		known = panel_of_device(*path);
		if (!known || !is_wanted(basename(*path), device, connector))
			continue;

		found++;
		panel->known = known;
		snprintf(panel->name, sizeof(panel->name), "%s", basename(*path));
	}
	globfree(&devices);

	if (!found)
		errx(1, "there is no DSI panel; panel-test --check says why");
	if (found > 1)
		errx(1, "there are %u DSI panels; choose one with -d and -c", found);
}

/* This changes nothing, but fails now if the display cannot be had later. */
void dsi_panel_open(struct dsi_panel *panel, const char *device, const char *connector)
{
	struct facts *facts = &panel->facts;

	output_read_all_modes();
	find(panel, device, connector);
	if (!facts_read(facts, panel->name) || !fact_find(facts, "display", "card") ||
	    !output_open(&panel->out, facts_card(facts),
			 fact_text(facts, "display", "connector")) ||
	    !panel->out.connector->count_modes)
		errx(1, "%s cannot be lit; run this as root, or see panel-test --check",
		     panel->name);
	if (!drmIsMaster(panel->out.fd))
		errx(1, "another program has the display; stop the desktop first");

	panel->out.mode = panel->out.connector->modes;
	output_draw(&panel->out, NULL);
}

/* The driver keeps the power rules, and sends the sequence that it now has. */
void dsi_panel_restart(struct dsi_panel *panel)
{
	output_must_set_power(&panel->out, false);
	output_must_set_power(&panel->out, true);
	facts_free(&panel->facts);
	facts_read(&panel->facts, panel->name);
}
