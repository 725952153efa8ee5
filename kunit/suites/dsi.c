// SPDX-License-Identifier: GPL-2.0-only
/* The DEM on its DSI link: its sequence, its lanes and its reads. */

#include <drm/drm_mipi_dsi.h>

#include "rig.h"

/* The published table for the CDTECH S057BWV02NP-FC01, then sleep-out and display-on */
const char rig_built_in_init[] =
	"DF9168F9,DE00,B2004A,BC2F34,C1001000000000,BB02240A33104444,BE1AF4,"
	"C3122B992B9905050505151531855D,C402F0A05E0A0714,"
	"CE00030303030303030303030F0F03030303030303030303,CF000070017C017C3FFD067C0000,"
	"D0001F1F1F1E1E150200171717171F1F060604040A0A0808,"
	"D1001F1F1F1E1E150301171717171F1F070705050B0B0909,"
	"D2001F1E1E1F1F150103D7D7D7D71F1F09090B0B05050707,"
	"D3001F1E1E1F1F150002D7D7D7D71F1F08080A0A04040606,"
	"D43000000600080000000000030300008006C0080303110000000000000001020500000304C703D500000003,"
	"D56873000A080003000410030302E31CB3000000,B700BF0000BF00,"
	"C87C645447423338223B3B3C5B4B534442321C067C645447423338223B3B3C5B4B534442321C06,DE02,"
	"BB005B5C41,C115,D00066660268AE1459CD0268AE1459CD00,E701,DE00,"
	"11,29,";

static struct rig *dem(struct kunit *test)
{
	return rig_new(test, &panels[DEM], NULL);
}

static void the_init_sequence_arrives_byte_for_byte(struct kunit *test)
{
	const char *imported = vboard_options.imported;
	struct rig *rig = dem(test);

	rig_start(rig);
	KUNIT_EXPECT_EQ(test, rig_log_count(rig, "init sequence: "), 1);
	KUNIT_EXPECT_EQ(test, rig_log_count(rig, "init sequence: built in"), !imported);
	rig_cycle(rig);
	rig_on(rig);
	KUNIT_EXPECT_STREQ(test, &vboard_jd9168s(rig->board)->writes[0],
			   imported ?: rig_built_in_init);
}

static const struct lanes {
	const char *name;
	unsigned int lanes;
	int clock, second_clock;
	u32 max_clock, max_mbit;
} lane_counts[] = {
	{ "2", 2, 27777, 27000, 52500000, 630 },
	{ "3", 3, 41666, 40500, 75000000, 600 },
	{ "4", 4, 55555, 54000, 83333333, 500 },
};

RIG_TABLE(lane_counts);

static void each_lane_count_gets_333_mbit_at_60_hz(struct kunit *test)
{
	const struct lanes *row = test->param_value;
	struct rig *rig = dem(test);
	struct vboard *board = rig->board;

	rig_set_lanes(rig, row->lanes);
	rig_start(rig);
	rig_cycle(rig);
	KUNIT_EXPECT_EQ(test, vboard_dsi(board)->device->lanes, row->lanes);
	KUNIT_EXPECT_EQ(test, vboard_dsi(board)->device->format, MIPI_DSI_FMT_RGB888);
	KUNIT_EXPECT_EQ(test, vboard_dsi(board)->device->mode_flags,
			MIPI_DSI_MODE_VIDEO | MIPI_DSI_MODE_VIDEO_SYNC_PULSE | MIPI_DSI_MODE_LPM);
	KUNIT_EXPECT_EQ(test, vboard_dsi(board)->device->hs_rate / 1000000, row->max_mbit);
	KUNIT_EXPECT_EQ(test, board->link.bit_rate / 1000000, 333);
	/* Nearly twice what the controller is said to need */
	KUNIT_EXPECT_GE(test, rig_verdict(rig, "back*")->min, 900 * 1000000LL);
	KUNIT_EXPECT_EQ(test, board->link.mode.clock, row->clock);
	KUNIT_EXPECT_EQ(test, board->link.mode.vtotal, 508);
	KUNIT_EXPECT_EQ(test, drm_mode_vrefresh(&board->link.mode), 60);
}

static void each_lane_count_has_a_second_mode_at_324_mbit(struct kunit *test)
{
	const struct lanes *row = test->param_value;
	struct rig *rig = dem(test);

	rig_set_lanes(rig, row->lanes);
	rig_start(rig);
	rig->mode = 1;
	rig_cycle(rig);
	KUNIT_EXPECT_EQ(test, rig->board->link.mode.clock, row->second_clock);
	KUNIT_EXPECT_EQ(test, rig->board->link.bit_rate, 324000000);
	KUNIT_EXPECT_EQ(test, drm_mode_vrefresh(&rig->board->link.mode), 60);
	KUNIT_EXPECT_FALSE(test, rig_mode(rig, 1)->type & DRM_MODE_TYPE_PREFERRED);
	/* Its frame is the longer one. */
	KUNIT_EXPECT_GE(test, rig_verdict(rig, "frame*")->min, 16669 * NSEC_PER_USEC);
}

static void each_lane_count_has_its_own_highest_clock(struct kunit *test)
{
	const struct lanes *row = test->param_value;
	struct rig *rig = rig_new(test, &panels[DEM], "timing");
	u32 timing[] = { row->max_clock + 1, 640, 2180, 12, 36, 480, 14, 4, 10 };

	rig_set_lanes(rig, row->lanes);
	rig_set_timing(rig, timing);
	rig_add(rig, RIG_PINS, RIG_DSI);
	rig_expect_complaint(rig, "clock-frequency is");

	rig_set_u32(rig, "./panel-timing", "clock-frequency", row->max_clock);
	KUNIT_ASSERT_EQ(test, rig_bind(rig), 0);
	rig_add(rig, RIG_DISPLAY, RIG_DISPLAY);
	rig_cycle(rig);
}

