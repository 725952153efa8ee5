/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CHECK_H
#define CHECK_H

#include <stdbool.h>

/* Returns the exit status. */
int check_panels(const char *device, const char *connector, int cycles, bool json);

#endif
