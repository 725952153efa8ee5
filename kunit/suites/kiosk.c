// SPDX-License-Identifier: GPL-2.0-only
/* The recipes of Documentation/kiosk.md: the bootloader's picture first. */

#include <linux/regulator/consumer.h>

#include <drm/drm_panel.h>

#include "rig.h"

RIG_TABLE(panels);

static const struct keeper {
	const char *name;
	int panel;
	bool no_backlight, blind_pwm;
} keepers[] = {
	{ "tianma", TIANMA },
	{ "auo", AUO },
	{ "tianma, no backlight", TIANMA, true },
	{ "tianma, a PWM that reads as off", TIANMA, false, true },
	{ "auo, a PWM that reads as off", AUO, false, true },
};

RIG_TABLE(keepers);

/* The rig has the shipped fragment. Its display has yet to bind. */
static struct rig *kept(struct kunit *test)
{
	const struct keeper *row = test->param_value;
	struct rig *rig = rig_new(test, &panels[row->panel], "kiosk");

	rig->as_shipped = true;
	if (row->no_backlight)
		rig_without_backlight(rig);
	if (row->blind_pwm)
		rig_add_compatible(rig, "pins", "brcm,bcm2835-pwm");
	vboard_pins(rig->board)->pwm_reads_off = row->blind_pwm;
	vboard_display(rig->board)->keeps_signal = true;
	rig_boot_lit(rig);
	rig_add(rig, RIG_PANEL, RIG_PANEL);
	RIG_EXPECT(rig, rig_is_lit(rig));

	return rig;
}

static void expect_power_was_kept(struct rig *rig)
{
	RIG_EXPECT(rig, rig_edges(rig, VB_POWER, false) == 0);
	RIG_EXPECT(rig, rig_edges(rig, VB_PIN0, false) == 0);
	RIG_EXPECT(rig, rig_is_lit(rig));
}

static void the_picture_stays_until_a_modeset_that_cuts_no_power(struct kunit *test)
{
	struct rig *rig = kept(test);

	rig->board->num_edges = 0;
	rig_add(rig, RIG_DISPLAY, RIG_DISPLAY);
	rig_mode(rig, 0);
	rig_sleep(60000);
	KUNIT_EXPECT_EQ(test, rig->board->num_edges, 0);

	rig_on(rig);
	expect_power_was_kept(rig);
	/* The lowest of the even levels */
	if (rig->devices[RIG_BACKLIGHT])
		rig_brightness(rig, 5);
	rig_off(rig);
	rig_cycle(rig);
}

/* As tidss does. The host has only just bound when this returns. */
static struct rig *kept_behind_a_host_that_stops_the_signal(struct kunit *test)
{
	struct rig *rig = kept(test);

	rig_add_compatible(rig, "display", "ti,am625-dss");
	vboard_display(rig->board)->keeps_signal = false;
	/* The judge measures a pause only if it knows since when the power has been on. */
	rig->board->since[VB_POWER] = 0;
	rig->excuses = rig->panel->takeover_excuses;
	rig_add(rig, RIG_DISPLAY, RIG_DISPLAY);

	return rig;
}

static void a_host_that_stops_the_signal_gets_a_pause(struct kunit *test)
{
	struct rig *rig = kept_behind_a_host_that_stops_the_signal(test);

	KUNIT_EXPECT_FALSE(test, rig->board->level[VB_LIGHT]);
	rig_sleep(20);
	rig_on(rig);
	expect_power_was_kept(rig);
	KUNIT_EXPECT_EQ(test, rig_verdict(rig, "pause*")->measurements, 1);
}

static struct rig *rig_that_binds;

static void hide_the_compatible(struct vboard *board)
{
	rig_delete(rig_that_binds, "display", "compatible");
}

