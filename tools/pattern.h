/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef PATTERN_H
#define PATTERN_H

/* The test pattern's XRGB8888 pixel at x, y */
unsigned int pattern_pixel(int x, int y, int width, int height);

#endif
