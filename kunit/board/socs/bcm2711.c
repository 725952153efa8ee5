// SPDX-License-Identifier: GPL-2.0-only
/*
 * The Raspberry Pi 4 and CM4: clocks, the firmware's mailbox, the HVS, pixel valve 1,
 * DSI1, GPIO, PWM, and I2C1 with an SN65DSI83 or 84 for the LVDS panels.
 */

#include <linux/io.h>
#include <linux/unaligned.h>

#include <soc/bcm2835/raspberrypi-firmware.h>

#include <video/mipi_display.h>

#include "soc.h"

#define MAILBOX		0xfe00b880
#define CPRMAN		0xfe101000
#define GPIO		0xfe200000
#define I2C0		0xfe205000
#define PV1		0xfe207000
#define PWM		0xfe20c000
#define HVS		0xfe400000
#define DSI1		0xfe700000
#define I2C1		0xfe804000

#define OSC_HZ		54000000ULL
#define CORE_HZ		500000000

#define DSI		(soc_board->model == &vboard_dem)

static const struct soc_wire wires[] = {
	{ 17, VB_POWER, VB_POWER, VB_POWER },
	{ 27, VB_LED, VB_LED, VB_VCI },
	{ 22, VB_BACKLIGHT, VB_BACKLIGHT, VB_BACKLIGHT },
	{ 23, VB_PIN0, VB_PIN0, VB_RESET },
	{ 24, VB_PIN1, NOT_WIRED, VB_ENABLE },
	{ 25, VB_PIN2, NOT_WIRED, VB_PIN0 },
	{ 26, NOT_WIRED, NOT_WIRED, VB_PIN1 },
	{ 16, VB_BRIDGE, VB_BRIDGE, NOT_WIRED },
};

#define PLLD_CONTROL	0x1140
#define PLLD_FRACTION	0x1240
#define PLLD_CORE	0x1440
#define PLLD_PER	0x1540
#define PLLD_DSI1	0x1640

static u64 plld_hz(u32 channel)
{
	u64 multiplier = (*soc_reg(CPRMAN + PLLD_CONTROL) & 0x3ff) << 20 |
			 *soc_reg(CPRMAN + PLLD_FRACTION);

	return (OSC_HZ * multiplier >> 20) / ((u8)*soc_reg(CPRMAN + channel) ?: 256);
}

/* Every PLL is locked. */
static u32 cprman_read(u32 offset, u32 stored)
{
	return offset == 0x114 ? GENMASK(12, 8) : stored;
}

/* The top byte is a password. */
static void cprman_write(u32 offset, u32 value)
{
	*soc_reg(CPRMAN + offset) = value & GENMASK(23, 0);
}

static void firmware_answer(u32 tag, u32 *values)
{
	switch (tag) {
	case RPI_FIRMWARE_GET_CLOCKS:
		values[1] = RPI_FIRMWARE_CORE_CLK_ID;
		break;
	case RPI_FIRMWARE_GET_CLOCK_RATE:
	case RPI_FIRMWARE_GET_MAX_CLOCK_RATE:
	case RPI_FIRMWARE_GET_MIN_CLOCK_RATE:
		values[1] = CORE_HZ;
		break;
	case RPI_FIRMWARE_GET_DOMAIN_STATE:
		values[1] = 0;
	}
}

/* A read takes the one message that there can be. */
static u32 mailbox_read(u32 offset, u32 stored)
{
	if (offset == 0x18)
		return *soc_reg(MAILBOX) ? 0 : BIT(30);
	if (offset == 0)
		*soc_reg(MAILBOX) = 0;

	return stored;
}

/* A message is the bus address of a size, a status, and a tag with its sizes and values. */
static void mailbox_write(u32 offset, u32 value)
{
	u32 *message = phys_to_virt(value & GENMASK(29, 4));

	if (offset != 0x20)
		return;

	message[1] = RPI_FIRMWARE_STATUS_SUCCESS;
	firmware_answer(message[2], message + 5);
	*soc_reg(MAILBOX) = value;
	soc_interrupt(33, 10);
}

/* Each channel is stopped and empty whenever it is asked. */
static u32 hvs_read(u32 offset, u32 stored)
{
	return offset >= 0x48 && offset <= 0x68 && offset % 0x10 == 8 ? BIT(28) : stored;
}

