// SPDX-License-Identifier: GPL-2.0-only
/* The i.MX 8M Plus EVK: clocks, two LCDIFs, the LDB, the DSIM, PWMs, and a TCA6416 on I2C3. */

#include <linux/media-bus-format.h>
#include <linux/unaligned.h>

#include <video/mipi_display.h>

#include "soc.h"

#define ANATOP		0x30360000
#define CCM		0x30380000
#define GPC		0x303a0000
#define PWM1		0x30660000
#define PWM2		0x30670000
#define I2C3		0x30a40000
#define DSIM		0x32e60000
#define LCDIF1		0x32e80000
#define LCDIF2		0x32e90000
#define MEDIA		0x32ec0000

#define OSC_HZ		24000000ULL
#define VIDEO_PLL	0x28
#define ROOT_DISP1	0xbe00
#define ROOT_DISP2	0x9300
#define ROOT_LDB	0xbf00
#define ROOT_PHY_REF	0xbd80
#define ROOT_PWM1	0xb380
#define ROOT_PWM2	0xb400

#define DSI		(soc_board->model == &vboard_dem)
#define LCDIF		(DSI ? LCDIF1 : LCDIF2)
#define PWM		(DSI ? PWM1 : PWM2)

static const struct soc_wire wires[] = {
	{ 9, VB_POWER, VB_POWER, VB_POWER },
	{ 10, VB_LED, VB_LED, VB_VCI },
	{ 11, VB_BACKLIGHT, VB_BACKLIGHT, VB_BACKLIGHT },
	{ 12, VB_PIN0, VB_PIN0, VB_RESET },
	{ 13, VB_PIN1, NOT_WIRED, VB_ENABLE },
	{ 14, VB_PIN2, NOT_WIRED, NOT_WIRED },
};

static u64 video_pll_hz(void)
{
	u32 div = *soc_reg(ANATOP + VIDEO_PLL + 4);
	s16 k = *soc_reg(ANATOP + VIDEO_PLL + 8);

	return OSC_HZ * (FIELD_GET(GENMASK(21, 12), div) * 65536 + k) /
	       (FIELD_GET(GENMASK(9, 4), div) * 65536 << (div & 7));
}

/* A clock root takes the oscillator from input 0, and the video PLL from @pll_input. */
static u64 root_hz(u32 root, u32 pll_input)
{
	u32 value = *soc_reg(CCM + root), input = FIELD_GET(GENMASK(26, 24), value);

	WARN_ON(input && input != pll_input);

	return (input ? video_pll_hz() : OSC_HZ) / (FIELD_GET(GENMASK(18, 16), value) + 1) /
	       (FIELD_GET(GENMASK(5, 0), value) + 1);
}

static void decode_mode(void)
{
	u32 size = *soc_reg(LCDIF + 0x14), h = *soc_reg(LCDIF + 0x18), v = *soc_reg(LCDIF + 0x1c);
	u32 sync = *soc_reg(LCDIF + 0x20);

	soc_set_mode(root_hz(DSI ? ROOT_DISP1 : ROOT_DISP2, 1),
		     (u32[]){ (u16)size, (u16)h, (u16)sync, h >> 16 },
		     (u32[]){ size >> 16, (u16)v, sync >> 16, v >> 16 });
}

static bool decode_ldb(struct vboard_link *link)
{
	u32 ldb = *soc_reg(MEDIA + 0x5c), channels = ldb & BIT(4) ? 3 : 1;

	link->dual = ldb & BIT(4);
	link->bit_rate = root_hz(ROOT_LDB, 7);
	link->bus_format = !(ldb & BIT(5)) ? MEDIA_BUS_FMT_RGB666_1X7X3_SPWG :
			   ldb & BIT(6) ? MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA :
					  MEDIA_BUS_FMT_RGB888_1X7X4_SPWG;

	return ldb & BIT(0) && (*soc_reg(MEDIA + 0x128) & channels) == channels;
}

static bool decode_dsim(struct vboard_link *link)
{
	u32 pll = *soc_reg(DSIM + 0x94), p = FIELD_GET(GENMASK(19, 14), pll);

	if (!(*soc_reg(DSIM + 0x20) & BIT(31)))
		return false;

	link->lanes = FIELD_GET(GENMASK(6, 5), *soc_reg(DSIM + 0x18)) + 1;
	link->clock_stops = *soc_reg(DSIM + 0x18) & BIT(31);
	vboard_link_set_video(link, *soc_reg(DSIM + 0x18) & BIT(26),
			      *soc_reg(DSIM + 0x18) & BIT(27));
	link->bit_rate = root_hz(ROOT_PHY_REF, 7) * FIELD_GET(GENMASK(13, 4), pll) /
			 (p << FIELD_GET(GENMASK(3, 1), pll));

	return true;
}

