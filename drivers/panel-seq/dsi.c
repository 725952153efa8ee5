// SPDX-License-Identifier: GPL-2.0-only
/* The DEM's link: its lanes and their rate, and what its controller answers. */

#include <linux/math64.h>
#include <linux/moduleparam.h>
#include <linux/of.h>
#include <linux/of_graph.h>

#include <video/mipi_display.h>
#include <video/videomode.h>

#include <drm/drm_mipi_dsi.h>

#include "panel-seq.h"

#define BPP		24
#define MIN_LANES	2
#define MAX_LANES	4
#define READ_ID1	0xda

/* Section 6.2, in bits per second on each of 2, 3 and 4 lanes */
#define MIN_LANE_RATE	300000000
static const u32 max_lane_rates[] = { 630000000, 600000000, 500000000 };

/* Assumed: the controller's limits, as a third party quotes them */
static const struct seq_range back_porch_ns = { .min = 500 };
static const struct seq_range front_porch_ns = { .min = 400 };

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

/* Frees @endpoint. */
static int count_lanes(struct device_node *endpoint)
{
	int lanes = MIN_LANES;

	if (of_property_present(endpoint, "data-lanes"))
		lanes = max(of_property_count_u32_elems(endpoint, "data-lanes"), 0);
	of_node_put(endpoint);

	return lanes;
}

/*
 * The driver reads the host's endpoint. Device trees of format 1 give the lanes on
 * the panel's, and mean two by giving none, whatever the board's tree says of the host.
 */
int panel_seq_lanes(struct device_node *np)
{
	return count_lanes(of_graph_get_endpoint_by_regs(np, 0, -1));
}
EXPORT_SYMBOL_GPL(panel_seq_lanes);

int seq_dsi_check_lanes(struct panel_seq *seq)
{
	int lanes = panel_seq_lanes(seq->dev->of_node);

	if (lanes < MIN_LANES || lanes > MAX_LANES)
		return dev_err_probe(seq->dev, -EINVAL,
				     "data-lanes has %d lane(s), allowed: 2, 3, 4\n", lanes);

	/* The lowest clock is the least that a mode can hold. */
	seq->limits.clock.min = 1000;
	seq->limits.clock.max = max_lane_rates[lanes - MIN_LANES] * lanes / BPP;

	return 0;
}

static void warn_of_host_lanes(struct device *dev)
{
	struct device_node *endpoint __free(device_node) =
		of_graph_get_endpoint_by_regs(dev->of_node, 0, -1);
	int lanes = count_lanes(of_graph_get_remote_endpoint(endpoint));

	if (lanes != MIN_LANES && !of_property_present(endpoint, "data-lanes"))
		dev_warn(dev, "using 2 of the host's %d lanes; for more, give the panel's endpoint data-lanes too\n",
			 lanes);
}

static u64 lane_rate(struct mipi_dsi_device *dsi, u64 clock)
{
	return div_u64(clock * BPP, dsi->lanes);
}

int panel_seq_attach(struct device *dev, struct mipi_dsi_device *dsi)
{
	struct panel_seq *seq = dev_get_drvdata(dev);
	u64 rate = lane_rate(dsi, seq->timing_clock);
	int video = READ_ONCE(dsi_video);

	warn_of_host_lanes(dev);
	if (video == VIDEO_AUTO && rate && rate < MIN_LANE_RATE) {
		dev_warn(dev, "panel-timing gives %llu bit/s a lane; the host must burst at %u or more\n",
			 rate, MIN_LANE_RATE);
		video = VIDEO_BURST;
	}

	if (video == VIDEO_EVENTS || video == VIDEO_BURST)
		dsi->mode_flags &= ~MIPI_DSI_MODE_VIDEO_SYNC_PULSE;
	if (video == VIDEO_BURST)
		dsi->mode_flags |= MIPI_DSI_MODE_VIDEO_BURST;
	if (dsi_clock_stops)
		dsi->mode_flags |= MIPI_DSI_CLOCK_NON_CONTINUOUS;

	return devm_mipi_dsi_attach(dev, dsi);
}
EXPORT_SYMBOL_GPL(panel_seq_attach);

