// SPDX-License-Identifier: GPL-2.0-only
/* A panel as the bootloader left it: finding out how that is, and turning it off in order. */

#include <linux/backlight.h>
#include <linux/delay.h>

#include "internal.h"

#define MAX_PINS	4

/* The pins that have kept their levels. There are none unless the panel's logic had power. */
struct panel_seq_handover {
	struct {
		struct gpio_desc *gpio;
		bool off_level;
		bool on_level;	/* known only for an LVDS panel */
	} pins[MAX_PINS];
	unsigned int num_pins;
};

int panel_seq_handover_init(struct panel_seq *seq)
{
	seq->handover = devm_kzalloc(seq->dev, sizeof(*seq->handover), GFP_KERNEL);

	return seq->handover ? 0 : -ENOMEM;
}

static struct gpio_desc *get_gpio(struct panel_seq *seq, const char *name, enum gpiod_flags flags)
{
	struct panel_seq_handover *handover = seq->handover;
	struct gpio_desc *gpio;
	int ret;

	if (!panel_seq_supply_was_on(seq->supplies[PANEL_SEQ_LOGIC_SUPPLY]) ||
	    WARN_ON(handover->num_pins == MAX_PINS))
		return devm_gpiod_get_optional(seq->dev, name, flags);

	gpio = devm_gpiod_get_optional(seq->dev, name, GPIOD_ASIS);
	if (IS_ERR_OR_NULL(gpio))
		return gpio;

	handover->pins[handover->num_pins].gpio = gpio;
	handover->pins[handover->num_pins++].off_level = flags == GPIOD_OUT_HIGH;
	ret = gpiod_direction_output(gpio, gpiod_get_value_cansleep(gpio) > 0);

	return ret ? ERR_PTR(ret) : gpio;
}

struct gpio_desc *panel_seq_get_gpio(struct device *dev, const char *name, enum gpiod_flags flags)
{
	struct panel_seq *seq = dev_get_drvdata(dev);
	struct gpio_desc *gpio = get_gpio(seq, name, flags);
	int ret = PTR_ERR_OR_ZERO(gpio);

	if (!ret)
		ret = panel_seq_late_pin_offer(seq, name, gpio);

	return ret ? ERR_PTR(ret) : gpio;
}
EXPORT_SYMBOL_GPL(panel_seq_get_gpio);

void panel_seq_note_pin_level(struct device *dev, struct gpio_desc *gpio, bool level)
{
	struct panel_seq *seq = dev_get_drvdata(dev);
	struct panel_seq_handover *handover = seq->handover;
	unsigned int i;

	for (i = 0; i < handover->num_pins; i++)
		if (handover->pins[i].gpio == gpio)
			handover->pins[i].on_level = level || panel_seq_is_late_pin(seq, gpio);
}
EXPORT_SYMBOL_GPL(panel_seq_note_pin_level);

static bool supplies_were_on(struct panel_seq *seq)
{
	return panel_seq_supply_was_on(seq->supplies[PANEL_SEQ_LOGIC_SUPPLY]) &&
	       panel_seq_supply_was_on(seq->supplies[PANEL_SEQ_SECOND_SUPPLY]);
}

static bool pin_is_off(struct panel_seq_handover *handover, unsigned int i)
{
	return gpiod_get_value_cansleep(handover->pins[i].gpio) == handover->pins[i].off_level;
}

/* Whether it shows a picture, as far as its supplies, its backlight and its reset pin tell */
bool panel_seq_handover_is_lit(struct panel_seq *seq)
{
	struct backlight_device *backlight = seq->panel->backlight;
	struct panel_seq_handover *handover = seq->handover;
	unsigned int i;

	if (!supplies_were_on(seq))
		return false;

	/* The one pin that is active while a panel is off is its reset. */
	for (i = 0; i < handover->num_pins; i++)
		if (handover->pins[i].off_level && pin_is_off(handover, i))
			return false;

	return !backlight || !backlight_is_blank(backlight);
}

/*
 * Whether the board has asked to keep the picture, and nothing speaks against it. A PWM that
 * always reads as off is no evidence either way, so there the board's word decides.
 */
bool panel_seq_handover_may_keep(struct panel_seq *seq)
{
	struct panel_seq_handover *handover = seq->handover;
	unsigned int i;

	if (!seq->keep_boot_picture || !supplies_were_on(seq))
		return false;

	for (i = 0; i < handover->num_pins; i++)
		if (gpiod_get_value_cansleep(handover->pins[i].gpio) != handover->pins[i].on_level)
			return false;

	return panel_seq_handover_is_lit(seq) || panel_seq_pwm_reads_as_off(seq);
}

/* Whether a supply or a pin is on that can be turned off */
bool panel_seq_handover_is_powered(struct panel_seq *seq)
{
	unsigned int i;

	for (i = 0; i < PANEL_SEQ_NUM_SUPPLIES; i++)
		if (panel_seq_supply_was_on(seq->supplies[i]) &&
		    panel_seq_supply_has_switch(seq->supplies[i]))
			return true;

	for (i = 0; i < seq->handover->num_pins; i++)
		if (!pin_is_off(seq->handover, i))
			return true;

	return false;
}

/* Hold the supplies that are on, or the regulator core would cut them as unused. */
void panel_seq_handover_hold(struct panel_seq *seq)
{
	unsigned int i;

	for (i = 0; i < PANEL_SEQ_NUM_SUPPLIES; i++)
		if (panel_seq_supply_was_on(seq->supplies[i]))
			panel_seq_supply_hold(seq->supplies[i]);
}

static void set_pins_off(struct panel_seq *seq, bool reset)
{
	struct panel_seq_handover *handover = seq->handover;
	unsigned int i;

	for (i = 0; i < handover->num_pins; i++)
		if (handover->pins[i].off_level == reset)
			gpiod_set_value_cansleep(handover->pins[i].gpio, reset);
}

static void handover_sleep(unsigned int us)
{
	usleep_range(us, us + 1);
}

/* Without a backlight device, it is an LVDS panel's LED supply that switches the light. */
void panel_seq_handover_light_off(struct panel_seq *seq)
{
	backlight_disable(seq->panel->backlight);
	if (seq->lvds && !seq->panel->backlight)
		panel_seq_supply_release(seq->supplies[PANEL_SEQ_SECOND_SUPPLY]);
}

void panel_seq_handover_power_off(struct panel_seq *seq)
{
	struct panel_seq_supply *logic = seq->supplies[PANEL_SEQ_LOGIC_SUPPLY];
	struct panel_seq_supply *second = seq->supplies[PANEL_SEQ_SECOND_SUPPLY];

	/* The regulator core cuts only a supply that its last user releases. */
	panel_seq_handover_hold(seq);
	backlight_disable(seq->panel->backlight);
	if (seq->panel->backlight)
		handover_sleep(seq->rules[PANEL_SEQ_PWM_TO_LED_OFF].min_us);
	if (seq->lvds)
		panel_seq_supply_release(second);

	set_pins_off(seq, true);
	handover_sleep(seq->blanking_us);
	set_pins_off(seq, false);
	panel_seq_supply_release(second);
	panel_seq_supply_release(logic);
}
