// SPDX-License-Identifier: GPL-2.0-only
/* The module. */

#include <linux/module.h>

#include "internal.h"

static int __init panel_seq_init(void)
{
	panel_seq_debugfs_init();

	return 0;
}
module_init(panel_seq_init);

static void __exit panel_seq_exit(void)
{
	panel_seq_debugfs_exit();
}
module_exit(panel_seq_exit);

MODULE_DESCRIPTION("What DRM and its hosts leave undone for panels with strict power sequences");
MODULE_LICENSE("GPL");
