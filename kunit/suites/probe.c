// SPDX-License-Identifier: GPL-2.0-only
/* Probing, and what a wrong device tree or a wrong mode gets. */

#include "rig.h"

RIG_TABLE(panels);

static void probe_neither_sleeps_nor_moves_a_line(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);
	unsigned long sleeps;

	rig_add(rig, RIG_PINS, RIG_DSI);
	rig_unbind(rig);
	sleeps = current->nvcsw;
	KUNIT_EXPECT_EQ(test, rig_bind(rig), 0);
	KUNIT_EXPECT_EQ(test, current->nvcsw, sleeps);
	KUNIT_EXPECT_EQ(test, rig->board->num_edges, 0);
}

static void expect_refusal(struct rig *rig, const char *message)
{
	rig_add(rig, RIG_PINS, RIG_DSI);
	RIG_EXPECT(rig, !rig_panel_device(rig)->driver);
	rig_expect_complaint(rig, message);
	RIG_EXPECT(rig, rig->board->num_edges == 0);
	rig_expect_off(rig);
}

/* A row with no value deletes the property. */
static const struct wrong_property {
	const char *name;
	int panel;
	const char *path, *property, *value;
	int len;
	const char *message;
} wrong_properties[] = {
	{ "no mapping", TIANMA, ".", "data-mapping", NULL, 0,
	  "data-mapping is missing, allowed: vesa-24, jeida-24, jeida-18" },
	{ "unknown mapping", TIANMA, ".", "data-mapping", "spwg", 5,
	  "data-mapping is spwg, allowed: vesa-24, jeida-24, jeida-18" },
	{ "10 bits on the Tianma", TIANMA, ".", "data-mapping", "jeida-30", 9,
	  "data-mapping is jeida-30, allowed: vesa-24" },
	{ "VESA on the AUO", AUO, ".", "data-mapping", "vesa-24", 8,
	  "data-mapping is vesa-24, allowed: jeida-24, jeida-30" },
	{ "6 bits on the AUO", AUO, ".", "data-mapping", "jeida-18", 9,
	  "data-mapping is jeida-18, allowed: jeida-24, jeida-30" },
	{ "an unmarked link", AUO, "./ports/port@1", "dual-lvds-even-pixels", NULL, 0,
	  "ports has no pixel order, allowed: dual-lvds-odd-pixels in one port" },
	{ "a link marked twice", AUO, "./ports/port@1", "dual-lvds-odd-pixels", "", 0,
	  "ports has no pixel order" },
	{ "45 degrees, LVDS", TIANMA, ".", "rotation", "\0\0\0\55", 4,
	  "rotation is wrong, allowed: 0, 90, 180, 270" },
	{ "45 degrees, DSI", DEM, ".", "rotation", "\0\0\0\55", 4,
	  "rotation is wrong, allowed: 0, 90, 180, 270" },
	{ "off time as text", TIANMA, ".", "off-at-boot-ms", "2s", 3, "is not one number" },
	{ "rotation as text", AUO, ".", "rotation", "90", 3, "rotation is wrong, allowed" },
	{ "1 lane", DEM, "./port/endpoint", "data-lanes", "\0\0\0\1", 4,
	  "data-lanes has 1 lane(s), allowed: 2, 3, 4" },
	{ "5 lanes", DEM, "./port/endpoint", "data-lanes",
	  "\0\0\0\1\0\0\0\2\0\0\0\3\0\0\0\4\0\0\0\5", 20,
	  "data-lanes has 5 lane(s), allowed: 2, 3, 4" },
	{ "lanes as text", DEM, "./port/endpoint", "data-lanes", "2", 2,
	  "data-lanes has 0 lane(s)" },
	{ "half a reset line", DEM, ".", "reset-gpios", "\0\0\377\377", 4,
	  "failed to get reset-gpios" },
};

RIG_TABLE(wrong_properties);

static void a_wrong_property_is_named(struct kunit *test)
{
	const struct wrong_property *row = test->param_value;
	struct rig *rig = rig_new(test, &panels[row->panel], NULL);

	if (row->value)
		rig_set(rig, row->path, row->property, row->value, row->len);
	else
		rig_delete(rig, row->path, row->property);
	expect_refusal(rig, row->message);
}

static void one_link_on_the_auo_is_refused(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[AUO], NULL);

	rig_delete_node(rig, "./ports/port@1/endpoint");
	expect_refusal(rig, "ports has 1 link(s), allowed: 2");
}

