// SPDX-License-Identifier: GPL-2.0-only
/* panel-test --check: finds each panel, lights it if need be, and has it judged. */

#define _GNU_SOURCE

#include <errno.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "check.h"
#include "facts.h"
#include "files.h"
#include "finding.h"
#include "firmware.h"
#include "glass.h"
#include "judge.h"
#include "known.h"
#include "lvds.h"
#include "output.h"
#include "probe.h"

/* panel-seq believes DET after two readings, a second apart. */
#define DET_SETTLE_US	2500000

/* On, and then off and on again as often as was @asked, or once. Returns 0 if that works. */
static int light(struct output *out, int asked)
{
	int cycles = asked ?: 1, ret;

	if (!drmIsMaster(out->fd)) {
		with_remedy("To check it while it is lit, wake the display or stop that program.");
		finding(asked ? "FAULT" : "note", "lighting",
			"another program has the display, so it was left as it is");
		return -1;
	}

	out->mode = out->connector->modes;
	if (!out->connector->count_modes) {
		with_remedy("Run check-overlay on the PC, which says what the host can make.");
		finding("FAULT", "lighting", "the host or its bridge refuses every mode");
		return -1;
	}

	output_draw(out, pattern_pixel, NULL);
	ret = output_set_power(out, true);
	while (!ret && cycles--) {
		report_exit_if_signaled();
		ret = output_set_power(out, false) ?: output_set_power(out, true);
	}
	if (ret)
		finding("FAULT", "lighting", "cannot turn %s on: %s", out->name, strerror(-ret));

	return ret;
}

/* A lit panel is left as it is, unless @cycles asks for more. */
static void check_panel(const char *name, int cycles)
{
	bool connected, was_on, lit_here = false;
	struct output out = { };
	struct facts facts;

	if (!facts_read(&facts, name)) {
		finding("FAULT", "report", "cannot read " FACTS_DIRECTORY "/%s: %s", name,
			strerror(errno));
		return;
	}

	was_on = fact_number(&facts, "power", "on");
	connected = facts_open_output(&facts, &out);
	if (connected) {
		with_text("device", facts_card(&facts));
		with_text("connector", out.name);
		finding("ok", "display", "%s %s", facts_card(&facts), out.name);
	} else if (out.open_error) {
		finding("FAULT", "report", "cannot open %s: %s", facts_card(&facts),
			strerror(out.open_error));
	} else {
		explain_no_connector();
	}

	if (connected && (!was_on || cycles))
		lit_here = !light(&out, cycles);
	if (lit_here && fact_find(&facts, "backlight", "failed"))
		usleep(DET_SETTLE_US);

	facts_free(&facts);
	facts_read(&facts, name);
	judge_facts(&facts);
	if (fact_find(&facts, "init", "firmware"))
		firmware_judge(name, &facts);
	else
		lvds_report_setup(name);
	if (connected && out.connector->count_modes && fact_find(&facts, "dsi", "lanes"))
		glass_judge(name, out.connector->modes);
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
	list_devices("platform", &devices);
	list_devices("mipi-dsi", &devices);
	for (path = devices.gl_pathv; path && *path; path++) {
		panel = panel_of_device(*path);
		panels += !!panel;
		if (!panel || !is_wanted(last_part(*path), device, connector))
			continue;

		checked++;
		report_panel(last_part(*path), panel->driver);
		if (!explain_no_driver(*path, panel->driver))
			check_panel(last_part(*path), cycles);
	}
	report_panel(NULL, NULL);
	globfree(&devices);

	if (!panels)
		explain_no_device();
	else if (!checked)
		finding("FAULT", "options", "no panel is where -d and -c say; leave them out");

	return !!report_end();
}
