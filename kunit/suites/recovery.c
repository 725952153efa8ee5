// SPDX-License-Identifier: GPL-2.0-only
/* What panel-seq does about a panel that fails while it is lit. */

#include "rig.h"

#define RESTARTING	"power mode is 0x08 while lit; restarting"

static struct rig *watched_dem(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[DEM], NULL);

	rig_start(rig);
	rig_on(rig);
	rig_parameter(rig, "watch_ms", "1000");

	return rig;
}

static void by_default_nothing_is_read_and_a_dead_panel_stays_dead(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[DEM], NULL);

	rig_start(rig);
	rig_on(rig);
	vboard_jd9168s_forget(rig->board);
	rig_sleep(60000);
	KUNIT_EXPECT_EQ(test, vboard_dsi(rig->board)->read_count, 0);
	KUNIT_EXPECT_FALSE(test, rig_is_lit(rig));
}

static void a_lit_panel_is_read_at_the_interval_until_that_is_zero(struct kunit *test)
{
	struct rig *rig = watched_dem(test);
	unsigned int *reads = &vboard_dsi(rig->board)->read_count;

	rig_sleep(5500);
	KUNIT_EXPECT_EQ(test, *reads, 5);
	rig_off(rig);
	rig_sleep(5500);
	KUNIT_EXPECT_EQ(test, *reads, 5);
	rig_on(rig);
	rig_sleep(1500);
	KUNIT_EXPECT_EQ(test, *reads, 6);
	rig_parameter(rig, "watch_ms", "0");
	rig_sleep(5500);
	KUNIT_EXPECT_EQ(test, *reads, 6);
}

static void a_discharge_is_mended_and_logged_each_time(struct kunit *test)
{
	struct rig *rig = watched_dem(test);
	unsigned int i;

	for (i = 0; i < 2; i++) {
		vboard_jd9168s_forget(rig->board);
		rig_sleep(2000);
		KUNIT_EXPECT_TRUE(test, rig_is_lit(rig));
		KUNIT_EXPECT_STREQ(test, &vboard_jd9168s(rig->board)->writes[0], rig_built_in_init);
		rig_expect_complaint(rig, RESTARTING);
		rig_sleep(10000);
	}
}

static void a_panel_that_keeps_dying_is_logged_once_and_restarted_ever_less(struct kunit *test)
{
	struct rig *rig = watched_dem(test);
	unsigned int i, restarts = 0;

	/* The kernel rounds each long timer up, by as much as 5 s at HZ=100. */
	for (i = 0; i < 2300; i++) {
		if (rig_is_lit(rig)) {
			vboard_jd9168s_forget(rig->board);
			restarts += !!i;
		}
		rig_sleep(100);
	}

	/* After 1, 2, 4, 8, 16, 32, 64 and 64 seconds */
	KUNIT_EXPECT_EQ(test, restarts, 8);
	rig_expect_complaint(rig, RESTARTING);
}

static void a_restart_that_fails_is_tried_again(struct kunit *test)
{
	struct rig *rig = watched_dem(test);

	vboard_jd9168s_forget(rig->board);
	vboard_dsi(rig->board)->fault.nth = 8;
	rig->excuses = "sleep*";
	rig_sleep(2500);
	KUNIT_EXPECT_FALSE(test, rig->board->level[VB_POWER]);
	rig_sleep(3000);
	KUNIT_EXPECT_TRUE(test, rig_is_lit(rig));
	rig_forget_log(rig);
}

static const struct deaf_host {
	const char *name;
	enum vboard_reads reads;
} deaf_hosts[] = {
	{ "reads fail", VB_READS_FAIL },
	{ "reads time out", VB_READS_TIME_OUT },
	{ "reads give nothing", VB_READS_GIVE_NOTHING },
	{ "reads give zero", VB_READS_GIVE_ZERO },
};

RIG_TABLE(deaf_hosts);

static void a_host_that_cannot_read_causes_no_restart(struct kunit *test)
{
	const struct deaf_host *row = test->param_value;
	struct rig *rig = watched_dem(test);
	ktime_t lit = rig->board->since[VB_LIGHT];

	vboard_dsi(rig->board)->reads = row->reads;

	/* KUnit in Linux 6.1 gives a case 300 s. */
	rig_sleep(200000);
	KUNIT_EXPECT_GT(test, vboard_dsi(rig->board)->read_count, 0);
	KUNIT_EXPECT_EQ(test, rig->board->since[VB_LIGHT], lit);
}

#define HELPER "echo '#!/bin/sh\n[ -z $PANEL_BACKLIGHT ] || echo $PANEL_BACKLIGHT >>/uevents'"

static void det_is_logged_once_and_reaches_user_space(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[AUO], "det");

	rig_start(rig);
	rig_on(rig);
	rig_shell(rig, HELPER " >/helper; chmod +x /helper; : >/uevents");
	rig_shell(rig, "echo /helper >/sys/kernel/uevent_helper");
	rig_sleep(5000);
	rig_expect_quiet(rig);

	vboard_set(rig->board, VB_DET, true);
	rig_sleep(10000);
	rig_expect_complaint(rig, "DET reports a failed backlight");
	vboard_set(rig->board, VB_DET, false);
	rig_sleep(10000);
	rig_shell(rig, "echo >/sys/kernel/uevent_helper");
	rig_shell(rig, "set -- $(cat /uevents); [ \"$*\" = 'failed ok' ]");
}

static void det_counts_only_while_the_backlight_is_on(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[AUO], "det");

	vboard_set(rig->board, VB_DET, true);
	rig_start(rig);
	rig_sleep(5000);
	rig_on(rig);
	rig_sleep(500);
	vboard_set(rig->board, VB_DET, false);
	rig_sleep(5000);
	rig_brightness(rig, 0);
	vboard_set(rig->board, VB_DET, true);
	rig_sleep(5000);
	rig_expect_quiet(rig);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(by_default_nothing_is_read_and_a_dead_panel_stays_dead),
	KUNIT_CASE(a_lit_panel_is_read_at_the_interval_until_that_is_zero),
	KUNIT_CASE(a_discharge_is_mended_and_logged_each_time),
	KUNIT_CASE(a_panel_that_keeps_dying_is_logged_once_and_restarted_ever_less),
	KUNIT_CASE(a_restart_that_fails_is_tried_again),
	FOR_EACH(deaf_hosts, a_host_that_cannot_read_causes_no_restart),
	KUNIT_CASE(det_is_logged_once_and_reaches_user_space),
	KUNIT_CASE(det_counts_only_while_the_backlight_is_on),
	{ }
};

RIG_SUITE(recovery, cases);