static const struct wrong_timing {
	const char *name;
	int panel;
	u32 timing[9];
	const char *message;
	const char *flag;
} wrong_timings[] = {
	{ "tianma, wide", TIANMA, { 25000000, 800, 16, 2, 16, 480, 14, 4, 14 },
	  "hactive x vactive is 800 x 480, allowed: 640 x 480" },
	{ "tianma, tall", TIANMA, { 25000000, 640, 16, 2, 16, 481, 14, 4, 14 },
	  "hactive x vactive is 640 x 481" },
	{ "tianma, slow", TIANMA, { 19999999, 640, 16, 2, 16, 480, 14, 4, 14 },
	  "clock-frequency is 19999999, allowed: 20000000 to 51100000" },
	{ "tianma, fast", TIANMA, { 51100001, 640, 16, 2, 16, 480, 14, 4, 14 },
	  "clock-frequency is 51100001" },
	{ "tianma, short line", TIANMA, { 25000000, 640, 10, 5, 10, 480, 14, 4, 14 },
	  "horizontal total is 665, allowed: 666 to 1146" },
	{ "tianma, line that wraps to 674", TIANMA,
	  { 25000000, 640, U32_MAX, 19, 16, 480, 14, 4, 14 }, "horizontal total is 4294967970" },
	{ "tianma, long frame", TIANMA, { 25000000, 640, 16, 2, 16, 480, 189, 4, 14 },
	  "vertical total is 687, allowed: 493 to 686" },
	{ "tianma, interlaced", TIANMA, { 25000000, 640, 16, 2, 16, 480, 14, 4, 14 },
	  "has interlaced", "interlaced" },
	{ "auo, one link's clock", AUO, { 74250000, 1920, 88, 44, 148, 1080, 4, 5, 36 },
	  "clock-frequency is 74250000, allowed: 100000000 to 164000000" },
	{ "auo, odd porch", AUO, { 148500000, 1920, 87, 44, 149, 1080, 4, 5, 36 },
	  "are 87, 44, 149, allowed: even values" },
	{ "auo, short line", AUO, { 125000000, 1920, 46, 44, 48, 1080, 4, 5, 36 },
	  "horizontal total is 2058, allowed: 2060 to 2650" },
	{ "auo, short frame", AUO, { 148500000, 1920, 88, 44, 148, 1080, 4, 5, 10 },
	  "vertical total is 1099, allowed: 1100 to 1480" },
	{ "auo, usual 1080p50", AUO, { 148500000, 1920, 528, 44, 148, 1080, 4, 5, 36 },
	  "line rate in Hz is 56250, allowed: 60000 to 73000" },
	{ "auo, 64 Hz", AUO, { 158400000, 1920, 88, 44, 148, 1080, 4, 5, 36 },
	  "frame rate in mHz is 64000, allowed: 47000 to 63000" },
	{ "dem, no clock", DEM, { 0, 640, 20, 10, 18, 480, 14, 4, 10 }, "clock-frequency is 0" },
	{ "dem, over 630 Mbit/s", DEM, { 52500001, 640, 20, 10, 18, 480, 14, 4, 10 },
	  "clock-frequency is 52500001, allowed: 1000 to 52500000" },
	{ "dem, wide", DEM, { 30000000, 800, 1, 1, 1, 480, 1, 1, 1 }, "hactive is 800" },
	{ "dem, doublescan", DEM, { 30000000, 640, 1, 1, 1, 480, 1, 1, 1 }, "has interlaced",
	  "doublescan" },
	{ "dem, hfp", DEM, { 30000000, 640, 0, 1, 1, 480, 1, 1, 1 }, "hfront-porch is 0" },
	{ "dem, hpw", DEM, { 30000000, 640, 1, 0, 1, 480, 1, 1, 1 }, "hsync-len is 0" },
	{ "dem, hbp", DEM, { 30000000, 640, 1, 1, 0, 480, 1, 1, 1 }, "hback-porch is 0" },
	{ "dem, vfp", DEM, { 30000000, 640, 1, 1, 1, 480, 0, 1, 1 }, "vfront-porch is 0" },
	{ "dem, vs", DEM, { 30000000, 640, 1, 1, 1, 480, 1, 0, 1 }, "vsync-len is 0" },
	{ "dem, vbp", DEM, { 30000000, 640, 1, 1, 1, 480, 1, 1, 0 }, "vback-porch is 0" },
};

RIG_TABLE(wrong_timings);

static void a_timing_outside_the_datasheet_is_named(struct kunit *test)
{
	const struct wrong_timing *row = test->param_value;
	struct rig *rig = rig_new(test, &panels[row->panel], "timing");

	rig_set_timing(rig, row->timing);
	if (row->flag)
		rig_set_flag(rig, "./panel-timing", row->flag);
	expect_refusal(rig, row->message);
}

static void an_empty_timing_is_refused(struct kunit *test)
{
	expect_refusal(rig_new(test, test->param_value, "timing"),
		       "panel-timing: a property is missing or malformed");
}

