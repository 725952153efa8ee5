// SPDX-License-Identifier: GPL-2.0-only
/* A DSI host that takes commands only between its own pre-enable and post-disable. */

#include <linux/delay.h>
#include <linux/of.h>

#include <video/mipi_display.h>

#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_bridge.h>
#include <drm/drm_mipi_dsi.h>

#include "vboard.h"

struct host_bridge {
	struct drm_bridge bridge;
	struct vboard *board;
};

static struct vboard *bridge_board(struct drm_bridge *bridge)
{
	return container_of(bridge, struct host_bridge, bridge)->board;
}

static void set_video(struct vboard *board, bool on)
{
	board->scanout = on;
	vboard_update_video(board);
}

static void host_pre_enable(struct drm_bridge *bridge, struct vboard_bridge_commit *state)
{
	bridge_board(bridge)->host_on = true;
}

static void host_enable(struct drm_bridge *bridge, struct vboard_bridge_commit *state)
{
	struct vboard *board = bridge_board(bridge);

	board->video_due = board->quirks.sun6i;
	set_video(board, !board->video_due);
}

void vboard_dsi_after_commit(struct vboard *board)
{
	if (board->video_due)
		set_video(board, true);
	board->video_due = false;
}

static void host_disable(struct drm_bridge *bridge, struct vboard_bridge_commit *state)
{
	struct vboard *board = bridge_board(bridge);

	set_video(board, board->quirks.sun6i);
}

static void host_post_disable(struct drm_bridge *bridge, struct vboard_bridge_commit *state)
{
	struct vboard *board = bridge_board(bridge);

	set_video(board, false);
	board->host_on = false;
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
	struct vboard *board = dev_get_drvdata(host->dev);

	if (board->quirks.defer_attach) {
		board->quirks.defer_attach--;
		return -EPROBE_DEFER;
	}

	board->dsi = dsi;

	return 0;
}

static int host_detach(struct mipi_dsi_host *host, struct mipi_dsi_device *dsi)
{
	struct vboard *board = dev_get_drvdata(host->dev);

	board->dsi = NULL;

	return 0;
}

static ssize_t host_read(struct vboard *board, const struct mipi_dsi_msg *msg)
{
	int value;

	board->reads++;
	if (board->quirks.reads == VB_READS_TIME_OUT) {
		msleep(1000);
		return -ETIMEDOUT;
	}
	if (board->quirks.reads == VB_READS_FAIL || msg->rx_len != 1)
		return -EIO;

	value = vboard_jd9168s_read(board, *(const u8 *)msg->tx_buf);
	if (value < 0)
		return value;

	*(u8 *)msg->rx_buf = value;

	return !board->quirks.vc4;
}

static ssize_t host_transfer(struct mipi_dsi_host *host, const struct mipi_dsi_msg *msg)
{
	struct vboard *board = dev_get_drvdata(host->dev);

	might_sleep();
	if (!board->host_on || (board->quirks.sun6i && board->scanout) ||
	    vboard_fault_hits(&board->transfer_fault, 0))
		return -EIO;

	switch (msg->type) {
	case MIPI_DSI_DCS_READ:
		return host_read(board, msg);
	case MIPI_DSI_DCS_SHORT_WRITE:
	case MIPI_DSI_DCS_SHORT_WRITE_PARAM:
	case MIPI_DSI_DCS_LONG_WRITE:
		vboard_jd9168s_write(board, msg->tx_buf, msg->tx_len,
				     msg->flags & MIPI_DSI_MSG_USE_LPM);
		return board->quirks.vc4 ? 0 : msg->tx_len;
	default:
		return -EINVAL;
	}
}

static const struct mipi_dsi_host_ops host_ops = {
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

static int host_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct mipi_dsi_host *host = devm_kzalloc(dev, sizeof(*host), GFP_KERNEL);
	struct vboard *board = vboard_of(dev);

	if (!board || !host)
		return -ENOMEM;

	dev_set_drvdata(dev, board);
	host->dev = dev;
	host->ops = &host_ops;

	return mipi_dsi_host_register(host) ?: devm_add_action_or_reset(dev, host_unregister, host);
}

static const struct of_device_id host_of_match[] = {
	{ .compatible = "vboard,dsi-host" },
	{ }
};

struct platform_driver vboard_dsi_driver = {
	.probe = host_probe,
	.driver = { .name = "vboard-dsi", .of_match_table = host_of_match },
};
