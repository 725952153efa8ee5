// SPDX-License-Identifier: GPL-2.0-only
/* The format of an init sequence's firmware file: checking one, reading it and writing it. */

#include <linux/string.h>

#include <video/mipi_display.h>

#include "init-file.h"

/* The file starts with this, and then one byte for the version. */
static const u8 magic[15] = { 'M', 'I', 'P', 'I', ' ', 'D', 'B', 'I' };

#define HEADER_SIZE	(sizeof(magic) + 1)

/*
 * Reads the record at @offset, which must be inside the file, and moves past it.
 * Returns false if the file ends too soon.
 *
 * A record is a command, a count and that many parameters. The count has one byte
 * in version 1, where a NOP with one parameter is a wait. It has two in version 2,
 * where a NOP is a wait only with the count 0xffff, and one parameter follows.
 */
static bool read_record(const struct panel_seq_init_file *file, size_t *offset,
			struct panel_seq_step *step)
{
	bool wide = file->data[sizeof(magic)] == 2;
	const u8 *record = file->data + *offset;
	size_t left = file->size - *offset;
	size_t head = wide ? 3 : 2;
	size_t count;
	bool wait;

	if (left < head)
		return false;

	count = wide ? record[1] << 8 | record[2] : record[1];
	wait = record[0] == MIPI_DCS_NOP && count == (wide ? 0xffff : 1);
	if (wait)
		count = 1;
	if (left - head < count)
		return false;

	step->command = wait ? PANEL_SEQ_NO_COMMAND : record[0];
	step->params = record + head;
	step->num_params = wait ? 0 : count;
	step->wait_ms = wait ? record[head] : 0;
	*offset += head + count;

	return true;
}

static bool is_unlock(const struct panel_seq_step *step,
		      const struct panel_seq_controller *controller)
{
	return step->command == controller->unlock[0] &&
	       step->num_params == controller->unlock_size - 1 &&
	       !memcmp(step->params, controller->unlock + 1, step->num_params);
}

static bool needs_unlock(const struct panel_seq_step *step,
			 const struct panel_seq_controller *controller)
{
	return step->command >= controller->first_register &&
	       step->command != controller->page_register;
}

/* The driver waits after some commands whatever the file says, and that counts too. */
static unsigned int longest_wait_ms(const struct panel_seq_step *step,
				    const struct panel_seq_controller *controller)
{
	switch (step->command) {
	case MIPI_DCS_SOFT_RESET:
	case MIPI_DCS_ENTER_SLEEP_MODE:
	case MIPI_DCS_EXIT_SLEEP_MODE:
		return controller->own_wait_ms;
	default:
		return step->wait_ms;
	}
}

static const char *check_header(const struct panel_seq_init_file *file)
{
	if (file->size > PANEL_SEQ_MAX_INIT_SIZE)
		return "it is over 1 MiB";
	if (file->size < HEADER_SIZE)
		return "it is cut short";
	if (memcmp(file->data, magic, sizeof(magic)))
		return "it is not a file from import-init --firmware";
	if (file->data[sizeof(magic)] != 1 && file->data[sizeof(magic)] != 2)
		return "its version is neither 1 nor 2";

	return NULL;
}

