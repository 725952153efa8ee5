// SPDX-License-Identifier: GPL-2.0-only
/* A regulator that can fail. It takes the node of a regulator-fixed, which cannot. */

#include <linux/module.h>
#include <linux/of.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/of_regulator.h>

#include "parts.h"

struct vboard_part vboard_regulators_part = { .size = sizeof(struct vboard_regulators) };
EXPORT_SYMBOL_GPL(vboard_regulators_part);

enum { OP_OFF, OP_ON, OP_READ, NUM_OPS };

static int regulator_op(struct regulator_dev *rdev, int op)
{
	struct vboard *board = rdev_get_drvdata(rdev);
	int line = rdev_get_id(rdev);

	if (vboard_fault_hits(&vboard_regulators(board)->fault, line * NUM_OPS + op))
		return -EIO;
	if (op == OP_READ)
		return board->level[line];

	vboard_set(board, line, op == OP_ON);

	return 0;
}

static int regulator_on(struct regulator_dev *rdev)
{
	return regulator_op(rdev, OP_ON);
}

static int regulator_off(struct regulator_dev *rdev)
{
	return regulator_op(rdev, OP_OFF);
}

static int regulator_read(struct regulator_dev *rdev)
{
	return regulator_op(rdev, OP_READ);
}

static const struct regulator_ops ops = {
	.enable = regulator_on,
	.disable = regulator_off,
	.is_enabled = regulator_read,
};

static int regulator_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct regulator_desc *desc = devm_kzalloc(dev, sizeof(*desc), GFP_KERNEL);
	struct regulator_config config = { .dev = dev, .of_node = dev->of_node };
	struct vboard *board = vboard_of(dev);
	u32 line, microvolts = 0;

	if (!board || !desc)
		return -ENOMEM;
	if (of_property_read_u32_index(dev->of_node, "gpio", 1, &line) || line >= VB_NUM_LINES)
		return -EINVAL;

	of_property_read_u32(dev->of_node, "regulator-min-microvolt", &microvolts);
	desc->name = dev_name(dev);
	desc->id = line;
	desc->ops = &ops;
	desc->owner = THIS_MODULE;
	desc->fixed_uV = microvolts;
	desc->n_voltages = !!microvolts;
	desc->enable_time = board->rise_us[line];
	config.driver_data = board;
	config.init_data = of_get_regulator_init_data(dev, dev->of_node, desc);
	set_bit(line, &board->wired);

	return PTR_ERR_OR_ZERO(devm_regulator_register(dev, desc, &config));
}

static const struct of_device_id regulator_of_match[] = {
	{ .compatible = "vboard,regulator" },
	{ }
};

struct platform_driver vboard_regulator_driver = {
	.probe = regulator_probe,
	.driver = { .name = "vboard-regulator", .of_match_table = regulator_of_match },
};
