// SPDX-License-Identifier: GPL-2.0-only
/* Brings a rig up and down, and sets modes on it. */

#include <linux/module.h>
#include <linux/of_platform.h>
#include <linux/umh.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_uapi.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_mipi_dsi.h>

#include "rig.h"

static LIST_HEAD(rigs);
static bool failed;

bool rig_selected(const char *suite)
{
	return strstr(vboard_options.suites, suite) && !(failed && vboard_options.fail_fast);
}

int rig_suite_init(struct kunit *test, const char *suite)
{
	if (!rig_selected(suite))
		kunit_skip(test, "not selected");

	return 0;
}

void rig_suite_exit(struct kunit *test)
{
	while (!list_empty(&rigs))
		rig_free(list_first_entry(&rigs, struct rig, list));
	failed |= test->status == KUNIT_FAILURE;
}

static struct rig *rig_alloc(struct kunit *test, const struct panel *panel, const char *variant)
{
	struct rig *rig = kzalloc(sizeof(*rig), GFP_KERNEL);
	struct device_node *np;

	KUNIT_ASSERT_NOT_NULL(test, rig);
	rig->test = test;
	rig->panel = panel;
	rig->excuses = "";
	INIT_LIST_HEAD(&rig->edits);
	snprintf(rig->context, sizeof(rig->context), "/%s%s%s", panel->name, variant ? "-" : "",
		 variant ?: "");

	snprintf(rig->log_name, sizeof(rig->log_name), "%s:%s", rig->context + 1,
		 panel == &panels[DEM] ? "dsi.0" : "panel");

	rig->np = of_find_node_by_path(rig->context);
	RIG_ASSERT(rig, rig->np);
	np = rig_node(rig, "dsi/panel@0") ?: rig_node(rig, "panel");
	rig->panel_np = np;
	rig->panel_np_refs = kref_read(&np->kobj.kref);
	rig->board = vboard_create(rig->np->full_name, rig->np);
	RIG_ASSERT(rig, rig->board);
	rig_forget_log(rig);
	list_add(&rig->list, &rigs);

	return rig;
}

/* A rig with no devices yet, so that its device tree and quirks can be changed. */
struct rig *rig_new(struct kunit *test, const struct panel *panel, const char *variant)
{
	if (vboard_options.panels && !strstr(vboard_options.panels, panel->name))
		kunit_skip(test, "not selected");

	return rig_alloc(test, panel, variant);
}

struct rig *rig_new_beside(struct rig *rig, const struct panel *panel)
{
	return rig_alloc(rig->test, panel, "second");
}

/* Add those of the devices that this rig has. Each probes at once. */
void rig_add(struct rig *rig, enum rig_device first, enum rig_device last)
{
	const char *const names[RIG_NUM_DEVICES] = {
		"pins", "regulator-source", rig->panel->supplies[0], rig->panel->supplies[1],
		"backlight-panel", "panel", "dsi", "codec", "i2c", "display",
	};
	struct device_node *np;
	int i;

	for (i = first; i <= last; i++) {
		np = of_get_child_by_name(rig->np, names[i]);
		if (!rig->as_shipped && of_property_present(np, "off-on-delay-us"))
			rig_delete(rig, names[i], "off-on-delay-us");
		if (np && !test_bit(i, &rig->absent) && !rig->devices[i])
			rig->devices[i] = of_platform_device_create(np, NULL, rig->parent);
		of_node_put(np);
		wait_for_device_probe();
	}
}

void rig_remove(struct rig *rig, enum rig_device first, enum rig_device last)
{
	int i;

	for (i = last; i >= (int)first; i--) {
		if (rig->devices[i] && &rig->devices[i]->dev == rig->parent) {
			/* Its children have to go first. */
			device_release_driver(rig->parent);
			continue;
		}
		if (rig->devices[i])
			of_platform_device_destroy(&rig->devices[i]->dev, NULL);
		rig->devices[i] = NULL;
	}
}

void rig_start(struct rig *rig)
{
	rig_add(rig, RIG_PINS, RIG_DISPLAY);
	RIG_ASSERT(rig, rig_connector(rig));
}

/* Every test ends here, so every test checks the rules and the log. */
void rig_free(struct rig *rig)
{
	list_del(&rig->list);
	if (rig->has_parameters)
		rig_run("cd /sys/module/panel_seq/parameters; "
			"echo 0 >watch_ms; echo auto >dsi_video; echo auto >dsi_clock_stops; "
			"echo 1 >keep_power");
	if (rig->has_firmware)
		rig_run("rm -r /lib/firmware");
	if (rig->fb)
		drm_framebuffer_put(rig->fb);

	rig_remove(rig, RIG_PANEL, RIG_DISPLAY);
	rig->parent = NULL;
	rig_remove(rig, RIG_DISPLAY, RIG_DISPLAY);
	rig_expect_rules(rig);
	rig_expect_quiet(rig);
	rig_remove(rig, RIG_PINS, RIG_BACKLIGHT);

	/* Device links let go of the panel in the background. */
	rig_sleep(200);
	rig_undo_edits(rig);
	RIG_EXPECT(rig, kref_read(&rig->panel_np->kobj.kref) == rig->panel_np_refs);
	vboard_destroy(rig->board);
	of_node_put(rig->np);
	kfree(rig);
}

/* The device stays valid while the rig has its panel or DSI host. */
struct device *rig_panel_device(struct rig *rig)
{
	struct mipi_dsi_device *dsi;

	if (rig->devices[RIG_PANEL])
		return &rig->devices[RIG_PANEL]->dev;

