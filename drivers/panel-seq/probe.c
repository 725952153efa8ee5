// SPDX-License-Identifier: GPL-2.0-only
/*
 * Follows a panel from its probe to a reboot or its unbinding. Every part is a managed
 * resource, so the unbinding undoes the probe in reverse.
 */

#include <linux/reboot.h>

#include "internal.h"

/* Returns NULL if there is no memory. */
struct panel_seq *panel_seq_create(struct device *dev, const struct drm_display_mode *native)
{
	struct panel_seq *seq = devm_kzalloc(dev, sizeof(*seq), GFP_KERNEL);

	if (!seq)
		return NULL;

	seq->dev = dev;
	seq->backlight_delay_ms = panel_seq_read_backlight_delay(seq);
	mutex_init(&seq->lock);
	dev_set_drvdata(dev, seq);

	if (panel_seq_timings_init(seq) || panel_seq_modes_init(seq, native) ||
	    panel_seq_handover_init(seq) || panel_seq_pause_init(seq))
		return NULL;

	return seq;
}

struct reboot_hook {
	struct notifier_block notifier;
	struct panel_seq *seq;
};

/* Some hosts only stop their video at shutdown. This runs before any of them does. */
static int panel_seq_reboot(struct notifier_block *nb, unsigned long action, void *data)
{
	panel_seq_on_close(container_of(nb, struct reboot_hook, notifier)->seq);

	return NOTIFY_DONE;
}

static int close_at_reboot(struct panel_seq *seq)
{
	struct reboot_hook *hook = devm_kzalloc(seq->dev, sizeof(*hook), GFP_KERNEL);

	if (!hook)
		return -ENOMEM;

	hook->notifier.notifier_call = panel_seq_reboot;
	hook->seq = seq;

	return devm_register_reboot_notifier(seq->dev, &hook->notifier);
}

static void close_at_unbind(void *seq)
{
	panel_seq_on_close(seq);
}

int panel_seq_end_probe(struct panel_seq *seq)
{
	int ret;

	panel_seq_on_probed(seq);
	ret = devm_add_action_or_reset(seq->dev, close_at_unbind, seq);
	if (ret)
		return ret;

	ret = close_at_reboot(seq);
	if (ret)
		return ret;

	return panel_seq_report_add(seq);
}

static void forget_display(void *seq)
{
	panel_seq_display_forget(seq);
}

static int add_parts(struct panel_seq *seq)
{
	int ret;

	ret = panel_seq_head_start_init(seq);
	if (ret)
		return ret;

	ret = panel_seq_state_init(seq);
	if (ret)
		return ret;

	ret = seq->dsi ? panel_seq_watch_init(seq) : panel_seq_det_init(seq);
	if (ret)
		return ret;

	return devm_add_action(seq->dev, forget_display, seq);
}

int panel_seq_add_panel(struct device *dev, struct drm_panel *panel)
{
	struct panel_seq *seq = dev_get_drvdata(dev);
	int ret;

	seq->panel = panel;
	/* The casts are for kernels on which the compat layer has its own type for these. */
	seq->driver = (const void *)panel->funcs;
	panel->funcs = (const void *)&panel_seq_funcs;

	ret = add_parts(seq);
	if (ret)
		return ret;

	panel_seq_warn_of_properties(seq);
	ret = devm_drm_panel_add(dev, panel);
	if (ret)
		return ret;

	/* A DSI panel has yet to attach to its host, which can defer the probe. */
	return seq->dsi ? 0 : panel_seq_end_probe(seq);
}
EXPORT_SYMBOL_GPL(panel_seq_add_panel);
