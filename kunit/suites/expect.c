// SPDX-License-Identifier: GPL-2.0-only
/* What a rig's signals, verdicts and kernel log must show. */

#include <linux/kmsg_dump.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>

#include "expect.h"

unsigned int rig_edges(struct rig *rig, unsigned int signal, bool level)
{
	unsigned int i, count = 0;

	for (i = 0; i < min_t(unsigned int, rig->board->num_edges, VB_MAX_EDGES); i++)
		count += rig->board->edges[i].signal == signal &&
			 rig->board->edges[i].level == level;

	return count;
}

/* From when the light last went out until it came back */
s64 rig_last_darkness_us(struct rig *rig)
{
	struct vboard *board = rig->board;
	const struct vboard_edge *edge = board->edges + board->num_edges;

	RIG_ASSERT(rig, board->level[VB_LIGHT] && board->num_edges <= VB_MAX_EDGES);
	while (--edge > board->edges && (edge->signal != VB_LIGHT || edge->level))
		;

	return ktime_us_delta(board->since[VB_LIGHT], edge->time);
}

bool rig_is_lit(struct rig *rig)
{
	struct vboard *board = rig->board;
	bool has_switch = board->wired & (BIT(VB_LED) | BIT(VB_PWM));

	return vboard_shows_picture(board) && (board->level[VB_LIGHT] || !has_switch);
}

static int find_regulator(struct device *dev, void *rdev)
{
	if (dev->class && !strcmp(dev->class->name, "regulator"))
		*(struct regulator_dev **)rdev = container_of(dev, struct regulator_dev, dev);

	return 0;
}

struct regulator_dev *rig_regulator(struct rig *rig, enum rig_device which)
{
	struct regulator_dev *rdev = NULL;

	if (rig->devices[which])
		device_for_each_child(&rig->devices[which]->dev, &rdev, find_regulator);

	return rdev;
}

/* Every line is low but for supplies that are always on, and no supply is held. */
void rig_expect_off(struct rig *rig)
{
	bool always_on = of_property_read_bool(rig_node(rig, rig->panel->supplies[0]),
					       "regulator-always-on");
	struct regulator_dev *rdev;
	int i;

	for (i = always_on ? VB_LED + 1 : 0; i <= VB_LIGHT; i++)
		KUNIT_EXPECT_FALSE_MSG(rig->test, rig->board->level[i], "%s: %s is high",
				       rig->context, rig->board->model->signals[i] ?: "a line");

	for (i = RIG_SOURCE; i <= RIG_SUPPLY2; i++) {
		rdev = rig_regulator(rig, i);
		RIG_EXPECT(rig, !rdev || rdev->use_count == rdev->constraints->always_on);
	}
}

static bool excused(struct rig *rig, const char *name, const char *suffix)
{
	char list[64], word[16];

	snprintf(list, sizeof(list), " %s ", rig->excuses);
	snprintf(word, sizeof(word), " %s%s ", name, suffix);

	return strstr(list, word);
}

/* Check the verdicts so far, and start afresh. */
void rig_expect_rules(struct rig *rig)
{
	struct vboard *board = rig->board;
	char line[160];
	unsigned int i;

	for (i = 0; i < board->model->num_rules; i++) {
		const struct vboard_rule *rule = &board->model->rules[i];
		const struct vboard_verdict *verdict = &board->verdicts[i];
		bool only_late = !verdict->out_of_order && verdict->min >= rule->min;

		/* Nothing can raise the bridge's swing on these kernels. */
		if (rule->quantity == VB_SWING && !SN65_TAKES_SWING)
			continue;

		if (rig->any_rise && (rule->quantity == VB_POWER_RISE ||
				      rule->quantity == VB_LED_RISE))
			continue;

		if (!verdict->breaches || excused(rig, rule->name, "") ||
		    (only_late && excused(rig, rule->name, ">")))
			continue;

		vboard_format_verdict(board, i, line, sizeof(line));
		KUNIT_FAIL(rig->test, "%s: %s", rig->context, line);
	}
	memset(board->verdicts, 0, sizeof(board->verdicts));
}