	dsi = of_find_mipi_dsi_device_by_node(rig->panel_np);
	RIG_ASSERT(rig, dsi);
	put_device(&dsi->dev);

	return &dsi->dev;
}

/* Probe the panel in this task. A deferral is -EAGAIN. */
int rig_bind(struct rig *rig)
{
	struct device *dev = rig_panel_device(rig);
	struct device_driver *driver = driver_find(rig->panel->driver, dev->bus);

	RIG_ASSERT(rig, driver);

	return device_driver_attach(driver, dev);
}

/* As with device links, the panel's users go first. */
void rig_unbind(struct rig *rig)
{
	rig_remove(rig, RIG_CODEC, RIG_DISPLAY);
	device_release_driver(rig_panel_device(rig));
}

int rig_run(const char *command)
{
	char *argv[4] = { "/bin/sh", "-ec", (char *)command };
	char *envp[2] = { "PATH=/bin" };

	return call_usermodehelper(argv[0], argv, envp, UMH_WAIT_PROC);
}

void rig_shell(struct rig *rig, const char *command)
{
	KUNIT_ASSERT_EQ_MSG(rig->test, rig_run(command), 0, "%s", command);
}

/* Probe the connector, as user space does. The preferred mode comes first. */
const struct drm_display_mode *rig_mode(struct rig *rig, unsigned int index)
{
	struct drm_connector *connector = rig_connector(rig);
	const struct drm_display_mode *mode;

	guard(mutex)(&connector->dev->mode_config.mutex);
	connector->funcs->fill_modes(connector, 4096, 4096);
	list_for_each_entry(mode, &connector->modes, head)
		if (!index--)
			return mode;

	return NULL;
}

/* Show @object, in XRGB8888, from the next commit on. */
void rig_set_frame(struct rig *rig, struct drm_gem_object *object, u32 width, u32 height)
{
	static const struct drm_framebuffer_funcs funcs = { .destroy = drm_gem_fb_destroy };
	struct drm_mode_fb_cmd2 cmd = {
		.width = width, .height = height, .pixel_format = DRM_FORMAT_XRGB8888,
		.pitches = { width * 4 },
	};
	struct drm_framebuffer *fb = kzalloc(sizeof(*fb), GFP_KERNEL);

	RIG_ASSERT(rig, fb);
	compat_fill_fb(object->dev, fb, &cmd);
	fb->obj[0] = object;
	RIG_ASSERT(rig, !drm_framebuffer_init(object->dev, fb, &funcs));
	rig->fb = fb;
}

static int rig_fill_commit(struct rig *rig, struct vboard_commit *commit,
			   const struct drm_display_mode *mode)
{
	struct drm_crtc *crtc = vboard_display(rig->board)->crtc;
	struct drm_connector_state *connector;
	struct drm_plane_state *plane;
	struct drm_crtc_state *state;

	state = drm_atomic_get_crtc_state(commit, crtc);
	if (IS_ERR(state))
		return PTR_ERR(state);
	connector = drm_atomic_get_connector_state(commit, rig_connector(rig));
	if (IS_ERR(connector))
		return PTR_ERR(connector);
	plane = drm_atomic_get_plane_state(commit, crtc->primary);
	if (IS_ERR(plane))
		return PTR_ERR(plane);

	state->active = mode;
	state->mode_changed = rig->force_modeset;
	drm_atomic_set_fb_for_plane(plane, mode ? rig->fb : NULL);
	if (plane->fb) {
		plane->crtc_w = mode->hdisplay;
		plane->crtc_h = mode->vdisplay;
		plane->src_w = mode->hdisplay << 16;
		plane->src_h = mode->vdisplay << 16;
	}

	return drm_atomic_set_mode_for_crtc(state, mode) ?:
	       drm_atomic_set_crtc_for_connector(connector, mode ? crtc : NULL) ?:
	       drm_atomic_set_crtc_for_plane(plane, plane->fb ? crtc : NULL);
}

int rig_commit(struct rig *rig, bool on)
{
	const struct drm_display_mode *mode = on ? rig_mode(rig, rig->mode) : NULL;
	struct drm_device *drm = vboard_display(rig->board)->crtc->dev;
	struct drm_modeset_acquire_ctx ctx;
	struct vboard_commit *commit;
	int ret;

	if (on && !mode)
		return -ENOENT;
	if (on && rig->own_mode)
		mode = rig->own_mode;

	DRM_MODESET_LOCK_ALL_BEGIN(drm, ctx, 0, ret);
	commit = drm_atomic_commit_alloc(drm);
	ret = -ENOMEM;
	if (commit) {
		commit->acquire_ctx = &ctx;
		ret = rig_fill_commit(rig, commit, mode) ?: drm_atomic_commit(commit);
		drm_atomic_commit_put(commit);
	}
	DRM_MODESET_LOCK_ALL_END(drm, ctx, ret);

	return ret;
}

/* Off and on again in one commit, even if the connector has but one mode */
void rig_change_mode(struct rig *rig)
{
	rig->force_modeset = true;
	RIG_ASSERT(rig, rig_commit(rig, true) == 0);
	rig->force_modeset = false;
}

void rig_on(struct rig *rig)
{
	RIG_ASSERT(rig, rig_commit(rig, true) == 0);
	RIG_EXPECT(rig, rig_is_lit(rig));
}

void rig_off(struct rig *rig)
{
	RIG_ASSERT(rig, rig_commit(rig, false) == 0);
	rig_expect_off(rig);
}

void rig_cycle(struct rig *rig)
{
	rig_on(rig);
	rig_off(rig);
}

MODULE_DESCRIPTION("KUnit suites for the panel drivers");
MODULE_LICENSE("GPL");
