// SPDX-License-Identifier: GPL-2.0-only
/* Asks a question, and takes one key for the answer. */

#define _GNU_SOURCE

#include <ctype.h>
#include <poll.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "keys.h"

static sigset_t while_asking;

static void on_signal(int signal)
{
}

/* The signals are blocked except in ppoll(), so that none cuts a modeset short or is lost. */
void keys_begin(void)
{
	static const int signals[] = { SIGINT, SIGTERM, SIGHUP };
	struct sigaction action = { .sa_handler = on_signal };
	sigset_t blocked;
	size_t i;

	sigemptyset(&blocked);
	for (i = 0; i < sizeof(signals) / sizeof(*signals); i++) {
		sigaction(signals[i], &action, NULL);
		sigaddset(&blocked, signals[i]);
	}
	sigprocmask(SIG_BLOCK, &blocked, &while_asking);
}

/* Returns 0 for q, for a signal, at the end of the input, or if nobody reads the questions. */
static char read_key(const char *keys)
{
	struct pollfd files[] = { { STDIN_FILENO, POLLIN }, { STDOUT_FILENO, 0 } };
	char key;

	while (ppoll(files, 2, NULL, &while_asking) > 0 && !files[1].revents &&
	       read(STDIN_FILENO, &key, 1) == 1) {
		key = tolower((unsigned char)key);
		if (key == 'q')
			break;
		if (key && strchr(keys, key))
			return key;
	}

	return 0;
}

char choose(const char *question, const char *keys)
{
	struct termios usual, by_key;
	bool terminal = !tcgetattr(STDIN_FILENO, &usual);
	const char *each;
	char key;

	/* A key that was pressed before the panel lit is no answer. */
	if (terminal) {
		by_key = usual;
		by_key.c_lflag &= ~(ICANON | ECHO);
		by_key.c_cc[VMIN] = 1;
		tcsetattr(STDIN_FILENO, TCSAFLUSH, &by_key);
	}

	printf("%s [", question);
	for (each = keys; *each; each++)
		printf("%c, ", *each);
	puts("or q to stop]");
	key = read_key(keys);
	if (terminal)
		tcsetattr(STDIN_FILENO, TCSANOW, &usual);

	return key;
}

enum answer ask(const char *question)
{
	char key = choose(question, "yn");

	if (!key)
		return STOP;

	return key == 'y' ? YES : NO;
}
