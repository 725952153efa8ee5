/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef TARGET_H
#define TARGET_H

#include <limits.h>

#include "facts.h"
#include "known.h"
#include "output.h"

/* The panel that --init or --bring-up works on */
struct target {
	char name[NAME_MAX + 1];
	const struct known_panel *known;
	bool is_dsi;
	struct facts facts;
	struct output out;
};

/* These end the program if they fail. */
void target_open(struct target *panel, const char *device, const char *connector, bool or_lvds);
void target_restart(struct target *panel);

#endif
