// SPDX-License-Identifier: GPL-2.0-only
/* A KMS device with one plane, one CRTC and an LVDS or DSI encoder. */

#include <linux/delay.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_graph.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_bridge.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_modeset_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_of.h>
#include <drm/drm_vblank.h>

#include "parts.h"

struct vboard_part vboard_display_part = { .size = sizeof(struct vboard_display) };
EXPORT_SYMBOL_GPL(vboard_display_part);

static bool console;
module_param(console, bool, 0);
MODULE_PARM_DESC(console, "Put the kernel's console on each display, for real clients");

/* How long a CRTC takes to start and to stop: a PLL lock, and a frame */
#define CRTC_START_US	5000
#define CRTC_STOP_US	16667

struct display {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct hrtimer frame_timer;
	struct vboard *board;
	struct drm_bridge *first_bridge;
	int pixel_order;
	bool dsi;
};

static struct display *to_display(struct drm_device *drm)
{
	return container_of(drm, struct display, drm);
}

static int plane_check(struct drm_plane *plane, struct vboard_commit *commit)
{
	struct drm_plane_state *state = drm_atomic_get_new_plane_state(commit, plane);
	struct drm_crtc_state *crtc;

	if (!state->crtc)
		return 0;

	crtc = drm_atomic_get_new_crtc_state(commit, state->crtc);

	return drm_atomic_helper_check_plane_state(state, crtc, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, false, true);
}

/* There is nothing to program: picture.c reads the plane's framebuffer when asked. */
static void plane_update(struct drm_plane *plane, struct vboard_commit *commit)
{
}

static const struct drm_plane_helper_funcs plane_helpers = {
	.atomic_check = plane_check,
	.atomic_update = plane_update,
};

static const struct drm_plane_funcs plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	.reset = drm_atomic_helper_plane_reset,
	.atomic_duplicate_state = drm_atomic_helper_plane_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_plane_destroy_state,
};

/* A commit waits for no frame, so that only the panel's own delays are measured. */
static int crtc_check(struct drm_crtc *crtc, struct vboard_commit *commit)
{
	drm_atomic_get_new_crtc_state(commit, crtc)->no_vblank = true;

	return 0;
}

static void crtc_enable(struct drm_crtc *crtc, struct vboard_commit *commit)
{
	if (drm_dev_has_vblank(crtc->dev))
		drm_crtc_vblank_on(crtc);
}

static void crtc_disable(struct drm_crtc *crtc, struct vboard_commit *commit)
{
	if (drm_dev_has_vblank(crtc->dev))
		drm_crtc_vblank_off(crtc);
	hrtimer_cancel(&to_display(crtc->dev)->frame_timer);
}

static const struct drm_crtc_helper_funcs crtc_helpers = {
	.atomic_check = crtc_check,
	.atomic_enable = crtc_enable,
	.atomic_disable = crtc_disable,
};

static ktime_t frame_time(struct vboard *board)
{
	const struct drm_display_mode *mode = &board->link.mode;

	return (u64)mode->htotal * mode->vtotal * NSEC_PER_MSEC * 100 / mode->clock /
	       (100 - vboard_display(board)->slow_percent);
}

static enum hrtimer_restart frame_ends(struct hrtimer *timer)
{
	struct display *display = container_of(timer, struct display, frame_timer);

	hrtimer_forward_now(timer, frame_time(display->board));

	return drm_crtc_handle_vblank(&display->crtc) ? HRTIMER_RESTART : HRTIMER_NORESTART;
}

/* The timer stops by itself once vblanks are disabled. */
static int crtc_enable_vblank(struct drm_crtc *crtc)
{
	struct display *display = to_display(crtc->dev);

	if (vboard_display(display->board)->slow_percent == 100)
		return -EINVAL;

	hrtimer_start(&display->frame_timer, frame_time(display->board), HRTIMER_MODE_REL);

	return 0;
}

static const struct drm_crtc_funcs crtc_funcs = {
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.enable_vblank = crtc_enable_vblank,
	.destroy = drm_crtc_cleanup,
	.reset = drm_atomic_helper_crtc_reset,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
};

static int encoder_check(struct drm_encoder *encoder, struct drm_crtc_state *crtc,
			 struct drm_connector_state *connector)
{
	u32 khz = vboard_display(to_display(encoder->dev)->board)->rounds_to_khz;

	if (khz)
		crtc->adjusted_mode.clock = khz;

	return 0;
}

/*
 * The encoder runs between prepare and enable. That is where the CRTC starts in
 * Linux 6.17 to 6.18.5, so with late_crtc it takes its time here.
 */
