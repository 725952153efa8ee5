// SPDX-License-Identifier: GPL-2.0-only
/* A panel's supplies: what they really are, and getting them off when a regulator fails. */

#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/regulator/driver.h>

#include "internal.h"

static LIST_HEAD(supplies);
static DEFINE_MUTEX(supplies_lock);

static struct panel_seq_supply *supply_of(struct regulator *regulator)
{
	struct panel_seq_supply *supply, *found = NULL;

	mutex_lock(&supplies_lock);
	list_for_each_entry(supply, &supplies, list)
		if (supply->regulator == regulator)
			found = supply;
	mutex_unlock(&supplies_lock);

	return found;
}

static int supply_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct panel_seq_supply *supply = container_of(nb, struct panel_seq_supply, notifier);
	bool logic = supply == &supply->seq->supplies[PANEL_SEQ_LOGIC_SUPPLY];

	if (event & REGULATOR_EVENT_ABORT_DISABLE)
		WRITE_ONCE(supply->refused, true);
	if (logic && event & REGULATOR_EVENT_ENABLE)
		panel_seq_note_event(supply->seq, PANEL_SEQ_POWER_ON);
	if (logic && event & REGULATOR_EVENT_DISABLE)
		panel_seq_note_event(supply->seq, PANEL_SEQ_POWER_OFF);

	return NOTIFY_OK;
}

static bool has_no_switch(struct device_node *np)
{
	return of_device_is_compatible(np, "regulator-fixed") &&
	       !of_property_present(np, "gpio") && !of_property_present(np, "gpios");
}

static bool parent_is_on(struct device_node *np)
{
	struct platform_device *pdev = of_find_device_by_node(np);
	struct regulator *parent = pdev ? regulator_get_optional(&pdev->dev, "vin") : NULL;
	bool on = IS_ERR_OR_NULL(parent) || regulator_is_enabled(parent) > 0;

	regulator_put(parent);
	platform_device_put(pdev);

	return on;
}

static int find_regulator(struct device *dev, void *found)
{
	if (dev->class && !strcmp(dev->class->name, "regulator"))
		*(struct regulator_dev **)found = container_of(dev, struct regulator_dev, dev);

	return 0;
}

/* The regulator of a node such as regulator-fixed's, or NULL. It outlives its consumers. */
static struct regulator_dev *regulator_at(struct device_node *np)
{
	struct platform_device *pdev = of_find_device_by_node(np);
	struct regulator_dev *rdev = NULL;

	if (pdev)
		device_for_each_child(&pdev->dev, &rdev, find_regulator);
	platform_device_put(pdev);

	return rdev;
}

/* A regulator with no switch always reads as on, so ask the one that feeds it. */
static void supply_inspect(struct panel_seq_supply *supply)
{
	struct device_node *np, *parent;
	char property[32];

	snprintf(property, sizeof(property), "%s-supply", supply->name);
	np = of_parse_phandle(supply->seq->dev->of_node, property, 0);
	supply->found_on = regulator_is_enabled(supply->regulator) > 0;

	while (np && !of_property_read_bool(np, "regulator-always-on")) {
		supply->switched = !has_no_switch(np);
		if (supply->switched) {
			supply->gate = regulator_at(np);
			break;
		}

		supply->found_on = parent_is_on(np);
		parent = of_parse_phandle(np, "vin-supply", 0);
		of_node_put(np);
		np = parent;
	}
	of_node_put(np);
}

static void supply_remove(void *data)
{
	struct panel_seq_supply *supply = data;

	mutex_lock(&supplies_lock);
	list_del(&supply->list);
	mutex_unlock(&supplies_lock);
}

