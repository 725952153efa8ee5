// SPDX-License-Identifier: GPL-2.0-only
/* Tells the panels of these drivers from other devices. */

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "files.h"
#include "known.h"

/* scripts/list-panels writes panels.h from the drivers. */
#define PANEL(compatible, driver) { compatible, driver },
static const struct known_panel panels[] = {
#include "panels.h"
};

const struct known_panel *panel_of_node(const char *node)
{
	char *compatible = read_text("%s/compatible", node);
	const struct known_panel *panel = NULL;
	size_t i;

	for (i = 0; compatible && i < sizeof(panels) / sizeof(*panels); i++)
		if (!strcmp(compatible, panels[i].compatible))
			panel = &panels[i];
	free(compatible);

	return panel;
}

const struct known_panel *panel_of_device(const char *device)
{
	char node[PATH_MAX];

	snprintf(node, sizeof(node), "%s/of_node", device);

	return panel_of_node(node);
}

void list_devices(const char *bus, glob_t *devices)
{
	char pattern[64];

	snprintf(pattern, sizeof(pattern), "/sys/bus/%s/devices/*", bus);
	glob(pattern, devices->gl_pathc ? GLOB_APPEND : 0, NULL, devices);
}
