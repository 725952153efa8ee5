/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef GLASS_H
#define GLASS_H

#include <stdbool.h>
#include <xf86drmMode.h>

#include "files.h"

/* What register C4 seems to say of the glass, in pixels and lines */
struct glass {
	int width;
	int height;
	int vfront_porch;
	int vsync_and_back_porch;
	int hback_porch;
};

/* Returns false if @file does not write C4. */
bool glass_of_sequence(struct bytes file, struct glass *glass);

bool glass_fits_porches(const struct glass *glass, const drmModeModeInfo *mode);

/* Reports where the sequence that the panel @name uses does not suit its @mode. */
void glass_judge(const char *name, const drmModeModeInfo *mode);

#endif
