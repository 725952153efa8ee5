// SPDX-License-Identifier: GPL-2.0-only
/*
 * The files in debugfs through which panel-test changes a DSI panel's init sequence.
 *
 * DEVICE.sequence  Reads as the sequence in use. One write of a whole firmware file
 *                  replaces it.
 * DEVICE.in-use    Only reads as that. Under lockdown, no file that can be written opens.
 * DEVICE.reload    Takes "firmware" or "builtin".
 */

#include <linux/delay.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "internal.h"

static ssize_t sequence_read(struct file *file, char __user *buffer, size_t size, loff_t *position)
{
	size_t length;
	ssize_t ret;
	u8 *copy;

	/* A fault in the user's memory must not come with the panel's lock held. */
	copy = panel_seq_copy_sequence(file->private_data, &length);
	ret = copy ? simple_read_from_buffer(buffer, size, position, copy, length) : -ENOMEM;
	kvfree(copy);

	return ret;
}

static ssize_t sequence_write(struct file *file, const char __user *buffer, size_t size,
			      loff_t *position)
{
	/* One byte over the limit is enough to have it refused. */
	size_t length = min_t(size_t, size, PANEL_SEQ_MAX_INIT_SIZE + 1);
	struct panel_seq *seq = file->private_data;
	u8 *data = kvmalloc(length, GFP_KERNEL);
	int ret = data ? -EFAULT : -ENOMEM;

	if (data && copy_from_user(data, buffer, length) == 0)
		ret = panel_seq_use_trial(seq, data, length);
	kvfree(data);
	if (ret)
		return ret;

	panel_seq_log_sequence(seq);

	return size;
}

/*
 * An unbinding holds the device's lock while it waits for this write to end. So the write
 * must not wait for that lock, and starts again in place of it.
 */
static int reload_firmware(struct panel_seq *seq)
{
	int ret;

	if (!device_trylock(seq->dev)) {
		msleep(20);
		return restart_syscall();
	}

	ret = panel_seq_use_firmware(seq);
	device_unlock(seq->dev);

	return ret;
}

static ssize_t reload_write(struct file *file, const char __user *buffer, size_t size,
			    loff_t *position)
{
	struct panel_seq *seq = file->private_data;
	char word[16] = "";
	loff_t start = 0;
	int ret = -EINVAL;

	simple_write_to_buffer(word, sizeof(word) - 1, &start, buffer, size);
	if (sysfs_streq(word, "firmware"))
		ret = reload_firmware(seq);
	else if (sysfs_streq(word, "builtin"))
		ret = panel_seq_use_built_in(seq);
	if (ret)
		return ret;

	panel_seq_log_sequence(seq);

	return size;
}

static const struct file_operations sequence_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = sequence_read,
	.write = sequence_write,
};

static const struct file_operations in_use_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = sequence_read,
};

static const struct file_operations reload_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = reload_write,
};

int panel_seq_trials_add(struct panel_seq *seq)
{
	int ret = panel_seq_add_file(seq, ".sequence", 0600, &sequence_fops);

	if (ret)
		return ret;

	ret = panel_seq_add_file(seq, ".in-use", 0400, &in_use_fops);
	if (ret)
		return ret;

	return panel_seq_add_file(seq, ".reload", 0200, &reload_fops);
}
