// SPDX-License-Identifier: GPL-2.0-only
/* From boot to reboot: the bootloader's picture, unloading, suspend order and shutdown. */

#include <linux/regulator/consumer.h>

#include <drm/drm_drv.h>
#include <drm/drm_mipi_dsi.h>
#include <drm/drm_panel.h>

#include "rig.h"

RIG_TABLE(panels);

static void the_splash_stays_until_a_display_driver_binds(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);
	struct regulator *supply;

	rig_boot_lit(rig);
	rig_add(rig, RIG_PANEL, RIG_DSI);
	rig_sleep(5000);

	/* If the panel did not hold its supply, this would cut it. */
	supply = regulator_get(NULL, rig->panel->supply_name);
	KUNIT_EXPECT_EQ(test, regulator_enable(supply), 0);
	KUNIT_EXPECT_EQ(test, regulator_disable(supply), 0);
	regulator_put(supply);
	KUNIT_EXPECT_EQ(test, rig->board->num_edges, 0);

	rig->excuses = rig->panel->takeover_excuses;
	rig_add(rig, RIG_DISPLAY, RIG_DISPLAY);
}

static void a_probe_that_defers_leaves_the_splash(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[DEM], NULL);

	rig_boot_lit(rig);
	vboard_dsi(rig->board)->defer_attach = 1;
	rig_add(rig, RIG_DSI, RIG_DSI);
	rig_sleep(1000);
	KUNIT_EXPECT_NOT_NULL(test, rig_panel_device(rig)->driver);
	KUNIT_EXPECT_EQ(test, rig->board->num_edges, 0);

	rig->excuses = rig->panel->takeover_excuses;
	rig_add(rig, RIG_DISPLAY, RIG_DISPLAY);
}

#define TAKEOVERS(name, panel, variant)					\
	{ name ", modeset at once", panel, variant, 0 },		\
	{ name ", modeset during the off time", panel, variant, 300 },	\
	{ name ", modeset much later", panel, variant, 5000 }

static const struct takeover {
	const char *name;
	int panel;
	const char *variant;
	unsigned int wait_ms;
	bool no_backlight, pwm_reads_off;
} takeovers[] = {
	TAKEOVERS("tianma", TIANMA, NULL),
	TAKEOVERS("tianma, SN65DSI83", TIANMA, "sn65"),
	TAKEOVERS("auo", AUO, NULL),
	TAKEOVERS("dem", DEM, NULL),
	{ "tianma, no backlight", TIANMA, NULL, 300, true },
	{ "dem, no backlight", DEM, NULL, 300, true },
	{ "tianma, a PWM that reads as off", TIANMA, NULL, 300, false, true },
	{ "auo, a PWM that reads as off", AUO, NULL, 300, false, true },
	{ "dem, a PWM that reads as off", DEM, NULL, 300, false, true },
};

RIG_TABLE(takeovers);

static void after_the_takeover_it_is_dark_at_once_and_starts_afresh(struct kunit *test)
{
	const struct takeover *row = test->param_value;
	struct rig *rig = rig_new(test, &panels[row->panel], row->variant);
	struct vboard *board = rig->board;
	ktime_t bound;

	if (row->no_backlight)
		rig_without_backlight(rig);
	vboard_pins(board)->pwm_reads_off = row->pwm_reads_off;
	vboard_pins(board)->slow = true;
	rig_boot_lit(rig);
	rig->excuses = rig->panel->takeover_excuses;
	rig_add(rig, RIG_PANEL, RIG_DSI);
	rig_sleep(100);
	rig_add(rig, RIG_CODEC, RIG_DISPLAY);
	bound = ktime_get_boottime();

	if (row->wait_ms) {
		rig_sleep(row->wait_ms);
		if (row->panel != DEM || !row->no_backlight)
			KUNIT_EXPECT_LT(test, board->since[VB_LIGHT] - bound, 5 * NSEC_PER_MSEC);
		vboard_preset(board, VB_LIGHT, board->level[VB_LIGHT] && row->panel != DEM);
		rig_expect_off(rig);
		rig_expect_rules(rig);
		rig->excuses = "";
	}
	rig_on(rig);
	KUNIT_EXPECT_EQ(test, rig_edges(rig, VB_POWER, false), 1);
	KUNIT_EXPECT_EQ(test, rig_edges(rig, VB_POWER, true), 1);
}

