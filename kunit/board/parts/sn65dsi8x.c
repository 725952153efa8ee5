// SPDX-License-Identifier: GPL-2.0-only
/* An SN65DSI83 or SN65DSI84 for the kernel's own driver, and a plain I2C bus to put it on. */

#include <linux/bitfield.h>
#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/media-bus-format.h>
#include <linux/of.h>

#include "parts.h"
#include "sn65dsi8x.h"

#define ADDRESS		0x2c
#define US_PER_BYTE	90	/* nine bits at 100 kHz */

static void set_link(struct vboard_link *link, const u8 *regs)
{
	/* The least clock swing of each setting, with 100 and with 200 ohms, from its driver */
	static const u32 swing_mv[2][4] = { { 140, 168, 195, 226 }, { 117, 156, 195, 234 } };
	u8 format = regs[SN65_FORMAT], lanes = regs[SN65_LANES], swing = regs[SN65_SWING];

	link->dual = !(format & SN65_SINGLE_LINK);
	link->even_first = lanes & SN65_SWAP_LINKS;
	link->swing_mv = swing_mv[!!(lanes & SN65_A_200_OHM)][FIELD_GET(SN65_A_SWING, swing)];
	if (link->dual)
		link->swing_mv = min(link->swing_mv, swing_mv[!!(lanes & SN65_B_200_OHM)]
							     [FIELD_GET(SN65_B_SWING, swing)]);

	if (!(format & SN65_A_24_BIT))
		link->bus_format = MEDIA_BUS_FMT_RGB666_1X7X3_SPWG;
	else if (format & SN65_A_JEIDA)
		link->bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA;
	else
		link->bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_SPWG;
}

/* The rate on each LVDS lane, from that on each DSI lane. The DSI clock is half of that. */
u64 vboard_sn65_bit_rate(struct vboard *board, u64 dsi_rate, unsigned int lanes)
{
	const u8 *regs = vboard_sn65(board)->regs;

	WARN_ON(lanes != 4 - FIELD_GET(SN65_UNUSED_LANES, regs[SN65_DSI_LANES]));

	return dsi_rate / 2 / (FIELD_GET(SN65_DSI_DIVIDER, regs[SN65_DIVIDER]) + 1) * 7;
}

bool vboard_sn65_answers(struct vboard *board, u8 address)
{
	return address == ADDRESS && board->level[VB_BRIDGE];
}

u8 vboard_sn65_read(struct vboard *board, u8 reg)
{
	struct vboard_sn65 *chip = vboard_sn65(board);

	if (reg == SN65_ERRORS)
		return chip->regs[reg] | chip->lasting_errors;
	if (reg == SN65_PLL && board->level[VB_BRIDGE_PLL])
		return chip->regs[reg] | SN65_PLL_LOCKED;

	return chip->regs[reg];
}

void vboard_sn65_write(struct vboard *board, u8 reg, u8 value)
{
	struct vboard_sn65 *chip = vboard_sn65(board);

	/* An error stays latched until a 1 is written to it. */
	chip->regs[reg] = reg == SN65_ERRORS ? chip->regs[reg] & ~value : value;
	if (reg != SN65_PLL_ENABLE)
		return;

	set_link(&board->link, chip->regs);
	vboard_set(board, VB_BRIDGE_PLL, value & 1 && !chip->never_locks);
}

static void sn65_edge(struct vboard *board, unsigned int signal, bool level)
{
	if (signal != VB_BRIDGE)
		return;

	memset(vboard_sn65(board)->regs, 0, sizeof(vboard_sn65(board)->regs));
	vboard_set(board, VB_BRIDGE_PLL, false);
}

struct vboard_part vboard_sn65_part = {
	.size = sizeof(struct vboard_sn65),
	.edge = sn65_edge,
};
EXPORT_SYMBOL_GPL(vboard_sn65_part);

static int bus_transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct vboard *board = i2c_get_adapdata(adapter);
	struct i2c_msg *msg;
	unsigned int i;
	u8 reg = 0;

	for (msg = msgs; msg < msgs + count; msg++) {
		fsleep((msg->len + 1) * US_PER_BYTE);
		if (!vboard_sn65_answers(board, msg->addr))
			return -ENXIO;

		for (i = 0; i < msg->len; i++) {
			if (msg->flags & I2C_M_RD)
				msg->buf[i] = vboard_sn65_read(board, reg++);
			else if (i)
				vboard_sn65_write(board, reg++, msg->buf[i]);
			else
				reg = msg->buf[0];
		}
	}

	return count;
}

static u32 bus_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C;
}

static const struct i2c_algorithm bus_algorithm = {
	.master_xfer = bus_transfer,
	.functionality = bus_functionality,
};

static void bus_remove(void *adapter)
{
	i2c_del_adapter(adapter);
}

static int bus_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct i2c_adapter *adapter = devm_kzalloc(dev, sizeof(*adapter), GFP_KERNEL);
	struct vboard *board = vboard_of(dev);

	if (!board || !adapter)
		return -ENOMEM;

	set_bit(VB_BRIDGE_PLL, &board->wired);
	strscpy(adapter->name, "vboard", sizeof(adapter->name));
	adapter->algo = &bus_algorithm;
	adapter->dev.parent = dev;
	adapter->dev.of_node = dev->of_node;
	i2c_set_adapdata(adapter, board);

	return i2c_add_adapter(adapter) ?: devm_add_action_or_reset(dev, bus_remove, adapter);
}

static const struct of_device_id bus_of_match[] = {
	{ .compatible = "vboard,sn65dsi8x-bus" },
	{ }
};

struct platform_driver vboard_sn65_driver = {
	.probe = bus_probe,
	.driver = { .name = "vboard-sn65dsi8x", .of_match_table = bus_of_match },
};
