// SPDX-License-Identifier: GPL-2.0-only
/*
 * panel-seq does for a panel what DRM and its hosts leave undone, from boot to
 * reboot. This file follows each panel through its probe and its callbacks.
 */

#include <linux/debugfs.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/reboot.h>

#include "panel-seq.h"

/* The panels that have probed. The lock is never taken inside DRM's. */
static LIST_HEAD(panels);
static DEFINE_MUTEX(panels_lock);

static struct dentry *reports;

void seq_on_all_panels(void (*function)(struct panel_seq *seq))
{
	struct panel_seq *seq;

	mutex_lock(&panels_lock);
	list_for_each_entry(seq, &panels, list)
		function(seq);
	mutex_unlock(&panels_lock);
}

/* Linux 6.1 does not track the state of a panel, so these callbacks do. */
static int seq_prepare(struct drm_panel *panel)
{
	struct panel_seq *seq = dev_get_drvdata(panel->dev);
	int ret = -ESHUTDOWN;

	seq_handover_finish(seq);

	mutex_lock(&seq->lock);
	if (!seq->closed)
		ret = seq->driver->prepare(panel);
	seq->prepared = !ret;
	seq->error = ret;
	if (seq->prepared && seq->sheet->dsi)
		seq->debug(seq->dev);
	mutex_unlock(&seq->lock);

	return ret;
}

static int seq_enable(struct drm_panel *panel)
{
	struct panel_seq *seq = dev_get_drvdata(panel->dev);
	const struct drm_display_mode *mode = seq_display_mode(seq);
	int ret = -ENODEV;

	mutex_lock(&seq->lock);
	if (seq->prepared) {
		seq_note_event(seq, SEQ_SIGNAL_ON);
		ret = seq->driver->enable(panel);
		seq->error = ret;
	}
	seq->enabled = !ret;
	if (seq->enabled) {
		seq_note_event(seq, SEQ_LIGHT);
		if (mode)
			seq_check_mode(seq, mode);
		seq->det.last = -ENODATA;
		seq_det_next(seq);
		seq_watch_next(seq);
	}
	mutex_unlock(&seq->lock);

	return ret;
}

static int seq_disable(struct drm_panel *panel)
{
	struct panel_seq *seq = dev_get_drvdata(panel->dev);

	mutex_lock(&seq->lock);
	if (seq->enabled) {
		seq_note_event(seq, SEQ_DARK);
		seq->driver->disable(panel);
		seq_note_event(seq, SEQ_SIGNAL_OFF);
	}
	seq->enabled = false;
	mutex_unlock(&seq->lock);

	return 0;
}

static int seq_unprepare(struct drm_panel *panel)
{
	struct panel_seq *seq = dev_get_drvdata(panel->dev);

	mutex_lock(&seq->lock);
	if (seq->prepared)
		seq->driver->unprepare(panel);
	seq->prepared = false;
	mutex_unlock(&seq->lock);

	return 0;
}

static int seq_get_modes(struct drm_panel *panel, struct drm_connector *connector)
{
	struct panel_seq *seq = dev_get_drvdata(panel->dev);
	int count = seq->driver->get_modes(panel, connector);

	seq_display_find(seq, connector);

	/* Told that memory ran out, DRM would make up modes that the panel cannot take. */
	return max(count, 1);
}

static enum drm_panel_orientation seq_get_orientation(struct drm_panel *panel)
{
	struct panel_seq *seq = dev_get_drvdata(panel->dev);

	return seq->driver->get_orientation(panel);
}

static const struct drm_panel_funcs seq_funcs = {
	.prepare = seq_prepare,
	.enable = seq_enable,
	.disable = seq_disable,
	.unprepare = seq_unprepare,
	.get_modes = seq_get_modes,
	.get_orientation = seq_get_orientation,
};

int panel_seq_begin_probe(struct device *dev, const char *init_name,
			  void (*debug)(struct device *dev))
{
	struct panel_seq *seq = devm_kzalloc(dev, sizeof(*seq), GFP_KERNEL);

	if (!seq)
		return -ENOMEM;

	seq->dev = dev;
	seq->init_name = init_name;
	seq->debug = debug;
	mutex_init(&seq->lock);
	INIT_LIST_HEAD(&seq->list);
	dev_set_drvdata(dev, seq);

	seq->sheet = seq_datasheet_of(dev);

	return seq->sheet ? seq_check_properties(seq) :
	       dev_err_probe(dev, -ENODEV, "panel-seq has no datasheet for this compatible\n");
}
EXPORT_SYMBOL_GPL(panel_seq_begin_probe);

