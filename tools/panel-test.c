// SPDX-License-Identifier: GPL-2.0-only
/* Shows a test pattern on a panel through KMS, cycles its power and sweeps its backlight. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include <xf86drm.h>
#include <xf86drmMode.h>

#include "pattern.h"

#define SWEEP_STEPS	50
#define SWEEP_STEP_US	40000

static const char usage[] =
	"Usage: panel-test [OPTION...]\n"
	"  -d DEVICE    the DRM device (default: the first with an LVDS or DSI connector)\n"
	"  -c NAME      the connector, such as LVDS-2\n"
	"  -m N         show mode N of the list (default: 0, the preferred one)\n"
	"  -n N         turn the panel off and on again N times\n"
	"  -b NAME      sweep this backlight of /sys/class/backlight; \"auto\" if there is one\n"
	"  -t SECONDS   stay lit this long each time (default: 2 with -n, else until Ctrl-C)\n"
	"  -o FILE      save the pattern as a PPM file\n";

struct output {
	int fd;
	drmModeConnector *connector;
	drmModeModeInfo *mode;
	char name[32];
	unsigned int crtc, fb;
};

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

static bool pick_crtc(struct output *out, drmModeRes *resources)
{
	drmModeEncoder *encoder;
	int i, j;

	for (i = 0; i < out->connector->count_encoders && !out->crtc; i++) {
		encoder = drmModeGetEncoder(out->fd, out->connector->encoders[i]);
		if (!encoder)
			continue;

		out->crtc = encoder->crtc_id;
		for (j = 0; j < resources->count_crtcs && !out->crtc; j++)
			if (encoder->possible_crtcs & 1U << j)
				out->crtc = resources->crtcs[j];
		drmModeFreeEncoder(encoder);
	}

	return out->crtc;
}

static bool find_connector(struct output *out, const char *wanted)
{
	drmModeRes *resources = drmModeGetResources(out->fd);
	bool found = false;
	unsigned int type;
	int i;

	for (i = 0; resources && i < resources->count_connectors && !found; i++) {
		out->connector = drmModeGetConnector(out->fd, resources->connectors[i]);
		if (!out->connector)
			continue;

		type = out->connector->connector_type;
		snprintf(out->name, sizeof(out->name), "%s-%u",
			 drmModeGetConnectorTypeName(type) ?: "Unknown",
			 out->connector->connector_type_id);
		found = wanted ? !strcmp(wanted, out->name) :
				 type == DRM_MODE_CONNECTOR_LVDS || type == DRM_MODE_CONNECTOR_DSI;
		found = found && pick_crtc(out, resources);
		if (!found)
			drmModeFreeConnector(out->connector);
	}
	drmModeFreeResources(resources);

	return found;
}

static void open_output(struct output *out, const char *device, const char *wanted)
{
	glob_t cards;
	size_t i;

	if (glob(device ?: "/dev/dri/card*", 0, NULL, &cards))
		errx(1, "no %s; see what dmesg says of the panel", device ?: "/dev/dri/card*");

	for (i = 0; i < cards.gl_pathc; i++) {
		out->fd = open(cards.gl_pathv[i], O_RDWR | O_CLOEXEC);
		if (out->fd < 0)
			err(1, "%s", cards.gl_pathv[i]);
		if (find_connector(out, wanted)) {
			globfree(&cards);
			return;
		}
		close(out->fd);
	}
	errx(1, "no %s connector; see what dmesg says of the panel", wanted ?: "LVDS or DSI");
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

static void save(const char *path, const char *pixels, int pitch, int width, int height)
{
	FILE *file = fopen(path, "wb");
	const unsigned int *line;
	int x, y, shift;

	if (!file)
		err(1, "%s", path);

	fprintf(file, "P6\n%d %d\n255\n", width, height);
	for (y = 0; y < height; y++)
		for (x = 0, line = (const void *)(pixels + y * pitch); x < width; x++)
			for (shift = 16; shift >= 0; shift -= 8)
				putc_unlocked(line[x] >> shift, file);
	if (ferror(file) || fclose(file))
		err(1, "%s", path);
}

static void draw(struct output *out, const char *save_path)
{
	int width = out->mode->hdisplay, height = out->mode->vdisplay, x, y;
	struct drm_mode_create_dumb dumb = { .width = width, .height = height, .bpp = 32 };
	struct drm_mode_map_dumb map = { 0 };
	char *pixels;

	if (drmIoctl(out->fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb))
		err(1, "cannot make a framebuffer");
	map.handle = dumb.handle;
	if (drmModeAddFB(out->fd, width, height, 24, 32, dumb.pitch, dumb.handle, &out->fb) ||
	    drmIoctl(out->fd, DRM_IOCTL_MODE_MAP_DUMB, &map))
		err(1, "cannot make a framebuffer");
	pixels = mmap(NULL, dumb.size, PROT_READ | PROT_WRITE, MAP_SHARED, out->fd, map.offset);
	if (pixels == MAP_FAILED)
		err(1, "cannot map the framebuffer");

	for (y = 0; y < height; y++)
		for (x = 0; x < width; x++)
			((unsigned int *)(pixels + y * dumb.pitch))[x] =
				pattern_pixel(x, y, width, height);
	if (save_path)
		save(save_path, pixels, dumb.pitch, width, height);
	munmap(pixels, dumb.size);
}

static void set_power(struct output *out, bool on)
{
	int ret = on ? drmModeSetCrtc(out->fd, out->crtc, out->fb, 0, 0,
				      &out->connector->connector_id, 1, out->mode) :
		       drmModeSetCrtc(out->fd, out->crtc, 0, 0, 0, NULL, 0, NULL);

	if (ret == -EACCES)
		errx(1, "another program has the display; stop the desktop first");
	if (ret)
		err(1, "cannot turn %s %s", out->name, on ? "on" : "off");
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

int main(int argc, char **argv)
{
	const char *device = NULL, *connector = NULL, *backlight = NULL, *save_path = NULL;
	int option, mode = 0, cycles = 0, seconds = -1;
	struct output out = { 0 };

	while ((option = getopt(argc, argv, "d:c:m:n:b:t:o:h")) != -1) {
		switch (option) {
		case 'd':
			device = optarg;
			break;
		case 'c':
			connector = optarg;
			break;
		case 'm':
			mode = number(option, optarg);
			break;
		case 'n':
			cycles = number(option, optarg);
			break;
		case 'b':
			backlight = find_backlight(optarg);
			break;
		case 't':
			seconds = number(option, optarg);
			break;
		case 'o':
			save_path = optarg;
			break;
		default:
			fputs(usage, option == 'h' ? stdout : stderr);
			return option == 'h' ? 0 : 2;
		}
	}
	if (optind < argc)
		errx(2, "unexpected '%s'; -h lists the options", argv[optind]);
	if (seconds < 0 && cycles)
		seconds = 2;

	setvbuf(stdout, NULL, _IOLBF, 0);
	signal(SIGINT, on_signal);
	signal(SIGTERM, on_signal);
	open_output(&out, device, connector);
	choose_mode(&out, mode);
	draw(&out, save_path);

	do {
		set_power(&out, true);
		if (backlight)
			sweep(backlight);
		if (!stop)
			sleep(seconds < 0 ? ~0U : (unsigned int)seconds);
		set_power(&out, false);
	} while (cycles-- && !stop);

	return 0;
}
