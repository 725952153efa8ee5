// SPDX-License-Identifier: GPL-2.0-only
/*
 * Gives a driver's own init table as a firmware file. Upstream wants that table as code,
 * so it is run here against a DSI host that only takes notes.
 */

#include <linux/slab.h>

#include <drm/drm_mipi_dsi.h>

#include "internal.h"

struct recorder {
	struct mipi_dsi_host host;
	struct mipi_dsi_device device;
	u8 *data;	/* NULL on the first run, which finds the size */
	size_t size;
};

static u8 *end_of(struct recorder *recorder)
{
	return recorder->data ? recorder->data + recorder->size : NULL;
}

static ssize_t recorder_transfer(struct mipi_dsi_host *host, const struct mipi_dsi_msg *msg)
{
	struct recorder *recorder = container_of(host, struct recorder, host);

	recorder->size += panel_seq_put_init_command(end_of(recorder), msg->tx_buf, msg->tx_len);

	return msg->tx_len;
}

static const struct mipi_dsi_host_ops recorder_ops = { .transfer = recorder_transfer };

bool panel_seq_record_wait(struct mipi_dsi_multi_context *dsi_ctx, unsigned int us)
{
	struct recorder *recorder;

	if (dsi_ctx->dsi->host->ops != &recorder_ops)
		return false;

	recorder = container_of(dsi_ctx->dsi, struct recorder, device);
	recorder->size += panel_seq_put_init_wait(end_of(recorder), DIV_ROUND_UP(us, 1000));

	return true;
}
EXPORT_SYMBOL_GPL(panel_seq_record_wait);

static void run_table(struct panel_seq *seq, struct recorder *recorder)
{
	struct mipi_dsi_multi_context dsi_ctx = { .dsi = &recorder->device };

	recorder->size = panel_seq_put_init_header(recorder->data);
	seq->dsi_desc.run_table(seq->dev, &dsi_ctx);
}

/* The file, for the caller to kvfree(); or NULL if there is no memory */
u8 *panel_seq_record_table(struct panel_seq *seq, size_t *size)
{
	struct recorder *recorder = kzalloc(sizeof(*recorder), GFP_KERNEL);
	u8 *data;

	if (!recorder)
		return NULL;

	recorder->host.ops = &recorder_ops;
	recorder->device.host = &recorder->host;
	run_table(seq, recorder);

	data = kvmalloc(recorder->size, GFP_KERNEL);
	recorder->data = data;
	run_table(seq, recorder);
	*size = recorder->size;
	kfree(recorder);

	return data;
}
