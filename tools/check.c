// SPDX-License-Identifier: GPL-2.0-only
/* panel-test --check: panel-seq's report on each panel, and what only user space can measure. */

#define _GNU_SOURCE

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "check.h"
#include "output.h"

#define REPORT		"/sys/kernel/debug/panel-seq/%s"

/* A host whose frames are further than this from its own mode has another clock than it says. */
#define TOLERANCE	0.01

/* panel-seq believes DET after two readings, a second apart. */
#define DET_SETTLE_US	2500000

/* What follows @start in a report, or an empty string */
static const char *after(const char *report, const char *start)
{
	const char *found = report ? strstr(report, start) : NULL;

	return found ? found + strlen(start) : "";
}

static void check_frame_rate(struct output *out, const char *report)
{
	double hz = output_frame_rate(out), khz, across, down, low, high, slowest, fastest, nominal;
	bool wrong;

	if (sscanf(after(report, "ok mode: "), "%lf kHz, totals %lf x %lf", &khz, &across,
		   &down) != 3 ||
	    sscanf(after(report, "ok limits: "), "clock %lf to %lf Hz, frame rate %lf to %lf",
		   &low, &high, &slowest, &fastest) != 4 || !hz) {
		finding("note", "vblank", "the frame rate cannot be measured");
		return;
	}

	/* The limits of the clock are limits of the frame rate too. */
	nominal = khz * 1000 / (across * down);
	low /= across * down;
	high /= across * down;
	if (slowest / 1000 > low)
		low = slowest / 1000;
	if (fastest && fastest / 1000 < high)
		high = fastest / 1000;

	wrong = hz < low || hz > high || hz < nominal * (1 - TOLERANCE) ||
		hz > nominal * (1 + TOLERANCE);
	finding(wrong ? "FAULT" : "ok", "frame rate",
		"measured %.2f Hz, for a mode of %.2f; allowed: %.1f to %.1f",
		hz, nominal, low, high);
}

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

static void print_report(const char *report)
{
	char level[8], topic[16], text[256];
	int used;

	while (report &&
	       sscanf(report, "%7s %15[^:]: %255[^\n]%n", level, topic, text, &used) == 3) {
		if (strcmp(topic, "limits"))
			finding(level, topic, "%s", text);
		report += used;
	}
}

/* A lit panel is left as it is, unless @cycles asks for more. */
static void check_panel(const char *name, int cycles)
{
	char *report = read_text(REPORT, name), card[32], connector[32];
	bool was_on = *after(report, "ok power: on"), lit_here = false;
	struct output out;
	bool connected;

	if (!report) {
		finding("FAULT", "report", "cannot read " REPORT, name);
		return;
	}

	connected = sscanf(after(report, "ok display: "), "%31s %31s", card, connector) == 2 &&
		    output_open(&out, card, connector);
	if (!connected)
		explain_no_connector();
	else if (!was_on || cycles)
		lit_here = !light(&out, cycles ?: 1);

	if (lit_here && *after(report, " backlight: "))
		usleep(DET_SETTLE_US);

	free(report);
	report = read_text(REPORT, name);
	print_report(report);
	if (connected && *after(report, "ok power: on"))
		check_frame_rate(&out, report);
	if (lit_here && !was_on)
		output_set_power(&out, false);
	if (connected)
		close(out.fd);
	free(report);
}

static bool is_wanted(const char *name, const char *device, const char *connector)
{
	char *report = read_text(REPORT, name), card[32], found[32];
	bool wanted = sscanf(after(report, "ok display: "), "%31s %31s", card, found) != 2 ||
		      (!strcmp(device ?: card, card) && !strcmp(connector ?: found, found));

	free(report);

	return wanted;
}

int check_panels(const char *device, const char *connector, int cycles)
{
	unsigned int panels = 0, checked = 0;
	struct utsname system;
	struct output unused;
	const char *driver;
	glob_t devices = { };
	char **path, *model = read_text("/sys/firmware/devicetree/base/model");

	uname(&system);
	printf("Linux %s on %s\n", system.release, model ?: system.machine);
	free(model);

	/* A panel learns its connector when the modes are read. This reads them all. */
	output_open(&unused, NULL, "");

	glob("/sys/bus/{platform,mipi-dsi}/devices/*", GLOB_BRACE, NULL, &devices);
	for (path = devices.gl_pathv; path && *path; path++) {
		driver = driver_for(*path);
		panels += !!driver;
		if (!driver || !is_wanted(basename(*path), device, connector))
			continue;

		checked++;
		printf("%s, %s\n", basename(*path), driver);
		if (!explain_no_driver(*path, driver))
			check_panel(basename(*path), cycles);
	}
	globfree(&devices);

	if (!panels)
		explain_no_device();
	else if (!checked)
		finding("FAULT", "options", "no panel is where -d and -c say; leave them out");
	printf("%u fault(s)\n", faults);

	return !!faults;
}
