// SPDX-License-Identifier: GPL-2.0-only
/* panel-test --check: finds each panel, lights it if need be, and has it judged. */

#define _GNU_SOURCE

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "check.h"
#include "facts.h"
#include "files.h"
#include "finding.h"
#include "judge.h"
#include "output.h"
#include "probe.h"

/* panel-seq believes DET after two readings, a second apart. */
#define DET_SETTLE_US	2500000

/* The DRM device of a panel that has a display */
static const char *card_of(const struct facts *facts)
{
	static char card[32];

	snprintf(card, sizeof(card), "/dev/dri/card%lld", fact_number(facts, "display", "card"));

	return card;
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
		    output_open(&out, card_of(&facts), fact_text(&facts, "display", "connector"));
	if (connected)
		finding("ok", "display", "%s %s", card_of(&facts), out.name);
	else
		explain_no_connector();

	if (connected && (!was_on || cycles))
		lit_here = !light(&out, cycles ?: 1);
	if (lit_here && fact_find(&facts, "backlight", "failed"))
		usleep(DET_SETTLE_US);

	facts_free(&facts);
	facts_read(&facts, name);
	judge_facts(&facts);
	if (connected && fact_number(&facts, "power", "on"))
		judge_frame_rate(&facts, output_frame_rate(&out));
	if (lit_here && !was_on)
		output_set_power(&out, false);
	if (connected)
		close(out.fd);
	facts_free(&facts);
}

/* A panel with no display is always wanted, since the report says why it has none. */
static bool is_wanted(const char *name, const char *device, const char *connector)
{
	struct facts facts;
	bool wanted = true;

	facts_read(&facts, name);
	if (fact_find(&facts, "display", "card")) {
		if (device && strcmp(device, card_of(&facts)))
			wanted = false;
		if (connector && strcmp(connector, fact_text(&facts, "display", "connector")))
			wanted = false;
	}
	facts_free(&facts);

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
