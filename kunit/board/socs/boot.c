// SPDX-License-Identifier: GPL-2.0-only
/* Picks the model for the device tree, and creates the tree's devices on top of it. */

#include <linux/export.h>
#include <linux/of.h>
#include <linux/of_platform.h>

#include "soc.h"

static const struct soc *const socs[] = {
	&soc_imx8mp, &soc_am625, &soc_bcm2711, &soc_rk3399, &soc_stm32mp157,
};

/*
 * The kernel must have been told not to create them at boot, when there were no
 * registers. The Pi 5 needs no model, as its tree has only the board's own parts.
 */
int vboard_boot_soc(struct vboard *board)
{
	static const char *const parents[] = { "/clocks", "/firmware", "/" };
	unsigned int i;
	int ret = of_machine_is_compatible("vboard,rpi5") ? 0 : -ENODEV;

	for (i = 0; i < ARRAY_SIZE(socs); i++)
		if (of_machine_is_compatible(socs[i]->compatible))
			ret = soc_start(socs[i], board);

	for (i = 0; i < ARRAY_SIZE(parents) && !ret; i++) {
		struct device_node *np __free(device_node) = of_find_node_by_path(parents[i]);

		if (np)
			ret = of_platform_default_populate(np, NULL, NULL);
	}

	return ret;
}
EXPORT_SYMBOL_GPL(vboard_boot_soc);
