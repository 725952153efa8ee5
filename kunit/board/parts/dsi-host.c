// SPDX-License-Identifier: GPL-2.0-only
/* A DSI host that takes commands only between its own pre-enable and post-disable. */

#include <linux/delay.h>
#include <linux/of.h>

#include <video/mipi_display.h>

#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_bridge.h>
#include <drm/drm_mipi_dsi.h>

#include "parts.h"

struct vboard_part vboard_dsi_part = { .size = sizeof(struct vboard_dsi) };
EXPORT_SYMBOL_GPL(vboard_dsi_part);

struct host_bridge {
	struct drm_bridge bridge;
	struct vboard *board;
};

static struct vboard *bridge_board(struct drm_bridge *bridge)
{
	return container_of(bridge, struct host_bridge, bridge)->board;
}

void vboard_dsi_start_video(struct vboard *board)
{
	struct mipi_dsi_device *dsi = vboard_dsi(board)->device;
	struct vboard_link *link = &board->link;

	if (board->model == &vboard_dem) {
		unsigned long flags = vboard_dsi(board)->flags;

		vboard_link_set_video(link, flags & MIPI_DSI_MODE_VIDEO_BURST,
				      flags & MIPI_DSI_MODE_VIDEO_SYNC_PULSE);
		link->clock_stops = flags & MIPI_DSI_CLOCK_NON_CONTINUOUS;
		link->lanes = dsi->lanes;
		link->bit_rate = link->mode.clock * 1000ULL *
				 mipi_dsi_pixel_format_to_bpp(dsi->format) / dsi->lanes;
		if (link->video == VB_BURST)
			link->bit_rate += link->bit_rate * vboard_dsi(board)->burst_percent / 100;
	}
	vboard_set(board, VB_SCANOUT, true);
}

static void host_pre_enable(struct drm_bridge *bridge, struct vboard_bridge_commit *state)
{
	vboard_dsi(bridge_board(bridge))->on = true;
}

static void host_enable(struct drm_bridge *bridge, struct vboard_bridge_commit *state)
{
	struct vboard *board = bridge_board(bridge);

	if (!vboard_dsi(board)->rp1)
		vboard_dsi_start_video(board);
}

static void host_disable(struct drm_bridge *bridge, struct vboard_bridge_commit *state)
{
	struct vboard *board = bridge_board(bridge);
	struct vboard_dsi *host = vboard_dsi(board);

	if (!host->rp1)
		vboard_set(board, VB_SCANOUT, false);
	host->on = !host->deaf_after_video;
}

static void host_post_disable(struct drm_bridge *bridge, struct vboard_bridge_commit *state)
{
	struct vboard *board = bridge_board(bridge);

	vboard_set(board, VB_SCANOUT, false);
	vboard_dsi(board)->on = false;
}

static const struct drm_bridge_funcs host_bridge_funcs = {
	.atomic_pre_enable = host_pre_enable,
	.atomic_enable = host_enable,
	.atomic_disable = host_disable,
	.atomic_post_disable = host_post_disable,
	.atomic_create_state = drm_atomic_helper_bridge_create_state,
	.atomic_duplicate_state = drm_atomic_helper_bridge_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_bridge_destroy_state,
};

/* The host's place in the bridge chain of the display controller @dev */
struct drm_bridge *vboard_dsi_bridge(struct device *dev, struct vboard *board)
{
	struct host_bridge *host;
	int ret;

	host = devm_drm_bridge_alloc(dev, struct host_bridge, bridge, &host_bridge_funcs);
	if (IS_ERR(host))
		return ERR_CAST(host);

	host->board = board;
	ret = devm_drm_bridge_add(dev, &host->bridge);

	return ret ? ERR_PTR(ret) : &host->bridge;
}

