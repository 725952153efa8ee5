// SPDX-License-Identifier: GPL-2.0-only
/* Reads the small files of sysfs and debugfs. */

#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "files.h"

/* The file at a formatted path, up to its first NUL, for the caller to free; or NULL. */
char *read_text(const char *format, ...)
{
	char path[PATH_MAX], *text = NULL;
	va_list arguments;
	size_t size = 0;
	FILE *file;

	va_start(arguments, format);
	vsnprintf(path, sizeof(path), format, arguments);
	va_end(arguments);

	file = fopen(path, "r");
	if (!file)
		return NULL;
	if (getdelim(&text, &size, '\0', file) < 0) {
		free(text);
		text = NULL;
	}
	fclose(file);

	return text;
}
