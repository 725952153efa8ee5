// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lights an LVDS panel sooner by letting its waits overlap. No rule needs any of
 * this, so the drivers that go upstream do without it.
 */

#include <linux/devm-helpers.h>
#include <linux/of.h>

#include "internal.h"

struct panel_seq_head_start {
	struct work_struct work;
	struct panel_seq_supply *led;
	bool holds_led;		/* the work's, until it has been flushed */
};

/* If this fails, the driver's own attempt comes next, and reports a failure. */
static void led_work(struct work_struct *work)
{
	struct panel_seq_head_start *start = container_of(work, struct panel_seq_head_start, work);

	start->holds_led = !panel_seq_supply_try_hold(start->led);
}

int panel_seq_head_start_init(struct panel_seq *seq)
{
	seq->head_start = devm_kzalloc(seq->dev, sizeof(*seq->head_start), GFP_KERNEL);
	if (!seq->head_start)
		return -ENOMEM;

	seq->head_start->led = seq->supplies[PANEL_SEQ_SECOND_SUPPLY];

	return devm_work_autocancel(seq->dev, &seq->head_start->work, led_work);
}

/*
 * Nothing can see what a supply did before the kernel started, so the driver counts
 * its off time from there. A board may know better. If it says that the bootloader
 * has lit the panel, that has served the off time.
 */
ktime_t panel_seq_off_since(struct device *dev)
{
	struct panel_seq *seq = dev_get_drvdata(dev);
	u32 ms = 0;

	if (!panel_seq_supply_was_on(seq->supplies[PANEL_SEQ_LOGIC_SUPPLY]))
		of_property_read_u32(dev->of_node, "off-at-boot-ms", &ms);
	else if (seq->keep_boot_picture)
		ms = seq->rules[PANEL_SEQ_POWER_OFF_TO_ON].min_us / USEC_PER_MSEC;

	return -ms_to_ktime(ms);
}
EXPORT_SYMBOL_GPL(panel_seq_off_since);

/*
 * The LED supply rises slowly, and must then be up for some time before the PWM.
 * So it rises in the background, since the signal cannot wait. Without a backlight
 * device it switches the light, and must not come early.
 */
void panel_seq_head_start_begin(struct panel_seq *seq)
{
	if (seq->lvds && seq->panel->backlight)
		schedule_work(&seq->head_start->work);
}

/*
 * The logic supply is about to be enabled, and the LED supply can rise with it. If its
 * regulator may wait first, the LED supply would come too early, and follows it instead.
 */
void panel_seq_start_led_supply(struct device *dev)
{
	struct panel_seq *seq = dev_get_drvdata(dev);

	if (!panel_seq_supply_may_wait(seq->supplies[PANEL_SEQ_LOGIC_SUPPLY]))
		panel_seq_head_start_begin(seq);
}
EXPORT_SYMBOL_GPL(panel_seq_start_led_supply);

/* Let go of the LED supply. It goes off unless the driver holds it. */
void panel_seq_head_start_end(struct panel_seq *seq)
{
	struct panel_seq_head_start *start = seq->head_start;

	flush_work(&start->work);
	if (start->holds_led)
		panel_seq_supply_release(start->led);
	start->holds_led = false;
}

/* A backlight with an enable pin stays dark for its own delay. */
void panel_seq_credit_backlight_delay(struct device *dev, ktime_t *since)
{
	struct panel_seq *seq = dev_get_drvdata(dev);

	*since = ktime_sub_ms(*since, seq->backlight_delay_ms);
}
EXPORT_SYMBOL_GPL(panel_seq_credit_backlight_delay);
