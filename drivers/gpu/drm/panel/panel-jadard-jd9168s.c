// SPDX-License-Identifier: GPL-2.0-only AND MIT
/*
 * Panels with a Jadard JD9168S MIPI DSI controller
 *
 * Section numbers are those of the datasheet of the Display Elektronik
 * DEM 640480L VMX-PW-N, version 0.
 *
 * The register values in dem640480l_init() are under the MIT license:
 * Copyright (c) 2026 CottonCandy05
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/media-bus-format.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include <video/of_display_timing.h>
#include <video/videomode.h>

#include <drm/drm_mipi_dsi.h>
#include <drm/drm_modes.h>
#include <drm/drm_of.h>
#include <drm/drm_panel.h>

#ifdef PANEL_SEQ
#include <video/mipi_display.h>

#include "jd9168s-stored.h"
#include "panel-seq.h"
#endif

/* The datasheet has no power sequence; other JD9168S drivers wait this long. */
#define JD9168S_POWER_TO_RESET_US	20000

/* Section 6.4 */
#define JD9168S_RESET_TO_COMMAND_US	5000	/* note 7 */
#define JD9168S_RESET_TO_WAKE_US	120000	/* note 7 */
#define JD9168S_WAKE_US			120000	/* note 8 */
#define JD9168S_BLANKING_US		120000	/* note 3; taken for sleep-in too */

#define JD9168S_NUM_SUPPLIES		2
#define JD9168S_BPP			24
#define JD9168S_MIN_LANES		2
#define JD9168S_MAX_LANES		4
#define JD9168S_NUM_MODES		2

/* Section 6.2: the lowest rate on a lane, and the highest on each of 2, 3 and 4 lanes */
#define JD9168S_MIN_HS_RATE		300000000
static const unsigned long jd9168s_hs_rates[] = { 630000000, 600000000, 500000000 };

static const char * const jd9168s_pin_names[] = { "lans0", "lans1", "enable" };

/* VCI feeds the controller's logic and its pins, and VDD the module's DC/DC converter. */
static const struct regulator_bulk_data jd9168s_supplies[JD9168S_NUM_SUPPLIES] = {
	{ .supply = "vci" },
	{ .supply = "vdd" },
};

struct jd9168s {
	struct drm_panel panel;
	struct mipi_dsi_device *dsi;
	const struct jd9168s_desc *desc;
	struct drm_display_mode modes[JD9168S_NUM_MODES];
	unsigned int num_modes;
	unsigned int frame_us;	/* of the slowest mode */
	enum drm_panel_orientation orientation;

	struct regulator_bulk_data *supplies;
	struct gpio_desc *reset;
	struct gpio_desc *pins[ARRAY_SIZE(jd9168s_pin_names)];

	ktime_t reset_time;
	bool awake;	/* the controller may be out of sleep mode */
};

/* The glass that the controller drives */
struct jd9168s_desc {
	void (*init)(struct jd9168s *ctx, struct mipi_dsi_multi_context *dsi_ctx);
	/* For each of 2, 3 and 4 lanes, with the preferred mode first */
	struct videomode modes[ARRAY_SIZE(jd9168s_hs_rates)][JD9168S_NUM_MODES];
	u16 width_mm;
	u16 height_mm;
#ifdef PANEL_SEQ
	const char *init_name;
#endif
};

static struct jd9168s *to_jd9168s(struct drm_panel *panel)
{
	return container_of(panel, struct jd9168s, panel);
}

/* Each delay holds up the picture, and msleep() may add an eighth to it. */
static void jd9168s_usleep(s64 us)
{
	if (us > 0)
		usleep_range(us, us + (us >> 10));
}

/* A delay between two commands, which is needless once one has failed */
static void jd9168s_usleep_multi(struct mipi_dsi_multi_context *dsi_ctx, unsigned int us)
{
#ifdef PANEL_SEQ
	if (panel_seq_record_wait(dsi_ctx, us))
		return;

#endif
	if (!dsi_ctx->accum_err)
		jd9168s_usleep(us);
}

