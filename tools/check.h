/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CHECK_H
#define CHECK_H

#include <stdbool.h>

/* check.c; returns the exit status */
int check_panels(const char *device, const char *connector, int cycles);

/* finding.c */
extern unsigned int faults;
void finding(const char *level, const char *topic, const char *format, ...)
	__attribute__((format(printf, 3, 4)));
char *read_text(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* probe.c; @device is a directory of sysfs */
const char *driver_for(const char *device);
bool explain_no_driver(const char *device, const char *driver);
void explain_no_device(void);
void explain_no_connector(void);

#endif
