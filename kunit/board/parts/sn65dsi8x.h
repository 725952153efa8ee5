/* SPDX-License-Identifier: GPL-2.0-only */
/* The registers of the SN65DSI83 and SN65DSI84 that the board acts on or tests read. */

#ifndef VBOARD_SN65DSI8X_H
#define VBOARD_SN65DSI8X_H

#define SN65_PLL		0x0a
#define  SN65_PLL_LOCKED	BIT(7)
#define  SN65_CLOCK_RANGE	GENMASK(3, 1)	/* 0 is 25 to 37.5 MHz, then steps of 25 */
#define SN65_DIVIDER		0x0b
#define  SN65_DSI_DIVIDER	GENMASK(7, 3)	/* from the DSI clock to the LVDS clock, less one */
#define SN65_PLL_ENABLE		0x0d
#define SN65_DSI_LANES		0x10
#define  SN65_UNUSED_LANES	GENMASK(4, 3)
#define SN65_FORMAT		0x18
#define  SN65_SYNCS_LOW		GENMASK(6, 5)
#define  SN65_SINGLE_LINK	BIT(4)
#define  SN65_A_24_BIT		BIT(3)
#define  SN65_B_24_BIT		BIT(2)
#define  SN65_A_JEIDA		BIT(1)
#define  SN65_B_JEIDA		BIT(0)
#define SN65_SWING		0x19
#define  SN65_A_SWING		GENMASK(3, 2)
#define  SN65_B_SWING		GENMASK(1, 0)
#define SN65_LANES		0x1a
#define  SN65_SWAP_LINKS	BIT(6)
#define  SN65_A_200_OHM		BIT(1)
#define  SN65_B_200_OHM		BIT(0)
#define SN65_LINE_LENGTH	0x20		/* two bytes, low first */
#define SN65_ERRORS		0xe5
#define  SN65_CRC_ERROR		BIT(6)

#endif