static void supplies_left_on_go_off_with_no_display_driver(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);

	rig_sleep(rig->panel->off_ms);
	rig_boot_powered(rig);
	rig_add(rig, RIG_PANEL, RIG_DSI);
	rig_sleep(450);
	rig_expect_off(rig);

	rig_add(rig, RIG_DISPLAY, RIG_DISPLAY);
	rig_cycle(rig);
}

static void supplies_left_on_go_off_before_a_modeset_that_comes_at_once(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);

	rig_boot_powered(rig);
	rig_add(rig, RIG_PANEL, RIG_DISPLAY);
	rig_on(rig);
	rig_sleep(1000);
	KUNIT_EXPECT_TRUE(test, rig_is_lit(rig));
	KUNIT_EXPECT_EQ(test, rig_edges(rig, VB_POWER, false), 1);
}

/* Regulators with no switch read as on, whatever feeds them. */
static void supplies_that_only_look_on_are_not_switched_on(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);

	rig_supplies_without_switches(rig);
	rig_start(rig);
	rig_sleep(1000);
	KUNIT_EXPECT_EQ(test, rig->board->num_edges, 0);
}

/* No display driver ever took over, so the panel's has to cut the power under the signal. */
static void unloading_under_a_splash_puts_the_light_out_first(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);

	rig_boot_lit(rig);
	rig_add(rig, RIG_PANEL, RIG_DSI);
	rig->excuses = rig->panel == &panels[DEM] ? "sleep*" : POWER_OFF_UNDER_SIGNAL;
	rig_shell(rig, "panel-modules unload; panel-modules load");
	rig_lose_boot_signal(rig);
	rig_expect_off(rig);
	rig_expect_rules(rig);

	rig->excuses = "";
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

static void unloading_and_unbinding_are_refused_while_a_display_is_bound(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);
	struct device *dev;
	char rmmod[64], unbind[160];

	rig_start(rig);
	dev = rig_panel_device(rig);
	snprintf(rmmod, sizeof(rmmod), "rmmod %s", rig->panel->driver);
	snprintf(unbind, sizeof(unbind), "echo %s >/sys/bus/%s/drivers/%s/unbind", dev_name(dev),
		 dev->bus->name, rig->panel->driver);

	/* Nothing has read the modes yet. */
	KUNIT_ASSERT_NE(test, rig_run(rmmod), 0);
	rig_on(rig);
	KUNIT_ASSERT_NE(test, rig_run(rmmod), 0);
	KUNIT_ASSERT_NE(test, rig_run(unbind), 0);
	KUNIT_EXPECT_TRUE(test, rig_is_lit(rig));
	rig_reload(rig);
}

/* fw_devlink does this to a panel when one of its suppliers goes. */
static void a_forced_unbind_takes_the_display_down_first(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);

	rig_start(rig);
	rig_on(rig);
	device_release_driver(rig_panel_device(rig));
	KUNIT_EXPECT_NULL(test, rig_connector(rig));
	rig_expect_off(rig);
}

static void the_display_returns_with_the_panel(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);

	rig_start(rig);
	rig_on(rig);
	device_release_driver(rig_panel_device(rig));
	KUNIT_ASSERT_EQ(test, rig_bind(rig), 0);
	wait_for_device_probe();
	KUNIT_ASSERT_NOT_NULL(test, rig_connector(rig));
	rig_cycle(rig);
}

/* The controller's logic runs from VCI. A VDD that is fixed says nothing about its pins. */
static void a_dem_with_only_vdd_on_gets_no_pin_driven(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[DEM], NULL);

	rig_set_flag(rig, "regulator-panel-vdd", "regulator-boot-on");
	rig_set_flag(rig, "regulator-panel-vdd", "regulator-always-on");
	vboard_preset(rig->board, VB_POWER, true);
	/* This pin floats high until it is driven. */
	vboard_preset(rig->board, VB_RESET, true);
	rig_add(rig, RIG_PINS, RIG_DSI);
	KUNIT_EXPECT_FALSE(test, rig->board->level[VB_RESET]);
}

