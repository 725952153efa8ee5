/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * SoCs as their own drivers see them: registers and interrupts. Each model turns
 * what is written there into the signals of one board.
 */

#ifndef VBOARD_SOC_H
#define VBOARD_SOC_H

#include <linux/bitfield.h>
#include <linux/clk-provider.h>
#include <linux/hrtimer.h>

#include "../parts/parts.h"

/* Registers that do more than hold what was written. A @write stores the value itself. */
struct soc_block {
	u32 base, size;
	u32 (*read)(u32 offset, u32 stored);
	void (*write)(u32 offset, u32 value);
};

/* A pin, and what the board's page in Documentation/ wires it to on each panel */
struct soc_wire {
	unsigned int pin;
	int tianma, auo, dem;
};

#define NOT_WIRED (-1)

struct soc {
	const char *compatible;
	const struct soc_block *blocks;
	const struct soc_wire *wires;
	unsigned int num_blocks, num_wires;
	void (*reset)(void);
	void (*frame_ends)(void);
};

extern const struct soc soc_imx8mp, soc_am625, soc_bcm2711, soc_rk3399, soc_stm32mp157;

/* registers.c, for the models */
extern struct vboard *soc_board;
int soc_start(const struct soc *soc, struct vboard *board);
u32 *soc_reg(u32 address);
void soc_interrupt(unsigned int spi, unsigned int delay_us);
void soc_set_pins(u32 levels);
void soc_set_mode(u64 clock, const u32 across[4], const u32 down[4]);
void soc_run_frames(bool on);
void soc_send_packet(u32 header, const u8 *payload, bool low_power);

/* clocks.c: for a SoC whose own clock driver cannot run. One that is not @fixed takes any rate. */
struct soc_clock {
	struct clk_hw hw;
	unsigned long rate;
	bool fixed;
};

int soc_add_clock(struct device *dev, struct soc_clock *clock, const char *name);

/* dw-dsi.c: the DesignWare DSI block. A SoC's model passes its registers on. */
u32 dw_dsi_read(u32 offset, u32 stored);
void dw_dsi_write(u32 base, u32 offset, u32 value);
void dw_dsi_update_video(u32 base, bool has_pixels, u64 lane_rate);

/* boot.c, for the suite */
int vboard_boot_soc(struct vboard *board);

#endif
