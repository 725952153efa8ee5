// SPDX-License-Identifier: GPL-2.0-only
/*
 * A panel that the bootloader left powered. Its picture stays until a display
 * driver binds. Hosts stop the signal when they probe, so the panel then goes
 * off in order, and the first modeset starts it afresh.
 */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/device.h>

#include "internal.h"

/*
 * Assumed. Some PWMs always read as off, so a dark panel may still have a signal.
 * Its host gets this long to stop that, which leaves the rest inside TP9.
 */
#define DARK_GRACE_MS	250

/* The pins of a powered panel keep their levels. */
static struct gpio_desc *get_gpio(struct panel_seq *seq, const char *name, enum gpiod_flags flags)
{
	struct device *dev = seq->dev;
	struct gpio_desc *gpio;
	int ret;

	if (!seq->supplies[PANEL_SEQ_LOGIC_SUPPLY].found_on ||
	    WARN_ON(seq->num_pins == PANEL_SEQ_MAX_PINS))
		return devm_gpiod_get_optional(dev, name, flags);

	gpio = devm_gpiod_get_optional(dev, name, GPIOD_ASIS);
	if (IS_ERR_OR_NULL(gpio))
		return gpio;

	seq->pins[seq->num_pins].gpio = gpio;
	seq->pins[seq->num_pins++].off_level = flags == GPIOD_OUT_HIGH;
	ret = gpiod_direction_output(gpio, gpiod_get_value_cansleep(gpio) > 0);

	return ret ? ERR_PTR(ret) : gpio;
}

struct gpio_desc *panel_seq_get_gpio(struct device *dev, const char *name, enum gpiod_flags flags)
{
	struct panel_seq *seq = dev_get_drvdata(dev);
	struct gpio_desc *gpio = get_gpio(seq, name, flags);

	if (!IS_ERR(gpio))
		panel_seq_late_pin_offer(seq, name, gpio);

	return gpio;
}
EXPORT_SYMBOL_GPL(panel_seq_get_gpio);

/* The one pin that is active while a panel is off is its reset. */
static void set_pins_off(struct panel_seq *seq, bool reset)
{
	unsigned int i;

	for (i = 0; i < seq->num_pins; i++)
		if (seq->pins[i].off_level == reset)
			gpiod_set_value_cansleep(seq->pins[i].gpio, reset);
}

static void hold_supplies(struct panel_seq *seq)
{
	unsigned int i;

	for (i = 0; i < PANEL_SEQ_NUM_SUPPLIES; i++)
		if (seq->supplies[i].found_on)
			panel_seq_supply_hold(&seq->supplies[i]);
}

static void handover_sleep(unsigned int us)
{
	usleep_range(us, us + 1);
}

static void power_off(struct panel_seq *seq)
{
	/* The regulator core cuts only a supply that its last user releases. */
	hold_supplies(seq);
	backlight_disable(seq->panel->backlight);
	if (seq->panel->backlight)
		handover_sleep(seq->rules[PANEL_SEQ_PWM_TO_LED_OFF].min_us);
	if (seq->lvds)
		panel_seq_supply_release(&seq->supplies[PANEL_SEQ_SECOND_SUPPLY]);

	set_pins_off(seq, true);
	handover_sleep(seq->blanking_us);
	set_pins_off(seq, false);
	panel_seq_supply_release(&seq->supplies[PANEL_SEQ_SECOND_SUPPLY]);
	panel_seq_supply_release(&seq->supplies[PANEL_SEQ_LOGIC_SUPPLY]);
}

void panel_seq_handover_finish(struct panel_seq *seq)
{
	mutex_lock(&seq->lock);
	if (seq->inherited)
		power_off(seq);
	seq->inherited = false;
	mutex_unlock(&seq->lock);
}

static void handover_work(struct work_struct *work)
{
	panel_seq_handover_finish(container_of(work, struct panel_seq, handover_work.work));
}

/* Find out how the panel was left. */
void panel_seq_handover_init(struct panel_seq *seq)
{
	struct backlight_device *backlight = seq->panel->backlight;
	bool lit = !backlight || !backlight_is_blank(backlight);
	unsigned int i;

	INIT_DELAYED_WORK(&seq->handover_work, handover_work);

	for (i = 0; i < PANEL_SEQ_NUM_SUPPLIES; i++) {
		lit &= seq->supplies[i].found_on;
		seq->inherited |= seq->supplies[i].found_on && seq->supplies[i].switched;
	}

	for (i = 0; i < seq->num_pins; i++) {
		if (gpiod_get_value_cansleep(seq->pins[i].gpio) != seq->pins[i].off_level)
			seq->inherited = true;
		else if (seq->pins[i].off_level)
			lit = false;
	}

	seq->found_lit = lit;
	seq->inherited |= lit;
	if (!lit)
		backlight_disable(backlight);
}

void panel_seq_handover_begin(struct panel_seq *seq)
{
	mutex_lock(&seq->lock);
	if (seq->inherited) {
		/* Or the regulator core would cut them as unused. */
		hold_supplies(seq);
		if (!seq->found_lit)
			queue_delayed_work(system_freezable_wq, &seq->handover_work,
					   msecs_to_jiffies(DARK_GRACE_MS));
	}
	mutex_unlock(&seq->lock);
}

/* A display driver has bound. */
void panel_seq_handover_hurry(struct panel_seq *seq)
{
	mod_delayed_work(system_freezable_wq, &seq->handover_work, 0);
}