/* A panel can outlive its driver, and DRM skips one that has no callbacks. */
static void seq_remove(void *data)
{
	struct panel_seq *seq = data;

	seq_display_forget(seq);
	seq_watch_stop(seq);
	cancel_delayed_work_sync(&seq->det.work);
	cancel_delayed_work_sync(&seq->handover_work);
	seq->panel->funcs = NULL;
}

int panel_seq_add(struct device *dev, struct drm_panel *panel)
{
	struct panel_seq *seq = dev_get_drvdata(dev);
	int ret;

	ret = seq_det_init(seq);
	if (ret)
		return ret;

	seq->panel = panel;
	seq->driver = panel->funcs;
	panel->funcs = &seq_funcs;
	seq_warn_of_properties(seq);
	seq_handover_init(seq);
	seq_watch_init(seq);

	ret = devm_add_action_or_reset(dev, seq_remove, seq);
	if (ret)
		return ret;

	return devm_drm_panel_add(dev, panel);
}
EXPORT_SYMBOL_GPL(panel_seq_add);

/* Turn the panel off in order, whoever lit it, and keep it off. */
static void seq_close(struct panel_seq *seq)
{
	unsigned int i;

	seq_watch_stop(seq);
	seq_display_off(seq);
	seq_handover_finish(seq);

	mutex_lock(&seq->lock);
	seq->closed = true;
	for (i = 0; i < SEQ_SUPPLIES; i++)
		seq_supply_release(&seq->supplies[i]);
	mutex_unlock(&seq->lock);
}

static void seq_unbind(void *data)
{
	struct panel_seq *seq = data;

	mutex_lock(&panels_lock);
	list_del(&seq->list);
	mutex_unlock(&panels_lock);
	debugfs_remove(seq->report);
	seq_close(seq);
}

/* A probe that defers never gets here, and so leaves the bootloader's picture alone. */
int panel_seq_end_probe(struct device *dev)
{
	struct panel_seq *seq = dev_get_drvdata(dev);

	if (seq->sheet->dsi)
		dev_info(dev, "init sequence: %s\n", seq->init_name);

	seq_handover_begin(seq);
	seq->report = seq_report_add(seq, reports);

	mutex_lock(&panels_lock);
	list_add(&seq->list, &panels);
	seq_display_find(seq, NULL);
	mutex_unlock(&panels_lock);

	return devm_add_action_or_reset(dev, seq_unbind, seq);
}
EXPORT_SYMBOL_GPL(panel_seq_end_probe);

/* Any probe can be the one that completes a display. One that unbinds waits for a restart. */
static int seq_bus_event(struct notifier_block *nb, unsigned long action, void *dev)
{
	struct panel_seq *seq;

	if (action != BUS_NOTIFY_BOUND_DRIVER && action != BUS_NOTIFY_UNBIND_DRIVER)
		return NOTIFY_DONE;

	mutex_lock(&panels_lock);
	list_for_each_entry(seq, &panels, list) {
		if (action == BUS_NOTIFY_BOUND_DRIVER)
			seq_display_find(seq, NULL);
		else if (seq_display_leaves(seq, dev))
			flush_work(&seq->watch.work.work);
	}
	mutex_unlock(&panels_lock);

	return NOTIFY_OK;
}

/* Some hosts only stop their video at shutdown. This runs before any of them does. */
static int seq_reboot(struct notifier_block *nb, unsigned long action, void *data)
{
	seq_on_all_panels(seq_close);

	return NOTIFY_DONE;
}

static struct notifier_block platform_notifier = { .notifier_call = seq_bus_event };
static struct notifier_block i2c_notifier = { .notifier_call = seq_bus_event };
static struct notifier_block reboot_notifier = { .notifier_call = seq_reboot };

/* Adding a notifier fails only if it is on its chain already. */
static int __init panel_seq_init(void)
{
	reports = debugfs_create_dir("panel-seq", NULL);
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
	debugfs_remove(reports);
}
module_exit(panel_seq_exit);

MODULE_DESCRIPTION("What DRM and its hosts leave undone for panels with strict power sequences");
MODULE_LICENSE("GPL");
