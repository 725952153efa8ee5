/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SEQUENCE_H
#define SEQUENCE_H

#include "facts.h"
#include "files.h"

#define FIRMWARE_DIRECTORY	"/lib/firmware"

/* @name is that of a DSI panel's device. A change counts from the next power-on. */
void sequence_try(const char *name, struct bytes file);
void sequence_reload(const char *name, const char *source);
struct bytes sequence_in_use(const char *name);
void sequence_compare_with_disk(const char *name, const struct facts *facts);

struct bytes sequence_with_write(struct bytes file, unsigned char reg, unsigned char value);

#endif
