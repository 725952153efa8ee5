// SPDX-License-Identifier: GPL-2.0-only
/* What happens to a panel in the field. Freeing a rig checks the rules. */

#include <linux/regulator/consumer.h>

#include "rig.h"

RIG_TABLE(panels);

static struct rig *lit_rig(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);

	rig_start(rig);
	rig_on(rig);

	return rig;
}

static void start_and_cycle_twice(struct rig *rig)
{
	rig_start(rig);
	rig_cycle(rig);
	rig_cycle(rig);
}

static void brightness_goes_through_zero(struct kunit *test)
{
	struct rig *rig = lit_rig(test);
	unsigned int percent;

	for (percent = 0; percent <= 100; percent++) {
		rig_brightness(rig, percent);
		KUNIT_EXPECT_EQ(test, rig_is_lit(rig), percent > 0);
	}

	rig_brightness(rig, 0);
	rig_off(rig);
	rig_brightness(rig, 50);
	rig_expect_off(rig);
	rig_on(rig);
}

static void suspend_and_resume(struct kunit *test)
{
	struct rig *rig = lit_rig(test);
	ktime_t before = rig->board->since[VB_POWER];

	rig_suspend(rig, 2);
	KUNIT_EXPECT_GT(test, rig->board->since[VB_POWER], before);
	KUNIT_EXPECT_TRUE(test, rig_is_lit(rig));
	rig_off(rig);
	rig_suspend(rig, 2);
	rig_expect_off(rig);
}

static void time_in_suspend_counts_as_off_time(struct kunit *test)
{
	struct rig *rig = lit_rig(test);
	ktime_t before;

	rig_off(rig);
	rig_suspend(rig, 10);
	before = ktime_get();
	rig_on(rig);
	KUNIT_EXPECT_LT(test, ktime_ms_delta(ktime_get(), before), 600);
}

static void shutdown_while_lit(struct kunit *test)
{
	struct rig *rig = lit_rig(test);

	rig_shutdown(rig, false);
	rig_expect_off(rig);
	rig_on(rig);
	rig_shutdown(rig, true);
	rig_expect_off(rig);
}

static void the_off_time_holds_across_a_rebind(struct kunit *test)
{
	struct rig *rig = lit_rig(test);

	rig_rebind(rig);
	rig_expect_off(rig);
	rig_on(rig);
}

static void the_off_time_holds_across_a_module_reload(struct kunit *test)
{
	struct rig *rig = lit_rig(test);

	rig_reload(rig);
	rig_expect_off(rig);
	rig_on(rig);
}

static void a_lit_panel_is_taken_over(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);
	struct regulator *supply;

	rig_boot_lit(rig);
	rig_add(rig, RIG_PANEL, RIG_DISPLAY);

	/* If the panel did not hold its supply, this would cut it. */
	supply = regulator_get(NULL, rig->panel->supply_name);
	KUNIT_EXPECT_EQ(test, regulator_enable(supply), 0);
	KUNIT_EXPECT_EQ(test, regulator_disable(supply), 0);
	regulator_put(supply);
	KUNIT_EXPECT_EQ(test, rig->board->num_edges, 0);

	rig_on(rig);
	if (rig->panel == &panels[DEM])
		KUNIT_EXPECT_GT(test, rig_verdict(rig, "tRW")->measurements, 0);
	else
		KUNIT_EXPECT_EQ(test, rig->board->num_edges, 0);
	rig_off(rig);
	rig_cycle(rig);
}

/* No display driver ever took over, so the panel's has to cut the power under the signal. */
static void unbinding_a_lit_panel_puts_the_light_out_first(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);
	struct vboard *board = rig->board;

	rig_boot_lit(rig);
	rig_add(rig, RIG_PANEL, RIG_DSI);
	rig->excuses = rig->panel == &panels[DEM] ? "sleep*" : "TP9 t5 hold*";
	rig_unbind(rig);
	vboard_preset(board, VB_VIDEO, false);
	rig_expect_off(rig);
	if (rig->panel == &panels[TIANMA])
		KUNIT_EXPECT_GE(test, board->since[VB_POWER] - board->since[VB_LIGHT],
				(200 + 123) * NSEC_PER_MSEC);

	board->scanout = false;
	rig_expect_rules(rig);
	rig->excuses = "";
	KUNIT_ASSERT_EQ(test, rig_bind(rig), 0);
	rig_add(rig, RIG_DISPLAY, RIG_DISPLAY);
	rig_cycle(rig);
}

