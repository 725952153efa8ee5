// SPDX-License-Identifier: GPL-2.0-only
/*
 * The ROCKPro64: the big VOP, DSI0 with its PHY, GPIO4 and PWM0. The RK3399's clock
 * driver probes only while the kernel boots, so its clocks and resets are stand-ins.
 */

#include <linux/reset-controller.h>

#include <dt-bindings/clock/rk3399-cru.h>

#include "soc.h"

#define PWM0	0xff420000
#define GPIO4	0xff790000
#define VOP	0xff900000
#define DSI	0xff960000

#define REFERENCE_HZ	24000000
/* Assumed for every clock that no driver sets, PWM0's among them */
#define DEFAULT_HZ	50000000

#define VOP_CONTROL	0x008
#define VOP_STANDBY	BIT(22)
#define VOP_TO_DSI	BIT(15)
#define VOP_IRQ_ENABLE	0x280
#define VOP_IRQ_CLEAR	0x284
#define VOP_IRQ_STATUS	0x288
#define VOP_FRAME_START	BIT(0)
#define VOP_HAS_STOPPED	BIT(13)

static const struct soc_wire wires[] = {
	{ 24, NOT_WIRED, NOT_WIRED, VB_POWER },
	{ 25, NOT_WIRED, NOT_WIRED, VB_VCI },
	{ 27, NOT_WIRED, NOT_WIRED, VB_BACKLIGHT },
	{ 28, NOT_WIRED, NOT_WIRED, VB_RESET },
};

static struct soc_clock pixel_clock = { .rate = DEFAULT_HZ };
static struct soc_clock reference_clock = { .rate = REFERENCE_HZ, .fixed = true };
static struct soc_clock other_clock = { .rate = DEFAULT_HZ, .fixed = true };
static struct soc_clock pmu_clock = { .rate = DEFAULT_HZ, .fixed = true };

static struct clk_hw *clock_get(struct of_phandle_args *spec, void *data)
{
	if (spec->args[0] == DCLK_VOP0)
		return &pixel_clock.hw;

	return spec->args[0] == SCLK_DPHY_PLL ? &reference_clock.hw : &other_clock.hw;
}

static int reset_line(struct reset_controller_dev *controller, unsigned long id)
{
	return 0;
}

static int cru_probe(struct platform_device *pdev)
{
	static const struct reset_control_ops ops = {
		.assert = reset_line, .deassert = reset_line,
	};
	static struct reset_controller_dev resets = { .ops = &ops, .nr_resets = 512 };
	struct device *dev = &pdev->dev;

	if (of_device_is_compatible(dev->of_node, "rockchip,rk3399-pmucru"))
		return soc_add_clock(dev, &pmu_clock, "pmu") ?:
		       devm_of_clk_add_hw_provider(dev, of_clk_hw_simple_get, &pmu_clock.hw);

	resets.of_node = dev->of_node;

	return soc_add_clock(dev, &pixel_clock, "pixel") ?:
	       soc_add_clock(dev, &reference_clock, "reference") ?:
	       soc_add_clock(dev, &other_clock, "other") ?:
	       devm_of_clk_add_hw_provider(dev, clock_get, NULL) ?:
	       devm_reset_controller_register(dev, &resets);
}

static const struct of_device_id cru_of_match[] = {
	{ .compatible = "rockchip,rk3399-cru" },
	{ .compatible = "rockchip,rk3399-pmucru" },
	{ }
};

static struct platform_driver cru_driver = {
	.probe = cru_probe,
	.driver = { .name = "vboard-rk3399-cru", .of_match_table = cru_of_match },
};

static bool scanning;
static u8 phy_code;
static u32 pll_input, pll_loop;	/* the PHY's two dividers, each less one */

/* One register has the total and the sync, and the next the start and end of the picture. */
static void read_lengths(u32 address, u32 lengths[4])
{
	u32 total = *soc_reg(address) >> 16, sync = (u16)*soc_reg(address);
	u32 start = *soc_reg(address + 4) >> 16, end = (u16)*soc_reg(address + 4);

	lengths[0] = end - start;
	lengths[1] = total - end;
	lengths[2] = sync;
	lengths[3] = start - sync;
}