static void update_video(void)
{
	u32 ha = *soc_reg(PV1 + 0x0c), hb = *soc_reg(PV1 + 0x10);
	u32 va = *soc_reg(PV1 + 0x14), vb = *soc_reg(PV1 + 0x18), video = *soc_reg(DSI1 + 0x28);
	bool valve = *soc_reg(PV1) & *soc_reg(PV1 + 0x4) & BIT(0), on = valve && video & BIT(0);
	struct vboard_link *link = &soc_board->link;
	u64 rate = plld_hz(PLLD_DSI1);

	if (on) {
		soc_set_mode(rate / FIELD_GET(GENMASK(21, 13), video),
			     (u32[]){ (u16)hb, hb >> 16, (u16)ha, ha >> 16 },
			     (u32[]){ (u16)vb, vb >> 16, (u16)va, va >> 16 });
		link->clock_stops = !(*soc_reg(DSI1 + 0x4c) & BIT(18));
		link->lanes = hweight32(*soc_reg(DSI1 + 0x4c) & 0x1111);
		link->bit_rate = DSI ? rate : vboard_sn65_bit_rate(soc_board, rate, link->lanes);
	}

	/* The pixel valve waits for the DSI's clock. */
	soc_run_frames(on);
	vboard_set(soc_board, VB_SCANOUT, on);
}

static void pv_write(u32 offset, u32 value)
{
	u32 *reg = soc_reg(PV1 + offset);

	*reg = offset == 0x28 ? *reg & ~value : value;
	if (offset <= 0x4)
		update_video();
}

/* The HVS takes up its new display lists, and the front porch begins. */
static void frame_ends(void)
{
	unsigned int i;

	for (i = 0; i < 3; i++)
		*soc_reg(HVS + 0x30 + 4 * i) = *soc_reg(HVS + 0x20 + 4 * i);
	*soc_reg(PV1 + 0x28) |= BIT(7);
	if (*soc_reg(PV1 + 0x24) & BIT(7))
		soc_interrupt(110, 0);
}

/* A packet's payload is the bytes of the command FIFO, then the words of the pixel FIFO. */
static u8 dsi_fifo[1024];
static unsigned int dsi_used;

static void dsi_send(u32 control)
{
	u32 header = *soc_reg(DSI1 + 0x08), done = BIT(1);
	int answer;

	if ((header & 0x3f) == MIPI_DSI_DCS_READ) {
		answer = vboard_jd9168s_read(soc_board, header >> 8);
		*soc_reg(DSI1 + 0x14) = (u8)answer << 8;
		done = answer < 0 ? 0 : BIT(21);
	} else {
		soc_send_packet(header, dsi_fifo, control & BIT(3));
	}

	/* Low-power mode carries about a byte a microsecond. */
	*soc_reg(DSI1 + 0x30) |= done;
	if (done & *soc_reg(DSI1 + 0x34))
		soc_interrupt(108, 6 + dsi_used);
	dsi_used = 0;
}

static void dsi_write(u32 offset, u32 value)
{
	u32 *reg = soc_reg(DSI1 + offset);

	*reg = offset == 0x30 ? *reg & ~value : value;
	if (offset == 0x04 && value & BIT(0))
		dsi_send(value);
	if (offset == 0x28)
		update_video();
	if ((offset == 0x1c || offset == 0x20) && !WARN_ON(dsi_used > sizeof(dsi_fifo) - 4)) {
		put_unaligned_le32(value, dsi_fifo + dsi_used);
		dsi_used += offset == 0x1c ? 1 : 4;
	}
}

static u32 pin_function(unsigned int pin)
{
	return *soc_reg(GPIO + pin / 10 * 4) >> pin % 10 * 3 & 7;
}

/* Function 1 is output; the pins that the panels use are otherwise pulled down. */
static void gpio_write(u32 offset, u32 value)
{
	static u32 out;
	u32 levels = 0;
	unsigned int pin;

	*soc_reg(GPIO + offset) = value;
	if (offset == 0x1c)
		out |= value;
	if (offset == 0x28)
		out &= ~value;
	for (pin = 0; pin < 32; pin++)
		if (pin_function(pin) == 1)
			levels |= out & BIT(pin);
	*soc_reg(GPIO + 0x34) = levels;
	soc_set_pins(levels);
}

/* Channel 0 is function 4 of GPIO12. Its clock is the oscillator or PLLD, with a divider. */
static void pwm_write(u32 offset, u32 value)
{
	u64 source = (*soc_reg(CPRMAN + 0xa0) & 0xf) == 1 ? OSC_HZ : plld_hz(PLLD_PER);
	u64 tick_ps = *soc_reg(CPRMAN + 0xa4) * PSEC_PER_SEC / source >> 12;

	*soc_reg(PWM + offset) = value;
	if (!offset)
		vboard_set_pwm(soc_board, (value & 1 && pin_function(12) == 4) *
			       *soc_reg(PWM + 0x14) * tick_ps / 1000,
			       *soc_reg(PWM + 0x10) * tick_ps / 1000);
}

