/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef FINDING_H
#define FINDING_H

extern unsigned int faults;

void finding(const char *level, const char *topic, const char *format, ...)
	__attribute__((format(printf, 3, 4)));

#endif
