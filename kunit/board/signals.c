// SPDX-License-Identifier: GPL-2.0-only
/* The signals of each board. Every edge goes to the judge, and then to the parts. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/of.h>
#include <linux/slab.h>
#include <linux/units.h>

#include "vboard.h"

#define MODEL(name) &vboard_##name,
static const struct vboard_model *const models[] = { VBOARD_MODELS };

struct panel panels[NUM_PANELS];
EXPORT_SYMBOL_GPL(panels);

static const struct vboard_part *parts[VB_MAX_PARTS];
static unsigned int num_parts;

static LIST_HEAD(boards);
static DEFINE_MUTEX(boards_lock);

/* KUnit takes its parameters from an array. */
void vboard_list_panels(void)
{
	unsigned int i;

	for (i = 0; i < NUM_PANELS; i++)
		panels[i] = models[i]->panel;
}

/* The regulator at @np switches @signal. */
void vboard_read_supply(struct vboard *board, unsigned int signal, struct device_node *np)
{
	of_property_read_u32(np, "startup-delay-us", &board->rise_us[signal]);
	of_property_read_u32(np, "regulator-max-microvolt", &board->microvolts[signal]);
}
EXPORT_SYMBOL_GPL(vboard_read_supply);

/* Every board that is created after this has the part. */
void vboard_add_part(struct vboard_part *part)
{
	part->slot = num_parts;
	parts[num_parts++] = part;
}

/* @name starts with that of the panel. The regulators under @np, if any, give the rise times. */
struct vboard *vboard_create(const char *name, struct device_node *np)
{
	struct device_node *child;
	struct vboard *board;
	size_t size = sizeof(*board);
	unsigned int i, model = 0;
	u32 line;

	while (model < ARRAY_SIZE(models) && !str_has_prefix(name, panels[model].name))
		model++;
	for (i = 0; i < num_parts; i++)
		size += ALIGN(parts[i]->size, sizeof(u64));
	board = WARN_ON(model == ARRAY_SIZE(models)) ? NULL : kvzalloc(size, GFP_KERNEL);
	if (!board)
		return NULL;

	board->name = name;
	board->model = models[model];
	board->wired = GENMASK(VB_NUM_SIGNALS - 1, VB_SCANOUT);
	spin_lock_init(&board->lock);
	for (i = 0; i < VB_NUM_SIGNALS; i++)
		board->since[i] = VB_NEVER;
	board->since[VB_POWER] = 0;

	for (child = np ? np->child : NULL; child; child = child->sibling)
		if (!of_property_read_u32_index(child, "gpio", 1, &line) && line < VB_NUM_LINES)
			vboard_read_supply(board, line, child);

	for (i = 0, size = sizeof(*board); i < num_parts; i++) {
		board->parts[i] = (void *)board + size;
		size += ALIGN(parts[i]->size, sizeof(u64));
		if (parts[i]->create)
			parts[i]->create(board);
	}
	list_add(&board->list, &boards);

	return board;
}
EXPORT_SYMBOL_GPL(vboard_create);

void vboard_destroy(struct vboard *board)
{
	unsigned int i;

	list_del(&board->list);
	for (i = 0; i < num_parts; i++)
		if (parts[i]->destroy)
			parts[i]->destroy(board);
	kvfree(board);
}
EXPORT_SYMBOL_GPL(vboard_destroy);

/* The board of that name, which is created if need be */
struct vboard *vboard_get(const char *name, struct device_node *np)
{
	struct vboard *board;

	guard(mutex)(&boards_lock);
	list_for_each_entry(board, &boards, list)
		if (!strcmp(board->name, name))
			return board;

	return vboard_create(name, np);
}
EXPORT_SYMBOL_GPL(vboard_get);

/* The board that a device is on. It outlives the device, as hardware does. */
struct vboard *vboard_of(struct device *dev)
{
	return vboard_get(dev->of_node->parent->full_name, dev->of_node->parent);
}
EXPORT_SYMBOL_GPL(vboard_of);

static bool record(struct vboard *board, unsigned int signal, bool level)
{
	ktime_t now = ktime_get_boottime();
	unsigned long flags;

	spin_lock_irqsave(&board->lock, flags);
	if (board->level[signal] == level) {
		spin_unlock_irqrestore(&board->lock, flags);
		return false;
	}

	vboard_judge_edge(board, signal, level, now);
	board->level[signal] = level;
	board->since[signal] = ktime_add_us(now, level ? board->rise_us[signal] : 0);

	if (board->num_edges < VB_MAX_EDGES)
		board->edges[board->num_edges] = (struct vboard_edge){ now, signal, level };
	board->num_edges++;
	spin_unlock_irqrestore(&board->lock, flags);

	return true;
}

void vboard_set(struct vboard *board, unsigned int signal, bool level)
{
	unsigned int i;

	if (!record(board, signal, level))
		return;

	if (level && (signal == VB_POWER || signal == VB_LED))
		vboard_judge_supply(board, signal);
	if (level && signal == VB_VIDEO)
		vboard_judge_link(board);

	if (signal == VB_LED || signal == VB_PWM || signal == VB_BACKLIGHT)
		vboard_set(board, VB_LIGHT, vboard_high(board, VB_LED) &&
			   vboard_high(board, VB_PWM) && vboard_high(board, VB_BACKLIGHT));
	if (signal == VB_SCANOUT || signal == VB_BRIDGE || signal == VB_BRIDGE_PLL)
		vboard_set(board, VB_VIDEO, board->level[VB_SCANOUT] &&
			   vboard_high(board, VB_BRIDGE) && vboard_high(board, VB_BRIDGE_PLL));

	for (i = 0; i < num_parts; i++)
		if (parts[i]->edge)
			parts[i]->edge(board, signal, level);
}
EXPORT_SYMBOL_GPL(vboard_set);

/* A PWM with no duty is off. */
void vboard_set_pwm(struct vboard *board, u64 duty_ns, u64 period_ns)
{
	if (duty_ns) {
		vboard_judge(board, VB_PWM_RATE, NSEC_PER_SEC * MEGA / period_ns);
		vboard_judge(board, VB_PWM_DUTY, duty_ns * 100 * MEGA / period_ns);
	}
	vboard_set(board, VB_PWM, duty_ns);
}

/* Set a signal as if it had always been so, with no edge to judge. */
void vboard_preset(struct vboard *board, unsigned int signal, bool level)
{
	board->level[signal] = level;
	board->since[signal] = VB_NEVER;
}
EXPORT_SYMBOL_GPL(vboard_preset);