static const struct host {
	const char *name;
	int panel;
	bool like_pi5;	/* the panel's parent, which at shutdown only stops its video */
} hosts[] = {
	{ "tianma", TIANMA }, { "tianma, as on a Pi 5", TIANMA, true },
	{ "auo", AUO }, { "auo, as on a Pi 5", AUO, true },
	{ "dem", DEM }, { "dem, as on a Pi 5", DEM, true },
};

RIG_TABLE(hosts);

static struct rig *lit_behind_host(struct kunit *test)
{
	const struct host *row = test->param_value;
	struct rig *rig = rig_new(test, &panels[row->panel], NULL);

	vboard_display(rig->board)->no_shutdown = row->like_pi5;
	rig_start_display_first(rig);
	rig_on(rig);

	return rig;
}

static void the_display_suspends_before_the_gpio_expander(struct kunit *test)
{
	struct rig *rig = lit_behind_host(test);
	struct vboard *board = rig->board;
	ktime_t before = ktime_get_boottime();
	unsigned int i = board->num_edges;

	rig_suspend(rig, 10);
	KUNIT_EXPECT_TRUE(test, rig_is_lit(rig));
	while (i < board->num_edges && board->edges[i].signal != VB_POWER)
		i++;
	KUNIT_ASSERT_LT(test, i, board->num_edges);
	KUNIT_EXPECT_LT(test, ktime_ms_delta(board->edges[i].time, before), 1000);
}

static void a_display_driver_with_no_suspend_is_suspended_for_it(struct kunit *test)
{
	struct rig *rig = lit_behind_host(test);
	struct device_driver *driver = rig->devices[RIG_DISPLAY]->dev.driver;
	const struct dev_pm_ops *pm = xchg(&driver->pm, NULL);

	rig_suspend(rig, 10);
	driver->pm = pm;
	KUNIT_EXPECT_EQ(test, rig_edges(rig, VB_POWER, false), 1);
	KUNIT_EXPECT_TRUE(test, rig_is_lit(rig));
}

static void a_suspend_with_no_display_leaves_the_panel_off(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);

	rig_add(rig, RIG_PINS, RIG_DSI);
	rig_suspend(rig, 2);
	KUNIT_EXPECT_EQ(test, rig->board->num_edges, 0);
}

static void shutdown_runs_the_whole_sequence_once(struct kunit *test)
{
	struct rig *rig = lit_behind_host(test);

	rig_shutdown(rig, true);
	rig_expect_off(rig);
	KUNIT_EXPECT_EQ(test, rig_edges(rig, VB_POWER, false), 1);
	if (rig->panel == &panels[DEM])
		KUNIT_EXPECT_STREQ(test, strstr(vboard_jd9168s(rig->board)->writes, ",29,"),
				   ",29,28,10,");

	/* A client that is still running can neither power it again nor restart the signal. */
	KUNIT_EXPECT_EQ(test, rig_commit(rig, true), -EINVAL);
	rig_expect_off(rig);
}

static void a_host_that_prepares_after_the_shutdown_is_refused(struct kunit *test)
{
	struct rig *rig = lit_behind_host(test);
	struct drm_panel *panel = of_drm_find_panel(rig->panel_np);

	rig_shutdown(rig, true);
	KUNIT_EXPECT_EQ(test, panel->funcs->prepare(panel), -ESHUTDOWN);
	KUNIT_EXPECT_NE(test, panel->funcs->enable(panel), 0);
	compat_put_found_panel(panel);
	rig_expect_off(rig);
}

static void a_client_may_keep_a_device_whose_driver_has_gone(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);
	struct drm_device *kept[2];
	unsigned int i;

	if (!BRIDGES_ARE_COUNTED)
		kunit_skip(test, "DRM itself would use a freed bridge");

	for (i = 0; i < ARRAY_SIZE(kept); i++) {
		rig_start(rig);
		rig_on(rig);
		kept[i] = rig_connector(rig)->dev;
		drm_dev_get(kept[i]);
		rig_remove(rig, RIG_DISPLAY, RIG_DISPLAY);
		rig_expect_off(rig);
	}
	rig_unbind(rig);
	drm_dev_put(kept[0]);
	drm_dev_put(kept[1]);
}

