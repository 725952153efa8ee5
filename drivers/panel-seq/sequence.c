// SPDX-License-Identifier: GPL-2.0-only
/*
 * Chooses a DSI panel's init sequence: a firmware file, or else the one that was
 * built in. The choice is made at the probe, and again when the user asks.
 */

#include <linux/firmware.h>
#include <linux/of.h>
#include <linux/slab.h>

#include "internal.h"

enum source {
	TABLE,		/* the driver's own */
	STORED,		/* built in with INIT= */
	FIRMWARE,
	TRIAL,
	REFUSED,
};

struct choice {
	enum source source;
	char name[PANEL_SEQ_TEXT];	/* or why it was refused */
	u8 *data;			/* @file's, unless it was refused */
	struct panel_seq_init_file file;
};

struct panel_seq_sequence {
	char firmware_name[64];
	struct choice in_use;
};

/* @choice takes the place of the sequence in use, from the next power-on. */
static void put_in_use(struct panel_seq *seq, const struct choice *choice)
{
	mutex_lock(&seq->lock);
	kvfree(seq->sequence->in_use.data);
	seq->sequence->in_use = *choice;
	mutex_unlock(&seq->lock);
}

/*
 * Gives @choice a checked copy of @data, or makes it a refusal that says what is wrong.
 * Values that may harm the glass must not stand in for a wrong file, so a refusal can be
 * put in use too, and then nothing is sent. Fails only for lack of memory.
 */
static int check_and_copy(struct panel_seq *seq, struct choice *choice, const char *origin,
			  const u8 *data, size_t size)
{
	struct panel_seq_init_file file = { .data = data, .size = size };
	const char *fault = panel_seq_check_init_file(&file, seq->dsi_desc.controller);

	if (fault) {
		choice->source = REFUSED;
		scnprintf(choice->name, sizeof(choice->name), "%s is refused at byte %zu: %s",
			  origin, file.fault_offset, fault);
		return 0;
	}

	choice->data = kvmalloc(size, GFP_KERNEL);
	if (!choice->data)
		return -ENOMEM;

	file.data = memcpy(choice->data, data, size);
	choice->file = file;
	if (!choice->name[0])
		scnprintf(choice->name, sizeof(choice->name), "%s, %u commands", origin,
			  file.commands);

	return 0;
}

int panel_seq_use_built_in(struct panel_seq *seq)
{
	const struct panel_seq_dsi_desc *desc = &seq->dsi_desc;
	struct choice choice = { .source = desc->stored_size ? STORED : TABLE };
	int ret = 0;

	strscpy(choice.name, desc->init_name, sizeof(choice.name));
	if (choice.source == STORED)
		ret = check_and_copy(seq, &choice, "it", desc->stored, desc->stored_size);
	if (!ret)
		put_in_use(seq, &choice);

	return ret;
}

/* The loader adds a managed resource to the device, so the caller must hold the device's lock. */
int panel_seq_use_firmware(struct panel_seq *seq)
{
	const char *name = seq->sequence->firmware_name;
	struct choice choice = { .source = FIRMWARE };
	const struct firmware *firmware;
	int ret = -ENOENT;

	device_lock_assert(seq->dev);

	/* The other calls can wait a minute for user space if there is no file. */
	if (IS_REACHABLE(CONFIG_FW_LOADER))
		ret = request_firmware_direct(&firmware, name, seq->dev);
	if (ret == -ENOENT)
		return panel_seq_use_built_in(seq);

	if (!ret) {
		ret = check_and_copy(seq, &choice, name, firmware->data, firmware->size);
		release_firmware(firmware);
	} else if (ret != -ENOMEM) {
		choice.source = REFUSED;
		scnprintf(choice.name, sizeof(choice.name), "%s is empty or cannot be read: %d",
			  name, ret);
		ret = 0;
	}
	if (!ret)
		put_in_use(seq, &choice);

	return ret;
}

/* A trial that is refused changes nothing. */
int panel_seq_use_trial(struct panel_seq *seq, const u8 *data, size_t size)
{
	struct choice choice = { .source = TRIAL };
	int ret = check_and_copy(seq, &choice, "a trial", data, size);

	if (choice.source == REFUSED) {
		dev_err(seq->dev, "init sequence: %s\n", choice.name);
		return -EINVAL;
	}
	if (!ret)
		put_in_use(seq, &choice);

	return ret;
}

/* The bytes in use as a firmware file, for the caller to kvfree(); or NULL without memory */
u8 *panel_seq_copy_sequence(struct panel_seq *seq, size_t *size)
{
	struct choice *in_use = &seq->sequence->in_use;
	u8 *copy;

	mutex_lock(&seq->lock);
	if (in_use->source == TABLE) {
		copy = panel_seq_record_table(seq, size);
	} else {
		*size = in_use->file.size;
		copy = kvmalloc(*size, GFP_KERNEL);
		if (copy && *size)
			memcpy(copy, in_use->data, *size);
	}
	mutex_unlock(&seq->lock);

	return copy;
}

void panel_seq_log_sequence(struct panel_seq *seq)
{
	const char *name = seq->sequence->in_use.name;

	mutex_lock(&seq->lock);
	if (panel_seq_sequence_is_refused(seq))
		dev_err(seq->dev, "init sequence: %s; the panel stays off\n", name);
	else
		dev_info(seq->dev, "init sequence: %s\n", name);
	mutex_unlock(&seq->lock);
}

static void free_sequence(void *data)
{
	struct panel_seq_sequence *sequence = data;

	kvfree(sequence->in_use.data);
}

/* The file is named for the panel's compatible, as panel-mipi-dbi's is. */
int panel_seq_sequence_init(struct panel_seq *seq)
{
	struct device *dev = seq->dev;
	const struct of_device_id *id = of_match_node(dev->driver->of_match_table, dev->of_node);
	const char *compatible = id->compatible;

	seq->sequence = devm_kzalloc(dev, sizeof(*seq->sequence), GFP_KERNEL);
	if (!seq->sequence || devm_add_action(dev, free_sequence, seq->sequence))
		return -ENOMEM;

	scnprintf(seq->sequence->firmware_name, sizeof(seq->sequence->firmware_name), "%s.bin",
		  compatible);

	return panel_seq_use_firmware(seq);
}

/* The rest need the panel's lock held, as it is during the driver's callbacks. */

bool panel_seq_sequence_is_refused(struct panel_seq *seq)
{
	return seq->sequence->in_use.source == REFUSED;
}

bool panel_seq_has_sequence(struct device *dev)
{
	struct panel_seq *seq = dev_get_drvdata(dev);

	return seq->sequence->in_use.data;
}
EXPORT_SYMBOL_GPL(panel_seq_has_sequence);

int panel_seq_walk_sequence(struct device *dev, panel_seq_send_fn *send, void *context)
{
	struct panel_seq *seq = dev_get_drvdata(dev);

	return panel_seq_walk_init_file(&seq->sequence->in_use.file, send, context);
}
EXPORT_SYMBOL_GPL(panel_seq_walk_sequence);

void panel_seq_sequence_report(struct panel_seq *seq, struct seq_file *file)
{
	static const char *const sources[] = {
		[TABLE] = "table",
		[STORED] = "stored",
		[FIRMWARE] = "firmware",
		[TRIAL] = "trial",
		[REFUSED] = "refused",
	};
	struct panel_seq_sequence *sequence = seq->sequence;

	panel_seq_put_text(file, "init", "source", sources[sequence->in_use.source]);
	panel_seq_put_text(file, "init", "name", sequence->in_use.name);
	panel_seq_put_text(file, "init", "firmware", sequence->firmware_name);
}
