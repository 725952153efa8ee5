// SPDX-License-Identifier: GPL-2.0-only
/* The power sequences. Freeing a rig checks every rule that its test touched. */

#include <drm/drm_panel.h>

#include "rig.h"

RIG_TABLE(panels);

static struct rig *lvds_rig(struct kunit *test)
{
	const struct panel *panel = test->param_value;

	if (!panel->led_property)
		kunit_skip(test, "for LVDS panels");

	return rig_for_panel(test);
}

static void needs_panel_seq(struct kunit *test)
{
	if (vboard_options.bare)
		kunit_skip(test, "this is panel-seq's work");
}

/* This has to be the first case of the first suite. */
static void off_time_counts_from_boot_and_what_the_board_states(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[TIANMA], NULL);

	rig_boot_off_for(rig, vboard_options.bare ? 0 : 100);
	rig_start(rig);
	KUNIT_ASSERT_LT(test, ktime_to_ms(ktime_get_boottime()), 1800);
	rig_on(rig);
	KUNIT_EXPECT_LT(test, rig_verdict(rig, "TP8")->max, 2010 * NSEC_PER_MSEC);
}

static void off_and_straight_on_meets_and_keeps_every_rule(struct kunit *test)
{
	static const char elsewhere[] = "note3 note8 3lanes 4lanes VID T6* DET DET_V pause* line*";
	struct rig *rig = rig_for_panel(test);
	const struct vboard_model *model = rig->board->model;
	unsigned int i;

	rig_start(rig);
	rig_expect_off(rig);
	rig_cycle(rig);
	rig_cycle(rig);

	for (i = 0; i < model->num_rules; i++)
		KUNIT_EXPECT_TRUE_MSG(test, rig->board->verdicts[i].checks ||
				      strstr(elsewhere, model->rules[i].name) ||
				      (vboard_options.bare && !strcmp(model->rules[i].name, "t8*")),
				      "%s did not arise", model->rules[i].name);
}

static void only_the_rest_of_the_off_time_is_slept(struct kunit *test)
{
	struct rig *rig = lvds_rig(test);
	const char *off_rule = rig_rule_from_to(rig, VB_POWER, VB_POWER);

	rig_start(rig);
	rig_cycle(rig);
	rig_expect_rules(rig);
	rig_sleep(rig->panel->off_ms / 2);
	rig_on(rig);
	KUNIT_EXPECT_LT(test, rig_verdict(rig, off_rule)->max,
			(rig->panel->off_ms + 5) * NSEC_PER_MSEC);
}

static void loading_the_driver_does_not_restart_the_off_time(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);
	ktime_t request;

	rig->as_shipped = true;
	rig_add(rig, RIG_PINS, RIG_BACKLIGHT);
	rig_sleep(rig->panel->off_ms);
	rig_start(rig);
	request = ktime_get_boottime();
	rig_on(rig);
	KUNIT_EXPECT_LT(test, ktime_ms_delta(rig->board->since[VB_POWER], request), 20);
}

/* This has to come before any suspend: the regulator core mixes two clocks here. */
static void the_off_time_counts_from_the_regulators_own_probe(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);

	rig->as_shipped = true;
	rig_sleep(3000);
	vboard_preset(rig->board, VB_POWER, true);
	rig_start(rig);
	KUNIT_EXPECT_FALSE(test, rig->board->level[VB_POWER]);
	rig_on(rig);
}

static void supplies_rise_together(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);
	struct vboard_edge *edges = rig->board->edges;

	needs_panel_seq(test);
	rig_sleep(rig->panel->off_ms);
	rig_start(rig);
	rig_on(rig);
	KUNIT_EXPECT_LE(test, max(edges[0].signal, edges[1].signal), VB_LED);
	KUNIT_EXPECT_LT(test, ktime_us_delta(edges[1].time, edges[0].time), 1000);
}

static void a_slow_led_supply_delays_the_light_but_not_the_signal(struct kunit *test)
{
	struct rig *rig = lvds_rig(test);
	const char *led_rule = rig_rule_from_to(rig, VB_LED, VB_PWM);

	rig_set_rise(rig, 1, 600000);
	rig->any_rise = true;
	rig_sleep(rig->panel->off_ms);
	rig_start(rig);
	rig_on(rig);
	KUNIT_EXPECT_GT(test, rig_verdict(rig, led_rule)->measurements, 0);
	/* The wait from the signal to the light has run meanwhile. */
	if (rig->panel == &panels[TIANMA])
		KUNIT_EXPECT_LT(test, rig_verdict(rig, "TP5")->max, 100 * NSEC_PER_MSEC);
}

