// SPDX-License-Identifier: GPL-2.0-only
/* The DEM's kind of link, and the DSI hosts that need more than the usual calls. */

#include <drm/drm_mipi_dsi.h>

#include "rig.h"

#define PARAMETERS	"/sys/module/panel_seq/parameters/"
#define EVENTS		(MIPI_DSI_MODE_VIDEO | MIPI_DSI_MODE_LPM)
#define PULSES		(EVENTS | MIPI_DSI_MODE_VIDEO_SYNC_PULSE)
#define BURST		(EVENTS | MIPI_DSI_MODE_VIDEO_BURST)
#define STOPS		MIPI_DSI_CLOCK_NON_CONTINUOUS

static const struct link {
	const char *name;
	const char *tree_video;
	bool tree_clock_stops;
	const char *video, *clock_stops;	/* the parameters */
	unsigned long flags;
} links[] = {
	{ "parameter: pulses", NULL, false, "pulses", "0", PULSES },
	{ "parameter: events", NULL, false, "events", "0", EVENTS },
	{ "parameter: burst", NULL, false, "burst", "0", BURST },
	{ "parameters: events, clock stops", NULL, false, "events", "1", EVENTS | STOPS },
	{ "tree: pulses", "pulses", false, "auto", "auto", PULSES },
	{ "tree: events", "events", false, "auto", "auto", EVENTS },
	{ "tree: burst, clock stops", "burst", true, "auto", "auto", BURST | STOPS },
	{ "the parameters win", "burst", true, "pulses", "0", PULSES },
};

RIG_TABLE(links);

static void the_tree_and_the_parameters_choose_the_link(struct kunit *test)
{
	const struct link *row = test->param_value;
	struct rig *rig = rig_new(test, &panels[DEM], NULL);

	if (row->tree_video)
		rig_set_string(rig, ".", "dsi-video", row->tree_video);
	if (row->tree_clock_stops)
		rig_set_flag(rig, "./port/endpoint", "clock-noncontinuous");
	rig_parameter(rig, "dsi_video", row->video);
	rig_parameter(rig, "dsi_clock_stops", row->clock_stops);
	rig_shell(rig, "! echo wrong 2>&- >" PARAMETERS "dsi_video");
	rig_shell(rig, "! echo wrong 2>&- >" PARAMETERS "dsi_clock_stops");
	rig_shell(rig, "grep -qx 'auto\\|pulses\\|events\\|burst' " PARAMETERS "dsi_video");
	KUNIT_EXPECT_EQ(test, !rig_run("grep -qx Y " PARAMETERS "dsi_clock_stops"),
			row->clock_stops[0] == '1');
	rig_start(rig);
	rig_cycle(rig);
	KUNIT_EXPECT_EQ(test, vboard_dsi(rig->board)->flags, row->flags);
}

static void a_wrong_kind_of_video_is_refused(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[DEM], NULL);

	rig_set_string(rig, ".", "dsi-video", "sync");
	rig_add(rig, RIG_PINS, RIG_DISPLAY);
	rig_expect_complaint(rig, "dsi-video is sync, allowed: pulses, events, burst");
	KUNIT_EXPECT_NULL(test, rig_panel_device(rig)->driver);
	KUNIT_EXPECT_EQ(test, rig->board->num_edges, 0);
}

static const struct burster {
	const char *name;
	const char *compatible;
	u32 percent, fixed_rate;
} bursters[] = {
	{ "a host that does not raise its rate" },
	{ "STM32", "st,stm32-dsi", 20 },
	{ "Rockchip", "rockchip,rk3399-mipi-dsi", 25 },
	{ "samsung-dsim", NULL, 50, 378000000 },
};

RIG_TABLE(bursters);

