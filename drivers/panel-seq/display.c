// SPDX-License-Identifier: GPL-2.0-only
/* Ties a panel to the DRM device that drives it, which nothing in the kernel does. */

#include <linux/module.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_bridge.h>
#include <drm/drm_drv.h>
#include <drm/drm_file.h>
#include <drm/drm_managed.h>

#include "internal.h"

/* This lasts as long as the DRM device, which may be longer than the panel. */
struct panel_seq_display {
	struct panel_seq *seq;
	struct module *driver;
	struct drm_device *drm;
	struct drm_connector *connector;	/* NULL until its modes are first read */
	void *saved;				/* its atomic state, while it is suspended here */
	bool leaving;				/* its driver is unbinding */
};

/* Guards the pointers between panels and displays. It may be taken inside DRM's locks. */
static DEFINE_MUTEX(display_lock);

static void display_release(struct drm_device *drm, void *data)
{
	struct panel_seq_display *display = data;

	mutex_lock(&display_lock);
	if (display->seq)
		display->seq->display = NULL;
	mutex_unlock(&display_lock);
	module_put(display->driver);
}

/* The display must suspend and unbind while the panel's GPIOs and supplies still work. */
static void display_order(struct device *host, struct device *panel)
{
	struct device_link *link;

	if (device_link_add(host, panel, DL_FLAG_AUTOREMOVE_SUPPLIER))
		return;

	/* The host is the panel's parent, so link it to what the panel depends on. */
	list_for_each_entry(link, &panel->links.suppliers, c_node)
		if (!(link->flags & DL_FLAG_SYNC_STATE_ONLY))
			device_link_add(host, link->supplier, DL_FLAG_STATELESS);
}

static void display_bind(struct panel_seq *seq, struct drm_device *drm,
			 struct panel_seq_display *display)
{
	/* DRM would go on using an unloaded panel. */
	if (try_module_get(seq->dev->driver->owner))
		display->driver = seq->dev->driver->owner;

	display->seq = seq;
	display->drm = drm;
	seq->display = display;
	display_order(drm->dev, seq->dev);
	panel_seq_handover_hurry(seq);
}

/* Without a @connector, look for a display at the bridge that a host makes of a panel. */
void panel_seq_display_find(struct panel_seq *seq, struct drm_connector *connector)
{
	struct drm_bridge *bridge = of_drm_find_and_get_bridge(seq->dev->of_node);
	struct panel_seq_display *display = NULL;
	struct drm_device *drm = NULL;

	if (connector)
		drm = connector->dev;
	else if (bridge && bridge->dev && bridge->dev->registered)
		drm = bridge->dev;

	mutex_lock(&display_lock);
	/* A client can keep the last device open after its driver has gone. */
	if (drm && seq->display && seq->display->drm != drm) {
		seq->display->seq = NULL;
		seq->display = NULL;
	}
	/* Without memory, the next reading of the modes tries again. */
	if (drm && !seq->display)
		display = drmm_kzalloc(drm, sizeof(*display), GFP_KERNEL);
	if (display && !drmm_add_action(drm, display_release, display))
		display_bind(seq, drm, display);
	if (connector && seq->display)
		seq->display->connector = connector;
	mutex_unlock(&display_lock);

	drm_bridge_put(bridge);
}

void panel_seq_display_forget(struct panel_seq *seq)
{
	mutex_lock(&display_lock);
	if (seq->display)
		seq->display->seq = NULL;
	seq->display = NULL;
	mutex_unlock(&display_lock);
}

/* Whether @host, whose driver is about to unbind, is this panel's display */
bool panel_seq_display_leaves(struct panel_seq *seq, struct device *host)
{
	bool leaves;

	mutex_lock(&display_lock);
	leaves = seq->display && seq->display->drm->dev == host;
	if (leaves)
		seq->display->leaving = true;
	mutex_unlock(&display_lock);

	return leaves;
}

/* During a modeset: the new mode as the host has rounded it, or NULL if the display goes off. */
const struct drm_display_mode *panel_seq_display_mode(struct panel_seq *seq)
{
	struct drm_connector_state *state = NULL;

	mutex_lock(&display_lock);
	if (seq->display && seq->display->connector)
		state = seq->display->connector->state;
	mutex_unlock(&display_lock);

	if (!state || !state->crtc || !state->crtc->state->active)
		return NULL;

	return &state->crtc->state->adjusted_mode;
}

/* Returns the number of its card and fills in the name of its @connector; or -ENODEV. */
int panel_seq_display_name(struct panel_seq *seq, char *connector, size_t size)
{
	struct panel_seq_display *display;
	int card = -ENODEV;

	mutex_lock(&display_lock);
	display = seq->display;
	if (display && display->connector && !display->leaving) {
		card = display->drm->primary->index;
		strscpy(connector, display->connector->name, size);
	}
	mutex_unlock(&display_lock);

	return card;
}

/* A display that takes commits, with a reference to its DRM device; or NULL. */
static struct panel_seq_display *display_get(struct panel_seq *seq)
{
	struct panel_seq_display *display;

	mutex_lock(&display_lock);
	display = seq->display;
	if (display && (display->leaving || !display->drm->registered ||
			!drm_drv_uses_atomic_modeset(display->drm) ||
			!kref_get_unless_zero(&display->drm->ref)))
		display = NULL;
	mutex_unlock(&display_lock);

	return display;
}

void panel_seq_display_off(struct panel_seq *seq)
{
	struct panel_seq_display *display = display_get(seq);

	if (!display)
		return;

	drm_atomic_helper_shutdown(display->drm);
	drm_dev_put(display->drm);
}

/* Off and on again in one modeset. Returns false if the display is not on. */
bool panel_seq_display_restart(struct panel_seq *seq)
{
	struct panel_seq_display *display = display_get(seq);
	struct drm_modeset_acquire_ctx ctx;
	struct drm_crtc *crtc;
	int ret;

	if (!display)
		return false;

	DRM_MODESET_LOCK_ALL_BEGIN(display->drm, ctx, 0, ret);
	crtc = display->connector ? display->connector->state->crtc : NULL;
	ret = crtc && crtc->state->active ? drm_atomic_helper_reset_crtc(crtc, &ctx) : -ENOLINK;
	DRM_MODESET_LOCK_ALL_END(display->drm, ctx, ret);
	drm_dev_put(display->drm);

	return !ret;
}

/* vc4 has no suspend of its own, and would leave the panel powered. */
static int display_suspend(struct device *dev)
{
	struct panel_seq_display *display = display_get(dev_get_drvdata(dev));
	void *state = NULL;

	if (!display)
		return 0;

	if (!display->drm->dev->driver->pm && READ_ONCE(display->seq->prepared))
		state = drm_atomic_helper_suspend(display->drm);
	display->saved = IS_ERR(state) ? NULL : state;
	drm_dev_put(display->drm);

	return PTR_ERR_OR_ZERO(state);
}

static int display_resume(struct device *dev)
{
	struct panel_seq_display *display = display_get(dev_get_drvdata(dev));
	int ret = 0;

	if (!display)
		return 0;

	if (display->saved)
		ret = drm_atomic_helper_resume(display->drm, display->saved);
	display->saved = NULL;
	drm_dev_put(display->drm);

	return ret;
}

const struct dev_pm_ops panel_seq_pm_ops = { SYSTEM_SLEEP_PM_OPS(display_suspend, display_resume) };
EXPORT_SYMBOL_GPL(panel_seq_pm_ops);
