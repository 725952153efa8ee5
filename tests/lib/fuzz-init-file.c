// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs the kernel's parser of init files under libFuzzer. Whatever it takes must
 * unlock before it writes a vendor register, and leave the panel awake and on.
 */

#include <assert.h>

#include "init-file.c"

struct controller_state {
	bool unlocked, awake, on;
	unsigned int commands, sum, wait_ms;
};

static const u8 unlock[] = { 0xdf, 0x91, 0x68, 0xf9 };

static int receive(void *context, const struct panel_seq_step *step)
{
	struct controller_state *state = context;
	int command = step->command;
	size_t i;

	/* AddressSanitizer sees a parameter that is outside the file. */
	for (i = 0; i < step->num_params; i++)
		state->sum += step->params[i];

	if (command == 0xdf && step->num_params == 3 && !memcmp(step->params, unlock + 1, 3))
		state->unlocked = true;
	assert(state->unlocked || command < 0xb0 || command == 0xde);
	state->wait_ms += step->wait_ms;
	assert(state->wait_ms <= 60000);

	if (command == 0x01 || command == 0x10 || command == 0x11)
		state->awake = command == 0x11;
	if (command == 0x01 || command == 0x28 || command == 0x29)
		state->on = command == 0x29;
	state->commands += command != PANEL_SEQ_NO_COMMAND;

	return 0;
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	const struct panel_seq_controller controller = { unlock, sizeof(unlock), 0xb0, 0xde, 120 };
	struct panel_seq_init_file file = { .data = data, .size = size };
	struct controller_state state = { };

	if (panel_seq_check_init_file(&file, &controller))
		return 0;

	panel_seq_walk_init_file(&file, receive, &state);
	assert(state.unlocked && state.awake && state.on);
	assert(state.commands == file.commands + !file.last_sleep_out + !file.last_display_on);

	return 0;
}
