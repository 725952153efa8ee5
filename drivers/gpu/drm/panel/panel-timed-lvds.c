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
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/string.h>

#include <video/of_display_timing.h>
#include <video/videomode.h>

#include <drm/drm_modes.h>
#include <drm/drm_of.h>
#include <drm/drm_panel.h>

#include "panel-timed-lvds.h"

struct timed_lvds {
	struct drm_panel panel;
	const struct timed_lvds_desc *desc;
	const struct timed_lvds_format *format;
	enum drm_panel_orientation orientation;
	const struct drm_display_mode *modes;
	unsigned int num_modes;
	struct drm_display_mode timing;

	struct regulator *power;
	struct notifier_block power_notifier;
	atomic64_t power_off_time;	/* 0, which is boot, until it first goes off */

	struct regulator *led;
	ktime_t led_on_time;
	bool led_on;

	struct gpio_desc *pins[TIMED_LVDS_MAX_PINS];
	bool levels[TIMED_LVDS_MAX_PINS];
};

static struct timed_lvds *to_timed_lvds(struct drm_panel *panel)
{
	return container_of(panel, struct timed_lvds, panel);
}

/*
 * Wait until @us have passed since that time. Each delay holds up the picture, some have
 * maxima too, and msleep() may add an eighth. So even the long ones use usleep_range().
 */
static void timed_lvds_wait(ktime_t since, unsigned int us)
{
	s64 left = us - ktime_us_delta(ktime_get_boottime(), since);

	if (left > 0)
		usleep_range(left, left + (left >> 10));
}

static void timed_lvds_wait_off_time(struct timed_lvds *ctx)
{
	ktime_t since;

	/* Another user may switch a shared supply off during the wait. */
	do {
		since = atomic64_read(&ctx->power_off_time);
		timed_lvds_wait(since, ctx->desc->delays.power_off);
	} while (since != atomic64_read(&ctx->power_off_time));
}

static int timed_lvds_power_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct timed_lvds *ctx = container_of(nb, struct timed_lvds, power_notifier);

	if (event & REGULATOR_EVENT_DISABLE)
		atomic64_set(&ctx->power_off_time, ktime_get_boottime());

	return NOTIFY_OK;
}

static int timed_lvds_led_on(struct timed_lvds *ctx)
{
	int ret;

	if (ctx->led_on)
		return 0;

	ret = regulator_enable(ctx->led);
	if (ret) {
		dev_err(ctx->panel.dev, "failed to enable %s-supply: %d\n",
			ctx->desc->led_supply, ret);
		return ret;
	}

	ctx->led_on = true;
	ctx->led_on_time = ktime_get_boottime();

	return 0;
}

static void timed_lvds_led_off(struct timed_lvds *ctx)
{
	int ret;

	if (!ctx->led_on)
		return;

	ctx->led_on = false;
	ret = panel_seq_disable_regulator(ctx->panel.dev, ctx->led);
	if (ret)
		dev_err(ctx->panel.dev, "failed to disable %s-supply: %d\n",
			ctx->desc->led_supply, ret);
}

/* Every pin is low while the panel is off. At power-on, those that must be high are raised. */
static void timed_lvds_set_pins(struct timed_lvds *ctx, bool on)
{
	unsigned int i;

	for (i = 0; i < TIMED_LVDS_MAX_PINS; i++)
		if (!on || ctx->levels[i])
			gpiod_set_value_cansleep(ctx->pins[i], on);
}

static int timed_lvds_prepare(struct drm_panel *panel)
{
	struct timed_lvds *ctx = to_timed_lvds(panel);
	int ret;

	timed_lvds_wait_off_time(ctx);
#ifdef PANEL_SEQ
	panel_seq_start_led_supply(panel->dev);
#endif
	ret = regulator_enable(ctx->power);
	if (ret) {
		dev_err(panel->dev, "failed to enable power-supply: %d\n", ret);
		return ret;
	}

	timed_lvds_set_pins(ctx, true);
	timed_lvds_wait(ktime_get_boottime(), ctx->desc->delays.power_to_signal);

	return 0;
}

static int timed_lvds_enable(struct drm_panel *panel)
{
	struct timed_lvds *ctx = to_timed_lvds(panel);
	const struct timed_lvds_delays *delays = &ctx->desc->delays;
	ktime_t signal_time = ktime_get_boottime();
	int ret;

	/* The core calls this after a failed prepare too. Keep the backlight off. */
	if (!panel_seq_is_prepared(panel))
		return -ENODEV;

	/* Without a backlight device the LED supply switches the light, so it comes last. */
	if (!panel->backlight) {
		timed_lvds_wait(signal_time, delays->signal_to_light);
		return timed_lvds_led_on(ctx);
	}

	ret = timed_lvds_led_on(ctx);
	if (ret)
		return ret;

#ifdef PANEL_SEQ
	panel_seq_credit_backlight_delay(panel->dev, &signal_time);
#endif
	timed_lvds_wait(signal_time, delays->signal_to_light);
	timed_lvds_wait(ctx->led_on_time, delays->led_to_pwm);

	return 0;
}

