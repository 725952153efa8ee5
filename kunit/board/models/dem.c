// SPDX-License-Identifier: GPL-2.0-only
/* Display Elektronik DEM 640480L VMX-PW-N */

#include "model.h"

/* Sections 3, 6.2 and 6.4. The datasheet has no power sequence. */
static const struct vboard_rule rules[] = {
	DELAY("powered", "supplies stable to a pin high", 0, ANY,
	      SUPPLIES, UP, PINS | ENABLE | RESET, UP),
	DELAY("setup*", "POWER_EN, LANS rise during reset", 0, ANY, RESET, DOWN, PINS | ENABLE, UP),
	DELAY("tRW", "reset low", 0.02, ANY, RESET, DOWN, RESET, UP),
	DELAY("power*", "power, POWER_EN to reset release", 20, ANY,
	      SUPPLIES | ENABLE, UP, RESET, UP),
	DELAY("tRT", "reset release to any command", 5, ANY, RESET, UP, COMMAND, UP),
	DELAY("note7", "reset release to sleep-out", 120, ANY, RESET, UP, AWAKE, UP),
	DELAY("note8", "sleep-out to reset", 120, ANY, AWAKE, UP, RESET, DOWN, true),
	DELAY("wake*", "sleep-out to display-on", 120, ANY, AWAKE, UP, DISPLAY, UP),
	DELAY("on*", "display-on to light", 0, ANY, DISPLAY, UP, LIGHT, UP),
	DELAY("frame*", "video to light", 16.66, ANY, VIDEO, UP, LIGHT, UP),
	DELAY("dark*", "dark to display-off or reset", 0, ANY,
	      LIGHT, DOWN, DISPLAY | RESET | VIDEO, DOWN),
	DELAY("off*", "display-off to sleep-in", 0, ANY, DISPLAY, DOWN, AWAKE, DOWN),
	DELAY("sleep*", "sleep-in to reset", 120, ANY, AWAKE, DOWN, RESET, DOWN),
	DELAY("note3", "reset while awake to power off", 120, ANY,
	      BLANKING, UP, SUPPLIES | ENABLE, DOWN, true),
	DELAY("hold*", "reset to POWER_EN, LANS low", 0, ANY, RESET, DOWN, PINS | ENABLE, DOWN),
	DELAY("idle", "pins low to supplies off", 0, ANY,
	      PINS | ENABLE | RESET, DOWN, SUPPLIES, DOWN),
	RANGE("2lanes", "rate on each of 2 lanes", 300, 630, "Mbit/s", VB_RATE_2_LANES),
	RANGE("3lanes", "rate on each of 3 lanes", 300, 600, "Mbit/s", VB_RATE_3_LANES),
	RANGE("4lanes", "rate on each of 4 lanes", 300, 500, "Mbit/s", VB_RATE_4_LANES),
	RANGE("back*", "sync and back porch", 500, ANY, "ns", VB_BACK_PORCH),
	RANGE("front*", "front porch", 400, ANY, "ns", VB_FRONT_PORCH),
	RANGE("line*", "line on the link, of the mode's", 99, 101, "%", VB_LINE_MATCH),
	RANGE("LANS", "LANS differs from the lanes", 0, 0, "times", VB_LANS_ERROR),
	RANGE("unlock*", "vendor write before the unlock", 0, 0, "times", VB_LOCKED_WRITE),
	RANGE("LP*", "command in high-speed mode", 0, 0, "times", VB_FAST_COMMAND),
};

const struct vboard_model vboard_dem = {
	.signals = {
		[VB_POWER] = "VDD", [VB_VCI] = "VCI", [VB_ENABLE] = "POWER_EN",
		[VB_PIN0] = "LANS0", [VB_PIN1] = "LANS1", [VB_RESET] = "RESET",
		[VB_COMMAND] = "command", [VB_AWAKE] = "sleep_out", [VB_DISPLAY] = "display_on",
		[VB_VIDEO] = "video", [VB_PWM] = "PWM", [VB_BACKLIGHT] = "BL_EN",
		[VB_LIGHT] = "light",
	},
	.rules = rules,
	.num_rules = ARRAY_SIZE(rules),
	.panel = {
		.name = "dem",
		.driver = "panel-jadard-jd9168s",
		.supply_name = "panel-vdd",
		.supplies = { "regulator-panel-vdd", "regulator-panel-vci" },
		.pins = { "enable-gpios", "lans0-gpios", "lans1-gpios" },
		.high_when_lit = BIT(VB_VCI) | BIT(VB_ENABLE) | BIT(VB_PIN0) | BIT(VB_RESET) |
				 BIT(VB_AWAKE) | BIT(VB_DISPLAY),
		.shared_excuses = "",
		.takeover_excuses = "dark* sleep*",
	},
};
