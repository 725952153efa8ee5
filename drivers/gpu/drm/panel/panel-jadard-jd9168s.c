// SPDX-License-Identifier: GPL-2.0-only
/*
 * Jadard JD9168S MIPI DSI controller, in the Display Elektronik
 * DEM 640480L VMX-PW-N 5.7" 640x480 panel
 *
 * Section numbers are those of the panel's datasheet, version 0.
 */

#include <linux/backlight.h>
#include <linux/gpio/consumer.h>
#include <linux/media-bus-format.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_graph.h>

#include <video/mipi_display.h>

#include <drm/drm_mipi_dsi.h>
#include <drm/drm_modes.h>
#include <drm/drm_panel.h>

#include "panel-seq.h"

/* Section 6.4 */
#define JD9168S_RESET_PULSE_US		20	/* tRW */
#define JD9168S_RESET_TO_COMMAND_US	5000	/* note 7 */
#define JD9168S_RESET_TO_WAKE_US	120000	/* note 7 */
#define JD9168S_WAKE_US			120000	/* note 8 */
#define JD9168S_BLANKING_US		120000	/* note 3; taken for sleep-in too */

/* Section 6.2, in bits per second on a lane */
#define JD9168S_MIN_LANE_RATE		300000000

#define JD9168S_MIN_LANES		2
#define JD9168S_MAX_LANES		4
#define JD9168S_BPP			24
#define JD9168S_READ_ID1		0xda

static const char * const jd9168s_pin_names[] = { "lans0", "lans1", "enable" };

struct jd9168s {
	struct drm_panel panel;
	struct mipi_dsi_device *dsi;
	struct drm_display_mode mode;
	enum drm_panel_orientation orientation;

	struct panel_seq_supply vdd;
	struct panel_seq_supply vci;
	struct gpio_desc *reset;
	struct gpio_desc *pins[ARRAY_SIZE(jd9168s_pin_names)];
	unsigned long levels;

	ktime_t reset_time;
	/* The controller may be out of sleep mode, by our doing or the bootloader's */
	bool awake;
};

/*
 * The typical 21 MHz of section 6.3 is below the lowest lane rate, and most
 * hosts derive the rate from the pixel clock. These modes keep the typical 508
 * lines at 60 Hz and widen the lines until a lane carries 333 Mbit/s.
 */
static const struct jd9168s_link {
	u32 max_lane_rate;
	int clock;
	u16 hfront_porch, hsync_len, hback_porch;
} dem640480l_links[] = {
	{ 630000000, 27777, 243, 10, 18 },	/* 2 lanes */
	{ 600000000, 41666, 230, 245, 252 },	/* 3 lanes */
	{ 500000000, 55555, 1155, 10, 18 },	/* 4 lanes */
};

static const char dem640480l_init_name[] = "built in, from another module (CDTECH S057BWV02NP)";

/*
 * The datasheet has no register values. These are for the same controller on
 * other 5.7" 640x480 glass, the CDTECH S057BWV02NP-FC01, as recorded in
 * https://github.com/CottonCandy05/ESP32S3_JD9168S. They set the voltages on
 * the glass, and their fit to this panel is unverified.
 */
