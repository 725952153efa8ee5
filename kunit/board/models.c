// SPDX-License-Identifier: GPL-2.0-only
/*
 * The rules of each panel, from its datasheet and never from its driver. A name
 * that ends in * is assumed; the panel's page in Documentation/ gives the basis.
 */

#include "vboard.h"

/* The compiler folds the decimals into integers; no floating point reaches the kernel. */
#define MILLIONTHS(x)	((s64)((x) * 1e6 + 0.5))
#define ANY		(VB_NO_LIMIT / 1000000)
#define UP		true
#define DOWN		false

#define DELAY(name, text, min, max, from, from_level, to, to_level, if_so...)	\
	{ name, text, MILLIONTHS(min), MILLIONTHS(max), "ms", VB_DELAY,		\
	  from, to, from_level, to_level, if_so }
#define RANGE(name, text, min, max, unit, quantity) \
	{ name, text, MILLIONTHS(min), MILLIONTHS(max), unit, quantity }

#define POWER		BIT(VB_POWER)
#define SUPPLIES	(BIT(VB_POWER) | BIT(VB_VCI))
#define LED		BIT(VB_LED)
#define RESET		BIT(VB_RESET)
#define ENABLE		BIT(VB_ENABLE)
#define PINS		(BIT(VB_PIN0) | BIT(VB_PIN1) | BIT(VB_PIN2))
#define BACKLIGHT	BIT(VB_BACKLIGHT)
#define PWM		BIT(VB_PWM)
#define VIDEO		BIT(VB_VIDEO)
#define LIGHT		BIT(VB_LIGHT)
#define COMMAND		BIT(VB_COMMAND)
#define AWAKE		BIT(VB_AWAKE)
#define DISPLAY		BIT(VB_DISPLAY)
#define BLANKING	BIT(VB_BLANKING)

/* Sections 5.2, 6.1 to 6.3, 6.6 and 11.1. TP7, the fall of VCC, is no logic edge. */
static const struct vboard_rule tianma_rules[] = {
	RANGE("TP1", "VCC rise", 0.5, 3, "ms", VB_POWER_RISE),
	DELAY("TP2", "VCC stable to LVDS on", 4.6, 100, POWER, UP, VIDEO, UP),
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
	RANGE("PWM", "dimming frequency", 100, 100000, "Hz", VB_PWM_RATE),
	RANGE("duty", "dimming duty", 1, 100, "%", VB_PWM_DUTY),
	RANGE("Fdclk", "clock", 20, 51.1, "MHz", VB_CLOCK),
	RANGE("bits", "bits on a lane in each clock", 7, 7, "bits", VB_BITS_PER_CLOCK),
	RANGE("VID", "least swing of the LVDS clock", 200, 600, "mV", VB_SWING),
	RANGE("tH", "line length", 666, 1146, "clocks", VB_HTOTAL),
	RANGE("tV", "frame length", 493, 686, "lines", VB_VTOTAL),
};

const struct vboard_model vboard_tianma = {
	.name = "tianma",
	.signals = {
		[VB_POWER] = "VCC", [VB_LED] = "VLED", [VB_PIN0] = "Mode", [VB_PIN1] = "U/D",
		[VB_PIN2] = "R/L", [VB_VIDEO] = "LVDS", [VB_PWM] = "PWM_DIM",
		[VB_BACKLIGHT] = "LED_ON/OFF", [VB_LIGHT] = "light",
	},
	.rules = tianma_rules,
	.num_rules = ARRAY_SIZE(tianma_rules),
};

/* Sections 3.4.1.1, 3.4.2.1, 3.4.3, 3.5.1 and 3.5.3 */
static const struct vboard_rule auo_rules[] = {
	RANGE("t1", "VDD rise", 0.4, 30, "ms", VB_POWER_RISE),
	DELAY("t2", "VDD stable to LVDS on", 0.1, 50, POWER, UP, VIDEO, UP),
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
	DELAY("powered", "VDD stable to light", 0, ANY, POWER, UP, LIGHT, UP),
	DELAY("idle", "dark to VDD off", 0, ANY, LIGHT, DOWN, POWER, DOWN),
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
	.name = "auo",
	.signals = {
		[VB_POWER] = "VDD", [VB_LED] = "VDDB", [VB_PIN0] = "LD_EN", [VB_VIDEO] = "LVDS",
		[VB_PWM] = "PDIM", [VB_BACKLIGHT] = "VBLON", [VB_LIGHT] = "light",
	},
	.rules = auo_rules,
	.num_rules = ARRAY_SIZE(auo_rules),
};

/* Sections 3, 6.2 and 6.4. The datasheet has no power sequence. */
static const struct vboard_rule dem_rules[] = {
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
	RANGE("LANS", "LANS differs from the lanes", 0, 0, "times", VB_LANS_ERROR),
	RANGE("unlock*", "vendor write before the unlock", 0, 0, "times", VB_LOCKED_WRITE),
	RANGE("LP*", "command in high-speed mode", 0, 0, "times", VB_FAST_COMMAND),
};

const struct vboard_model vboard_dem = {
	.name = "dem",
	.signals = {
		[VB_POWER] = "VDD", [VB_VCI] = "VCI", [VB_ENABLE] = "POWER_EN",
		[VB_PIN0] = "LANS0", [VB_PIN1] = "LANS1", [VB_RESET] = "RESET",
		[VB_COMMAND] = "command", [VB_AWAKE] = "sleep_out", [VB_DISPLAY] = "display_on",
		[VB_VIDEO] = "video", [VB_PWM] = "PWM", [VB_BACKLIGHT] = "BL_EN",
		[VB_LIGHT] = "light",
	},
	.rules = dem_rules,
	.num_rules = ARRAY_SIZE(dem_rules),
};
