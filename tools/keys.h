/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef KEYS_H
#define KEYS_H

enum answer { YES, NO, STOP };

/* From here on, Ctrl-C is the answer STOP to the next question, and does not end the program. */
void keys_begin(void);
enum answer ask(const char *question);

/* Returns one of @keys, or 0 to stop. */
char choose(const char *question, const char *keys);

#endif
