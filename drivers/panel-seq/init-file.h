/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * An init sequence as a firmware file. Documentation/init-sequence.md has the
 * format. This and init-file.c use so little of the kernel that a fuzzer can run them.
 */

#ifndef PANEL_SEQ_INIT_FILE_H
#define PANEL_SEQ_INIT_FILE_H

#include <linux/types.h>

#define PANEL_SEQ_MAX_INIT_SIZE	(1024 * 1024)
#define PANEL_SEQ_MAX_INIT_MS	60000	/* the sum of its waits; real files have under 2 s */
#define PANEL_SEQ_NO_COMMAND	(-1)

/* A command, or PANEL_SEQ_NO_COMMAND, and the wait after it */
struct panel_seq_step {
	int command;
	const u8 *params;
	size_t num_params;
	unsigned int wait_ms;
};

/* What a controller asks of every sequence */
struct panel_seq_controller {
	const u8 *unlock;	/* the command that opens its own registers, with its parameters */
	size_t unlock_size;
	u8 first_register;	/* the lowest of those registers */
	u8 page_register;	/* the one of them that may be written before the unlock */
	unsigned int own_wait_ms;	/* the most that a reset, sleep-in or sleep-out adds */
};

struct panel_seq_init_file {
	const u8 *data;
	size_t size;

	/* panel_seq_check_init_file() fills in the rest. An offset of 0 means none. */
	unsigned int commands;
	size_t last_sleep_out;
	size_t last_display_on;
	size_t fault_offset;
};

typedef int panel_seq_send_fn(void *context, const struct panel_seq_step *step);

const char *panel_seq_check_init_file(struct panel_seq_init_file *file,
				      const struct panel_seq_controller *controller);
size_t panel_seq_put_init_header(u8 *data);
size_t panel_seq_put_init_command(u8 *data, const u8 *command, size_t size);
size_t panel_seq_put_init_wait(u8 *data, unsigned int ms);
int panel_seq_walk_init_file(const struct panel_seq_init_file *file, panel_seq_send_fn *send,
			     void *context);

#endif
