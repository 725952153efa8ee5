// SPDX-License-Identifier: GPL-2.0-only
/* Checks a panel's device-tree node before its driver sees it, and says what is allowed. */

#include <linux/device.h>
#include <linux/of.h>
#include <linux/of_graph.h>

#include <video/of_display_timing.h>
#include <video/videomode.h>

#include <drm/drm_of.h>

#include "panel-seq.h"

static int check_timing(struct panel_seq *seq)
{
	struct display_timing timing;
	char text[PANEL_SEQ_TEXT];
	struct videomode vm;
	int ret;

	ret = of_get_display_timing(seq->dev->of_node, "panel-timing", &timing);
	if (ret == -ENOENT)
		return 0;
	if (ret)
		return dev_err_probe(seq->dev, ret,
				     "panel-timing: a property is missing or malformed\n");

	videomode_from_timing(&timing, &vm);
	if (seq_timing_outside(&seq->limits, &vm, text))
		return dev_err_probe(seq->dev, -EINVAL, "panel-timing: %s\n", text);

	seq->timing_clock = vm.pixelclock;

	return 0;
}

static int check_mapping(struct panel_seq *seq)
{
	const char *const *mapping = seq->sheet->mappings;
	const char *name = "missing";
	char allowed[PANEL_SEQ_TEXT];
	size_t len = 0;

	of_property_read_string(seq->dev->of_node, "data-mapping", &name);
	for (; *mapping; mapping++) {
		if (!strcmp(*mapping, name))
			return 0;
		len += scnprintf(allowed + len, sizeof(allowed) - len, ", %s", *mapping);
	}

	return dev_err_probe(seq->dev, -EINVAL, "data-mapping is %s, allowed:%s\n", name,
			     allowed + 1);
}

static int check_dual_link(struct device *dev)
{
	struct device_node *port0 __free(device_node) = of_graph_get_port_by_id(dev->of_node, 0);
	struct device_node *port1 __free(device_node) = of_graph_get_port_by_id(dev->of_node, 1);
	unsigned int links = of_graph_get_endpoint_count(dev->of_node);

	if (links != 2)
		return dev_err_probe(dev, -EINVAL,
				     "ports has %u link(s), allowed: 2, port@0 and port@1\n",
				     links);

	if (drm_of_lvds_get_dual_link_pixel_order_sink(port0, port1) < 0)
		return dev_err_probe(dev, -EINVAL,
				     "ports has no pixel order, allowed: dual-lvds-odd-pixels in one port, dual-lvds-even-pixels in the other\n");

	return 0;
}

static int check_rotation(struct device *dev)
{
	enum drm_panel_orientation orientation;
	u32 degrees;

	if (!drm_of_get_panel_orientation(dev->of_node, &orientation))
		return 0;

	if (of_property_read_u32(dev->of_node, "rotation", &degrees))
		return dev_err_probe(dev, -EINVAL,
				     "rotation is no number, allowed: 0, 90, 180, 270\n");

	return dev_err_probe(dev, -EINVAL, "rotation is %u, allowed: 0, 90, 180, 270\n", degrees);
}

int seq_check_properties(struct panel_seq *seq)
{
	int ret;

	seq->limits = seq->sheet->limits;
	ret = seq->sheet->dsi ? seq_dsi_check_lanes(seq) : check_mapping(seq);
	if (!ret)
		ret = check_timing(seq);
	if (!ret && seq->limits.dual_link)
		ret = check_dual_link(seq->dev);
	if (!ret)
		ret = check_rotation(seq->dev);

	return ret;
}

/* The backlight's own delay counts only if it has a pin to hold the light off. */
static void check_backlight(struct panel_seq *seq)
{
	struct device_node *np __free(device_node) =
		of_parse_phandle(seq->dev->of_node, "backlight", 0);
	struct seq_range range = seq->sheet->backlight_delay_ms;
	u32 ms = 0;

	if (!of_property_present(np, "enable-gpios"))
		return;

	of_property_read_u32(np, "post-pwm-on-delay-ms", &ms);
	seq->backlight_delay_ms = ms;
	if (ms < range.min || (range.max && ms > range.max))
		dev_warn(seq->dev, "backlight: post-pwm-on-delay-ms is %u, allowed: %u or %s\n",
			 ms, range.max ?: range.min, range.max ? "less" : "more");
}

/* These wait until the probe has all that it needs, so that deferrals do not repeat them. */
void seq_warn_of_properties(struct panel_seq *seq)
{
	struct device_node *np = seq->dev->of_node;
	unsigned int i;

	check_backlight(seq);
	for (i = 0; i < ARRAY_SIZE(seq->sheet->flags) && seq->sheet->flags[i].property; i++)
		if (of_property_read_bool(np, seq->sheet->flags[i].property) &&
		    !of_property_present(np, seq->sheet->flags[i].gpios))
			dev_warn(seq->dev, "%s has no effect without %s\n",
				 seq->sheet->flags[i].property, seq->sheet->flags[i].gpios);
}
