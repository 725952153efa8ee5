// SPDX-License-Identifier: GPL-2.0-only
/*
 * Preloaded into User Mode Linux behind a SoC. The clock core divides by zero when
 * it is asked for more than a parent's rate. That gives 0 on arm64, so it does here
 * too; but only in the kernel's own image, and not in a module.
 */

#define _GNU_SOURCE

#include <dlfcn.h>
#include <signal.h>
#include <stddef.h>
#include <ucontext.h>

static void (*kernels_handler)(int signal, siginfo_t *info, void *context);

static void on_trap(int signal, siginfo_t *info, void *context)
{
	greg_t *registers = ((ucontext_t *)context)->uc_mcontext.gregs;
	const unsigned char *code = (void *)registers[REG_RIP];
	Dl_info image;

	/* A 64-bit div by a register */
	if (!dladdr(code, &image) || (code[0] & 0xfe) != 0x48 || code[1] != 0xf7 ||
	    (code[2] & 0xf8) != 0xf0) {
		kernels_handler(signal, info, context);
		return;
	}

	registers[REG_RDX] = registers[REG_RAX];
	registers[REG_RAX] = 0;
	registers[REG_RIP] += 3;
}

int sigaction(int signal, const struct sigaction *action, struct sigaction *old)
{
	typeof(sigaction) *real = dlsym(RTLD_NEXT, "sigaction");
	struct sigaction ours;

	if (signal != SIGFPE || !action || !(action->sa_flags & SA_SIGINFO))
		return real(signal, action, old);

	ours = *action;
	kernels_handler = action->sa_sigaction;
	ours.sa_sigaction = on_trap;

	return real(signal, &ours, old);
}
