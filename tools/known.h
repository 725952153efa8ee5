/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef KNOWN_H
#define KNOWN_H

#include <glob.h>

/* A panel that one of the drivers is for */
struct known_panel {
	const char *compatible;
	const char *driver;
};

/* These return NULL for any other node or device. Both take a directory of sysfs. */
const struct known_panel *panel_of_node(const char *node);
const struct known_panel *panel_of_device(const char *device);

/* Adds the directory of each device on that bus to @devices, which starts out as zeros. */
void list_devices(const char *bus, glob_t *devices);

#endif
