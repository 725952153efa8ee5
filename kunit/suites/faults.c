// SPDX-License-Identifier: GPL-2.0-only
/* Each allocation, regulator call and DSI transfer fails in turn. */

#include <linux/regulator/driver.h>
#include <linux/sched.h>

#include <drm/drm_panel.h>

#include "rig.h"

RIG_TABLE(panels);

#define DEFERRALS 3

static void at_call(struct rig *rig, unsigned int n)
{
	snprintf(rig->context, sizeof(rig->context), "%s, failing call %u", rig->panel->name, n);
}

/* The next enable lights the panel, within every rule and with nothing to say. */
static void expect_recovery(struct rig *rig)
{
	rig_expect_off(rig);
	rig_expect_rules(rig);
	rig_expect_quiet(rig);
	rig->excuses = "";
	rig_cycle(rig);
	rig_expect_rules(rig);
	rig_expect_quiet(rig);
}

/* Whether the armed allocation was reached */
static bool disarm_allocation(void)
{
	return !xchg(&current->fail_nth, 0);
}

static void each_allocation_of_the_probe(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);
	unsigned int n, failures = 0;
	bool hit = true;
	int ret;

	rig_add(rig, RIG_PINS, RIG_DSI);
	for (n = 1; hit; n++) {
		at_call(rig, n);
		rig_unbind(rig);
		current->fail_nth = n;
		ret = rig_bind(rig);
		hit = disarm_allocation();

		/* The driver core reports -ENOMEM; the driver may add where. */
		RIG_EXPECT(rig, rig_complaints(rig) <= 1);
		rig_forget_log(rig);
		rig_expect_off(rig);
		if (!ret)
			continue;

		failures++;
		RIG_ASSERT(rig, rig_bind(rig) == 0);
		rig_add(rig, RIG_DISPLAY, RIG_DISPLAY);
		expect_recovery(rig);
	}
	KUNIT_EXPECT_GE(test, failures, 5);
}

static void each_allocation_of_a_modeset(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);
	bool hit = true;
	unsigned int n;
	int ret;

	rig_start(rig);
	for (n = 1; hit; n++) {
		at_call(rig, n);
		current->fail_nth = n;
		ret = rig_commit(rig, true);
		hit = disarm_allocation();
		RIG_EXPECT(rig, rig_is_lit(rig) == !ret);
		if (!ret && rig->panel != &panels[DEM])
			RIG_EXPECT(rig, rig->board->link.bus_format);
		rig_off(rig);
		expect_recovery(rig);
	}
	KUNIT_EXPECT_GE(test, n, 5);
}

static const struct sweep {
	const char *name;
	int panel;
	bool lasting;
} sweeps[] = {
	{ "dem, once", DEM },
	{ "dem, lasting", DEM, true },
	{ "tianma, once", TIANMA },
	{ "tianma, lasting", TIANMA, true },
	{ "auo, once", AUO },
	{ "auo, lasting", AUO, true },
};

RIG_TABLE(sweeps);

/* Returns how many calls an on and off cycle makes. */
static unsigned int sweep(struct rig *rig, struct vboard_fault *fault, bool lasting,
			  const char *dead_excuses, const char *excuses, const char *message)
{
	struct vboard *board = rig->board;
	unsigned int n, hits_on;
	bool lit;

	rig_start(rig);
	for (n = 1; ; n++) {
		at_call(rig, n);
		*fault = (struct vboard_fault){ .nth = n, .lasting = lasting };
		RIG_ASSERT(rig, rig_commit(rig, true) == 0);
		hits_on = fault->hits;
		lit = rig_is_lit(rig);
		RIG_EXPECT(rig, lit || hits_on);
		RIG_EXPECT(rig, lit || !(board->level[VB_LIGHT] || board->level[VB_PWM]));
		RIG_ASSERT(rig, rig_commit(rig, false) == 0);
		if (!fault->hits)
			break;

		/* A supply that rises in the background gets a second try without a word. */
		if (lit && hits_on)
			RIG_EXPECT(rig, !lasting && !rig_complaints(rig));
		/* Sleep-in is tried in disable, and again in unprepare. */
		else if (lit && lasting && fault == &vboard_dsi(board)->fault)
			rig_expect_complaints(rig, 2, message);
		else
			rig_expect_complaint(rig, message);

		*fault = (struct vboard_fault){ };
		rig->excuses = lit ? excuses : dead_excuses;
		/* A supply that would not go off does so at the end of the next cycle. */
		if (lasting && lit) {
			rig->excuses = rig->panel == &panels[DEM] ? excuses :
								    rig->panel->shared_excuses;
			rig_cycle(rig);
		}
		expect_recovery(rig);
	}
	*fault = (struct vboard_fault){ };

	return n - 1;
}

