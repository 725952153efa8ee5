// SPDX-License-Identifier: GPL-2.0-only
/* What a DSI controller answers. */

#include <video/mipi_display.h>

#include <drm/drm_mipi_dsi.h>

#include "internal.h"

#define READ_ID1	0xda

struct status {
	u8 id[3];
	u8 power_mode;
};

/* Some hosts return 0 whether or not they got a byte, so one that stays 0xff is no answer. */
static int read_byte(struct panel_seq *seq, u8 command)
{
	u8 value = 0xff;
	ssize_t ret = mipi_dsi_dcs_read(seq->dsi, command, &value, 1);

	if (ret < 0)
		return ret;

	return value == 0xff && command == MIPI_DCS_GET_POWER_MODE ? -ENODATA : value;
}

int panel_seq_read_power_mode(struct panel_seq *seq)
{
	return read_byte(seq, MIPI_DCS_GET_POWER_MODE);
}

/* A read can take a second to fail, so the first failure ends this. */
static int read_status(struct panel_seq *seq, struct status *status)
{
	unsigned int i;
	int ret;

	for (i = 0; i < ARRAY_SIZE(status->id); i++) {
		ret = read_byte(seq, READ_ID1 + i);
		if (ret < 0)
			return ret;
		status->id[i] = ret;
	}

	ret = panel_seq_read_power_mode(seq);
	status->power_mode = ret;

	return min(ret, 0);
}

const char *panel_seq_describe_status(struct device *dev, char *text)
{
	struct status status;
	int ret = read_status(dev_get_drvdata(dev), &status);

	if (ret)
		scnprintf(text, PANEL_SEQ_TEXT, "no answer to reads: %d", ret);
	else
		scnprintf(text, PANEL_SEQ_TEXT, "ID %3ph, power mode %#04x", status.id,
			  status.power_mode);

	return text;
}
EXPORT_SYMBOL_GPL(panel_seq_describe_status);

void panel_seq_controller_report(struct panel_seq *seq, struct seq_file *file)
{
	struct status status;
	int ret;

	if (panel_seq_transfer_stops_video(seq)) {
		panel_seq_put_number(file, "controller", "reads_stop_video", true, "");
		return;
	}

	ret = read_status(seq, &status);
	panel_seq_put_number(file, "controller", "read_error", ret, "");
	if (ret)
		return;

	panel_seq_put_number(file, "controller", "id",
			     status.id[0] << 16 | status.id[1] << 8 | status.id[2], "");
	panel_seq_put_number(file, "controller", "power_mode", status.power_mode, "");
}