static int supply_add(struct device *dev, const char *name, struct regulator *regulator)
{
	struct panel_seq *seq = dev_get_drvdata(dev);
	struct panel_seq_supply *supply = &seq->supplies[seq->num_supplies];
	int ret;

	if (WARN_ON(seq->num_supplies++ == PANEL_SEQ_NUM_SUPPLIES))
		return -EINVAL;

	supply->seq = seq;
	supply->name = name;
	supply->regulator = regulator;
	supply->notifier.notifier_call = supply_event;
	supply_inspect(supply);

	mutex_lock(&supplies_lock);
	list_add(&supply->list, &supplies);
	mutex_unlock(&supplies_lock);

	ret = devm_add_action_or_reset(dev, supply_remove, supply);
	if (ret)
		return ret;

	return devm_regulator_register_notifier(regulator, &supply->notifier);
}

struct regulator *panel_seq_get_regulator(struct device *dev, const char *name)
{
	struct regulator *regulator = devm_regulator_get(dev, name);
	int ret = PTR_ERR_OR_ZERO(regulator);

	if (!ret)
		ret = supply_add(dev, name, regulator);

	return ret ? ERR_PTR(ret) : regulator;
}
EXPORT_SYMBOL_GPL(panel_seq_get_regulator);

int panel_seq_get_bulk_regulators(struct device *dev, int count,
				  const struct regulator_bulk_data *names,
				  struct regulator_bulk_data **bulk)
{
	int i, ret = devm_regulator_bulk_get_const(dev, count, names, bulk);

	for (i = 0; i < count && !ret; i++)
		ret = supply_add(dev, names[i].supply, (*bulk)[i].consumer);

	return ret;
}
EXPORT_SYMBOL_GPL(panel_seq_get_bulk_regulators);

static void supply_complain(struct panel_seq_supply *supply, const char *action, int error)
{
	if (error)
		dev_err(supply->seq->dev, "failed to %s %s-supply: %d\n", action, supply->name,
			error);
}

/* The kernel's own message does not say whose supply failed. */
int panel_seq_enable_bulk_regulators(int count, struct regulator_bulk_data *bulk)
{
	int i, ret = regulator_bulk_enable(count, bulk);

	for (i = 0; i < count && ret; i++)
		supply_complain(supply_of(bulk[i].consumer), "enable", bulk[i].ret);

	return ret;
}
EXPORT_SYMBOL_GPL(panel_seq_enable_bulk_regulators);

/*
 * A panel must not stay powered without a signal, so a regulator that refuses
 * gets a second try, and more at the next power-off. The error code cannot tell
 * whether it refused: if it was its parent that failed, it has been released.
 */
static int supply_pay(struct panel_seq_supply *supply)
{
	unsigned int refusals = 0;
	int ret, first = 0;

	while (supply->owed && refusals < 2) {
		WRITE_ONCE(supply->refused, false);
		ret = regulator_disable(supply->regulator);
		if (ret && READ_ONCE(supply->refused))
			refusals++;
		else
			supply->owed--;
		if (!first)
			first = ret;
	}

	return first;
}

int panel_seq_disable_regulator(struct regulator *regulator)
{
	struct panel_seq_supply *supply = supply_of(regulator);

	supply->owed++;

	return supply_pay(supply);
}
EXPORT_SYMBOL_GPL(panel_seq_disable_regulator);

/* When one supply fails, regulator_bulk_disable() would turn the others on again. */
void panel_seq_disable_bulk_regulators(int count, struct regulator_bulk_data *bulk)
{
	while (count--)
		supply_complain(supply_of(bulk[count].consumer), "disable",
				panel_seq_disable_regulator(bulk[count].consumer));
}
EXPORT_SYMBOL_GPL(panel_seq_disable_bulk_regulators);

void panel_seq_supply_hold(struct panel_seq_supply *supply)
{
	int ret = supply->held ? 0 : regulator_enable(supply->regulator);

	supply->held = !ret;
	supply_complain(supply, "enable", ret);
}

/* Let go of what the handover holds, and of what an earlier failure left enabled. */
void panel_seq_supply_release(struct panel_seq_supply *supply)
{
	supply->owed += supply->held;
	supply->held = false;
	supply_complain(supply, "disable", supply_pay(supply));
}
