// SPDX-License-Identifier: GPL-2.0-only
/*
 * Stands in for the Raspberry Pi 5's DSI driver, as Raspberry Pi's Linux 6.12.48
 * has it. The host is the DRM device too, and makes that inside the DSI attach.
 * It has no suspend, and at shutdown or detach it stops the link before anything
 * has told the panel.
 */

#include <linux/of.h>

#include <drm/drm_mipi_dsi.h>

#include "parts.h"

static void stop_link(struct vboard *board)
{
	vboard_set(board, VB_SCANOUT, false);
	vboard_dsi(board)->on = false;
}

static int rp1_attach(struct mipi_dsi_host *host, struct mipi_dsi_device *dsi)
{
	struct device *dev = host->dev;
	int ret;

	if (!devres_open_group(dev, host, GFP_KERNEL))
		return -ENOMEM;

	ret = vboard_dsi_ops.attach(host, dsi) ?:
	      vboard_display_create(dev, vboard_of(dev), dev->of_node);
	if (ret)
		devres_release_group(dev, host);
	else
		devres_close_group(dev, host);

	return ret;
}

static int rp1_detach(struct mipi_dsi_host *host, struct mipi_dsi_device *dsi)
{
	stop_link(vboard_of(host->dev));
	devres_release_group(host->dev, host);

	return vboard_dsi_ops.detach(host, dsi);
}

static ssize_t rp1_transfer(struct mipi_dsi_host *host, const struct mipi_dsi_msg *msg)
{
	return vboard_dsi_ops.transfer(host, msg);
}

static const struct mipi_dsi_host_ops rp1_ops = {
	.attach = rp1_attach,
	.detach = rp1_detach,
	.transfer = rp1_transfer,
};

static int rp1_probe(struct platform_device *pdev)
{
	struct vboard *board = vboard_of(&pdev->dev);

	if (!board)
		return -ENOMEM;

	vboard_dsi(board)->rp1 = true;

	return vboard_dsi_add_host(&pdev->dev, &rp1_ops);
}

static void rp1_shutdown(struct platform_device *pdev)
{
	stop_link(vboard_of(&pdev->dev));
}

static const struct of_device_id rp1_of_match[] = {
	{ .compatible = "vboard,rp1-dsi" },
	{ }
};

struct platform_driver vboard_rp1_driver = {
	.probe = rp1_probe,
	.shutdown = rp1_shutdown,
	.driver = { .name = "vboard-rp1", .of_match_table = rp1_of_match },
};
