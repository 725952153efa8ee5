// SPDX-License-Identifier: GPL-2.0-only
/* Reads and writes whole files, and runs other programs. */

#define _GNU_SOURCE

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "files.h"

static int open_path(int flags, const char *format, va_list arguments)
{
	char path[PATH_MAX];

	vsnprintf(path, sizeof(path), format, arguments);

	return open(path, flags | O_CLOEXEC, 0644);
}

/* The files of sysfs and debugfs do not tell their size. */
static struct bytes read_all(int fd)
{
	struct bytes bytes = { NULL, 0 };
	char block[4096];
	ssize_t length;
	FILE *memory;

	if (fd < 0)
		return bytes;

	memory = open_memstream(&bytes.data, &bytes.size);
	if (!memory)
		err(1, "cannot read a file");
	while ((length = read(fd, block, sizeof(block))) > 0)
		fwrite(block, 1, length, memory);
	fclose(memory);
	close(fd);

	return bytes;
}

struct bytes read_bytes(const char *format, ...)
{
	va_list arguments;
	int fd;

	va_start(arguments, format);
	fd = open_path(O_RDONLY, format, arguments);
	va_end(arguments);

	return read_all(fd);
}

char *read_text(const char *format, ...)
{
	va_list arguments;
	int fd;

	va_start(arguments, format);
	fd = open_path(O_RDONLY, format, arguments);
	va_end(arguments);

	return read_all(fd).data;
}

/* In one write, as debugfs needs */
bool write_bytes(const void *data, size_t size, const char *format, ...)
{
	va_list arguments;
	bool written;
	int fd;

	va_start(arguments, format);
	fd = open_path(O_WRONLY | O_CREAT | O_TRUNC, format, arguments);
	va_end(arguments);
	if (fd < 0)
		return false;

	written = write(fd, data, size) == (ssize_t)size;

	return !close(fd) && written;
}

const char *last_part(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}

/* Makes the directories that @path needs. A failure leaves the old file, and ends the program. */
void replace_file(const char *path, const void *data, size_t size)
{
	char name[PATH_MAX];
	const char *slash;

	for (slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
		snprintf(name, sizeof(name), "%.*s", (int)(slash - path), path);
		mkdir(name, 0755);
	}

	snprintf(name, sizeof(name), "%s.new", path);
	if (!write_bytes(data, size, "%s", name) || rename(name, path)) {
		warn("cannot write %s", path);
		unlink(name);
		exit(1);
	}

	/* The user may cut the power in place of a reboot. */
	sync();
}

/* Returns the exit status, or -1 with errno set if the program cannot be run. */
int run_program(char *const argv[])
{
	int status;
	pid_t pid;

	errno = posix_spawnp(&pid, argv[0], NULL, NULL, argv, environ);
	if (errno)
		return -1;

	while (waitpid(pid, &status, 0) < 0 && errno == EINTR)
		;

	return WIFEXITED(status) ? WEXITSTATUS(status) : 1;
}

/* The drivers may load from the initramfs, which has its own copy of their files. */
void update_initramfs(void)
{
	char debian[] = "update-initramfs", update[] = "-u";
	char dracut[] = "dracut", force[] = "--force";
	int status = run_program((char *const []){ debian, update, NULL });

	if (status < 0)
		status = run_program((char *const []){ dracut, force, NULL });
	if (status < 0)
		puts("If the drivers load from an initramfs, build that again before you reboot.");
	else if (status)
		warnx("the initramfs could not be built; build it again before you reboot");
}
