// SPDX-License-Identifier: GPL-2.0-only
/* Puts the parts on the board. */

#include <linux/debugfs.h>
#include <linux/module.h>

#include "parts.h"

static struct vboard_part *const parts[] = {
	&vboard_pins_part, &vboard_regulators_part, &vboard_jd9168s_part, &vboard_sn65_part,
	&vboard_dsi_part, &vboard_display_part, &vboard_glass_part, &vboard_report_part,
};

static struct platform_driver *const drivers[] = {
	&vboard_pins_driver, &vboard_regulator_driver, &vboard_dsi_driver, &vboard_sn65_driver,
	&vboard_display_driver, &vboard_rp1_driver,
};

/* There is no exit: a board lasts until its virtual machine stops. */
static int __init vboard_init(void)
{
	unsigned int i;

	BUILD_BUG_ON(ARRAY_SIZE(parts) > VB_MAX_PARTS);
	vboard_list_panels();
	debugfs_create_dir("vboard", NULL);
	for (i = 0; i < ARRAY_SIZE(parts); i++)
		vboard_add_part(parts[i]);

	return platform_register_drivers(drivers, ARRAY_SIZE(drivers));
}
module_init(vboard_init);

MODULE_DESCRIPTION("A virtual board for panel drivers");
MODULE_LICENSE("GPL");
