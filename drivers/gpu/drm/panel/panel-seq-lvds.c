// SPDX-License-Identifier: GPL-2.0-only
/*
 * Power sequencing for LVDS panels with a built-in LED driver
 *
 * The LED driver needs its supply before the PWM starts and until after it
 * stops. pwm-backlight does the opposite, so the panel holds that supply.
 */

#include <linux/delay.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/workqueue.h>

#include <video/of_display_timing.h>
#include <video/videomode.h>

#include <drm/drm_modes.h>
#include <drm/drm_of.h>
#include <drm/drm_panel.h>

#include "panel-seq-lvds.h"

struct seq_lvds {
	struct drm_panel panel;
	const struct seq_lvds_desc *desc;
	const struct seq_lvds_format *format;
	enum drm_panel_orientation orientation;
	const struct drm_display_mode *modes;
	unsigned int num_modes;
	struct drm_display_mode timing;

	struct regulator *power;
	struct notifier_block power_notifier;
	ktime_t power_on_time;
	atomic64_t power_off_time;	/* 0, which is boot, until it first goes off */

	struct regulator *led;
	struct work_struct led_work;
	ktime_t led_on_time;
	bool led_on;

	struct gpio_desc *pins[SEQ_LVDS_MAX_PINS];
	bool levels[SEQ_LVDS_MAX_PINS];
	struct work_struct pins_work;

	/* delays.signal_to_light, less what the backlight waits by itself */
	unsigned int signal_to_backlight;
};

static struct seq_lvds *to_seq_lvds(struct drm_panel *panel)
{
	return container_of(panel, struct seq_lvds, panel);
}

/* Some delays have maxima too, so even the long ones use an hrtimer. */
static void seq_lvds_wait(ktime_t since, unsigned int us)
{
	s64 left = us - ktime_us_delta(ktime_get_boottime(), since);

	if (left > 0)
		usleep_range(left, left + (left >> 10));
}

static void seq_lvds_wait_off_time(struct seq_lvds *ctx)
{
	ktime_t since;

	/* Another user may switch a shared supply off during the wait. */
	do {
		since = atomic64_read(&ctx->power_off_time);
		seq_lvds_wait(since, ctx->desc->delays.power_off);
	} while (since != atomic64_read(&ctx->power_off_time));
}

static int seq_lvds_power_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct seq_lvds *ctx = container_of(nb, struct seq_lvds, power_notifier);

	if (event & REGULATOR_EVENT_DISABLE)
		atomic64_set(&ctx->power_off_time, ktime_get_boottime());

	return NOTIFY_OK;
}

static int seq_lvds_led_on(struct seq_lvds *ctx)
{
	int ret;

	if (ctx->led_on)
		return 0;

	ret = regulator_enable(ctx->led);
	ctx->led_on_time = ktime_get_boottime();
	ctx->led_on = !ret;

	return ret;
}

static void seq_lvds_led_off(struct seq_lvds *ctx)
{
	int ret;

	flush_work(&ctx->led_work);
	if (!ctx->led_on)
		return;

	ctx->led_on = false;
	ret = regulator_disable(ctx->led);
	if (ret)
		dev_err(ctx->panel.dev, "failed to disable %s-supply: %d\n",
			ctx->desc->led_supply, ret);
}

/* The LED supply rises slowly, and LVDS must not wait for it. enable reports a failure. */
static void seq_lvds_led_work(struct work_struct *work)
{
	seq_lvds_led_on(container_of(work, struct seq_lvds, led_work));
}

static void seq_lvds_set_pins(struct seq_lvds *ctx, bool on)
{
	unsigned int i;

	for (i = 0; i < SEQ_LVDS_MAX_PINS; i++)
		gpiod_set_value_cansleep(ctx->pins[i], on && ctx->levels[i]);
}

/* This delay has a maximum, which the bridges between prepare and enable can outlast. */
static void seq_lvds_pins_work(struct work_struct *work)
{
	struct seq_lvds *ctx = container_of(work, struct seq_lvds, pins_work);

	seq_lvds_wait(ctx->power_on_time, ctx->desc->delays.power_to_pins);
	seq_lvds_set_pins(ctx, true);
}

