// SPDX-License-Identifier: GPL-2.0-only
/* The signals of each board, and the module that holds the boards. */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/slab.h>

#include "vboard.h"

static LIST_HEAD(boards);
static DEFINE_MUTEX(boards_lock);
static struct dentry *debugfs_root;

static const struct vboard_model *const models[] = { &vboard_tianma, &vboard_auo, &vboard_dem };

struct vboard *vboard_create(struct device_node *np)
{
	struct vboard *board = kvzalloc(sizeof(*board), GFP_KERNEL);
	struct device_node *child;
	unsigned int i;
	u32 line;

	if (!board)
		return NULL;

	/* A board's node is named after its panel. */
	for (i = 0; i < ARRAY_SIZE(models); i++)
		if (str_has_prefix(np->full_name, models[i]->name))
			board->model = models[i];
	if (WARN_ON(!board->model)) {
		kvfree(board);
		return NULL;
	}

	board->np = np;
	board->wired = GENMASK(VB_NUM_SIGNALS - 1, VB_VIDEO);
	mutex_init(&board->lock);
	for (i = 0; i < VB_NUM_SIGNALS; i++)
		board->since[i] = VB_NEVER;
	board->since[VB_POWER] = 0;

	for_each_available_child_of_node(np, child)
		if (!of_property_read_u32_index(child, "gpio", 1, &line) && line < VB_NUM_LINES)
			of_property_read_u32(child, "startup-delay-us", &board->rise_us[line]);

	vboard_debugfs_add(board, debugfs_root);
	list_add(&board->list, &boards);

	return board;
}
EXPORT_SYMBOL_GPL(vboard_create);

void vboard_destroy(struct vboard *board)
{
	list_del(&board->list);
	debugfs_remove_recursive(board->debugfs);
	kvfree(board);
}
EXPORT_SYMBOL_GPL(vboard_destroy);

/* The board that a device is on. It outlives the device, as hardware does. */
struct vboard *vboard_of(struct device *dev)
{
	struct device_node *np = dev->of_node->parent;
	struct vboard *board;

	guard(mutex)(&boards_lock);
	list_for_each_entry(board, &boards, list)
		if (board->np == np)
			return board;

	return vboard_create(np);
}

static bool vboard_edge(struct vboard *board, unsigned int signal, bool level)
{
	ktime_t now = ktime_get_boottime();

	guard(mutex)(&board->lock);
	if (board->level[signal] == level)
		return false;

	vboard_judge_edge(board, signal, level, now);
	board->level[signal] = level;
	board->since[signal] = ktime_add_us(now, level ? board->rise_us[signal] : 0);

	if (board->num_edges < VB_MAX_EDGES)
		board->edges[board->num_edges] = (struct vboard_edge){ now, signal, level };
	board->num_edges++;

	return true;
}

/* A pin that no driver has claimed is tied high. */
static bool vboard_high(struct vboard *board, unsigned int signal)
{
	return board->level[signal] || !test_bit(signal, &board->wired);
}

void vboard_set(struct vboard *board, unsigned int signal, bool level)
{
	if (!vboard_edge(board, signal, level))
		return;

	switch (signal) {
	case VB_LED:
	case VB_PWM:
	case VB_BACKLIGHT:
		vboard_edge(board, VB_LIGHT, vboard_high(board, VB_LED) &&
			    vboard_high(board, VB_PWM) && vboard_high(board, VB_BACKLIGHT));
		break;
	case VB_BRIDGE:
		memset(board->sn65, 0, sizeof(board->sn65));
		vboard_update_video(board);
		break;
	case VB_RESET:
		vboard_jd9168s_reset(board, level);
		break;
	case VB_VIDEO:
		if (level)
			vboard_judge_mode(board);
		break;
	}

	if (level && (signal == VB_POWER || signal == VB_LED))
		vboard_judge(board, signal == VB_POWER ? VB_POWER_RISE : VB_LED_RISE,
			     (s64)board->rise_us[signal] * NSEC_PER_USEC);
}
EXPORT_SYMBOL_GPL(vboard_set);

/* Set a signal as if it had always been so, with no edge to judge. */
void vboard_preset(struct vboard *board, unsigned int signal, bool level)
{
	board->level[signal] = level;
	board->since[signal] = VB_NEVER;
}
EXPORT_SYMBOL_GPL(vboard_preset);

void vboard_update_video(struct vboard *board)
{
	vboard_set(board, VB_VIDEO, board->scanout && vboard_high(board, VB_BRIDGE) &&
		   (!board->has_sn65 || vboard_sn65_output(board)));
}

bool vboard_fault_hits(struct vboard_fault *fault, int kind)
{
	if (fault->nth && !--fault->nth)
		fault->kind = kind;
	else if (!fault->hits || !fault->lasting || fault->kind != kind)
		return false;

	fault->hits++;

	return true;
}

bool vboard_powered(struct vboard *board)
{
	return vboard_high(board, VB_POWER) && vboard_high(board, VB_VCI);
}
EXPORT_SYMBOL_GPL(vboard_powered);

/* Whether the glass has the picture on it, lit or not. */
bool vboard_shows_picture(struct vboard *board)
{
	if (!vboard_powered(board) || !board->level[VB_VIDEO])
		return false;

	return board->model != &vboard_dem ||
	       (vboard_high(board, VB_ENABLE) && board->unlocked &&
		board->level[VB_AWAKE] && board->level[VB_DISPLAY]);
}
EXPORT_SYMBOL_GPL(vboard_shows_picture);

static struct platform_driver *const drivers[] = {
	&vboard_pins_driver,
	&vboard_regulator_driver,
	&vboard_dsi_driver,
	&vboard_sn65_driver,
	&vboard_display_driver,
};

/* There is no exit: a board lasts until its virtual machine stops. */
static int __init vboard_init(void)
{
	debugfs_root = debugfs_create_dir("vboard", NULL);

	return platform_register_drivers(drivers, ARRAY_SIZE(drivers));
}
module_init(vboard_init);

MODULE_DESCRIPTION("A virtual board for panel drivers");
MODULE_LICENSE("GPL");
