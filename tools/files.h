/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef FILES_H
#define FILES_H

#include <stdbool.h>
#include <stddef.h>

/* The contents of a file, with a NUL after them, for the caller to free. @data is NULL if none. */
struct bytes {
	char *data;
	size_t size;
};

/* Each of these takes a path as printf() takes a format. */
struct bytes read_bytes(const char *format, ...) __attribute__((format(printf, 1, 2)));
char *read_text(const char *format, ...) __attribute__((format(printf, 1, 2)));
bool write_bytes(const void *data, size_t size, const char *format, ...)
	__attribute__((format(printf, 3, 4)));

/* What follows a path's last slash. musl lacks the basename() that leaves the path as it is. */
const char *last_part(const char *path);

void replace_file(const char *path, const void *data, size_t size);
int run_program(char *const argv[]);
void update_initramfs(void);

#endif
