/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SEQUENCE_H
#define SEQUENCE_H

#include "facts.h"
#include "files.h"

/* The last byte of a firmware file's header is its version. */
#define HEADER_SIZE	16

#define PAGE_REGISTER	0xde

/* @name is that of a DSI panel's device. A change counts from the next power-on. */
void sequence_try(const char *name, struct bytes file);
void sequence_reload(const char *name, const char *source);
struct bytes sequence_in_use(const char *name);

/* However the program ends, it puts back the sequence now in use, unless it lets another stay. */
void sequence_put_back_at_exit(const char *name, const struct facts *facts);
void sequence_let_stay(void);

struct record {
	unsigned char command;
	const unsigned char *params;
	size_t count;		/* of @params; 0 for a wait */
};

/* Reads the record at @offset of a file that the driver has taken, and steps past it. */
bool sequence_next(struct bytes file, size_t *offset, struct record *record);

struct bytes sequence_with_write(struct bytes file, unsigned char reg, unsigned char value);

#endif