/* The name of the first delay between two signals */
const char *rig_rule_from_to(struct rig *rig, unsigned int from, unsigned int to)
{
	const struct vboard_model *model = rig->board->model;
	unsigned int i = 0;

	while (i < model->num_rules &&
	       (model->rules[i].from != BIT(from) || model->rules[i].to != BIT(to)))
		i++;
	RIG_ASSERT(rig, i < model->num_rules);

	return model->rules[i].name;
}

const struct vboard_verdict *rig_verdict(struct rig *rig, const char *rule)
{
	const struct vboard_model *model = rig->board->model;
	unsigned int i = 0;

	while (i < model->num_rules && strcmp(model->rules[i].name, rule))
		i++;
	RIG_ASSERT(rig, i < model->num_rules);

	return &rig->board->verdicts[i];
}

void rig_forget_log(struct rig *rig)
{
	struct kmsg_dump_iter iter;

	kmsg_dump_rewind(&iter);
	rig->log_start = iter.next_seq;
}

/* A line from the rig's panel device, such as "<3>[ 1.0] panel-x tianma:panel: ..." */
static bool from_panel(struct rig *rig, const char *line)
{
	char name[48];

	snprintf(name, sizeof(name), " %s: ", rig->log_name);

	return strstr(line, name);
}

/* Leaves out what the kernel's core says in the device's name, and a rule that is excused. */
static bool is_complaint(struct rig *rig, const char *line)
{
	const char *rule = strstr(line, ": rule ");
	char name[8];

	if (rule && sscanf(rule, ": rule %7[^:]", name) == 1 && excused(rig, name, ">"))
		return false;

	/* panel-seq's span includes the bridge's waits after its signal has started. */
	if (rule && rig_node(rig, "i2c") &&
	    (strstr(rule, "power_to_signal") || strstr(rule, "signal_pause")))
		return false;

	if (rig->always_on && strstr(line, "power-supply is always on"))
		return false;

	/* Debian's 6.1 says this as an error even of a file that is optional. */
	if (strstr(line, "firmware: failed to load"))
		return false;

	return line[1] <= '0' + LOGLEVEL_WARNING && !strstr(line, ": Skipping ") &&
	       !strstr(line, "using dummy regulator") && !strstr(line, "failed with error");
}

static unsigned int count_lines(struct rig *rig, const char *text, bool complaints)
{
	struct kmsg_dump_iter iter;
	unsigned int count = 0;
	char line[320];
	size_t len;

	kmsg_dump_rewind(&iter);
	iter.cur_seq = rig->log_start;
	while (kmsg_dump_get_line(&iter, true, line, sizeof(line) - 1, &len)) {
		line[len] = '\0';
		count += from_panel(rig, line) && strstr(line, text) &&
			 (!complaints || is_complaint(rig, line));
	}

	return count;
}

unsigned int rig_log_count(struct rig *rig, const char *text)
{
	return count_lines(rig, text, false);
}

unsigned int rig_complaints(struct rig *rig)
{
	return count_lines(rig, "", true);
}

/* A taint stays, so one warning, KASAN report or lockdep report fails every later case. */
void rig_expect_quiet(struct rig *rig)
{
	RIG_EXPECT(rig, rig_complaints(rig) == 0);
	RIG_EXPECT(rig, !test_taint(TAINT_BAD_PAGE));
	RIG_EXPECT(rig, rig->may_taint || (!test_taint(TAINT_WARN) && debug_locks));
	rig_forget_log(rig);
}

void rig_expect_complaints(struct rig *rig, unsigned int count, const char *text)
{
	KUNIT_EXPECT_EQ_MSG(rig->test, rig_complaints(rig), count, "%s", rig->context);
	KUNIT_EXPECT_EQ_MSG(rig->test, count_lines(rig, text, true), count, "%s: \"%s\"",
			    rig->context, text);
	rig_forget_log(rig);
}

void rig_expect_complaint(struct rig *rig, const char *text)
{
	rig_expect_complaints(rig, 1, text);
}
