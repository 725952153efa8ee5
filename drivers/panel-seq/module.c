// SPDX-License-Identifier: GPL-2.0-only
/* The module, and the events of the whole system that concern every panel. */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/reboot.h>

#include "internal.h"

/* Any probe can be the one that completes a display. */
static void driver_has_bound(struct panel_seq *seq, void *dev)
{
	panel_seq_display_find(seq, NULL);
}

/* A display that unbinds waits for a restart that is under way. */
static void driver_will_unbind(struct panel_seq *seq, void *dev)
{
	if (!panel_seq_display_leaves(seq, dev))
		return;

	flush_work(&seq->watch.work.work);
	flush_work(&seq->pause.work.work);
}

static int bus_event(struct notifier_block *nb, unsigned long action, void *dev)
{
	if (action == BUS_NOTIFY_BOUND_DRIVER)
		panel_seq_for_each(driver_has_bound, dev);
	else if (action == BUS_NOTIFY_UNBIND_DRIVER)
		panel_seq_for_each(driver_will_unbind, dev);

	return NOTIFY_DONE;
}

static void close_for_reboot(struct panel_seq *seq, void *unused)
{
	panel_seq_close(seq);
}

/* Some hosts only stop their video at shutdown. This runs before any of them does. */
static int panel_seq_reboot(struct notifier_block *nb, unsigned long action, void *data)
{
	panel_seq_for_each(close_for_reboot, NULL);

	return NOTIFY_DONE;
}

static struct notifier_block platform_notifier = { .notifier_call = bus_event };
static struct notifier_block i2c_notifier = { .notifier_call = bus_event };
static struct notifier_block reboot_notifier = { .notifier_call = panel_seq_reboot };

/* Adding a notifier fails only if it is on its chain already. */
static int __init panel_seq_init(void)
{
	panel_seq_reports_init();
	bus_register_notifier(&platform_bus_type, &platform_notifier);
	bus_register_notifier(&i2c_bus_type, &i2c_notifier);
	register_reboot_notifier(&reboot_notifier);

	return 0;
}
module_init(panel_seq_init);

static void __exit panel_seq_exit(void)
{
	unregister_reboot_notifier(&reboot_notifier);
	bus_unregister_notifier(&i2c_bus_type, &i2c_notifier);
	bus_unregister_notifier(&platform_bus_type, &platform_notifier);
	panel_seq_reports_exit();
}
module_exit(panel_seq_exit);

MODULE_DESCRIPTION("What DRM and its hosts leave undone for panels with strict power sequences");
MODULE_LICENSE("GPL");
