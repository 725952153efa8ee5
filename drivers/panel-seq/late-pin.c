// SPDX-License-Identifier: GPL-2.0-only
/*
 * Raises a pin that is due some time after the power, such as the AUO's LD_EN.
 * prepare is too early for that, and a bridge can make enable too late. The
 * driver lowers the pin, with its others.
 */

#include <linux/delay.h>
#include <linux/of.h>

#include "internal.h"
#include "panel-timed-lvds.h"

static void late_pin_work(struct work_struct *work)
{
	struct panel_seq *seq = container_of(work, struct panel_seq, late_pin_work);
	s64 left = seq->lvds->late_pin.delay_us -
		   ktime_us_delta(ktime_get_boottime(), seq->pause.prepared);

	if (left > 0)
		usleep_range(left, left + 1);
	gpiod_set_value_cansleep(seq->late_pin, 1);
}

void panel_seq_late_pin_init(struct panel_seq *seq)
{
	INIT_WORK(&seq->late_pin_work, late_pin_work);
}

/* The driver has got @gpio for the pin of that @name. */
void panel_seq_late_pin_offer(struct panel_seq *seq, const char *name, struct gpio_desc *gpio)
{
	const struct panel_seq_late_pin *pin = seq->lvds ? &seq->lvds->late_pin : NULL;

	if (pin && pin->name && !strcmp(pin->name, name) &&
	    of_property_read_bool(seq->dev->of_node, pin->property))
		seq->late_pin = gpio;
}

/* After a prepare that has powered the panel. In a change of mode, the pin is high already. */
void panel_seq_late_pin_raise(struct panel_seq *seq)
{
	if (seq->late_pin && !seq->pause.resumed)
		schedule_work(&seq->late_pin_work);
}

/* Before the driver lowers its pins, or gives them up */
void panel_seq_late_pin_finish(struct panel_seq *seq)
{
	flush_work(&seq->late_pin_work);
}