static void dem640480l_init(struct jd9168s *ctx, struct mipi_dsi_multi_context *dsi_ctx)
{
	mipi_dsi_dcs_write_seq_multi(dsi_ctx, 0xdf, 0x91, 0x68, 0xf9);
	mipi_dsi_dcs_write_seq_multi(dsi_ctx, 0xde, 0x00);
	mipi_dsi_dcs_write_seq_multi(dsi_ctx, 0xb2, 0x00, 0x4a);
	mipi_dsi_dcs_write_seq_multi(dsi_ctx, 0xbc, 0x2f, 0x34);
	mipi_dsi_dcs_write_seq_multi(dsi_ctx, 0xc1, 0x00, 0x10, 0x00, 0x00, 0x00, 0x00);
	mipi_dsi_dcs_write_seq_multi(dsi_ctx, 0xbb, 0x02, 0x24, 0x0a, 0x33, 0x10, 0x44, 0x44);
	mipi_dsi_dcs_write_seq_multi(dsi_ctx, 0xbe, 0x1a, 0xf4);
	mipi_dsi_dcs_write_seq_multi(dsi_ctx, 0xc3, 0x12, 0x2b, 0x99, 0x2b, 0x99, 0x05, 0x05,
				     0x05, 0x05, 0x15, 0x15, 0x31, 0x85, 0x5d);
	mipi_dsi_dcs_write_seq_multi(dsi_ctx, 0xc4, 0x02, 0xf0, 0xa0, 0x5e, 0x0a, 0x07, 0x14);
	mipi_dsi_dcs_write_seq_multi(dsi_ctx, 0xce, 0x00, 0x03, 0x03, 0x03, 0x03, 0x03, 0x03,
				     0x03, 0x03, 0x03, 0x03, 0x0f, 0x0f, 0x03, 0x03, 0x03, 0x03,
				     0x03, 0x03, 0x03, 0x03, 0x03, 0x03);
	mipi_dsi_dcs_write_seq_multi(dsi_ctx, 0xcf, 0x00, 0x00, 0x70, 0x01, 0x7c, 0x01, 0x7c,
				     0x3f, 0xfd, 0x06, 0x7c, 0x00, 0x00);
	mipi_dsi_dcs_write_seq_multi(dsi_ctx, 0xd0, 0x00, 0x1f, 0x1f, 0x1f, 0x1e, 0x1e, 0x15,
				     0x02, 0x00, 0x17, 0x17, 0x17, 0x17, 0x1f, 0x1f, 0x06, 0x06,
				     0x04, 0x04, 0x0a, 0x0a, 0x08, 0x08);
	mipi_dsi_dcs_write_seq_multi(dsi_ctx, 0xd1, 0x00, 0x1f, 0x1f, 0x1f, 0x1e, 0x1e, 0x15,
				     0x03, 0x01, 0x17, 0x17, 0x17, 0x17, 0x1f, 0x1f, 0x07, 0x07,
				     0x05, 0x05, 0x0b, 0x0b, 0x09, 0x09);
	mipi_dsi_dcs_write_seq_multi(dsi_ctx, 0xd2, 0x00, 0x1f, 0x1e, 0x1e, 0x1f, 0x1f, 0x15,
				     0x01, 0x03, 0xd7, 0xd7, 0xd7, 0xd7, 0x1f, 0x1f, 0x09, 0x09,
				     0x0b, 0x0b, 0x05, 0x05, 0x07, 0x07);
	mipi_dsi_dcs_write_seq_multi(dsi_ctx, 0xd3, 0x00, 0x1f, 0x1e, 0x1e, 0x1f, 0x1f, 0x15,
				     0x00, 0x02, 0xd7, 0xd7, 0xd7, 0xd7, 0x1f, 0x1f, 0x08, 0x08,
				     0x0a, 0x0a, 0x04, 0x04, 0x06, 0x06);
	mipi_dsi_dcs_write_seq_multi(dsi_ctx, 0xd4, 0x30, 0x00, 0x00, 0x06, 0x00, 0x08, 0x00,
				     0x00, 0x00, 0x00, 0x00, 0x03, 0x03, 0x00, 0x00, 0x80, 0x06,
				     0xc0, 0x08, 0x03, 0x03, 0x11, 0x00, 0x00, 0x00, 0x00, 0x00,
				     0x00, 0x00, 0x01, 0x02, 0x05, 0x00, 0x00, 0x03, 0x04, 0xc7,
				     0x03, 0xd5, 0x00, 0x00, 0x00, 0x03);
	mipi_dsi_dcs_write_seq_multi(dsi_ctx, 0xd5, 0x68, 0x73, 0x00, 0x0a, 0x08, 0x00, 0x03,
				     0x00, 0x04, 0x10, 0x03, 0x03, 0x02, 0xe3, 0x1c, 0xb3, 0x00,
				     0x00, 0x00);
	mipi_dsi_dcs_write_seq_multi(dsi_ctx, 0xb7, 0x00, 0xbf, 0x00, 0x00, 0xbf, 0x00);
	mipi_dsi_dcs_write_seq_multi(dsi_ctx, 0xc8, 0x7c, 0x64, 0x54, 0x47, 0x42, 0x33, 0x38,
				     0x22, 0x3b, 0x3b, 0x3c, 0x5b, 0x4b, 0x53, 0x44, 0x42, 0x32,
				     0x1c, 0x06, 0x7c, 0x64, 0x54, 0x47, 0x42, 0x33, 0x38, 0x22,
				     0x3b, 0x3b, 0x3c, 0x5b, 0x4b, 0x53, 0x44, 0x42, 0x32, 0x1c,
				     0x06);
	mipi_dsi_dcs_write_seq_multi(dsi_ctx, 0xde, 0x02);
	mipi_dsi_dcs_write_seq_multi(dsi_ctx, 0xbb, 0x00, 0x5b, 0x5c, 0x41);
	mipi_dsi_dcs_write_seq_multi(dsi_ctx, 0xc1, 0x15);
	mipi_dsi_dcs_write_seq_multi(dsi_ctx, 0xd0, 0x00, 0x66, 0x66, 0x02, 0x68, 0xae, 0x14,
				     0x59, 0xcd, 0x02, 0x68, 0xae, 0x14, 0x59, 0xcd, 0x00);
	mipi_dsi_dcs_write_seq_multi(dsi_ctx, 0xe7, 0x01);
	mipi_dsi_dcs_write_seq_multi(dsi_ctx, 0xde, 0x00);

	panel_seq_sleep_since(ctx->reset_time, JD9168S_RESET_TO_WAKE_US);
	mipi_dsi_dcs_exit_sleep_mode_multi(dsi_ctx);
	panel_seq_sleep(JD9168S_WAKE_US);
	mipi_dsi_dcs_set_display_on_multi(dsi_ctx);
}

