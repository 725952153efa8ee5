// SPDX-License-Identifier: GPL-2.0-only
/* The LVDS panels behind the kernel's own lvds-codec and ti-sn65dsi83. */

#include <linux/media-bus-format.h>

#include "../board/parts/sn65dsi8x.h"
#include "rig.h"

static const struct chain {
	const char *name;
	int panel;
	const char *variant;
	bool late_crtc;
} chains[] = {
	{ "tianma, lvds-codec", TIANMA, "codec" },
	{ "tianma, lvds-codec, video starts after prepare", TIANMA, "codec", true },
	{ "tianma, SN65DSI83", TIANMA, "sn65" },
	{ "tianma, SN65DSI83, video starts after prepare", TIANMA, "sn65", true },
	{ "auo, SN65DSI84", AUO, "sn65" },
	{ "auo, SN65DSI84, video starts after prepare", AUO, "sn65", true },
};

RIG_TABLE(chains);

static void the_rules_hold_with_the_delays_of_a_bridge(struct kunit *test)
{
	const struct chain *row = test->param_value;
	struct rig *rig = rig_new(test, &panels[row->panel], row->variant);

	vboard_display(rig->board)->late_crtc = row->late_crtc;
	vboard_pins(rig->board)->slow = true;
	rig_start(rig);
	rig_cycle(rig);
	rig_on(rig);
	KUNIT_EXPECT_TRUE(test, rig->board->level[VB_BRIDGE]);
	rig_suspend(rig, 2);
	KUNIT_EXPECT_TRUE(test, rig_is_lit(rig));
	rig_off(rig);
}

static void lvds_codec_takes_parallel_rgb_at_the_preferred_mode(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[TIANMA], "codec");

	rig_start(rig);
	rig_on(rig);
	/* In 6.1 it asks for no format. */
	if (vboard_display(rig->board)->encoder_format)
		KUNIT_EXPECT_EQ(test, vboard_display(rig->board)->encoder_format,
				MEDIA_BUS_FMT_RGB888_1X24);
	KUNIT_EXPECT_EQ(test, rig->board->link.bus_format, MEDIA_BUS_FMT_RGB888_1X7X4_SPWG);
	KUNIT_EXPECT_EQ(test, rig->board->link.mode.clock, 20710);
}

#define DUAL_JEIDA (SN65_A_24_BIT | SN65_B_24_BIT | SN65_A_JEIDA | SN65_B_JEIDA)

static const struct setup {
	const char *name;
	int panel;
	const char *mapping;
	bool swapped;
	int clock;
	u8 clock_range, format;
} setups[] = {
	{ "tianma, vesa-24", TIANMA, "vesa-24", false, 25175, 0, SN65_SINGLE_LINK | SN65_A_24_BIT },
	{ "tianma, jeida-24", TIANMA, "jeida-24", false, 25175, 0,
	  SN65_SINGLE_LINK | SN65_A_24_BIT | SN65_A_JEIDA },
	{ "tianma, jeida-18", TIANMA, "jeida-18", false, 25175, 0,
	  SN65_SINGLE_LINK | SN65_A_JEIDA },
	{ "auo", AUO, "jeida-24", false, 148500, 2, DUAL_JEIDA },
	{ "auo, links swapped", AUO, "jeida-24", true, 148500, 2, DUAL_JEIDA },
};

RIG_TABLE(setups);

static void the_sn65dsi8x_is_programmed_for_the_panel(struct kunit *test)
{
	const struct setup *row = test->param_value;
	struct rig *rig = rig_new(test, &panels[row->panel], "sn65");
	const u8 *regs = vboard_sn65(rig->board)->regs;

	rig_set_string(rig, ".", "data-mapping", row->mapping);
	if (row->swapped)
		rig_swap_links(rig);
	rig_start(rig);
	rig_on(rig);

	KUNIT_EXPECT_EQ(test, rig->board->link.mode.clock, row->clock);
	KUNIT_EXPECT_EQ(test, (regs[SN65_PLL] & SN65_CLOCK_RANGE) >> 1, row->clock_range);
	KUNIT_EXPECT_EQ(test, regs[SN65_FORMAT], SN65_SYNCS_LOW | row->format);
	KUNIT_EXPECT_EQ(test, rig->board->link.swing_mv, SN65_TAKES_SWING ? 234 : 156);
	KUNIT_EXPECT_EQ(test, !!(regs[SN65_LANES] & SN65_SWAP_LINKS), row->swapped);
	KUNIT_EXPECT_EQ(test, regs[SN65_LINE_LENGTH] | regs[SN65_LINE_LENGTH + 1] << 8,
			row->panel == AUO ? 1920 : 640);
}

static struct kunit_case cases[] = {
	FOR_EACH(chains, the_rules_hold_with_the_delays_of_a_bridge),
	KUNIT_CASE(lvds_codec_takes_parallel_rgb_at_the_preferred_mode),
	FOR_EACH(setups, the_sn65dsi8x_is_programmed_for_the_panel),
	{ }
};

RIG_SUITE(bridges, cases);
