// SPDX-License-Identifier: GPL-2.0-only
/* panel-test --init: restarts a DSI panel with another init sequence. */

#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "firmware.h"
#include "judge.h"
#include "sequence.h"
#include "try-init.h"

#define MAX_FLAGS	64

/* Returns the firmware file that import-init makes of @file. */
static struct bytes to_firmware(char *file, char **flags)
{
	char program[] = "import-init", firmware[] = "--firmware", end[] = "--";
	char out[] = "/tmp/panel-test.XXXXXX";
	char *argv[MAX_FLAGS + 6] = { program, firmware, out };
	int count = 3, status, error;
	struct bytes bytes;

	for (; *flags; flags++) {
		if (count == 3 + MAX_FLAGS)
			errx(2, "there are over %d flags for import-init", MAX_FLAGS);
		argv[count++] = *flags;
	}
	argv[count++] = end;
	argv[count++] = file;

	if (close(mkstemp(out)))
		err(1, "cannot make a file in /tmp");
	status = run_program(argv);
	error = errno;
	bytes = read_bytes("%s", out);
	unlink(out);

	if (status < 0)
		errx(1, "cannot run import-init, which needs python3: %s", strerror(error));
	if (status)
		errx(1, "nothing was changed");

	return bytes;
}

static void keep_built_in(struct target *panel, bool keep)
{
	if (keep && firmware_remove(&panel->facts))
		update_initramfs();
	if (!keep && firmware_is_on_disk(&panel->facts))
		puts("The next boot loads the firmware file again; --keep removes it.");
}

static void keep_file(struct target *panel, struct bytes file, bool keep)
{
	if (!keep) {
		puts("This lasts until the next boot; --keep installs it.");
		return;
	}

	firmware_install(&panel->facts, file);
	sequence_reload(panel->name, "firmware");
	facts_free(&panel->facts);
	facts_read(&panel->facts, panel->name);
	update_initramfs();
}

/* A display can stay on after its program has gone. Then no power-on would follow a failure. */
static struct output *on_trial;

static void turn_off_after_failure(void)
{
	if (on_trial)
		output_set_power(on_trial, false);
}

/* Nothing on the disk changes until the panel has come on with the new sequence. */
void try_init(struct target *panel, char *file, char **flags, bool keep)
{
	bool built_in = !strcmp(file, "builtin");
	struct bytes bytes = { };
	long long error;

	sequence_put_back_at_exit(panel->name, &panel->facts);
	if (built_in) {
		sequence_reload(panel->name, "builtin");
	} else {
		bytes = to_firmware(file, flags);
		sequence_try(panel->name, bytes);
	}

	on_trial = &panel->out;
	atexit(turn_off_after_failure);
	target_restart(panel);
	error = fact_number(&panel->facts, "power", "error");
	if (error)
		errx(1, "the power-on failed with error %lld; dmesg names the command", error);

	if (built_in)
		keep_built_in(panel, keep);
	else
		keep_file(panel, bytes, keep);
	sequence_let_stay();
	on_trial = NULL;

	printf("In use: %s\n", fact_text(&panel->facts, "init", "name"));
	judge_controller(&panel->facts);
}
