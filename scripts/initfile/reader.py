# SPDX-License-Identifier: GPL-2.0-only
"""Finds the init code in a file and reads it."""

import re
from typing import NamedTuple, Optional

from .calls import WAITS, CallReader, role
from .scan import Piece, Section, sections
from .steps import (DISPLAY_OFF, DISPLAY_ON, FIRST_VENDOR_REGISTER, NUMBER,
                    SLEEP_IN, SLEEP_OUT, Command, Refusal, Step, quote)
from .tables import LISTED_BYTES, fields, read_listing, read_rockchip, read_row
from .text import clean

HEX_BYTE = re.compile(r"0x[0-9a-f]{1,2}", re.I)
WRITER = re.compile(r"write|send|cmd|com|data|par|dcs", re.I)
DECLARATION = re.compile(r"\s*(?:void\s*$|[a-z_]\w*[\s*]+[a-z_])", re.I)
OFF_NAME = re.compile(r"off|exit|suspend|sleep_?in|deinit|shutdown", re.I)
MAX_OFF_COMMANDS = 8
WORD = re.compile(r"\w+", re.A)


class Options(NamedTuple):
    lines: Optional[range] = None
    function: Optional[str] = None
    packet_kind: Optional[bool] = None
    ignore: tuple[str, ...] = ()


def is_command(piece: Piece) -> bool:
    if piece.kind == "call":
        return (role(piece) not in (None, *WAITS)
                and not DECLARATION.match(piece.text))
    return piece.kind != "text"


def is_wait(piece: Piece) -> bool:
    return role(piece) in WAITS and bool(NUMBER.fullmatch(piece.text.strip()))


def looks_like_a_command(piece: Piece) -> bool:
    """For a piece that is none: it may be one, mistyped or in a new style."""
    if piece.kind == "text":
        text = piece.text.strip()
        known = any(role(Piece(0, "call", "", word)) not in (None, *WAITS)
                    for word in WORD.findall(text))
        return (known and bool(HEX_BYTE.search(text)) or text == "{"
                or len(text) > 4 and bool(LISTED_BYTES.fullmatch(text)))

    values = fields(piece.text)
    if not values or not all(HEX_BYTE.fullmatch(value) for value in values):
        return False
    return bool(WRITER.search(piece.name)) or (
        len(values) > 1 and int(values[0], 16) >= FIRST_VENDOR_REGISTER)


def refuse(piece: Piece) -> Refusal:
    if piece.kind == "call":
        return Refusal(piece.line, f"unknown call {quote(piece.name)}; if it "
                       "sends nothing to the panel, skip it with "
                       f"--ignore={piece.name[:64]}")
    return Refusal(piece.line, f"cannot read {quote(piece.text)}; make it a "
                   "comment, or choose the init code with --lines=FIRST-LAST")


def body_of(pieces: list[Piece]) -> list[Piece]:
    """Leave out the set-up and prose above the commands, and prose below."""
    commands = [i for i, piece in enumerate(pieces) if is_command(piece)]
    first = commands[0] if commands else len(pieces)
    while first and is_wait(pieces[first - 1]):
        first -= 1
    for piece in pieces[:first]:
        if looks_like_a_command(piece):
            raise refuse(piece)

    last = len(pieces)
    while last > first and pieces[last - 1].kind == "text":
        piece = pieces[last - 1]
        if (HEX_BYTE.search(piece.text) or "(" in piece.text
                or looks_like_a_command(piece)):
            raise refuse(piece)
        last -= 1
    return pieces[first:last]


def read_section(section: Section, options: Options) -> list[Step]:
    steps: list[Step] = []
    body = body_of(section.pieces)
    calls = CallReader(steps, body, options.packet_kind)
    ended = False

    for piece in body:
        if piece.kind == "text" and not re.search(r"[0-9A-Za-z]", piece.text):
            continue  # rules of dashes, and notes in Chinese
        if ended:
            raise Refusal(piece.line, "this follows the end of the table; "
                          "choose the init code with --lines=FIRST-LAST")
        if role(piece):
            calls.read(piece)
        elif piece.kind == "property":
            steps += read_rockchip(piece.line, piece.text)
        elif piece.kind == "row":
            calls.finish()
            row = read_row(piece.line, piece.text)
            ended = row is None
            steps += row or []
        else:
            raise refuse(piece)
    calls.finish()
    return steps


def powers_off(section: Section, options: Options) -> bool:
    try:
        codes = [step.data[0] for step in read_section(section, options)
                 if isinstance(step, Command)]
    except Refusal:
        return bool(OFF_NAME.search(section.name))
    if SLEEP_OUT in codes or DISPLAY_ON in codes:
        return False
    return bool(OFF_NAME.search(section.name)) or (
        len(codes) <= MAX_OFF_COMMANDS
        and (SLEEP_IN in codes or DISPLAY_OFF in codes))


def holds_code(section: Section) -> bool:
    """Leaves out what only defines a call, with no values of its own."""
    return any(
        piece.kind in ("row", "property")
        or piece.kind == "call" and looks_like_a_command(piece)
        or is_command(piece) and re.search(r"\b[0-9]", piece.text)
        for piece in section.pieces)


def choose(found: list[Section], options: Options) -> Section:
    names = ", ".join(f"{section.name[:64] or 'the top level'} (line "
                      f"{section.pieces[0].line})" for section in found[:8])
    if options.function is not None:
        found = [s for s in found if s.name == options.function]
        if not found:
            raise Refusal(0, f"no code is named {quote(options.function)}; "
                          f"there is code in: {names or 'no function'}")
    else:
        on = [section for section in found if not powers_off(section, options)]
        if not on and found[0].name:
            raise Refusal(found[0].pieces[0].line, "there is only power-off "
                          f"code; to read it, use --function={found[0].name}")
        found = on or found

    if len(found) > 1:
        raise Refusal(found[1].pieces[0].line, f"there is code in {names}; "
                      "choose with --function=NAME or --lines=FIRST-LAST")
    return found[0]


def read(data: bytes, options: Options = Options()) -> list[Step]:
    text, undecided = clean(data, options.lines)
    ignored = {name.lower() for name in options.ignore}
    found = [Section(name, [piece for piece in pieces
                            if piece.name.lower() not in ignored])
             for name, pieces in sections(text)]
    found = [section for section in found if holds_code(section)]

    if found or options.function is not None:
        section = choose(found, options)
        steps = read_section(section, options)
        lines = [piece.line for piece in section.pieces if is_command(piece)]
        if section.pieces[0].kind == "property":
            start = section.pieces[0].line
            lines += range(start, start + section.pieces[0].text.count("\n"))
    else:
        steps, lines = read_listing(text), []

    doubtful = undecided.intersection(lines + [step.line for step in steps])
    if doubtful:
        raise Refusal(min(doubtful), "an #if decides whether this is sent; "
                      "remove it, or choose with --lines=FIRST-LAST")
    if not any(isinstance(step, Command) for step in steps):
        raise Refusal(0, "found no command in a known notation")
    return steps