static int host_attach(struct mipi_dsi_host *host, struct mipi_dsi_device *dsi)
{
	struct vboard *board = vboard_of(host->dev);

	if (vboard_dsi(board)->defer_attach) {
		vboard_dsi(board)->defer_attach--;
		return -EPROBE_DEFER;
	}

	vboard_dsi(board)->device = dsi;
	vboard_dsi(board)->flags = dsi->mode_flags;
	if (vboard_dsi(board)->attached)
		vboard_dsi(board)->attached(dsi);

	return 0;
}

static int host_detach(struct mipi_dsi_host *host, struct mipi_dsi_device *dsi)
{
	struct vboard *board = vboard_of(host->dev);

	vboard_dsi(board)->device = NULL;

	return 0;
}

static ssize_t host_read(struct vboard *board, const struct mipi_dsi_msg *msg)
{
	struct vboard_dsi *host = vboard_dsi(board);
	int value = 0;

	host->read_count++;
	if (host->read_ms)
		fsleep(host->read_ms * USEC_PER_MSEC);
	switch (msg->rx_len == 1 ? host->reads : VB_READS_FAIL) {
	case VB_READS_TIME_OUT:
		msleep(1000);
		return -ETIMEDOUT;
	case VB_READS_FAIL:
		return -EIO;
	case VB_READS_GIVE_NOTHING:
		return 0;
	case VB_READS_GIVE_ZERO:
		break;
	case VB_READS_WORK:
		value = vboard_jd9168s_read(board, *(const u8 *)msg->tx_buf);
	}
	if (value < 0)
		return value;

	*(u8 *)msg->rx_buf = value;

	return 1;
}

static ssize_t host_transfer(struct mipi_dsi_host *bus, const struct mipi_dsi_msg *msg)
{
	struct vboard *board = vboard_of(bus->dev);
	struct vboard_dsi *host = vboard_dsi(board);

	might_sleep();
	if (!host->on || vboard_fault_hits(&host->fault, 0))
		return -EIO;

	/* These two leave video mode for a transfer, and do not return to it. */
	if (host->direct == VB_SUN6I || host->direct == VB_TEGRA)
		vboard_set(board, VB_SCANOUT, false);

	switch (msg->type) {
	case MIPI_DSI_DCS_READ:
		return host_read(board, msg);
	case MIPI_DSI_DCS_SHORT_WRITE:
	case MIPI_DSI_DCS_SHORT_WRITE_PARAM:
	case MIPI_DSI_DCS_LONG_WRITE:
		vboard_jd9168s_write(board, msg->tx_buf, msg->tx_len,
				     msg->flags & MIPI_DSI_MSG_USE_LPM);
		return host->rp1 ? 0 : msg->tx_len;
	default:
		return -EINVAL;
	}
}

const struct mipi_dsi_host_ops vboard_dsi_ops = {
	.attach = host_attach,
	.detach = host_detach,
	.transfer = host_transfer,
};

static int host_unbind_child(struct device *child, void *data)
{
	device_release_driver(child);

	return 0;
}

static void host_unregister(void *data)
{
	struct mipi_dsi_host *host = data;

	/* Unregistering detaches a bound device, which devm would then detach again. */
	device_for_each_child(host->dev, NULL, host_unbind_child);
	mipi_dsi_host_unregister(host);
}

int vboard_dsi_add_host(struct device *dev, const struct mipi_dsi_host_ops *ops)
{
	struct mipi_dsi_host *host = devm_kzalloc(dev, sizeof(*host), GFP_KERNEL);
	struct vboard *board = vboard_of(dev);

	if (!board || !host)
		return -ENOMEM;

	host->dev = dev;
	host->ops = ops;

	return mipi_dsi_host_register(host) ?: devm_add_action_or_reset(dev, host_unregister, host);
}

static int host_probe(struct platform_device *pdev)
{
	return vboard_dsi_add_host(&pdev->dev, &vboard_dsi_ops);
}

static const struct of_device_id host_of_match[] = {
	{ .compatible = "vboard,dsi-host" },
	{ }
};

struct platform_driver vboard_dsi_driver = {
	.probe = host_probe,
	.driver = { .name = "vboard-dsi", .of_match_table = host_of_match },
};
