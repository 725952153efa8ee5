// SPDX-License-Identifier: GPL-2.0-only
/* One boot of a board's own tree with an overlay, behind the SoC's own drivers, to poweroff. */

#include <linux/clk.h>
#include <linux/media-bus-format.h>
#include <linux/of_platform.h>

#include <drm/drm_bridge.h>
#include <drm/drm_gem_dma_helper.h>
#include <drm/drm_mipi_dsi.h>

#include "../board/socs/soc.h"
#include "rig.h"

static void read_supply(struct rig *rig, unsigned int supply, unsigned int signal)
{
	vboard_read_supply(rig->board, signal, rig_node(rig, rig->panel->supplies[supply]));
}

static struct rig *boot(struct kunit *test)
{
	static struct rig rig = { .excuses = "" };
	const struct panel *panel = panels;

	while (panel < panels + NUM_PANELS - 1 && strcmp(panel->name, vboard_options.panels))
		panel++;
	rig.test = test;
	rig.panel = panel;
	rig.np = of_root;
	rig.board = vboard_get(panel->name, NULL);
	snprintf(rig.context, sizeof(rig.context), "seed %u", vboard_options.seed);
	read_supply(&rig, 0, VB_POWER);
	read_supply(&rig, 1, panel->led_property ? VB_LED : VB_VCI);

	RIG_ASSERT(&rig, !vboard_boot_soc(rig.board));
	rig_shell(&rig, ". /load-modules");

	/* The regulators probe asynchronously, and only then can the deferred probes go on. */
	rig_sleep(200);
	wait_for_device_probe();

	return &rig;
}

static void free_object(struct drm_gem_object *object)
{
}

/* No model reads the pixels, so the frame needs no memory. */
static void find_display(struct rig *rig)
{
	static const struct drm_gem_object_funcs funcs = { .free = free_object };
	static struct drm_gem_dma_object frame = { .base.funcs = &funcs, .dma_addr = SZ_1M };
	struct vboard_display *display = vboard_display(rig->board);
	const struct drm_display_mode *mode;
	struct drm_connector *connector;
	struct drm_bridge *bridge;

	rig->panel_np = of_find_node_with_property(NULL, "backlight");
	while (rig->panel_np && !of_device_is_available(rig->panel_np))
		rig->panel_np = of_find_node_with_property(rig->panel_np, "backlight");
	bridge = of_drm_find_and_get_bridge(rig->panel_np);
	if (!bridge || !bridge->dev)
		rig_run("cat /sys/kernel/debug/devices_deferred >/dev/kmsg");
	RIG_ASSERT(rig, bridge && bridge->dev);

	list_for_each_entry(connector, &bridge->dev->mode_config.connector_list, head)
		if (drm_connector_has_possible_encoder(connector, bridge->encoder))
			display->connector = connector;
	display->crtc = drm_crtc_from_index(bridge->dev, __ffs(bridge->encoder->possible_crtcs));
	rig->devices[RIG_BACKLIGHT] = of_find_device_by_node(rig_node(rig, "backlight-panel"));
	rig->devices[RIG_PANEL] = of_find_device_by_node(rig->panel_np);
	strscpy(rig->log_name, dev_name(rig_panel_device(rig)));

	mode = rig_mode(rig, 0);
	RIG_ASSERT(rig, mode);
	drm_gem_private_object_init(bridge->dev, &frame.base, SZ_8M);
	rig_set_frame(rig, &frame.base, mode->hdisplay, mode->vdisplay);
}

/* In microseconds: from the first supply to light, and the part of it that the host took. */
static void report_time(struct rig *rig, const char *when)
{
	struct vboard *board = rig->board;
	unsigned int second = rig->panel->led_property ? VB_LED : VB_VCI;
	ktime_t first = min(ktime_sub_us(board->since[VB_POWER], board->rise_us[VB_POWER]),
			    ktime_sub_us(board->since[second], board->rise_us[second]));
	unsigned int ready = rig->panel == &panels[DEM] ? VB_DISPLAY : VB_POWER;

	kunit_info(rig->test, "time: %s %lld %lld\n", when,
		   ktime_us_delta(board->since[VB_LIGHT], first),
		   ktime_us_delta(board->since[VB_VIDEO], board->since[ready]));
}

