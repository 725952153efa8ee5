/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef LVDS_H
#define LVDS_H

#include <stdbool.h>

/* What an LVDS panel's node in the device tree says of the link */
struct lvds_setup {
	char mapping[16];
	bool flip_horizontal;
	bool flip_vertical;
	bool is_dual;
	bool links_swapped;	/* the first link has the even pixels */
};

/* @name is that of the panel's device. */
bool lvds_has(const char *name, const char *property);
struct lvds_setup lvds_read_setup(const char *name);
void lvds_report_setup(const char *name);

#endif
