// SPDX-License-Identifier: GPL-2.0-only
/* Writes any bytes as a valid JSON string. A device tree or a log need not be UTF-8. */

#include "json.h"

/* The length of the character at @text, or 0 if that is not well-formed UTF-8 */
static int character_length(const unsigned char *text)
{
	static const unsigned int lowest[] = { 0, 0, 0x80, 0x800, 0x10000 };
	unsigned int code;
	int length, i;

	if (text[0] < 0x80)
		return 1;
	if (text[0] < 0xc0 || text[0] >= 0xf8)
		return 0;

	length = 2 + (text[0] >= 0xe0) + (text[0] >= 0xf0);
	code = text[0] & (0x7f >> length);
	for (i = 1; i < length; i++) {
		if ((text[i] & 0xc0) != 0x80)
			return 0;
		code = code << 6 | (text[i] & 0x3f);
	}

	if (code < lowest[length] || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))
		return 0;

	return length;
}

void json_string(FILE *file, const char *text)
{
	const unsigned char *next = (const unsigned char *)text;
	int length;

	if (!text) {
		fputs("null", file);
		return;
	}

	putc('"', file);
	for (; *next; next += length ?: 1) {
		length = character_length(next);
		if (!length)
			fputs("\\ufffd", file);
		else if (*next == '"' || *next == '\\')
			fprintf(file, "\\%c", *next);
		else if (*next < ' ')
			fprintf(file, "\\u%04x", *next);
		else
			fwrite(next, 1, length, file);
	}
	putc('"', file);
}
