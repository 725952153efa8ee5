// SPDX-License-Identifier: GPL-2.0-only
/* panel-test, run in user space on a board that has each fault that it can find. */

#include "rig.h"

RIG_TABLE(panels);

/* The report has a line that matches, with a remedy under it unless it is "ok". */
static void expect_line(struct rig *rig, const char *line)
{
	char command[256];

	snprintf(command, sizeof(command),
		 "grep -A1 -e '^  %s' /report | grep -q -e '%s' || { cat /report >/dev/kmsg; false; }",
		 line, str_has_prefix(line, "ok") ? "." : " -> ");
	rig_shell(rig, command);
}

static void expect_finding(struct rig *rig, const char *line)
{
	int status = rig_run("panel-test --check >/report 2>&1") >> 8;

	expect_line(rig, line);
	KUNIT_EXPECT_EQ_MSG(rig->test, status, !!str_has_prefix(line, "FAULT"), "%s", line);
}

static struct rig *started(struct kunit *test, int panel)
{
	struct rig *rig = rig_new(test, &panels[panel], NULL);

	rig_start(rig);

	return rig;
}

static void a_sound_panel_is_lit_timed_and_left_off(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);

	rig_start(rig);
	expect_finding(rig, "ok  *frame rate: measured 60.0");
	expect_line(rig, "ok  *mode: .* kHz, totals .*, as asked for");
	expect_line(rig, "ok  *supply: .* is switched");
	rig_shell(rig, "! grep -v pause /report | grep 'not been timed'");
	rig_expect_off(rig);
	if (rig->panel != &panels[DEM]) {
		expect_line(rig, "ok  *rule: .* took [0-9]* to");
		expect_line(rig, "ok  *rule: .* took [04]\\.[1-7] to .* allowed: [04]\\.[16] to");
		return;
	}

	expect_line(rig, "ok  *controller: ID 91 68 03, power mode 0x9c");
	expect_line(rig, "ok  *link: 2 lanes, sync pulses, continuous clock");
	expect_line(rig, "note  *init: built in");
}

static void a_lit_panel_is_left_alone(struct kunit *test)
{
	struct rig *rig = started(test, AUO);
	ktime_t lit;

	rig_on(rig);
	lit = rig->board->since[VB_LIGHT];
	expect_finding(rig, "ok  *power: on");
	KUNIT_EXPECT_EQ(test, rig->board->since[VB_LIGHT], lit);
	rig_shell(rig, "panel-test --check -c LVDS-9 | grep -q 'FAULT  options'");
}

static void no_overlay(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[TIANMA], NULL);
	struct device_node *own = rig->panel_np, *np;

	for_each_node_by_name(np, "panel") {
		rig->panel_np = np;
		rig_set_string(rig, ".", "compatible", "vboard,other");
	}
	rig->panel_np = own;
	expect_finding(rig, "FAULT  overlay");
}

static void no_host(struct kunit *test)
{
	expect_finding(rig_new(test, &panels[DEM], NULL), "FAULT  host: /.*panel");
}

static void no_module(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[AUO], NULL);

	rig_shell(rig, "panel-modules unload");
	rig_add(rig, RIG_PINS, RIG_PANEL);
	expect_finding(rig, "FAULT  module: Linux .* has no panel-auo-p650hvn05");

	rig_shell(rig, "d=/lib/modules/$(uname -r); mkdir -p $d; echo /modules/* >$d/modules.dep");
	expect_finding(rig, "FAULT  loading: panel-auo-p650hvn05 is installed");
	rig_shell(rig, "rm -r /lib/modules; panel-modules load");
}

static void a_probe_that_failed(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[AUO], NULL);

	rig_set_string(rig, ".", "data-mapping", "vesa-24");
	rig_add(rig, RIG_PINS, RIG_DISPLAY);
	expect_finding(rig, "FAULT  probe: .*data-mapping is vesa-24, allowed");
	rig_forget_log(rig);
}

static void a_probe_that_waits(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[TIANMA], NULL);

	rig->absent = BIT(RIG_BACKLIGHT);
	rig_add(rig, RIG_PINS, RIG_DISPLAY);
	expect_finding(rig, "FAULT  waiting: tianma:panel waits: .*backlight");
}