/* Sleep-out must come 120 ms or more after the reset. The register writes count toward that. */
static void jd9168s_finish_reset(struct jd9168s *ctx)
{
	jd9168s_usleep(JD9168S_RESET_TO_WAKE_US -
		       ktime_us_delta(ktime_get_boottime(), ctx->reset_time));
}

static void jd9168s_set_pins(struct jd9168s *ctx, bool on)
{
	/* Section 3, note 1: LANS1 and LANS0 spell the number of lanes, less one. */
	unsigned int levels = BIT(2) | (ctx->dsi->lanes - 1);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(ctx->pins); i++)
		gpiod_set_value_cansleep(ctx->pins[i], on && (levels & BIT(i)));
}

static void jd9168s_enter_sleep(struct jd9168s *ctx)
{
	struct mipi_dsi_multi_context dsi_ctx = { .dsi = ctx->dsi };

	if (!ctx->awake)
		return;

	mipi_dsi_dcs_set_display_off_multi(&dsi_ctx);
	mipi_dsi_dcs_enter_sleep_mode_multi(&dsi_ctx);
	if (dsi_ctx.accum_err)
		return;

	jd9168s_usleep(JD9168S_BLANKING_US);
	ctx->awake = false;
}

static void jd9168s_power_off(struct jd9168s *ctx)
{
	gpiod_set_value_cansleep(ctx->reset, 1);

	/* A controller that is reset while awake blanks the glass, and needs power for it. */
	if (ctx->awake)
		jd9168s_usleep(JD9168S_BLANKING_US);

	ctx->awake = false;
	jd9168s_set_pins(ctx, false);
	panel_seq_disable_bulk_regulators(ctx->panel.dev, JD9168S_NUM_SUPPLIES, ctx->supplies);
}

#ifdef PANEL_SEQ
static unsigned int jd9168s_us_after(int command)
{
	switch (command) {
	case MIPI_DCS_SOFT_RESET:
		return JD9168S_RESET_TO_COMMAND_US;
	case MIPI_DCS_EXIT_SLEEP_MODE:
		return JD9168S_WAKE_US;
	case MIPI_DCS_ENTER_SLEEP_MODE:
		return JD9168S_BLANKING_US;
	default:
		return 0;
	}
}

/* One step of a user's init sequence. The datasheet's waits hold, whatever that says. */
static int jd9168s_send_step(void *context, const struct panel_seq_step *step)
{
	struct jd9168s *ctx = context;
	int ret = 0;

	if (step->command == MIPI_DCS_EXIT_SLEEP_MODE)
		jd9168s_finish_reset(ctx);

	if (step->command != PANEL_SEQ_NO_COMMAND)
		ret = mipi_dsi_dcs_write(ctx->dsi, step->command, step->params, step->num_params);
	if (ret < 0) {
		dev_err(ctx->panel.dev, "DCS command %#04x failed: %d\n", step->command, ret);
		return ret;
	}

	if (step->command == MIPI_DCS_SOFT_RESET)
		ctx->reset_time = ktime_get_boottime();

	jd9168s_usleep(max(jd9168s_us_after(step->command), step->wait_ms * 1000));

	return 0;
}
#endif

static int jd9168s_send_init(struct jd9168s *ctx)
{
	struct mipi_dsi_multi_context dsi_ctx = { .dsi = ctx->dsi };

#ifdef PANEL_SEQ
	if (panel_seq_has_sequence(ctx->panel.dev))
		return panel_seq_walk_sequence(ctx->panel.dev, jd9168s_send_step, ctx);

#endif
	ctx->desc->init(ctx, &dsi_ctx);

	return dsi_ctx.accum_err;
}

/* From the end of the reset to display-on. If that fails, the panel is left without power. */
static int jd9168s_wake(struct drm_panel *panel)
{
	struct jd9168s *ctx = to_jd9168s(panel);
	int ret;

	ctx->awake = true;
	ret = jd9168s_send_init(ctx);
	if (ret)
		jd9168s_power_off(ctx);

	return ret;
}

