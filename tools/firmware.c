// SPDX-License-Identifier: GPL-2.0-only
/* A DSI panel's firmware file on the disk, in each place and form that the kernel tries. */

#include <err.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "finding.h"
#include "firmware.h"
#include "sequence.h"

#define DIRECTORY	"/lib/firmware"
#define NUM_DIRECTORIES	5

enum form { PLAIN, COMPRESSED, DANGLING };

/* In the kernel's order. The first is empty unless the kernel was given a path. */
static void list_directories(char directories[NUM_DIRECTORIES][PATH_MAX / 2])
{
	char *own = read_text("/sys/module/firmware_class/parameters/path");
	struct utsname system;

	uname(&system);
	snprintf(directories[0], sizeof(*directories), "%.*s", own ? (int)strcspn(own, "\n") : 0,
		 own ?: "");
	sprintf(directories[1], DIRECTORY "/updates/%s", system.release);
	sprintf(directories[2], DIRECTORY "/updates");
	sprintf(directories[3], DIRECTORY "/%s", system.release);
	sprintf(directories[4], DIRECTORY);
	free(own);
}

static bool has_form(const char *path, bool compressed, enum form form)
{
	struct stat status;

	if (access(path, F_OK))
		return form == DANGLING && !lstat(path, &status);

	return form == (compressed ? COMPRESSED : PLAIN);
}

/* Puts the first file of that form into @path. */
static bool find(const struct facts *facts, enum form form, char path[PATH_MAX])
{
	static const char *const suffixes[] = { "", ".zst", ".xz" };
	char directories[NUM_DIRECTORIES][PATH_MAX / 2];
	size_t suffix, i;

	list_directories(directories);
	for (suffix = 0; suffix < sizeof(suffixes) / sizeof(*suffixes); suffix++) {
		for (i = 0; i < NUM_DIRECTORIES; i++) {
			snprintf(path, PATH_MAX, "%.2000s/%s%s", directories[i],
				 fact_text(facts, "init", "firmware"), suffixes[suffix]);
			if (directories[i][0] && has_form(path, suffix, form))
				return true;
		}
	}

	return false;
}

/* A file that the kernel would find first is the one to replace. */
void firmware_install(const struct facts *facts, struct bytes file)
{
	char path[PATH_MAX];

	if (!find(facts, PLAIN, path))
		snprintf(path, sizeof(path), DIRECTORY "/%s", fact_text(facts, "init", "firmware"));
	replace_file(path, file.data, file.size);
	printf("Installed %s.\n", path);
}

bool firmware_remove(const struct facts *facts)
{
	char path[PATH_MAX];
	bool removed = false;

	while (find(facts, DANGLING, path) || find(facts, COMPRESSED, path) ||
	       find(facts, PLAIN, path)) {
		if (unlink(path))
			err(1, "cannot remove %s", path);
		printf("Removed %s.\n", path);
		removed = true;
	}

	return removed;
}

bool firmware_is_on_disk(const struct facts *facts)
{
	char path[PATH_MAX];

	return find(facts, PLAIN, path) || find(facts, COMPRESSED, path);
}

static void judge_plain(const char *name, const char *path)
{
	struct bytes used = sequence_in_use(name), disk = read_bytes("%s", path);

	with_text("path", path);
	if (used.size == disk.size && !memcmp(used.data, disk.data, used.size))
		finding("ok", "firmware", "%s is in use", path);
	else
		finding("FAULT", "firmware", "%s is not the sequence in use", path);
	free(used.data);
	free(disk.data);
}

static void judge_compressed(const char *path, bool is_loaded)
{
	with_text("path", path);
	if (is_loaded) {
		finding("ok", "firmware",
			"a file of its name is in use; %s was not unpacked to compare", path);
		return;
	}

	with_remedy("Unpack it, or reboot; to load it so, the kernel needs FW_LOADER_COMPRESS.");
	finding("FAULT", "firmware", "%s is not the sequence in use", path);
}

/* The driver looks for its file only as it probes, which can be before there is a disk. */
void firmware_judge(const char *name, const struct facts *facts)
{
	const char *source = fact_text(facts, "init", "source");
	char path[PATH_MAX];

	/* The report has said what is wrong with that file. */
	if (!strcmp(source, "refused"))
		return;

	if (find(facts, PLAIN, path)) {
		judge_plain(name, path);
	} else if (find(facts, COMPRESSED, path)) {
		judge_compressed(path, !strcmp(source, "firmware"));
	} else if (find(facts, DANGLING, path)) {
		with_text("path", path);
		finding("FAULT", "firmware",
			"%s is a link to nothing, which the kernel takes for no file", path);
	} else if (!strcmp(source, "firmware")) {
		finding("note", "firmware", "%s is in the kernel or the initramfs, but not on disk",
			fact_text(facts, "init", "firmware"));
	} else if (!strcmp(source, "trial")) {
		finding("note", "firmware", "the sequence in use lasts until the next boot");
	}
}
