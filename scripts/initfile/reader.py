# SPDX-License-Identifier: GPL-2.0-only
"""Finds the init code among a file's sections, and accounts for what it leaves out."""

import re
from contextlib import suppress
from typing import NamedTuple, Optional

from .run import HELPER, HEX_RUN, WRITES, read_run, role, select
from .scan import flat, spell
from .steps import (DISPLAY_OFF, DISPLAY_ON, FIRST_VENDOR_REGISTER, SLEEP_IN, SLEEP_OUT, Refusal,
                    Step, quote)
from .text import clean
from .walk import HEX, WAIT, Code, Item

OFF_NAME = re.compile("off|exit|suspend|sleep_?in|deinit|shutdown|disable|unprepare", re.I)
NOTHING = "found no command in a known notation"
FEW_COMMANDS, VENDOR = 8, re.compile(r"\b0x[b-f]\w\b", re.I)


class Options(NamedTuple):
    lines: Optional[range] = None
    function: Optional[str] = None
    packet_kind: Optional[bool] = None
    ignore: tuple[str, ...] = ()


def sends(item: Item) -> bool:
    """Whether it is a command with values of its own, or may be one"""
    return role(item) in (*WRITES, "doubt") and bool(
        item.kind != "call" or HELPER.fullmatch(item.name)
        or any(v.is_hex or v.group or v.number and not item.values[1:] for v in item.values))


def weight(name: str, items: list[Item], options: Options) -> tuple[int, str]:
    """0 for power-off code, 1 for a few standard commands, else 2; and what it reads as"""
    with suppress(Refusal):
        sent = [step.data for step in read_run(select(items), options.packet_kind) if step.data]
        codes, many = {data[0] for data in sent} or {0}, len(sent) > FEW_COMMANDS
        if not {SLEEP_OUT, DISPLAY_ON} & codes and (
                OFF_NAME.search(name) or not many and {SLEEP_IN, DISPLAY_OFF} & codes):
            return 0, name
        return 1 + (many or max(codes) >= FIRST_VENDOR_REGISTER), str(sent)
    writes = [spell(item.nodes) for item in items if role(item) in WRITES]
    return 0 if OFF_NAME.search(name) else 1 + bool(
        writes[FEW_COMMANDS:] or VENDOR.search(str(writes))), str(writes)


def choose(code: Code, options: Options) -> list[Item]:
    found = [(name, [i for i in items if i.name.lower() not in map(str.lower, options.ignore)])
             for name, items in code.sections]
    words = {node.text for _, items in found for item in items if item.kind != "bytes"
             for node in flat(item.nodes[1:])}
    found = [(name, items) for name, items in found if any(map(sends, items)) and (
        options.function == name if options.function is not None
        else items[0].kind != "bytes" or name not in words)]
    # A Linux driver's sequence is its prepare and then its enable.
    linux = {end: [items for name, items in found if name.endswith(end)]
             for end in ("_prepare", "_enable")}
    both = [item for sections in linux.values() for items in sections for item in items]
    if both and all(len(sections) < 2 for sections in linux.values()) and all(
            code.members.get(item.name) != "" for item in both):
        return both
    if not found:
        raise Refusal(0, f"no code is named {quote(options.function)}" if options.function
                      else NOTHING)
    weights = [weight(name, items, options) for name, items in found]
    if max(weights)[0] == 0 and found[0][0] and options.function is None:
        raise Refusal(found[0][1][0].nodes[0].line, "there is only power-off code; to read it, "
                      f"use --function={found[0][0][:64]}")
    # Of those that weigh most, leave out one that another holds whole or reads the same as.
    best = list({same: (section, {node.line for item in section[1] if sends(item)
                                  for node in item.nodes})
                 for section, (level, same) in zip(found, weights) if level == max(weights)[0]
                 }.values())[:64]
    found = [section for section, lines in best if not any(lines < other for _, other in best)]
    if found[1:]:
        names = ", ".join(f"{name[:64] or 'the top level'} (line {items[0].nodes[0].line})"
                          for name, items in found[:8])
        raise Refusal(found[1][1][0].nodes[0].line, f"there is code in {names}; choose with "
                      "--function=NAME or --lines=FIRST-LAST")
    return found[0][1]


def read(data: bytes, options: Options = Options()) -> tuple[list[Step], list[str]]:
    """The steps, and a note for each stretch of lines that is left out"""
    lines, branches, defines = clean(data, options.lines)
    items = choose(Code(lines, defines), options)
    found = select(items)
    steps = read_run(found, options.packet_kind)
    if not any(step.data for step in steps):
        raise Refusal(0, NOTHING)
    used = {node.line for _, item in found for node in flat(item.nodes)} - {*defines}
    if len({branches[line] for line in used}) > 1:
        raise Refusal(min(line for line in used if branches[line]), "an #if decides whether this "
                      "is sent; remove it, or choose with --lines=FIRST-LAST")
    listed = [item.nodes[0].line for what, item in found if (what, item.kind) == ("write", "text")]
    for before, line in zip(listed, listed[1:]):
        if lines[line].index(lines[line].strip()) > lines[before].index(lines[before].strip()):
            raise Refusal(line, "this is indented; if it goes on from the line above, join them")
    taken = {id(item) for _, item in found}
    left = {line for item in items for line in [item.nodes[0].line] if id(item) not in taken and (
        any(value.number is not None for value in item.values) or WAIT.search(item.name)
        or steps[0].line < line < steps[-1].line and re.match(r"(?!.*[(;]).*\d", lines[line]))}
    left |= {i for i, text in enumerate(lines) if i not in used and (
        HEX.search(text) or HEX_RUN.search(text) or HELPER.search(text)
        or WAIT.search(text) and re.search(r"\b[0-9]", text))}
    spans: list[list[int]] = []
    for line in sorted(left):
        if spans and line - spans[-1][1] < 4 and not used & {*range(spans[-1][1], line)}:
            spans[-1][1] = line
        else:
            spans.append([line, line])
    return steps, [f"line{f's {a}-{b}' if a < b else f' {a}'}: left out: "
                   + quote(lines[a].strip() or defines.get(a, "")) for a, b in spans]