/* Supplies that rise at once leave no slack for a short wait to hide in. */
static void waits_stand_without_help_from_the_supplies(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);

	rig_set_rise(rig, 0, 0);
	rig_set_rise(rig, 1, 0);
	rig->any_rise = true;
	rig_start(rig);
	rig_cycle(rig);
	rig_cycle(rig);
}

static void waits_count_from_when_a_slow_pin_has_changed(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);

	vboard_pins(rig->board)->slow = true;
	rig_start(rig);
	rig_cycle(rig);
	rig_cycle(rig);
}

static void expect_supplies_rose_together(struct rig *rig)
{
	struct vboard *board = rig->board;
	ktime_t logic = ktime_sub_us(board->since[VB_POWER], board->rise_us[VB_POWER]);
	ktime_t led = ktime_sub_us(board->since[VB_LED], board->rise_us[VB_LED]);
	/* If the regulator may wait first, the LED supply follows, as the signal does. */
	ktime_t leader = rig->as_shipped ? board->since[VB_VIDEO] : logic;

	/* Without panel-seq, the LED supply comes after the signal. */
	KUNIT_EXPECT_GT(rig->test, ktime_us_delta(led, logic), -1000);
	if (!vboard_options.bare)
		KUNIT_EXPECT_LT(rig->test, ktime_us_delta(led, leader), 1000);
}

static void the_led_supply_waits_for_the_off_time(struct kunit *test)
{
	struct rig *rig = lvds_rig(test);

	rig_start(rig);
	rig_cycle(rig);
	rig_on(rig);
	expect_supplies_rose_together(rig);
}

/* This has to come before any suspend too. */
static void the_led_supply_waits_for_the_regulators_own_off_time(struct kunit *test)
{
	struct rig *rig = lvds_rig(test);

	rig->as_shipped = true;
	rig_sleep(rig->panel->off_ms);
	rig_start(rig);
	rig_on(rig);
	expect_supplies_rose_together(rig);
}

static void the_dem_serves_no_wait_twice(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[DEM], NULL);
	const ktime_t *since = rig->board->since;

	rig_start(rig);
	rig_cycle(rig);
	KUNIT_EXPECT_LT(test, rig_verdict(rig, "note7")->max, (120 + 5) * NSEC_PER_MSEC);
	KUNIT_EXPECT_LT(test, ktime_ms_delta(since[VB_POWER], since[VB_RESET]), 120);
}

static void backlight_delay_does_not_count_without_an_enable_pin(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[AUO], NULL);

	rig_delete(rig, "backlight-panel", "enable-gpios");
	rig_start(rig);
	rig_on(rig);
	KUNIT_EXPECT_GE(test, rig_verdict(rig, "t3")->min, 450 * NSEC_PER_MSEC);
}

static void backlight_delay_counts_toward_the_wait_for_light(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[TIANMA], NULL);

	needs_panel_seq(test);
	rig_set_u32(rig, "backlight-panel", "post-pwm-on-delay-ms", 100);
	rig_start(rig);
	rig_on(rig);
	KUNIT_EXPECT_LT(test, rig_verdict(rig, "TP3")->max, 230 * NSEC_PER_MSEC);
}

static void the_led_supply_is_waited_for_when_the_backlight_serves_the_rest(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[TIANMA], NULL);

	rig_set_u32(rig, "backlight-panel", "post-pwm-on-delay-ms", 190);
	rig->excuses = "TP4>";
	rig_start(rig);
	rig_on(rig);
}

static void prepare_without_enable_is_undone(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);
	struct drm_panel *panel;

	/* So that no wait for this supply covers for the pins */
	rig_set_rise(rig, 1, 0);
	rig->any_rise = true;
	rig_start(rig);
	panel = of_drm_find_panel(rig->panel_np);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, panel);
	vboard_dsi(rig->board)->on = true;
	drm_panel_prepare(panel);
	KUNIT_EXPECT_TRUE(test, vboard_powered(rig->board));
	KUNIT_EXPECT_FALSE(test, rig->board->level[VB_LIGHT]);
	drm_panel_unprepare(panel);
	compat_put_found_panel(panel);
	rig_sleep(100);
	rig_expect_off(rig);
}

