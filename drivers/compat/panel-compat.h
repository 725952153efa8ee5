/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The interfaces of Linux 7.3, on kernels back to 6.1 and on those to come. Kbuild
 * includes this before every file, and features.mk defines the HAVE_* macros.
 */

#ifndef PANEL_COMPAT_H
#define PANEL_COMPAT_H

#include <linux/device.h>
#include <linux/media-bus-format.h>
#include <linux/of.h>
#include <linux/slab.h>

#include <video/mipi_display.h>

#include <drm/drm_atomic.h>
#include <drm/drm_bridge.h>
#include <drm/drm_connector.h>
#include <drm/drm_mipi_dsi.h>
#include <drm/drm_of.h>
#include <drm/drm_panel.h>

#ifndef HAVE_OF_PROPERTY_PRESENT
#define of_property_present(np, name) (!!of_find_property(np, name, NULL))
#endif

#ifndef HAVE_FREE_DEVICE_NODE
static inline void compat_put_node(struct device_node **np)
{
	of_node_put(*np);
}

#undef __free
#define __free(type) __attribute__((__cleanup__(compat_put_node)))
#endif

/* Before 6.16 a panel has no count of references. Here one stands before it in memory. */
#ifndef HAVE_PANEL_GET
struct compat_counted_panel {
	refcount_t references;
	struct drm_panel panel;		/* the first member of the driver's own struct */
};

static inline struct drm_panel *drm_panel_get(struct drm_panel *panel)
{
	refcount_inc(&container_of(panel, struct compat_counted_panel, panel)->references);

	return panel;
}

static inline void drm_panel_put(void *panel)
{
	struct compat_counted_panel *counted = container_of(panel, typeof(*counted), panel);

	if (refcount_dec_and_test(&counted->references))
		kfree(counted);
}

static inline void *compat_panel_alloc(struct device *dev, size_t size,
				       const struct drm_panel_funcs *funcs, int connector_type)
{
	struct compat_counted_panel *counted;

	counted = kzalloc(offsetof(typeof(*counted), panel) + size, GFP_KERNEL);
	if (!counted)
		return ERR_PTR(-ENOMEM);

	refcount_set(&counted->references, 1);
	if (devm_add_action_or_reset(dev, drm_panel_put, &counted->panel))
		return ERR_PTR(-ENOMEM);

	drm_panel_init(&counted->panel, dev, funcs, connector_type);

	return &counted->panel;
}

#undef devm_drm_panel_alloc
#define devm_drm_panel_alloc(dev, type, member, funcs, connector_type)			\
	compat_panel_alloc(dev, sizeof(type) + BUILD_BUG_ON_ZERO(offsetof(type, member)),	\
			   funcs, connector_type)
#endif

#ifndef HAVE_DEVM_PANEL_ADD
static inline void compat_panel_remove(void *panel)
{
	drm_panel_remove(panel);
}

static inline int devm_drm_panel_add(struct device *dev, struct drm_panel *panel)
{
	drm_panel_add(panel);

	return devm_add_action_or_reset(dev, compat_panel_remove, panel);
}
#endif

/*
 * Two changes have been posted for after 7.4: disable and unprepare return void,
 * and the core reads the orientation in place of get_orientation. On such a kernel
 * the drivers keep the callbacks of 7.3, and DRM gets an adapter as a panel is added.
 */
#if defined(HAVE_PANEL_OFF_IS_VOID) || !defined(HAVE_GET_ORIENTATION)
struct compat_panel_funcs {
	int (*prepare)(struct drm_panel *panel);
	int (*enable)(struct drm_panel *panel);
	int (*disable)(struct drm_panel *panel);
	int (*unprepare)(struct drm_panel *panel);
	int (*get_modes)(struct drm_panel *panel, struct drm_connector *connector);
	enum drm_panel_orientation (*get_orientation)(struct drm_panel *panel);
};

struct compat_panel_adapter {
	struct drm_panel_funcs funcs;
	const struct compat_panel_funcs *own;
};

#ifdef HAVE_PANEL_OFF_IS_VOID
static inline void compat_panel_disable(struct drm_panel *panel)
{
	container_of(panel->funcs, const struct compat_panel_adapter, funcs)->own->disable(panel);
}

static inline void compat_panel_unprepare(struct drm_panel *panel)
{
	container_of(panel->funcs, const struct compat_panel_adapter, funcs)->own->unprepare(panel);
}
#endif

static inline int compat_panel_add(struct device *dev, struct drm_panel *panel)
{
	struct compat_panel_adapter *adapter = devm_kzalloc(dev, sizeof(*adapter), GFP_KERNEL);
	const struct compat_panel_funcs *own = (const void *)panel->funcs;

	if (!adapter)
		return -ENOMEM;

	adapter->own = own;
	adapter->funcs.prepare = own->prepare;
	adapter->funcs.enable = own->enable;
	adapter->funcs.get_modes = own->get_modes;
#ifdef HAVE_PANEL_OFF_IS_VOID
	adapter->funcs.disable = compat_panel_disable;
	adapter->funcs.unprepare = compat_panel_unprepare;
#else
	adapter->funcs.disable = own->disable;
	adapter->funcs.unprepare = own->unprepare;
#endif
#ifdef HAVE_GET_ORIENTATION
	adapter->funcs.get_orientation = own->get_orientation;
#endif
	panel->funcs = &adapter->funcs;

	return devm_drm_panel_add(dev, panel);
}