static int jd9168s_prepare(struct drm_panel *panel)
{
	struct jd9168s *ctx = to_jd9168s(panel);
	int ret;

	ret = panel_seq_enable_bulk_regulators(panel->dev, JD9168S_NUM_SUPPLIES, ctx->supplies);
	if (ret)
		return ret;

	jd9168s_set_pins(ctx, true);
	jd9168s_usleep(JD9168S_POWER_TO_RESET_US);
	gpiod_set_value_cansleep(ctx->reset, 0);
	ctx->reset_time = ktime_get_boottime();
	jd9168s_usleep(JD9168S_RESET_TO_COMMAND_US);

#ifdef PANEL_SEQ
	if (panel_seq_wakes_after_video(panel->dev))
		return 0;

#endif
	return jd9168s_wake(panel);
}

static int jd9168s_enable(struct drm_panel *panel)
{
	/* The core calls this after a failed prepare too. Keep the backlight off. */
	if (!panel_seq_is_prepared(panel))
		return -ENODEV;

	/* Let a whole frame reach the glass before the backlight shows it. */
	jd9168s_usleep(to_jd9168s(panel)->frame_us);

	return 0;
}

/*
 * The controller should be told to sleep before its reset. That is done here and not in
 * unprepare, because some hosts turn their link off as soon as they stop the video.
 */
static int jd9168s_disable(struct drm_panel *panel)
{
	jd9168s_enter_sleep(to_jd9168s(panel));

	return 0;
}

static int jd9168s_unprepare(struct drm_panel *panel)
{
	struct jd9168s *ctx = to_jd9168s(panel);

	/* The controller is still awake if disable was never called, or its commands failed. */
	jd9168s_enter_sleep(ctx);
	jd9168s_power_off(ctx);

	/* After an error here, the core would skip the next prepare. */
	return 0;
}

static int jd9168s_get_modes(struct drm_panel *panel, struct drm_connector *connector)
{
	static const u32 bus_format = MEDIA_BUS_FMT_RGB888_1X24;
	struct drm_display_info *info = &connector->display_info;
	struct jd9168s *ctx = to_jd9168s(panel);
	struct drm_display_mode *mode;
	unsigned int i;
	int ret;

	ret = drm_display_info_set_bus_formats(info, &bus_format, 1);
	if (ret)
		return ret;

	info->bpc = 8;
	info->width_mm = ctx->desc->width_mm;
	info->height_mm = ctx->desc->height_mm;

	for (i = 0; i < ctx->num_modes; i++) {
		mode = drm_mode_duplicate(connector->dev, &ctx->modes[i]);
		if (!mode)
			break;

		drm_mode_probed_add(connector, mode);
	}

	return i;
}

static enum drm_panel_orientation jd9168s_get_orientation(struct drm_panel *panel)
{
	return to_jd9168s(panel)->orientation;
}

static const struct drm_panel_funcs jd9168s_funcs = {
	.prepare = jd9168s_prepare,
	.enable = jd9168s_enable,
	.disable = jd9168s_disable,
	.unprepare = jd9168s_unprepare,
	.get_modes = jd9168s_get_modes,
	.get_orientation = jd9168s_get_orientation,
};

/* The panel's own endpoint describes the link. If it lists no lanes, there are two. */
static int jd9168s_read_link(struct mipi_dsi_device *dsi)
{
	struct device_node *endpoint __free(device_node) =
		of_graph_get_endpoint_by_regs(dsi->dev.of_node, 0, -1);
	int lanes = JD9168S_MIN_LANES;

	if (of_property_present(endpoint, "data-lanes"))
		lanes = of_property_count_u32_elems(endpoint, "data-lanes");
	if (lanes < JD9168S_MIN_LANES || lanes > JD9168S_MAX_LANES)
		return dev_err_probe(&dsi->dev, -EINVAL,
				     "data-lanes has %d lane(s), allowed: 2, 3, 4\n",
				     max(lanes, 0));

	dsi->lanes = lanes;
	dsi->hs_rate = jd9168s_hs_rates[lanes - JD9168S_MIN_LANES];
	if (of_property_read_bool(endpoint, "clock-noncontinuous"))
		dsi->mode_flags |= MIPI_DSI_CLOCK_NON_CONTINUOUS;

	return 0;
}

