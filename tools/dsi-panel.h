/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef DSI_PANEL_H
#define DSI_PANEL_H

#include <limits.h>

#include "facts.h"
#include "known.h"
#include "output.h"

/* The DSI panel that --init or --bring-up works on */
struct dsi_panel {
	char name[NAME_MAX + 1];
	const struct known_panel *known;
	struct facts facts;
	struct output out;
};

/* These end the program if they fail. */
void dsi_panel_open(struct dsi_panel *panel, const char *device, const char *connector);
void dsi_panel_restart(struct dsi_panel *panel);

#endif
