// SPDX-License-Identifier: GPL-2.0-only
/* An I2C bus with an SN65DSI83 or SN65DSI84 on it, for the kernel's own driver. */

#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/media-bus-format.h>
#include <linux/of.h>

#include "vboard.h"
#include "sn65dsi8x.h"

#define ADDRESS		0x2c
#define US_PER_BYTE	90	/* nine bits at 100 kHz */

/* Whether the chip sends LVDS when it gets video; if so, sets the link to match. */
bool vboard_sn65_output(struct vboard *board)
{
	u8 format = board->sn65[SN65_FORMAT];

	if (!(board->sn65[SN65_PLL_ENABLE] & 1))
		return false;

	board->link.dual = !(format & SN65_SINGLE_LINK);
	board->link.even_first = board->sn65[SN65_LANES] & SN65_SWAP_LINKS;
	if (!(format & SN65_A_24_BIT))
		board->link.bus_format = MEDIA_BUS_FMT_RGB666_1X7X3_SPWG;
	else if (format & SN65_A_JEIDA)
		board->link.bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA;
	else
		board->link.bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_SPWG;

	return true;
}

static u8 chip_read(struct vboard *board, u8 reg)
{
	if (reg == SN65_ERRORS)
		return 0;
	if (reg == SN65_PLL && (board->sn65[SN65_PLL_ENABLE] & 1))
		return board->sn65[reg] | SN65_PLL_LOCKED;

	return board->sn65[reg];
}

static int bus_transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct vboard *board = i2c_get_adapdata(adapter);
	struct i2c_msg *msg;
	unsigned int i;
	u8 reg = 0;

	for (msg = msgs; msg < msgs + count; msg++) {
		fsleep((msg->len + 1) * US_PER_BYTE);
		if (msg->addr != ADDRESS || !board->level[VB_BRIDGE])
			return -ENXIO;

		for (i = 0; i < msg->len; i++) {
			if (msg->flags & I2C_M_RD)
				msg->buf[i] = chip_read(board, reg++);
			else if (i)
				board->sn65[reg++] = msg->buf[i];
			else
				reg = msg->buf[0];
		}
	}
	vboard_update_video(board);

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

	board->has_sn65 = true;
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
