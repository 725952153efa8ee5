/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Forced into kernel/stacktrace.c. KASAN and kmemleak ask for a trace at every
 * allocation. UML then scans the whole stack and, having no frame pointers,
 * keeps none of it. The backtrace of a warning does not come this way.
 */

#include <linux/stacktrace.h>

#define save_stack_trace(trace)	((void)(trace))
