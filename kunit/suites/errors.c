// SPDX-License-Identifier: GPL-2.0-only
/*
 * An SN65DSI83 or 84 that fails. From its restarts, drm_bridge_helper_reset_crtc()
 * of Linux 7.3 unlocks a mutex that it does not hold if it has to back off, which
 * lockdep provokes. That warning turns lockdep off, so this suite runs last.
 */

#include "../board/parts/sn65dsi8x.h"
#include "rig.h"

static const struct bridged {
	const char *name;
	int panel;
} bridged[] = { { "tianma", TIANMA }, { "auo", AUO } };

RIG_TABLE(bridged);

static struct rig *behind_sn65(struct kunit *test)
{
	const struct bridged *row = test->param_value;
	struct rig *rig = rig_new(test, &panels[row->panel], "sn65");

	rig->may_taint = SN65_RESTARTS;
	rig_start(rig);

	return rig;
}

static unsigned int bridge_says(struct rig *rig, const char *text)
{
	struct rig bridge = *rig;

	strscpy(bridge.log_name, "0-002c", sizeof(bridge.log_name));

	return rig_log_count(&bridge, text);
}

/* The bridge tells no one but the log, so the panel is lit over no signal. */
static void a_pll_that_never_locks_leaves_the_supplies_in_order(struct kunit *test)
{
	struct rig *rig = behind_sn65(test);

	vboard_sn65(rig->board)->never_locks = true;
	rig->excuses = rig->panel == &panels[TIANMA] ? "TP3" : "t3";
	KUNIT_ASSERT_EQ(test, rig_commit(rig, true), 0);
	KUNIT_EXPECT_EQ(test, bridge_says(rig, "failed to lock PLL"), 1);
	KUNIT_EXPECT_FALSE(test, vboard_shows_picture(rig->board));
	rig_off(rig);
	rig_expect_rules(rig);

	vboard_sn65(rig->board)->never_locks = false;
	rig->excuses = "";
	rig_cycle(rig);
}

static unsigned int restarts_in(struct rig *rig, unsigned int seconds)
{
	ktime_t started = rig->board->since[VB_VIDEO];
	unsigned int i, restarts = 0;

	for (i = 0; i < seconds * 10; i++) {
		rig_sleep(100);
		if (rig->board->level[VB_VIDEO] && rig->board->since[VB_VIDEO] != started) {
			started = rig->board->since[VB_VIDEO];
			restarts++;
		}
	}

	return restarts;
}

static void one_error_restarts_the_pipeline_once(struct kunit *test)
{
	struct rig *rig = behind_sn65(test);

	rig_on(rig);
	vboard_sn65(rig->board)->regs[SN65_ERRORS] = SN65_CRC_ERROR;
	KUNIT_EXPECT_EQ(test, restarts_in(rig, 20), SN65_RESTARTS);
	KUNIT_EXPECT_TRUE(test, rig_is_lit(rig));
	rig_off(rig);
}

static void a_lasting_error_restarts_it_for_good(struct kunit *test)
{
	struct rig *rig = behind_sn65(test);

	vboard_sn65(rig->board)->lasting_errors = SN65_CRC_ERROR;
	rig_on(rig);
	KUNIT_EXPECT_GE(test, bridge_says(rig, "Unexpected link status 0x40"), 1);
	KUNIT_EXPECT_EQ(test, restarts_in(rig, 30) > 5, SN65_RESTARTS);

	vboard_sn65(rig->board)->lasting_errors = 0;
	rig_sleep(10000);
	KUNIT_EXPECT_TRUE(test, rig_is_lit(rig));
	rig_off(rig);
}

static struct kunit_case cases[] = {
	FOR_EACH(bridged, a_pll_that_never_locks_leaves_the_supplies_in_order),
	FOR_EACH(bridged, one_error_restarts_the_pipeline_once),
	FOR_EACH(bridged, a_lasting_error_restarts_it_for_good),
	{ }
};

RIG_SUITE(errors, cases);
