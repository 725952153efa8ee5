// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lights an LVDS panel sooner by letting its waits overlap. No rule needs any of
 * this, so the drivers that go upstream do without it.
 */

#include <linux/delay.h>
#include <linux/of.h>
#include <linux/regulator/driver.h>

#include "internal.h"

static struct regulator *led_supply(struct panel_seq *seq)
{
	return seq->supplies[PANEL_SEQ_SECOND_SUPPLY].regulator;
}

/* If this fails, the driver's own attempt comes next, and reports a failure. */
static void led_work(struct work_struct *work)
{
	struct panel_seq *seq = container_of(work, struct panel_seq, head_start.work);

	seq->head_start.holds_led = !regulator_enable(led_supply(seq));
}

void panel_seq_head_start_init(struct panel_seq *seq)
{
	INIT_WORK(&seq->head_start.work, led_work);
}

/*
 * Nothing can see what a supply did before the kernel started, so the driver counts
 * its off time from there, and a regulator from its own probe. A board may know better.
 */
ktime_t panel_seq_off_since(struct device *dev)
{
	struct panel_seq *seq = dev_get_drvdata(dev);
	struct panel_seq_supply *logic = &seq->supplies[PANEL_SEQ_LOGIC_SUPPLY];
	ktime_t since;
	u32 ms;

	if (of_property_read_u32(dev->of_node, "off-at-boot-ms", &ms) || logic->found_on)
		return 0;

	since = -ms_to_ktime(ms);
	if (logic->gate) {
		ww_mutex_lock(&logic->gate->mutex, NULL);
		logic->gate->last_off = since;
		ww_mutex_unlock(&logic->gate->mutex);
	}

	return since;
}
EXPORT_SYMBOL_GPL(panel_seq_off_since);

/* regulator_enable() would serve off-on-delay-us itself, but with the LED supply already on. */
static void wait_for_off_on_delay(struct regulator_dev *gate)
{
	s64 left;

	if (!gate || !gate->desc->off_on_delay || READ_ONCE(gate->use_count))
		return;

	left = gate->desc->off_on_delay - ktime_us_delta(ktime_get_boottime(), gate->last_off);
	if (left > 0)
		usleep_range(left, left + 1);
}

/*
 * The LED supply rises slowly, and must then be up for some time before the PWM.
 * So it rises with the logic supply, in the background: the signal cannot wait.
 * Without a backlight device it switches the light, and must not come early.
 */
void panel_seq_start_led_supply(struct device *dev)
{
	struct panel_seq *seq = dev_get_drvdata(dev);

	if (!seq->panel->backlight)
		return;

	wait_for_off_on_delay(seq->supplies[PANEL_SEQ_LOGIC_SUPPLY].gate);
	schedule_work(&seq->head_start.work);
}
EXPORT_SYMBOL_GPL(panel_seq_start_led_supply);

/* Let go of the LED supply. It goes off unless the driver holds it. */
void panel_seq_head_start_end(struct panel_seq *seq)
{
	struct panel_seq_supply *supply = &seq->supplies[PANEL_SEQ_SECOND_SUPPLY];

	flush_work(&seq->head_start.work);
	if (!seq->head_start.holds_led)
		return;

	seq->head_start.holds_led = false;
	supply->owed++;
	panel_seq_supply_release(supply);
}

/* A backlight with an enable pin stays dark for its own delay. */
void panel_seq_credit_backlight_delay(struct device *dev, ktime_t *since)
{
	struct panel_seq *seq = dev_get_drvdata(dev);

	*since = ktime_sub_ms(*since, seq->head_start.backlight_delay_ms);
}
EXPORT_SYMBOL_GPL(panel_seq_credit_backlight_delay);
