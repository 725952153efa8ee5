// SPDX-License-Identifier: GPL-2.0-only
/* Finds a panel's connector, shows the pattern on it and counts its frames, through KMS. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "output.h"

#define MEASURED_FRAMES	30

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

/* By default, the first LVDS or DSI connector of any device */
bool output_open(struct output *out, const char *device, const char *wanted)
{
	bool found = false;
	glob_t cards;
	size_t i;

	memset(out, 0, sizeof(*out));
	if (glob(device ?: "/dev/dri/card*", 0, NULL, &cards))
		return false;

	for (i = 0; i < cards.gl_pathc && !found; i++) {
		out->fd = open(cards.gl_pathv[i], O_RDWR | O_CLOEXEC);
		if (out->fd < 0) {
			out->open_error = errno;
			continue;
		}

		found = find_connector(out, wanted);
		if (!found)
			close(out->fd);
	}
	globfree(&cards);

	return found;
}

/* A panel learns its connector when the modes are read. */
void output_read_all_modes(void)
{
	struct output unused;

	output_open(&unused, NULL, "");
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

/* The values of the connector's "panel orientation" */
enum side { TOP, BOTTOM, LEFT, RIGHT };

static enum side side_that_is_up(struct output *out)
{
	drmModePropertyRes *property;
	enum side side = TOP;
	int i;

	for (i = 0; i < out->connector->count_props; i++) {
		property = drmModeGetProperty(out->fd, out->connector->props[i]);
		if (property && !strcmp(property->name, "panel orientation"))
			side = out->connector->prop_values[i];
		drmModeFreeProperty(property);
	}

	return side;
}

bool output_is_sideways(struct output *out)
{
	return side_that_is_up(out) == LEFT || side_that_is_up(out) == RIGHT;
}

static unsigned int upright_pixel(pattern_fn *pattern, enum side up, int x, int y, int width,
				  int height)
{
	switch (up) {
	case BOTTOM:
		return pattern(width - 1 - x, height - 1 - y, width, height);
	case LEFT:
		return pattern(height - 1 - y, x, height, width);
	case RIGHT:
		return pattern(y, width - 1 - x, height, width);
	default:
		return pattern(x, y, width, height);
	}
}

void output_draw(struct output *out, pattern_fn *pattern, const char *save_path)
{
	int width = out->mode->hdisplay, height = out->mode->vdisplay, x, y;
	struct drm_mode_create_dumb dumb = { .width = width, .height = height, .bpp = 32 };
	struct drm_mode_map_dumb map = { 0 };
	enum side up = side_that_is_up(out);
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
				upright_pixel(pattern, up, x, y, width, height);
	if (save_path)
		save(save_path, pixels, dumb.pitch, width, height);
	munmap(pixels, dumb.size);
}

/* Returns 0 or a negative error code. */
int output_set_power(struct output *out, bool on)
{
	if (!on)
		return drmModeSetCrtc(out->fd, out->crtc, 0, 0, 0, NULL, 0, NULL);

	return drmModeSetCrtc(out->fd, out->crtc, out->fb, 0, 0, &out->connector->connector_id, 1,
			      out->mode);
}

/* The same, but a failure ends the program. */
void output_must_set_power(struct output *out, bool on)
{
	int ret = output_set_power(out, on);

	if (ret == -EACCES)
		errx(1, "another program has the display; stop the desktop first");
	if (ret)
		err(1, "cannot turn %s %s", out->name, on ? "on" : "off");
}

/* The time in seconds of the vblank @frames from now, and its number; or 0. */
static double next_vblank(struct output *out, unsigned int frames, unsigned int *number)
{
	drmModeRes *resources = drmModeGetResources(out->fd);
	drmVBlank wait = { .request = { DRM_VBLANK_RELATIVE, frames } };
	int i;

	for (i = 0; resources && i < resources->count_crtcs; i++)
		if (resources->crtcs[i] == out->crtc)
			wait.request.type |= i << DRM_VBLANK_HIGH_CRTC_SHIFT;
	drmModeFreeResources(resources);
	if (drmWaitVBlank(out->fd, &wait))
		return 0;

	*number = wait.reply.sequence;

	return wait.reply.tval_sec + wait.reply.tval_usec / 1e6;
}

/* In Hz, or 0 if the host counts no frames */
double output_frame_rate(struct output *out)
{
	unsigned int first = 0, last = 0;
	double start = next_vblank(out, 2, &first);
	double end = next_vblank(out, MEASURED_FRAMES, &last);

	return start && end > start ? (last - first) / (end - start) : 0;
}
