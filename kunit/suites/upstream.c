// SPDX-License-Identifier: GPL-2.0-only
/* The drivers as they go upstream, in what panel-seq would otherwise get to first. */

#include <drm/drm_mipi_dsi.h>

#include "rig.h"

RIG_TABLE(panels);

static const struct refusal {
	const char *name;
	int panel;
	const char *variant, *path, *property, *message;
} refusals[] = {
	{ "timing, LVDS", TIANMA, "timing", NULL, NULL, "missing or malformed" },
	{ "timing, DSI", DEM, "timing", NULL, NULL, "missing or malformed" },
	{ "mapping", AUO, NULL, ".", "data-mapping", "allowed: jeida-24, jeida-30" },
	{ "rotation, LVDS", AUO, NULL, ".", "rotation", "rotation is wrong" },
	{ "rotation, DSI", DEM, NULL, ".", "rotation", "rotation is wrong" },
	{ "lanes", DEM, NULL, "./port/endpoint", "data-lanes", "allowed: 2, 3, 4" },
};

RIG_TABLE(refusals);

static void a_wrong_property_is_refused(struct kunit *test)
{
	const struct refusal *row = test->param_value;
	struct rig *rig = rig_new(test, &panels[row->panel], row->variant);

	if (row->path)
		rig_set_u32(rig, row->path, row->property, 1);
	rig_add(rig, RIG_PINS, RIG_DSI);
	rig_expect_complaint(rig, row->message);
	KUNIT_EXPECT_NULL(test, rig_panel_device(rig)->driver);
	rig_expect_off(rig);
}

static const struct wrong_clock {
	const char *name;
	int panel;
	u32 timing[9];
} wrong_clocks[] = {
	{ "tianma", TIANMA, { 51100001, 640, 16, 2, 16, 480, 14, 4, 14 } },
	{ "auo", AUO, { 74250000, 1920, 88, 44, 148, 1080, 4, 5, 36 } },
	{ "dem", DEM, { 0, 640, 20, 10, 18, 480, 14, 4, 10 } },
};

RIG_TABLE(wrong_clocks);

static void a_timing_outside_the_datasheet_is_refused(struct kunit *test)
{
	const struct wrong_clock *row = test->param_value;
	struct rig *rig = rig_new(test, &panels[row->panel], "timing");

	rig_set_timing(rig, row->timing);
	rig_add(rig, RIG_PINS, RIG_DSI);
	rig_expect_complaint(rig, "panel-timing: clock-frequency is");
	KUNIT_EXPECT_NULL(test, rig_panel_device(rig)->driver);
}

static void the_lanes_are_those_of_the_panels_endpoint(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[DEM], NULL);

	rig_set_lanes(rig, 3);
	rig_delete(rig, "dsi/port/endpoint", "data-lanes");
	rig_start(rig);
	rig_cycle(rig);
	KUNIT_EXPECT_EQ(test, vboard_dsi(rig->board)->device->lanes, 3);
}

static void a_timing_under_the_lowest_lane_rate_is_named(struct kunit *test)
{
	static const u32 typical[] = { 21000000, 640, 20, 10, 18, 480, 14, 4, 10 };
	struct rig *rig = rig_new(test, &panels[DEM], "timing");

	rig_set_timing(rig, typical);
	rig_start(rig);
	rig_expect_complaint(rig, "252000000 bit/s a lane; the host must burst");
	KUNIT_EXPECT_TRUE(test, vboard_dsi(rig->board)->flags & MIPI_DSI_MODE_VIDEO_BURST);
}

static void a_supply_that_fails_keeps_the_backlight_off(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);

	rig_set_string(rig, rig->panel->supplies[0], "compatible", "vboard,regulator");
	rig_start(rig);
	vboard_regulators(rig->board)->fault.nth = 1;
	rig->excuses = UNPOWERED_SIGNAL;
	KUNIT_EXPECT_EQ(test, rig_commit(rig, true), 0);
	KUNIT_EXPECT_FALSE(test, rig->board->level[VB_PWM]);
	rig_off(rig);
	rig_forget_log(rig);
	rig_cycle(rig);
}

static struct kunit_case cases[] = {
	FOR_EACH(refusals, a_wrong_property_is_refused),
	FOR_EACH(wrong_clocks, a_timing_outside_the_datasheet_is_refused),
	KUNIT_CASE(the_lanes_are_those_of_the_panels_endpoint),
	KUNIT_CASE(a_timing_under_the_lowest_lane_rate_is_named),
	FOR_EACH(panels, a_supply_that_fails_keeps_the_backlight_off),
	{ }
};

RIG_SUITE(upstream, cases);