static struct jd9168s *to_jd9168s(struct drm_panel *panel)
{
	return container_of(panel, struct jd9168s, panel);
}

static const char *jd9168s_read_status(struct jd9168s *ctx, char *buf, size_t size)
{
	u8 id[3] = { }, mode = 0;
	ssize_t ret = 0;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(id) && ret >= 0; i++)
		ret = mipi_dsi_dcs_read(ctx->dsi, JD9168S_READ_ID1 + i, &id[i], 1);
	if (ret >= 0)
		ret = mipi_dsi_dcs_read(ctx->dsi, MIPI_DCS_GET_POWER_MODE, &mode, 1);

	if (ret < 0)
		scnprintf(buf, size, "no answer to reads: %zd", ret);
	else
		scnprintf(buf, size, "ID %3ph, power mode %#04x", id, mode);

	return buf;
}

static void jd9168s_set_pins(struct jd9168s *ctx, bool on)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(ctx->pins); i++)
		gpiod_set_value_cansleep(ctx->pins[i], on && ctx->levels & BIT(i));
}

static void jd9168s_enter_sleep(struct jd9168s *ctx)
{
	struct mipi_dsi_multi_context dsi_ctx = { .dsi = ctx->dsi };

	mipi_dsi_dcs_set_display_off_multi(&dsi_ctx);
	mipi_dsi_dcs_enter_sleep_mode_multi(&dsi_ctx);
	if (dsi_ctx.accum_err)
		return;

	panel_seq_sleep(JD9168S_BLANKING_US);
	ctx->awake = false;
}

/* A controller that is reset while awake blanks the glass, and needs power to do it. */
static void jd9168s_assert_reset(struct jd9168s *ctx)
{
	gpiod_set_value_cansleep(ctx->reset, 1);
	if (ctx->awake)
		panel_seq_sleep(JD9168S_BLANKING_US);
	ctx->awake = false;
}

static void jd9168s_power_off(struct jd9168s *ctx)
{
	jd9168s_assert_reset(ctx);
	jd9168s_set_pins(ctx, false);
	panel_seq_supply_off(&ctx->vci);
	panel_seq_supply_off(&ctx->vdd);
}

static int jd9168s_prepare(struct drm_panel *panel)
{
	struct jd9168s *ctx = to_jd9168s(panel);
	struct mipi_dsi_multi_context dsi_ctx = { .dsi = ctx->dsi };
	char status[40];
	int ret;

	/* What the bootloader set up is unknown, so start again from reset. */
	if (ctx->awake) {
		backlight_disable(panel->backlight);
		jd9168s_enter_sleep(ctx);
		jd9168s_assert_reset(ctx);
	}

	panel_seq_supply_start(&ctx->vci);
	ret = panel_seq_supply_on(&ctx->vdd) ?: panel_seq_supply_on(&ctx->vci);
	if (ret)
		goto power_off;

	jd9168s_set_pins(ctx, true);
	panel_seq_sleep(JD9168S_RESET_PULSE_US);
	gpiod_set_value_cansleep(ctx->reset, 0);
	ctx->reset_time = ktime_get_boottime();
	panel_seq_sleep(JD9168S_RESET_TO_COMMAND_US);

	ctx->awake = true;
	dem640480l_init(ctx, &dsi_ctx);
	ret = dsi_ctx.accum_err;
	if (ret)
		goto power_off;

	/* A read can take a second to fail, so it is made only if this is printed. */
	dev_dbg(panel->dev, "%s\n", jd9168s_read_status(ctx, status, sizeof(status)));

	return 0;

power_off:
	jd9168s_power_off(ctx);
	return ret;
}