/* Section 6.3 gives no maxima, so the lengths may be all that a mode can hold. */
static int jd9168s_check_timing(struct mipi_dsi_device *dsi, const struct videomode *native,
				const struct videomode *vm)
{
	u64 htotal = (u64)vm->hactive + vm->hfront_porch + vm->hsync_len + vm->hback_porch;
	u64 vtotal = (u64)vm->vactive + vm->vfront_porch + vm->vsync_len + vm->vback_porch;
	const struct {
		const char *name;
		u64 value;
		u32 min, max;
	} ranges[] = {
		{ "hactive", vm->hactive, native->hactive, native->hactive },
		{ "hfront-porch", vm->hfront_porch, 1, U16_MAX },
		{ "hsync-len", vm->hsync_len, 1, U16_MAX },
		{ "hback-porch", vm->hback_porch, 1, U16_MAX },
		{ "horizontal total", htotal, 1, U16_MAX },
		{ "vactive", vm->vactive, native->vactive, native->vactive },
		{ "vfront-porch", vm->vfront_porch, 1, U16_MAX },
		{ "vsync-len", vm->vsync_len, 1, U16_MAX },
		{ "vback-porch", vm->vback_porch, 1, U16_MAX },
		{ "vertical total", vtotal, 1, U16_MAX },
		{ "clock-frequency", vm->pixelclock, 1000,
		  dsi->hs_rate * dsi->lanes / JD9168S_BPP },
	};
	unsigned int i;

	if (vm->flags & (DISPLAY_FLAGS_INTERLACED | DISPLAY_FLAGS_DOUBLESCAN |
			 DISPLAY_FLAGS_DOUBLECLK | DISPLAY_FLAGS_DE_LOW))
		return dev_err_probe(&dsi->dev, -EINVAL,
				     "panel-timing: has interlaced, doublescan, doubleclk or de-active = <0>, allowed: none of them\n");

	for (i = 0; i < ARRAY_SIZE(ranges); i++)
		if (ranges[i].value < ranges[i].min || ranges[i].value > ranges[i].max)
			return dev_err_probe(&dsi->dev, -EINVAL,
					     "panel-timing: %s is %llu, allowed: %u to %u\n",
					     ranges[i].name, ranges[i].value, ranges[i].min,
					     ranges[i].max);

	return 0;
}

static void jd9168s_add_mode(struct jd9168s *ctx, const struct videomode *vm)
{
	struct drm_display_mode *mode = &ctx->modes[ctx->num_modes];
	u64 pixels;

	drm_display_mode_from_videomode(vm, mode);
	if (!(mode->flags & DRM_MODE_FLAG_PHSYNC))
		mode->flags |= DRM_MODE_FLAG_NHSYNC;
	if (!(mode->flags & DRM_MODE_FLAG_PVSYNC))
		mode->flags |= DRM_MODE_FLAG_NVSYNC;
	mode->type = DRM_MODE_TYPE_DRIVER;
	if (!ctx->num_modes)
		mode->type |= DRM_MODE_TYPE_PREFERRED;
	mode->width_mm = ctx->desc->width_mm;
	mode->height_mm = ctx->desc->height_mm;
	ctx->num_modes++;

	pixels = mul_u32_u32(mode->htotal, mode->vtotal);
	ctx->frame_us = max_t(u64, ctx->frame_us,
			      DIV_ROUND_UP_ULL(pixels * USEC_PER_MSEC, mode->clock));
}

/* A slow pixel clock can reach the lowest lane rate only if each line is sent as a burst. */
static void jd9168s_burst_if_slow(struct mipi_dsi_device *dsi, const struct videomode *vm)
{
	unsigned long rate = vm->pixelclock * JD9168S_BPP / dsi->lanes;

	if (rate >= JD9168S_MIN_HS_RATE)
		return;

	dev_warn(&dsi->dev, "panel-timing gives %lu bit/s a lane; the host must burst at %u or more\n",
		 rate, JD9168S_MIN_HS_RATE);
	dsi->mode_flags &= ~MIPI_DSI_MODE_VIDEO_SYNC_PULSE;
	dsi->mode_flags |= MIPI_DSI_MODE_VIDEO_BURST;
}