static int seq_lvds_prepare(struct drm_panel *panel)
{
	struct seq_lvds *ctx = to_seq_lvds(panel);
	const struct seq_lvds_delays *delays = &ctx->desc->delays;
	int ret;

	/* Without a backlight device the LED supply switches the light, so it comes last. */
	if (panel->backlight)
		schedule_work(&ctx->led_work);

	seq_lvds_wait_off_time(ctx);
	ret = regulator_enable(ctx->power);
	if (ret) {
		dev_err(panel->dev, "failed to enable power-supply: %d\n", ret);
		seq_lvds_led_off(ctx);
		return ret;
	}
	ctx->power_on_time = ktime_get_boottime();

	if (delays->power_to_pins)
		schedule_work(&ctx->pins_work);
	else
		seq_lvds_set_pins(ctx, true);

	seq_lvds_wait(ctx->power_on_time, delays->power_to_signal);

	return 0;
}

static int seq_lvds_enable(struct drm_panel *panel)
{
	struct seq_lvds *ctx = to_seq_lvds(panel);
	int ret;

	/* The core calls this after a failed prepare too. Keep the backlight off. */
	if (!panel->prepared)
		return -ENODEV;

	seq_lvds_wait(ktime_get_boottime(), ctx->signal_to_backlight);
	flush_work(&ctx->led_work);
	ret = seq_lvds_led_on(ctx);
	if (ret) {
		dev_err(panel->dev, "failed to enable %s-supply: %d\n", ctx->desc->led_supply, ret);
		return ret;
	}

	if (panel->backlight)
		seq_lvds_wait(ctx->led_on_time, ctx->desc->delays.led_to_pwm);

	return 0;
}

static int seq_lvds_disable(struct drm_panel *panel)
{
	struct seq_lvds *ctx = to_seq_lvds(panel);

	if (!panel->backlight)
		seq_lvds_led_off(ctx);

	seq_lvds_wait(ktime_get_boottime(), ctx->desc->delays.dark_to_signal_off);

	return 0;
}

static int seq_lvds_unprepare(struct drm_panel *panel)
{
	struct seq_lvds *ctx = to_seq_lvds(panel);
	int ret;

	seq_lvds_led_off(ctx);
	seq_lvds_wait(ktime_get_boottime(), ctx->desc->delays.signal_to_power_off);
	flush_work(&ctx->pins_work);
	seq_lvds_set_pins(ctx, false);
	ret = regulator_disable(ctx->power);
	if (ret)
		dev_err(panel->dev, "failed to disable power-supply: %d\n", ret);

	/* After an error here, the core would skip the next prepare. */
	return 0;
}

