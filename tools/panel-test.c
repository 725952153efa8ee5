// SPDX-License-Identifier: GPL-2.0-only
/* Shows a test pattern on a panel through KMS, cycles its power and sweeps its backlight. */

#include <err.h>
#include <fcntl.h>
#include <getopt.h>
#include <glob.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "bring-up.h"
#include "check.h"
#include "finding.h"
#include "output.h"
#include "try-init.h"

#define SWEEP_STEPS	50
#define SWEEP_STEP_US	40000

static const char usage[] =
	"Usage: panel-test [OPTION...]\n"
	"  --check      report on each panel, and fail on a fault; takes -d, -c and -n\n"
	"  --json       with --check: print the report as JSON\n"
	"  --init FILE  restart a DSI panel with this init sequence, or with \"builtin\"\n"
	"               Flags for import-init go last, after --\n"
	"  --keep       with --init: install the sequence for every boot\n"
	"  --bring-up   ask what is on the glass, and find the settings that mend it\n"
	"  -d DEVICE    the DRM device (default: the first with an LVDS or DSI connector)\n"
	"  -c NAME      the connector, such as LVDS-2\n"
	"  -m N         show mode N of the list (default: 0, the preferred one)\n"
	"  -n N         turn the panel off and on again N times\n"
	"  -b NAME      sweep this backlight of /sys/class/backlight; \"auto\" if there is one\n"
	"  -t SECONDS   stay lit this long each time (default: 2 with -n, else until Ctrl-C)\n"
	"  -o FILE      save the pattern as a PPM file\n";

static volatile sig_atomic_t stop;

static void on_signal(int signal)
{
	stop = 1;
}

static int number(int option, const char *text)
{
	char *end;
	long value = strtol(text, &end, 10);

	if (end == text || *end || value < 0 || value > 1000000)
		errx(2, "-%c is '%s', allowed: 0 to 1000000", option, text);

	return value;
}

static void choose_mode(struct output *out, int index)
{
	const drmModeConnector *connector = out->connector;
	int i;

	printf("%s, %u x %u mm\n", out->name, connector->mmWidth, connector->mmHeight);
	for (i = 0; i < connector->count_modes; i++) {
		const drmModeModeInfo *mode = &connector->modes[i];

		printf("mode %d: %s at %.2f Hz, %.3f MHz, totals %u x %u%s\n", i, mode->name,
		       mode->clock * 1e3 / mode->htotal / mode->vtotal, mode->clock / 1e3,
		       mode->htotal, mode->vtotal, i == index ? " (shown)" : "");
	}
	if (index >= connector->count_modes)
		errx(1, "%s has no mode %d", out->name, index);

	out->mode = &connector->modes[index];
}

static void set_power(struct output *out, bool on)
{
	output_must_set_power(out, on);
	puts(on ? "on" : "off");
}

static const char *find_backlight(const char *name)
{
	char pattern[128];
	glob_t found;

	snprintf(pattern, sizeof(pattern), "/sys/class/backlight/%s",
		 strcmp(name, "auto") ? name : "*");
	if (glob(pattern, 0, NULL, &found) || found.gl_pathc != 1)
		errx(1, "'%s' is not exactly one backlight of /sys/class/backlight", name);

	return found.gl_pathv[0];
}

/* Reads the attribute if @value is negative, and writes it otherwise. */
static int attribute(const char *directory, const char *name, int value)
{
	char path[256];
	FILE *file;

	snprintf(path, sizeof(path), "%s/%s", directory, name);
	file = fopen(path, value < 0 ? "r" : "w");
	if (!file || (value < 0 ? fscanf(file, "%d", &value) : fprintf(file, "%d", value)) < 1 ||
	    fclose(file))
		err(1, "%s", path);

	return value;
}

/* From full down to 0 and up again, then back to where it was */
static void sweep(const char *backlight)
{
	long max = attribute(backlight, "max_brightness", -1);
	int before = attribute(backlight, "brightness", -1), step;

	puts("sweeping the backlight");
	for (step = -SWEEP_STEPS; step <= SWEEP_STEPS && !stop; step++) {
		attribute(backlight, "brightness", max * abs(step) / SWEEP_STEPS);
		usleep(SWEEP_STEP_US);
	}
	attribute(backlight, "brightness", before);
}

