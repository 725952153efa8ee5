// SPDX-License-Identifier: GPL-2.0-only
/* Tianma P0650VGF1MA10 */

#include "model.h"

/* Sections 5.1, 5.2, 6.1 to 6.3, 6.6 and 11.1. TP7, the fall of VCC, is no logic edge. */
static const struct vboard_rule rules[] = {
	RANGE("TP1", "VCC rise", 0.5, 3, "ms", VB_POWER_RISE),
	DELAY("TP2", "VCC stable to LVDS on", 4.6, 100, POWER, UP, VIDEO, UP, .first_only = true),
	GAP("pause*", "LVDS pauses while VCC is on", 0, 100, VIDEO, POWER),
	DELAY("TP3", "LVDS on to light", 200, ANY, VIDEO, UP, LIGHT | BACKLIGHT, UP),
	DELAY("TP4", "PWM on to LED ON/OFF high", 0, 200, PWM, UP, BACKLIGHT, UP),
	DELAY("TP5", "VLED stable to PWM on", 10, ANY, LED, UP, PWM, UP),
	RANGE("TP6", "VLED rise", 0.5, 10, "ms", VB_LED_RISE),
	DELAY("TP8", "VCC off to VCC on", 2000, ANY, POWER, DOWN, POWER, UP),
	DELAY("TP9", "LVDS off to VCC off", 123, 500, VIDEO, DOWN, POWER, DOWN),
	DELAY("TP10", "dark to LVDS off", 200, ANY, LIGHT | BACKLIGHT, DOWN, VIDEO, DOWN),
	DELAY("TP11", "LED ON/OFF low to PWM off", 0, 200, BACKLIGHT, DOWN, PWM, DOWN),
	DELAY("TP12", "PWM off to VLED off", 10, ANY, PWM, DOWN, LED, DOWN),
	DELAY("powered", "VCC stable to light or a pin high", 0, ANY, POWER, UP, LIGHT | PINS, UP),
	DELAY("idle", "dark and pins low to VCC off", 0, ANY, LIGHT | PINS, DOWN, POWER, DOWN),
	DELAY("setup*", "pins rise while LVDS is off", 0, ANY, VIDEO, DOWN, PINS, UP),
	DELAY("hold*", "pins fall while LVDS is off", 0, ANY, VIDEO, DOWN, PINS, DOWN),
	RANGE("VCC", "logic supply", 3.2, 3.4, "V", VB_POWER_VOLTAGE),
	RANGE("VLED", "LED driver supply", 9, 13, "V", VB_LED_VOLTAGE),
	RANGE("PWM", "dimming frequency", 100, 100000, "Hz", VB_PWM_RATE),
	RANGE("duty", "dimming duty", 1, 100, "%", VB_PWM_DUTY),
	RANGE("Fdclk", "clock", 20, 51.1, "MHz", VB_CLOCK),
	RANGE("bits", "bits on a lane in each clock", 7, 7, "bits", VB_BITS_PER_CLOCK),
	RANGE("VID", "least swing of the LVDS clock", 200, 600, "mV", VB_SWING),
	RANGE("tH", "line length", 666, 1146, "clocks", VB_HTOTAL),
	RANGE("tV", "frame length", 493, 686, "lines", VB_VTOTAL),
};

const struct vboard_model vboard_tianma = {
	.signals = {
		[VB_POWER] = "VCC", [VB_LED] = "VLED", [VB_PIN0] = "Mode", [VB_PIN1] = "U/D",
		[VB_PIN2] = "R/L", [VB_VIDEO] = "LVDS", [VB_PWM] = "PWM_DIM",
		[VB_BACKLIGHT] = "LED_ON/OFF", [VB_LIGHT] = "light",
	},
	.rules = rules,
	.num_rules = ARRAY_SIZE(rules),
	.panel = {
		.name = "tianma",
		.driver = "panel-tianma-p0650vgf1ma10",
		.supply_name = "panel-vcc",
		.supplies = { "regulator-panel-vcc", "regulator-panel-vled" },
		.led_property = "vled-supply",
		.pins = { "mode-gpios", "ud-gpios", "rl-gpios" },
		.high_when_lit = BIT(VB_LED) | BIT(VB_PIN0),
		.off_ms = 2000,
		.shared_excuses = "TP2> TP9> pause*>",
		.takeover_excuses = "TP10",
	},
};