#define drm_panel_funcs compat_panel_funcs
#define devm_drm_panel_add compat_panel_add
#define __devm_drm_panel_alloc(dev, size, offset, funcs, connector_type) \
	__devm_drm_panel_alloc(dev, size, offset, (const void *)(funcs), connector_type)
#endif

#if defined(HAVE_PREPARE_UPSTREAM_FIRST)
/* Raspberry Pi's 6.1 has the flag under another name. */
#define prepare_prev_first prepare_upstream_first
#elif !defined(HAVE_PREPARE_PREV_FIRST)
/* Plain 6.1 has no such flag. Let the driver set one that means nothing to a DSI device. */
#define prepare_prev_first dev->offline_disabled
#endif

#ifndef HAVE_FIND_AND_GET_BRIDGE
#define of_drm_find_and_get_bridge of_drm_find_bridge
#define drm_bridge_put(bridge) ((void)(bridge))
#endif

#ifndef HAVE_RESET_CRTC
static inline int drm_atomic_helper_reset_crtc(struct drm_crtc *crtc,
					       struct drm_modeset_acquire_ctx *ctx)
{
	struct drm_atomic_state *commit = drm_atomic_state_alloc(crtc->dev);
	struct drm_crtc_state *state;
	int ret;

	if (!commit)
		return -ENOMEM;

	commit->acquire_ctx = ctx;
	state = drm_atomic_get_crtc_state(commit, crtc);
	if (!IS_ERR(state))
		state->connectors_changed = true;
	ret = PTR_ERR_OR_ZERO(state) ?: drm_atomic_commit(commit);
	drm_atomic_state_put(commit);

	return ret;
}
#endif

#ifndef HAVE_DRM_OF_ORIENTATION
#define drm_of_get_panel_orientation of_drm_get_panel_orientation
#endif

#ifndef MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA
#define MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA 0x1027

static inline int compat_get_data_mapping(const struct device_node *np)
{
	if (of_property_match_string(np, "data-mapping", "jeida-30") == 0)
		return MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA;

	return drm_of_lvds_get_data_mapping(np);
}

#define drm_of_lvds_get_data_mapping compat_get_data_mapping
#endif

#ifndef HAVE_DUAL_LINK_SINK
static inline bool compat_port_takes(struct device_node *port, bool odd)
{
	return of_property_read_bool(port, "dual-lvds-odd-pixels") == odd &&
	       of_property_read_bool(port, "dual-lvds-even-pixels") != odd;
}

static inline int drm_of_lvds_get_dual_link_pixel_order_sink(struct device_node *first,
							     struct device_node *second)
{
	if (compat_port_takes(first, true) && compat_port_takes(second, false))
		return DRM_LVDS_DUAL_LINK_ODD_EVEN_PIXELS;
	if (compat_port_takes(first, false) && compat_port_takes(second, true))
		return DRM_LVDS_DUAL_LINK_EVEN_ODD_PIXELS;

	return -EINVAL;
}
#endif

#ifndef HAVE_DSI_MULTI
struct compat_dsi_context {
	struct mipi_dsi_device *dsi;
	int accum_err;
};

static inline void compat_dsi_write(struct compat_dsi_context *ctx, const u8 *data, size_t len)
{
	if (ctx->accum_err)
		return;

	ctx->accum_err = min_t(ssize_t, mipi_dsi_dcs_write_buffer(ctx->dsi, data, len), 0);
	if (ctx->accum_err)
		dev_err(&ctx->dsi->dev, "DCS command %#04x failed: %d\n", data[0], ctx->accum_err);
}

#define mipi_dsi_multi_context compat_dsi_context
#undef mipi_dsi_dcs_write_seq_multi
#define mipi_dsi_dcs_write_seq_multi(ctx, ...) do {		\
	static const u8 bytes[] = { __VA_ARGS__ };		\
	compat_dsi_write(ctx, bytes, sizeof(bytes));		\
} while (0)
#define mipi_dsi_dcs_enter_sleep_mode_multi(ctx) \
	mipi_dsi_dcs_write_seq_multi(ctx, MIPI_DCS_ENTER_SLEEP_MODE)
#define mipi_dsi_dcs_exit_sleep_mode_multi(ctx) \
	mipi_dsi_dcs_write_seq_multi(ctx, MIPI_DCS_EXIT_SLEEP_MODE)
#define mipi_dsi_dcs_set_display_off_multi(ctx) \
	mipi_dsi_dcs_write_seq_multi(ctx, MIPI_DCS_SET_DISPLAY_OFF)
#define mipi_dsi_dcs_set_display_on_multi(ctx) \
	mipi_dsi_dcs_write_seq_multi(ctx, MIPI_DCS_SET_DISPLAY_ON)
#endif

#endif /* PANEL_COMPAT_H */
