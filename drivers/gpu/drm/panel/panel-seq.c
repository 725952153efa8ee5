// SPDX-License-Identifier: GPL-2.0-only
/*
 * Helpers for panels that are held to the limits in their datasheets
 */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/regulator/consumer.h>

#include <video/display_timing.h>
#include <video/of_display_timing.h>
#include <video/videomode.h>

#include <drm/drm_modes.h>
#include <drm/drm_of.h>
#include <drm/drm_panel.h>

#include "panel-seq.h"

/**
 * panel_seq_sleep_since - sleep for what remains of a delay
 * @start: when the delay began, on the boot-time clock
 * @us: the length of the delay
 *
 * Panel delays have maxima as well, and all of them hold up the picture, so
 * this uses an hrtimer however long the delay is.
 */
void panel_seq_sleep_since(ktime_t start, unsigned int us)
{
	s64 left = us - ktime_us_delta(ktime_get_boottime(), start);

	if (left > 0)
		usleep_range(left, left + (left >> 10));
}
EXPORT_SYMBOL_GPL(panel_seq_sleep_since);

/**
 * panel_seq_sleep - sleep for a delay that begins now
 * @us: the length of the delay
 */
void panel_seq_sleep(unsigned int us)
{
	panel_seq_sleep_since(ktime_get_boottime(), us);
}
EXPORT_SYMBOL_GPL(panel_seq_sleep);

static int panel_seq_supply_hold(struct panel_seq_supply *supply)
{
	int ret;

	if (supply->held)
		return 0;

	ret = regulator_enable(supply->regulator);
	supply->on_time = ktime_get_boottime();
	supply->held = !ret;

	return ret;
}

static void panel_seq_supply_work(struct work_struct *work)
{
	/* On failure, panel_seq_supply_on() tries again and reports it. */
	panel_seq_supply_hold(container_of(work, struct panel_seq_supply, work));
}

/**
 * panel_seq_supply_get - look up a supply
 * @dev: the panel
 * @supply: the supply to initialize
 * @name: the name of the supply in the binding
 *
 * Return: 0, or a negative error code that has been logged.
 */
int panel_seq_supply_get(struct device *dev, struct panel_seq_supply *supply, const char *name)
{
	supply->dev = dev;
	supply->name = name;
	INIT_WORK(&supply->work, panel_seq_supply_work);

	supply->regulator = devm_regulator_get(dev, name);
	if (IS_ERR(supply->regulator))
		return dev_err_probe(dev, PTR_ERR(supply->regulator),
				     "failed to get %s-supply\n", name);

	return 0;
}
EXPORT_SYMBOL_GPL(panel_seq_supply_get);

/**
 * panel_seq_supply_start - switch a supply on without waiting for it
 * @supply: the supply
 *
 * Unlike regulator_bulk_enable(), this does not make a fast supply wait for a
 * slow one. Follow it with panel_seq_supply_on() or panel_seq_supply_off().
 */
void panel_seq_supply_start(struct panel_seq_supply *supply)
{
	schedule_work(&supply->work);
}
EXPORT_SYMBOL_GPL(panel_seq_supply_start);

/**
 * panel_seq_supply_on - hold a supply on and wait until it is stable
 * @supply: the supply, which may be held already
 *
 * Return: 0, or a negative error code that has been logged.
 */
int panel_seq_supply_on(struct panel_seq_supply *supply)
{
	int ret;

	flush_work(&supply->work);
	ret = panel_seq_supply_hold(supply);
	if (ret)
		dev_err(supply->dev, "failed to enable %s-supply: %d\n", supply->name, ret);

	return ret;
}
EXPORT_SYMBOL_GPL(panel_seq_supply_on);

/**
 * panel_seq_supply_off - let go of a supply
 * @supply: the supply, which need not be held
 *
 * A panel must not stay powered without a signal, so a failure gets a second
 * try. If that fails too, the supply stays held until the next call.
 */
void panel_seq_supply_off(struct panel_seq_supply *supply)
{
	int try, ret;

	flush_work(&supply->work);
	for (try = 0; try < 2 && supply->held; try++) {
		ret = regulator_disable(supply->regulator);
		if (ret && !try)
			dev_err(supply->dev, "failed to disable %s-supply: %d\n",
				supply->name, ret);

		/* If it was the parent supply that failed, this one is released. */
		supply->held = ret && regulator_is_enabled(supply->regulator);
	}
}
EXPORT_SYMBOL_GPL(panel_seq_supply_off);

