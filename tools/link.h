/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef LINK_H
#define LINK_H

#include "target.h"

/* How the host sends the video: panel-seq's dsi_video and dsi_clock_stops */
struct link {
	char video[8];
	bool clock_stops;
};

struct link link_in_use(const struct facts *facts);
bool link_equal(struct link a, struct link b);
bool link_host_has_one_video(struct target *panel);
void link_print_setting(struct link link);

/* For the next boot only, as long as the search goes on */
void link_ask_for(struct link link);
void link_stop_asking(void);

#endif
