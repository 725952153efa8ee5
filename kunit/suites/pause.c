// SPDX-License-Identifier: GPL-2.0-only
/* A change of mode, through which an LVDS panel keeps its power. */

#include <drm/drm_panel.h>

#include "rig.h"

#define TOO_SLOW "the host is too slow"

static const struct lvds {
	const char *name;
	int panel;
	unsigned int max_ms;	/* of the pause */
	unsigned int floor_ms;	/* of the darkness */
} lvds[] = {
	{ "tianma", TIANMA, 100, 400 },
	{ "auo", AUO, 50, 450 },
};

RIG_TABLE(lvds);

static struct rig *lvds_rig(struct kunit *test)
{
	const struct lvds *row = test->param_value;

	return rig_new(test, &panels[row->panel], NULL);
}

static struct rig *lit_rig(struct kunit *test)
{
	struct rig *rig = lvds_rig(test);

	rig_start(rig);
	rig_on(rig);

	return rig;
}

static void expect_power_cycles(struct rig *rig, unsigned int count)
{
	KUNIT_EXPECT_EQ(rig->test, rig_edges(rig, VB_POWER, false), count);
	RIG_EXPECT(rig, rig_is_lit(rig));
}

static void the_supplies_stay_on_and_no_wait_is_added(struct kunit *test)
{
	const struct lvds *row = test->param_value;
	struct rig *rig = lit_rig(test);

	rig->mode = 1;
	rig_on(rig);
	rig_change_mode(rig);
	expect_power_cycles(rig, 0);
	KUNIT_EXPECT_EQ(test, rig_edges(rig, VB_LED, false), 0);
	KUNIT_EXPECT_EQ(test, rig_verdict(rig, "pause*")->measurements, 2);
	/* pwm-backlight's own wait ends up to three ticks late. */
	KUNIT_EXPECT_LE(test, rig_last_darkness_us(rig) / 1000,
			row->floor_ms + jiffies_to_msecs(3));

	/* Nothing is left behind that would cut the power later. */
	rig_sleep(1000);
	expect_power_cycles(rig, 0);
	rig_off(rig);
}

static void with_no_backlight_the_led_supply_makes_it_dark(struct kunit *test)
{
	struct rig *rig = lvds_rig(test);

	rig_without_backlight(rig);
	rig_start(rig);
	rig_on(rig);
	rig_change_mode(rig);
	expect_power_cycles(rig, 0);
	KUNIT_EXPECT_EQ(test, rig_edges(rig, VB_LED, false), 1);
}

static void a_parameter_turns_it_off(struct kunit *test)
{
	struct rig *rig = lit_rig(test);

	rig_parameter(rig, "keep_power", "0");
	rig_change_mode(rig);
	expect_power_cycles(rig, 1);
}

static void the_dem_gets_its_whole_sequence(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[DEM], NULL);

	rig_start(rig);
	rig_on(rig);
	rig_change_mode(rig);
	expect_power_cycles(rig, 1);
}

static void a_panel_that_failed_to_light_starts_afresh(struct kunit *test)
{
	struct rig *rig = lvds_rig(test);

	rig_set_string(rig, rig->panel->supplies[1], "compatible", "vboard,regulator");
	rig_start(rig);
	vboard_regulators(rig->board)->fault = (struct vboard_fault){ .nth = 1, .lasting = true };
	KUNIT_ASSERT_EQ(test, rig_commit(rig, true), 0);
	rig_expect_complaint(rig, "failed to enable");
	vboard_regulators(rig->board)->fault.lasting = false;
	rig_change_mode(rig);
	expect_power_cycles(rig, 1);
}

/* The one slow change has cost a power cycle. Once the host is quick again, the next does not. */
static void expect_trust_again(struct rig *rig)
{
	struct vboard_display *display = vboard_display(rig->board);

	expect_power_cycles(rig, 1);
	display->stop_ms = 0;
	display->between_ms = 0;
	rig_change_mode(rig);
	expect_power_cycles(rig, 1);
	KUNIT_EXPECT_EQ(rig->test, rig_log_count(rig, TOO_SLOW), 1);
}

/* Its start and its stop each fit, but not both. */
static void a_host_that_is_known_to_be_slow_breaks_no_rule(struct kunit *test)
{
	const struct lvds *row = test->param_value;
	struct rig *rig = lvds_rig(test);

	vboard_display(rig->board)->start_ms = row->max_ms * 6 / 10;
	vboard_display(rig->board)->stop_ms = row->max_ms * 6 / 10;
	rig_start(rig);
	rig_on(rig);
	rig_change_mode(rig);
	expect_trust_again(rig);
}