static void the_typical_timing_asks_for_burst_and_is_still_checked(struct kunit *test)
{
	static const u32 typical[] = { 21000000, 640, 20, 10, 18, 480, 14, 4, 10 };
	const struct burster *row = test->param_value;
	struct rig *rig = rig_new(test, &panels[DEM], "timing");

	if (row->compatible)
		rig_add_compatible(rig, "dsi", row->compatible);
	if (row->fixed_rate)
		rig_set_u32(rig, "dsi", "samsung,burst-clock-frequency", row->fixed_rate);
	vboard_dsi(rig->board)->burst_percent = row->percent;
	rig_set_timing(rig, typical);
	rig_start(rig);
	rig_expect_complaint(rig, "252000000 bit/s a lane; the host must burst");
	KUNIT_EXPECT_EQ(test, vboard_dsi(rig->board)->flags, BURST);

	/* A frame of this timing is 16.64 ms. */
	rig->excuses = row->percent ? "frame*" : "frame* 2lanes";
	rig_cycle(rig);
	rig_expect_complaints(rig, !row->percent, "lane rate in bit/s is 252000000, allowed: 3");
}

static const struct direct_host {
	const char *name;
	enum vboard_direct kind;
	const char *compatible;
	/* Where the video starts after the backlight, no panel driver can keep this rule. */
	const char *excuses;
} direct_hosts[] = {
	{ "sun6i", VB_SUN6I, "allwinner,sun50i-a64-mipi-dsi", "frame*" },
	{ "Tegra", VB_TEGRA, "nvidia,tegra124-dsi", "" },
	{ "NXP's sec-dsim", VB_NXP, "fsl,imx8mp-mipi-dsim", "frame*" },
};

RIG_TABLE(direct_hosts);

static struct rig *behind_direct_host(struct kunit *test)
{
	const struct direct_host *row = test->param_value;
	struct rig *rig = rig_new(test, &panels[DEM], NULL);

	vboard_dsi(rig->board)->direct = row->kind;
	rig_add_compatible(rig, "dsi", row->compatible);
	if (row->kind == VB_NXP)
		rig_set_flag(rig, ".", "commands-need-video");
	rig->excuses = row->excuses;

	return rig;
}

static void it_lights_and_goes_to_sleep(struct kunit *test)
{
	struct rig *rig = behind_direct_host(test);

	rig_start(rig);
	rig_cycle(rig);
	rig_on(rig);
	KUNIT_EXPECT_STREQ(test, &vboard_jd9168s(rig->board)->writes[0], rig_built_in_init);
	rig_off(rig);
	KUNIT_EXPECT_EQ(test, rig_verdict(rig, "sleep*")->measurements, 2);
}

static void neither_a_check_nor_the_watch_blanks_it(struct kunit *test)
{
	struct rig *rig = behind_direct_host(test);
	bool reads = vboard_dsi(rig->board)->direct == VB_NXP;

	rig_start(rig);
	rig_on(rig);
	rig_shell(rig, "panel-test --check >/report");
	KUNIT_EXPECT_TRUE(test, rig_is_lit(rig));
	KUNIT_EXPECT_EQ(test, !rig_run("grep -q 'note  *reads: .* would stop' /report"), !reads);

	rig_parameter(rig, "watch_ms", "100");
	rig_sleep(1000);
	rig_change_mode(rig);
	rig_sleep(1000);
	KUNIT_EXPECT_TRUE(test, rig_is_lit(rig));
	rig_expect_complaints(rig, !reads, "watch_ms has no effect");
}

static void rotation_reaches_the_console_and_the_log_says_so(struct kunit *test)
{
	struct rig *rig = behind_direct_host(test);

	rig_set_u32(rig, ".", "rotation", 180);
	rig_start(rig);
	rig_cycle(rig);
	rig_cycle(rig);
	KUNIT_EXPECT_EQ(test, rig_connector(rig)->display_info.panel_orientation,
			DRM_MODE_PANEL_ORIENTATION_BOTTOM_UP);
	rig_expect_complaint(rig, "rotation reaches only the console");
}

