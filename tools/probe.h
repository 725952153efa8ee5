/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef PROBE_H
#define PROBE_H

#include <stdbool.h>

/* @device is a directory of sysfs. */
bool explain_no_driver(const char *device, const char *driver);
void explain_no_device(void);
void explain_no_connector(void);

#endif
