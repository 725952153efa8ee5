/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef OUTPUT_H
#define OUTPUT_H

#include <stdbool.h>

#include <xf86drm.h>
#include <xf86drmMode.h>

#include "pattern.h"

/* A connector, and what it takes to light it */
struct output {
	int fd;
	int open_error;		/* of a card that output_open() had to pass over */
	drmModeConnector *connector;
	drmModeModeInfo *mode;
	char name[32];
	unsigned int crtc, fb;
};

bool output_open(struct output *out, const char *device, const char *wanted);
void output_read_all_modes(void);
bool output_is_sideways(struct output *out);
void output_draw(struct output *out, pattern_fn *pattern, const char *save_path);
int output_set_power(struct output *out, bool on);
void output_must_set_power(struct output *out, bool on);
double output_frame_rate(struct output *out);

#endif
