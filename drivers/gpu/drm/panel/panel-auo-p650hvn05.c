// SPDX-License-Identifier: GPL-2.0-only
/*
 * AUO P650HVN05.1 65" 1920x1080 dual-link LVDS panel
 *
 * Section numbers and symbols are those of the datasheet of 2017-12-15.
 */

#include <linux/media-bus-format.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include <drm/drm_modes.h>

#include "panel-timed-lvds.h"

/*
 * Section 3.4.1.1 describes one link, so the clock and every horizontal value
 * are doubled here. The panel reads only DE; the porches are those of CTA-861.
 */
static const struct drm_display_mode p650hvn05_modes[] = {
	{
		.clock = 2 * 74250,
		.hdisplay = 1920,
		.hsync_start = 1920 + 88,
		.hsync_end = 1920 + 88 + 44,
		.htotal = 1920 + 88 + 44 + 148,
		.vdisplay = 1080,
		.vsync_start = 1080 + 4,
		.vsync_end = 1080 + 4 + 5,
		.vtotal = 1080 + 4 + 5 + 36,
	}, {
		/* 50 Hz by adding lines: longer lines would fall below 60 kHz */
		.clock = 2 * 74250,
		.hdisplay = 1920,
		.hsync_start = 1920 + 88,
		.hsync_end = 1920 + 88 + 44,
		.htotal = 1920 + 88 + 44 + 148,
		.vdisplay = 1080,
		.vsync_start = 1080 + 229,
		.vsync_end = 1080 + 229 + 5,
		.vtotal = 1080 + 229 + 5 + 36,
	},
};

/* The first four lanes of JEIDA-30 are JEIDA-24 with the top eight bits. */
static const struct timed_lvds_format p650hvn05_formats[] = {
	{ "jeida-24", MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA, 8 },
	{ "jeida-30", MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA, 10 },
};

static const struct timed_lvds_desc p650hvn05_desc = {
	.modes = p650hvn05_modes,
	.num_modes = ARRAY_SIZE(p650hvn05_modes),
	.limits = {
		.clock = { 2 * 50000000, 2 * 74250000, 2 * 82000000 },
		.htotal = { 2 * 1030, 2 * 1100, 2 * 1325 },
		.vtotal = { 1100, 1125, 1480 },
		.line_rate = { 60000, 67500, 73000 },
		.frame_rate = { 47000, 60000, 63000 },
	},
	.dual_link = true,
	.width_mm = 1428,
	.height_mm = 804,
	.formats = p650hvn05_formats,
	.num_formats = ARRAY_SIZE(p650hvn05_formats),
	.led_supply = "vddb",
	.pins = {
		{ .name = "ld-en" },	/* low: no local dimming */
	},
	/* Sections 3.4.3 and 3.5.3; t4, t5, T4 and T5 ask only for an order */
	.delays = {
		.power_to_signal = 100,		/* t2, at most 50 ms */
		.signal_to_light = 450000,	/* t3 */
		.led_to_pwm = 250000,		/* T2 */
		.power_off = 500000,		/* t7 */
	},
#ifdef PANEL_SEQ
	.rules = {
		[PANEL_SEQ_POWER_TO_SIGNAL] = { "t2", .max_us = 50000 },
		[PANEL_SEQ_SIGNAL_TO_LIGHT] = { "t3" },
		[PANEL_SEQ_POWER_OFF_TO_ON] = { "t7" },
		[PANEL_SEQ_PWM_TO_LIGHT] = { "T3", .min_us = 200000 },
	},
	.late_pin = {
		.name = "ld-en",
		.property = "auo,local-dimming",
		.rule = { "t8", .min_us = 20000, .max_us = 50000 },
	},
	.fault_pin = "det",	/* section 3.5.2 */
#endif
};

static const struct of_device_id p650hvn05_of_match[] = {
	{ .compatible = "auo,p650hvn05", .data = &p650hvn05_desc },
	{ }
};
MODULE_DEVICE_TABLE(of, p650hvn05_of_match);

static struct platform_driver p650hvn05_driver = {
	.probe = timed_lvds_probe,
	.driver = {
		.name = "panel-auo-p650hvn05",
		.of_match_table = p650hvn05_of_match,
#ifdef PANEL_SEQ
		.pm = &panel_seq_pm_ops,
		.suppress_bind_attrs = true,
#endif
	},
};
module_platform_driver(p650hvn05_driver);

MODULE_DESCRIPTION("AUO P650HVN05.1 LVDS panel driver");
MODULE_LICENSE("GPL");
