// SPDX-License-Identifier: GPL-2.0-only
/*
 * The kind of DSI video and the clock lane. vc4, samsung-dsim and the Pi 5's driver
 * all copy these when the panel attaches, so a change takes a reboot.
 */

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "files.h"
#include "link.h"

/* modprobe reads its files in the order of their names, so this comes after the user's. */
#define TRIAL_OPTIONS	"/etc/modprobe.d/zz-panel-test-bring-up.conf"
#define OPTIONS		"options panel_seq dsi_video=%s dsi_clock_stops=%d"
#define COMMAND_LINE	"panel_seq.dsi_video=%s panel_seq.dsi_clock_stops=%d"

struct link link_in_use(const struct facts *facts)
{
	struct link link = { "events", fact_number(facts, "dsi", "clock_stops") };

	if (fact_number(facts, "dsi", "burst"))
		snprintf(link.video, sizeof(link.video), "burst");
	else if (fact_number(facts, "dsi", "sync_pulses"))
		snprintf(link.video, sizeof(link.video), "pulses");

	return link;
}

bool link_equal(struct link a, struct link b)
{
	return !strcmp(a.video, b.video) && a.clock_stops == b.clock_stops;
}

/* vc4 sends the same video whichever kind the panel asks for. */
bool link_host_has_one_video(struct target *panel)
{
	drmVersionPtr version = drmGetVersion(panel->out.fd);
	bool one = version && !strcmp(version->name, "vc4");

	drmFreeVersion(version);

	return one;
}

static bool is_module(void)
{
	return !access("/sys/module/panel_seq/initstate", F_OK);
}

void link_print_setting(struct link link)
{
	puts("  On a Raspberry Pi, below the overlay's line in config.txt:");
	printf("    dtparam=dsi-video=%s,clock-noncontinuous=%s\n", link.video,
	       link.clock_stops ? "on" : "off");
	puts("  Elsewhere, in the panel's node:");
	printf("    dsi-video = \"%s\";\n", link.video);
	printf("  and in its endpoint%s:\n    clock-noncontinuous;\n",
	       link.clock_stops ? "" : ", take out");
	puts("  Take out any dsi_video and dsi_clock_stops that you gave panel_seq, as those win.");
}

void link_ask_for(struct link link)
{
	char line[128];

	if (!is_module()) {
		printf("Put this on the kernel's command line: " COMMAND_LINE "\n", link.video,
		       link.clock_stops);
		return;
	}

	snprintf(line, sizeof(line), OPTIONS "\n", link.video, link.clock_stops);
	replace_file(TRIAL_OPTIONS, line, strlen(line));
	update_initramfs();
}

void link_stop_asking(void)
{
	if (!unlink(TRIAL_OPTIONS))
		update_initramfs();
}
