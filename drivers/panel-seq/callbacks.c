// SPDX-License-Identifier: GPL-2.0-only
/*
 * What DRM calls. Each callback calls the driver's own, and tracks the panel's
 * state, which Linux 6.1 does not.
 */

#include "internal.h"

bool panel_seq_is_prepared(struct drm_panel *panel)
{
	struct panel_seq *seq = dev_get_drvdata(panel->dev);

	return seq->prepared;
}
EXPORT_SYMBOL_GPL(panel_seq_is_prepared);

static int panel_seq_prepare(struct drm_panel *panel)
{
	struct panel_seq *seq = dev_get_drvdata(panel->dev);
	int ret;

	panel_seq_handover_finish(seq);

	mutex_lock(&seq->lock);
	if (panel_seq_pause_resume(seq))
		ret = 0;
	else if (seq->closed)
		ret = -ESHUTDOWN;
	else if (seq->sequence.source == PANEL_SEQ_REFUSED)
		ret = -EINVAL;
	else
		ret = seq->driver->prepare(panel);
	seq->pause.prepared = ktime_get_boottime();
	seq->prepared = !ret;
	seq->error = ret;
	if (!seq->prepared)
		panel_seq_head_start_end(seq);
	else if (seq->dsi)
		seq->dsi_desc.debug(seq->dev);
	else
		panel_seq_late_pin_raise(seq);
	mutex_unlock(&seq->lock);

	return ret;
}

static int panel_seq_enable(struct drm_panel *panel)
{
	struct panel_seq *seq = dev_get_drvdata(panel->dev);
	const struct drm_display_mode *mode = panel_seq_display_mode(seq);
	int ret;

	mutex_lock(&seq->lock);
	if (seq->prepared)
		panel_seq_note_event(seq, PANEL_SEQ_SIGNAL_ON);
	ret = panel_seq_pause_end(seq) ?: seq->driver->enable(panel);
	panel_seq_head_start_end(seq);
	seq->error = seq->error ?: ret;
	seq->enabled = !ret;
	if (seq->enabled) {
		panel_seq_note_event(seq, PANEL_SEQ_LIGHT);
		if (mode)
			panel_seq_check_mode(seq, mode);
		seq->det.last = -ENODATA;
		panel_seq_det_next(seq);
		panel_seq_watch_next(seq);
	}
	mutex_unlock(&seq->lock);

	return ret;
}

static int panel_seq_disable(struct drm_panel *panel)
{
	struct panel_seq *seq = dev_get_drvdata(panel->dev);

	mutex_lock(&seq->lock);
	if (seq->enabled) {
		panel_seq_note_event(seq, PANEL_SEQ_DARK);
		seq->driver->disable(panel);
		panel_seq_note_event(seq, PANEL_SEQ_SIGNAL_OFF);
		seq->pause.signal_off = ktime_get_boottime();
	}
	seq->enabled = false;
	mutex_unlock(&seq->lock);

	return 0;
}

static int panel_seq_unprepare(struct drm_panel *panel)
{
	struct panel_seq *seq = dev_get_drvdata(panel->dev);

	mutex_lock(&seq->lock);
	panel_seq_head_start_end(seq);
	panel_seq_late_pin_finish(seq);
	if (seq->prepared && !panel_seq_pause_begin(seq)) {
		seq->driver->unprepare(panel);
		seq->prepared = false;
	}
	mutex_unlock(&seq->lock);

	return 0;
}

static int panel_seq_get_modes(struct drm_panel *panel, struct drm_connector *connector)
{
	struct panel_seq *seq = dev_get_drvdata(panel->dev);
	int count = seq->driver->get_modes(panel, connector);

	panel_seq_display_find(seq, connector);

	/* Told that memory ran out, DRM would make up modes that the panel cannot take. */
	return max(count, 1);
}

static enum drm_panel_orientation panel_seq_get_orientation(struct drm_panel *panel)
{
	struct panel_seq *seq = dev_get_drvdata(panel->dev);

	return seq->driver->get_orientation(panel);
}

const struct drm_panel_funcs panel_seq_funcs = {
	.prepare = panel_seq_prepare,
	.enable = panel_seq_enable,
	.disable = panel_seq_disable,
	.unprepare = panel_seq_unprepare,
	.get_modes = panel_seq_get_modes,
	.get_orientation = panel_seq_get_orientation,
};
