// SPDX-License-Identifier: GPL-2.0-only
/* The picture on the glass against the frame that was sent. */

#include <linux/iosys-map.h>
#include <linux/vmalloc.h>

#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>

#include "rig.h"

enum {
	MIRRORED = BIT(0),
	UPSIDE_DOWN = BIT(1),
	SWAP_PORTS = BIT(2),
	CROSSED_CABLE = BIT(3),
	MODE_TIED_HIGH = BIT(4),
};

enum outcome { EQUAL, TOP_SIX_BITS, WRONG };

static const struct scene {
	const char *name;
	int panel;
	const char *variant, *mapping;
	unsigned int flags;
	enum outcome outcome;
} scenes[] = {
	{ "tianma", TIANMA },
	{ "tianma, lvds-codec", TIANMA, "codec" },
	{ "tianma, SN65DSI83", TIANMA, "sn65" },
	{ "tianma, flip-horizontal", TIANMA, .flags = MIRRORED },
	{ "tianma, flip-vertical", TIANMA, .flags = UPSIDE_DOWN },
	{ "tianma, 6 bits", TIANMA, NULL, "jeida-18", 0, TOP_SIX_BITS },
	{ "tianma, 6 bits, SN65DSI83", TIANMA, "sn65", "jeida-18", 0, TOP_SIX_BITS },
	{ "tianma, 6 bits, Mode tied high", TIANMA, NULL, "jeida-18", MODE_TIED_HIGH, WRONG },
	{ "tianma, JEIDA", TIANMA, NULL, "jeida-24", 0, WRONG },
	{ "auo", AUO },
	{ "auo, 10 bits", AUO, NULL, "jeida-30" },
	{ "auo, 10 bits, SN65DSI84", AUO, "sn65", "jeida-30", 0, WRONG },
	{ "auo, SN65DSI84", AUO, "sn65" },
	{ "auo, crossed cable", AUO, NULL, NULL, CROSSED_CABLE, WRONG },
	{ "auo, crossed cable, ports swapped", AUO, "sn65", NULL, CROSSED_CABLE | SWAP_PORTS },
	{ "dem", DEM },
};

RIG_TABLE(scenes);

/* Every pixel differs from its neighbors, and every value of each color occurs. */
static u32 pattern(unsigned int x, unsigned int y)
{
	return (x * 0x030507 + y * 0x0b0d11) & 0xffffff;
}

static void make_frame(struct rig *rig, unsigned int width, unsigned int height)
{
	struct iosys_map map[DRM_FORMAT_MAX_PLANES];
	struct drm_gem_shmem_object *shmem;
	unsigned int i;

	shmem = drm_gem_shmem_create(rig_connector(rig)->dev, width * height * 4);
	RIG_ASSERT(rig, !IS_ERR(shmem));
	rig_set_frame(rig, &shmem->base, width, height);

	RIG_ASSERT(rig, !drm_gem_fb_vmap(rig->fb, map, NULL));
	for (i = 0; i < width * height; i++)
		((u32 *)map[0].vaddr)[i] = pattern(i % width, i / width);
	drm_gem_fb_vunmap(rig->fb, map);
}

static void the_glass_shows_the_frame(struct kunit *test)
{
	const struct scene *row = test->param_value;
	struct rig *rig = rig_new(test, &panels[row->panel], row->variant);
	unsigned int width = row->panel == AUO ? 1920 : 640;
	unsigned int height = row->panel == AUO ? 1080 : 480;
	u32 mask = row->outcome == TOP_SIX_BITS ? 0xfcfcfc : 0xffffff, *glass;
	unsigned int x, y, wrong = 0;

	if (row->mapping)
		rig_set_string(rig, ".", "data-mapping", row->mapping);
	if (row->flags & MIRRORED)
		rig_set_flag(rig, ".", "flip-horizontal");
	if (row->flags & UPSIDE_DOWN)
		rig_set_flag(rig, ".", "flip-vertical");
	if (row->flags & SWAP_PORTS)
		rig_swap_links(rig);
	if (row->flags & MODE_TIED_HIGH)
		rig_delete(rig, ".", "mode-gpios");
	vboard_glass(rig->board)->crossed_links = row->flags & CROSSED_CABLE;

	rig_start(rig);
	make_frame(rig, width, height);
	rig_on(rig);
	glass = vboard_picture(rig->board);
	KUNIT_ASSERT_NOT_NULL(test, glass);

	for (y = 0; y < height; y++)
		for (x = 0; x < width; x++)
			wrong += glass[y * width + x] !=
				 (pattern(row->flags & MIRRORED ? width - 1 - x : x,
					  row->flags & UPSIDE_DOWN ? height - 1 - y : y) & mask);
	vfree(glass);

	if (row->outcome == WRONG)
		KUNIT_EXPECT_GT(test, wrong, width * height / 2);
	else
		KUNIT_EXPECT_EQ(test, wrong, 0);
}

static struct kunit_case cases[] = {
	FOR_EACH(scenes, the_glass_shows_the_frame),
	{ }
};

RIG_SUITE(picture, cases);