static void no_bridge_and_so_no_connector(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[TIANMA], "codec");

	rig->absent = BIT(RIG_CODEC);
	rig_add(rig, RIG_PINS, RIG_DISPLAY);
	expect_finding(rig, "FAULT  connector");
	expect_line(rig, "note  *waiting: tianma-codec:display waits");
}

static void no_debugfs(struct kunit *test)
{
	struct rig *rig = started(test, TIANMA);

	rig_shell(rig, "mount -t sysfs none /sys/kernel/debug/panel-seq");
	expect_finding(rig, "FAULT  report");
	rig_shell(rig, "umount /sys/kernel/debug/panel-seq");
}

/* Whoever opens the card first is its master, and only a master has the modes read. */
static void a_display_that_another_program_keeps_off_is_no_fault(struct kunit *test)
{
	struct rig *rig = started(test, TIANMA);
	unsigned int i;

	for (i = 0; i < 2; i++) {
		rig_shell(rig, "panel-test --check >/report 3</dev/dri/card1");
		expect_line(rig, "ok  *display: .* LVDS-");
		expect_line(rig, "note  *lighting: another program has the display");
		expect_line(rig, "note  *rule: TP2, .* has not been timed");
		rig_mode(rig, 0);
	}
	rig_shell(rig, "! panel-test --check -n 1 >/report 3</dev/dri/card1");
	expect_line(rig, "FAULT  lighting: another program");
}

static void a_dark_backlight(struct kunit *test)
{
	struct rig *rig = started(test, TIANMA);

	rig_on(rig);
	expect_finding(rig, "ok  *brightness: .* level 80 of 100");
	rig_shell(rig, "echo 4 >$(echo /sys/class/backlight/*/bl_power)");
	expect_finding(rig, "note  *brightness: the panel is dark: bl_power");
	rig_shell(rig, "echo 0 >$(echo /sys/class/backlight/*/bl_power)");
	rig_brightness(rig, 0);
	expect_finding(rig, "note  *brightness: the panel is dark: .* level 0 of 100");
}

static void the_mapping_the_scan_and_the_links(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[TIANMA], NULL);
	struct rig *auo = rig_new_beside(rig, &panels[AUO]);

	rig_set_flag(rig, ".", "flip-vertical");
	rig_swap_links(auo);
	rig_start(rig);
	rig_start(auo);
	expect_finding(rig,
		       "ok  *lvds: .* vesa-24; the scan across is normal, and down is reversed");
	expect_line(rig, "ok  *lvds: .* jeida-24, with the even pixels on CH1");
}

static void a_bridge_that_refuses_the_only_mode(struct kunit *test)
{
	static const u32 timing[] = { 20710000, 640, 16, 2, 16, 480, 10, 2, 20 };
	struct rig *rig = rig_new(test, &panels[TIANMA], "sn65-timing");

	rig_set_timing(rig, timing);
	rig_start(rig);
	expect_finding(rig, "FAULT  lighting: .* refuses every mode");
}

static void a_supply_that_fails(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[AUO], NULL);

	rig_fallible_supplies(rig);
	rig_start(rig);
	vboard_regulators(rig->board)->fault = (struct vboard_fault){ .nth = 1, .lasting = true };
	rig->excuses = UNPOWERED_SIGNAL;
	expect_finding(rig, "FAULT  power: .* error -5");
	vboard_regulators(rig->board)->fault.lasting = false;
	rig_forget_log(rig);
}

static void a_host_that_rounds_the_clock(struct kunit *test)
{
	struct rig *rig = started(test, AUO);

	vboard_display(rig->board)->rounds_to_khz = 166666;
	rig->excuses = "Fclk Fh Fv";
	expect_finding(rig, "FAULT  mode: clock-frequency is 166666000");
	expect_line(rig, "ok  *mode: 166666 kHz, .* as the host has rounded it");
	expect_line(rig, "FAULT  frame rate: measured 67.3.* allowed: 53.* to 63.00");
	rig_forget_log(rig);
}

static void a_host_whose_clock_is_not_what_it_says(struct kunit *test)
{
	struct rig *rig = started(test, AUO);

	vboard_display(rig->board)->slow_percent = 5;
	expect_finding(rig, "FAULT  frame rate: measured 57.00 Hz, for a mode of 60.00");
	vboard_display(rig->board)->slow_percent = 100;
	expect_finding(rig, "note  *vblank");
}

