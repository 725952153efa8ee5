// SPDX-License-Identifier: GPL-2.0-only
/*
 * Power sequencing for LVDS panels with a built-in LED driver
 *
 * The LED driver needs its supply before the PWM starts and until after it
 * stops. pwm-backlight does the opposite, so the panel holds that supply.
 */

#include <linux/backlight.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include <drm/drm_modes.h>
#include <drm/drm_of.h>
#include <drm/drm_panel.h>

#include "panel-seq-lvds.h"

struct seq_lvds {
	struct drm_panel panel;
	const struct seq_lvds_desc *desc;
	const struct seq_lvds_format *format;
	enum drm_panel_orientation orientation;
	struct drm_display_mode mode;
	bool has_timing;

	struct panel_seq_supply power;
	struct panel_seq_supply led;
	struct gpio_desc *pins[SEQ_LVDS_MAX_PINS];
	bool levels[SEQ_LVDS_MAX_PINS];
	struct work_struct pins_work;

	/* From LVDS on to the call that enables the backlight, in microseconds */
	unsigned int signal_to_backlight;

	/* When the logic supply last went off, whoever did it; 0 is boot */
	ktime_t off_time;
	struct notifier_block off_notifier;
};

static struct seq_lvds *to_seq_lvds(struct drm_panel *panel)
{
	return container_of(panel, struct seq_lvds, panel);
}

static void seq_lvds_set_pins(struct seq_lvds *ctx, bool on)
{
	unsigned int i;

	for (i = 0; i < SEQ_LVDS_MAX_PINS; i++)
		gpiod_set_value_cansleep(ctx->pins[i], on && ctx->levels[i]);
}

/* This delay has a maximum, so it must not wait for the bridges between prepare and enable. */
static void seq_lvds_pins_work(struct work_struct *work)
{
	struct seq_lvds *ctx = container_of(work, struct seq_lvds, pins_work);

	panel_seq_sleep_since(ctx->power.on_time, ctx->desc->delays.power_to_pins);
	seq_lvds_set_pins(ctx, true);
}

static int seq_lvds_prepare(struct drm_panel *panel)
{
	struct seq_lvds *ctx = to_seq_lvds(panel);
	const struct seq_lvds_delays *delays = &ctx->desc->delays;
	int ret;

	/* With no backlight device to hold it back, the LED supply is the light. */
	if (panel->backlight)
		panel_seq_supply_start(&ctx->led);

	if (!ctx->power.held)
		panel_seq_sleep_since(ctx->off_time, delays->power_off);

	ret = panel_seq_supply_on(&ctx->power);
	if (ret) {
		panel_seq_supply_off(&ctx->led);
		return ret;
	}

	if (delays->power_to_pins)
		schedule_work(&ctx->pins_work);
	else
		seq_lvds_set_pins(ctx, true);

	panel_seq_sleep_since(ctx->power.on_time, delays->power_to_signal);

	return 0;
}

static int seq_lvds_enable(struct drm_panel *panel)
{
	struct seq_lvds *ctx = to_seq_lvds(panel);
	int ret;

	/* This follows a failed prepare too. Failing keeps the backlight off. */
	if (!ctx->power.held)
		return -ENODEV;

	panel_seq_sleep(ctx->signal_to_backlight);
	ret = panel_seq_supply_on(&ctx->led);
	if (!ret && panel->backlight)
		panel_seq_sleep_since(ctx->led.on_time, ctx->desc->delays.led_to_pwm);

	return ret;
}

static int seq_lvds_disable(struct drm_panel *panel)
{
	struct seq_lvds *ctx = to_seq_lvds(panel);

	if (!panel->backlight)
		panel_seq_supply_off(&ctx->led);

	panel_seq_sleep(ctx->desc->delays.dark_to_signal_off);

	return 0;
}

static int seq_lvds_unprepare(struct drm_panel *panel)
{
	struct seq_lvds *ctx = to_seq_lvds(panel);

	panel_seq_supply_off(&ctx->led);
	panel_seq_sleep(ctx->desc->delays.signal_to_power_off);
	flush_work(&ctx->pins_work);
	seq_lvds_set_pins(ctx, false);
	panel_seq_supply_off(&ctx->power);

	/* After an error here, the core would skip the next prepare. */
	return 0;
}

static int seq_lvds_get_modes(struct drm_panel *panel, struct drm_connector *connector)
{
	struct seq_lvds *ctx = to_seq_lvds(panel);
	u32 bus_format = ctx->format->bus_format;

	connector->display_info.bpc = ctx->format->bpc;
	connector->display_info.bus_flags = DRM_BUS_FLAG_DE_HIGH;

	if (ctx->has_timing)
		return panel_seq_add_modes(connector, &ctx->mode, 1, bus_format);

	return panel_seq_add_modes(connector, ctx->desc->modes, ctx->desc->num_modes, bus_format);
}

static enum drm_panel_orientation seq_lvds_get_orientation(struct drm_panel *panel)
{
	return to_seq_lvds(panel)->orientation;
}

static const struct drm_panel_funcs seq_lvds_funcs = {
	.prepare = seq_lvds_prepare,
	.enable = seq_lvds_enable,
	.disable = seq_lvds_disable,
	.unprepare = seq_lvds_unprepare,
	.get_modes = seq_lvds_get_modes,
	.get_orientation = seq_lvds_get_orientation,
};

static int seq_lvds_power_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct seq_lvds *ctx = container_of(nb, struct seq_lvds, off_notifier);

	if (event & REGULATOR_EVENT_DISABLE)
		ctx->off_time = ktime_get_boottime();

	return NOTIFY_OK;
}

