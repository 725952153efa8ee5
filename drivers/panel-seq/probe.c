// SPDX-License-Identifier: GPL-2.0-only
/* Follows a panel from its probe to its unbinding. */

#include "internal.h"

struct panel_seq *panel_seq_create(struct device *dev)
{
	struct panel_seq *seq = devm_kzalloc(dev, sizeof(*seq), GFP_KERNEL);

	if (!seq)
		return NULL;

	seq->dev = dev;
	mutex_init(&seq->lock);
	dev_set_drvdata(dev, seq);

	return seq;
}

/* A panel can outlive its driver, and DRM skips one that has no callbacks. */
static void remove_panel(void *data)
{
	struct panel_seq *seq = data;

	panel_seq_display_forget(seq);
	panel_seq_watch_stop(seq);
	panel_seq_pause_stop(seq);
	panel_seq_head_start_end(seq);
	panel_seq_late_pin_finish(seq);
	cancel_delayed_work_sync(&seq->det.work);
	cancel_delayed_work_sync(&seq->handover_work);
	seq->panel->funcs = NULL;
}

/* Turn the panel off in order, whoever lit it, and keep it off. */
void panel_seq_close(struct panel_seq *seq)
{
	unsigned int i;

	panel_seq_watch_stop(seq);
	panel_seq_pause_stop(seq);
	panel_seq_display_off(seq);
	panel_seq_handover_finish(seq);

	mutex_lock(&seq->lock);
	seq->closed = true;
	for (i = 0; i < PANEL_SEQ_NUM_SUPPLIES; i++)
		panel_seq_supply_release(&seq->supplies[i]);
	mutex_unlock(&seq->lock);
}

static void unbind(void *data)
{
	struct panel_seq *seq = data;

	panel_seq_list_remove(seq);
	panel_seq_report_remove(seq);
	panel_seq_close(seq);
}

/* A probe that defers never gets here, and so leaves the bootloader's picture alone. */
int panel_seq_end_probe(struct panel_seq *seq)
{
	panel_seq_handover_begin(seq);
	panel_seq_report_add(seq);
	panel_seq_list_add(seq);
	panel_seq_display_find(seq, NULL);

	return devm_add_action_or_reset(seq->dev, unbind, seq);
}

int panel_seq_add_panel(struct device *dev, struct drm_panel *panel)
{
	struct panel_seq *seq = dev_get_drvdata(dev);
	int ret;

	ret = panel_seq_det_init(seq);
	if (ret)
		return ret;

	seq->panel = panel;
	/* The casts are for kernels on which the compat layer has its own type for these. */
	seq->driver = (const void *)panel->funcs;
	panel->funcs = (const void *)&panel_seq_funcs;
	panel_seq_warn_of_properties(seq);
	panel_seq_head_start_init(seq);
	panel_seq_late_pin_init(seq);
	panel_seq_handover_init(seq);
	panel_seq_pause_init(seq);
	panel_seq_watch_init(seq);

	ret = devm_add_action_or_reset(dev, remove_panel, seq);
	if (ret)
		return ret;

	ret = devm_drm_panel_add(dev, panel);
	if (ret)
		return ret;

	/* A DSI panel has yet to attach to its host, which can defer the probe. */
	return seq->dsi ? 0 : panel_seq_end_probe(seq);
}
EXPORT_SYMBOL_GPL(panel_seq_add_panel);