/* As when the backlight's driver unbinds while a client has the card open */
static void a_client_may_read_the_modes_of_a_panel_that_has_gone(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);
	struct drm_connector *connector;

	if (!BRIDGES_ARE_COUNTED)
		kunit_skip(test, "DRM itself would use a freed bridge");

	rig_start(rig);
	rig_on(rig);
	connector = rig_connector(rig);
	drm_dev_get(connector->dev);
	device_release_driver(rig_panel_device(rig));

	mutex_lock(&connector->dev->mode_config.mutex);
	connector->funcs->fill_modes(connector, 4096, 4096);
	mutex_unlock(&connector->dev->mode_config.mutex);
	drm_dev_put(connector->dev);
	rig_expect_off(rig);
}

static void unload_tianma(struct vboard *board)
{
	vboard_display(board)->found_panel = NULL;
	rig_run("rmmod panel-tianma-p0650vgf1ma10");
}

static void a_driver_may_unload_while_the_display_binds(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[TIANMA], NULL);

	if (!BRIDGES_ARE_COUNTED)
		kunit_skip(test, "DRM itself would use a freed bridge");

	vboard_display(rig->board)->found_panel = unload_tianma;
	rig_start(rig);
	KUNIT_EXPECT_NULL(test, rig_panel_device(rig)->driver);
	rig_mode(rig, 0);
	KUNIT_EXPECT_EQ(test, rig->board->num_edges, 0);

	rig_remove(rig, RIG_DISPLAY, RIG_DISPLAY);
	rig_shell(rig, "insmod /modules/panel-tianma-p0650vgf1ma10.ko");
	rig_start(rig);
	rig_cycle(rig);
}

static struct module *driver_module(struct rig *rig)
{
	return rig_panel_device(rig)->driver->owner;
}

/* The test holds the module in the state that it has between rmmod's check and its exit. */
static void a_display_that_binds_as_the_unloading_begins_survives_it(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[TIANMA], NULL);
	struct drm_device *kept;

	if (!BRIDGES_ARE_COUNTED)
		kunit_skip(test, "DRM itself would use a freed bridge");

	rig_add(rig, RIG_PINS, RIG_PANEL);
	driver_module(rig)->state = MODULE_STATE_GOING;
	rig_add(rig, RIG_DISPLAY, RIG_DISPLAY);
	driver_module(rig)->state = MODULE_STATE_LIVE;
	rig_on(rig);
	kept = rig_connector(rig)->dev;
	drm_dev_get(kept);
	rig_shell(rig, "rmmod panel-tianma-p0650vgf1ma10");
	rig_expect_off(rig);

	rig_remove(rig, RIG_DISPLAY, RIG_DISPLAY);
	rig_shell(rig, "insmod /modules/panel-tianma-p0650vgf1ma10.ko");

	/* A client has kept the card open, and DRM calls panel-seq when it closes. */
	KUNIT_EXPECT_NE(test, rig_run("panel-modules unload"), 0);
	drm_dev_put(kept);
	rig_shell(rig, "rmmod panel-seq; panel-modules load");
	rig_start(rig);
	rig_cycle(rig);
}

/* A host need not be DRM's, and need not read the modes. This one sends no signal either. */
static void a_panel_that_no_known_display_has_lit_still_goes_off(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[TIANMA], NULL);
	struct drm_panel *panel;

	rig_add(rig, RIG_PINS, RIG_PANEL);
	rig->excuses = "TP2 TP3 TP9 TP10";
	panel = of_drm_find_panel(rig->panel_np);
	drm_panel_prepare(panel);
	drm_panel_enable(panel);
	compat_put_found_panel(panel);
	KUNIT_EXPECT_TRUE(test, rig->board->level[VB_LIGHT]);
	rig_shell(rig, "grep -q '^power.on.1' /sys/kernel/debug/panel-seq/tianma:panel");
	rig_shell(rig, "! grep '^mode' /sys/kernel/debug/panel-seq/tianma:panel");

	rig_unbind(rig);
	rig_expect_off(rig);
}

static void prepare_and_unprepare(struct mipi_dsi_device *device)
{
	struct drm_panel *panel = of_drm_find_panel(device->dev.of_node);

	drm_panel_prepare(panel);
	drm_panel_unprepare(panel);
	compat_put_found_panel(panel);
}