static void seq_lvds_release(void *data)
{
	struct seq_lvds *ctx = data;

	if (ctx->power.held || ctx->led.held) {
		backlight_disable(ctx->panel.backlight);
		seq_lvds_disable(&ctx->panel);
		seq_lvds_unprepare(&ctx->panel);
	}

	/* The next probe cannot know when the power went, so serve the time now. */
	if (ctx->off_time)
		panel_seq_sleep_since(ctx->off_time, ctx->desc->delays.power_off);
}

static int seq_lvds_read_format(struct seq_lvds *ctx, struct device *dev)
{
	const struct seq_lvds_desc *desc = ctx->desc;
	int bus_format = drm_of_lvds_get_data_mapping(dev->of_node);
	const char *name = "missing";
	unsigned int i;

	for (i = 0; i < desc->num_formats; i++) {
		ctx->format = &desc->formats[i];
		if (ctx->format->bus_format == bus_format)
			return 0;
	}

	of_property_read_string(dev->of_node, "data-mapping", &name);

	return dev_err_probe(dev, -EINVAL, "data-mapping is %s, allowed: %s\n",
			     name, desc->format_names);
}

static int seq_lvds_check_dual_link(struct device *dev)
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

static int seq_lvds_get_backlight(struct seq_lvds *ctx, struct device *dev)
{
	struct device_node *np __free(device_node) = of_parse_phandle(dev->of_node, "backlight", 0);
	const struct panel_seq_range *range = &ctx->desc->pwm_to_light_ms;
	unsigned int wait = ctx->desc->delays.signal_to_light;
	u32 ms = 0;
	int ret;

	ret = drm_panel_of_backlight(&ctx->panel);
	if (ret)
		return dev_err_probe(dev, ret, "failed to get backlight\n");

	/* The backlight's own delay counts only if it has a pin to hold the light off. */
	if (of_property_present(np, "enable-gpios")) {
		of_property_read_u32(np, "post-pwm-on-delay-ms", &ms);
		if (ms < range->min || (range->max && ms > range->max))
			dev_warn(dev, "backlight: post-pwm-on-delay-ms is %u, allowed: %u or %s\n",
				 ms, range->max ?: range->min, range->max ? "less" : "more");
	}

	ctx->signal_to_backlight = wait - min_t(u64, wait, (u64)ms * USEC_PER_MSEC);

	return 0;
}

static int seq_lvds_get_pins(struct seq_lvds *ctx, struct device *dev, bool lit)
{
	const struct seq_lvds_pin *pin = ctx->desc->pins;
	struct gpio_desc *gpio;
	unsigned int i;
	bool high;

	for (i = 0; i < SEQ_LVDS_MAX_PINS && pin->name; i++, pin++) {
		high = pin->property ? device_property_read_bool(dev, pin->property) :
				       pin->bpc == ctx->format->bpc;
		gpio = panel_seq_get_pin(dev, pin->name, lit && high);
		if (IS_ERR(gpio))
			return PTR_ERR(gpio);

		if (high && pin->property && !gpio)
			dev_warn(dev, "%s has no effect without %s-gpios\n",
				 pin->property, pin->name);

		ctx->pins[i] = gpio;
		ctx->levels[i] = high;
	}

	return 0;
}

/**
 * seq_lvds_probe - probe a panel whose match data is a &struct seq_lvds_desc
 * @pdev: the panel
 *
 * Return: 0, or a negative error code.
 */
int seq_lvds_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	const struct seq_lvds_desc *desc = device_get_match_data(dev);
	struct seq_lvds *ctx;
	bool lit;
	int ret;

	ctx = devm_drm_panel_alloc(dev, struct seq_lvds, panel, &seq_lvds_funcs,
				   DRM_MODE_CONNECTOR_LVDS);
	if (IS_ERR(ctx))
		return PTR_ERR(ctx);

	ctx->desc = desc;
	ctx->off_notifier.notifier_call = seq_lvds_power_event;
	INIT_WORK(&ctx->pins_work, seq_lvds_pins_work);
	drm_mode_copy(&ctx->mode, desc->modes);

	ret = panel_seq_read_timing(dev, &desc->limits, &ctx->mode);
	if (ret < 0)
		return ret;
	ctx->has_timing = ret;

	ret = seq_lvds_read_format(ctx, dev) ?:
	      (desc->limits.dual_link ? seq_lvds_check_dual_link(dev) : 0) ?:
	      panel_seq_read_rotation(dev, &ctx->orientation) ?:
	      panel_seq_supply_get(dev, &ctx->power, "power") ?:
	      panel_seq_supply_get(dev, &ctx->led, desc->led_supply) ?:
	      seq_lvds_get_backlight(ctx, dev);
	if (ret)
		return ret;

	lit = panel_seq_found_lit(&ctx->panel, &ctx->power, &ctx->led);

	return seq_lvds_get_pins(ctx, dev, lit) ?:
	       devm_regulator_register_notifier(ctx->power.regulator, &ctx->off_notifier) ?:
	       devm_add_action_or_reset(dev, seq_lvds_release, ctx) ?:
	       panel_seq_take_over(&ctx->panel, &ctx->power, &ctx->led, lit) ?:
	       devm_drm_panel_add(dev, &ctx->panel);
}
EXPORT_SYMBOL_GPL(seq_lvds_probe);

MODULE_DESCRIPTION("Power sequencing for LVDS panels with a built-in LED driver");
MODULE_LICENSE("GPL");
