// SPDX-License-Identifier: GPL-2.0-only
/* Reads panel-seq's facts: on each line a key, a value and a unit, with tabs between. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "facts.h"
#include "files.h"
#include "output.h"

/* The kernel writes a tab, a newline or a backslash as a backslash and three octal digits. */
static char *unescape(char *text)
{
	char *from = text, *to = text;

	while (*from) {
		if (*from == '\\' && strspn(from + 1, "01234567") >= 3) {
			*to++ = (from[1] - '0') * 64 + (from[2] - '0') * 8 + (from[3] - '0');
			from += 4;
		} else {
			*to++ = *from++;
		}
	}
	*to = '\0';

	return text;
}

bool facts_read(struct facts *facts, const char *panel)
{
	char *rest, *line, *key, *value;

	facts->count = 0;
	facts->text = read_text(FACTS_DIRECTORY "/%s", panel);
	rest = facts->text;
	while (facts->count < MAX_FACTS && (line = strsep(&rest, "\n"))) {
		key = strsep(&line, "\t");
		value = strsep(&line, "\t");
		if (line)
			facts->list[facts->count++] = (struct fact){ key, unescape(value), line };
	}

	return facts->text;
}

void facts_free(struct facts *facts)
{
	free(facts->text);
}

const struct fact *fact_find(const struct facts *facts, const char *group, const char *name)
{
	size_t length = strlen(group);
	const struct fact *fact;

	for (fact = facts->list; fact < facts->list + facts->count; fact++)
		if (!strncmp(fact->key, group, length) && fact->key[length] == '.' &&
		    !strcmp(fact->key + length + 1, name))
			return fact;

	return NULL;
}

const char *fact_text(const struct facts *facts, const char *group, const char *name)
{
	const struct fact *fact = fact_find(facts, group, name);

	return fact ? fact->value : "";
}

long long fact_number(const struct facts *facts, const char *group, const char *name)
{
	return atoll(fact_text(facts, group, name));
}

/* The DRM device of a panel that has a display */
const char *facts_card(const struct facts *facts)
{
	static char card[32];

	snprintf(card, sizeof(card), "/dev/dri/card%lld", fact_number(facts, "display", "card"));

	return card;
}

/* Until its modes have been read, a panel knows its card but not its connector. */
bool facts_open_output(const struct facts *facts, struct output *out)
{
	const struct fact *connector = fact_find(facts, "display", "connector");

	return fact_find(facts, "display", "card") &&
	       output_open(out, facts_card(facts), connector ? connector->value : NULL);
}

/* A panel with no display is always wanted, since the report says why it has none. */
bool is_wanted(const char *name, const char *device, const char *connector)
{
	struct facts facts;
	bool wanted = true;

	facts_read(&facts, name);
	if (fact_find(&facts, "display", "card")) {
		if (device && strcmp(device, facts_card(&facts)))
			wanted = false;
		if (connector && fact_find(&facts, "display", "connector") &&
		    strcmp(connector, fact_text(&facts, "display", "connector")))
			wanted = false;
	}
	facts_free(&facts);

	return wanted;
}