static void supplies_that_are_always_on(struct kunit *test)
{
	struct rig *rig = rig_for_panel(test);

	rig_always_on(rig);
	rig_start(rig);
	expect_finding(rig, rig->panel == &panels[DEM] ? "note  *supply: vdd-supply is always on" :
							 "FAULT  supply: power-supply is always on");
}

static void a_slow_host(struct kunit *test)
{
	struct rig *rig = started(test, TIANMA);

	vboard_display(rig->board)->start_ms = 120;
	rig->excuses = "TP2>";
	expect_finding(rig, "FAULT  rule: TP2, .* took 124.6 to 124.6 ms; allowed: 4.6 to 100");
}

static void a_dead_controller_and_its_restart(struct kunit *test)
{
	struct rig *rig = started(test, DEM);

	rig_on(rig);
	vboard_jd9168s_forget(rig->board);
	expect_finding(rig, "FAULT  controller: ID 91 68 03, power mode 0x08");
	rig_parameter(rig, "watch_ms", "1000");
	rig_sleep(2000);
	expect_finding(rig, "note  *restarts: 1 ");
	rig_forget_log(rig);
}

static void a_host_that_cannot_read(struct kunit *test)
{
	struct rig *rig = started(test, DEM);

	vboard_dsi(rig->board)->reads = VB_READS_FAIL;
	expect_finding(rig, "note  *reads: no answer");
}

static void a_failed_backlight(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[AUO], "det");

	rig_start(rig);
	expect_finding(rig, "ok  *backlight");
	vboard_set(rig->board, VB_DET, true);
	expect_finding(rig, "FAULT  backlight: DET");
	rig_forget_log(rig);
}

/* Where the pattern's red corner, its top left, must be on the glass */
static const struct rotation {
	const char *name;
	u32 degrees, x, y;
} rotations[] = {
	{ "0", 0, 12, 12 }, { "90", 90, 627, 12 },
	{ "180", 180, 627, 467 }, { "270", 270, 12, 467 },
};

RIG_TABLE(rotations);

static void the_pattern_follows_the_rotation(struct kunit *test)
{
	const struct rotation *row = test->param_value;
	struct rig *rig = rig_new(test, &panels[TIANMA], NULL);
	char command[96];

	rig_set_u32(rig, ".", "rotation", row->degrees);
	rig_start(rig);
	rig_shell(rig, "panel-test -t 0 -o /frame >/report");
	snprintf(command, sizeof(command), "od -An -tx1 -N3 -j %zu /frame | grep -q 'ff 00 00'",
		 strlen("P6\n640 480\n255\n") + 3 * (640 * row->y + row->x));
	rig_shell(rig, command);
}

static struct kunit_case cases[] = {
	FOR_EACH(panels, a_sound_panel_is_lit_timed_and_left_off),
	KUNIT_CASE(a_lit_panel_is_left_alone),
	KUNIT_CASE(no_overlay),
	KUNIT_CASE(no_host),
	KUNIT_CASE(no_module),
	KUNIT_CASE(a_probe_that_failed),
	KUNIT_CASE(a_probe_that_waits),
	KUNIT_CASE(no_bridge_and_so_no_connector),
	KUNIT_CASE(no_debugfs),
	KUNIT_CASE(a_display_that_another_program_keeps_off_is_no_fault),
	KUNIT_CASE(a_dark_backlight),
	KUNIT_CASE(the_mapping_the_scan_and_the_links),
	KUNIT_CASE(a_bridge_that_refuses_the_only_mode),
	KUNIT_CASE(a_supply_that_fails),
	KUNIT_CASE(a_host_that_rounds_the_clock),
	KUNIT_CASE(a_host_whose_clock_is_not_what_it_says),
	FOR_EACH(panels, supplies_that_are_always_on),
	KUNIT_CASE(a_slow_host),
	KUNIT_CASE(a_dead_controller_and_its_restart),
	KUNIT_CASE(a_host_that_cannot_read),
	KUNIT_CASE(a_failed_backlight),
	FOR_EACH(rotations, the_pattern_follows_the_rotation),
	{ }
};

RIG_SUITE(check, cases);