static void encoder_enable(struct drm_encoder *encoder, struct vboard_commit *commit)
{
	struct display *display = to_display(encoder->dev);
	struct vboard *board = display->board;
	struct vboard_display *state = vboard_display(board);
	const struct drm_display_info *info = &state->connector->display_info;
	struct drm_bridge_state *first;

	/* The bootloader's signal may have run until now. */
	vboard_set(board, VB_SCANOUT, false);
	if (state->late_crtc)
		usleep_range(CRTC_START_US, CRTC_START_US + 1);
	if (state->start_ms)
		usleep_range(state->start_ms * 1000, state->start_ms * 1000 + 1);
	if (state->late_once_ms)
		fsleep(xchg(&state->late_once_ms, 0) * USEC_PER_MSEC);

	drm_mode_copy(&board->link.mode, &display->crtc.state->adjusted_mode);
	if (vboard_dsi(board)->rp1)
		vboard_dsi_start_video(board);
	if (vboard_dsi(board)->direct)
		vboard_direct_host_enable(board);
	if (display->dsi)
		return;

	first = drm_atomic_get_new_bridge_state(commit, display->first_bridge);
	state->encoder_format = first ? first->input_bus_cfg.format : 0;
	board->link.bus_format = info->num_bus_formats ? info->bus_formats[0] : 0;
	board->link.dual = display->pixel_order >= 0;
	board->link.even_first = display->pixel_order == DRM_LVDS_DUAL_LINK_EVEN_ODD_PIXELS;
	board->link.bit_rate = board->link.mode.clock * (board->link.dual ? 3500ULL : 7000ULL);
	vboard_set(board, VB_SCANOUT, true);
}

static void encoder_disable(struct drm_encoder *encoder, struct vboard_commit *commit)
{
	struct display *display = to_display(encoder->dev);
	struct vboard *board = display->board;

	if (!display->dsi || vboard_dsi(board)->rp1)
		vboard_set(board, VB_SCANOUT, false);
	if (vboard_dsi(board)->direct)
		vboard_direct_host_disable(board);

	if (vboard_display(board)->late_crtc)
		usleep_range(CRTC_STOP_US, CRTC_STOP_US + 1);
	if (vboard_display(board)->stop_ms)
		fsleep(vboard_display(board)->stop_ms * USEC_PER_MSEC);
}

static const struct drm_encoder_helper_funcs encoder_helpers = {
	.atomic_check = encoder_check,
	.atomic_enable = encoder_enable,
	.atomic_disable = encoder_disable,
};

static const struct drm_encoder_funcs encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static void commit_tail(struct vboard_commit *commit)
{
	struct drm_device *drm = commit->dev;

	drm_atomic_helper_commit_modeset_disables(drm, commit);
	drm_atomic_helper_commit_planes(drm, commit, 0);
	if (vboard_display(to_display(drm)->board)->between_ms)
		fsleep(vboard_display(to_display(drm)->board)->between_ms * USEC_PER_MSEC);
	drm_atomic_helper_commit_modeset_enables(drm, commit);
	drm_atomic_helper_fake_vblank(commit);
	drm_atomic_helper_commit_hw_done(commit);
	drm_atomic_helper_cleanup_planes(drm, commit);
}

static const struct drm_mode_config_helper_funcs config_helpers = {
	.atomic_commit_tail = commit_tail,
};

