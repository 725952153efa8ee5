// SPDX-License-Identifier: GPL-2.0-only
/* Watches the pin by which an LED driver reports a failure, such as the AUO's DET. */

#include <linux/backlight.h>
#include <linux/device.h>

#include "internal.h"
#include "panel-timed-lvds.h"

/*
 * Assumed: the datasheet does not say what DET does while the backlight is off
 * or starting. So it must agree with itself in two readings, this far apart.
 */
#define DET_POLL_MS	1000

/* Call with the panel's lock held. */
void panel_seq_det_next(struct panel_seq *seq)
{
	if (seq->det.gpio && seq->enabled)
		mod_delayed_work(system_freezable_wq, &seq->det.work,
				 msecs_to_jiffies(DET_POLL_MS));
}

static void det_report(struct panel_seq *seq, bool failed)
{
	char *environment[2] = { failed ? "PANEL_BACKLIGHT=failed" : "PANEL_BACKLIGHT=ok" };

	seq->det.failed = failed;
	if (failed)
		dev_err(seq->dev, "DET reports a failed backlight\n");
	kobject_uevent_env(&seq->dev->kobj, KOBJ_CHANGE, environment);
}

static void det_work(struct work_struct *work)
{
	struct panel_seq *seq = container_of(work, struct panel_seq, det.work.work);
	struct backlight_device *backlight = seq->panel->backlight;
	struct panel_seq_det *det = &seq->det;
	int value = -ENODATA;

	mutex_lock(&seq->lock);
	if (seq->enabled && (!backlight || backlight_get_brightness(backlight)))
		value = gpiod_get_value_cansleep(det->gpio);
	if (value >= 0 && value == det->last && value != det->failed)
		det_report(seq, value);
	det->last = value;
	panel_seq_det_next(seq);
	mutex_unlock(&seq->lock);
}

int panel_seq_det_init(struct panel_seq *seq)
{
	const char *name = seq->lvds ? seq->lvds->fault_pin : NULL;

	INIT_DELAYED_WORK(&seq->det.work, det_work);
	if (name)
		seq->det.gpio = devm_gpiod_get_optional(seq->dev, name, GPIOD_IN);
	if (IS_ERR(seq->det.gpio))
		return dev_err_probe(seq->dev, PTR_ERR(seq->det.gpio), "failed to get %s-gpios\n",
				     name);

	return 0;
}
