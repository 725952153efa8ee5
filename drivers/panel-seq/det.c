// SPDX-License-Identifier: GPL-2.0-only
/* Watches the pin by which an LED driver reports a failure, such as the AUO's DET. */

#include <linux/backlight.h>
#include <linux/devm-helpers.h>

#include "internal.h"
#include "panel-timed-lvds.h"

/*
 * Assumed: the datasheet does not say what DET does while the backlight is off
 * or starting. So it must agree with itself in two readings, this far apart.
 */
#define DET_POLL_MS	1000

struct panel_seq_det {
	struct panel_seq *seq;
	struct gpio_desc *gpio;
	struct delayed_work work;
	int last;		/* the last reading, or negative */
	bool failed;
};

static void read_again_later(struct panel_seq_det *det)
{
	mod_delayed_work(system_freezable_wq, &det->work, msecs_to_jiffies(DET_POLL_MS));
}

/* The panel has been lit. */
void panel_seq_det_start(struct panel_seq *seq)
{
	mutex_lock(&seq->lock);
	seq->det->last = -ENODATA;
	read_again_later(seq->det);
	mutex_unlock(&seq->lock);
}

static void announce(struct device *dev, bool failed)
{
	char *environment[2] = { failed ? "PANEL_BACKLIGHT=failed" : "PANEL_BACKLIGHT=ok" };

	if (failed)
		dev_err(dev, "DET reports a failed backlight\n");
	kobject_uevent_env(&dev->kobj, KOBJ_CHANGE, environment);
}

static void read_det(struct panel_seq_det *det)
{
	struct backlight_device *backlight = det->seq->panel->backlight;
	int value = -ENODATA;

	if (!backlight || backlight_get_brightness(backlight))
		value = gpiod_get_value_cansleep(det->gpio);
	if (value >= 0 && value == det->last && value != det->failed) {
		det->failed = value;
		announce(det->seq->dev, value);
	}
	det->last = value;
}

static void det_work(struct work_struct *work)
{
	struct panel_seq_det *det = container_of(work, struct panel_seq_det, work.work);

	mutex_lock(&det->seq->lock);
	if (panel_seq_is_lit(det->seq)) {
		read_det(det);
		read_again_later(det);
	}
	mutex_unlock(&det->seq->lock);
}

int panel_seq_det_init(struct panel_seq *seq)
{
	const char *name = seq->lvds->fault_pin;
	struct gpio_desc *gpio = name ? devm_gpiod_get_optional(seq->dev, name, GPIOD_IN) : NULL;

	if (IS_ERR(gpio))
		return dev_err_probe(seq->dev, PTR_ERR(gpio), "failed to get %s-gpios\n", name);
	if (!gpio)
		return 0;

	seq->det = devm_kzalloc(seq->dev, sizeof(*seq->det), GFP_KERNEL);
	if (!seq->det)
		return -ENOMEM;

	seq->det->seq = seq;
	seq->det->gpio = gpio;

	return devm_delayed_work_autocancel(seq->dev, &seq->det->work, det_work);
}

void panel_seq_det_report(struct panel_seq *seq, struct seq_file *file)
{
	panel_seq_put_number(file, "backlight", "failed", seq->det->failed, "");
}
