// SPDX-License-Identifier: GPL-2.0-only
/* What every SoC model stands on: an address space, interrupts, pins and a frame clock. */

#include <linux/hash.h>
#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/logic_iomem.h>
#include <linux/of.h>

#include <drm/drm_mipi_dsi.h>

#include "soc.h"

#define CELL_BITS	15
#define NUM_SPIS	256

struct vboard *soc_board;
static const struct soc *soc;

/* Drivers write from their interrupts, so this allocates nothing. */
static struct cell {
	u32 address, value;
} cells[1 << CELL_BITS];

u32 *soc_reg(u32 address)
{
	u32 i = hash_32(address, CELL_BITS);

	while (cells[i].address && cells[i].address != address)
		i = (i + 1) % ARRAY_SIZE(cells);
	cells[i].address = address;

	return &cells[i].value;
}

static const struct soc_block *block_at(u32 address)
{
	static const struct soc_block memory;
	unsigned int i;

	for (i = 0; i < soc->num_blocks; i++)
		if (address - soc->blocks[i].base < soc->blocks[i].size)
			return &soc->blocks[i];

	return &memory;
}

static unsigned long bus_read(void *base, unsigned int offset, int size)
{
	u32 address = (uintptr_t)base + offset;
	const struct soc_block *block = block_at(address);

	guard(irqsave)();

	return block->read ? block->read(address - block->base, *soc_reg(address)) :
			     *soc_reg(address);
}

static void bus_write(void *base, unsigned int offset, int size, unsigned long value)
{
	u32 address = (uintptr_t)base + offset;
	const struct soc_block *block = block_at(address);

	guard(irqsave)();
	if (block->write)
		block->write(address - block->base, value);
	else
		*soc_reg(address) = value;
}

static long bus_map(unsigned long address, size_t size, const struct logic_iomem_ops **ops,
		    void **base)
{
	static const struct logic_iomem_ops bus_ops = { .read = bus_read, .write = bus_write };

	*ops = &bus_ops;
	*base = (void *)address;

	return 0;
}

static struct irq_domain *gic;
static struct hrtimer lines[NUM_SPIS];

static enum hrtimer_restart line_rises(struct hrtimer *timer)
{
	generic_handle_domain_irq(gic, timer - lines);

	return HRTIMER_NORESTART;
}

void soc_interrupt(unsigned int spi, unsigned int delay_us)
{
	hrtimer_start(&lines[spi], us_to_ktime(delay_us), HRTIMER_MODE_REL);
}

static int gic_map(struct irq_domain *domain, unsigned int irq, irq_hw_number_t spi)
{
	irq_set_chip_and_handler(irq, &dummy_irq_chip, handle_simple_irq);

	return 0;
}

/* The GIC's cells are a kind, a number and flags; TI's router has only the number. */
static int gic_xlate(struct irq_domain *domain, struct device_node *np, const u32 *spec,
		     unsigned int count, unsigned long *spi, unsigned int *type)
{
	*spi = count == 1 ? spec[0] : spec[0] * NUM_SPIS + spec[1];
	*type = IRQ_TYPE_NONE;

	return 0;
}

/* This is a driver so that fw_devlink does not wait for one. */
static int gic_probe(struct platform_device *pdev)
{
	static const struct irq_domain_ops ops = { .map = gic_map, .xlate = gic_xlate };
	struct irq_domain *domain = irq_domain_create_tree(dev_fwnode(&pdev->dev), &ops, NULL);

	if (!of_device_is_compatible(pdev->dev.of_node, "ti,sci-intr"))
		gic = domain;

	return domain ? 0 : -ENOMEM;
}

static const struct of_device_id gic_of_match[] = {
	{ .compatible = "arm,gic-v3" },
	{ .compatible = "arm,gic-400" },
	{ .compatible = "arm,cortex-a7-gic" },
	{ .compatible = "ti,sci-intr" },
	{ }
};

