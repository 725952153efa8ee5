// SPDX-License-Identifier: GPL-2.0-only
/* What a board has seen: its verdicts, its edges and its picture. */

#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/moduleparam.h>
#include <linux/reboot.h>
#include <linux/seq_file.h>
#include <linux/vmalloc.h>

#include "parts.h"

static bool last_words;
module_param(last_words, bool, 0);
MODULE_PARM_DESC(last_words, "Log each board's state at the end of a poweroff");

#define COLUMNS "%-8s %-34s %-19s %-25s %s"

/* Print millionths with up to three decimals. */
static int format_number(char *buf, size_t size, s64 value)
{
	int len = scnprintf(buf, size, "%s%lld.%03lld", value < 0 ? "-" : "",
			    abs(value) / 1000000, abs(value) / 1000 % 1000);

	while (buf[len - 1] == '0')
		len--;
	if (buf[len - 1] == '.')
		len--;
	buf[len] = '\0';

	return len;
}

static void format_range(char *buf, size_t size, s64 min, s64 max, const char *unit)
{
	int len = format_number(buf, size, min);

	if (max != VB_NO_LIMIT && max / 1000 != min / 1000) {
		len += scnprintf(buf + len, size - len, " to ");
		len += format_number(buf + len, size - len, max);
	}
	scnprintf(buf + len, size - len, " %s%s", unit, max == VB_NO_LIMIT ? " or more" : "");
}

void vboard_format_verdict(struct vboard *board, unsigned int i, char *buf, size_t size)
{
	const struct vboard_rule *rule = &board->model->rules[i];
	const struct vboard_verdict *verdict = &board->verdicts[i];
	char allowed[48], measured[48] = "-";

	format_range(allowed, sizeof(allowed), rule->min, rule->max, rule->unit);
	if (verdict->out_of_order)
		strscpy(measured, "wrong order", sizeof(measured));
	else if (verdict->measurements)
		format_range(measured, sizeof(measured), verdict->min, verdict->max, rule->unit);

	snprintf(buf, size, COLUMNS, rule->name, rule->text, allowed, measured,
		 verdict->breaches ? "BROKEN" : verdict->checks ? "held" : "did not arise");
}
EXPORT_SYMBOL_GPL(vboard_format_verdict);

