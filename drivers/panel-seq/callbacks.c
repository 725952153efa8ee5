// SPDX-License-Identifier: GPL-2.0-only
/* What DRM and the system's suspend call. Each callback is an event for state.c. */

#include <linux/delay.h>

#include <drm/drm_connector.h>

#include "internal.h"

static int panel_seq_prepare(struct drm_panel *panel)
{
	return panel_seq_on_prepare(dev_get_drvdata(panel->dev));
}

static int panel_seq_enable(struct drm_panel *panel)
{
	struct panel_seq *seq = dev_get_drvdata(panel->dev);
	int ret = panel_seq_on_enable(seq);

	if (!ret && seq->det)
		panel_seq_det_start(seq);
	if (!ret && seq->watch)
		panel_seq_watch_start(seq);

	return ret;
}

static int panel_seq_disable(struct drm_panel *panel)
{
	panel_seq_on_disable(dev_get_drvdata(panel->dev));

	return 0;
}

static int panel_seq_unprepare(struct drm_panel *panel)
{
	panel_seq_on_unprepare(dev_get_drvdata(panel->dev));

	return 0;
}

/*
 * A host that makes its own connector may never ask for the orientation. It is too late to
 * give that connector the property, but the kernel's console reads only this field.
 */
static void pass_on_orientation(struct panel_seq *seq, struct drm_connector *connector)
{
	enum drm_panel_orientation orientation = seq->driver->get_orientation(seq->panel);
	struct drm_display_info *info = &connector->display_info;

	if (orientation <= DRM_MODE_PANEL_ORIENTATION_NORMAL ||
	    info->panel_orientation != DRM_MODE_PANEL_ORIENTATION_UNKNOWN)
		return;

	info->panel_orientation = orientation;
	dev_warn(seq->dev, "rotation reaches only the console behind this host; set it in your compositor too\n");
}

static int panel_seq_get_modes(struct drm_panel *panel, struct drm_connector *connector)
{
	struct panel_seq *seq = dev_get_drvdata(panel->dev);
	int count = seq->driver->get_modes(panel, connector);

	pass_on_orientation(seq, connector);
	if (panel_seq_display_reads_modes(seq, connector))
		panel_seq_on_display_bound(seq);

	/* Told that memory ran out, DRM would make up modes that the panel cannot take. */
	return max(count, 1);
}

/* A host asks for this as it makes the connector, so it is the first sign of a display. */
static enum drm_panel_orientation panel_seq_get_orientation(struct drm_panel *panel)
{
	struct panel_seq *seq = dev_get_drvdata(panel->dev);

	if (panel_seq_display_attaches(seq))
		panel_seq_on_display_bound(seq);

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

/*
 * The panel's GPIOs and supplies suspend next, so it must be off by now. It is not if its
 * host has no suspend, as vc4, or is the panel's parent and suspends later, as on a Pi 5.
 */
static int panel_seq_suspend(struct device *dev)
{
	struct panel_seq *seq = dev_get_drvdata(dev);
	bool driven;

	panel_seq_on_suspend(seq);
	mutex_lock(&seq->lock);
	driven = panel_seq_is_driven(seq);
	mutex_unlock(&seq->lock);

	return driven ? panel_seq_display_suspend(seq) : 0;
}

static int panel_seq_resume(struct device *dev)
{
	return panel_seq_display_resume(dev_get_drvdata(dev));
}

/*
 * After hibernation, the kernel that loaded this one may have had the panel on until a
 * moment ago. This one knows only of the power-off before it was saved.
 */
static int panel_seq_restore(struct device *dev)
{
	struct panel_seq *seq = dev_get_drvdata(dev);

	msleep(seq->rules[PANEL_SEQ_POWER_OFF_TO_ON].min_us / USEC_PER_MSEC);

	return panel_seq_resume(dev);
}

const struct dev_pm_ops panel_seq_pm_ops = {
	.suspend = pm_sleep_ptr(panel_seq_suspend),
	.resume = pm_sleep_ptr(panel_seq_resume),
	.freeze = pm_sleep_ptr(panel_seq_suspend),
	.thaw = pm_sleep_ptr(panel_seq_resume),
	.poweroff = pm_sleep_ptr(panel_seq_suspend),
	.restore = pm_sleep_ptr(panel_seq_restore),
};
EXPORT_SYMBOL_GPL(panel_seq_pm_ops);
