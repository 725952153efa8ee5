// SPDX-License-Identifier: GPL-2.0-only
/* panel-test --init: restarts a DSI panel with another init sequence. */

#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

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

static void go_back(struct dsi_panel *panel, const char *path, bool keep)
{
	sequence_reload(panel->name, "builtin");
	if (access(path, F_OK))
		return;

	if (!keep) {
		printf("The next boot loads %s again; --keep removes it.\n", path);
		return;
	}

	if (unlink(path))
		err(1, "cannot remove %s", path);
	printf("Removed %s.\n", path);
	update_initramfs();
}

static void use(struct dsi_panel *panel, struct bytes file, const char *path, bool keep)
{
	sequence_try(panel->name, file);
	if (!keep) {
		puts("This lasts until the next boot; --keep installs it.");
		return;
	}

	replace_file(path, file.data, file.size);
	sequence_reload(panel->name, "firmware");
	printf("Installed %s.\n", path);
	update_initramfs();
}

void try_init(struct dsi_panel *panel, char *file, char **flags, bool keep)
{
	char path[PATH_MAX];
	long long error;

	snprintf(path, sizeof(path), FIRMWARE_DIRECTORY "/%s",
		 fact_text(&panel->facts, "init", "firmware"));
	if (strcmp(file, "builtin"))
		use(panel, to_firmware(file, flags), path, keep);
	else
		go_back(panel, path, keep);

	dsi_panel_restart(panel);
	error = fact_number(&panel->facts, "power", "error");
	if (error)
		errx(1, "the power-on failed with error %lld; dmesg names the command", error);

	printf("In use: %s\n", fact_text(&panel->facts, "init", "name"));
	judge_controller(&panel->facts);
}
