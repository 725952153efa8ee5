/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef VBOARD_OPTIONS_H
#define VBOARD_OPTIONS_H

struct vboard_options {
	char *suites, *panels, *imported, *start;
	unsigned int seed, steps;
	bool fail_fast, rival, bare;
};

extern struct vboard_options vboard_options;

#endif
