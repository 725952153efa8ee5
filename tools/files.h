/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef FILES_H
#define FILES_H

char *read_text(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
