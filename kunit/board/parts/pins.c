// SPDX-License-Identifier: GPL-2.0-only
/* A PWM, and a GPIO controller that sleeps and suspends as an I2C expander does. */

#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/pwm.h>

#include "parts.h"

struct vboard_part vboard_pins_part = { .size = sizeof(struct vboard_pins) };
EXPORT_SYMBOL_GPL(vboard_pins_part);

static bool inverted(struct vboard *board, unsigned int line)
{
	return line == VB_RESET && vboard_pins(board)->inverted_reset;
}

static int pins_request(struct gpio_chip *chip, unsigned int line)
{
	struct vboard *board = gpiochip_get_data(chip);

	if (vboard_pins(board)->defer[line]) {
		vboard_pins(board)->defer[line]--;
		return -EPROBE_DEFER;
	}

	set_bit(line, &board->wired);

	return 0;
}

static int pins_get_direction(struct gpio_chip *chip, unsigned int line)
{
	return line == VB_DET ? GPIO_LINE_DIRECTION_IN : GPIO_LINE_DIRECTION_OUT;
}

/* DET is the only input. It is an open collector, so the board pulls it up. */
static int pins_input(struct gpio_chip *chip, unsigned int line)
{
	struct vboard *board = gpiochip_get_data(chip);
	struct device_node *np = chip->parent->of_node;
	u32 ohms = 0, microvolts = 0;

	if (line != VB_DET)
		return -EINVAL;

	of_property_read_u32(np, "vboard,det-pull-up-ohms", &ohms);
	of_property_read_u32(np, "vboard,det-pull-up-microvolt", &microvolts);
	vboard_judge(board, VB_PULL_UP, ohms * 1000LL);
	vboard_judge(board, VB_PULL_UP_VOLTAGE, microvolts);

	return 0;
}

static int pins_get(struct gpio_chip *chip, unsigned int line)
{
	struct vboard *board = gpiochip_get_data(chip);

	return board->level[line] != inverted(board, line);
}

static int pins_output(struct gpio_chip *chip, unsigned int line, int value)
{
	struct vboard *board = gpiochip_get_data(chip);
	struct vboard_pins *pins = vboard_pins(board);
	bool level = !!value != inverted(board, line);

	might_sleep();
	if (pins->suspended) {
		set_bit(line, &pins->cached);
		assign_bit(line, &pins->cache, level);
		return 0;
	}

	if (pins->slow)
		usleep_range(1000, 1001);
	if (pins->late_pin0_ms && line == VB_PIN0 && level)
		msleep(pins->late_pin0_ms);
	vboard_set(board, line, level);

	return 0;
}

static GPIO_SET_TYPE pins_set(struct gpio_chip *chip, unsigned int line, int value)
{
	pins_output(chip, line, value);

	return GPIO_SET_OK;
}

static struct vboard *pwm_board(struct pwm_chip *chip)
{
	return dev_get_drvdata(pwmchip_parent(chip));
}

static int pins_pwm_request(struct pwm_chip *chip, struct pwm_device *pwm)
{
	set_bit(VB_PWM, &pwm_board(chip)->wired);

	return 0;
}

static int pins_pwm_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			  const struct pwm_state *state)
{
	struct vboard *board = pwm_board(chip);
	u64 duty = state->enabled ? state->duty_cycle : 0;

	if (duty || !vboard_pins(board)->skip_glitch)
		vboard_set_pwm(board, duty, state->period);
	vboard_pins(board)->skip_glitch = false;

	return 0;
}

/* A PWM that the bootloader left running is at full duty. */
static int pins_pwm_get_state(struct pwm_chip *chip, struct pwm_device *pwm,
			      struct pwm_state *state)
{
	struct vboard *board = pwm_board(chip);

	state->enabled = board->level[VB_PWM] && !vboard_pins(board)->pwm_reads_off;
	state->period = 5 * NSEC_PER_MSEC;
	state->duty_cycle = state->enabled ? state->period : 0;
	state->polarity = PWM_POLARITY_NORMAL;

	return 0;
}

static const struct pwm_ops pins_pwm_ops = {
	.request = pins_pwm_request,
	.apply = pins_pwm_apply,
	.get_state = pins_pwm_get_state,
};

static void leave_lit(struct vboard *board)
{
	unsigned long high = board->model->panel.high_when_lit | BIT(VB_POWER) | BIT(VB_SCANOUT) |
			     BIT(VB_VIDEO) | BIT(VB_PWM) | BIT(VB_BACKLIGHT) | BIT(VB_LIGHT);
	unsigned int signal;

	for_each_set_bit(signal, &high, VB_NUM_SIGNALS)
		vboard_preset(board, signal, true);

	/* pwm-backlight drops the duty to 0 for a moment as it probes: not the panel's doing. */
	vboard_pins(board)->skip_glitch = true;
}

static int pins_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct gpio_chip *gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	struct pwm_chip *pwm = devm_pwmchip_alloc(dev, 1, 0);
	struct vboard *board = vboard_of(dev);

	if (!board || !gpio || IS_ERR(pwm))
		return -ENOMEM;

	if (of_property_read_bool(dev->of_node, "vboard,lit"))
		leave_lit(board);

	dev_set_drvdata(dev, board);
	pwm->ops = &pins_pwm_ops;
	gpio->label = dev_name(dev);
	gpio->parent = dev;
	gpio->owner = THIS_MODULE;
	gpio->base = -1;
	gpio->ngpio = VB_NUM_LINES;
	gpio->can_sleep = true;
	gpio->request = pins_request;
	gpio->get_direction = pins_get_direction;
	gpio->direction_input = pins_input;
	gpio->direction_output = pins_output;
	gpio->get = pins_get;
	gpio->set = pins_set;

	return devm_gpiochip_add_data(dev, gpio, board) ?: devm_pwmchip_add(dev, pwm);
}

/* As in gpio-pca953x, a write then reaches only a cache, which the resume sends. */
static int pins_suspend(struct device *dev)
{
	vboard_pins(dev_get_drvdata(dev))->suspended = true;

	return 0;
}

static int pins_resume(struct device *dev)
{
	struct vboard *board = dev_get_drvdata(dev);
	struct vboard_pins *pins = vboard_pins(board);
	unsigned int line;

	pins->suspended = false;
	for_each_set_bit(line, &pins->cached, VB_NUM_LINES)
		vboard_set(board, line, test_bit(line, &pins->cache));
	pins->cached = 0;

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(pins_pm_ops, pins_suspend, pins_resume);

static const struct of_device_id pins_of_match[] = {
	{ .compatible = "vboard,pins" },
	{ }
};

struct platform_driver vboard_pins_driver = {
	.probe = pins_probe,
	.driver = {
		.name = "vboard-pins",
		.of_match_table = pins_of_match,
		.pm = pm_sleep_ptr(&pins_pm_ops),
	},
};