/* The judge itself, with no driver: early, late and out of order all count. */
static void the_board_catches_a_bad_sequence(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[TIANMA], NULL);
	struct vboard *board = rig->board;

	rig_add(rig, RIG_PINS, RIG_BACKLIGHT);
	rig_sleep(2000);
	vboard_set(board, VB_POWER, true);
	vboard_set(board, VB_PWM, true);
	rig_sleep(501);
	vboard_set(board, VB_POWER, false);
	rig_sleep(1999);
	vboard_set(board, VB_POWER, true);
	vboard_set(board, VB_BACKLIGHT, true);

	KUNIT_EXPECT_EQ(test, rig_verdict(rig, "TP8")->checks, 2);
	KUNIT_EXPECT_EQ(test, rig_verdict(rig, "TP8")->breaches, 1);
	KUNIT_EXPECT_EQ(test, rig_verdict(rig, "TP4")->breaches, 1);
	KUNIT_EXPECT_EQ(test, rig_verdict(rig, "TP5")->out_of_order, 1);
	rig->excuses = "TP3 TP4 TP5 TP8 powered";
}

static void the_board_catches_a_long_dip_and_wrong_parts(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[AUO], "det");
	struct vboard *board = rig->board;

	needs_panel_seq(test);
	rig_set_u32(rig, "pins", "vboard,det-pull-up-ohms", 10000);
	rig_set_u32(rig, "pins", "vboard,det-pull-up-microvolt", 12000000);
	board->microvolts[VB_POWER] = 10700000;
	board->microvolts[VB_LED] = 25300000;
	rig_start(rig);
	rig_on(rig);
	vboard_set(board, VB_LED, false);
	rig_sleep(999);
	vboard_set(board, VB_LED, true);
	KUNIT_EXPECT_EQ(test, rig_verdict(rig, "T6*")->breaches, 0);
	rig_sleep(100);
	vboard_set(board, VB_LED, false);
	rig_sleep(1001);
	vboard_set(board, VB_LED, true);

	KUNIT_EXPECT_EQ(test, rig_verdict(rig, "T6*")->breaches, 1);
	KUNIT_EXPECT_GT(test, rig_verdict(rig, "VDD")->breaches, 0);
	KUNIT_EXPECT_GT(test, rig_verdict(rig, "VDDB")->breaches, 0);
	KUNIT_EXPECT_GT(test, rig_verdict(rig, "DET")->breaches, 0);
	KUNIT_EXPECT_GT(test, rig_verdict(rig, "DET_V")->breaches, 0);
	rig->excuses = "T5* T6* VDD VDDB DET DET_V";
}

static struct kunit_case cases[] = {
	KUNIT_CASE(off_time_counts_from_boot_and_what_the_board_states),
	FOR_EACH(panels, off_and_straight_on_meets_and_keeps_every_rule),
	FOR_EACH(panels, only_the_rest_of_the_off_time_is_slept),
	FOR_EACH(panels, loading_the_driver_does_not_restart_the_off_time),
	FOR_EACH(panels, the_off_time_counts_from_the_regulators_own_probe),
	FOR_EACH(panels, supplies_rise_together),
	FOR_EACH(panels, a_slow_led_supply_delays_the_light_but_not_the_signal),
	FOR_EACH(panels, waits_stand_without_help_from_the_supplies),
	FOR_EACH(panels, waits_count_from_when_a_slow_pin_has_changed),
	FOR_EACH(panels, the_led_supply_waits_for_the_off_time),
	FOR_EACH(panels, the_led_supply_waits_for_the_regulators_own_off_time),
	KUNIT_CASE(the_dem_serves_no_wait_twice),
	KUNIT_CASE(backlight_delay_does_not_count_without_an_enable_pin),
	KUNIT_CASE(backlight_delay_counts_toward_the_wait_for_light),
	KUNIT_CASE(the_led_supply_is_waited_for_when_the_backlight_serves_the_rest),
	FOR_EACH(panels, prepare_without_enable_is_undone),
	KUNIT_CASE(the_board_catches_a_bad_sequence),
	KUNIT_CASE(the_board_catches_a_long_dip_and_wrong_parts),
	{ }
};

RIG_SUITE(power, cases);