/* vc4 binds when the panel attaches, so the console's modeset can come inside the probe. */
static void supplies_left_on_go_off_before_a_modeset_inside_the_probe(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[DEM], NULL);

	rig_boot_powered(rig);
	vboard_dsi(rig->board)->on = true;
	vboard_dsi(rig->board)->attached = prepare_and_unprepare;
	rig_add(rig, RIG_PANEL, RIG_DSI);
	KUNIT_EXPECT_EQ(test, rig_edges(rig, VB_POWER, false), 2);
}

/* Time to light, for a Tianma whose regulator has only just probed */
static s64 ms_to_light_with_off_time_stated(struct rig *rig)
{
	ktime_t request;

	rig_set_u32(rig, ".", "off-at-boot-ms", 2000);
	rig_start(rig);
	request = ktime_get_boottime();
	rig_on(rig);

	return ktime_ms_delta(rig->board->since[VB_LIGHT], request);
}

static void a_stated_off_time_counts_only_once(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[TIANMA], NULL);

	rig_sleep(2000);
	KUNIT_EXPECT_LT(test, ms_to_light_with_off_time_stated(rig), 300);
	rig_off(rig);
	rig_on(rig);
	rig_rebind(rig);
	rig_on(rig);
}

static void a_stated_off_time_does_not_count_if_the_supply_is_on(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[TIANMA], NULL);

	rig_boot_powered(rig);
	KUNIT_EXPECT_GT(test, ms_to_light_with_off_time_stated(rig), 2000);
}

/* A tree that was written for release 1.1 has both. It lights, and the log says why late. */
static void a_stated_off_time_beside_the_regulators_own_is_named(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[TIANMA], NULL);

	rig->as_shipped = true;
	ms_to_light_with_off_time_stated(rig);
	rig_expect_complaint(rig, "off-at-boot-ms saves no time");
}

static struct kunit_case cases[] = {
	FOR_EACH(panels, the_splash_stays_until_a_display_driver_binds),
	KUNIT_CASE(a_probe_that_defers_leaves_the_splash),
	FOR_EACH(takeovers, after_the_takeover_it_is_dark_at_once_and_starts_afresh),
	FOR_EACH(panels, supplies_left_on_go_off_with_no_display_driver),
	FOR_EACH(panels, supplies_left_on_go_off_before_a_modeset_that_comes_at_once),
	KUNIT_CASE(supplies_left_on_go_off_before_a_modeset_inside_the_probe),
	FOR_EACH(panels, supplies_that_only_look_on_are_not_switched_on),
	FOR_EACH(panels, unloading_under_a_splash_puts_the_light_out_first),
	FOR_EACH(panels, a_backlight_left_on_over_a_dead_panel_is_put_out),
	FOR_EACH(hosts, the_display_suspends_before_the_gpio_expander),
	FOR_EACH(hosts, a_display_driver_with_no_suspend_is_suspended_for_it),
	FOR_EACH(panels, a_suspend_with_no_display_leaves_the_panel_off),
	FOR_EACH(hosts, shutdown_runs_the_whole_sequence_once),
	FOR_EACH(hosts, a_host_that_prepares_after_the_shutdown_is_refused),
	FOR_EACH(panels, unloading_and_unbinding_are_refused_while_a_display_is_bound),
	FOR_EACH(panels, a_forced_unbind_takes_the_display_down_first),
	FOR_EACH(panels, the_display_returns_with_the_panel),
	KUNIT_CASE(a_dem_with_only_vdd_on_gets_no_pin_driven),
	KUNIT_CASE(a_stated_off_time_counts_only_once),
	KUNIT_CASE(a_stated_off_time_does_not_count_if_the_supply_is_on),
	KUNIT_CASE(a_stated_off_time_beside_the_regulators_own_is_named),
	FOR_EACH(panels, a_client_may_keep_a_device_whose_driver_has_gone),
	FOR_EACH(panels, a_client_may_read_the_modes_of_a_panel_that_has_gone),
	KUNIT_CASE(a_driver_may_unload_while_the_display_binds),
	KUNIT_CASE(a_display_that_binds_as_the_unloading_begins_survives_it),
	KUNIT_CASE(a_panel_that_no_known_display_has_lit_still_goes_off),
	{ }
};

RIG_SUITE(boot, cases);
