// SPDX-License-Identifier: GPL-2.0-only
/* A panel's supplies: what they really are, and getting them off when a regulator fails. */

#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>

#include "internal.h"

struct panel_seq_supply {
	struct panel_seq *seq;
	const char *name;
	struct regulator *regulator;
	struct notifier_block notifier;

	/* What the probe found */
	bool was_on;
	bool has_switch;
	u32 off_on_delay_us;	/* of the regulator that has the switch */

	/* The notifier sets these, for any user of the regulator. */
	atomic64_t off_time;	/* when it last went off, or else when the panel probed */
	bool refused;		/* the last attempt to turn it off left it enabled */

	bool held;		/* panel-seq has enabled it, apart from the driver */
	unsigned int disables_due;
};

static int supply_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct panel_seq_supply *supply = container_of(nb, struct panel_seq_supply, notifier);
	bool logic = supply == supply->seq->supplies[PANEL_SEQ_LOGIC_SUPPLY];

	if (event & REGULATOR_EVENT_ABORT_DISABLE)
		WRITE_ONCE(supply->refused, true);
	if (event & REGULATOR_EVENT_DISABLE)
		atomic64_set(&supply->off_time, ktime_get_boottime());
	if (logic && event & REGULATOR_EVENT_ENABLE)
		panel_seq_note_moment(supply->seq, PANEL_SEQ_POWER_ON);
	if (logic && event & REGULATOR_EVENT_DISABLE)
		panel_seq_note_moment(supply->seq, PANEL_SEQ_POWER_OFF);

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

/* A regulator with no switch always reads as on, so ask the one that feeds it. */
static void supply_inspect(struct panel_seq_supply *supply)
{
	struct device_node *np, *parent;
	char property[32];

	snprintf(property, sizeof(property), "%s-supply", supply->name);
	np = of_parse_phandle(supply->seq->dev->of_node, property, 0);
	supply->was_on = regulator_is_enabled(supply->regulator) > 0;

	while (np && !of_property_read_bool(np, "regulator-always-on")) {
		supply->has_switch = !has_no_switch(np);
		if (supply->has_switch) {
			of_property_read_u32(np, "off-on-delay-us", &supply->off_on_delay_us);
			break;
		}

		supply->was_on = parent_is_on(np);
		parent = of_parse_phandle(np, "vin-supply", 0);
		of_node_put(np);
		np = parent;
	}
	of_node_put(np);
}