/**
 * panel_seq_found_lit - tell whether the bootloader left a panel lit
 * @panel: the panel, with its backlight looked up
 * @a: one of its supplies
 * @b: the other
 *
 * Return: true if both supplies are on, and so is the backlight if it has one.
 */
bool panel_seq_found_lit(struct drm_panel *panel, struct panel_seq_supply *a,
			 struct panel_seq_supply *b)
{
	return regulator_is_enabled(a->regulator) > 0 && regulator_is_enabled(b->regulator) > 0 &&
	       !(panel->backlight && backlight_is_blank(panel->backlight));
}
EXPORT_SYMBOL_GPL(panel_seq_found_lit);

/**
 * panel_seq_take_over - take charge of a panel as the bootloader left it
 * @panel: the panel
 * @a: one of its supplies
 * @b: the other
 * @lit: the panel is lit
 *
 * The supplies of a lit panel are held, or the regulator core would cut them as
 * unused. Any other panel gets its backlight put out.
 *
 * Return: 0, or a negative error code that has been logged.
 */
int panel_seq_take_over(struct drm_panel *panel, struct panel_seq_supply *a,
			struct panel_seq_supply *b, bool lit)
{
	int ret = 0;

	if (lit)
		ret = panel_seq_supply_on(a) ?: panel_seq_supply_on(b);
	else
		backlight_disable(panel->backlight);

	return ret;
}
EXPORT_SYMBOL_GPL(panel_seq_take_over);

/**
 * panel_seq_get_pin - look up an optional control pin
 * @dev: the panel
 * @name: the name of the GPIO in the binding
 * @high: the level to start at
 *
 * Return: the GPIO, NULL if there is none, or an error that has been logged.
 */
struct gpio_desc *panel_seq_get_pin(struct device *dev, const char *name, bool high)
{
	struct gpio_desc *gpio;

	gpio = devm_gpiod_get_optional(dev, name, high ? GPIOD_OUT_HIGH : GPIOD_OUT_LOW);
	if (IS_ERR(gpio))
		dev_err_probe(dev, PTR_ERR(gpio), "failed to get %s-gpios\n", name);

	return gpio;
}
EXPORT_SYMBOL_GPL(panel_seq_get_pin);

static int panel_seq_check(struct device *dev, const char *name, u64 value,
			   struct panel_seq_range range)
{
	if (!range.max || (value >= range.min && value <= range.max))
		return 0;

	return dev_err_probe(dev, -EINVAL, "panel-timing: %s is %llu, allowed: %u to %u\n",
			     name, value, range.min, range.max);
}

static int panel_seq_check_videomode(struct device *dev, const struct videomode *vm,
				     const struct panel_seq_limits *limits)
{
	u64 htotal = (u64)vm->hactive + vm->hfront_porch + vm->hsync_len + vm->hback_porch;
	u64 vtotal = (u64)vm->vactive + vm->vfront_porch + vm->vsync_len + vm->vback_porch;
	u64 clock = vm->pixelclock;

	if (vm->hactive != limits->hactive || vm->vactive != limits->vactive)
		return dev_err_probe(dev, -EINVAL,
				     "panel-timing: hactive x vactive is %u x %u, allowed: %u x %u\n",
				     vm->hactive, vm->vactive, limits->hactive, limits->vactive);

	if (limits->dual_link && (vm->hfront_porch | vm->hsync_len | vm->hback_porch) & 1)
		return dev_err_probe(dev, -EINVAL,
				     "panel-timing: hfront-porch, hsync-len, hback-porch are %u, %u, %u, allowed: even values\n",
				     vm->hfront_porch, vm->hsync_len, vm->hback_porch);

	if (vm->flags & (DISPLAY_FLAGS_INTERLACED | DISPLAY_FLAGS_DOUBLESCAN |
			 DISPLAY_FLAGS_DOUBLECLK | DISPLAY_FLAGS_DE_LOW))
		return dev_err_probe(dev, -EINVAL,
				     "panel-timing: has interlaced, doublescan, doubleclk or de-active = <0>, allowed: none of them\n");

	return panel_seq_check(dev, "hfront-porch", vm->hfront_porch, limits->porch) ?:
	       panel_seq_check(dev, "hsync-len", vm->hsync_len, limits->porch) ?:
	       panel_seq_check(dev, "hback-porch", vm->hback_porch, limits->porch) ?:
	       panel_seq_check(dev, "vfront-porch", vm->vfront_porch, limits->porch) ?:
	       panel_seq_check(dev, "vsync-len", vm->vsync_len, limits->porch) ?:
	       panel_seq_check(dev, "vback-porch", vm->vback_porch, limits->porch) ?:
	       panel_seq_check(dev, "horizontal total", htotal, limits->htotal) ?:
	       panel_seq_check(dev, "vertical total", vtotal, limits->vtotal) ?:
	       panel_seq_check(dev, "clock-frequency", clock, limits->clock) ?:
	       panel_seq_check(dev, "line rate in Hz", div64_u64(clock, htotal),
			       limits->line_rate) ?:
	       panel_seq_check(dev, "frame rate in mHz", div64_u64(clock * 1000, htotal * vtotal),
			       limits->frame_rate);
}

