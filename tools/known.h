/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef KNOWN_H
#define KNOWN_H

#include <stddef.h>

/* A panel that one of the drivers is for */
struct known_panel {
	const char *compatible;
	const char *driver;
	const char *table;	/* the driver's own init sequence, as a firmware file's records */
	size_t table_size;
};

/* These return NULL for any other node or device. Both take a directory of sysfs. */
const struct known_panel *panel_of_node(const char *node);
const struct known_panel *panel_of_device(const char *device);

#endif
