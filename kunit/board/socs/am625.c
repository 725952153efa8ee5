// SPDX-License-Identifier: GPL-2.0-only
/*
 * The BeaglePlay: the DSS with its OLDI, GPIO1 and ECAP2. Its firmware owns the
 * clocks and power domains, so those are stand-ins, which give any rate asked for.
 */

#include <linux/media-bus-format.h>
#include <linux/of_platform.h>
#include <linux/pm_domain.h>
#include <linux/slab.h>

#include "soc.h"

#define OLDI_POWER	0x00108700
#define GPIO1		0x00601010
#define ECAP2		0x23120000
#define DSS		0x30200000
#define VP1		0x3020a000

/* Assumed for every clock that no driver sets, ECAP2's among them */
#define DEFAULT_HZ	125000000

static const struct soc_wire wires[] = {
	{ 12, VB_POWER, VB_POWER, NOT_WIRED },
	{ 10, VB_LED, VB_LED, NOT_WIRED },
	{ 9, VB_BACKLIGHT, VB_BACKLIGHT, NOT_WIRED },
};

static struct soc_clock oldi_clock = { .rate = DEFAULT_HZ };
static struct soc_clock other_clock = { .rate = DEFAULT_HZ, .fixed = true };

static struct clk_hw *clock_get(struct of_phandle_args *spec, void *data)
{
	return spec->args[0] == 186 && spec->args[1] == 0 ? &oldi_clock.hw : &other_clock.hw;
}

static int firmware_probe(struct platform_device *pdev)
{
	static struct generic_pm_domain domain = { .name = "firmware" };
	struct device *dev = &pdev->dev;

	if (of_property_present(dev->of_node, "#power-domain-cells"))
		return pm_genpd_init(&domain, NULL, false) ?:
		       of_genpd_add_provider_simple(dev->of_node, &domain);
	if (!of_property_present(dev->of_node, "#clock-cells"))
		return devm_of_platform_populate(dev);

	return soc_add_clock(dev, &oldi_clock, "oldi") ?:
	       soc_add_clock(dev, &other_clock, "other") ?:
	       devm_of_clk_add_hw_provider(dev, clock_get, NULL);
}

static const struct of_device_id firmware_of_match[] = {
	{ .compatible = "ti,k2g-sci" },
	{ .compatible = "ti,k2g-sci-clk" },
	{ .compatible = "ti,sci-pm-domain" },
	{ }
};

static struct platform_driver firmware_driver = {
	.probe = firmware_probe,
	.driver = { .name = "vboard-ti-sci", .of_match_table = firmware_of_match },
};

static bool scanning;

/* The serial clock is seven times the pixel clock, and two links share it. */
static void update_video(void)
{
	static const u32 formats[] = {
		MEDIA_BUS_FMT_RGB666_1X7X3_SPWG, MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA,
		MEDIA_BUS_FMT_RGB888_1X7X4_SPWG, 0,
	};
	u32 size = *soc_reg(VP1 + 0x50), h = *soc_reg(VP1 + 0x54), v = *soc_reg(VP1 + 0x58);
	struct vboard_link *link = &soc_board->link;
	u32 oldi = *soc_reg(VP1 + 0x160);

	if (scanning) {
		soc_set_mode(oldi_clock.rate / 7,
			     (u32[]){ (size & 0xfff) + 1, (h >> 8 & 0xfff) + 1, (u8)h + 1,
				      (h >> 20) + 1 },
			     (u32[]){ (size >> 16 & 0xfff) + 1, v >> 8 & 0xfff, (u8)v + 1,
				      v >> 20 });
		link->dual = oldi & BIT(3);
		link->bus_format = formats[FIELD_GET(GENMASK(2, 1), oldi)];
		link->bit_rate = oldi_clock.rate >> link->dual;
	}
	vboard_set(soc_board, VB_SCANOUT, scanning && oldi & BIT(0) &&
		   !(*soc_reg(OLDI_POWER) & (BIT(8) | BIT(0) | link->dual << 1)));
}

static void oldi_power_write(u32 offset, u32 value)
{
	*soc_reg(OLDI_POWER) = value;
	update_video();
}

/* Every reset is done. */
static u32 dss_read(u32 offset, u32 stored)
{
	return offset == 0x20 ? 0x2ff : stored;
}

static void dss_write(u32 offset, u32 value)
{
	u32 *reg = soc_reg(DSS + offset);
	bool status = offset == 0x2c || (offset >= 0x58 && offset < 0x70) || offset >= 0x7c;

	*reg = status ? *reg & ~value : value;
}

static void vp_write(u32 offset, u32 value)
{
	*soc_reg(VP1 + offset) = value;
	scanning |= *soc_reg(VP1 + 0x4) & BIT(0);
	update_video();
	soc_run_frames(*soc_reg(VP1 + 0x4) & BIT(0));
}

/* The GO bit clears at a vertical sync, and a port that was disabled stops there. */
static void frame_ends(void)
{
	*soc_reg(VP1 + 0x4) &= ~BIT(5);
	scanning = *soc_reg(VP1 + 0x4) & BIT(0);
	update_video();
	*soc_reg(DSS + 0x7c) |= scanning ? BIT(1) : BIT(0);
	if (*soc_reg(DSS + 0x7c) & *soc_reg(DSS + 0x70))
		soc_interrupt(84, 0);
}

/* Direction, output, set, clear and input; the pins are pulled down. */
static void gpio_write(u32 offset, u32 value)
{
	u32 *out = soc_reg(GPIO1 + 0x4);

	*soc_reg(GPIO1 + offset) = value;
	if (offset == 0x8)
		*out |= value;
	if (offset == 0xc)
		*out &= ~value;
	*soc_reg(GPIO1 + 0x10) = *out & ~*soc_reg(GPIO1);
	soc_set_pins(*soc_reg(GPIO1 + 0x10));
}

/* The period and the duty are at 0x8 and 0xc, and have shadows at 0x10 and 0x14. */
static void ecap_write(u32 offset, u32 value)
{
	const u32 running = BIT(9) | BIT(4), tick_ns = NSEC_PER_SEC / DEFAULT_HZ;
	bool on;

	*soc_reg(ECAP2 + offset) = value;
	if (offset >= 0x8 && offset <= 0x14)
		*soc_reg(ECAP2 + (offset < 0x10 ? offset + 8 : offset - 8)) = value;
	on = (*soc_reg(ECAP2 + 0x2a) & running) == running;
	vboard_set_pwm(soc_board, on * *soc_reg(ECAP2 + 0xc) * tick_ns,
		       *soc_reg(ECAP2 + 0x8) * tick_ns);
}

static void reset(void)
{
	*soc_reg(OLDI_POWER) = BIT(8) | BIT(1) | BIT(0);
	*soc_reg(GPIO1) = U32_MAX;
	WARN_ON(platform_driver_register(&firmware_driver));
}

static const struct soc_block blocks[] = {
	{ OLDI_POWER, 4, NULL, oldi_power_write },
	{ GPIO1, 0x10, NULL, gpio_write },
	{ ECAP2, 0x100, NULL, ecap_write },
	{ DSS, 0x88, dss_read, dss_write },
	{ VP1, 0x164, NULL, vp_write },
};

const struct soc soc_am625 = {
	.compatible = "beagle,am625-beagleplay",
	.blocks = blocks,
	.num_blocks = ARRAY_SIZE(blocks),
	.wires = wires,
	.num_wires = ARRAY_SIZE(wires),
	.reset = reset,
	.frame_ends = frame_ends,
};
