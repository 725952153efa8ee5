// SPDX-License-Identifier: GPL-2.0-only
/* Checks a panel's device-tree node beyond what its driver does, and says what is allowed. */

#include <linux/of.h>
#include <linux/of_graph.h>

#include <drm/drm_mipi_dsi.h>
#include <drm/drm_of.h>

#include "internal.h"
#include "panel-timed-lvds.h"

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

static int check_off_at_boot(struct device *dev)
{
	if (!of_property_present(dev->of_node, "off-at-boot-ms") ||
	    of_property_count_u32_elems(dev->of_node, "off-at-boot-ms") == 1)
		return 0;

	return dev_err_probe(dev, -EINVAL, "off-at-boot-ms is not one number\n");
}

int panel_seq_check_lvds_properties(struct panel_seq *seq)
{
	int ret = check_off_at_boot(seq->dev);

	if (!ret && seq->lvds->dual_link)
		ret = check_dual_link(seq->dev);

	return ret;
}

/* Returns false unless the backlight has a pin to hold the light off during its delay. */
static bool read_backlight_delay(struct device *dev, u32 *ms)
{
	struct device_node *np __free(device_node) = of_parse_phandle(dev->of_node, "backlight", 0);

	*ms = 0;
	if (!of_property_present(np, "enable-gpios"))
		return false;

	of_property_read_u32(np, "post-pwm-on-delay-ms", ms);

	return true;
}

u32 panel_seq_read_backlight_delay(struct panel_seq *seq)
{
	u32 ms;

	read_backlight_delay(seq->dev, &ms);

	return ms;
}

static void warn_of_backlight(struct panel_seq *seq)
{
	const struct panel_seq_rule *rule = &seq->rules[PANEL_SEQ_PWM_TO_LIGHT];
	u32 min_ms = rule->min_us / USEC_PER_MSEC;
	u32 max_ms = rule->max_us / USEC_PER_MSEC;
	u32 ms;

	if (read_backlight_delay(seq->dev, &ms) && (ms < min_ms || (max_ms && ms > max_ms)))
		dev_warn(seq->dev, "backlight: post-pwm-on-delay-ms is %u, allowed: %u or %s\n",
			 ms, max_ms ?: min_ms, max_ms ? "less" : "more");
}

static void warn_of_pin(struct device *dev, const char *name, const char *property)
{
	char gpios[32];

	if (!property || !of_property_read_bool(dev->of_node, property))
		return;

	snprintf(gpios, sizeof(gpios), "%s-gpios", name);
	if (!of_property_present(dev->of_node, gpios))
		dev_warn(dev, "%s has no effect without %s\n", property, gpios);
}

static void warn_of_pins(struct device *dev, const struct timed_lvds_desc *desc)
{
	unsigned int i;

	for (i = 0; i < TIMED_LVDS_MAX_PINS; i++)
		warn_of_pin(dev, desc->pins[i].name, desc->pins[i].property);
	warn_of_pin(dev, desc->late_pin.name, desc->late_pin.property);
}

/* The board's own tree may have had a device with more lanes on this port. */
static void warn_of_host_lanes(struct device *dev, unsigned int lanes)
{
	struct device_node *own __free(device_node) =
		of_graph_get_endpoint_by_regs(dev->of_node, 0, -1);
	struct device_node *host __free(device_node) = of_graph_get_remote_endpoint(own);
	int host_lanes = of_property_count_u32_elems(host, "data-lanes");

	if (host_lanes > 0 && host_lanes != lanes && !of_property_present(own, "data-lanes"))
		dev_warn(dev, "using %u of the host's %d lanes; for more, give the panel's endpoint data-lanes\n",
			 lanes, host_lanes);
}

static void warn_of_logic_supply(struct panel_seq *seq)
{
	const struct panel_seq_supply *supply = seq->supplies[PANEL_SEQ_LOGIC_SUPPLY];

	if (!panel_seq_supply_has_switch(supply))
		dev_warn(seq->dev, "power-supply is always on, so the panel is powered without a signal for longer than %s allows\n",
			 seq->rules[PANEL_SEQ_POWER_TO_SIGNAL].name);

	if (of_property_present(seq->dev->of_node, "off-at-boot-ms") &&
	    panel_seq_supply_off_on_delay_us(supply))
		dev_warn(seq->dev, "off-at-boot-ms saves no time while power-supply's regulator has off-on-delay-us\n");
}

/* These wait until the probe has all that it needs, so that deferrals do not repeat them. */
void panel_seq_warn_of_properties(struct panel_seq *seq)
{
	warn_of_backlight(seq);
	if (seq->dsi) {
		warn_of_host_lanes(seq->dev, seq->dsi->lanes);
		return;
	}

	warn_of_pins(seq->dev, seq->lvds);
	warn_of_logic_supply(seq);
}
