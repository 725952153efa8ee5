// SPDX-License-Identifier: GPL-2.0-only
/* Sets up a DSI panel's link: the kind of video, and the limits that follow from it. */

#include <linux/moduleparam.h>
#include <linux/of.h>

#include <drm/drm_mipi_dsi.h>

#include "internal.h"

/*
 * Which kind of link the controller takes is an assumption. The device tree may name another,
 * and the parameters, with which users try them all, win over that.
 */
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

enum { CLOCK_AUTO, CLOCK_RUNS, CLOCK_STOPS };
static int dsi_clock;

static int dsi_clock_stops_set(const char *text, const struct kernel_param *param)
{
	bool stops = true;

	if (text && sysfs_streq(text, "auto")) {
		dsi_clock = CLOCK_AUTO;
		return 0;
	}

	if (text && kstrtobool(text, &stops))
		return -EINVAL;
	dsi_clock = stops ? CLOCK_STOPS : CLOCK_RUNS;

	return 0;
}

/* This reads as a boolean parameter does, so auto is N. */
static int dsi_clock_stops_get(char *text, const struct kernel_param *param)
{
	return sprintf(text, "%c\n", dsi_clock == CLOCK_STOPS ? 'Y' : 'N');
}

static const struct kernel_param_ops dsi_clock_stops_ops = {
	.flags = KERNEL_PARAM_OPS_FL_NOARG,
	.set = dsi_clock_stops_set,
	.get = dsi_clock_stops_get,
};

module_param_cb(dsi_clock_stops, &dsi_clock_stops_ops, NULL, 0644);
MODULE_PARM_DESC(dsi_clock_stops, "A non-continuous DSI clock from the next probe on: auto, 0 or 1");

/* Returns one of VIDEO_*, or a negative error code. */
static int read_video(struct device *dev)
{
	const char *name = "no string";
	int video;

	if (!of_property_present(dev->of_node, "dsi-video"))
		return VIDEO_AUTO;

	of_property_read_string(dev->of_node, "dsi-video", &name);
	video = match_string(video_names, ARRAY_SIZE(video_names), name);
	if (video <= VIDEO_AUTO)
		return dev_err_probe(dev, -EINVAL,
				     "dsi-video is %s, allowed: pulses, events, burst\n", name);

	return video;
}

/* What neither the parameters nor the device tree choose stays as the driver has set it. */
static int choose_link(struct mipi_dsi_device *dsi)
{
	int video = read_video(&dsi->dev);
	int clock = READ_ONCE(dsi_clock);

	if (video < 0)
		return video;

	video = READ_ONCE(dsi_video) ?: video;
	if (video != VIDEO_AUTO)
		dsi->mode_flags &= ~(MIPI_DSI_MODE_VIDEO_SYNC_PULSE | MIPI_DSI_MODE_VIDEO_BURST);
	if (video == VIDEO_PULSES)
		dsi->mode_flags |= MIPI_DSI_MODE_VIDEO_SYNC_PULSE;
	if (video == VIDEO_BURST)
		dsi->mode_flags |= MIPI_DSI_MODE_VIDEO_BURST;

	if (clock == CLOCK_RUNS)
		dsi->mode_flags &= ~MIPI_DSI_CLOCK_NON_CONTINUOUS;
	if (clock == CLOCK_STOPS)
		dsi->mode_flags |= MIPI_DSI_CLOCK_NON_CONTINUOUS;

	return 0;
}

int panel_seq_begin_dsi_probe(struct mipi_dsi_device *dsi, const struct panel_seq_dsi_desc *desc)
{
	struct panel_seq *seq = panel_seq_create(&dsi->dev, desc->mode);
	u32 max_clock = dsi->hs_rate * dsi->lanes / mipi_dsi_pixel_format_to_bpp(dsi->format);
	int ret;

	if (!seq)
		return -ENOMEM;

	ret = choose_link(dsi);
	if (ret)
		return ret;

	seq->dsi = dsi;
	seq->dsi_desc = *desc;
	seq->blanking_us = desc->blanking_us;
	seq->commands_need_video = of_property_read_bool(dsi->dev.of_node, "commands-need-video");
	if (!seq->commands_need_video) {
		seq->rules[PANEL_SEQ_POWER_TO_SIGNAL].name = "wake";
		seq->rules[PANEL_SEQ_POWER_TO_SIGNAL].min_us = desc->wake_us;
	}
	seq->rules[PANEL_SEQ_DARK_TO_POWER_OFF].name = "sleep";
	seq->rules[PANEL_SEQ_DARK_TO_POWER_OFF].min_us = desc->blanking_us;

	panel_seq_limit(seq, PANEL_SEQ_CLOCK, 0, max_clock);
	panel_seq_limit(seq, PANEL_SEQ_LANE_RATE, desc->min_lane_rate, dsi->hs_rate);
	panel_seq_limit(seq, PANEL_SEQ_SHORTEST_PORCH, 1, PANEL_SEQ_NO_LIMIT);
	panel_seq_limit(seq, PANEL_SEQ_BACK_PORCH, desc->min_back_porch_ns, PANEL_SEQ_NO_LIMIT);
	panel_seq_limit(seq, PANEL_SEQ_FRONT_PORCH, desc->min_front_porch_ns, PANEL_SEQ_NO_LIMIT);

	return panel_seq_sequence_init(seq);
}
EXPORT_SYMBOL_GPL(panel_seq_begin_dsi_probe);

bool panel_seq_wakes_after_video(struct device *dev)
{
	struct panel_seq *seq = dev_get_drvdata(dev);

	return seq->commands_need_video;
}
EXPORT_SYMBOL_GPL(panel_seq_wakes_after_video);

int panel_seq_attach_dsi(struct device *dev, struct mipi_dsi_device *dsi)
{
	struct panel_seq *seq = dev_get_drvdata(dev);
	int ret;

	ret = devm_mipi_dsi_attach(dev, dsi);
	if (ret)
		return ret;

	panel_seq_log_sequence(seq);

	return panel_seq_end_probe(seq);
}
EXPORT_SYMBOL_GPL(panel_seq_attach_dsi);
