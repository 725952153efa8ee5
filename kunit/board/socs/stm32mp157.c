// SPDX-License-Identifier: GPL-2.0-only
/* The STM32MP157C-DK2: PLL4, the LTDC, the DSI host with its wrapper, GPIOE and TIM3. */

#include "soc.h"

#define TIM3	0x40001000
#define PLL1	0x50000080
#define PLL2	0x50000094
#define PLL3	0x50000880
#define PLL4	0x50000894
#define GPIOE	0x50006000
#define DSI	0x5a000000
#define LTDC	0x5a001000

#define CRYSTAL_HZ	24000000ULL
#define TIMER_HZ	64000000	/* the internal oscillator, which the buses start on */

#define WRAPPER_CONTROL	0x404
#define WRAPPER_STATUS	0x40c
#define WRAPPER_PLL	0x430

#define LTDC_CONTROL	0x18
#define LTDC_IRQ_ENABLE	0x34
#define LTDC_IRQ_STATUS	0x38
#define LTDC_IRQ_CLEAR	0x3c

static const struct soc_wire wires[] = {
	{ 1, NOT_WIRED, NOT_WIRED, VB_POWER },
	{ 10, NOT_WIRED, NOT_WIRED, VB_VCI },
	{ 7, NOT_WIRED, NOT_WIRED, VB_BACKLIGHT },
	{ 4, NOT_WIRED, NOT_WIRED, VB_RESET },
};

/* A PLL locks as soon as it is on. */
static u32 pll_read(u32 offset, u32 stored)
{
	return stored | (stored & BIT(0)) << 1;
}

/* PLL4's output Q */
static u64 pixel_clock(void)
{
	u32 loop = *soc_reg(PLL4 + 0x4), outputs = *soc_reg(PLL4 + 0x8);

	return CRYSTAL_HZ * (FIELD_GET(GENMASK(8, 0), loop) + 1) /
	       (FIELD_GET(GENMASK(21, 16), loop) + 1) / (FIELD_GET(GENMASK(14, 8), outputs) + 1);
}

static u64 lane_rate(void)
{
	u32 pll = *soc_reg(DSI + WRAPPER_PLL);
	u32 divisor = (FIELD_GET(GENMASK(14, 11), pll) ?: 1) << FIELD_GET(GENMASK(17, 16), pll);

	return pll & BIT(0) ? CRYSTAL_HZ * FIELD_GET(GENMASK(8, 2), pll) / divisor : 0;
}

/* Four registers hold where the sync, the back porch, the picture and the front porch end. */
static void read_lengths(unsigned int shift, u32 lengths[4])
{
	u32 ends[4];
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(ends); i++)
		ends[i] = (u16)(*soc_reg(LTDC + 0x8 + 4 * i) >> shift) + 1;
	lengths[0] = ends[2] - ends[1];
	lengths[1] = ends[3] - ends[2];
	lengths[2] = ends[0];
	lengths[3] = ends[1] - ends[0];
}

static void update_video(void)
{
	bool scanning = *soc_reg(LTDC + LTDC_CONTROL) & BIT(0);
	u32 across[4], down[4];

	if (scanning) {
		read_lengths(16, across);
		read_lengths(0, down);
		soc_set_mode(pixel_clock(), across, down);
	}
	dw_dsi_update_video(DSI, scanning && *soc_reg(DSI + WRAPPER_CONTROL) & BIT(3), lane_rate());
	soc_run_frames(scanning);
}

/* The wrapper's regulator is ready, and its PLL locked. */
static u32 dsi_read(u32 offset, u32 stored)
{
	return offset == WRAPPER_STATUS ? BIT(12) | BIT(8) : dw_dsi_read(offset, stored);
}

static void dsi_write(u32 offset, u32 value)
{
	dw_dsi_write(DSI, offset, value);
	update_video();
}

static void ltdc_write(u32 offset, u32 value)
{
	if (offset == LTDC_IRQ_CLEAR)
		*soc_reg(LTDC + LTDC_IRQ_STATUS) &= ~value;
	else
		*soc_reg(LTDC + offset) = value;
	update_video();
}

static void frame_ends(void)
{
	*soc_reg(LTDC + LTDC_IRQ_STATUS) |= *soc_reg(LTDC + LTDC_IRQ_ENABLE) & BIT(0);
	if (*soc_reg(LTDC + LTDC_IRQ_STATUS))
		soc_interrupt(88, 0);
}

/* Two bits of mode for each pin; input, output, and a register that sets and clears that */
static void gpio_write(u32 offset, u32 value)
{
	u32 *out = soc_reg(GPIOE + 0x14), driven = 0;
	unsigned int pin;

	if (offset == 0x18)
		*out = (*out & ~(value >> 16)) | (u16)value;
	else
		*soc_reg(GPIOE + offset) = value;

	for (pin = 0; pin < 16; pin++)
		if ((*soc_reg(GPIOE) >> 2 * pin & 3) == 1)
			driven |= BIT(pin);
	*soc_reg(GPIOE + 0x10) = *out & driven;
	soc_set_pins(*out & driven);
}

/* Channel 2, with its enable bit at 0x20, the prescaler at 0x28, the period and the duty */
static void timer_write(u32 offset, u32 value)
{
	u64 tick_ps;
	bool on;

	*soc_reg(TIM3 + offset) = offset <= 0x40 ? (u16)value : 0;
	on = *soc_reg(TIM3) & BIT(0) && *soc_reg(TIM3 + 0x20) & BIT(4);
	tick_ps = (*soc_reg(TIM3 + 0x28) + 1) * PSEC_PER_SEC / TIMER_HZ;
	vboard_set_pwm(soc_board, on * *soc_reg(TIM3 + 0x38) * tick_ps / PSEC_PER_NSEC,
		       (*soc_reg(TIM3 + 0x2c) + 1) * tick_ps / PSEC_PER_NSEC);
}

static void reset(void)
{
	/* Assumed of the bootloader: PLL4 makes 594 MHz from the crystal, and Q divides it by 8. */
	*soc_reg(0x50000824) = 1;
	*soc_reg(PLL4 + 0x4) = 3 << 16 | 98;
	*soc_reg(PLL4 + 0x8) = 7 << 8;

	/* The LTDC's version, and its two layers */
	*soc_reg(LTDC) = 0x10300;
	*soc_reg(LTDC + 0x4) = 2;
}

static const struct soc_block blocks[] = {
	{ TIM3, 0x400, NULL, timer_write },
	{ PLL1, 4, pll_read },
	{ PLL2, 4, pll_read },
	{ PLL3, 4, pll_read },
	{ PLL4, 4, pll_read },
	{ GPIOE, 0x1c, NULL, gpio_write },
	{ DSI, 0x800, dsi_read, dsi_write },
	{ LTDC, 0x80, NULL, ltdc_write },
};

const struct soc soc_stm32mp157 = {
	.compatible = "st,stm32mp157c-dk2",
	.blocks = blocks,
	.num_blocks = ARRAY_SIZE(blocks),
	.wires = wires,
	.num_wires = ARRAY_SIZE(wires),
	.reset = reset,
	.frame_ends = frame_ends,
};