/* Such a host first calls the panel for its modes. Each allocation of that fails in turn. */
static void a_display_that_could_not_be_noted_is_noted_later(struct kunit *test)
{
	struct rig *rig = behind_direct_host(test);
	struct drm_connector *connector;
	bool hit = true;
	unsigned int n;

	for (n = 1; hit; n++) {
		rig_start(rig);
		connector = rig_connector(rig);
		mutex_lock(&connector->dev->mode_config.mutex);
		current->fail_nth = n;
		connector->funcs->fill_modes(connector, 4096, 4096);
		hit = !xchg(&current->fail_nth, 0);
		mutex_unlock(&connector->dev->mode_config.mutex);
		rig_forget_log(rig);

		rig_mode(rig, 0);
		rig_shell(rig, "grep -q ^display.connector /sys/kernel/debug/panel-seq/*.0");
		rig_remove(rig, RIG_DISPLAY, RIG_DISPLAY);
	}
}

static struct rig *with_commands_after_video(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[DEM], NULL);

	rig_set_flag(rig, ".", "commands-need-video");
	rig_start(rig);

	return rig;
}

static void commands_that_need_video_come_after_it(struct kunit *test)
{
	struct rig *rig = with_commands_after_video(test);
	struct vboard *board = rig->board;
	const struct vboard_edge *edge = board->edges;

	rig_on(rig);
	while (edge->signal != VB_COMMAND && edge->signal != VB_VIDEO)
		edge++;
	KUNIT_EXPECT_EQ(test, edge->signal, VB_VIDEO);
	KUNIT_EXPECT_STREQ(test, &vboard_jd9168s(board)->writes[0], rig_built_in_init);
	rig_shell(rig, "panel-test --check -n 1 >/report");
}

static void one_of_those_that_fails_leaves_the_panel_off(struct kunit *test)
{
	struct rig *rig = with_commands_after_video(test);
	struct drm_panel *panel = of_drm_find_panel(rig->panel_np);

	vboard_dsi(rig->board)->fault.nth = 3;
	rig->excuses = "sleep*";
	KUNIT_ASSERT_EQ(test, rig_commit(rig, true), 0);
	KUNIT_EXPECT_FALSE(test, rig->board->level[VB_POWER] || rig->board->level[VB_LIGHT]);
	rig_off(rig);
	rig_expect_complaint(rig, "failed");

	/* A host that fails after its prepare sends no command, so none may be due. */
	drm_panel_prepare(panel);
	drm_panel_unprepare(panel);
	compat_put_found_panel(panel);
	rig_cycle(rig);
}

static void a_file_that_is_refused_before_the_video_starts_is_not_replaced(struct kunit *test)
{
	struct rig *rig = with_commands_after_video(test);
	struct drm_panel *panel = of_drm_find_panel(rig->panel_np);

	drm_panel_prepare(panel);
	rig->has_firmware = true;
	rig_shell(rig, "mkdir -p /lib/firmware; cd /lib/firmware\n"
		       "echo wrong >display-elektronik,dem640480lvmx.bin\n"
		       "echo firmware >/sys/kernel/debug/panel-seq/dem:dsi.0.reload");
	rig_expect_complaint(rig, "is refused");
	vboard_dsi(rig->board)->on = true;
	drm_panel_enable(panel);
	drm_panel_unprepare(panel);
	compat_put_found_panel(panel);
	KUNIT_EXPECT_EQ(test, rig_edges(rig, VB_COMMAND, true), 0);
	rig_expect_off(rig);
}

static struct kunit_case cases[] = {
	FOR_EACH(links, the_tree_and_the_parameters_choose_the_link),
	KUNIT_CASE(a_wrong_kind_of_video_is_refused),
	FOR_EACH(bursters, the_typical_timing_asks_for_burst_and_is_still_checked),
	FOR_EACH(direct_hosts, it_lights_and_goes_to_sleep),
	FOR_EACH(direct_hosts, neither_a_check_nor_the_watch_blanks_it),
	FOR_EACH(direct_hosts, rotation_reaches_the_console_and_the_log_says_so),
	FOR_EACH(direct_hosts, a_display_that_could_not_be_noted_is_noted_later),
	KUNIT_CASE(commands_that_need_video_come_after_it),
	KUNIT_CASE(one_of_those_that_fails_leaves_the_panel_off),
	KUNIT_CASE(a_file_that_is_refused_before_the_video_starts_is_not_replaced),
	{ }
};

RIG_SUITE(hosts, cases);
