// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tianma P0650VGF1MA10 6.5" 640x480 LVDS panel
 *
 * Section numbers and symbols are those of the datasheet, version 2.2.
 */

#include <linux/media-bus-format.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include <drm/drm_modes.h>

#include "panel-timed-lvds.h"

/* The panel reads only DE, so the datasheet gives totals and no porches. */
static const struct drm_display_mode p0650vgf1ma10_modes[] = {
	{
		/* The typical timing of section 6.3 */
		.clock = 20710,
		.hdisplay = 640,
		.hsync_start = 640 + 16,
		.hsync_end = 640 + 16 + 2,
		.htotal = 640 + 16 + 2 + 16,
		.vdisplay = 480,
		.vsync_start = 480 + 14,
		.vsync_end = 480 + 14 + 4,
		.vtotal = 480 + 14 + 4 + 14,
	}, {
		/* VGA, for DSI to LVDS bridges that need 25 MHz or more */
		.clock = 25175,
		.hdisplay = 640,
		.hsync_start = 640 + 16,
		.hsync_end = 640 + 16 + 96,
		.htotal = 640 + 16 + 96 + 48,
		.vdisplay = 480,
		.vsync_start = 480 + 10,
		.vsync_end = 480 + 10 + 2,
		.vtotal = 480 + 10 + 2 + 33,
	},
};

static const struct timed_lvds_format p0650vgf1ma10_formats[] = {
	{ "vesa-24", MEDIA_BUS_FMT_RGB888_1X7X4_SPWG, 8 },
	{ "jeida-24", MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA, 8 },
	{ "jeida-18", MEDIA_BUS_FMT_RGB666_1X7X3_SPWG, 6 },
};

static const struct timed_lvds_desc p0650vgf1ma10_desc = {
	.modes = p0650vgf1ma10_modes,
	.num_modes = ARRAY_SIZE(p0650vgf1ma10_modes),
	/* Section 6.3; the lowest clock is the receiver's, from section 6.1 */
	.limits = {
		.clock = { 20000000, 20710000, 51100000 },
		.htotal = { 666, 674, 1146 },
		.vtotal = { 493, 512, 686 },
	},
	.width_mm = 132,
	.height_mm = 99,
	.formats = p0650vgf1ma10_formats,
	.num_formats = ARRAY_SIZE(p0650vgf1ma10_formats),
	.led_supply = "vled",
	/* Sections 3.1 and 3.2; low, which the latter calls normal, is upright */
	.pins = {
		{ .name = "mode", .bpc = 8 },
		{ .name = "ud", .property = "flip-vertical" },
		{ .name = "rl", .property = "flip-horizontal" },
	},
	/* Section 6.6 */
	.delays = {
		.power_to_signal = 4600,	/* TP2, at most 100 ms */
		.signal_to_light = 200000,	/* TP3 */
		.led_to_pwm = 10000,		/* TP5 */
		.dark_to_signal_off = 200000,	/* TP10, which covers TP12 */
		.signal_to_power_off = 123000,	/* TP9, at most 500 ms */
		.power_off = 2000000,		/* TP8 */
	},
#ifdef PANEL_SEQ
	.rules = {
		[PANEL_SEQ_POWER_TO_SIGNAL] = { "TP2", .max_us = 100000 },
		[PANEL_SEQ_SIGNAL_TO_LIGHT] = { "TP3" },
		[PANEL_SEQ_PWM_TO_LIGHT] = { "TP4", .max_us = 200000 },
		[PANEL_SEQ_POWER_OFF_TO_ON] = { "TP8" },
		[PANEL_SEQ_SIGNAL_TO_POWER_OFF] = { "TP9", .max_us = 500000 },
		[PANEL_SEQ_DARK_TO_SIGNAL_OFF] = { "TP10" },
		[PANEL_SEQ_PWM_TO_LED_OFF] = { "TP12", .min_us = 10000 },
	},
#endif
};

static const struct of_device_id p0650vgf1ma10_of_match[] = {
	{ .compatible = "tianma,p0650vgf1ma10", .data = &p0650vgf1ma10_desc },
	{ }
};
MODULE_DEVICE_TABLE(of, p0650vgf1ma10_of_match);

static struct platform_driver p0650vgf1ma10_driver = {
	.probe = timed_lvds_probe,
	.driver = {
		.name = "panel-tianma-p0650vgf1ma10",
		.of_match_table = p0650vgf1ma10_of_match,
#ifdef PANEL_SEQ
		.pm = &panel_seq_pm_ops,
		.suppress_bind_attrs = true,
#endif
	},
};
module_platform_driver(p0650vgf1ma10_driver);

MODULE_DESCRIPTION("Tianma P0650VGF1MA10 LVDS panel driver");
MODULE_LICENSE("GPL");
