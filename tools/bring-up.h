/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef BRING_UP_H
#define BRING_UP_H

#include "target.h"

/* The exit status of a search that goes on after a reboot */
#define NEEDS_REBOOT	3

/* Returns the exit status: 0 if it found a picture, and 1 if it did not or was stopped. */
int bring_up_dsi(struct target *panel);

/* Returns the exit status: 0 if it got every answer, and 1 if it was stopped. */
int bring_up_lvds(struct target *panel);

#endif
