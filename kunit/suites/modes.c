// SPDX-License-Identifier: GPL-2.0-only
/* What the connector reports. */

#include <linux/media-bus-format.h>

#include <drm/drm_connector.h>

#include "rig.h"

static const struct report {
	const char *name;
	int panel;
	const char *mapping;
	u32 bus_format, bpc, width_mm, height_mm;
	struct { int clock, htotal, vtotal, refresh; } modes[3];
} reports[] = {
	{ "tianma, vesa-24", TIANMA, "vesa-24", MEDIA_BUS_FMT_RGB888_1X7X4_SPWG, 8, 132, 99,
	  { { 20710, 674, 512, 60 }, { 25175, 800, 525, 60 } } },
	{ "tianma, jeida-24", TIANMA, "jeida-24", MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA, 8, 132, 99 },
	{ "tianma, jeida-18", TIANMA, "jeida-18", MEDIA_BUS_FMT_RGB666_1X7X3_SPWG, 6, 132, 99 },
	{ "auo, jeida-24", AUO, "jeida-24", MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA, 8, 1428, 804,
	  { { 148500, 2200, 1125, 60 }, { 148500, 2200, 1350, 50 } } },
	{ "auo, jeida-30", AUO, "jeida-30", 0x1027, 10, 1428, 804 },
	{ "dem", DEM, NULL, MEDIA_BUS_FMT_RGB888_1X24, 8, 115, 86,
	  { { 27777, 911, 508, 60 }, { 27000, 886, 508, 60 } } },
};

RIG_TABLE(reports);

static void the_connector_describes_the_panel_and_each_mode_is_legal(struct kunit *test)
{
	const struct report *row = test->param_value;
	struct rig *rig = rig_new(test, &panels[row->panel], NULL);
	const struct drm_display_mode *mode;
	const struct drm_display_info *info;

	if (row->mapping)
		rig_set_string(rig, ".", "data-mapping", row->mapping);
	rig_start(rig);
	KUNIT_ASSERT_NOT_NULL(test, rig_mode(rig, 0));

	info = &rig_connector(rig)->display_info;
	KUNIT_EXPECT_EQ(test, rig_connector(rig)->connector_type,
			row->mapping ? DRM_MODE_CONNECTOR_LVDS : DRM_MODE_CONNECTOR_DSI);
	KUNIT_ASSERT_EQ(test, info->num_bus_formats, 1);
	KUNIT_EXPECT_EQ(test, info->bus_formats[0], row->bus_format);
	KUNIT_EXPECT_EQ(test, info->bus_flags, row->mapping ? DRM_BUS_FLAG_DE_HIGH : 0);
	KUNIT_EXPECT_EQ(test, info->bpc, row->bpc);
	KUNIT_EXPECT_EQ(test, info->width_mm, row->width_mm);
	KUNIT_EXPECT_EQ(test, info->height_mm, row->height_mm);

	for (; row->modes[rig->mode].clock; rig->mode++) {
		mode = rig_mode(rig, rig->mode);
		KUNIT_ASSERT_NOT_NULL(test, mode);
		KUNIT_EXPECT_STREQ(test, mode->name, row->panel == AUO ? "1920x1080" : "640x480");
		KUNIT_EXPECT_EQ(test, !!(mode->type & DRM_MODE_TYPE_PREFERRED), !rig->mode);
		KUNIT_EXPECT_EQ(test, mode->clock, row->modes[rig->mode].clock);
		KUNIT_EXPECT_EQ(test, mode->htotal, row->modes[rig->mode].htotal);
		KUNIT_EXPECT_EQ(test, mode->vtotal, row->modes[rig->mode].vtotal);
		KUNIT_EXPECT_EQ(test, drm_mode_vrefresh(mode), row->modes[rig->mode].refresh);
		KUNIT_EXPECT_EQ(test, mode->flags, DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC);
		/* From the second on, this changes the mode of a lit panel. */
		rig_on(rig);
	}
	if (rig->mode)
		KUNIT_EXPECT_NULL(test, rig_mode(rig, rig->mode));
}

