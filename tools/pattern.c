// SPDX-License-Identifier: GPL-2.0-only
/* A picture in which each wrong setting has a look of its own. */

#include <stdbool.h>

#include "pattern.h"

#define BLACK	0x000000
#define GRAY	0x303030
#define WHITE	0xffffff
#define RED	0xff0000
#define GREEN	0x00ff00
#define BLUE	0x0000ff
#define YELLOW	0xffff00

/* The layout is a grid of this many cells across and down. */
#define COLUMNS	16
#define ROWS	12

/* Mirroring: a letter with no symmetry, in cells of its own */
static bool in_letter_f(int x, int y)
{
	return x >= 0 && x < 4 && y >= 0 && y < 6 && (x == 0 || y == 0 || (y == 2 && x < 3));
}

/* A shifted picture: a line on each edge, and a tick every 8 pixels to count by */
static bool on_border(int x, int y, int width, int height)
{
	int from_side = x < width - 1 - x ? x : width - 1 - x;
	int from_end = y < height - 1 - y ? y : height - 1 - y;

	return !from_side || !from_end || (from_end < 8 && x % 8 == 0) ||
	       (from_side < 8 && y % 8 == 0);
}

unsigned int pattern_pixel(int x, int y, int width, int height)
{
	static const unsigned int ramps[] = { WHITE, RED, GREEN, BLUE };
	int column = x * COLUMNS / width, row = y * ROWS / height;
	int left = width / COLUMNS, along = (x - left) * 256 / (width - 2 * left);

	if (on_border(x, y, width, height))
		return WHITE;
	if (row == 0 && column == 0)
		return RED;
	if (row == 0 && column == COLUMNS - 1)
		return GREEN;
	if (row == ROWS - 1 && column == 0)
		return BLUE;
	if (row == 0 || row == ROWS - 1 || x < left || x >= width - left)
		return GRAY;

	/* The data mapping: smooth ramps, which a wrong one breaks into teeth */
	if (row >= 6 && row <= 9)
		return along * 0x010101 & ramps[row - 6];

	/* Color depth: 32 steps of one level, which 6 bits turn into 8 */
	if (row == 10)
		return (96 + along / 8) * 0x010101;

	if (row == 5)
		return GRAY;
	if (column < 6)
		return in_letter_f((x - left) * 24 / width - 1,
				   (y * ROWS - height) * 3 / height / 2) ? YELLOW : GRAY;

	/* Swapped links: lines two pixels wide that straddle a pair, and so split */
	if (row <= 2)
		return x % 8 == 1 || x % 8 == 2 ? WHITE : BLACK;

	/* ... and diagonals, which turn ragged */
	return (x + y) % 16 < 2 ? WHITE : BLACK;
}

/*
 * The same, but the lowest bar has stripes that only the fourth LVDS pair carries. That has the
 * top two bits of each color in VESA's mapping, and the bottom two in JEIDA's. So the left half
 * of the bar is for the one, and the right half for the other. Both are dark, where the eye
 * best sees a step of three levels.
 */
unsigned int pattern_pixel_for_lanes(int x, int y, int width, int height)
{
	int column = x * COLUMNS / width;

	if (y * ROWS / height != 10 || column == 0 || column == COLUMNS - 1)
		return pattern_pixel(x, y, width, height);
	if (column < COLUMNS / 2)
		return column % 2 ? 0x080808 : 0xc8c8c8;

	return column % 2 ? 0x202020 : 0x232323;
}
