// SPDX-License-Identifier: GPL-2.0-only
/* A DSI panel's init sequence: the one in the kernel, the one on disk, and small edits. */

#include <err.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "finding.h"
#include "sequence.h"

/* The last byte of a firmware file's header is its version. */
#define HEADER_SIZE	16

#define PAGE_REGISTER	0xde
#define UNLOCK_REGISTER	0xdf

void sequence_try(const char *name, struct bytes file)
{
	if (!write_bytes(file.data, file.size, FACTS_DIRECTORY "/%s.sequence", name))
		err(1, "the driver does not take the sequence; dmesg says why");
}

/* @source is "firmware" or "builtin". */
void sequence_reload(const char *name, const char *source)
{
	if (!write_bytes(source, strlen(source), FACTS_DIRECTORY "/%s.reload", name))
		err(1, "the driver cannot load its sequence again");
}

static struct bytes joined(const void *first, size_t first_size, const void *second,
			   size_t second_size)
{
	struct bytes both = { malloc(first_size + second_size), first_size + second_size };

	if (!both.data)
		err(1, "cannot copy the sequence");
	memcpy(both.data, first, first_size);
	memcpy(both.data + first_size, second, second_size);

	return both;
}

/* As a firmware file */
struct bytes sequence_in_use(const char *name)
{
	struct bytes file = read_bytes(FACTS_DIRECTORY "/%s.sequence", name);

	if (file.size <= HEADER_SIZE)
		errx(1, "cannot read " FACTS_DIRECTORY "/%s.sequence", name);

	return file;
}

/* Where the unlock ends, in a file that the driver has taken */
static size_t after_unlock(struct bytes file, bool wide)
{
	const unsigned char *data = (const unsigned char *)file.data;
	size_t offset = HEADER_SIZE, count;
	unsigned char command = 0;

	while (command != UNLOCK_REGISTER && offset + 2 + wide <= file.size) {
		command = data[offset];
		count = wide ? data[offset + 1] << 8 | data[offset + 2] : data[offset + 1];
		offset += 2 + wide + (count == 0xffff && !command ? 1 : count);
	}

	return offset;
}

static size_t put_write(char *record, bool wide, unsigned char reg, unsigned char value)
{
	size_t size = 0;

	record[size++] = reg;
	if (wide)
		record[size++] = 0;
	record[size++] = 1;
	record[size++] = value;

	return size;
}

/* A copy of @file that writes one more register of page 0, right after the unlock */
struct bytes sequence_with_write(struct bytes file, unsigned char reg, unsigned char value)
{
	bool wide = file.data[HEADER_SIZE - 1] == 2;
	size_t offset = after_unlock(file, wide), size;
	struct bytes start, whole;
	char records[8];

	size = put_write(records, wide, PAGE_REGISTER, 0);
	size += put_write(records + size, wide, reg, value);
	start = joined(file.data, offset, records, size);
	whole = joined(start.data, start.size, file.data + offset, file.size - offset);
	free(start.data);

	return whole;
}

/* The first that exists of the paths that the kernel tries, each with @suffix */
static bool find_on_disk(const char *firmware, const char *suffix, char *path)
{
	char *own = read_text("/sys/module/firmware_class/parameters/path");
	char directories[5][PATH_MAX / 2];
	struct utsname system;
	bool found = false;
	size_t i;

	uname(&system);
	snprintf(directories[0], sizeof(*directories), "%.*s", own ? (int)strcspn(own, "\n") : 0,
		 own ?: "");
	sprintf(directories[1], FIRMWARE_DIRECTORY "/updates/%s", system.release);
	sprintf(directories[2], FIRMWARE_DIRECTORY "/updates");
	sprintf(directories[3], FIRMWARE_DIRECTORY "/%s", system.release);
	sprintf(directories[4], FIRMWARE_DIRECTORY);
	free(own);

	for (i = 0; i < 5 && !found; i++) {
		snprintf(path, PATH_MAX, "%.2000s/%s%s", directories[i], firmware, suffix);
		found = directories[i][0] && !access(path, F_OK);
	}

	return found;
}

static bool is_in_use(const char *name, const char *path)
{
	struct bytes used = read_bytes(FACTS_DIRECTORY "/%s.sequence", name);
	struct bytes disk = read_bytes("%s", path);
	bool same = used.size && used.size == disk.size && !memcmp(used.data, disk.data, used.size);

	free(used.data);
	free(disk.data);

	return same;
}

/* The driver looks for its file only as it probes, which can be before there is a disk. */
void sequence_compare_with_disk(const char *name, const struct facts *facts)
{
	const char *firmware = fact_text(facts, "init", "firmware");
	const char *source = fact_text(facts, "init", "source");
	char path[PATH_MAX];

	if (find_on_disk(firmware, "", path)) {
		with_text("path", path);
		if (is_in_use(name, path))
			finding("ok", "firmware", "%s is in use", path);
		else
			finding("FAULT", "firmware", "%s is not the sequence in use", path);
	} else if (find_on_disk(firmware, ".xz", path) || find_on_disk(firmware, ".zst", path)) {
		with_text("path", path);
		finding("FAULT", "firmware", "%s is compressed, so it is not loaded", path);
	} else if (!strcmp(source, "firmware")) {
		finding("note", "firmware", "%s is in the kernel or the initramfs, but not on disk",
			firmware);
	} else if (!strcmp(source, "trial")) {
		finding("note", "firmware", "the sequence in use lasts until the next boot");
	}
}
