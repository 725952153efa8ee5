// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the glass shows: the scanned-out frame, put on the LVDS lanes as the
 * encoder was told to and taken off them as the panel is built to.
 */

#include <linux/iosys-map.h>
#include <linux/media-bus-format.h>
#include <linux/vmalloc.h>

#include <drm/drm_crtc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_framebuffer_helper.h>

#include "parts.h"

struct vboard_part vboard_glass_part = { .size = sizeof(struct vboard_glass) };
EXPORT_SYMBOL_GPL(vboard_glass_part);

/*
 * In every mapping, lanes 0 to 2 carry six bits of each color in the same
 * slots, and lane 3 two more. The mappings differ in which bits those are.
 */
struct lanes {
	u8 six, two;
};

static struct lanes send(u32 format, u8 value)
{
	switch (format) {
	case MEDIA_BUS_FMT_RGB888_1X7X4_SPWG:
		return (struct lanes){ value & 0x3f, value >> 6 };
	case MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA:
	case MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA:
		return (struct lanes){ value >> 2, value & 3 };
	case MEDIA_BUS_FMT_RGB666_1X7X3_SPWG:
		return (struct lanes){ value >> 2, 0 };
	default:
		return (struct lanes){ 0, 0 };
	}
}

/* The Tianma is assumed to be VESA. Its Mode pin is tied high if no GPIO drives it. */
static u8 receive(struct vboard *board, struct lanes lanes)
{
	if (board->model == &vboard_auo)
		return lanes.six << 2 | lanes.two;
	if (!vboard_high(board, VB_PIN0) || vboard_glass(board)->six_bits)
		return lanes.six << 2;

	return vboard_glass(board)->jeida ? lanes.six << 2 | lanes.two : lanes.two << 6 | lanes.six;
}

static void show(struct vboard *board, const struct drm_framebuffer *fb, const void *frame,
		 u32 *glass)
{
	const struct vboard_link *link = &board->link;
	int width = link->mode.hdisplay, height = link->mode.vdisplay;
	int shift = vboard_glass(board)->shift, x, y, from;
	bool tianma = board->model == &vboard_tianma;
	bool upside_down = tianma && board->level[VB_PIN1] != vboard_glass(board)->upside_down;
	bool mirrored = tianma && board->level[VB_PIN2] != vboard_glass(board)->mirrored;
	/* The AUO is assumed to take the first pixel from CH1. */
	bool swapped = link->dual && link->even_first != vboard_glass(board)->crossed_links;
	u8 color[256];

	for (x = 0; x < ARRAY_SIZE(color); x++)
		color[x] = board->model == &vboard_dem ? x :
			   receive(board, send(link->bus_format, x));

	for (y = 0; y < height; y++) {
		const u32 *line = frame + (upside_down ? height - 1 - y : y) * fb->pitches[0];

		for (x = 0; x < width; x++, glass++) {
			from = ((mirrored ? width - 1 - x : x) ^ swapped) - shift;
			if (from >= 0 && from < width)
				*glass = color[line[from] >> 16 & 0xff] << 16 |
					 color[line[from] >> 8 & 0xff] << 8 |
					 color[line[from] & 0xff];
		}
	}
}

/* Whether the glass has the picture on it, lit or not. */
bool vboard_shows_picture(struct vboard *board)
{
	if (!vboard_powered(board) || !board->level[VB_VIDEO])
		return false;

	return board->model != &vboard_dem ||
	       (vboard_high(board, VB_ENABLE) && vboard_jd9168s(board)->unlocked &&
		board->level[VB_AWAKE] && board->level[VB_DISPLAY] &&
		vboard_jd9168s_takes_video(board));
}
EXPORT_SYMBOL_GPL(vboard_shows_picture);

/* The picture in XRGB8888, black if the panel is dark, for the caller to vfree(). */
u32 *vboard_picture(struct vboard *board)
{
	const struct drm_display_mode *mode = &board->link.mode;
	struct iosys_map map[DRM_FORMAT_MAX_PLANES];
	struct drm_framebuffer *fb;
	struct drm_plane *plane;
	u32 *glass;

	if (!vboard_display(board)->crtc || !mode->hdisplay)
		return NULL;

	glass = vzalloc(array3_size(mode->hdisplay, mode->vdisplay, sizeof(*glass)));
	if (!glass || !vboard_shows_picture(board) || !board->level[VB_LIGHT])
		return glass;

	plane = vboard_display(board)->crtc->primary;
	drm_modeset_lock(&plane->mutex, NULL);
	fb = plane->state->fb;
	if (fb && !drm_gem_fb_vmap(fb, map, NULL)) {
		show(board, fb, map[0].vaddr, glass);
		drm_gem_fb_vunmap(fb, map);
	}
	drm_modeset_unlock(&plane->mutex);

	return glass;
}
EXPORT_SYMBOL_GPL(vboard_picture);