/* tidss's transmitters are nodes inside its own, with no compatible. */
static void a_host_is_known_by_the_node_around_its_output(struct kunit *test)
{
	struct rig *rig = kept(test);

	rig_set_string(rig, "", "compatible", "ti,am625-dss");
	rig_that_binds = rig;
	vboard_display(rig->board)->found_panel = hide_the_compatible;
	vboard_display(rig->board)->keeps_signal = false;
	rig->excuses = rig->panel->takeover_excuses;
	rig_add(rig, RIG_DISPLAY, RIG_DISPLAY);
	KUNIT_EXPECT_FALSE(test, rig->board->level[VB_LIGHT]);
}

static void if_no_modeset_ends_that_pause_the_panel_goes_off(struct kunit *test)
{
	struct rig *rig = kept_behind_a_host_that_stops_the_signal(test);

	rig_sleep(500);
	rig_expect_off(rig);
	rig_cycle(rig);
}

static void a_suspend_in_that_pause_turns_it_off(struct kunit *test)
{
	struct rig *rig = kept_behind_a_host_that_stops_the_signal(test);

	rig_suspend(rig, 5);
	rig_expect_off(rig);
}

static const struct ending {
	const char *name;
	int panel;
	enum { SUSPEND, REBOOT, UNBIND } how;
} endings[] = {
	{ "tianma, suspend", TIANMA, SUSPEND }, { "auo, suspend", AUO, SUSPEND },
	{ "tianma, reboot", TIANMA, REBOOT }, { "auo, reboot", AUO, REBOOT },
	{ "tianma, unbind", TIANMA, UNBIND }, { "auo, unbind", AUO, UNBIND },
};

RIG_TABLE(endings);

static void before_any_modeset_it_still_goes_off_in_order(struct kunit *test)
{
	const struct ending *row = test->param_value;
	struct rig *rig = rig_new(test, &panels[row->panel], NULL);

	rig_keep_boot_picture(rig);
	rig_start(rig);
	rig->excuses = POWER_OFF_UNDER_SIGNAL;
	if (row->how == SUSPEND)
		rig_suspend(rig, 2);
	else if (row->how == REBOOT)
		rig_shutdown(rig, false);
	else
		rig_unbind(rig);
	rig_lose_boot_signal(rig);
	rig_expect_off(rig);
	rig_expect_rules(rig);

	rig->excuses = "";
	if (row->how != SUSPEND)
		rig_rebind(rig);
	rig_cycle(rig);
}

static const struct doubt {
	const char *name;
	int panel;
	const char *set, *unset;	/* a property of the panel */
	bool dark, no_pauses;
} doubts[] = {
	{ "found dark", TIANMA, .dark = true },
	{ "a pin is low that should be high", TIANMA, .set = "flip-vertical" },
	{ "a pin is high that should be low", AUO, .unset = "auo,local-dimming" },
	{ "keep_power=0", TIANMA, .no_pauses = true },
};

RIG_TABLE(doubts);

static void a_panel_that_is_not_as_stated_gets_the_whole_sequence(struct kunit *test)
{
	const struct doubt *row = test->param_value;
	struct rig *rig = rig_new(test, &panels[row->panel], "kiosk");

	if (row->set)
		rig_set_flag(rig, ".", row->set);
	if (row->unset)
		rig_delete(rig, ".", row->unset);
	if (row->no_pauses)
		rig_parameter(rig, "keep_power", "0");
	vboard_preset(rig->board, VB_PIN0, true);
	(row->dark ? rig_boot_powered : rig_boot_lit)(rig);
	rig->excuses = rig->panel->takeover_excuses;
	rig_start(rig);
	rig_on(rig);
	KUNIT_EXPECT_EQ(test, rig_edges(rig, VB_POWER, false), 1);
}

#define BL_POWER(value) "echo " #value " >$(echo /sys/class/backlight/*/bl_power)"

static void bl_power_is_a_screen_saver_that_waits_for_nothing(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);

	rig_start(rig);
	rig_on(rig);
	rig_shell(rig, BL_POWER(4));
	KUNIT_EXPECT_FALSE(test, rig->board->level[VB_LIGHT]);
	rig_shell(rig, BL_POWER(0));
	KUNIT_EXPECT_TRUE(test, rig_is_lit(rig));
	KUNIT_EXPECT_EQ(test, rig_edges(rig, VB_VIDEO, false), 0);

	/* It cannot light a panel that is off. */
	rig_off(rig);
	rig_shell(rig, BL_POWER(0));
	rig_expect_off(rig);
}

