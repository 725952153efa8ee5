// SPDX-License-Identifier: GPL-2.0-only
/* Prints the lines of a report, and under each finding its remedy. */

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "finding.h"

static const struct {
	const char *topic, *remedy;
} remedies[] = {
	{ "overlay", "Add the overlay to the boot configuration, and reboot." },
	{ "host", "Enable the panel's parent in the device tree, and load its driver." },
	{ "module", "Install this kernel's headers, then the package; or run make install." },
	{ "loading", "Run modprobe for it, and see what that and dmesg say." },
	{ "probe", "Correct what this names in the device tree or the overlay's parameters." },
	{ "waiting", "Enable what it waits for in the device tree, and load its driver." },
	{ "connector", "Load the drivers of the display and its bridge; check the endpoints." },
	{ "report", "Run this as root, after: mount -t debugfs none /sys/kernel/debug" },
	{ "lighting", "Stop the desktop, or wake the display; dmesg names a refused mode." },
	{ "power", "dmesg names the supply or the command that failed; check its wiring." },
	{ "mode", "Remove any video= option, or give a panel-timing that the host can make." },
	{ "frame rate", "Give a panel-timing whose clock the host can make exactly." },
	{ "vblank", "Measure the frame rate at the connector; this host counts no frames." },
	{ "supply", "To keep the power-off rules, give that regulator a switch and its GPIO." },
	{ "rule", "Speed up the bridge's I2C bus, and share the supply with nothing else." },
	{ "init", "Ask Display Elektronik for their init code, and build with INIT=FILE." },
	{ "restarts", "Look for static discharges, a weak supply or a loose reset line." },
	{ "reads", "If the picture is right, the host cannot read. If not, check lane 0." },
	{ "controller", "Turn the display off and on; panel_seq.watch_ms=2000 does so for you." },
	{ "backlight", "Check VDDB and its cable, then have the LED driver serviced." },
};

unsigned int faults;

/* @level is "ok", "note" or "FAULT". */
void finding(const char *level, const char *topic, const char *format, ...)
{
	va_list arguments;
	size_t i;

	printf("  %-5s  %s: ", level, topic);
	va_start(arguments, format);
	vprintf(format, arguments);
	va_end(arguments);
	putchar('\n');

	faults += !strcmp(level, "FAULT");
	for (i = 0; i < sizeof(remedies) / sizeof(*remedies) && strcmp(level, "ok"); i++)
		if (!strcmp(remedies[i].topic, topic))
			printf("         -> %s\n", remedies[i].remedy);
}