static void a_host_that_has_missed_needs_a_tenth_to_spare(struct kunit *test)
{
	const struct lvds *row = test->param_value;
	struct rig *rig = lvds_rig(test);
	struct vboard_display *display = vboard_display(rig->board);

	display->start_ms = row->max_ms * 94 / 100;
	rig_start(rig);
	rig_on(rig);
	rig_change_mode(rig);
	expect_power_cycles(rig, 0);

	display->between_ms = 1000;
	rig_change_mode(rig);
	display->between_ms = 0;
	rig_change_mode(rig);
	expect_power_cycles(rig, 2);

	/* The first of these shows that it has become quicker. */
	display->start_ms = row->max_ms * 86 / 100;
	rig_change_mode(rig);
	rig_change_mode(rig);
	expect_power_cycles(rig, 3);
}

static void a_host_that_stalls_loses_the_power_in_time(struct kunit *test)
{
	struct rig *rig = lit_rig(test);

	vboard_display(rig->board)->between_ms = 1000;
	rig_change_mode(rig);
	expect_trust_again(rig);
}

/* No panel driver can foresee this, or hold the signal back. */
static struct rig *rig_with_a_late_signal(struct kunit *test)
{
	const struct lvds *row = test->param_value;
	struct rig *rig = lit_rig(test);

	vboard_display(rig->board)->start_ms = row->max_ms + 1;
	rig_change_mode(rig);
	vboard_display(rig->board)->start_ms = 0;
	KUNIT_EXPECT_FALSE(test, rig->board->level[VB_LIGHT]);
	KUNIT_EXPECT_EQ(test, rig_verdict(rig, "pause*")->breaches, 1);
	KUNIT_EXPECT_EQ(test, rig_log_count(rig, "rule pause: signal_pause took"), 1);
	rig->excuses = "pause*> pause>";

	return rig;
}

static void a_late_signal_gets_a_power_cycle_before_the_light(struct kunit *test)
{
	struct rig *rig = rig_with_a_late_signal(test);

	rig_sleep(5000);
	KUNIT_EXPECT_EQ(test, rig_edges(rig, VB_LIGHT, true), 2);
	expect_trust_again(rig);
}

static void a_late_signal_and_then_off_leaves_it_off(struct kunit *test)
{
	struct rig *rig = rig_with_a_late_signal(test);

	rig_off(rig);
	rig_sleep(5000);
	rig_expect_off(rig);
}

static void a_late_signal_and_then_shutdown_leaves_it_off(struct kunit *test)
{
	struct rig *rig = rig_with_a_late_signal(test);

	rig_shutdown(rig, true);
	rig_sleep(5000);
	rig_expect_off(rig);
}

/* A host may turn its panel off by itself, with the display still active. */
static void a_shutdown_during_a_pause_cuts_the_power(struct kunit *test)
{
	struct rig *rig = lit_rig(test);
	struct drm_panel *panel = of_drm_find_panel(rig->panel_np);

	drm_panel_disable(panel);
	vboard_set(rig->board, VB_SCANOUT, false);
	drm_panel_unprepare(panel);
	compat_put_found_panel(panel);
	KUNIT_EXPECT_TRUE(test, rig->board->level[VB_POWER]);
	rig_shutdown(rig, true);
	rig_expect_off(rig);
}

static struct kunit_case cases[] = {
	FOR_EACH(lvds, the_supplies_stay_on_and_no_wait_is_added),
	FOR_EACH(lvds, with_no_backlight_the_led_supply_makes_it_dark),
	FOR_EACH(lvds, a_parameter_turns_it_off),
	KUNIT_CASE(the_dem_gets_its_whole_sequence),
	FOR_EACH(lvds, a_panel_that_failed_to_light_starts_afresh),
	FOR_EACH(lvds, a_host_that_is_known_to_be_slow_breaks_no_rule),
	FOR_EACH(lvds, a_host_that_has_missed_needs_a_tenth_to_spare),
	FOR_EACH(lvds, a_host_that_stalls_loses_the_power_in_time),
	FOR_EACH(lvds, a_late_signal_gets_a_power_cycle_before_the_light),
	FOR_EACH(lvds, a_late_signal_and_then_off_leaves_it_off),
	FOR_EACH(lvds, a_late_signal_and_then_shutdown_leaves_it_off),
	FOR_EACH(lvds, a_shutdown_during_a_pause_cuts_the_power),
	{ }
};

RIG_SUITE(pause, cases);