static const struct wrong_delay {
	const char *name;
	int panel;
	u32 ms;
	const char *message;
} wrong_delays[] = {
	{ "tianma", TIANMA, 201, "post-pwm-on-delay-ms is 201, allowed: 200 or less" },
	{ "auo", AUO, 199, "post-pwm-on-delay-ms is 199, allowed: 200 or more" },
};

RIG_TABLE(wrong_delays);

static void a_backlight_delay_that_breaks_a_rule_gets_a_warning(struct kunit *test)
{
	const struct wrong_delay *row = test->param_value;
	struct rig *rig = rig_new(test, &panels[row->panel], NULL);

	rig_set_u32(rig, "backlight-panel", "post-pwm-on-delay-ms", row->ms);
	rig_start(rig);
	rig_expect_complaint(rig, row->message);
}

static void a_flag_without_its_pin_gets_a_warning(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[TIANMA], NULL);

	rig_set_flag(rig, ".", "flip-vertical");
	rig_delete(rig, ".", "ud-gpios");
	rig_start(rig);
	rig_expect_complaint(rig, "flip-vertical has no effect without ud-gpios");
}

#define MODE(khz, h, hss, hse, ht, v, vss, vse, vt) \
	{ DRM_MODE("own", 0, khz, h, hss, hse, ht, 0, v, vss, vse, vt, 0, 0) }

static const struct wrong_mode {
	const char *name;
	int panel;
	const char *message, *excuses;
	u32 rounded_khz;
	struct drm_display_mode mode;
} wrong_modes[] = {
	{ "tianma, 800x600", TIANMA, "hactive is 800, allowed: 640 to 640", "",
	  0, MODE(40000, 800, 840, 968, 1056, 600, 601, 605, 628) },
	{ "tianma, rounded down", TIANMA, "clock-frequency is 19800000, allowed: 20000000 to",
	  "Fdclk", 19800 },
	{ "auo, the usual 1080p50", AUO, "line rate in Hz is 56250, allowed: 60000 to 73000", "Fh",
	  0, MODE(148500, 1920, 2448, 2492, 2640, 1080, 1084, 1089, 1125) },
	{ "auo, rounded up", AUO, "clock-frequency is 166666000, allowed: 100000000 to 164000000",
	  "Fclk Fh Fv", 166666 },
	{ "dem, typical", DEM, "lane rate in bit/s is 252000000, allowed: 300000000 to 630000000",
	  "2lanes", 0, MODE(21000, 640, 660, 670, 688, 480, 494, 498, 508) },
	{ "dem, short back porch", DEM, "hback-porch in ns is 360, allowed: 500 or more", "back*",
	  0, MODE(27777, 640, 901, 906, 911, 480, 494, 498, 508) },
	{ "dem, short front porch", DEM, "hfront-porch in ns is 360, allowed: 400 or more",
	  "front*",
	  0, MODE(27777, 640, 650, 660, 911, 480, 494, 498, 508) },
};

RIG_TABLE(wrong_modes);

static void a_mode_outside_the_datasheet_is_named_once(struct kunit *test)
{
	const struct wrong_mode *row = test->param_value;
	struct rig *rig = rig_new(test, &panels[row->panel], NULL);

	vboard_display(rig->board)->rounds_to_khz = row->rounded_khz;
	rig->own_mode = row->rounded_khz ? NULL : &row->mode;
	rig->excuses = row->excuses;
	rig_start(rig);
	rig_cycle(rig);
	rig_cycle(rig);
	rig_expect_complaint(rig, row->message);
}

/* driver_override can bind a driver to any device. */
static void a_panel_with_no_descriptor_is_refused(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[AUO], NULL);

	rig_set_string(rig, ".", "compatible", "vboard,other");
	rig_add(rig, RIG_PINS, RIG_PANEL);
	KUNIT_EXPECT_EQ(test, rig_bind(rig), -ENODEV);
}

static struct kunit_case cases[] = {
	FOR_EACH(panels, probe_neither_sleeps_nor_moves_a_line),
	FOR_EACH(wrong_properties, a_wrong_property_is_named),
	KUNIT_CASE(a_panel_with_no_descriptor_is_refused),
	KUNIT_CASE(one_link_on_the_auo_is_refused),
	FOR_EACH(wrong_timings, a_timing_outside_the_datasheet_is_named),
	FOR_EACH(panels, an_empty_timing_is_refused),
	FOR_EACH(wrong_delays, a_backlight_delay_that_breaks_a_rule_gets_a_warning),
	KUNIT_CASE(a_flag_without_its_pin_gets_a_warning),
	FOR_EACH(wrong_modes, a_mode_outside_the_datasheet_is_named_once),
	{ }
};

RIG_SUITE(probe, cases);
