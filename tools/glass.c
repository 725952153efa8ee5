// SPDX-License-Identifier: GPL-2.0-only
/* What a JD9168S's init sequence says of the glass that it was written for. */

#include <stdlib.h>

#include "finding.h"
#include "glass.h"
#include "sequence.h"

#define SOFT_RESET	0x01
#define GLASS_REGISTER	0xc4
#define GLASS_PARAMS	7

/* The meaning of these bytes is inferred from public tables; scripts/initfile/driver.py agrees. */
static struct glass decode(const unsigned char *params)
{
	return (struct glass){
		.width = 4 * (params[2] + 256 * (params[0] & 1)),
		.height = 2 * (params[1] + 256 * (params[0] >> 4 & 1)),
		.vfront_porch = params[4],
		.vsync_and_back_porch = params[5] + 1,
		.hback_porch = params[6],
	};
}

bool glass_of_sequence(struct bytes file, struct glass *glass)
{
	size_t offset = HEADER_SIZE;
	struct record record;
	bool found = false;
	int page = 0;

	while (sequence_next(file, &offset, &record)) {
		if (record.command == SOFT_RESET)
			page = 0;
		if (record.command == PAGE_REGISTER && record.count == 1)
			page = record.params[0];
		if (record.command == GLASS_REGISTER && record.count == GLASS_PARAMS && !page) {
			*glass = decode(record.params);
			found = true;
		}
	}

	return found;
}

bool glass_fits_porches(const struct glass *glass, const drmModeModeInfo *mode)
{
	return glass->vfront_porch == mode->vsync_start - mode->vdisplay &&
	       glass->vsync_and_back_porch == mode->vtotal - mode->vsync_start &&
	       glass->hback_porch == mode->htotal - mode->hsync_end;
}

static void judge_size(const struct glass *glass, const drmModeModeInfo *mode)
{
	if (glass->width == mode->hdisplay && glass->height == mode->vdisplay)
		return;

	with_number("width", glass->width);
	with_number("height", glass->height);
	finding("note", "glass", "the sequence seems to be for other glass: C4 says %d x %d",
		glass->width, glass->height);
}

static void judge_porches(const struct glass *glass, const drmModeModeInfo *mode)
{
	if (glass_fits_porches(glass, mode))
		return;

	with_number("vfront_porch", glass->vfront_porch);
	with_number("vsync_and_back_porch", glass->vsync_and_back_porch);
	with_number("hback_porch", glass->hback_porch);
	finding("note", "porches",
		"C4 seems to expect vfp %d, vsync + vbp %d and hbp %d; the mode has %d, %d and %d",
		glass->vfront_porch, glass->vsync_and_back_porch, glass->hback_porch,
		mode->vsync_start - mode->vdisplay, mode->vtotal - mode->vsync_start,
		mode->htotal - mode->hsync_end);
}

void glass_judge(const char *name, const drmModeModeInfo *mode)
{
	struct bytes file = read_bytes(FACTS_DIRECTORY "/%s.in-use", name);
	struct glass glass;

	if (glass_of_sequence(file, &glass)) {
		judge_size(&glass, mode);
		judge_porches(&glass, mode);
	}
	free(file.data);
}