static int seq_lvds_get_modes(struct drm_panel *panel, struct drm_connector *connector)
{
	struct drm_display_info *info = &connector->display_info;
	struct seq_lvds *ctx = to_seq_lvds(panel);
	struct drm_display_mode *mode;
	unsigned int i;
	int ret;

	ret = drm_display_info_set_bus_formats(info, &ctx->format->bus_format, 1);
	if (ret)
		return ret;

	info->bpc = ctx->format->bpc;
	info->bus_flags = DRM_BUS_FLAG_DE_HIGH;
	info->width_mm = ctx->desc->width_mm;
	info->height_mm = ctx->desc->height_mm;

	for (i = 0; i < ctx->num_modes; i++) {
		mode = drm_mode_duplicate(connector->dev, &ctx->modes[i]);
		if (!mode)
			break;

		mode->type = DRM_MODE_TYPE_DRIVER;
		if (i == 0)
			mode->type |= DRM_MODE_TYPE_PREFERRED;
		if (!(mode->flags & DRM_MODE_FLAG_PHSYNC))
			mode->flags |= DRM_MODE_FLAG_NHSYNC;
		if (!(mode->flags & DRM_MODE_FLAG_PVSYNC))
			mode->flags |= DRM_MODE_FLAG_NVSYNC;
		drm_mode_set_name(mode);
		drm_mode_probed_add(connector, mode);
	}

	return i;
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

static int seq_lvds_read_modes(struct seq_lvds *ctx, struct device_node *np)
{
	struct display_timing timing;
	struct videomode vm;
	int ret;

	ctx->modes = ctx->desc->modes;
	ctx->num_modes = ctx->desc->num_modes;

	ret = of_get_display_timing(np, "panel-timing", &timing);
	if (ret == -ENOENT)
		return 0;
	if (ret)
		return ret;

	videomode_from_timing(&timing, &vm);
	drm_display_mode_from_videomode(&vm, &ctx->timing);
	ctx->modes = &ctx->timing;
	ctx->num_modes = 1;

	return 0;
}

static int seq_lvds_read_format(struct seq_lvds *ctx, struct device_node *np)
{
	int bus_format = drm_of_lvds_get_data_mapping(np);
	unsigned int i;

	for (i = 0; i < ctx->desc->num_formats; i++) {
		ctx->format = &ctx->desc->formats[i];
		if (ctx->format->bus_format == bus_format)
			return 0;
	}

	return -EINVAL;
}

/* A backlight with an enable pin stays dark for its own delay, which counts toward ours. */
static void seq_lvds_read_backlight_delay(struct seq_lvds *ctx, struct device_node *np)
{
	struct device_node *backlight __free(device_node) = of_parse_phandle(np, "backlight", 0);
	unsigned int us = ctx->desc->delays.signal_to_light;
	u32 ms = 0;

	if (of_property_present(backlight, "enable-gpios"))
		of_property_read_u32(backlight, "post-pwm-on-delay-ms", &ms);

	ctx->signal_to_backlight = us - min_t(u64, us, (u64)ms * USEC_PER_MSEC);
}

static int seq_lvds_get_pins(struct seq_lvds *ctx, struct device *dev)
{
	const struct seq_lvds_pin *pin = ctx->desc->pins;
	unsigned int i;

	for (i = 0; i < SEQ_LVDS_MAX_PINS && pin->name; i++, pin++) {
		ctx->pins[i] = devm_gpiod_get_optional(dev, pin->name, GPIOD_OUT_LOW);
		if (IS_ERR(ctx->pins[i]))
			return dev_err_probe(dev, PTR_ERR(ctx->pins[i]),
					     "failed to get %s-gpios\n", pin->name);

		if (pin->property)
			ctx->levels[i] = device_property_read_bool(dev, pin->property);
		else
			ctx->levels[i] = pin->bpc == ctx->format->bpc;
	}

	return 0;
}

/* The next probe will not know when the supply went off, so finish the off time here. */
static void seq_lvds_release(void *data)
{
	struct seq_lvds *ctx = data;

	if (atomic64_read(&ctx->power_off_time))
		seq_lvds_wait_off_time(ctx);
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
	struct seq_lvds *ctx;
	int ret;

	ctx = devm_drm_panel_alloc(dev, struct seq_lvds, panel, &seq_lvds_funcs,
				   DRM_MODE_CONNECTOR_LVDS);
	if (IS_ERR(ctx))
		return PTR_ERR(ctx);

	ctx->desc = device_get_match_data(dev);
	ctx->power_notifier.notifier_call = seq_lvds_power_event;
	INIT_WORK(&ctx->led_work, seq_lvds_led_work);
	INIT_WORK(&ctx->pins_work, seq_lvds_pins_work);
	seq_lvds_read_backlight_delay(ctx, dev->of_node);

	ret = seq_lvds_read_modes(ctx, dev->of_node);
	if (ret)
		return dev_err_probe(dev, ret, "invalid panel-timing\n");

	ret = seq_lvds_read_format(ctx, dev->of_node);
	if (ret)
		return dev_err_probe(dev, ret, "missing or unsupported data-mapping\n");

	ret = drm_of_get_panel_orientation(dev->of_node, &ctx->orientation);
	if (ret)
		return dev_err_probe(dev, ret, "invalid rotation\n");

	ctx->power = devm_regulator_get(dev, "power");
	if (IS_ERR(ctx->power))
		return dev_err_probe(dev, PTR_ERR(ctx->power), "failed to get power-supply\n");

	ctx->led = devm_regulator_get(dev, ctx->desc->led_supply);
	if (IS_ERR(ctx->led))
		return dev_err_probe(dev, PTR_ERR(ctx->led), "failed to get %s-supply\n",
				     ctx->desc->led_supply);

	ret = drm_panel_of_backlight(&ctx->panel);
	if (ret)
		return dev_err_probe(dev, ret, "failed to get backlight\n");

	ret = seq_lvds_get_pins(ctx, dev);
	if (ret)
		return ret;

	ret = devm_regulator_register_notifier(ctx->power, &ctx->power_notifier);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(dev, seq_lvds_release, ctx);
	if (ret)
		return ret;

	return devm_drm_panel_add(dev, &ctx->panel);
}
EXPORT_SYMBOL_GPL(seq_lvds_probe);

MODULE_DESCRIPTION("Power sequencing for LVDS panels with a built-in LED driver");
MODULE_LICENSE("GPL");
