# SPDX-License-Identifier: GPL-2.0-only
"""Cuts text into words nested by their brackets, and reduces those to numbers."""

import re
from collections.abc import Iterator
from functools import partial
from operator import add, and_, lshift, or_, sub
from typing import NamedTuple, Optional

WORD = re.compile(r'(?<![\w,-])[\w,-]{1,64}(?= {0,9}= {0,9}\[)|"[^"]{0,999}"|\d+\.\d+|\w+'
                  r"|->|<<|[=!<>]=|\.\.\.|##|#.*|\S", re.A)
CLOSERS = {"(": ")", "[": "]", "{": "}"}
NUMBER = re.compile(r"(0x[0-9a-f]{1,8}|0{0,9}[0-7]|[1-9][0-9]{0,9})(ul{0,2})?", re.I)
DCS = {name: int(code, 16) for name, code in map(str.split, """nop 00, soft_reset 01, swreset 01,
    enter_sleep_mode 10, slpin 10, exit_sleep_mode 11, slpout 11, enter_normal_mode 13,
    exit_invert_mode 20, enter_invert_mode 21, set_gamma_curve 26, set_display_off 28, dispoff 28,
    set_display_on 29, dispon 29, set_column_address 2a, set_page_address 2b, set_tear_off 34,
    write_memory_start 2c, set_tear_on 35, set_address_mode 36, madctl 36, exit_idle_mode 38,
    set_pixel_format 3a, colmod 3a, set_tear_scanline 44, set_display_brightness 51,
    write_control_display 53, write_power_save 55, set_cabc_min_brightness 5e,
    tear_mode_vblank 00, tear_mode_vhblank 01, set_3d_control 3d, set_partial_rows 30,
    set_partial_columns 31, pixel_fmt_24bit 07, pixel_fmt_16bit 05""".split(","))}
OPERATORS = {"|": or_, "&": and_, "<<": lshift, "+": add, "-": sub}


class Node(NamedTuple):
    text: str  # a word, or the bracket that opens its kids
    line: int
    kids: Optional[list["Node"]] = None


class Value(NamedTuple):
    """A number, a group of values, or neither: then it has only its text."""
    text: str
    number: Optional[int] = None
    group: Optional[list["Value"]] = None
    is_hex: bool = False


def nest(lines: list[str], first: int = 0) -> list[Node]:
    """Prose leaves brackets open. Such a bracket stays a plain word."""
    stack: list[list[Node]] = [[]]
    for line, text in enumerate(lines, first):
        for word in WORD.findall(text.replace("Wire.", "i2c_")):  # Arduino's name for that bus
            while word in ";}" and stack[1:] and stack[-1][0].text != "{" and (
                    spell(stack[-2][-1:]) != "for"):
                stack[-2].extend(stack.pop())
            if word in CLOSERS and len(stack) < 20:
                stack.append([Node(word, line)])
            elif stack[1:] and word == CLOSERS[stack[-1][0].text]:
                opener, *kids = stack.pop()
                stack[-1].append(opener._replace(kids=kids))
            elif word[0] != "#":
                stack[-1].append(Node(word, line))
    return [node for level in stack for node in level]


def flat(nodes: list[Node]) -> Iterator[Node]:
    for node in nodes:
        yield node
        yield from flat(node.kids or [])


def spell(nodes: list[Node]) -> str:
    return " ".join(n.text + ("" if n.kids is None else spell(n.kids) + CLOSERS[n.text])
                    for n in nodes)


def split(nodes: list[Node]) -> list[list[Node]]:
    commas = [-1, *(i for i, node in enumerate(nodes) if node.text == ","), len(nodes)]
    return [nodes[a + 1:b] for a, b in zip(commas, commas[1:]) if a + 1 < len(nodes)]


def reduce(nodes: list[Node], names: dict[str, list[Node]], depth: int = 0) -> Value:
    """One argument, through casts, defines, arrays and the names of DCS commands"""
    inner = partial(reduce, names=names, depth=depth + 1)
    nodes = nodes[3:] if [node.text for node in nodes[:3:2]] == [".", "="] else nodes
    nodes = nodes[1:] if len(nodes) == 2 and nodes[0].text == "(" else nodes
    text, signs = spell(nodes), [i for i, node in enumerate(nodes) if node.text in OPERATORS]
    if not nodes or depth > 9:
        return Value(text)
    word, kids = nodes[0].text, nodes[-1].kids
    if len({nodes[i].text for i in signs}) == 1:
        a, b = inner(nodes[:signs[-1]]), inner(nodes[signs[-1] + 1:])
        if a.number is not None and b.number is not None and b.number < 256:
            return Value(text, OPERATORS[nodes[signs[0]].text](a.number, b.number), None, a.is_hex)
    if len(nodes) == 2 and kids:
        value = inner(kids)
        if word in ("sizeof", "ARRAY_SIZE") and value.group is not None:
            return Value(text, len(value.group))
        if word == "BIT" and value.number is not None:
            return Value(text, 1 << min(value.number, 32))
        return value if word == "pdMS_TO_TICKS" else Value(text)
    if len(nodes) > 1:
        return Value(text)
    if word == "(" and kids and all(kid.text != "," for kid in kids):
        return inner(kids)
    if kids is not None or word.upper() == "NULL":
        return Value(text, group=[inner(part) for part in split(kids or [])])
    if word in names:
        return inner(names[word])._replace(text=word)
    if match := NUMBER.fullmatch(word.lower()):
        return Value(text, int(match[1], 16 if "x" in match[1] else 10), None, "x" in match[1])
    number = DCS.get(re.sub(r"^(mipi_(dsi_)?dcs|lcd_cmd|tft)_|^", "", word.lower()))
    return Value(text, number, is_hex=number is not None)