static struct platform_driver gic_driver = {
	.probe = gic_probe,
	.driver = { .name = "vboard-gic", .of_match_table = gic_of_match },
};

static int signal_of(const struct soc_wire *wire)
{
	if (soc_board->model == &vboard_dem)
		return wire->dem;

	return soc_board->model == &vboard_auo ? wire->auo : wire->tianma;
}

void soc_set_pins(u32 levels)
{
	const struct soc_wire *wire;

	for (wire = soc->wires; wire < soc->wires + soc->num_wires; wire++)
		if (signal_of(wire) != NOT_WIRED)
			vboard_set(soc_board, signal_of(wire), levels & BIT(wire->pin));
}

/* Each direction is the active part, front porch, sync and back porch. */
void soc_set_mode(u64 clock, const u32 across[4], const u32 down[4])
{
	struct drm_display_mode *mode = &soc_board->link.mode;

	mode->clock = clock / 1000;
	mode->hdisplay = across[0];
	mode->hsync_start = mode->hdisplay + across[1];
	mode->hsync_end = mode->hsync_start + across[2];
	mode->htotal = mode->hsync_end + across[3];
	mode->vdisplay = down[0];
	mode->vsync_start = mode->vdisplay + down[1];
	mode->vsync_end = mode->vsync_start + down[2];
	mode->vtotal = mode->vsync_end + down[3];
}

static struct hrtimer frame_timer;
static bool frames_run;

/* A controller can start before its clock has been set. */
static ktime_t frame_time(void)
{
	const struct drm_display_mode *mode = &soc_board->link.mode;

	return mode->clock ? (u64)mode->htotal * mode->vtotal * NSEC_PER_MSEC / mode->clock :
			     NSEC_PER_SEC / 60;
}

static enum hrtimer_restart frame_ends(struct hrtimer *timer)
{
	soc->frame_ends();
	hrtimer_forward_now(timer, frame_time());

	return frames_run ? HRTIMER_RESTART : HRTIMER_NORESTART;
}

/* The frame under way ends even when the frames are stopped. */
void soc_run_frames(bool on)
{
	if (on && !frames_run)
		hrtimer_start(&frame_timer, frame_time(), HRTIMER_MODE_REL);
	frames_run = on;
}

/* @header is the packet's first three bytes; a short packet has no @payload. */
void soc_send_packet(u32 header, const u8 *payload, bool low_power)
{
	u8 type = header & 0x3f, bytes[] = { header >> 8, header >> 16 };

	if (type == MIPI_DSI_DCS_LONG_WRITE)
		vboard_jd9168s_write(soc_board, payload, (u16)(header >> 8), low_power);
	else if (!WARN_ON(type != MIPI_DSI_DCS_SHORT_WRITE &&
			  type != MIPI_DSI_DCS_SHORT_WRITE_PARAM))
		vboard_jd9168s_write(soc_board, bytes, 1 + (type != MIPI_DSI_DCS_SHORT_WRITE),
				     low_power);
}

int soc_start(const struct soc *model, struct vboard *board)
{
	static const struct logic_iomem_region_ops ops = { .map = bus_map };
	static struct resource space = { .name = "SoC", .end = U32_MAX, .flags = IORESOURCE_MEM };
	unsigned int i;

	soc = model;
	soc_board = board;
	set_bit(VB_PWM, &board->wired);
	for (i = 0; i < soc->num_wires; i++)
		if (signal_of(&soc->wires[i]) != NOT_WIRED)
			set_bit(signal_of(&soc->wires[i]), &board->wired);

	hrtimer_setup(&frame_timer, frame_ends, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	for (i = 0; i < NUM_SPIS; i++)
		hrtimer_setup(&lines[i], line_rises, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	if (soc->reset)
		soc->reset();

	return logic_iomem_add_region(&space, &ops) ?: platform_driver_register(&gic_driver);
}
