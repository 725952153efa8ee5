// SPDX-License-Identifier: GPL-2.0-only
/*
 * Preloaded into User Mode Linux 6.12 and older. Those keep a process's extended
 * registers in 2696 bytes. A host with AMX has more and refuses a short write,
 * so no process can start. This fills each write up with what the process has.
 */

#include <elf.h>
#include <errno.h>
#include <stdarg.h>
#include <string.h>
#include <sys/ptrace.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <unistd.h>

static long set_xstate(long pid, const struct iovec *part)
{
	static char registers[65536];
	struct iovec whole = { registers, sizeof(registers) };

	if (syscall(SYS_ptrace, PTRACE_GETREGSET, pid, NT_X86_XSTATE, &whole) < 0)
		return -1;
	memcpy(registers, part->iov_base, part->iov_len);

	return syscall(SYS_ptrace, PTRACE_SETREGSET, pid, NT_X86_XSTATE, &whole);
}

long ptrace(enum __ptrace_request request, ...)
{
	long pid, address, word;
	va_list args;
	void *data;

	va_start(args, request);
	pid = va_arg(args, int);
	address = va_arg(args, long);
	data = va_arg(args, void *);
	va_end(args);

	if (request == PTRACE_SETREGSET && (int)address == NT_X86_XSTATE)
		return set_xstate(pid, data);

	if (request < PTRACE_PEEKTEXT || request > PTRACE_PEEKUSER)
		return syscall(SYS_ptrace, request, pid, address, data);

	/* The system call stores what it peeks; the C function returns it. */
	if (syscall(SYS_ptrace, request, pid, address, &word) < 0)
		return -1;
	errno = 0;

	return word;
}