struct options {
	int check, json, keep, bring_up;
	char *init;
	const char *device, *connector, *backlight, *save_path;
	int mode, cycles, seconds;
};

static void read_options(int argc, char **argv, struct options *options)
{
	const struct option words[] = {
		{ "check", no_argument, &options->check, 1 },
		{ "json", no_argument, &options->json, 1 },
		{ "init", required_argument, NULL, 'i' },
		{ "keep", no_argument, &options->keep, 1 },
		{ "bring-up", no_argument, &options->bring_up, 1 },
		{ "help", no_argument, NULL, 'h' },
		{ }
	};
	int option;

	while ((option = getopt_long(argc, argv, "d:c:m:n:b:t:o:h", words, NULL)) != -1) {
		switch (option) {
		case 0:
			break;
		case 'i':
			options->init = optarg;
			break;
		case 'd':
			options->device = optarg;
			break;
		case 'c':
			options->connector = optarg;
			break;
		case 'm':
			options->mode = number(option, optarg);
			break;
		case 'n':
			options->cycles = number(option, optarg);
			break;
		case 'b':
			options->backlight = find_backlight(optarg);
			break;
		case 't':
			options->seconds = number(option, optarg);
			break;
		case 'o':
			options->save_path = optarg;
			break;
		default:
			fputs(usage, option == 'h' ? stdout : stderr);
			exit(option == 'h' ? 0 : 2);
		}
	}

	if (optind < argc && !options->init)
		errx(2, "unexpected '%s'; -h lists the options", argv[optind]);
	if (options->check + options->bring_up + !!options->init > 1)
		errx(2, "give only one of --check, --init and --bring-up");
	if (options->json && !options->check)
		errx(2, "--json goes with --check");
	if (options->keep && !options->init)
		errx(2, "--keep goes with --init");
	if (options->seconds < 0 && options->cycles)
		options->seconds = 2;
}

/* @is_lit says that the pattern is on the glass already. */
static void show_pattern(struct output *out, const struct options *options, bool is_lit)
{
	int cycles = options->cycles;

	signal(SIGINT, on_signal);
	signal(SIGTERM, on_signal);
	do {
		if (!is_lit)
			set_power(out, true);
		if (options->backlight)
			sweep(options->backlight);
		if (!stop)
			sleep(options->seconds < 0 ? ~0U : (unsigned int)options->seconds);
		set_power(out, false);
		is_lit = false;
	} while (cycles-- && !stop);
}

/* Or a card that is opened later would take the place of a closed one. */
static void open_standard_files(void)
{
	int fd;

	do {
		fd = open("/dev/null", O_RDWR);
	} while (fd >= 0 && fd <= STDERR_FILENO);
	close(fd);
}

/* This is known before the options are read, since a wrong option is one of the ways out. */
static bool wants_json(char **argv)
{
	bool json = false;

	for (; *argv && strcmp(*argv, "--"); argv++) {
		if (!strcmp(*argv, "-h") || !strcmp(*argv, "--help"))
			return false;
		json |= !strcmp(*argv, "--json");
	}

	return json;
}

int main(int argc, char **argv)
{
	struct options options = { .seconds = -1 };
	struct target panel;
	struct output out;

	open_standard_files();
	if (wants_json(argv))
		report_promise_json();
	read_options(argc, argv, &options);
	setvbuf(stdout, NULL, _IOLBF, 0);
	if (options.check)
		return check_panels(options.device, options.connector, options.cycles,
				    options.json);

	if (options.bring_up || options.init) {
		/* These have a sequence to put back, even if nobody reads what they print. */
		signal(SIGPIPE, SIG_IGN);
		target_open(&panel, options.device, options.connector, options.bring_up);
	}
	if (options.bring_up)
		return panel.is_dsi ? bring_up_dsi(&panel) : bring_up_lvds(&panel);
	if (options.init) {
		try_init(&panel, options.init, argv + optind, options.keep);
		show_pattern(&panel.out, &options, true);
		return 0;
	}

	if (!output_open(&out, options.device, options.connector)) {
		if (out.open_error)
			errx(1, "cannot open the display: %s", strerror(out.open_error));
		errx(1, "no %s connector; panel-test --check says why",
		     options.connector ?: "LVDS or DSI");
	}
	choose_mode(&out, options.mode);
	output_draw(&out, pattern_pixel, options.save_path);
	show_pattern(&out, &options, false);

	return 0;
}