/**
 * panel_seq_read_timing - read and check the optional panel-timing node
 * @dev: the panel
 * @limits: what its datasheet allows
 * @mode: the mode whose timings to replace; untouched if there is no node
 *
 * Return: 1 if there is a node, 0 if not, or a negative error code that has
 * been logged.
 */
int panel_seq_read_timing(struct device *dev, const struct panel_seq_limits *limits,
			  struct drm_display_mode *mode)
{
	struct display_timing timing;
	struct videomode vm;
	int ret;

	ret = of_get_display_timing(dev->of_node, "panel-timing", &timing);
	if (ret == -ENOENT)
		return 0;
	if (ret)
		return dev_err_probe(dev, ret,
				     "panel-timing: a property is missing or malformed\n");

	videomode_from_timing(&timing, &vm);
	ret = panel_seq_check_videomode(dev, &vm, limits);
	if (ret)
		return ret;

	drm_display_mode_from_videomode(&vm, mode);

	return 1;
}
EXPORT_SYMBOL_GPL(panel_seq_read_timing);

/**
 * panel_seq_read_rotation - read and check the optional rotation property
 * @dev: the panel
 * @orientation: the result
 *
 * Return: 0, or a negative error code that has been logged.
 */
int panel_seq_read_rotation(struct device *dev, enum drm_panel_orientation *orientation)
{
	u32 degrees;

	if (!drm_of_get_panel_orientation(dev->of_node, orientation))
		return 0;

	if (of_property_read_u32(dev->of_node, "rotation", &degrees))
		return dev_err_probe(dev, -EINVAL,
				     "rotation is no number, allowed: 0, 90, 180, 270\n");

	return dev_err_probe(dev, -EINVAL, "rotation is %u, allowed: 0, 90, 180, 270\n", degrees);
}
EXPORT_SYMBOL_GPL(panel_seq_read_rotation);

/**
 * panel_seq_add_modes - report modes, size and bus format to a connector
 * @connector: the connector
 * @modes: the modes; the first is preferred and gives the size
 * @count: the number of modes
 * @bus_format: the MEDIA_BUS_FMT_* that the panel takes
 *
 * Return: @count, even if memory runs out. Given 0, the probe helper would make
 * up modes of its own, which are outside the limits of the panel.
 */
int panel_seq_add_modes(struct drm_connector *connector, const struct drm_display_mode *modes,
			unsigned int count, u32 bus_format)
{
	struct drm_display_info *info = &connector->display_info;
	struct drm_display_mode *mode;
	unsigned int i;

	if (drm_display_info_set_bus_formats(info, &bus_format, 1))
		return count;

	info->width_mm = modes->width_mm;
	info->height_mm = modes->height_mm;

	for (i = 0; i < count; i++) {
		mode = drm_mode_duplicate(connector->dev, &modes[i]);
		if (!mode)
			break;

		mode->type = DRM_MODE_TYPE_DRIVER | (i ? 0 : DRM_MODE_TYPE_PREFERRED);
		drm_mode_set_name(mode);
		drm_mode_probed_add(connector, mode);
	}

	return count;
}
EXPORT_SYMBOL_GPL(panel_seq_add_modes);

MODULE_DESCRIPTION("Helpers for panels with strict power sequences");
MODULE_LICENSE("GPL");
