/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef FIRMWARE_H
#define FIRMWARE_H

#include "facts.h"
#include "files.h"

/* The first two end the program if they fail. firmware_remove() returns whether there was one. */
void firmware_install(const struct facts *facts, struct bytes file);
bool firmware_remove(const struct facts *facts);

bool firmware_is_on_disk(const struct facts *facts);
void firmware_judge(const char *name, const struct facts *facts);

#endif
