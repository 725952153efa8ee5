/* SPDX-License-Identifier: GPL-2.0-only */
/* The signals of the virtual board. The device tree includes this too. */

#ifndef VBOARD_LINES_H
#define VBOARD_LINES_H

/* GPIO lines */
#define VB_POWER	0	/* the switch of the logic supply */
#define VB_VCI		1	/* ... of the DEM's second supply */
#define VB_LED		2	/* ... of the LED driver's supply */
#define VB_RESET	3
#define VB_ENABLE	4
#define VB_PIN0		5
#define VB_PIN1		6
#define VB_PIN2		7
#define VB_BACKLIGHT	8	/* the LED driver's enable pin */
#define VB_BRIDGE	9	/* a bridge's enable pin */
#define VB_SOURCE	10	/* the switch of a supply that can feed the others */
#define VB_DET		11	/* an input: the LED driver has failed */
#define VB_NUM_LINES	12

#define VB_PWM		12
#define VB_BRIDGE_PLL	13	/* a bridge's PLL has locked */
#define VB_SCANOUT	14	/* the display controller sends video */

/* What follows from those */
#define VB_VIDEO	15
#define VB_LIGHT	16

/* The state of a DSI controller */
#define VB_COMMAND	17	/* a pulse for each packet */
#define VB_AWAKE	18
#define VB_DISPLAY	19
#define VB_BLANKING	20	/* it was reset while awake */
#define VB_NUM_SIGNALS	21

#endif