static int rules_show(struct seq_file *file, void *unused)
{
	struct vboard *board = file->private;
	char line[160];
	unsigned int i;

	snprintf(line, sizeof(line), COLUMNS, "rule", "", "allowed", "measured", "verdict");
	seq_printf(file, "%s\n", line);
	for (i = 0; i < board->model->num_rules; i++) {
		vboard_format_verdict(board, i, line, sizeof(line));
		seq_printf(file, "%s\n", line);
	}

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(rules);

/* Nanoseconds, signal, level; first each signal as it is at boot. */
static int edges_show(struct seq_file *file, void *unused)
{
	static const u8 order[] = {
		VB_POWER, VB_VCI, VB_ENABLE, VB_PIN0, VB_PIN1, VB_PIN2, VB_RESET, VB_COMMAND,
		VB_AWAKE, VB_DISPLAY, VB_VIDEO, VB_LED, VB_PWM, VB_BACKLIGHT, VB_LIGHT,
	};
	struct vboard *board = file->private;
	const char *const *names = board->model->signals;
	const struct vboard_edge *edge;
	unsigned int i;

	if (board->num_edges > VB_MAX_EDGES)
		return -EOVERFLOW;

	for (i = 0; i < ARRAY_SIZE(order); i++)
		if (names[order[i]])
			seq_printf(file, "0 %s 0\n", names[order[i]]);

	for (edge = board->edges; edge < board->edges + board->num_edges; edge++)
		if (names[edge->signal])
			seq_printf(file, "%lld %s %d\n", edge->time, names[edge->signal],
				   edge->level);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(edges);

static void print_edge(struct seq_file *file, unsigned long signals, bool level)
{
	struct vboard *board = file->private;
	unsigned int signal;

	seq_putc(file, ' ');
	for_each_set_bit(signal, &signals, VB_NUM_SIGNALS)
		seq_printf(file, "%s,", board->model->signals[signal] ?: "");
	seq_printf(file, " %d", level);
}

/* Each delay's name, and the edges at its two ends */
static int spans_show(struct seq_file *file, void *unused)
{
	const struct vboard_model *model = ((struct vboard *)file->private)->model;
	const struct vboard_rule *rule;

	for (rule = model->rules; rule < model->rules + model->num_rules; rule++) {
		/* A mere order is left out, unless the datasheet numbers it. */
		if (rule->quantity != VB_DELAY ||
		    (!rule->min && !strpbrk(rule->name, "0123456789")))
			continue;

		seq_puts(file, rule->name);
		print_edge(file, rule->from, rule->from_level);
		print_edge(file, rule->to, rule->to_level);
		seq_putc(file, '\n');
	}

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(spans);

/* A binary PPM */
static int picture_show(struct seq_file *file, void *unused)
{
	struct vboard *board = file->private;
	const struct drm_display_mode *mode = &board->link.mode;
	size_t i, pixels = mode->hdisplay * mode->vdisplay;
	u32 *glass = vboard_picture(board);
	u8 *rgb = (u8 *)glass;

	if (!glass)
		return -ENODEV;

	for (i = 0; i < pixels; i++) {
		u32 pixel = glass[i];

		*rgb++ = pixel >> 16;
		*rgb++ = pixel >> 8;
		*rgb++ = pixel;
	}

	seq_printf(file, "P6\n%u %u\n255\n", mode->hdisplay, mode->vdisplay);
	seq_write(file, glass, pixels * 3);
	vfree(glass);

	return 0;
}

static int picture_open(struct inode *inode, struct file *file)
{
	return single_open_size(file, picture_show, inode->i_private, SZ_8M);
}

static const struct file_operations picture_fops = {
	.open = picture_open,
	.read = seq_read,
	.release = single_release,
};

/* What someone who looks at the panel would say */
static int glass_show(struct seq_file *file, void *unused)
{
	struct vboard *board = file->private;
	bool lit = board->level[VB_LIGHT];

	if (lit && vboard_jd9168s(board)->self_test && board->level[VB_DISPLAY])
		seq_puts(file, "self-test\n");
	else
		seq_puts(file, lit && vboard_shows_picture(board) ? "picture\n" : "black\n");

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(glass);

/* The names of the signals that are high */
static void list_high(struct vboard *board, char *buf, size_t size)
{
	unsigned int signal;
	int len = scnprintf(buf, size, "high:");

	for (signal = 0; signal <= VB_LIGHT; signal++)
		if (board->level[signal] && board->model->signals[signal])
			len += scnprintf(buf + len, size - len, " %s",
					 board->model->signals[signal]);
}

static int high_show(struct seq_file *file, void *unused)
{
	char line[160];

	list_high(file->private, line, sizeof(line));
	seq_printf(file, "%s\n", line);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(high);

/*
 * This runs after every device's shutdown, when no program can look any more. On a busy
 * machine a wait may end late, and one that counts ticks a little early. So only a wrong
 * order counts, and a wait that is less than half of its minimum.
 */
static int log_at_poweroff(struct sys_off_data *data)
{
	struct vboard *board = data->cb_data;
	char line[160];
	unsigned int i;

	/* A client that still runs gets time to do harm. */
	msleep(3000);
	for (i = 0; i < board->model->num_rules; i++) {
		const struct vboard_verdict *verdict = &board->verdicts[i];

		vboard_format_verdict(board, i, line, sizeof(line));
		if (verdict->out_of_order ||
		    (verdict->measurements && verdict->min < board->model->rules[i].min / 2))
			pr_emerg("vboard: broken: %s\n", line);
	}
	list_high(board, line, sizeof(line));
	pr_emerg("vboard: at poweroff, after %u edges, %s\n", board->num_edges, line);

	return NOTIFY_DONE;
}

static int writes_show(struct seq_file *file, void *unused)
{
	seq_printf(file, "%s\n", vboard_jd9168s(file->private)->writes);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(writes);

static void add_controller(struct vboard *board, struct dentry *dir)
{
	struct vboard_jd9168s *chip = vboard_jd9168s(board);

	debugfs_create_file("writes", 0444, dir, board, &writes_fops);
	debugfs_create_u32("transfer_that_fails", 0644, dir, &vboard_dsi(board)->fault.nth);
	debugfs_create_bool("picky", 0644, dir, &chip->picky);
	debugfs_create_u32("wants_video", 0644, dir, &chip->wants_video);
	debugfs_create_bool("wants_clock_stops", 0644, dir, &chip->wants_clock_stops);
	debugfs_create_bool("wants_lane_write", 0644, dir, &chip->wants_lane_write);
	debugfs_create_bool("wants_c4_porches", 0644, dir, &chip->wants_c4_porches);
}

static void report_create(struct vboard *board)
{
	struct dentry *root = debugfs_lookup("vboard", NULL);
	struct dentry *dir = debugfs_create_dir(board->name, root);

	dput(root);
	vboard_report(board)->debugfs = dir;
	debugfs_create_file("rules", 0444, dir, board, &rules_fops);
	debugfs_create_file("edges", 0444, dir, board, &edges_fops);
	debugfs_create_file("spans", 0444, dir, board, &spans_fops);
	debugfs_create_file("picture", 0444, dir, board, &picture_fops);
	debugfs_create_file("glass", 0444, dir, board, &glass_fops);
	debugfs_create_file("high", 0444, dir, board, &high_fops);
	if (last_words)
		register_sys_off_handler(SYS_OFF_MODE_POWER_OFF_PREPARE, SYS_OFF_PRIO_DEFAULT,
					 log_at_poweroff, board);
	if (board->model == &vboard_dem)
		add_controller(board, dir);
	debugfs_create_bool("crossed_links", 0644, dir, &vboard_glass(board)->crossed_links);
	debugfs_create_u32("shift", 0644, dir, &vboard_glass(board)->shift);
}

static void report_destroy(struct vboard *board)
{
	debugfs_remove_recursive(vboard_report(board)->debugfs);
}

struct vboard_part vboard_report_part = {
	.size = sizeof(struct vboard_report),
	.create = report_create,
	.destroy = report_destroy,
};
