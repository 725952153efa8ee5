/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * How a panel's model is written. Each file here is one panel, from its datasheet
 * and never from its driver; NAME.dtsi beside it wires the panel to the board. A
 * rule whose name ends in * is assumed, and the panel's page gives the basis.
 */

#ifndef VBOARD_MODEL_H
#define VBOARD_MODEL_H

#include "../vboard.h"

/* The compiler folds the decimals into integers; no floating point reaches the kernel. */
#define MILLIONTHS(x)	((s64)((x) * 1e6 + 0.5))
#define ANY		(VB_NO_LIMIT / 1000000)
#define UP		true
#define DOWN		false

#define DELAY(name, text, min, max, from, from_level, to, to_level, if_so...)	\
	{ name, text, MILLIONTHS(min), MILLIONTHS(max), "ms", VB_DELAY,		\
	  from, to, from_level, to_level, if_so }
/* From the fall of @signal to its next rise, if @steady was high all the while */
#define GAP(name, text, min, max, signal, steady)				\
	{ name, text, MILLIONTHS(min), MILLIONTHS(max), "ms", VB_GAP, steady, signal }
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

#endif
