// SPDX-License-Identifier: GPL-2.0-only
/*
 * Raises a pin that is due some time after the power, such as the AUO's LD_EN.
 * prepare is too early for that, and a bridge can make enable too late. The
 * driver lowers the pin, with its others.
 */

#include <linux/delay.h>
#include <linux/devm-helpers.h>
#include <linux/of.h>

#include "internal.h"
#include "panel-timed-lvds.h"

struct panel_seq_late_pin_timer {
	struct work_struct work;
	struct panel_seq *seq;
	struct gpio_desc *gpio;
	ktime_t due;
};

static void late_pin_work(struct work_struct *work)
{
	struct panel_seq_late_pin_timer *timer =
		container_of(work, struct panel_seq_late_pin_timer, work);
	s64 left = ktime_us_delta(timer->due, ktime_get_boottime());

	if (left > 0)
		usleep_range(left, left + 1);
	gpiod_set_value_cansleep(timer->gpio, 1);
	panel_seq_note_moment(timer->seq, PANEL_SEQ_LATE_PIN_HIGH);
}

/* The driver has got @gpio for the pin of that @name, which may be the late one. */
int panel_seq_late_pin_offer(struct panel_seq *seq, const char *name, struct gpio_desc *gpio)
{
	const struct panel_seq_late_pin *pin = seq->lvds ? &seq->lvds->late_pin : NULL;

	if (!gpio || !pin || !pin->name || strcmp(pin->name, name) ||
	    !of_property_read_bool(seq->dev->of_node, pin->property))
		return 0;

	seq->late_pin = devm_kzalloc(seq->dev, sizeof(*seq->late_pin), GFP_KERNEL);
	if (!seq->late_pin)
		return -ENOMEM;

	seq->late_pin->seq = seq;
	seq->late_pin->gpio = gpio;
	seq->rules[PANEL_SEQ_POWER_TO_LATE_PIN] = pin->rule;

	return devm_work_autocancel(seq->dev, &seq->late_pin->work, late_pin_work);
}

bool panel_seq_is_late_pin(struct panel_seq *seq, struct gpio_desc *gpio)
{
	return seq->late_pin && seq->late_pin->gpio == gpio;
}

/* The panel has just got its power. The rule has a maximum, so this goes before other work. */
void panel_seq_late_pin_start(struct panel_seq *seq)
{
	if (!seq->late_pin)
		return;

	seq->late_pin->due = ktime_add_us(ktime_get_boottime(), seq->lvds->late_pin.rule.min_us);
	queue_work(system_highpri_wq, &seq->late_pin->work);
}

/* Before the driver lowers its pins */
void panel_seq_late_pin_stop(struct panel_seq *seq)
{
	if (seq->late_pin)
		cancel_work_sync(&seq->late_pin->work);
}