static void expect_link(struct rig *rig)
{
	const struct vboard_link *link = &rig->board->link;
	const struct drm_crtc *crtc = vboard_display(rig->board)->crtc;
	const struct drm_display_mode *mode = &crtc->state->adjusted_mode;
	struct kunit *test = rig->test;

	/* The registers give the mode that the host says it uses. */
	KUNIT_EXPECT_LE(test, abs(link->mode.clock - mode->clock), 1);
	KUNIT_EXPECT_TRUE(test, drm_mode_match(&link->mode, mode, DRM_MODE_MATCH_TIMINGS));
	KUNIT_EXPECT_EQ(test, link->dual, rig->panel == &panels[AUO]);
	KUNIT_EXPECT_FALSE(test, link->even_first);

	if (rig->panel == &panels[DEM]) {
		KUNIT_EXPECT_EQ(test, link->lanes, 2);
		KUNIT_EXPECT_STREQ(test, &vboard_jd9168s(rig->board)->writes[0], rig_built_in_init);
		/* 91 68 03, and 0x9c */
		rig_shell(rig, "grep -q 'id.9529347' /sys/kernel/debug/panel-seq/*.0");
		rig_shell(rig, "grep -q 'power_mode.156' /sys/kernel/debug/panel-seq/*.0");
	} else {
		KUNIT_EXPECT_EQ(test, link->bus_format, link->dual ?
				MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA : MEDIA_BUS_FMT_RGB888_1X7X4_SPWG);
	}
}

/* What lcdif1 does when a monitor on the DSI port asks for XGA */
static void set_the_other_pixel_clock(struct rig *rig)
{
	struct device_node *np __free(device_node) =
		of_find_node_by_path("/soc@0/bus@32c00000/display-controller@32e80000");

	if (np && rig->panel != &panels[DEM])
		RIG_EXPECT(rig, !clk_set_rate(of_clk_get_by_name(np, "pix"), 65000000));
}

static void the_overlay_keeps_every_rule_from_boot_to_poweroff(struct kunit *test)
{
	struct rig *rig = boot(test);
	bool ours = !vboard_options.rival;
	char line[160];
	unsigned int i;
	ktime_t before;

	/* vc4 fails any KUnit test in whose task it touches a register. */
	current->kunit_test = NULL;
	find_display(rig);
	rig_on(rig);
	kunit_info(test, "bench: cold %lld\n", ktime_to_us(rig->board->since[VB_LIGHT]));
	expect_link(rig);
	set_the_other_pixel_clock(rig);
	KUNIT_ASSERT_EQ(test, rig_commit(rig, false), 0);
	rig_on(rig);
	kunit_info(test, "bench: wake %lld\n", rig_last_darkness_us(rig));

	/* A signal that comes back too late is followed by a restart. */
	rig_sleep_to_phase(vboard_options.seed);
	rig_change_mode(rig);
	rig_sleep(4000);
	kunit_info(test, "bench: change %lld\n", rig_last_darkness_us(rig));
	expect_link(rig);
	if (rig->panel == &panels[DEM] && rig_mode(rig, 1)) {
		rig->mode = 1;
		rig_on(rig);
		expect_link(rig);
		rig->mode = 0;
	}
	rig_brightness(rig, 1);
	rig_brightness(rig, 100);
	KUNIT_ASSERT_EQ(test, rig_commit(rig, false), 0);

	/* With the off time served */
	rig_sleep(4000);
	rig_expect_off(rig);
	rig_sleep_to_phase(vboard_options.seed);
	rig_on(rig);
	report_time(rig, "on");

	before = rig->board->since[VB_POWER];
	rig_suspend(rig, 5);
	KUNIT_EXPECT_TRUE(test, !ours || rig->board->since[VB_POWER] > before);
	KUNIT_EXPECT_TRUE(test, rig_is_lit(rig));
	if (rig->board->since[VB_POWER] > before)
		report_time(rig, "resume");

	snprintf(line, sizeof(line), "rmmod %s", rig->panel->driver);
	KUNIT_EXPECT_NE(test, rig_run(line), 0);
	KUNIT_EXPECT_TRUE(test, rig_is_lit(rig));

	rig_power_off();

	for (i = 0; i < rig->board->model->num_rules; i++) {
		vboard_format_verdict(rig->board, i, line, sizeof(line));
		kunit_info(test, "rule: %s\n", line);
	}
	if (ours) {
		rig_expect_off(rig);
		rig_expect_rules(rig);
		rig_expect_quiet(rig);
	}
}

/* The same boot, but the file /user says what happens, as a user would type it. */
static void a_users_commands_keep_every_rule(struct kunit *test)
{
	struct rig *rig = boot(test);

	current->kunit_test = NULL;
	find_display(rig);
	rig_shell(rig, ". /user >/said 2>&1");
	rig_power_off();
	rig_expect_off(rig);

	/* With C4's porches in the device tree, a frame is 16.3 ms. */
	rig->excuses = "frame*";
	rig_expect_rules(rig);
	rig_expect_quiet(rig);
}

static struct kunit_case user_cases[] = {
	KUNIT_CASE(a_users_commands_keep_every_rule),
	{ }
};

RIG_SUITE(user, user_cases);

static struct kunit_case cases[] = {
	KUNIT_CASE(the_overlay_keeps_every_rule_from_boot_to_poweroff),
	{ }
};

RIG_SUITE(socs, cases);