/* Returns what is wrong at @file->fault_offset, or NULL. These are import-init's checks too. */
const char *panel_seq_check_init_file(struct panel_seq_init_file *file,
				      const struct panel_seq_controller *controller)
{
	size_t offset = HEADER_SIZE, last_sleep_in = 0, last_display_off = 0, wakes;
	const char *fault = check_header(file);
	struct panel_seq_step step;
	unsigned int total_ms = 0;
	bool unlocked = false;

	*file = (struct panel_seq_init_file){ .data = file->data, .size = file->size };
	if (fault)
		return fault;

	while (offset < file->size) {
		size_t start = offset;

		file->fault_offset = start;
		if (!read_record(file, &offset, &step))
			return "it is cut short";

		unlocked |= is_unlock(&step, controller);
		if (!unlocked && needs_unlock(&step, controller))
			return "a vendor register is written before the unlock";

		/* The modeset holds its locks through these, and a reboot waits for it. */
		total_ms += longest_wait_ms(&step, controller);
		if (total_ms > PANEL_SEQ_MAX_INIT_MS)
			return "its waits add up to over 60 s";

		file->commands += step.command != PANEL_SEQ_NO_COMMAND;
		if (step.command == MIPI_DCS_EXIT_SLEEP_MODE)
			file->last_sleep_out = start;
		if (step.command == MIPI_DCS_SET_DISPLAY_ON)
			file->last_display_on = start;
		if (step.command == MIPI_DCS_ENTER_SLEEP_MODE)
			last_sleep_in = start;
		if (step.command == MIPI_DCS_SET_DISPLAY_OFF)
			last_display_off = start;
		if (step.command == MIPI_DCS_SOFT_RESET) {
			last_sleep_in = start;
			last_display_off = start;
		}
	}

	if (!unlocked)
		return "the unlock is missing";

	/* A sleep-out that is missing is added before the display-on. */
	wakes = file->last_sleep_out ?: file->last_display_on;
	if ((wakes && last_sleep_in > wakes) ||
	    (file->last_display_on && last_display_off > file->last_display_on))
		return "it leaves the panel off";

	return NULL;
}

/* One record, with the waits that follow it */
static void read_step(const struct panel_seq_init_file *file, size_t *offset,
		      struct panel_seq_step *step)
{
	struct panel_seq_step next;
	size_t after;

	read_record(file, offset, step);
	after = *offset;
	while (after < file->size && read_record(file, &after, &next) &&
	       next.command == PANEL_SEQ_NO_COMMAND) {
		step->wait_ms += next.wait_ms;
		*offset = after;
	}
}

/*
 * Calls @send for each step of a file that has passed its check, until that fails.
 * Sleep-out and display-on are added if the file lacks them.
 */
int panel_seq_walk_init_file(const struct panel_seq_init_file *file, panel_seq_send_fn *send,
			     void *context)
{
	static const struct panel_seq_step sleep_out = { .command = MIPI_DCS_EXIT_SLEEP_MODE };
	static const struct panel_seq_step display_on = { .command = MIPI_DCS_SET_DISPLAY_ON };
	size_t offset = HEADER_SIZE;
	struct panel_seq_step step;
	int ret = 0;

	while (!ret && offset < file->size) {
		if (!file->last_sleep_out && offset == file->last_display_on)
			ret = send(context, &sleep_out);
		read_step(file, &offset, &step);
		if (!ret)
			ret = send(context, &step);
	}

	if (!ret && !file->last_display_on && !file->last_sleep_out)
		ret = send(context, &sleep_out);
	if (!ret && !file->last_display_on)
		ret = send(context, &display_on);

	return ret;
}

/* These write a file of version 2. Each returns its size, and with no @data only that. */
size_t panel_seq_put_init_header(u8 *data)
{
	if (data) {
		memcpy(data, magic, sizeof(magic));
		data[sizeof(magic)] = 2;
	}

	return HEADER_SIZE;
}

/* @command is followed by its parameters, and @size counts both. */
size_t panel_seq_put_init_command(u8 *data, const u8 *command, size_t size)
{
	size_t count = size - 1;

	if (data) {
		data[0] = command[0];
		data[1] = count >> 8;
		data[2] = count;
		memcpy(data + 3, command + 1, count);
	}

	return 3 + count;
}

/* One record holds 255 ms. */
size_t panel_seq_put_init_wait(u8 *data, unsigned int ms)
{
	u8 record[] = { MIPI_DCS_NOP, 0xff, 0xff, 0 };
	size_t size;

	for (size = 0; ms; size += sizeof(record)) {
		record[3] = ms < 255 ? ms : 255;
		ms -= record[3];
		if (data)
			memcpy(data + size, record, sizeof(record));
	}

	return size;
}
