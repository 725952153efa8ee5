/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef FINDING_H
#define FINDING_H

#include <stdbool.h>

/* A report is these calls, in this order. report_end() returns the count of faults. */
void report_begin(bool json);
void report_panel(const char *name, const char *driver);
unsigned int report_end(void);

/*
 * From this call on, every exit prints one whole JSON object. A signal then ends the program
 * only at the next report_exit_if_signaled().
 */
void report_promise_json(void);
void report_exit_if_signaled(void);

/* The figures and names in the next finding's text, for JSON */
void with_number(const char *key, double number);
void with_text(const char *key, const char *text);
void with_flag(const char *key, bool flag);

/* The next finding's remedy, where the usual one for its topic would mislead */
void with_remedy(const char *remedy);

/* @level is "ok", "note" or "FAULT". */
void finding(const char *level, const char *topic, const char *format, ...)
	__attribute__((format(printf, 3, 4)));

#endif