const char *seq_dsi_describe_link(struct panel_seq *seq, char *text)
{
	struct mipi_dsi_device *dsi = to_mipi_dsi_device(seq->dev);
	unsigned long flags = dsi->mode_flags;

	scnprintf(text, PANEL_SEQ_TEXT, "%u lanes, %s, %scontinuous clock", dsi->lanes,
		  flags & MIPI_DSI_MODE_VIDEO_BURST ? "burst" :
		  flags & MIPI_DSI_MODE_VIDEO_SYNC_PULSE ? "sync pulses" : "sync events",
		  flags & MIPI_DSI_CLOCK_NON_CONTINUOUS ? "non-" : "");

	return text;
}

/* Unless the host bursts, the pixel clock sets the lane rate. */
u32 seq_dsi_lowest_clock(struct panel_seq *seq)
{
	struct mipi_dsi_device *dsi = to_mipi_dsi_device(seq->dev);

	return dsi->mode_flags & MIPI_DSI_MODE_VIDEO_BURST ? 0 : MIN_LANE_RATE / BPP * dsi->lanes;
}

static u64 nanoseconds(const struct videomode *vm, u64 pixels)
{
	return div64_u64(pixels * NSEC_PER_SEC, vm->pixelclock);
}

bool seq_dsi_mode_outside(struct panel_seq *seq, const struct videomode *vm, char *text)
{
	struct mipi_dsi_device *dsi = to_mipi_dsi_device(seq->dev);
	struct seq_range rates = { MIN_LANE_RATE, max_lane_rates[dsi->lanes - MIN_LANES] };

	return (vm->pixelclock < seq_dsi_lowest_clock(seq) &&
		seq_outside("lane rate in bit/s", lane_rate(dsi, vm->pixelclock), rates, text)) ||
	       seq_outside("hsync-len plus hback-porch in ns",
			   nanoseconds(vm, vm->hsync_len + vm->hback_porch), back_porch_ns, text) ||
	       seq_outside("hfront-porch in ns", nanoseconds(vm, vm->hfront_porch),
			   front_porch_ns, text);
}

/* Some hosts return 0 whether or not they got a byte, so one that stays 0xff is no answer. */
static int read_byte(struct panel_seq *seq, u8 command)
{
	u8 value = 0xff;
	ssize_t ret = mipi_dsi_dcs_read(to_mipi_dsi_device(seq->dev), command, &value, 1);

	if (ret < 0)
		return ret;

	return value == 0xff && command == MIPI_DCS_GET_POWER_MODE ? -ENODATA : value;
}

int seq_dsi_power_mode(struct panel_seq *seq)
{
	return read_byte(seq, MIPI_DCS_GET_POWER_MODE);
}

/* The bit that is named for sleep is set when the controller is out of it. */
bool seq_dsi_is_on(u8 power_mode)
{
	return power_mode & MIPI_DSI_DCS_POWER_MODE_SLEEP &&
	       power_mode & MIPI_DSI_DCS_POWER_MODE_DISPLAY;
}

/* Returns the power mode. A read can take a second to fail, so the first failure ends this. */
int seq_dsi_read_status(struct panel_seq *seq, char *text)
{
	unsigned int i;
	int ret = 0;
	u8 id[3];

	for (i = 0; i < ARRAY_SIZE(id) && ret >= 0; i++) {
		ret = read_byte(seq, READ_ID1 + i);
		id[i] = ret;
	}
	if (ret >= 0)
		ret = seq_dsi_power_mode(seq);

	if (ret < 0)
		scnprintf(text, PANEL_SEQ_TEXT, "no answer to reads: %d", ret);
	else
		scnprintf(text, PANEL_SEQ_TEXT, "ID %3ph, power mode %#04x", id, ret);

	return ret;
}

const char *panel_seq_read_status(struct device *dev, char *text)
{
	seq_dsi_read_status(dev_get_drvdata(dev), text);

	return text;
}
EXPORT_SYMBOL_GPL(panel_seq_read_status);
