// SPDX-License-Identifier: GPL-2.0-only
/* Asks a question, and takes one key for the answer. */

#define _GNU_SOURCE

#include <poll.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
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

static enum answer read_answer(void)
{
	struct pollfd input = { .fd = STDIN_FILENO, .events = POLLIN };
	char key;

	while (ppoll(&input, 1, NULL, &while_asking) > 0 && read(STDIN_FILENO, &key, 1) == 1) {
		if (key == 'y' || key == 'Y')
			return YES;
		if (key == 'n' || key == 'N')
			return NO;
		if (key == 'q' || key == 'Q')
			break;
	}

	return STOP;
}

enum answer ask(const char *question)
{
	struct termios usual, by_key;
	bool terminal = !tcgetattr(STDIN_FILENO, &usual);
	enum answer answer;

	/* A key that was pressed before the panel lit is no answer. */
	if (terminal) {
		by_key = usual;
		by_key.c_lflag &= ~(ICANON | ECHO);
		by_key.c_cc[VMIN] = 1;
		tcsetattr(STDIN_FILENO, TCSAFLUSH, &by_key);
	}

	printf("%s [y, n, or q to stop]\n", question);
	answer = read_answer();
	if (terminal)
		tcsetattr(STDIN_FILENO, TCSANOW, &usual);

	return answer;
}