static const struct timing {
	const char *name;
	int panel;
	u32 timing[9];
} timings[] = {
	{ "tianma, lowest", TIANMA, { 20000000, 640, 10, 6, 10, 480, 5, 3, 5 } },
	{ "tianma, highest", TIANMA, { 51100000, 640, 200, 106, 200, 480, 100, 6, 100 } },
	{ "auo, for a Pi 4", AUO, { 125000000, 1920, 48, 44, 48, 1080, 4, 5, 11 } },
	{ "auo, highest", AUO, { 164000000, 1920, 200, 44, 148, 1080, 359, 5, 36 } },
	{ "dem, 300 Mbit/s", DEM, { 25000000, 640, 152, 10, 18, 480, 14, 4, 10 } },
	{ "dem, 630 Mbit/s", DEM, { 52500000, 640, 1055, 10, 18, 480, 14, 4, 10 } },
};

RIG_TABLE(timings);

static void a_timing_replaces_the_modes(struct kunit *test)
{
	const struct timing *row = test->param_value;
	struct rig *rig = rig_new(test, &panels[row->panel], "timing");
	const struct drm_display_mode *mode = &rig->board->link.mode;
	const u32 *t = row->timing;

	rig_set_timing(rig, t);
	rig_start(rig);
	rig_on(rig);
	KUNIT_EXPECT_NULL(test, rig_mode(rig, 1));
	KUNIT_EXPECT_EQ(test, mode->clock, t[0] / 1000);
	KUNIT_EXPECT_EQ(test, mode->hsync_start, t[1] + t[2]);
	KUNIT_EXPECT_EQ(test, mode->htotal, t[1] + t[2] + t[3] + t[4]);
	KUNIT_EXPECT_EQ(test, mode->vtotal, t[5] + t[6] + t[7] + t[8]);
	KUNIT_EXPECT_EQ(test, mode->flags, DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC);
	KUNIT_EXPECT_GT(test, rig_connector(rig)->display_info.width_mm, 0);
}

static void a_timing_can_make_either_sync_active_high(struct kunit *test)
{
	const struct timing *row = test->param_value;
	struct rig *rig = rig_new(test, &panels[row->panel], "timing");
	bool across = (row - timings) % 2;

	rig_set_timing(rig, row->timing);
	rig_set_u32(rig, "./panel-timing", across ? "hsync-active" : "vsync-active", 1);
	rig_start(rig);
	KUNIT_EXPECT_EQ(test, rig_mode(rig, 0)->flags,
			across ? DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_NVSYNC :
				 DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_PVSYNC);
}

static const struct rotation {
	const char *name;
	int panel;
	u32 degrees;
	int orientation;
} rotations[] = {
	{ "tianma, 90", TIANMA, 90, DRM_MODE_PANEL_ORIENTATION_RIGHT_UP },
	{ "auo, 270", AUO, 270, DRM_MODE_PANEL_ORIENTATION_LEFT_UP },
	{ "dem, 180", DEM, 180, DRM_MODE_PANEL_ORIENTATION_BOTTOM_UP },
};

RIG_TABLE(rotations);

static void rotation_becomes_the_orientation(struct kunit *test)
{
	const struct rotation *row = test->param_value;
	struct rig *rig = rig_new(test, &panels[row->panel], NULL);

	rig_set_u32(rig, ".", "rotation", row->degrees);
	rig_start(rig);
	KUNIT_EXPECT_EQ(test, rig_connector(rig)->display_info.panel_orientation,
			row->orientation);
}

static void local_dimming_is_off_unless_asked_for(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[AUO], NULL);

	rig_delete(rig, ".", "auo,local-dimming");
	rig_start(rig);
	rig_on(rig);
	KUNIT_EXPECT_FALSE(test, rig->board->level[VB_PIN0]);
}

static struct kunit_case cases[] = {
	FOR_EACH(reports, the_connector_describes_the_panel_and_each_mode_is_legal),
	FOR_EACH(timings, a_timing_replaces_the_modes),
	FOR_EACH(timings, a_timing_can_make_either_sync_active_high),
	FOR_EACH(rotations, rotation_becomes_the_orientation),
	KUNIT_CASE(local_dimming_is_off_unless_asked_for),
	{ }
};

RIG_SUITE(modes, cases);
