// SPDX-License-Identifier: GPL-2.0-only
/* Sets up a DSI panel's link: the kind of video, and the limits that follow from it. */

#include <linux/moduleparam.h>

#include <drm/drm_mipi_dsi.h>

#include "internal.h"

/* Which kind of video the controller takes is an assumption, so users can try the others. */
enum { VIDEO_AUTO, VIDEO_PULSES, VIDEO_EVENTS, VIDEO_BURST };
static const char *const video_names[] = { "auto", "pulses", "events", "burst" };
static int dsi_video;

static int dsi_video_set(const char *text, const struct kernel_param *param)
{
	int choice = sysfs_match_string(video_names, text);

	if (choice < 0) {
		pr_err("panel-seq: dsi_video is %.*s, allowed: auto, pulses, events, burst\n",
		       (int)strcspn(text, "\n"), text);
		return choice;
	}
	dsi_video = choice;

	return 0;
}

static int dsi_video_get(char *text, const struct kernel_param *param)
{
	return sprintf(text, "%s\n", video_names[dsi_video]);
}

static const struct kernel_param_ops dsi_video_ops = { .set = dsi_video_set, .get = dsi_video_get };
module_param_cb(dsi_video, &dsi_video_ops, NULL, 0644);
MODULE_PARM_DESC(dsi_video, "DSI video from the next probe on: auto, pulses, events or burst");

static bool dsi_clock_stops;
module_param(dsi_clock_stops, bool, 0644);
MODULE_PARM_DESC(dsi_clock_stops, "Use a non-continuous DSI clock from the next probe on");

int panel_seq_begin_dsi_probe(struct mipi_dsi_device *dsi, const struct panel_seq_dsi_desc *desc)
{
	struct panel_seq *seq = panel_seq_create(&dsi->dev, desc->mode);
	u32 max_clock = dsi->hs_rate * dsi->lanes / mipi_dsi_pixel_format_to_bpp(dsi->format);

	if (!seq)
		return -ENOMEM;

	seq->dsi = dsi;
	seq->dsi_desc = *desc;
	seq->blanking_us = desc->blanking_us;
	seq->rules[PANEL_SEQ_POWER_TO_SIGNAL].name = "wake";
	seq->rules[PANEL_SEQ_POWER_TO_SIGNAL].min_us = desc->wake_us;
	seq->rules[PANEL_SEQ_DARK_TO_POWER_OFF].name = "sleep";
	seq->rules[PANEL_SEQ_DARK_TO_POWER_OFF].min_us = desc->blanking_us;

	panel_seq_limit(seq, PANEL_SEQ_CLOCK, 0, max_clock);
	panel_seq_limit(seq, PANEL_SEQ_SHORTEST_PORCH, 1, PANEL_SEQ_NO_LIMIT);
	panel_seq_limit(seq, PANEL_SEQ_BACK_PORCH, desc->min_back_porch_ns, PANEL_SEQ_NO_LIMIT);
	panel_seq_limit(seq, PANEL_SEQ_FRONT_PORCH, desc->min_front_porch_ns, PANEL_SEQ_NO_LIMIT);

	return panel_seq_sequence_init(seq);
}
EXPORT_SYMBOL_GPL(panel_seq_begin_dsi_probe);

static void choose_video(struct panel_seq *seq)
{
	struct mipi_dsi_device *dsi = seq->dsi;
	u64 rate = panel_seq_lane_rate(dsi, seq->dsi_desc.mode);
	u32 min_rate = seq->dsi_desc.min_lane_rate;
	int video = READ_ONCE(dsi_video);

	if (video == VIDEO_AUTO && rate < min_rate) {
		dev_warn(seq->dev, "panel-timing gives %llu bit/s a lane; the host must burst at %u or more\n",
			 rate, min_rate);
		video = VIDEO_BURST;
	}

	if (video == VIDEO_EVENTS || video == VIDEO_BURST)
		dsi->mode_flags &= ~MIPI_DSI_MODE_VIDEO_SYNC_PULSE;
	if (dsi_clock_stops)
		dsi->mode_flags |= MIPI_DSI_CLOCK_NON_CONTINUOUS;

	/* Unless the host bursts, the pixel clock sets the lane rate. */
	if (video == VIDEO_BURST)
		dsi->mode_flags |= MIPI_DSI_MODE_VIDEO_BURST;
	else
		panel_seq_limit(seq, PANEL_SEQ_LANE_RATE, min_rate, dsi->hs_rate);
}

int panel_seq_attach_dsi(struct device *dev, struct mipi_dsi_device *dsi)
{
	struct panel_seq *seq = dev_get_drvdata(dev);
	int ret;

	choose_video(seq);
	ret = devm_mipi_dsi_attach(dev, dsi);
	if (ret)
		return ret;

	panel_seq_log_sequence(seq);

	return panel_seq_end_probe(seq);
}
EXPORT_SYMBOL_GPL(panel_seq_attach_dsi);
