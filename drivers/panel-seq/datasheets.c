// SPDX-License-Identifier: GPL-2.0-only
/* The limits of each panel that its driver does not need, but the checks do. */

#include <linux/device.h>
#include <linux/of.h>

#include "panel-seq.h"

static const struct seq_datasheet tianma = {
	/* Section 6.3; the lowest clock is the receiver's, from section 6.1 */
	.limits = {
		.hactive = 640,
		.vactive = 480,
		.htotal = { 666, 1146 },
		.vtotal = { 493, 686 },
		.clock = { 20000000, 51100000 },
	},
	.mappings = { "vesa-24", "jeida-24", "jeida-18" },
	.flags = { { "flip-vertical", "ud-gpios" }, { "flip-horizontal", "rl-gpios" } },
	/* Section 6.6 */
	.backlight_delay_ms = { .max = 200 },	/* TP4 */
	.dark_to_led_off_us = 10000,		/* TP12 */
	.blanking_us = 123000,			/* TP9 */
	.rules = {
		{ "TP2", "VCC stable to LVDS on", SEQ_POWER_ON, SEQ_SIGNAL_ON, { 4600, 100000 } },
		{ "TP3", "LVDS on to light", SEQ_SIGNAL_ON, SEQ_LIGHT, { 200000 } },
		{ "TP8", "VCC off to VCC on", SEQ_POWER_OFF, SEQ_POWER_ON, { 2000000 } },
		{ "TP9", "LVDS off to VCC off", SEQ_SIGNAL_OFF, SEQ_POWER_OFF, { 123000, 500000 } },
		{ "TP10", "dark to LVDS off", SEQ_DARK, SEQ_SIGNAL_OFF, { 200000 } },
	},
};

static const struct seq_datasheet auo = {
	.has_det = true,
	/* Section 3.4.1.1, which describes one of the two links */
	.limits = {
		.hactive = 1920,
		.vactive = 1080,
		.dual_link = true,
		.htotal = { 2 * 1030, 2 * 1325 },
		.vtotal = { 1100, 1480 },
		.clock = { 2 * 50000000, 2 * 82000000 },
		.line_rate = { 60000, 73000 },
		.frame_rate = { 47000, 63000 },
	},
	.mappings = { "jeida-24", "jeida-30" },
	.flags = { { "auo,local-dimming", "ld-en-gpios" } },
	/* Sections 3.4.3 and 3.5.3 */
	.backlight_delay_ms = { .min = 200 },	/* T3 */
	.rules = {
		{ "t2", "VDD stable to LVDS on", SEQ_POWER_ON, SEQ_SIGNAL_ON, { 100, 50000 } },
		{ "t3", "LVDS on to light", SEQ_SIGNAL_ON, SEQ_LIGHT, { 450000 } },
		{ "t7", "VDD off to VDD on", SEQ_POWER_OFF, SEQ_POWER_ON, { 500000 } },
	},
};

static const struct seq_datasheet dem = {
	.dsi = true,
	/* Section 6.3 gives no maxima: these are what a mode can hold. dsi.c sets the clock's. */
	.limits = {
		.hactive = 640,
		.vactive = 480,
		.porch = { 1, U16_MAX },
		.htotal = { 0, U16_MAX },
		.vtotal = { 0, U16_MAX },
	},
	/* Section 6.4, notes 3, 7 and 8 */
	.blanking_us = 120000,
	.rules = {
		{ "wake", "VDD stable to video on", SEQ_POWER_ON, SEQ_SIGNAL_ON, { 240000 } },
		{ "sleep", "dark to VDD off", SEQ_DARK, SEQ_POWER_OFF, { 120000 } },
	},
};

static const struct of_device_id datasheets[] = {
	{ .compatible = "tianma,p0650vgf1ma10", .data = &tianma },
	{ .compatible = "auo,p650hvn05", .data = &auo },
	{ .compatible = "display-elektronik,dem640480lvmx", .data = &dem },
	{ }
};

const struct seq_datasheet *seq_datasheet_of(struct device *dev)
{
	const struct of_device_id *match = of_match_node(datasheets, dev->of_node);

	return match ? match->data : NULL;
}