static int timed_lvds_disable(struct drm_panel *panel)
{
	struct timed_lvds *ctx = to_timed_lvds(panel);

	if (!panel->backlight)
		timed_lvds_led_off(ctx);

	timed_lvds_wait(ktime_get_boottime(), ctx->desc->delays.dark_to_signal_off);

	return 0;
}

static int timed_lvds_unprepare(struct drm_panel *panel)
{
	struct timed_lvds *ctx = to_timed_lvds(panel);
	int ret;

	timed_lvds_led_off(ctx);
	timed_lvds_wait(ktime_get_boottime(), ctx->desc->delays.signal_to_power_off);
	timed_lvds_set_pins(ctx, false);
	ret = panel_seq_disable_regulator(panel->dev, ctx->power);
	if (ret)
		dev_err(panel->dev, "failed to disable power-supply: %d\n", ret);

	/* After an error here, the core would skip the next prepare. */
	return 0;
}

static int timed_lvds_get_modes(struct drm_panel *panel, struct drm_connector *connector)
{
	struct drm_display_info *info = &connector->display_info;
	struct timed_lvds *ctx = to_timed_lvds(panel);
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

static enum drm_panel_orientation timed_lvds_get_orientation(struct drm_panel *panel)
{
	return to_timed_lvds(panel)->orientation;
}

static const struct drm_panel_funcs timed_lvds_funcs = {
	.prepare = timed_lvds_prepare,
	.enable = timed_lvds_enable,
	.disable = timed_lvds_disable,
	.unprepare = timed_lvds_unprepare,
	.get_modes = timed_lvds_get_modes,
	.get_orientation = timed_lvds_get_orientation,
};

static int timed_lvds_check_limits(struct device *dev, const struct timed_lvds_limits *limits,
				   const struct videomode *vm)
{
	u64 htotal = (u64)vm->hactive + vm->hfront_porch + vm->hsync_len + vm->hback_porch;
	u64 vtotal = (u64)vm->vactive + vm->vfront_porch + vm->vsync_len + vm->vback_porch;
	u64 clock = vm->pixelclock;
	const struct {
		const char *name;
		u64 value;
		const struct timing_entry *range;
	} checks[] = {
		{ "horizontal total", htotal, &limits->htotal },
		{ "vertical total", vtotal, &limits->vtotal },
		{ "clock-frequency", clock, &limits->clock },
		{ "line rate in Hz", div64_u64(clock, htotal), &limits->line_rate },
		{ "frame rate in mHz", div64_u64(div64_u64(clock * 1000, htotal), vtotal),
		  &limits->frame_rate },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(checks); i++) {
		const struct timing_entry *range = checks[i].range;
		u64 value = checks[i].value;

		if (range->max && (value < range->min || value > range->max))
			return dev_err_probe(dev, -EINVAL,
					     "panel-timing: %s is %llu, allowed: %u to %u\n",
					     checks[i].name, value, range->min, range->max);
	}

	return 0;
}

static int timed_lvds_check_timing(struct device *dev, const struct timed_lvds_desc *desc,
				   const struct videomode *vm)
{
	const struct drm_display_mode *native = desc->modes;

	if (vm->hactive != native->hdisplay || vm->vactive != native->vdisplay)
		return dev_err_probe(dev, -EINVAL,
				     "panel-timing: hactive x vactive is %u x %u, allowed: %u x %u\n",
				     vm->hactive, vm->vactive, native->hdisplay, native->vdisplay);

	if (desc->dual_link && (vm->hfront_porch | vm->hsync_len | vm->hback_porch) & 1)
		return dev_err_probe(dev, -EINVAL,
				     "panel-timing: hfront-porch, hsync-len, hback-porch are %u, %u, %u, allowed: even values\n",
				     vm->hfront_porch, vm->hsync_len, vm->hback_porch);

	if (vm->flags & (DISPLAY_FLAGS_INTERLACED | DISPLAY_FLAGS_DOUBLESCAN |
			 DISPLAY_FLAGS_DOUBLECLK | DISPLAY_FLAGS_DE_LOW))
		return dev_err_probe(dev, -EINVAL,
				     "panel-timing: has interlaced, doublescan, doubleclk or de-active = <0>, allowed: none of them\n");

	return timed_lvds_check_limits(dev, &desc->limits, vm);
}

static int timed_lvds_read_modes(struct timed_lvds *ctx, struct device *dev)
{
	struct display_timing timing;
	struct videomode vm;
	int ret;

	ctx->modes = ctx->desc->modes;
	ctx->num_modes = ctx->desc->num_modes;

	ret = of_get_display_timing(dev->of_node, "panel-timing", &timing);
	if (ret == -ENOENT)
		return 0;
	if (ret)
		return dev_err_probe(dev, ret,
				     "panel-timing: a property is missing or malformed\n");

	videomode_from_timing(&timing, &vm);
	ret = timed_lvds_check_timing(dev, ctx->desc, &vm);
	if (ret)
		return ret;

	drm_display_mode_from_videomode(&vm, &ctx->timing);
	ctx->modes = &ctx->timing;
	ctx->num_modes = 1;

	return 0;
}

static int timed_lvds_read_format(struct timed_lvds *ctx, struct device *dev)
{
	int bus_format = drm_of_lvds_get_data_mapping(dev->of_node);
	const char *name = "missing";
	char allowed[64] = "";
	unsigned int i;

	for (i = 0; i < ctx->desc->num_formats; i++) {
		ctx->format = &ctx->desc->formats[i];
		if (ctx->format->bus_format == bus_format)
			return 0;

		if (i)
			strlcat(allowed, ", ", sizeof(allowed));
		strlcat(allowed, ctx->format->name, sizeof(allowed));
	}

	device_property_read_string(dev, "data-mapping", &name);

	return dev_err_probe(dev, -EINVAL, "data-mapping is %s, allowed: %s\n", name, allowed);
}

static int timed_lvds_get_pins(struct timed_lvds *ctx, struct device *dev)
{
	const struct timed_lvds_pin *pin = ctx->desc->pins;
	unsigned int i;

	for (i = 0; i < TIMED_LVDS_MAX_PINS && pin->name; i++, pin++) {
		ctx->pins[i] = panel_seq_get_gpio(dev, pin->name, GPIOD_OUT_LOW);
		if (IS_ERR(ctx->pins[i]))
			return dev_err_probe(dev, PTR_ERR(ctx->pins[i]),
					     "failed to get %s-gpios\n", pin->name);

		if (pin->property)
			ctx->levels[i] = device_property_read_bool(dev, pin->property);
		else
			ctx->levels[i] = pin->bpc == ctx->format->bpc;
#ifdef PANEL_SEQ
		panel_seq_note_pin_level(dev, ctx->pins[i], ctx->levels[i]);
#endif
	}

	return 0;
}

/*
 * The supply must stay off for its whole off time. A later probe cannot know when it went
 * off, so the driver waits out the rest of that time as it unbinds.
 */
static void timed_lvds_release(void *data)
{
	struct timed_lvds *ctx = data;

	if (atomic64_read(&ctx->power_off_time) > 0)
		timed_lvds_wait_off_time(ctx);
}

/**
 * timed_lvds_probe - probe a panel whose match data is a &struct timed_lvds_desc
 * @pdev: the panel
 *
 * Return: 0, or a negative error code.
 */
int timed_lvds_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct timed_lvds *ctx;
	int ret;

	ctx = devm_drm_panel_alloc(dev, struct timed_lvds, panel, &timed_lvds_funcs,
				   DRM_MODE_CONNECTOR_LVDS);
	if (IS_ERR(ctx))
		return PTR_ERR(ctx);

	ctx->desc = device_get_match_data(dev);
	if (!ctx->desc)
		return -ENODEV;

#ifdef PANEL_SEQ
	ret = panel_seq_begin_lvds_probe(dev, ctx->desc);
	if (ret)
		return ret;
#endif

	ctx->power_notifier.notifier_call = timed_lvds_power_event;

	ret = timed_lvds_read_modes(ctx, dev);
	if (ret)
		return ret;

	ret = timed_lvds_read_format(ctx, dev);
	if (ret)
		return ret;

	ret = drm_of_get_panel_orientation(dev->of_node, &ctx->orientation);
	if (ret)
		return dev_err_probe(dev, ret, "rotation is wrong, allowed: 0, 90, 180, 270\n");

	ctx->power = panel_seq_get_regulator(dev, "power");
	if (IS_ERR(ctx->power))
		return dev_err_probe(dev, PTR_ERR(ctx->power), "failed to get power-supply\n");

#ifdef PANEL_SEQ
	atomic64_set(&ctx->power_off_time, panel_seq_off_since(dev));
#endif

	ctx->led = panel_seq_get_regulator(dev, ctx->desc->led_supply);
	if (IS_ERR(ctx->led))
		return dev_err_probe(dev, PTR_ERR(ctx->led), "failed to get %s-supply\n",
				     ctx->desc->led_supply);

	ret = drm_panel_of_backlight(&ctx->panel);
	if (ret)
		return dev_err_probe(dev, ret, "failed to get backlight\n");

	ret = timed_lvds_get_pins(ctx, dev);
	if (ret)
		return ret;

	ret = devm_regulator_register_notifier(ctx->power, &ctx->power_notifier);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(dev, timed_lvds_release, ctx);
	if (ret)
		return ret;

	return panel_seq_add_panel(dev, &ctx->panel);
}
EXPORT_SYMBOL_GPL(timed_lvds_probe);

MODULE_DESCRIPTION("Power sequencing for LVDS panels with a built-in LED driver");
MODULE_LICENSE("GPL");
