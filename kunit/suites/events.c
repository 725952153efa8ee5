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
	KUNIT_EXPECT_EQ(test, rig_log_count(rig, "power-supply is always on"),
			!!rig->panel->led_property);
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

struct sharer {
	struct delayed_work work;
	struct regulator *supply;
};

static void sharer_lets_go(struct work_struct *work)
{
	regulator_disable(container_of(work, struct sharer, work.work)->supply);
}

static void a_shared_supply_that_goes_during_the_off_time_restarts_it(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[TIANMA], NULL);
	struct sharer sharer;

	rig_start(rig);
	rig_cycle(rig);
	rig_expect_rules(rig);

	/* The other user's own short off time is not the driver's doing. */
	sharer.supply = regulator_get(NULL, rig->panel->supply_name);
	KUNIT_EXPECT_EQ(test, regulator_enable(sharer.supply), 0);
	memset(rig->board->verdicts, 0, sizeof(rig->board->verdicts));
	rig->excuses = "TP9>";
	INIT_DELAYED_WORK_ONSTACK(&sharer.work, sharer_lets_go);
	schedule_delayed_work(&sharer.work, HZ);
	rig_on(rig);
	KUNIT_EXPECT_EQ(test, rig_verdict(rig, "TP8")->measurements, 1);
	flush_delayed_work(&sharer.work);
	destroy_delayed_work_on_stack(&sharer.work);
	regulator_put(sharer.supply);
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

	vboard_display(rig->board)->late_crtc = true;
	start_and_cycle_twice(rig);
}

static const struct slow_host {
	const char *name;
	int panel;
	u32 ms;
	const char *rule, *message;
} slow_hosts[] = {
	{ "tianma", TIANMA, 100, "TP2",
	  "rule TP2: power_to_signal took 105 ms, allowed: 100" },
	{ "auo", AUO, 50, "t2", "rule t2: power_to_signal took 51 ms, allowed: 50" },
};

RIG_TABLE(slow_hosts);

static void a_maximum_that_the_host_breaks_is_named_once(struct kunit *test)
{
	const struct slow_host *row = test->param_value;
	struct rig *rig = rig_new(test, &panels[row->panel], NULL);

	vboard_display(rig->board)->start_ms = row->ms - 10;
	start_and_cycle_twice(rig);
	rig_expect_rules(rig);
	rig_expect_quiet(rig);

	vboard_display(rig->board)->start_ms = row->ms;
	rig_cycle(rig);
	rig_cycle(rig);
	rig_expect_complaint(rig, row->message);
	KUNIT_EXPECT_EQ(test, rig_verdict(rig, row->rule)->breaches, 2);
	rig->excuses = row->rule;
}

static void a_device_tree_of_format_1_still_lights(struct kunit *test)
{
	start_and_cycle_twice(rig_new(test, test->param_value, "v1"));
}

static struct kunit_case cases[] = {
	FOR_EACH(panels, brightness_goes_through_zero),
	FOR_EACH(panels, suspend_and_resume),
	FOR_EACH(panels, time_in_suspend_counts_as_off_time),
	FOR_EACH(panels, the_off_time_holds_across_a_rebind),
	FOR_EACH(panels, the_off_time_holds_across_a_module_reload),
	FOR_EACH(panels, no_backlight),
	FOR_EACH(panels, optional_supplies_and_pins_absent),
	FOR_EACH(panels, always_on_supplies),
	FOR_EACH(panels, the_off_time_counts_from_when_a_shared_supply_goes),
	KUNIT_CASE(a_shared_supply_that_goes_during_the_off_time_restarts_it),
	FOR_EACH(panels, two_panels_at_once),
	FOR_EACH(panels, the_crtc_starts_after_prepare),
	FOR_EACH(slow_hosts, a_maximum_that_the_host_breaks_is_named_once),
	FOR_EACH(panels, a_device_tree_of_format_1_still_lights),
	{ }
};

RIG_SUITE(events, cases);