#define I2C_CONTROL	0x00
#define  I2C_READ	BIT(0)
#define  I2C_START	BIT(7)
#define  I2C_ON_DONE	BIT(8)
#define I2C_STATUS	0x04
#define  I2C_DONE	BIT(1)
#define  I2C_WANTS_DATA	BIT(2)
#define  I2C_HAS_ROOM	BIT(4)
#define  I2C_HAS_DATA	BIT(5)
#define  I2C_NO_ACK	BIT(8)
#define I2C_LENGTH	0x08
#define I2C_ADDRESS	0x0c
#define I2C_FIFO	0x10
#define I2C_DIVIDER	0x14

static unsigned int i2c_left, i2c_unsent;
static u8 i2c_pointer;

/* The interrupt comes when the bytes so far, of nine bits each, have crossed the bus. */
static void i2c_report(u32 status)
{
	*soc_reg(I2C1 + I2C_STATUS) = status;
	soc_interrupt(117,
		      i2c_unsent * 9ULL * *soc_reg(I2C1 + I2C_DIVIDER) * USEC_PER_SEC / CORE_HZ);
	i2c_unsent = 0;
}

static u32 i2c_read(u32 offset, u32 stored)
{
	bool reading = *soc_reg(I2C1 + I2C_CONTROL) & I2C_READ;

	if (offset == I2C_STATUS && i2c_left)
		return stored | (reading ? I2C_HAS_DATA : I2C_HAS_ROOM);
	if (offset == I2C_FIFO && i2c_left) {
		i2c_left--;
		return vboard_sn65_read(soc_board, i2c_pointer++);
	}

	return stored;
}

static void i2c_start(u32 control)
{
	i2c_left = *soc_reg(I2C1 + I2C_LENGTH);
	i2c_unsent += 1 + (control & I2C_READ ? i2c_left : 0);
	if (DSI || !vboard_sn65_answers(soc_board, *soc_reg(I2C1 + I2C_ADDRESS)))
		i2c_report(I2C_NO_ACK);
	else
		i2c_report(control & I2C_READ ? I2C_DONE : I2C_WANTS_DATA);
}

static void i2c_write(u32 offset, u32 value)
{
	u32 *reg = soc_reg(I2C1 + offset);

	*reg = offset == I2C_STATUS ? 0 : value;
	if (offset == I2C_CONTROL && value & I2C_START)
		i2c_start(value);
	if (offset != I2C_FIFO)
		return;

	if (i2c_left == *soc_reg(I2C1 + I2C_LENGTH))
		i2c_pointer = value;
	else
		vboard_sn65_write(soc_board, i2c_pointer++, value);
	i2c_unsent++;
	if (!--i2c_left && *soc_reg(I2C1 + I2C_CONTROL) & I2C_ON_DONE)
		i2c_report(I2C_DONE);
}

/* As the firmware leaves them: PLLD at 3 GHz, with 750 MHz for peripherals and 500 for the core */
static void reset(void)
{
	*soc_reg(CPRMAN + PLLD_CONTROL) = BIT(17) | 1 << 12 | 55;
	*soc_reg(CPRMAN + PLLD_FRACTION) = 582544;
	*soc_reg(CPRMAN + PLLD_PER) = 4;
	*soc_reg(CPRMAN + PLLD_CORE) = 6;
	*soc_reg(CPRMAN + 0x08) = BIT(4) | 6;
	*soc_reg(CPRMAN + 0x0c) = 1 << 12;
	*soc_reg(DSI1 + 0x8c) = 0x00647369;
	*soc_reg(I2C0 + I2C_DIVIDER) = 1500;
	*soc_reg(I2C1 + I2C_DIVIDER) = 1500;
	if (!DSI)
		set_bit(VB_BRIDGE_PLL, &soc_board->wired);
}

static const struct soc_block blocks[] = {
	{ MAILBOX, 0x40, mailbox_read, mailbox_write },
	{ CPRMAN, 0x2000, cprman_read, cprman_write },
	{ GPIO, 0x34, NULL, gpio_write },
	{ PV1, 0x100, NULL, pv_write },
	{ PWM, 0x28, NULL, pwm_write },
	{ HVS, 0x70, hvs_read },
	{ DSI1, 0x8c, NULL, dsi_write },
	{ I2C1, 0x20, i2c_read, i2c_write },
};

const struct soc soc_bcm2711 = {
	.compatible = "brcm,bcm2711",
	.blocks = blocks,
	.num_blocks = ARRAY_SIZE(blocks),
	.wires = wires,
	.num_wires = ARRAY_SIZE(wires),
	.reset = reset,
	.frame_ends = frame_ends,
};
