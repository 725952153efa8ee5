/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef FACTS_H
#define FACTS_H

#include <stdbool.h>
#include <stddef.h>

#define FACTS_DIRECTORY	"/sys/kernel/debug/panel-seq"
#define MAX_FACTS	128

struct output;

struct fact {
	const char *key;
	const char *value;
	const char *unit;
};

/* What panel-seq knows of one panel. A key is a group, a dot and a name. */
struct facts {
	char *text;
	size_t count;
	struct fact list[MAX_FACTS];
};

bool facts_read(struct facts *facts, const char *panel);
void facts_free(struct facts *facts);

/* NULL if there is no such fact */
const struct fact *fact_find(const struct facts *facts, const char *group, const char *name);

/* These give 0 and "" if there is no such fact. */
long long fact_number(const struct facts *facts, const char *group, const char *name);
const char *fact_text(const struct facts *facts, const char *group, const char *name);

const char *facts_card(const struct facts *facts);
bool facts_open_output(const struct facts *facts, struct output *out);

/* Whether the panel is where -d and -c say; either may be NULL. */
bool is_wanted(const char *name, const char *device, const char *connector);

#endif
