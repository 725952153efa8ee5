/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SEQUENCE_H
#define SEQUENCE_H

#include "facts.h"
#include "files.h"

/* @name is that of a DSI panel's device. A change counts from the next power-on. */
void sequence_try(const char *name, struct bytes file);
void sequence_reload(const char *name, const char *source);
struct bytes sequence_in_use(const char *name);

/* However the program ends, it puts back the sequence now in use, unless it lets another stay. */
void sequence_put_back_at_exit(const char *name, const struct facts *facts);
void sequence_let_stay(void);

struct bytes sequence_with_write(struct bytes file, unsigned char reg, unsigned char value);

#endif