static void update_video(void)
{
	bool on = *soc_reg(LCDIF + 0x10) & BIT(31);

	if (on)
		decode_mode();
	soc_run_frames(on);
	vboard_set(soc_board, VB_SCANOUT,
		   on && (DSI ? decode_dsim : decode_ldb)(&soc_board->link));
}

/* Every PLL is locked. If one changes under a running picture, that is judged again. */
static u32 anatop_read(u32 offset, u32 stored)
{
	static const u16 controls[] = { 0, 0x14, 0x28, 0x50, 0x64, 0x74, 0x84, 0x94, 0x104, 0x114 };
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(controls); i++) {
		if (offset == controls[i])
			return stored | BIT(31);
		/* Dividers that the boot ROM has set: 1000 MHz */
		if (offset == controls[i] + 4 && !stored)
			return *soc_reg(ANATOP + offset) = 250 << 12 | 3 << 4 | 1;
	}

	return stored;
}

static void anatop_write(u32 offset, u32 value)
{
	*soc_reg(ANATOP + offset) = value;
	if (offset == VIDEO_PLL + 8 && soc_board->level[VB_VIDEO]) {
		update_video();
		vboard_judge_link(soc_board);
	}
}

/* Requests to power a domain up or down are done at once. */
static u32 gpc_read(u32 offset, u32 stored)
{
	return offset == 0xd8 || offset == 0xe4 ? 0 : stored;
}

static void lcdif_write(u32 base, u32 offset, u32 value)
{
	u32 *reg = soc_reg(base + offset);

	*reg = offset == 0x24 ? *reg & ~value : value;
	if (offset == 0x10)
		update_video();
}

static void lcdif1_write(u32 offset, u32 value)
{
	lcdif_write(LCDIF1, offset, value);
}

static void lcdif2_write(u32 offset, u32 value)
{
	lcdif_write(LCDIF2, offset, value);
}

/* The shadow registers load, and the vertical blank begins. */
static void frame_ends(void)
{
	*soc_reg(LCDIF + 0x214) &= ~BIT(30);
	*soc_reg(LCDIF + 0x24) |= BIT(2);
	if (*soc_reg(LCDIF + 0x28) & BIT(2))
		soc_interrupt(DSI ? 5 : 6, 0);
}

static void media_write(u32 offset, u32 value)
{
	*soc_reg(MEDIA + offset) = value;
	update_video();
}

static u8 dsim_fifo[512];
static unsigned int dsim_used;

static u32 dsim_read(u32 offset, u32 stored)
{
	switch (offset) {
	case 0x04:	/* the PLL is stable, and every lane has stopped */
		return BIT(31) | BIT(8) | 0xf;
	case 0x44:	/* an answer, and then the word for an empty FIFO */
		*soc_reg(DSIM + offset) = 0x30800002;
		return stored;
	case 0x4c:	/* the header FIFO is empty */
		return stored | BIT(22);
	default:
		return stored;
	}
}

static void dsim_send(u32 header)
{
	u32 done = BIT(29);
	int answer;

	if ((header & 0x3f) == MIPI_DSI_DCS_READ) {
		answer = vboard_jd9168s_read(soc_board, header >> 8);
		*soc_reg(DSIM + 0x44) = answer << 8 | MIPI_DSI_RX_DCS_SHORT_READ_RESPONSE_1BYTE;
		done = answer < 0 ? 0 : BIT(18);
	} else {
		soc_send_packet(header, dsim_fifo, *soc_reg(DSIM + 0x1c) & BIT(7));
	}

	/* Low-power mode carries about a byte a microsecond. */
	*soc_reg(DSIM + 0x34) |= done;
	if (done)
		soc_interrupt(18, 6 + dsim_used);
	dsim_used = 0;
}

static void dsim_write(u32 offset, u32 value)
{
	u32 *reg = soc_reg(DSIM + offset);

	*reg = offset == 0x34 ? *reg & ~value : value;
	if (offset == 0x20)
		update_video();
	if (offset == 0x3c)
		dsim_send(value);
	if (offset == 0x40 && !WARN_ON(dsim_used == sizeof(dsim_fifo))) {
		put_unaligned_le32(value, dsim_fifo + dsim_used);
		dsim_used += 4;
	}
}

