// SPDX-License-Identifier: GPL-2.0-only
/* A DSI panel's init sequence: the one in the kernel, and small edits of it. */

#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sequence.h"

#define UNLOCK_REGISTER	0xdf

static bool has_changed;

static bool write_sequence(const char *name, struct bytes file)
{
	bool done = write_bytes(file.data, file.size, FACTS_DIRECTORY "/%s.sequence", name);

	has_changed |= done;

	return done;
}

static bool write_reload(const char *name, const char *source)
{
	bool done = write_bytes(source, strlen(source), FACTS_DIRECTORY "/%s.reload", name);

	has_changed |= done;

	return done;
}

static void fail_to_write(const char *what)
{
	if (errno != EPERM)
		err(1, "%s", what);

	warnx("the kernel is locked down, as with Secure Boot, and lets no sequence be tried");
	errx(1, "write the file with import-init --firmware, as the manual says, and reboot");
}

void sequence_try(const char *name, struct bytes file)
{
	if (!write_sequence(name, file))
		fail_to_write("the driver does not take the sequence; dmesg says why");
}

/* @source is "firmware" or "builtin". */
void sequence_reload(const char *name, const char *source)
{
	if (!write_reload(name, source))
		fail_to_write("the driver cannot load its sequence again");
}

/* What was in use when the program started */
static struct {
	const char *name;	/* NULL once the change is to stay */
	const char *source;	/* for the reload file, or NULL for @trial */
	struct bytes trial;
} before;

static void put_back(void)
{
	if (!before.name || !has_changed)
		return;

	if (before.source ? write_reload(before.name, before.source) :
			    write_sequence(before.name, before.trial))
		puts("The sequence from before is back, from the next power-on.");
	else
		warn("cannot put back the sequence from before, until the next boot does");
}

void sequence_put_back_at_exit(const char *name, const struct facts *facts)
{
	const char *source = fact_text(facts, "init", "source");

	before.name = strdup(name);
	if (!strcmp(source, "trial"))
		before.trial = sequence_in_use(name);
	else if (!strcmp(source, "firmware") || !strcmp(source, "refused"))
		before.source = "firmware";
	else
		before.source = "builtin";
	atexit(put_back);
}

void sequence_let_stay(void)
{
	before.name = NULL;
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
	struct bytes file = read_bytes(FACTS_DIRECTORY "/%s.in-use", name);

	if (file.size <= HEADER_SIZE)
		errx(1, "cannot read the sequence of %s; reboot if you have just upgraded", name);

	return file;
}

bool sequence_next(struct bytes file, size_t *offset, struct record *record)
{
	const unsigned char *data = (const unsigned char *)file.data + *offset;
	bool wide = file.data[HEADER_SIZE - 1] == 2;
	size_t head = 2 + wide, count;
	bool is_wait;

	if (*offset + head > file.size)
		return false;

	count = wide ? data[1] << 8 | data[2] : data[1];
	is_wait = !data[0] && count == (wide ? 0xffff : 1);
	*record = (struct record){ data[0], data + head, is_wait ? 0 : count };
	*offset += head + (is_wait ? 1 : count);

	return *offset <= file.size;
}

static size_t after_unlock(struct bytes file)
{
	size_t offset = HEADER_SIZE;
	struct record record;

	while (sequence_next(file, &offset, &record) && record.command != UNLOCK_REGISTER)
		continue;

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
	size_t offset = after_unlock(file), size;
	struct bytes start, whole;
	char records[8];

	size = put_write(records, wide, PAGE_REGISTER, 0);
	size += put_write(records + size, wide, reg, value);
	start = joined(file.data, offset, records, size);
	whole = joined(start.data, start.size, file.data + offset, file.size - offset);
	free(start.data);

	return whole;
}