static int jd9168s_read_modes(struct jd9168s *ctx, struct device *dev)
{
	const struct videomode *native = ctx->desc->modes[ctx->dsi->lanes - JD9168S_MIN_LANES];
	struct display_timing timing;
	struct videomode vm;
	unsigned int i;
	int ret;

	ret = of_get_display_timing(dev->of_node, "panel-timing", &timing);
	if (ret == -ENOENT) {
		for (i = 0; i < JD9168S_NUM_MODES; i++)
			jd9168s_add_mode(ctx, &native[i]);
		return 0;
	}
	if (ret)
		return dev_err_probe(dev, ret,
				     "panel-timing: a property is missing or malformed\n");

	videomode_from_timing(&timing, &vm);
	ret = jd9168s_check_timing(ctx->dsi, native, &vm);
	if (ret)
		return ret;

	jd9168s_add_mode(ctx, &vm);
	jd9168s_burst_if_slow(ctx->dsi, &vm);

	return 0;
}

#ifdef PANEL_SEQ
/* This is here to be in the driver's own module. It reads from the panel only if it prints. */
static void jd9168s_debug(struct device *dev)
{
	char text[PANEL_SEQ_TEXT];

	dev_dbg(dev, "%s\n", panel_seq_describe_status(dev, text));
}

/* This run reaches no panel, so it must not touch the state of the real one. */
static void jd9168s_run_table(struct device *dev, struct mipi_dsi_multi_context *dsi_ctx)
{
	const struct jd9168s_desc *desc = device_get_match_data(dev);
	struct jd9168s scratch = { };

	desc->init(&scratch, dsi_ctx);
}

static int jd9168s_begin_panel_seq(struct jd9168s *ctx)
{
	static const u8 unlock[] = { 0xdf, 0x91, 0x68, 0xf9 };
	static const struct panel_seq_controller controller = {
		.unlock = unlock,
		.unlock_size = sizeof(unlock),
		.first_register = 0xb0,
		.page_register = 0xde,
		.own_wait_ms = JD9168S_WAKE_US / USEC_PER_MSEC,
	};
	const struct panel_seq_dsi_desc desc = {
		.mode = ctx->modes,
		.min_lane_rate = JD9168S_MIN_HS_RATE,
		/* Assumed: the controller's limits, as a third party quotes them */
		.min_back_porch_ns = 500,
		.min_front_porch_ns = 400,
		.wake_us = JD9168S_RESET_TO_WAKE_US + JD9168S_WAKE_US,
		.blanking_us = JD9168S_BLANKING_US,
		.controller = &controller,
		.wake = jd9168s_wake,
		.run_table = jd9168s_run_table,
		.stored = jd9168s_stored,
		.stored_size = sizeof(jd9168s_stored),
		.init_name = sizeof(jd9168s_stored) ? jd9168s_stored_name : ctx->desc->init_name,
		.debug = jd9168s_debug,
	};

	return panel_seq_begin_dsi_probe(ctx->dsi, &desc);
}
#endif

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
	ctx->desc = device_get_match_data(dev);
	ctx->panel.prepare_prev_first = true;

	dsi->format = MIPI_DSI_FMT_RGB888;
	dsi->mode_flags = MIPI_DSI_MODE_VIDEO | MIPI_DSI_MODE_VIDEO_SYNC_PULSE | MIPI_DSI_MODE_LPM;

	ret = jd9168s_read_link(dsi);
	if (ret)
		return ret;

	ret = jd9168s_read_modes(ctx, dev);
	if (ret)
		return ret;

#ifdef PANEL_SEQ
	ret = jd9168s_begin_panel_seq(ctx);
	if (ret)
		return ret;