static void each_regulator_call(struct kunit *test)
{
	const struct sweep *row = test->param_value;
	struct rig *rig = rig_new(test, &panels[row->panel], NULL);

	rig_fallible_supplies(rig);
	KUNIT_EXPECT_GE(test, sweep(rig, &vboard_regulators(rig->board)->fault, row->lasting,
				    UNPOWERED_SIGNAL, "", "-supply: -5"), 6);
}

/* When a parent fails to go off, the child has been released all the same. */
static void a_parent_supply_that_will_not_go_off(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);

	rig_set_u32(rig, rig->panel->supplies[0], "vin-supply",
		    rig_node(rig, "regulator-source")->phandle);
	rig_start(rig);
	rig_on(rig);
	vboard_regulators(rig->board)->fault.nth = 1;
	KUNIT_EXPECT_EQ(test, rig_commit(rig, false), 0);
	rig_expect_complaint(rig, "failed to disable");
	KUNIT_EXPECT_FALSE(test, rig->board->level[VB_POWER]);
	rig_on(rig);
	KUNIT_EXPECT_EQ(test, rig_commit(rig, false), 0);
	KUNIT_EXPECT_FALSE(test, rig->board->level[VB_POWER]);
	rig_expect_quiet(rig);

	/* The regulator core has lost count of the parent, and would warn on its removal. */
	KUNIT_EXPECT_EQ(test, regulator_disable(rig_regulator(rig, RIG_SUPPLY)->supply), 0);
	rig_expect_off(rig);
}

/* A regulator with no switch reads as on even when it has been released. */
static void the_parent_of_a_supply_with_no_switch_will_not_go_off(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);
	struct regulator_dev *rdev;

	rig_delete(rig, rig->panel->supplies[0], "gpio");
	rig_set_u32(rig, rig->panel->supplies[0], "vin-supply",
		    rig_node(rig, "regulator-source")->phandle);
	rig_start(rig);
	rdev = rig_regulator(rig, RIG_SUPPLY);
	rig_on(rig);
	vboard_regulators(rig->board)->fault.nth = 1;
	KUNIT_EXPECT_EQ(test, rig_commit(rig, false), 0);
	rig_expect_complaint(rig, "failed to disable");
	KUNIT_EXPECT_EQ(test, regulator_disable(rdev->supply), 0);

	rig_on(rig);
	KUNIT_EXPECT_TRUE(test, rig->board->level[VB_SOURCE]);
	rig_off(rig);
}

static void a_supply_that_would_not_go_off_is_tried_again_at_unbind(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);
	struct vboard_fault *fault = &vboard_regulators(rig->board)->fault;

	rig_set_string(rig, rig->panel->supplies[0], "compatible", "vboard,regulator");
	rig_start(rig);
	rig_on(rig);
	*fault = (struct vboard_fault){ .nth = 1, .lasting = true };
	KUNIT_EXPECT_EQ(test, rig_commit(rig, false), 0);
	rig_expect_complaint(rig, "failed to disable");
	KUNIT_EXPECT_TRUE(test, rig->board->level[VB_POWER]);

	*fault = (struct vboard_fault){ };
	rig_unbind(rig);
	rig_expect_off(rig);
}

/* With no way to send sleep-in, the driver resets the panel and lets it blank. */
static void each_dsi_transfer(struct kunit *test)
{
	const struct sweep *row = test->param_value;
	struct rig *rig = rig_new(test, &panels[DEM], NULL);

	KUNIT_EXPECT_EQ(test, sweep(rig, &vboard_dsi(rig->board)->fault, row->lasting,
				    "sleep*", "sleep*", "failed: -5"), 25 + 4);
}

static const struct sweep dsi_sweeps[] = { { "once", DEM }, { "lasting", DEM, true } };

RIG_TABLE(dsi_sweeps);

