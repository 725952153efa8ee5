// SPDX-License-Identifier: GPL-2.0-only
/* The DesignWare DSI block, which Rockchip and ST share. Its PHY and its PLL are the SoC's. */

#include <linux/unaligned.h>

#include <video/mipi_display.h>

#include "soc.h"

#define VERSION		0x00
#define POWER_UP	0x04
#define COMMAND_MODE	0x34
#define VIDEO_MODE	0x38
#define LINE_TIME	0x50	/* in bytes on a lane */
#define COMMAND_CONFIG	0x68
#define HEADER		0x6c
#define PAYLOAD		0x70
#define FIFO_STATUS	0x74
#define CLOCK_LANE	0x94
#define PHY_LANES	0xa4
#define PHY_STATUS	0xb0

#define DCS_IN_LOW_POWER	GENMASK(19, 16)
#define WRITE_FIFOS_EMPTY	(BIT(0) | BIT(2))
#define READ_FIFO_EMPTY		BIT(4)
#define LOCKED_AND_STOPPED	(BIT(0) | BIT(2))

static u8 payload[SZ_1K];
static unsigned int payload_size;
static int answer = -1;

u32 dw_dsi_read(u32 offset, u32 stored)
{
	switch (offset) {
	case VERSION:
		return 0x31333100;
	case PAYLOAD:
		return xchg(&answer, -1);
	case FIFO_STATUS:
		return WRITE_FIFOS_EMPTY | (answer < 0 ? READ_FIFO_EMPTY : 0);
	case PHY_STATUS:
		return LOCKED_AND_STOPPED;
	default:
		return stored;
	}
}

static void send_packet(u32 base, u32 header)
{
	bool low_power = (*soc_reg(base + COMMAND_CONFIG) & DCS_IN_LOW_POWER) == DCS_IN_LOW_POWER;

	payload_size = 0;
	if (!*soc_reg(base + POWER_UP))
		return;

	if ((header & 0x3f) == MIPI_DSI_DCS_READ)
		answer = vboard_jd9168s_read(soc_board, header >> 8);
	else
		soc_send_packet(header, payload, low_power);
}

void dw_dsi_write(u32 base, u32 offset, u32 value)
{
	*soc_reg(base + offset) = value;
	if (offset == HEADER)
		send_packet(base, value);
	if (offset == PAYLOAD && !WARN_ON(payload_size == sizeof(payload))) {
		put_unaligned_le32(value, payload + payload_size);
		payload_size += 4;
	}
}

/* The SoC's model has set the mode, if its display controller @has_pixels. */
void dw_dsi_update_video(u32 base, bool has_pixels, u64 lane_rate)
{
	bool on = has_pixels && lane_rate && *soc_reg(base + POWER_UP) &&
		  !*soc_reg(base + COMMAND_MODE);
	struct vboard_link *link = &soc_board->link;
	u32 kind = *soc_reg(base + VIDEO_MODE) & 3;

	if (on) {
		vboard_link_set_video(link, kind >= 2, kind == 0);
		link->clock_stops = *soc_reg(base + CLOCK_LANE) & BIT(1);
		link->lanes = (*soc_reg(base + PHY_LANES) & 3) + 1;
		link->bit_rate = lane_rate;
		link->line_ns = *soc_reg(base + LINE_TIME) * 8ULL * NSEC_PER_SEC / lane_rate;
	}
	vboard_set(soc_board, VB_SCANOUT, on);
}
