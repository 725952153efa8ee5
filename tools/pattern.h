/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef PATTERN_H
#define PATTERN_H

/* These give a pixel in XRGB8888. */
typedef unsigned int pattern_fn(int x, int y, int width, int height);

unsigned int pattern_pixel(int x, int y, int width, int height);
unsigned int pattern_pixel_for_lanes(int x, int y, int width, int height);

#endif
