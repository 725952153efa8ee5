// SPDX-License-Identifier: GPL-2.0-only
/* Prints a report, as lines with a remedy under each finding, or as JSON. */

#define _GNU_SOURCE

#include <err.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>

#include "files.h"
#include "finding.h"
#include "json.h"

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
	{ "init", "Ask Display Elektronik for their init code, and give it to --init." },
	{ "glass", "Its voltages may harm this panel; ask the vendor for the DEM's own file." },
	{ "porches", "If the picture is right, nothing is wrong. If not, run --bring-up." },
	{ "firmware", "Run panel-test --init FILE --keep; a product needs the file at boot." },
	{ "restarts", "Look for static discharges, a weak supply or a loose reset line." },
	{ "reads", "If the picture is right, the host cannot read. If not, check lane 0." },
	{ "controller", "Turn the display off and on; panel_seq.watch_ms=2000 does so for you." },
	{ "brightness", "Write a level above 0 to its brightness file, and 0 to its bl_power." },
	{ "stopped", "Read what it wrote to standard error." },
	{ "backlight", "Check VDDB and its cable, then have the LED driver serviced." },
};

static enum { NOT_BEGUN, BEGUN, ENDED } stage;
static bool as_json;
static unsigned int faults, findings;
static const char *panel_name, *panel_driver;

/* The members of the next finding's "values", as JSON */
static FILE *values;
static char *values_text;
static size_t values_size;

static const char *own_remedy;

static void put_member(const char *before, const char *key, const char *text)
{
	printf("%s\"%s\": ", before, key);
	json_string(stdout, text);
}

void report_begin(bool json)
{
	char *model = read_text("/sys/firmware/devicetree/base/model");
	struct utsname system;

	stage = BEGUN;
	as_json = json;
	uname(&system);
	if (as_json) {
		put_member("{\"format\": 1, ", "kernel", system.release);
		put_member(", ", "model", model ?: system.machine);
		fputs(", \"findings\": [", stdout);
	} else {
		printf("Linux %s on %s\n", system.release, model ?: system.machine);
	}
	free(model);
}

/* Both are NULL for findings that are about no one panel. */
void report_panel(const char *name, const char *driver)
{
	panel_name = name;
	panel_driver = driver;
	if (name && !as_json)
		printf("%s, %s\n", name, driver);
}

unsigned int report_end(void)
{
	stage = ENDED;
	if (as_json)
		printf("\n], \"faults\": %u}\n", faults);
	else
		printf("%u fault(s)\n", faults);

	return faults;
}

static void begin_value(const char *key)
{
	if (values)
		fputs(", ", values);
	else
		values = open_memstream(&values_text, &values_size);
	if (!values)
		err(1, "cannot write the report");
	fprintf(values, "\"%s\": ", key);
}

void with_number(const char *key, double number)
{
	begin_value(key);
	fprintf(values, "%.15g", number);
}

void with_text(const char *key, const char *text)
{
	begin_value(key);
	json_string(values, text);
}

void with_flag(const char *key, bool flag)
{
	begin_value(key);
	fputs(flag ? "true" : "false", values);
}

void with_remedy(const char *remedy)
{
	own_remedy = remedy;
}

static const char *remedy_for(const char *level, const char *topic)
{
	size_t i;

	if (own_remedy)
		return own_remedy;

	for (i = 0; i < sizeof(remedies) / sizeof(*remedies) && strcmp(level, "ok"); i++)
		if (!strcmp(remedies[i].topic, topic))
			return remedies[i].remedy;

	return NULL;
}

static void print_json(const char *level, const char *topic, const char *text)
{
	put_member(findings++ ? ",\n{" : "\n{", "panel", panel_name);
	put_member(", ", "driver", panel_driver);
	put_member(", ", "level", strcmp(level, "FAULT") ? level : "fault");
	put_member(", ", "topic", topic);
	put_member(", ", "text", text);
	put_member(", ", "remedy", remedy_for(level, topic));
	printf(", \"values\": {%s}}", values_text ?: "");
}

static void print_lines(const char *level, const char *topic, const char *text)
{
	const char *remedy = remedy_for(level, topic);

	printf("  %-5s  %s: %s\n", level, topic, text);
	if (remedy)
		printf("         -> %s\n", remedy);
}

void finding(const char *level, const char *topic, const char *format, ...)
{
	va_list arguments;
	char *text;

	va_start(arguments, format);
	if (vasprintf(&text, format, arguments) < 0)
		err(1, "cannot write the report");
	va_end(arguments);

	if (values)
		fclose(values);
	if (as_json)
		print_json(level, topic, text);
	else
		print_lines(level, topic, text);

	faults += !strcmp(level, "FAULT");
	free(text);
	free(values_text);
	values_text = NULL;
	values = NULL;
	own_remedy = NULL;
}

static void finish_json(void)
{
	if (stage == ENDED)
		return;

	if (stage == NOT_BEGUN)
		report_begin(true);
	report_panel(NULL, NULL);
	finding("FAULT", "stopped", "panel-test stopped before the end of its report");
	report_end();
}

static const int stop_signals[] = { SIGINT, SIGTERM, SIGHUP };

void report_promise_json(void)
{
	sigset_t blocked;
	size_t i;

	sigemptyset(&blocked);
	for (i = 0; i < sizeof(stop_signals) / sizeof(*stop_signals); i++)
		sigaddset(&blocked, stop_signals[i]);
	sigprocmask(SIG_BLOCK, &blocked, NULL);
	atexit(finish_json);
}

void report_exit_if_signaled(void)
{
	sigset_t pending;
	size_t i;

	sigpending(&pending);
	for (i = 0; i < sizeof(stop_signals) / sizeof(*stop_signals); i++)
		if (sigismember(&pending, stop_signals[i]))
			errx(1, "%s", strsignal(stop_signals[i]));
}