static void a_backlight_left_on_over_a_dead_panel_is_put_out(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);

	vboard_preset(rig->board, VB_PWM, true);
	vboard_preset(rig->board, VB_BACKLIGHT, true);
	rig_add(rig, RIG_PINS, RIG_BACKLIGHT);
	KUNIT_ASSERT_TRUE(test, rig->board->level[VB_BACKLIGHT]);
	memset(rig->board->verdicts, 0, sizeof(rig->board->verdicts));

	rig_add(rig, RIG_PANEL, RIG_DISPLAY);
	rig_expect_off(rig);
	rig_cycle(rig);
}

static void no_backlight(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);

	rig_without_backlight(rig);
	start_and_cycle_twice(rig);
}

static void optional_supplies_and_pins_absent(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);

	rig_without_options(rig);
	start_and_cycle_twice(rig);
}

static void always_on_supplies(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);

	rig_always_on(rig);
	rig_start(rig);
	rig_expect_off(rig);
	rig_cycle(rig);
	rig_cycle(rig);
}

static void the_off_time_counts_from_when_a_shared_supply_goes(struct kunit *test)
{
	struct rig *rig = lit_rig(test);
	struct regulator *supply = regulator_get(NULL, rig->panel->supply_name);

	rig->excuses = rig->panel->shared_excuses;
	KUNIT_EXPECT_EQ(test, regulator_enable(supply), 0);
	KUNIT_EXPECT_EQ(test, rig_commit(rig, false), 0);
	rig_on(rig);
	KUNIT_EXPECT_EQ(test, rig_commit(rig, false), 0);
	KUNIT_EXPECT_TRUE(test, rig->board->level[VB_POWER]);

	rig_sleep(5000);
	KUNIT_EXPECT_EQ(test, regulator_disable(supply), 0);
	regulator_put(supply);
	rig_expect_off(rig);
	rig_cycle(rig);
}

struct second_panel {
	struct work_struct work;
	struct rig *rig;
	unsigned int lit;
};

static void cycle_second_panel(struct work_struct *work)
{
	struct second_panel *second = container_of(work, struct second_panel, work);
	unsigned int i;

	for (i = 0; i < 3; i++) {
		second->lit += !rig_commit(second->rig, true) && rig_is_lit(second->rig);
		rig_commit(second->rig, false);
	}
}

static void two_panels_at_once(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);
	struct second_panel second;
	unsigned int i;

	rig_start(rig);
	INIT_WORK_ONSTACK(&second.work, cycle_second_panel);
	for (i = 0; i < NUM_PANELS; i++) {
		second.rig = rig_new_beside(rig, &panels[i]);
		second.lit = 0;
		rig_start(second.rig);
		schedule_work(&second.work);
		rig_cycle(rig);
		rig_cycle(rig);
		flush_work(&second.work);
		KUNIT_EXPECT_EQ(test, second.lit, 3);
		rig_expect_off(second.rig);
		rig_free(second.rig);
	}
	destroy_work_on_stack(&second.work);
}

static void the_crtc_starts_after_prepare(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);

	rig->board->quirks.late_crtc = true;
	start_and_cycle_twice(rig);
}

static struct kunit_case cases[] = {
	FOR_EACH(panels, brightness_goes_through_zero),
	FOR_EACH(panels, suspend_and_resume),
	FOR_EACH(panels, time_in_suspend_counts_as_off_time),
	FOR_EACH(panels, shutdown_while_lit),
	FOR_EACH(panels, the_off_time_holds_across_a_rebind),
	FOR_EACH(panels, the_off_time_holds_across_a_module_reload),
	FOR_EACH(panels, a_lit_panel_is_taken_over),
	FOR_EACH(panels, unbinding_a_lit_panel_puts_the_light_out_first),
	FOR_EACH(panels, a_backlight_left_on_over_a_dead_panel_is_put_out),
	FOR_EACH(panels, no_backlight),
	FOR_EACH(panels, optional_supplies_and_pins_absent),
	FOR_EACH(panels, always_on_supplies),
	FOR_EACH(panels, the_off_time_counts_from_when_a_shared_supply_goes),
	FOR_EACH(panels, two_panels_at_once),
	FOR_EACH(panels, the_crtc_starts_after_prepare),
	{ }
};

RIG_SUITE(events, cases);