/* The calls of a hibernation. The kernel that loads the image has had the panel on. */
static void after_hibernation_the_off_time_starts_again(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);
	struct device *dev;

	rig_start(rig);
	rig_on(rig);
	dev = rig_panel_device(rig);
	KUNIT_EXPECT_EQ(test, dev->driver->pm->freeze(dev), 0);
	rig_expect_off(rig);
	rig_sleep(10000);
	rig->board->since[VB_POWER] = ktime_get_boottime();
	KUNIT_EXPECT_EQ(test, dev->driver->pm->restore(dev), 0);
	KUNIT_EXPECT_TRUE(test, rig_is_lit(rig));
}

#ifdef HAVE_PANEL_FOLLOWER
struct touch {
	struct drm_panel_follower follower;
	struct regulator *supply;
};

static int touch_on(struct drm_panel_follower *follower)
{
	return regulator_enable(container_of(follower, struct touch, follower)->supply);
}

static int touch_off(struct drm_panel_follower *follower)
{
	return regulator_disable(container_of(follower, struct touch, follower)->supply);
}

/* As i2c-hid does, if its node has a panel property. Any other device's node will do here. */
static void a_touch_controller_that_follows_the_panel_may_share_its_supply(struct kunit *test)
{
	static const struct drm_panel_follower_funcs funcs = {
		.panel_prepared = touch_on, .panel_unpreparing = touch_off,
	};
	struct touch touch = { .follower.funcs = &funcs };
	struct rig *rig = rig_for_panel(test);

	rig_set_u32(rig, "pins", "panel", rig->panel_np->phandle);
	rig_start(rig);
	touch.supply = regulator_get(NULL, rig->panel->supply_name);
	KUNIT_ASSERT_EQ(test, drm_panel_add_follower(&rig->devices[RIG_PINS]->dev, &touch.follower),
			0);
	rig_on(rig);
	rig_change_mode(rig);
	rig_off(rig);
	rig_cycle(rig);
	drm_panel_remove_follower(&touch.follower);
	regulator_put(touch.supply);
}
#endif

static struct kunit_case cases[] = {
	FOR_EACH(keepers, the_picture_stays_until_a_modeset_that_cuts_no_power),
	FOR_EACH(keepers, a_host_that_stops_the_signal_gets_a_pause),
	FOR_EACH(keepers, a_host_is_known_by_the_node_around_its_output),
	FOR_EACH(keepers, if_no_modeset_ends_that_pause_the_panel_goes_off),
	FOR_EACH(keepers, a_suspend_in_that_pause_turns_it_off),
	FOR_EACH(endings, before_any_modeset_it_still_goes_off_in_order),
	FOR_EACH(doubts, a_panel_that_is_not_as_stated_gets_the_whole_sequence),
	FOR_EACH(panels, bl_power_is_a_screen_saver_that_waits_for_nothing),
	FOR_EACH(panels, after_hibernation_the_off_time_starts_again),
#ifdef HAVE_PANEL_FOLLOWER
	FOR_EACH(panels, a_touch_controller_that_follows_the_panel_may_share_its_supply),
#endif
	{ }
};

RIG_SUITE(kiosk, cases);

/* This has a boot of its own, as it must come within the off time of the kernel's start. */
static void a_kept_panel_owes_no_off_time(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[TIANMA], NULL);

	rig_keep_boot_picture(rig);
	rig_start(rig);
	rig_on(rig);
	KUNIT_EXPECT_LT(test, ktime_to_ms(rig->board->since[VB_LIGHT]), rig->panel->off_ms);
}

static struct kunit_case early_cases[] = {
	KUNIT_CASE(a_kept_panel_owes_no_off_time),
	{ }
};

RIG_SUITE(early, early_cases);