static const struct drm_mode_config_funcs config_funcs = {
	.fb_create = drm_gem_fb_create,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

DEFINE_DRM_GEM_FOPS(display_fops);

static struct drm_driver display_drm_driver = {
	.driver_features = DRIVER_MODESET | DRIVER_ATOMIC | DRIVER_GEM,
	.name = "vboard",
	.desc = "Virtual board",
	.fops = &display_fops,
	DRM_GEM_SHMEM_DRIVER_OPS,
};

static int display_init_pipe(struct display *display)
{
	static const u32 format = DRM_FORMAT_XRGB8888;
	struct drm_device *drm = &display->drm;
	int ret;

	/* With vblanks, the events of these commits would carry old times, which stop Weston. */
	ret = drmm_mode_config_init(drm) ?: (console ? 0 : drm_vblank_init(drm, 1)) ?:
	      drm_universal_plane_init(drm, &display->plane, 1, &plane_funcs, &format, 1, NULL,
				       DRM_PLANE_TYPE_PRIMARY, NULL) ?:
	      drm_crtc_init_with_planes(drm, &display->crtc, &display->plane, NULL, &crtc_funcs,
					NULL) ?:
	      drm_encoder_init(drm, &display->encoder, &encoder_funcs, DRM_MODE_ENCODER_NONE, NULL);
	if (ret)
		return ret;

	hrtimer_setup(&display->frame_timer, frame_ends, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	drm->mode_config.max_width = 4096;
	drm->mode_config.max_height = 4096;
	drm->mode_config.funcs = &config_funcs;
	drm->mode_config.helper_private = &config_helpers;
	drm_plane_helper_add(&display->plane, &plane_helpers);
	drm_crtc_helper_add(&display->crtc, &crtc_helpers);
	drm_encoder_helper_add(&display->encoder, &encoder_helpers);
	display->encoder.possible_crtcs = 1;

	return 0;
}

static int display_pixel_order(struct device_node *np)
{
	struct device_node *port0 __free(device_node) = of_graph_get_port_by_id(np, 0);
	struct device_node *port1 __free(device_node) = of_graph_get_port_by_id(np, 1);

	return drm_of_lvds_get_dual_link_pixel_order(port0, port1);
}

static void display_unregister(void *data)
{
	struct display *display = data;

	drm_dev_unplug(&display->drm);
	drm_atomic_helper_shutdown(&display->drm);
	vboard_display(display->board)->crtc = NULL;
	vboard_display(display->board)->connector = NULL;
}

/* A DRM device for @dev, which lasts as its devres does. @dsi is its DSI host, if any. */
int vboard_display_create(struct device *dev, struct vboard *board, struct device_node *dsi)
{
	struct drm_bridge *next, *host = NULL;
	struct drm_connector *connector;
	struct display *display;
	int ret;

	next = devm_drm_of_get_bridge(dev, dsi ?: dev->of_node, 0, 0);
	if (IS_ERR(next))
		return PTR_ERR(next);
	if (vboard_display(board)->found_panel)
		vboard_display(board)->found_panel(board);

	if (dsi) {
		if (!vboard_dsi(board)->device)
			return -EPROBE_DEFER;
		host = vboard_dsi_bridge(dev, board);
		if (IS_ERR(host))
			return PTR_ERR(host);
		compat_host_goes_first(next);
	}

	/* As tidss does, reset the controller and so stop the bootloader's signal. */
	if (!vboard_display(board)->keeps_signal)
		vboard_set(board, VB_SCANOUT, false);

	compat_set_driver_date(&display_drm_driver);
	display = devm_drm_dev_alloc(dev, &display_drm_driver, struct display, drm);
	if (IS_ERR(display))
		return PTR_ERR(display);

	display->board = board;
	display->dsi = dsi;
	display->first_bridge = next;
	display->pixel_order = display_pixel_order(dev->of_node);
	dev_set_drvdata(dev, &display->drm);

	ret = display_init_pipe(display);
	if (ret)
		return ret;

	if (vboard_dsi(board)->direct)
		ret = vboard_direct_host_attach(&display->encoder, board);
	else
		ret = (host ? drm_bridge_attach(&display->encoder, host, NULL, 0) : 0) ?:
		      drm_bridge_attach(&display->encoder, next, host, 0);
	if (ret)
		return ret;

	/* The panel bridge has made the connector; in 6.1 it leaves the orientation to us. */
	connector = list_first_entry(&display->drm.mode_config.connector_list,
				     struct drm_connector, head);
	if (drm_bridge_is_panel(next) && !vboard_dsi(board)->direct &&
	    connector->display_info.panel_orientation == DRM_MODE_PANEL_ORIENTATION_UNKNOWN)
		drm_panel_bridge_set_orientation(connector, next);

	vboard_display(board)->connector = connector;
	vboard_display(board)->crtc = &display->crtc;
	drm_mode_config_reset(&display->drm);

	ret = drm_dev_register(&display->drm, 0) ?:
	      devm_add_action_or_reset(dev, display_unregister, display);
	if (!ret && console)
		compat_start_console(&display->drm);
	else if (!ret && !drm_bridge_is_panel(next))
		compat_read_modes_as_the_console(connector);

	return ret;
}

static int display_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct device_node *dsi __free(device_node) =
		of_get_child_by_name(dev->of_node->parent, "dsi");
	struct vboard *board = vboard_of(dev);

	if (!board)
		return -ENOMEM;
	if (vboard_display(board)->no_driver)
		return -ENODEV;

	return vboard_display_create(dev, board, dsi);
}

static void display_shutdown(struct platform_device *pdev)
{
	struct display *display = to_display(platform_get_drvdata(pdev));

	if (vboard_display(display->board)->no_shutdown)
		vboard_set(display->board, VB_SCANOUT, false);
	else
		drm_atomic_helper_shutdown(&display->drm);
}

static int display_suspend(struct device *dev)
{
	return drm_mode_config_helper_suspend(dev_get_drvdata(dev));
}

static int display_resume(struct device *dev)
{
	return drm_mode_config_helper_resume(dev_get_drvdata(dev));
}

static DEFINE_SIMPLE_DEV_PM_OPS(display_pm_ops, display_suspend, display_resume);

static const struct of_device_id display_of_match[] = {
	{ .compatible = "vboard,display" },
	{ }
};

struct platform_driver vboard_display_driver = {
	.probe = display_probe,
	.shutdown = display_shutdown,
	.driver = {
		.name = "vboard-display",
		.of_match_table = display_of_match,
		.pm = pm_sleep_ptr(&display_pm_ops),
	},
};