static int jd9168s_enable(struct drm_panel *panel)
{
	struct jd9168s *ctx = to_jd9168s(panel);
	u64 pixels = mul_u32_u32(ctx->mode.htotal, ctx->mode.vtotal);

	/* This follows a failed prepare too. Failing keeps the backlight off. */
	if (!ctx->awake)
		return -ENODEV;

	/* Let a whole frame reach the glass before the backlight shows it. */
	panel_seq_sleep(DIV_ROUND_UP_ULL(pixels * USEC_PER_MSEC, ctx->mode.clock));

	return 0;
}

static int jd9168s_unprepare(struct drm_panel *panel)
{
	struct jd9168s *ctx = to_jd9168s(panel);

	if (ctx->awake)
		jd9168s_enter_sleep(ctx);
	jd9168s_power_off(ctx);

	/* After an error here, the core would skip the next prepare. */
	return 0;
}

static int jd9168s_get_modes(struct drm_panel *panel, struct drm_connector *connector)
{
	connector->display_info.bpc = 8;

	return panel_seq_add_modes(connector, &to_jd9168s(panel)->mode, 1,
				   MEDIA_BUS_FMT_RGB888_1X24);
}

static enum drm_panel_orientation jd9168s_get_orientation(struct drm_panel *panel)
{
	return to_jd9168s(panel)->orientation;
}

static const struct drm_panel_funcs jd9168s_funcs = {
	.prepare = jd9168s_prepare,
	.enable = jd9168s_enable,
	.unprepare = jd9168s_unprepare,
	.get_modes = jd9168s_get_modes,
	.get_orientation = jd9168s_get_orientation,
};

static void jd9168s_release(void *data)
{
	struct jd9168s *ctx = data;

	backlight_disable(ctx->panel.backlight);
	jd9168s_power_off(ctx);
}

static int jd9168s_read_lanes(struct mipi_dsi_device *dsi)
{
	struct device_node *ep __free(device_node) =
		of_graph_get_endpoint_by_regs(dsi->dev.of_node, 0, -1);
	int lanes = JD9168S_MIN_LANES;

	if (of_property_present(ep, "data-lanes"))
		lanes = of_property_count_u32_elems(ep, "data-lanes");
	if (lanes < JD9168S_MIN_LANES || lanes > JD9168S_MAX_LANES)
		return dev_err_probe(&dsi->dev, -EINVAL,
				     "data-lanes has %d lane(s), allowed: 2, 3, 4\n",
				     max(lanes, 0));

	dsi->lanes = lanes;

	return 0;
}

static int jd9168s_read_mode(struct jd9168s *ctx)
{
	struct mipi_dsi_device *dsi = ctx->dsi;
	const struct jd9168s_link *link = &dem640480l_links[dsi->lanes - JD9168S_MIN_LANES];
	/* Section 6.3 gives no maxima and no lowest clock: those are what a mode can hold. */
	const struct panel_seq_limits limits = {
		.hactive = 640,
		.vactive = 480,
		.porch = { 1, U16_MAX },
		.htotal = { 0, U16_MAX },
		.vtotal = { 0, U16_MAX },
		.clock = { 1000, link->max_lane_rate * dsi->lanes / JD9168S_BPP },
	};
	int ret;

	ctx->mode = (struct drm_display_mode) {
		.clock = link->clock,
		.hdisplay = 640,
		.hsync_start = 640 + link->hfront_porch,
		.hsync_end = 640 + link->hfront_porch + link->hsync_len,
		.htotal = 640 + link->hfront_porch + link->hsync_len + link->hback_porch,
		.vdisplay = 480,
		.vsync_start = 480 + 14,
		.vsync_end = 480 + 14 + 4,
		.vtotal = 480 + 14 + 4 + 10,
		.width_mm = 115,
		.height_mm = 86,
	};

	ret = panel_seq_read_timing(&dsi->dev, &limits, &ctx->mode);
	if (ret < 0)
		return ret;

	dsi->format = MIPI_DSI_FMT_RGB888;
	dsi->mode_flags = MIPI_DSI_MODE_VIDEO | MIPI_DSI_MODE_LPM;
	dsi->hs_rate = ctx->mode.clock * 1000UL * JD9168S_BPP / dsi->lanes;
	if (dsi->hs_rate >= JD9168S_MIN_LANE_RATE) {
		dsi->mode_flags |= MIPI_DSI_MODE_VIDEO_SYNC_PULSE;
		return 0;
	}

	dev_warn(&dsi->dev, "panel-timing gives %lu bit/s a lane; the host must burst at %u or more\n",
		 dsi->hs_rate, JD9168S_MIN_LANE_RATE);
	dsi->mode_flags |= MIPI_DSI_MODE_VIDEO_BURST;
	dsi->hs_rate = link->clock * 1000UL * JD9168S_BPP / dsi->lanes;

	return 0;
}

