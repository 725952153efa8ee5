// SPDX-License-Identifier: GPL-2.0-only
/*
 * Chooses a DSI panel's init sequence: a firmware file, or else the one that was
 * built in. The choice is made at the probe, and again when the user asks.
 */

#include <linux/firmware.h>
#include <linux/of.h>
#include <linux/slab.h>

#include "internal.h"

static void free_copy(void *data)
{
	struct panel_seq *seq = data;

	kvfree(seq->sequence.copy);
}

/* @next takes the place of the sequence in use, from the next power-on. */
static void install(struct panel_seq *seq, const struct panel_seq_sequence *next)
{
	mutex_lock(&seq->lock);
	free_copy(seq);
	seq->sequence = *next;
	mutex_unlock(&seq->lock);
}

/* Fills in @next with a checked copy of @data. If that is wrong, @next's name says why. */
static int take(struct panel_seq *seq, struct panel_seq_sequence *next, const char *origin,
		const u8 *data, size_t size)
{
	struct panel_seq_init_file file = { .data = data, .size = size };
	const char *fault = panel_seq_check_init_file(&file, seq->dsi_desc.controller);

	if (fault) {
		scnprintf(next->name, sizeof(next->name), "%s is refused at byte %zu: %s", origin,
			  file.fault_offset, fault);
		return -EINVAL;
	}

	next->copy = kvmalloc(size, GFP_KERNEL);
	if (!next->copy)
		return -ENOMEM;

	file.data = memcpy(next->copy, data, size);
	next->file = file;
	if (!next->name[0])
		scnprintf(next->name, sizeof(next->name), "%s, %u commands", origin, file.commands);

	return 0;
}

/* Values that may harm the glass must not stand in for a wrong file, so nothing is sent. */
static int use(struct panel_seq *seq, struct panel_seq_sequence *next, int error)
{
	if (error == -ENOMEM)
		return error;

	if (error)
		next->source = PANEL_SEQ_REFUSED;
	install(seq, next);

	return 0;
}

int panel_seq_use_built_in(struct panel_seq *seq)
{
	const struct panel_seq_dsi_desc *desc = &seq->dsi_desc;
	struct panel_seq_sequence next = {
		.source = desc->stored_size ? PANEL_SEQ_STORED : PANEL_SEQ_TABLE,
	};
	int ret;

	strscpy(next.name, desc->init_name, sizeof(next.name));
	ret = desc->stored_size ? take(seq, &next, "it", desc->stored, desc->stored_size) : 0;

	return use(seq, &next, ret);
}

int panel_seq_use_firmware(struct panel_seq *seq)
{
	struct panel_seq_sequence next = { .source = PANEL_SEQ_FIRMWARE };
	const struct firmware *firmware;
	int ret = -ENOENT;

	/* The other calls can wait a minute for user space if there is no file. */
	if (IS_REACHABLE(CONFIG_FW_LOADER))
		ret = request_firmware_direct(&firmware, seq->firmware_name, seq->dev);
	if (ret == -ENOENT)
		return panel_seq_use_built_in(seq);

	if (ret) {
		scnprintf(next.name, sizeof(next.name), "%s is empty or cannot be read: %d",
			  seq->firmware_name, ret);
	} else {
		ret = take(seq, &next, seq->firmware_name, firmware->data, firmware->size);
		release_firmware(firmware);
	}

	return use(seq, &next, ret);
}

/* A trial that is refused changes nothing. */
int panel_seq_use_trial(struct panel_seq *seq, const u8 *data, size_t size)
{
	struct panel_seq_sequence next = { .source = PANEL_SEQ_TRIAL };
	int ret = take(seq, &next, "a trial", data, size);

	if (ret == -EINVAL)
		dev_err(seq->dev, "init sequence: %s\n", next.name);

	return ret ?: use(seq, &next, 0);
}

void panel_seq_log_sequence(struct panel_seq *seq)
{
	mutex_lock(&seq->lock);
	if (seq->sequence.source == PANEL_SEQ_REFUSED)
		dev_err(seq->dev, "init sequence: %s; the panel stays off\n", seq->sequence.name);
	else
		dev_info(seq->dev, "init sequence: %s\n", seq->sequence.name);
	mutex_unlock(&seq->lock);
}

/* The file is named for the panel's compatible, as panel-mipi-dbi's is. */
int panel_seq_sequence_init(struct panel_seq *seq)
{
	const char *compatible = of_match_node(seq->dev->driver->of_match_table,
					       seq->dev->of_node)->compatible;

	scnprintf(seq->firmware_name, sizeof(seq->firmware_name), "%s.bin", compatible);

	return devm_add_action(seq->dev, free_copy, seq) ?: panel_seq_use_firmware(seq);
}

bool panel_seq_has_sequence(struct device *dev)
{
	struct panel_seq *seq = dev_get_drvdata(dev);

	return seq->sequence.copy;
}
EXPORT_SYMBOL_GPL(panel_seq_has_sequence);

int panel_seq_walk_sequence(struct device *dev, panel_seq_send_fn *send, void *context)
{
	struct panel_seq *seq = dev_get_drvdata(dev);

	return panel_seq_walk_init_file(&seq->sequence.file, send, context);
}
EXPORT_SYMBOL_GPL(panel_seq_walk_sequence);
