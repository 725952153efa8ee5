// SPDX-License-Identifier: GPL-2.0-only
/* The panels' files in debugfs, and the lines of a report. */

#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include "internal.h"

static struct dentry *directory;

void panel_seq_debugfs_init(void)
{
	directory = debugfs_create_dir("panel-seq", NULL);
}

void panel_seq_debugfs_exit(void)
{
	debugfs_remove(directory);
}

static void remove_file(void *file)
{
	debugfs_remove(file);
}

/* A file that is named for the panel's device, and lasts as long as its driver is bound */
int panel_seq_add_file(struct panel_seq *seq, const char *suffix, umode_t mode,
		       const struct file_operations *fops)
{
	char name[NAME_MAX];

	snprintf(name, sizeof(name), "%s%s", dev_name(seq->dev), suffix);

	return devm_add_action_or_reset(seq->dev, remove_file,
					debugfs_create_file(name, mode, directory, seq, fops));
}

/* A line is a key, a value and a unit, with tabs between. */
void panel_seq_put_number(struct seq_file *file, const char *group, const char *key, s64 value,
			  const char *unit)
{
	seq_printf(file, "%s.%s\t%lld\t%s\n", group, key, value, unit);
}

/* Text has the unit "text". Its tabs, newlines and backslashes are written in octal. */
void panel_seq_put_text(struct seq_file *file, const char *group, const char *key,
			const char *text)
{
	seq_printf(file, "%s.%s\t", group, key);
	seq_escape(file, text, "\t\n\\");
	seq_puts(file, "\ttext\n");
}