static int jd9168s_probe(struct mipi_dsi_device *dsi)
{
	struct device *dev = &dsi->dev;
	struct jd9168s *ctx;
	unsigned int i;
	int ret;

	ctx = devm_drm_panel_alloc(dev, struct jd9168s, panel, &jd9168s_funcs,
				   DRM_MODE_CONNECTOR_DSI);
	if (IS_ERR(ctx))
		return PTR_ERR(ctx);

	ctx->dsi = dsi;
	ctx->panel.prepare_prev_first = true;

	ret = jd9168s_read_lanes(dsi) ?:
	      jd9168s_read_mode(ctx) ?:
	      panel_seq_read_rotation(dev, &ctx->orientation) ?:
	      panel_seq_supply_get(dev, &ctx->vdd, "vdd") ?:
	      panel_seq_supply_get(dev, &ctx->vci, "vci");
	if (ret)
		return ret;

	ret = drm_panel_of_backlight(&ctx->panel);
	if (ret)
		return dev_err_probe(dev, ret, "failed to get backlight\n");

	ctx->reset = devm_gpiod_get(dev, "reset", GPIOD_ASIS);
	if (IS_ERR(ctx->reset))
		return dev_err_probe(dev, PTR_ERR(ctx->reset), "failed to get reset-gpios\n");

	ctx->awake = panel_seq_found_lit(&ctx->panel, &ctx->vdd, &ctx->vci) &&
		     !gpiod_get_value_cansleep(ctx->reset);
	ret = gpiod_direction_output(ctx->reset, !ctx->awake);
	if (ret)
		return ret;

	/* Section 3, note 1: LANS1 and LANS0 spell the number of lanes, less one. */
	ctx->levels = BIT(2) | (dsi->lanes - 1);
	for (i = 0; i < ARRAY_SIZE(ctx->pins); i++) {
		ctx->pins[i] = panel_seq_get_pin(dev, jd9168s_pin_names[i],
						 ctx->awake && ctx->levels & BIT(i));
		if (IS_ERR(ctx->pins[i]))
			return PTR_ERR(ctx->pins[i]);
	}

	ret = devm_add_action_or_reset(dev, jd9168s_release, ctx) ?:
	      panel_seq_take_over(&ctx->panel, &ctx->vdd, &ctx->vci, ctx->awake) ?:
	      devm_drm_panel_add(dev, &ctx->panel);
	if (ret)
		return ret;

	ret = devm_mipi_dsi_attach(dev, dsi);
	if (ret)
		return dev_err_probe(dev, ret, "failed to attach to the DSI host\n");

	dev_info(dev, "init sequence: %s\n", dem640480l_init_name);

	return 0;
}

static const struct of_device_id jd9168s_of_match[] = {
	{ .compatible = "display-elektronik,dem640480lvmx" },
	{ }
};
MODULE_DEVICE_TABLE(of, jd9168s_of_match);

static struct mipi_dsi_driver jd9168s_driver = {
	.probe = jd9168s_probe,
	.driver = {
		.name = "panel-jadard-jd9168s",
		.of_match_table = jd9168s_of_match,
	},
};
module_mipi_dsi_driver(jd9168s_driver);

MODULE_DESCRIPTION("Jadard JD9168S DSI panel driver");
MODULE_LICENSE("GPL");
