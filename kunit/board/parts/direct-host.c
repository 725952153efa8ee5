// SPDX-License-Identifier: GPL-2.0-only
/*
 * DSI hosts that make their own connector and call the panel themselves, in the orders
 * of sun6i_mipi_dsi.c, of tegra/dsi.c, and of sec-dsim.c in NXP's kernel.
 */

#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_mipi_dsi.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_panel.h>
#include <drm/drm_probe_helper.h>

#include "parts.h"

struct direct_connector {
	struct drm_connector connector;
	struct drm_panel *panel;
};

static struct drm_panel *panel_of(struct drm_connector *connector)
{
	return container_of(connector, struct direct_connector, connector)->panel;
}

static int direct_get_modes(struct drm_connector *connector)
{
	return drm_panel_get_modes(panel_of(connector), connector);
}

static const struct drm_connector_helper_funcs direct_helpers = { .get_modes = direct_get_modes };

static const struct drm_connector_funcs direct_funcs = {
	.fill_modes = drm_helper_probe_single_connector_modes,
	.reset = drm_atomic_helper_connector_reset,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

/* None of them asks the panel for its orientation. */
int vboard_direct_host_attach(struct drm_encoder *encoder, struct vboard *board)
{
	struct direct_connector *direct = drmm_kzalloc(encoder->dev, sizeof(*direct), GFP_KERNEL);
	int ret;

	if (!direct)
		return -ENOMEM;

	/* The tests take such a display away before its panel. */
	direct->panel = of_drm_find_panel(vboard_dsi(board)->device->dev.of_node);
	if (IS_ERR(direct->panel))
		return PTR_ERR(direct->panel);
	compat_put_found_panel(direct->panel);

	ret = drmm_connector_init(encoder->dev, &direct->connector, &direct_funcs,
				  DRM_MODE_CONNECTOR_DSI, NULL);
	if (ret)
		return ret;

	drm_connector_helper_add(&direct->connector, &direct_helpers);

	return drm_connector_attach_encoder(&direct->connector, encoder);
}

void vboard_direct_host_enable(struct vboard *board)
{
	struct drm_panel *panel = panel_of(vboard_display(board)->connector);
	struct vboard_dsi *host = vboard_dsi(board);

	/* NXP's starts the clock that carries commands only after the prepare. */
	host->on = host->direct != VB_NXP;
	drm_panel_prepare(panel);
	host->on = true;

	if (host->direct == VB_TEGRA)
		vboard_dsi_start_video(board);
	drm_panel_enable(panel);
	if (host->direct != VB_TEGRA)
		vboard_dsi_start_video(board);
}

void vboard_direct_host_disable(struct vboard *board)
{
	struct drm_panel *panel = panel_of(vboard_display(board)->connector);
	struct vboard_dsi *host = vboard_dsi(board);

	drm_panel_disable(panel);
	if (host->direct != VB_SUN6I)
		vboard_set(board, VB_SCANOUT, false);

	host->on = host->direct != VB_NXP;
	drm_panel_unprepare(panel);
	vboard_set(board, VB_SCANOUT, false);
	host->on = false;
}
