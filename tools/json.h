/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef JSON_H
#define JSON_H

#include <stdio.h>

/* @text may be NULL, which gives null. */
void json_string(FILE *file, const char *text);

#endif
