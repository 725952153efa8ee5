// SPDX-License-Identifier: GPL-2.0-only
/* A GPIO controller that sleeps, as an I2C expander does, and a PWM. */

#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/pwm.h>
#include <linux/units.h>

#include "vboard.h"

static bool inverted(struct vboard *board, unsigned int line)
{
	return line == VB_RESET && board->quirks.inverted_reset;
}

static int pins_request(struct gpio_chip *chip, unsigned int line)
{
	struct vboard *board = gpiochip_get_data(chip);

	if (board->quirks.defer_line[line]) {
		board->quirks.defer_line[line]--;
		return -EPROBE_DEFER;
	}

	set_bit(line, &board->wired);

	return 0;
}

static int pins_get_direction(struct gpio_chip *chip, unsigned int line)
{
	return GPIO_LINE_DIRECTION_OUT;
}

static int pins_get(struct gpio_chip *chip, unsigned int line)
{
	struct vboard *board = gpiochip_get_data(chip);

	return board->level[line] != inverted(board, line);
}

static int pins_output(struct gpio_chip *chip, unsigned int line, int value)
{
	struct vboard *board = gpiochip_get_data(chip);

	might_sleep();
	if (board->quirks.slow_pins)
		usleep_range(1000, 1001);
	vboard_set(board, line, !!value != inverted(board, line));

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
	bool on = state->enabled && state->duty_cycle;

	if (on) {
		vboard_judge(board, VB_PWM_RATE, NSEC_PER_SEC * MEGA / state->period);
		vboard_judge(board, VB_PWM_DUTY, state->duty_cycle * 100 * MEGA / state->period);
	}
	vboard_set(board, VB_PWM, on);

	return 0;
}

/* A PWM that the bootloader left running is at full duty. */
static int pins_pwm_get_state(struct pwm_chip *chip, struct pwm_device *pwm,
			      struct pwm_state *state)
{
	state->enabled = pwm_board(chip)->level[VB_PWM];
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

static int pins_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct gpio_chip *gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	struct pwm_chip *pwm = devm_pwmchip_alloc(dev, 1, 0);
	struct vboard *board = vboard_of(dev);

	if (!board || !gpio || IS_ERR(pwm))
		return -ENOMEM;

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
	gpio->direction_output = pins_output;
	gpio->get = pins_get;
	gpio->set = pins_set;

	return devm_gpiochip_add_data(dev, gpio, board) ?: devm_pwmchip_add(dev, pwm);
}

static const struct of_device_id pins_of_match[] = {
	{ .compatible = "vboard,pins" },
	{ }
};

struct platform_driver vboard_pins_driver = {
	.probe = pins_probe,
	.driver = { .name = "vboard-pins", .of_match_table = pins_of_match },
};