static void pwm_write(u32 base, u32 offset, u32 value)
{
	u64 tick_ps, period;
	u32 control;

	/* The software reset is over at once. */
	*soc_reg(base + offset) = offset ? value : value & ~BIT(3);
	if (base != PWM || offset)
		return;

	control = *soc_reg(base);
	period = *soc_reg(base + 0x10) + 2;
	tick_ps = (FIELD_GET(GENMASK(15, 4), control) + 1) * PSEC_PER_SEC /
		  root_hz(DSI ? ROOT_PWM1 : ROOT_PWM2, 7);
	vboard_set_pwm(soc_board,
		       (control & 1) * min(*soc_reg(base + 0xc), period) * tick_ps / 1000,
		       period * tick_ps / 1000);
}

static void pwm1_write(u32 offset, u32 value)
{
	pwm_write(PWM1, offset, value);
}

static void pwm2_write(u32 offset, u32 value)
{
	pwm_write(PWM2, offset, value);
}

/* The TCA6416's pairs of registers: input, output, polarity and direction */
static u8 tca[8] = { 0, 0, 0xff, 0xff, 0, 0, 0xff, 0xff };
static u8 tca_pointer;

/* The pins that it does not drive are pulled down. */
static u8 tca_access(bool write, u8 value)
{
	u8 reg = tca_pointer;

	tca_pointer ^= 1;
	if (write)
		tca[reg] = value;
	put_unaligned_le16(get_unaligned_le16(tca + 2) & ~get_unaligned_le16(tca + 6), tca);
	soc_set_pins(get_unaligned_le16(tca));

	return tca[reg];
}

#define I2C_CONTROL	0x08
#define  I2C_RESTART	BIT(2)
#define  I2C_TRANSMIT	BIT(4)
#define  I2C_MASTER	BIT(5)
#define I2C_STATUS	0x0c
#define  I2C_NO_ACK	BIT(0)
#define  I2C_DONE	BIT(1)
#define  I2C_BUSY	BIT(5)
#define I2C_DATA	0x10

static unsigned int i2c_bytes;	/* since the start condition */

/* Nine bits at 400 kHz */
static void i2c_byte_done(bool acked)
{
	*soc_reg(I2C3 + I2C_STATUS) = I2C_DONE | (acked ? 0 : I2C_NO_ACK);
	soc_interrupt(37, 23);
}

static u32 i2c_read(u32 offset, u32 stored)
{
	u32 control = *soc_reg(I2C3 + I2C_CONTROL);

	if (offset == I2C_STATUS && control & I2C_MASTER)
		return stored | I2C_BUSY;

	/* Reading a byte starts the next. */
	if (offset == I2C_DATA && (control & (I2C_MASTER | I2C_TRANSMIT)) == I2C_MASTER) {
		*soc_reg(I2C3 + I2C_DATA) = tca_access(false, 0);
		i2c_byte_done(true);
	}

	return stored;
}

static void i2c_write(u32 offset, u32 value)
{
	u32 *reg = soc_reg(I2C3 + offset);

	if (offset == I2C_CONTROL) {
		if (value & I2C_RESTART || !(value & I2C_MASTER))
			i2c_bytes = 0;
		*reg = value & ~I2C_RESTART;
	} else if (offset == I2C_STATUS) {
		*reg &= value | ~I2C_DONE;
	} else if (offset == I2C_DATA) {
		if (i2c_bytes == 1)
			tca_pointer = value % sizeof(tca);
		else if (i2c_bytes)
			tca_access(true, value);
		i2c_byte_done(i2c_bytes++ || value >> 1 == 0x20);
	}
}

static const struct soc_block blocks[] = {
	{ ANATOP, 0x1000, anatop_read, anatop_write },
	{ GPC, 0x1000, gpc_read },
	{ PWM1, 0x1000, NULL, pwm1_write },
	{ PWM2, 0x1000, NULL, pwm2_write },
	{ I2C3, 0x1000, i2c_read, i2c_write },
	{ DSIM, 0x400, dsim_read, dsim_write },
	{ LCDIF1, 0x1000, NULL, lcdif1_write },
	{ LCDIF2, 0x1000, NULL, lcdif2_write },
	{ MEDIA, 0x1000, NULL, media_write },
};

const struct soc soc_imx8mp = {
	.compatible = "fsl,imx8mp-evk",
	.blocks = blocks,
	.num_blocks = ARRAY_SIZE(blocks),
	.wires = wires,
	.num_wires = ARRAY_SIZE(wires),
	.frame_ends = frame_ends,
};