#endif

	ret = drm_of_get_panel_orientation(dev->of_node, &ctx->orientation);
	if (ret)
		return dev_err_probe(dev, ret, "rotation is wrong, allowed: 0, 90, 180, 270\n");

	ret = panel_seq_get_bulk_regulators(dev, JD9168S_NUM_SUPPLIES, jd9168s_supplies,
					    &ctx->supplies);
	if (ret)
		return ret;

	ret = drm_panel_of_backlight(&ctx->panel);
	if (ret)
		return dev_err_probe(dev, ret, "failed to get backlight\n");

	ctx->reset = panel_seq_get_gpio(dev, "reset", GPIOD_OUT_HIGH);
	if (IS_ERR(ctx->reset))
		return dev_err_probe(dev, PTR_ERR(ctx->reset), "failed to get reset-gpios\n");

	for (i = 0; i < ARRAY_SIZE(ctx->pins); i++) {
		ctx->pins[i] = panel_seq_get_gpio(dev, jd9168s_pin_names[i], GPIOD_OUT_LOW);
		if (IS_ERR(ctx->pins[i]))
			return dev_err_probe(dev, PTR_ERR(ctx->pins[i]),
					     "failed to get %s-gpios\n", jd9168s_pin_names[i]);
	}

	ret = panel_seq_add_panel(dev, &ctx->panel);
	if (ret)
		return ret;

	ret = panel_seq_attach_dsi(dev, dsi);
	if (ret)
		return dev_err_probe(dev, ret, "failed to attach to the DSI host\n");

	return 0;
}

/*
 * The datasheet has no register values. These are for the CDTECH
 * S057BWV02NP-FC01, a parallel-RGB module with the same controller and size of
 * glass, as recorded in https://github.com/CottonCandy05/ESP32S3_JD9168S. They
 * set the voltages on the glass, and their fit to this panel is unverified.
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

	jd9168s_finish_reset(ctx);
	mipi_dsi_dcs_exit_sleep_mode_multi(dsi_ctx);
	jd9168s_usleep_multi(dsi_ctx, JD9168S_WAKE_US);
	mipi_dsi_dcs_set_display_on_multi(dsi_ctx);
}

#define DEM640480L_MODE(khz, front, sync, back) {					\
	.pixelclock = (khz) * 1000,							\
	.hactive = 640, .hfront_porch = front, .hsync_len = sync, .hback_porch = back,	\
	.vactive = 480, .vfront_porch = 14, .vsync_len = 4, .vback_porch = 10,		\
}

/*
 * The typical 21 MHz of section 6.3 is below the lowest lane rate, and most
 * hosts derive the rate from the pixel clock. These modes keep the typical 508
 * lines at 60 Hz and widen the lines. A lane carries 333 Mbit/s in the first of
 * each pair, which a Raspberry Pi makes exactly. It carries 324 Mbit/s in the
 * second, for hosts such as STM32's that refuse a rate which their PLL misses.
 */
static const struct jd9168s_desc dem640480l_desc = {
	.init = dem640480l_init,
	.modes = {
		{ DEM640480L_MODE(27777, 243, 10, 18), DEM640480L_MODE(27000, 218, 10, 18) },
		{ DEM640480L_MODE(41666, 230, 245, 252), DEM640480L_MODE(40500, 192, 245, 252) },
		{ DEM640480L_MODE(55555, 1127, 20, 36), DEM640480L_MODE(54000, 1076, 20, 36) },
	},
	.width_mm = 115,
	.height_mm = 86,
#ifdef PANEL_SEQ
	.init_name = "built in, from another module (CDTECH S057BWV02NP)",
#endif
};

static const struct of_device_id jd9168s_of_match[] = {
	{ .compatible = "display-elektronik,dem640480lvmx", .data = &dem640480l_desc },
	{ }
};
MODULE_DEVICE_TABLE(of, jd9168s_of_match);

static struct mipi_dsi_driver jd9168s_driver = {
	.probe = jd9168s_probe,
	.driver = {
		.name = "panel-jadard-jd9168s",
		.of_match_table = jd9168s_of_match,
#ifdef PANEL_SEQ
		.pm = &panel_seq_pm_ops,
		.suppress_bind_attrs = true,
#endif
	},
};
module_mipi_dsi_driver(jd9168s_driver);

#ifdef PANEL_SEQ
/* It is optional, but an initramfs that has this driver must have the file if there is one. */
MODULE_FIRMWARE("display-elektronik,dem640480lvmx.bin");
#endif
MODULE_DESCRIPTION("Jadard JD9168S DSI panel driver");
MODULE_LICENSE("GPL");
