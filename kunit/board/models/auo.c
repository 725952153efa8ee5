// SPDX-License-Identifier: GPL-2.0-only
/* AUO P650HVN05.1 */

#include "model.h"

/*
 * Sections 3.1.1, 3.4.1.1, 3.4.2.1, 3.4.3 and 3.5.1 to 3.5.3. The board knows only
 * on and off, so two things go unjudged: t6, which has no figure and asks that VDD
 * decay smoothly, and that a dip of VDDB (T6) stay above 10%.
 */
static const struct vboard_rule rules[] = {
	RANGE("t1", "VDD rise", 0.4, 30, "ms", VB_POWER_RISE),
	DELAY("t2", "VDD stable to LVDS on", 0.1, 50, POWER, UP, VIDEO, UP, .first_only = true),
	GAP("pause*", "LVDS pauses while VDD is on", 0, 50, VIDEO, POWER),
	DELAY("t3", "LVDS on to light", 450, ANY, VIDEO, UP, LIGHT, UP),
	DELAY("t4", "dark to LVDS off", 0, ANY, LIGHT, DOWN, VIDEO, DOWN),
	DELAY("t5", "LVDS off to VDD off", 0, ANY, VIDEO, DOWN, POWER, DOWN),
	DELAY("t7", "VDD off to VDD on", 500, ANY, POWER, DOWN, POWER, UP),
	DELAY("t8*", "VDD stable to LD_EN high", 20, 50, POWER, UP, PINS, UP),
	DELAY("t9*", "LD_EN low to VDD off", 0, ANY, BIT(VB_PIN0), DOWN, POWER, DOWN),
	RANGE("T1", "VDDB rise", 20, ANY, "ms", VB_LED_RISE),
	DELAY("T2*", "VDDB stable to PDIM on", 250, ANY, LED, UP, PWM, UP),
	DELAY("T3*", "PDIM on to VBLON high", 200, ANY, PWM, UP, BACKLIGHT, UP),
	DELAY("T4*", "VBLON low to PDIM off", 0, ANY, BACKLIGHT, DOWN, PWM, DOWN),
	DELAY("T5*", "PDIM off to VDDB off", 0, ANY, PWM, DOWN, LED, DOWN),
	GAP("T6*", "dip of VDDB while VBLON is high", 0, 1000, LED, BACKLIGHT),
	DELAY("powered", "VDD stable to light", 0, ANY, POWER, UP, LIGHT, UP),
	DELAY("idle", "dark to VDD off", 0, ANY, LIGHT, DOWN, POWER, DOWN),
	RANGE("VDD", "logic supply", 10.8, 13.2, "V", VB_POWER_VOLTAGE),
	RANGE("VDDB", "LED driver supply", 22.8, 25.2, "V", VB_LED_VOLTAGE),
	RANGE("DET", "pull-up of DET", 10.001, ANY, "kOhm", VB_PULL_UP),
	RANGE("DET_V", "voltage of that pull-up", 3.3, 3.3, "V", VB_PULL_UP_VOLTAGE),
	RANGE("PWM", "dimming frequency", 90, 240, "Hz", VB_PWM_RATE),
	RANGE("duty", "dimming duty", 5, 100, "%", VB_PWM_DUTY),
	RANGE("Fclk", "clock of a link", 50, 82, "MHz", VB_CLOCK),
	RANGE("bits", "bits on a lane in each clock", 7, 7, "bits", VB_BITS_PER_CLOCK),
	RANGE("VID", "least swing of the LVDS clock", 200, 600, "mV", VB_SWING),
	RANGE("Th", "line length on a link", 1030, 1325, "clocks", VB_HTOTAL),
	RANGE("Tv", "frame length", 1100, 1480, "lines", VB_VTOTAL),
	RANGE("Fh", "line rate", 60, 73, "kHz", VB_LINE_RATE),
	RANGE("Fv", "frame rate", 47, 63, "Hz", VB_FRAME_RATE),
};

const struct vboard_model vboard_auo = {
	.signals = {
		[VB_POWER] = "VDD", [VB_LED] = "VDDB", [VB_PIN0] = "LD_EN", [VB_VIDEO] = "LVDS",
		[VB_PWM] = "PDIM", [VB_BACKLIGHT] = "VBLON", [VB_LIGHT] = "light",
	},
	.rules = rules,
	.num_rules = ARRAY_SIZE(rules),
	.panel = {
		.name = "auo",
		.driver = "panel-auo-p650hvn05",
		.supply_name = "panel-vdd",
		.supplies = { "regulator-panel-vdd", "regulator-panel-vddb" },
		.led_property = "vddb-supply",
		.pins = { "ld-en-gpios" },
		.high_when_lit = BIT(VB_LED) | BIT(VB_PIN0),
		.off_ms = 500,
		.shared_excuses = "t2> t8*> t8> pause*>",
		.takeover_excuses = "t4",
	},
};
