# SPDX-License-Identifier: GPL-2.0-only
"""From a file's bytes to plain text with no comments, line for line."""

import codecs
import re
from typing import Optional

from .steps import Refusal

MAX_BYTES = 1 << 20
BOMS = [(codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"),
        (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16")]
# Full-width forms, wide and unbreakable spaces, and marks with no width
PLAIN = {code: chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)} | {
    0x3000: " ", 0xA0: " ", 0x202F: " ", 0x3001: ",", 0xD7: "x",
    0x3010: "[", 0x3011: "]", 0xFEFF: "", 0x200B: "", 0x1A: ""}
COMMENT = re.compile(r"//[^\n]*|/\*.*?(?:\*/|\Z)|\*/(?![/*])", re.S)
DIRECTIVE = re.compile(r"\s*#\s*(\w*)(.*)")


def decode(data: bytes) -> str:
    marked = [name for bom, name in BOMS if data.startswith(bom)][:1]
    if not marked and data.count(0) > len(data) // 8:
        little = data[1::2].count(0) > data[::2].count(0)
        marked = ["utf-16-le" if little else "utf-16-be"]

    # The second byte of a GBK character can look like ASCII, so GBK has to be
    # decoded. In other code pages only comments and prose are at stake.
    for encoding in marked or ["utf-8", "gb18030", "latin-1"]:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return re.sub(r"\r{0,2}\n|\r", "\n", text).translate(PLAIN)
    raise Refusal(0, "this is not a text file, or it is damaged")


def strip_comments(text: str) -> str:
    def blank(match: re.Match[str]) -> str:
        found = match[0]
        if found.startswith("/*") and not found[2:].endswith("*/"):
            cause = "this /* is never closed"
        elif (found.startswith("//") and found.endswith("\\")
              and re.match(r"\n[ \t]*[\w{]",
                           text[match.end():match.end() + 80])):
            cause = ("the \\ that ends this comment hides the next line from "
                     "a compiler, but not from a reader; remove one of them")
        else:
            return " " + "\n" * found.count("\n")
        raise Refusal(text.count("\n", 0, match.start()) + 1, cause)

    return COMMENT.sub(blank, text)


def strip_directives(lines: list[str]) -> tuple[str, set[int]]:
    """Follow #if 0 and #if 1, and note the lines under any other #if."""
    # For each open #if: the state around it, and its value. None is unknown.
    outer: list[tuple[Optional[bool], Optional[bool]]] = []
    state: Optional[bool] = True
    continued = False
    result = []
    undecided = set()

    for line in lines:
        match = DIRECTIVE.match(line)
        word = match[1].lower() if match and not continued else ""
        if match and word in ("if", "ifdef", "ifndef"):
            value = {"if0": False, "if1": True}.get(word + match[2].strip())
            outer.append((state, value))
            state = both(state, value)
        elif word in ("else", "elif") and outer:
            around, value = outer[-1]
            taken = None if value is None else not value
            if word == "elif" and taken:
                taken = None
                outer[-1] = (around, None)
            state = both(around, taken)
        elif word == "endif" and outer:
            state = outer.pop()[0]

        if match or continued or state is False:
            continued = bool(match or continued) and line.endswith("\\")
            line = ""
        result.append(line)
        if state is None:
            undecided.add(len(result))
    return "\n".join(result), undecided


def both(a: Optional[bool], b: Optional[bool]) -> Optional[bool]:
    return False if a is False or b is False else a and b


def clean(data: bytes, keep: Optional[range]) -> tuple[str, set[int]]:
    """The text, and the numbers of the lines that an #if may switch off."""
    if len(data) > MAX_BYTES:
        raise Refusal(0, "the file is over 1 MiB, so it is no init sequence")
    lines = strip_comments(decode(data)).split("\n")
    if keep:
        lines = [line if i in keep else "" for i, line in enumerate(lines, 1)]
    return strip_directives(lines)
