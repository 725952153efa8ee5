// SPDX-License-Identifier: GPL-2.0-only
/*
 * Ties a panel to the DRM device that drives it, which nothing in the kernel does.
 * A device is learned of only while it calls the panel, and so cannot be on its way out.
 */

#include <linux/module.h>
#include <linux/rwsem.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_bridge.h>
#include <drm/drm_drv.h>
#include <drm/drm_file.h>
#include <drm/drm_managed.h>

#include "internal.h"

/* This lasts as long as the DRM device, which a client can keep after every driver has gone. */
struct display {
	struct list_head list;
	struct drm_device *drm;
	struct drm_panel *panel;		/* with a reference, as DRM goes on using it */
	struct module *module;			/* likewise */
	struct panel_seq *seq;			/* NULL once the panel has gone, or moved on */
	struct drm_connector *connector;	/* NULL until its modes are first read */
	void *suspended_state;
};

/* Guards the list, and each display's @seq and @connector. It is taken inside DRM's locks. */
static DEFINE_MUTEX(displays_lock);
static LIST_HEAD(displays);

/*
 * While this is read, no display finishes unregistering or is freed. It is taken outside
 * DRM's locks. A reference to the DRM device would not do: it does not keep the host's
 * driver, and it would make DRM clean up after that driver has freed its bridges.
 */
static DECLARE_RWSEM(displays_in_use);

static struct display *display_of(struct panel_seq *seq)
{
	struct display *display;

	lockdep_assert_held(&displays_lock);
	list_for_each_entry(display, &displays, list)
		if (display->seq == seq)
			return display;

	return NULL;
}

/* This runs as the card's device is deleted, which is the last step of unregistering. */
static void card_is_deleted(void *unused)
{
	down_write(&displays_in_use);
	up_write(&displays_in_use);
	module_put(THIS_MODULE);
}

static void display_release(struct drm_device *drm, void *data)
{
	struct display *display = data;

	down_write(&displays_in_use);
	mutex_lock(&displays_lock);
	list_del(&display->list);
	mutex_unlock(&displays_lock);
	up_write(&displays_in_use);

	drm_panel_put(display->panel);
	module_put(display->module);
}

static struct display *display_add(struct panel_seq *seq, struct drm_device *drm)
{
	struct display *display = drmm_kzalloc(drm, sizeof(*display), GFP_KERNEL);

	if (!display || devm_add_action(drm->primary->kdev, card_is_deleted, NULL))
		return NULL;

	__module_get(THIS_MODULE);
	if (drmm_add_action(drm, display_release, display))
		return NULL;

	/*
	 * Keep the panel's driver loaded. If it is unloading already, it is about to take its
	 * callbacks away, and only this module and the panel's memory have to stay.
	 */
	display->module = seq->dev->driver->owner;
	if (!try_module_get(display->module)) {
		display->module = THIS_MODULE;
		__module_get(THIS_MODULE);
	}

	display->drm = drm;
	display->panel = drm_panel_get(seq->panel);
	display->seq = seq;
	list_add(&display->list, &displays);

	return display;
}

/* Returns true if @drm is new to the panel. Without memory, the next call tries again. */
static bool display_calls(struct panel_seq *seq, struct drm_device *drm,
			  struct drm_connector *connector)
{
	struct display *display;
	bool is_new;

	mutex_lock(&displays_lock);
	display = display_of(seq);

	/* A client may still read the modes of a display that has had its successor. */
	is_new = !display || (display->drm != drm && !display->drm->registered);
	if (is_new && display)
		display->seq = NULL;
	if (is_new)
		display = display_add(seq, drm);
	if (display && display->drm == drm && connector)
		display->connector = connector;
	mutex_unlock(&displays_lock);

	/*
	 * The host then suspends and unbinds before the panel, and binds again after it. The
	 * kernel refuses this link where the host is the panel's parent, as on a Pi 5.
	 */
	if (is_new)
		device_link_add(drm->dev, seq->dev, DL_FLAG_AUTOPROBE_CONSUMER);

	return is_new;
}

/* A host is making the panel's connector. One that uses a panel bridge has attached that. */
bool panel_seq_display_attaches(struct panel_seq *seq)
{
	struct drm_bridge *bridge = of_drm_find_and_get_bridge(seq->dev->of_node);
	bool is_new = bridge && bridge->dev && display_calls(seq, bridge->dev, NULL);

	drm_bridge_put(bridge);

	return is_new;
}

bool panel_seq_display_reads_modes(struct panel_seq *seq, struct drm_connector *connector)
{
	return display_calls(seq, connector->dev, connector);
}

static struct drm_connector *connector_of(struct panel_seq *seq)
{
	struct drm_connector *connector;
	struct display *display;

