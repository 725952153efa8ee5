// SPDX-License-Identifier: GPL-2.0-only
/* Finds out why a panel has no device, no driver or no connector. */

#define _GNU_SOURCE

#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/klog.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "files.h"
#include "finding.h"
#include "known.h"
#include "probe.h"

#define TREE		"/sys/firmware/devicetree/base"
#define DEFERRED	"/sys/kernel/debug/devices_deferred"
#define LOG_READ_ALL	3

static bool exists(const char *device, const char *below, const char *name)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s%s", device, below, name);

	return !access(path, F_OK);
}

/* Report the deferred probe of the device @name, or of every device. */
static bool explain_waiting(const char *name)
{
	char *text = read_text(DEFERRED), *rest = text, *line;
	const char *device;
	bool found = false;

	while ((line = strsep(&rest, "\n"))) {
		device = strsep(&line, "\t");
		if (!line || (name && strcmp(name, device)))
			continue;

		finding(name ? "FAULT" : "note", "waiting", "%s waits: %s", device,
			*line ? line : "it gave no reason");
		found = true;
	}
	free(text);

	return found;
}

/* The last error of the device, but for the one that only gives the probe's result */
static void explain_error(const char *name)
{
	static char log[1 << 20];
	const char *cause = "it failed, and the kernel's log no longer says why";
	int size = klogctl(LOG_READ_ALL, log, sizeof(log) - 1);
	char prefix[NAME_MAX + 4], *rest = log, *line;

	log[size < 0 ? 0 : size] = '\0';
	snprintf(prefix, sizeof(prefix), " %s: ", name);
	while ((line = strsep(&rest, "\n")))
		if (!strncmp(line, "<3>", 3) && strstr(line, prefix) &&
		    !strstr(line, "failed with error"))
			cause = strstr(line, prefix) + strlen(prefix);

	finding("FAULT", "probe", "%s", cause);
}

/* Returns false if the device has its driver. */
bool explain_no_driver(const char *device, const char *driver)
{
	struct utsname system;
	char *modules;

	if (exists(device, "driver", ""))
		return false;

	if (exists(device, "subsystem/drivers/", driver)) {
		if (!explain_waiting(last_part(device)))
			explain_error(last_part(device));
		return true;
	}

	uname(&system);
	modules = read_text("/lib/modules/%s/modules.dep", system.release);
	if (modules && strstr(modules, driver))
		finding("FAULT", "loading", "%s is installed, but not loaded", driver);
	else
		finding("FAULT", "module", "Linux %s has no %s", system.release, driver);
	free(modules);

	return true;
}

static int explain_node(const char *path, const struct stat *status, int kind)
{
	if (kind != FTW_D || !panel_of_node(path))
		return 0;

	finding("FAULT", "host", "%s is in the device tree, but is no device", path + strlen(TREE));

	return 1;
}

void explain_no_device(void)
{
	if (ftw(TREE, explain_node, 16) == 1)
		explain_waiting(NULL);
	else
		finding("FAULT", "overlay", "the device tree has no panel for these drivers");
}

void explain_no_connector(void)
{
	finding("FAULT", "connector", "the panel has probed, but no display driver has taken it");
	explain_waiting(NULL);
}
