/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef TRY_INIT_H
#define TRY_INIT_H

#include "target.h"

/* @file may be "builtin". @flags, which end with NULL, go to import-init. */
void try_init(struct target *panel, char *file, char **flags, bool keep);

#endif