static void expect_deferrals(struct rig *rig)
{
	unsigned int i;

	/* Only this way in puts the device on the list that owns its reason for deferring. */
	RIG_EXPECT(rig, device_attach(rig_panel_device(rig)) <= 0);
	for (i = 1; i < DEFERRALS; i++) {
		RIG_EXPECT(rig, rig_bind(rig) == -EAGAIN);
		rig_expect_off(rig);
	}
	rig_expect_quiet(rig);
}

static void expect_light_after_deferrals(struct rig *rig)
{
	RIG_ASSERT(rig, rig_panel_device(rig)->driver || !rig_bind(rig));
	rig_add(rig, RIG_DISPLAY, RIG_DISPLAY);
	expect_recovery(rig);
	rig_unbind(rig);
}

static void each_resource_defers_several_times(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);
	unsigned int i;

	rig_add(rig, RIG_PINS, RIG_DSI);
	rig_unbind(rig);

	for (i = RIG_SUPPLY; i <= RIG_BACKLIGHT; i++) {
		rig_remove(rig, i, i);
		expect_deferrals(rig);
		rig_add(rig, i, i);
		expect_light_after_deferrals(rig);
	}

	for (i = VB_RESET; i <= VB_PIN2; i++) {
		if (!rig->board->model->signals[i])
			continue;
		vboard_pins(rig->board)->defer[i] = DEFERRALS;
		expect_deferrals(rig);
		expect_light_after_deferrals(rig);
	}

	if (rig->panel == &panels[DEM]) {
		vboard_dsi(rig->board)->defer_attach = DEFERRALS;
		expect_deferrals(rig);
		expect_light_after_deferrals(rig);
	}
}

/* LD_EN is due 20 ms after prepare, by when its GPIO and the driver's memory are gone. */
static void no_work_outlives_the_driver(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[AUO], NULL);
	struct regulator *supply;
	struct drm_panel *panel;
	unsigned int edges;

	/* With an LED supply to let go of, the unbinding would outlast the wait by itself. */
	rig_without_backlight(rig);
	rig_add(rig, RIG_PINS, RIG_PANEL);
	panel = of_drm_find_panel(rig->panel_np);
	drm_panel_prepare(panel);
	compat_put_found_panel(panel);

	/* Someone else keeps the supply on, so the driver has no off time to wait out. */
	supply = regulator_get(NULL, rig->panel->supply_name);
	KUNIT_EXPECT_EQ(test, regulator_enable(supply), 0);
	rig_unbind(rig);
	edges = rig->board->num_edges;
	rig_sleep(100);
	KUNIT_EXPECT_EQ(test, rig->board->num_edges, edges);
	KUNIT_EXPECT_EQ(test, regulator_disable(supply), 0);
	regulator_put(supply);
}

/* Later kernels drop the second call themselves. */
static void a_second_prepare_holds_no_supply(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);
	struct drm_panel *panel;

	rig_start(rig);
	rig_on(rig);
	panel = of_drm_find_panel(rig->panel_np);
	panel->funcs->prepare(panel);
	panel->funcs->enable(panel);
	compat_put_found_panel(panel);
	rig_off(rig);
}

static void a_late_ld_en_is_logged(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[AUO], NULL);

	rig_start(rig);
	vboard_pins(rig->board)->late_pin0_ms = 400;
	rig_on(rig);
	KUNIT_EXPECT_EQ(test, rig_verdict(rig, "t8*")->breaches, 1);
	rig_expect_complaint(rig, "rule t8: power_to_late_pin took 4");
	rig->excuses = "t8*>";
}

static struct kunit_case cases[] = {
	FOR_EACH(panels, each_resource_defers_several_times),
	FOR_EACH(sweeps, each_regulator_call),
	FOR_EACH(panels, a_parent_supply_that_will_not_go_off),
	FOR_EACH(panels, the_parent_of_a_supply_with_no_switch_will_not_go_off),
	FOR_EACH(panels, a_supply_that_would_not_go_off_is_tried_again_at_unbind),
	KUNIT_CASE(no_work_outlives_the_driver),
	FOR_EACH(panels, a_second_prepare_holds_no_supply),
	KUNIT_CASE(a_late_ld_en_is_logged),
	FOR_EACH(dsi_sweeps, each_dsi_transfer),
	FOR_EACH(panels, each_allocation_of_a_modeset),
	FOR_EACH(panels, each_allocation_of_the_probe),
	{ }
};

RIG_SUITE(faults, cases);