/* The board's own tree may have had a four-lane device on that port. */
static void a_tree_of_format_1_means_two_lanes_by_giving_none(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[DEM], "v1");

	rig_set_lanes(rig, 4);
	rig_delete(rig, "./port/endpoint", "data-lanes");
	rig_start(rig);
	rig_expect_complaint(rig, "using 2 of the host's 4 lanes");
	KUNIT_EXPECT_EQ(test, vboard_dsi(rig->board)->device->lanes, 2);
}

static void a_tree_of_format_1_gives_the_lanes_on_the_panels_endpoint(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[DEM], "v1");

	rig_set_lanes(rig, 3);
	rig_delete(rig, "dsi/port/endpoint", "data-lanes");
	rig_start(rig);
	rig_cycle(rig);
	KUNIT_EXPECT_EQ(test, vboard_dsi(rig->board)->device->lanes, 3);
}

/* As behind sun6i, whose binding has no output port */
static void a_panel_with_no_endpoint_has_two_lanes(struct kunit *test)
{
	struct rig *rig = dem(test);

	rig_delete_node(rig, "./port/endpoint");
	rig_add(rig, RIG_PINS, RIG_DSI);
	KUNIT_ASSERT_NOT_NULL(test, vboard_dsi(rig->board)->device);
	KUNIT_EXPECT_EQ(test, vboard_dsi(rig->board)->device->lanes, 2);
}

static void no_reset_line(struct kunit *test)
{
	struct rig *rig = dem(test);

	rig_without_reset(rig);
	rig_start(rig);
	rig_cycle(rig);
	rig_on(rig);
	KUNIT_EXPECT_GE(test, rig->board->since[VB_AWAKE] - rig->board->since[VB_ENABLE],
			(20 + 120) * NSEC_PER_MSEC);
}

static void a_host_that_takes_no_commands_after_its_disable_gets_sleep_in(struct kunit *test)
{
	struct rig *rig = dem(test);

	vboard_dsi(rig->board)->deaf_after_video = true;
	rig_start(rig);
	rig_cycle(rig);
	KUNIT_EXPECT_EQ(test, rig_verdict(rig, "sleep*")->measurements, 1);
}

static void an_inverted_reset_line(struct kunit *test)
{
	struct rig *rig = dem(test);

	rig_invert_reset(rig);
	rig_start(rig);
	rig_cycle(rig);
	rig_cycle(rig);
}

/* Always-on supplies and no backlight look like a lit panel, but for the reset line. */
static void a_panel_in_reset_is_not_taken_for_lit(struct kunit *test)
{
	struct rig *rig = dem(test);
	ktime_t request;

	rig_always_on(rig);
	rig_without_backlight(rig);
	rig_start(rig);
	rig_expect_off(rig);
	request = ktime_get_boottime();
	rig_on(rig);
	KUNIT_EXPECT_LT(test, ktime_ms_delta(rig->board->since[VB_ENABLE], request), 100);
}

static const struct host {
	const char *name;
	enum vboard_reads reads;
	const char *message;
	unsigned int attempts;
} hosts[] = {
	{ "plain", VB_READS_WORK, "ID 91 68 03, power mode 0x9c", 4 },
	{ "reads give nothing", VB_READS_GIVE_NOTHING, "no answer to reads: -61", 4 },
	{ "reads fail", VB_READS_FAIL, "no answer to reads: -5", 1 },
	{ "reads time out", VB_READS_TIME_OUT, "no answer to reads: -110", 1 },
};

RIG_TABLE(hosts);

#define DEBUG(flag) \
	"echo module panel_jadard_jd9168s " flag " >/sys/kernel/debug/dynamic_debug/control"

static void reads_are_for_dynamic_debug_and_never_stop_the_light(struct kunit *test)
{
	const struct host *row = test->param_value;
	struct rig *rig = dem(test);

	vboard_dsi(rig->board)->reads = row->reads;
	rig_start(rig);
	rig_cycle(rig);
	KUNIT_EXPECT_EQ(test, vboard_dsi(rig->board)->read_count, 0);

	rig_shell(rig, DEBUG("+p"));
	rig_cycle(rig);
	rig_shell(rig, DEBUG("-p"));
	KUNIT_EXPECT_EQ(test, rig_log_count(rig, row->message), 1);
	KUNIT_EXPECT_EQ(test, vboard_dsi(rig->board)->read_count, row->attempts);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(the_init_sequence_arrives_byte_for_byte),
	FOR_EACH(lane_counts, each_lane_count_gets_333_mbit_at_60_hz),
	FOR_EACH(lane_counts, each_lane_count_has_a_second_mode_at_324_mbit),
	FOR_EACH(lane_counts, each_lane_count_has_its_own_highest_clock),
	KUNIT_CASE(a_tree_of_format_1_means_two_lanes_by_giving_none),
	KUNIT_CASE(a_tree_of_format_1_gives_the_lanes_on_the_panels_endpoint),
	KUNIT_CASE(a_panel_with_no_endpoint_has_two_lanes),
	KUNIT_CASE(no_reset_line),
	KUNIT_CASE(a_host_that_takes_no_commands_after_its_disable_gets_sleep_in),
	KUNIT_CASE(an_inverted_reset_line),
	KUNIT_CASE(a_panel_in_reset_is_not_taken_for_lit),
	FOR_EACH(hosts, reads_are_for_dynamic_debug_and_never_stop_the_light),
	{ }
};

RIG_SUITE(dsi, cases);