static void update_video(void)
{
	u32 across[4], down[4];

	if (scanning) {
		read_lengths(VOP + 0x188, across);
		read_lengths(VOP + 0x190, down);
		soc_set_mode(pixel_clock.rate, across, down);
	}
	dw_dsi_update_video(DSI, scanning && *soc_reg(VOP + VOP_CONTROL) & VOP_TO_DSI,
			    (u64)REFERENCE_HZ * (pll_loop + 1) / (pll_input + 1));
}

/* The PHY's test port takes a register's code and then its value. */
static void phy_write(u32 value)
{
	if (value & BIT(16))
		phy_code = value;
	else if (phy_code == 0x17)
		pll_input = value & 0x7f;
	else if (phy_code == 0x18 && value & BIT(7))
		pll_loop = (pll_loop & 0x1f) | (value & 0xf) << 5;
	else if (phy_code == 0x18)
		pll_loop = (pll_loop & ~0x1f) | (value & 0x1f);
}

static void dsi_write(u32 offset, u32 value)
{
	if (offset == 0xb8)
		phy_write(value);
	dw_dsi_write(DSI, offset, value);
	update_video();
}

/* The interrupt registers take a mask in the high half of each write. */
static void vop_write(u32 offset, u32 value)
{
	u32 *reg = soc_reg(VOP + offset), mask = value >> 16;

	if (offset == VOP_IRQ_ENABLE)
		*reg = (*reg & ~mask) | (value & mask);
	else if (offset == VOP_IRQ_CLEAR)
		*soc_reg(VOP + VOP_IRQ_STATUS) &= ~(value & mask);
	else if (offset)
		*reg = value;

	if (offset == VOP_CONTROL) {
		scanning |= !(value & VOP_STANDBY) && value & VOP_TO_DSI;
		update_video();
		soc_run_frames(!(value & VOP_STANDBY));
	}
}

/* A VOP that is told to stand by does so at the end of its frame. */
static void frame_ends(void)
{
	bool standby = *soc_reg(VOP + VOP_CONTROL) & VOP_STANDBY;
	u32 *status = soc_reg(VOP + VOP_IRQ_STATUS);

	scanning &= !standby;
	update_video();
	*status |= (standby ? VOP_HAS_STOPPED : VOP_FRAME_START) & *soc_reg(VOP + VOP_IRQ_ENABLE);
	if (*status)
		soc_interrupt(118, 0);
}

/* Output and direction; the input is at 0x50, and the pins are pulled down. */
static void gpio_write(u32 offset, u32 value)
{
	*soc_reg(GPIO4 + offset) = value;
	*soc_reg(GPIO4 + 0x50) = *soc_reg(GPIO4) & *soc_reg(GPIO4 + 0x4);
	soc_set_pins(*soc_reg(GPIO4 + 0x50));
}

/* The period, the duty and the control register follow the counter. */
static void pwm_write(u32 offset, u32 value)
{
	const u32 tick_ns = NSEC_PER_SEC / DEFAULT_HZ;

	*soc_reg(PWM0 + offset) = value;
	vboard_set_pwm(soc_board, (*soc_reg(PWM0 + 0xc) & BIT(0)) * *soc_reg(PWM0 + 0x8) * tick_ns,
		       *soc_reg(PWM0 + 0x4) * tick_ns);
}

static void reset(void)
{
	*soc_reg(VOP + VOP_CONTROL) = VOP_STANDBY;
	WARN_ON(platform_driver_register(&cru_driver));
}

static const struct soc_block blocks[] = {
	{ PWM0, 0x10, NULL, pwm_write },
	{ GPIO4, 0x8, NULL, gpio_write },
	{ VOP, 0x2000, NULL, vop_write },
	{ DSI, 0x100, dw_dsi_read, dsi_write },
};

const struct soc soc_rk3399 = {
	.compatible = "pine64,rockpro64",
	.blocks = blocks,
	.num_blocks = ARRAY_SIZE(blocks),
	.wires = wires,
	.num_wires = ARRAY_SIZE(wires),
	.reset = reset,
	.frame_ends = frame_ends,
};