static int supply_add(struct device *dev, const char *name, struct regulator *regulator)
{
	struct panel_seq *seq = dev_get_drvdata(dev);
	struct panel_seq_supply *supply;

	if (WARN_ON(seq->supplies[PANEL_SEQ_SECOND_SUPPLY]))
		return -EINVAL;

	supply = devm_kzalloc(dev, sizeof(*supply), GFP_KERNEL);
	if (!supply)
		return -ENOMEM;

	supply->seq = seq;
	supply->name = name;
	supply->regulator = regulator;
	supply->notifier.notifier_call = supply_event;
	atomic64_set(&supply->off_time, ktime_get_boottime());
	supply_inspect(supply);

	if (seq->supplies[PANEL_SEQ_LOGIC_SUPPLY])
		seq->supplies[PANEL_SEQ_SECOND_SUPPLY] = supply;
	else
		seq->supplies[PANEL_SEQ_LOGIC_SUPPLY] = supply;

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

bool panel_seq_supply_was_on(const struct panel_seq_supply *supply)
{
	return supply->was_on;
}

bool panel_seq_supply_has_switch(const struct panel_seq_supply *supply)
{
	return supply->has_switch;
}

u32 panel_seq_supply_off_on_delay_us(const struct panel_seq_supply *supply)
{
	return supply->off_on_delay_us;
}

/* Whether regulator_enable() may first have to wait for the rest of off-on-delay-us */
bool panel_seq_supply_may_wait(const struct panel_seq_supply *supply)
{
	return ktime_us_delta(ktime_get_boottime(), atomic64_read(&supply->off_time)) <
	       supply->off_on_delay_us;
}

static struct panel_seq_supply *supply_of(struct device *dev, struct regulator *regulator)
{
	struct panel_seq *seq = dev_get_drvdata(dev);
	struct panel_seq_supply *logic = seq->supplies[PANEL_SEQ_LOGIC_SUPPLY];

	return logic->regulator == regulator ? logic : seq->supplies[PANEL_SEQ_SECOND_SUPPLY];
}

static void log_failure(struct panel_seq_supply *supply, const char *action, int error)
{
	if (error)
		dev_err(supply->seq->dev, "failed to %s %s-supply: %d\n", action, supply->name,
			error);
}

/* The kernel's own message does not say whose supply failed. */
int panel_seq_enable_bulk_regulators(struct device *dev, int count,
				     struct regulator_bulk_data *bulk)
{
	int i, ret = regulator_bulk_enable(count, bulk);

	for (i = 0; i < count && ret; i++)
		log_failure(supply_of(dev, bulk[i].consumer), "enable", bulk[i].ret);

	return ret;
}
EXPORT_SYMBOL_GPL(panel_seq_enable_bulk_regulators);

/*
 * A panel must not stay powered without a signal, so a regulator that refuses
 * gets a second try, and more at the next power-off. The error code cannot tell
 * whether it refused: if it was its parent that failed, it has been released.
 */
static int do_due_disables(struct panel_seq_supply *supply)
{
	unsigned int refusals = 0;
	int ret, first = 0;

	while (supply->disables_due && refusals < 2) {
		WRITE_ONCE(supply->refused, false);
		ret = regulator_disable(supply->regulator);
		if (ret && READ_ONCE(supply->refused))
			refusals++;
		else
			supply->disables_due--;
		if (!first)
			first = ret;
	}

	return first;
}

int panel_seq_disable_regulator(struct device *dev, struct regulator *regulator)
{
	struct panel_seq_supply *supply = supply_of(dev, regulator);

	supply->disables_due++;

	return do_due_disables(supply);
}
EXPORT_SYMBOL_GPL(panel_seq_disable_regulator);

/* When one supply fails, regulator_bulk_disable() would turn the others on again. */
void panel_seq_disable_bulk_regulators(struct device *dev, int count,
				       struct regulator_bulk_data *bulk)
{
	while (count--)
		log_failure(supply_of(dev, bulk[count].consumer), "disable",
			    panel_seq_disable_regulator(dev, bulk[count].consumer));
}
EXPORT_SYMBOL_GPL(panel_seq_disable_bulk_regulators);

/* Turn the supply on, or keep it on, whatever the driver does with it. */
int panel_seq_supply_try_hold(struct panel_seq_supply *supply)
{
	int ret = supply->held ? 0 : regulator_enable(supply->regulator);

	supply->held = !ret;

	return ret;
}

void panel_seq_supply_hold(struct panel_seq_supply *supply)
{
	log_failure(supply, "enable", panel_seq_supply_try_hold(supply));
}

/* Let go of a hold, and of what an earlier failure left enabled. */
void panel_seq_supply_release(struct panel_seq_supply *supply)
{
	supply->disables_due += supply->held;
	supply->held = false;
	log_failure(supply, "disable", do_due_disables(supply));
}

void panel_seq_supplies_report(struct panel_seq *seq, struct seq_file *file)
{
	static const char *const groups[] = { "supply.logic", "supply.second" };
	unsigned int i;

	for (i = 0; i < PANEL_SEQ_NUM_SUPPLIES; i++) {
		panel_seq_put_text(file, groups[i], "name", seq->supplies[i]->name);
		panel_seq_put_number(file, groups[i], "switched", seq->supplies[i]->has_switch, "");
	}
}