	mutex_lock(&displays_lock);
	display = display_of(seq);
	connector = display ? display->connector : NULL;
	mutex_unlock(&displays_lock);

	return connector;
}

/* Only during a modeset: the state that has the new mode, or NULL if the display goes off. */
const struct drm_crtc_state *panel_seq_display_state(struct panel_seq *seq)
{
	struct drm_connector *connector = connector_of(seq);
	struct drm_crtc *crtc = connector && connector->state ? connector->state->crtc : NULL;

	return crtc && crtc->state->active ? crtc->state : NULL;
}

/* The panel's display or NULL, which stays as it is until display_end_use() */
static struct display *display_begin_use(struct panel_seq *seq)
{
	struct display *display;

	down_read(&displays_in_use);
	mutex_lock(&displays_lock);
	display = display_of(seq);
	mutex_unlock(&displays_lock);

	return display;
}

static void display_end_use(void)
{
	up_read(&displays_in_use);
}

static bool takes_commits(struct display *display)
{
	return display && display->drm->registered && drm_drv_uses_atomic_modeset(display->drm);
}

static int reset_crtc(struct drm_connector *connector)
{
	struct drm_modeset_acquire_ctx ctx;
	struct drm_crtc *crtc;
	int ret;

	DRM_MODESET_LOCK_ALL_BEGIN(connector->dev, ctx, 0, ret);
	crtc = connector->state->crtc;
	ret = crtc && crtc->state->active ? drm_atomic_helper_reset_crtc(crtc, &ctx) : -ENOLINK;
	DRM_MODESET_LOCK_ALL_END(connector->dev, ctx, ret);

	return ret;
}

/* Off and on again in one modeset. Returns false if the display is not on. */
bool panel_seq_display_restart(struct panel_seq *seq)
{
	struct display *display = display_begin_use(seq);
	struct drm_connector *connector = connector_of(seq);
	bool restarted = takes_commits(display) && connector && connector->dev == display->drm &&
			 !reset_crtc(connector);

	display_end_use();

	return restarted;
}

int panel_seq_display_suspend(struct panel_seq *seq)
{
	struct display *display = display_begin_use(seq);
	void *state = takes_commits(display) ? drm_atomic_helper_suspend(display->drm) : NULL;

	if (!IS_ERR_OR_NULL(state))
		display->suspended_state = state;
	display_end_use();

	return PTR_ERR_OR_ZERO(state);
}

int panel_seq_display_resume(struct panel_seq *seq)
{
	struct display *display = display_begin_use(seq);
	int ret = 0;

	if (display && display->suspended_state) {
		ret = drm_atomic_helper_resume(display->drm, display->suspended_state);
		display->suspended_state = NULL;
	}
	display_end_use();

	return ret;
}

/* @own is the panel's connector. If that is not known, it may be any of them. */
static void unregister_connector(struct drm_device *drm, struct drm_connector *own)
{
	struct drm_connector_list_iter iter;
	struct drm_connector *connector;

	drm_connector_list_iter_begin(drm, &iter);
	drm_for_each_connector_iter(connector, &iter)
		if (!own || connector == own)
			drm_connector_unregister(connector);
	drm_connector_list_iter_end(&iter);
}

/*
 * Turn the display off for good. Clients may still be running, but DRM lets none of them
 * turn on a connector that has been unregistered.
 */
void panel_seq_display_close(struct panel_seq *seq)
{
	struct display *display = display_begin_use(seq);

	if (takes_commits(display)) {
		unregister_connector(display->drm, connector_of(seq));
		drm_atomic_helper_shutdown(display->drm);
	}
	display_end_use();
}

/*
 * The panel's driver is unbinding, but a client may still read the modes. DRM holds its
 * mode_config.mutex for that, and skips a panel that has no callbacks and no backlight.
 */
void panel_seq_display_forget(struct panel_seq *seq)
{
	struct display *display = display_begin_use(seq);

	if (display)
		mutex_lock(&display->drm->mode_config.mutex);
	seq->panel->funcs = NULL;
	seq->panel->backlight = NULL;
	if (display)
		mutex_unlock(&display->drm->mode_config.mutex);

	mutex_lock(&displays_lock);
	display = display_of(seq);
	if (display)
		display->seq = NULL;
	mutex_unlock(&displays_lock);
	display_end_use();
}

void panel_seq_display_report(struct panel_seq *seq, struct seq_file *file)
{
	struct display *display = display_begin_use(seq);
	struct drm_connector *connector = connector_of(seq);

	if (display && display->drm->registered) {
		panel_seq_put_number(file, "display", "card", display->drm->primary->index, "");
		if (connector)
			panel_seq_put_text(file, "display", "connector", connector->name);
	}
	display_end_use();
}
