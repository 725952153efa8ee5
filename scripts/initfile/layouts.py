# SPDX-License-Identifier: GPL-2.0-only
"""Finds the one layout that fits every row of a run.

T is a data type, K a packet kind, W a wait, C the command, and * the bytes that follow. N counts
the command and those bytes, n only the bytes; H is the high byte of N, and F a flag.
"""

from contextlib import suppress
from typing import NamedTuple, Optional

from .scan import Value
from .steps import Refusal, Step, delays, quote

ALLOWED = {"T": {0x03, 0x13, 0x23, 0x29, 0x05, 0x15, 0x39}, "K": {0, 1, 0x10, 0x11}, "F": {0, 1}}
STREAMS = ["TWN*", "TWHN*", "TFFFWHN*"]
COUNTED = ["Cn*", "N*", "TN*", "WN*", "TCn*", *STREAMS, "C*nW", "C*n", "*N", "*NW", "TC*n"]
TYPED = ["T*", "K*"]
PLAIN = ["*", "C*", "C*W"]
KIND_OR_COMMAND = ("the first value could be a packet kind or a command; say which with "
                   "--packet-kind=yes or --packet-kind=no")


class Row(NamedTuple):
    line: int
    values: list[Value]


def number(line: int, value: Value, limit: int = 1 << 32) -> int:
    if value.number is None or not 0 <= value.number <= limit:
        raise Refusal(line, quote(value.text) + (
            f" is over {limit}" if value.number else " could be octal, decimal or hex; write it "
            "with 0x" if value.text.isdigit() else " is not a number"))
    return value.number


def payload(layout: str, row: Row) -> Optional[list[Value]]:
    """The row's bytes, if they stand where the layout has them"""
    before, _, after = map(len, layout.partition("*"))
    groups = [i for i, value in enumerate(row.values) if value.group is not None]
    if groups == [before] and len(row.values) == before + 1 + after:
        return row.values[before].group
    return None if groups or after or len(row.values) < before else row.values[before:]


def apply(layout: str, row: Row) -> list[Step]:
    line, data = row.line, payload(layout, row)
    before, _, after = layout.partition("*")
    fields = [*zip(before, row.values), *zip(after[::-1], row.values[::-1])]
    for field, value in fields:
        if field in ALLOWED and value.number not in ALLOWED[field]:
            raise Refusal(line, f"{value.text[:9]} starts no command: it is no packet kind or "
                          "data type, or the count before it is wrong")
    if data is None:
        raise Refusal(line, "the values here are in no known order")
    got = {field: number(line, value) for field, value in fields}
    # C has no empty array, so tables give one dummy and a count of 0.
    dummy = got.get("n") == 0 and len(data) == 1 and any(value.group for value in row.values)
    data = [value for field, value in fields if field == "C"] + data[dummy:]
    count, found = got.get("H", 0) * 256 + got.get("N", got.get("n", -1)), len(data) - ("n" in got)
    if count not in (-1, found) or not 1 <= len(data) <= 0xFFFF:
        raise Refusal(line, f"the count is {max(count, 1)}, but {found} bytes follow")
    if data[0].text in ("10", "11", "28", "29") and not data[0].is_hex:
        raise Refusal(line, f"'{data[0].text}' could be decimal or hex; write it with 0x")
    return [Step(line, bytes(number(line, value, 255) for value in data)),
            *delays(line, got.get("W", 0))]


def fits(layout: str, row: Row) -> bool:
    with suppress(Refusal):  # in front, a command is in hex and a wait is not
        return bool(apply(layout, row)) and layout[0] != "CW"[row.values[0].is_hex]
    return False


def choose(rows: list[Row], layouts: list[str]) -> str:
    """Counts that agree outweigh a data type, and that outweighs plain commands. A layout that
    nearly fits is taken too, so that the rows which do not are refused as mistakes."""
    for kind in (COUNTED, TYPED):
        found, doubt = {}, ""
        for layout in filter(kind.__contains__, layouts):
            good = [row for row in rows if fits(layout, row)]
            sizes = {len(payload(layout, row) or []) for row in good}
            # Bare numbers can agree by chance, unless their sizes differ.
            sure = len(sizes) > 1 or any(v.group for row in good for v in row.values) or (
                layout[0] in "TK" and (len(good) > 1 or sizes - {1}))
            if sure and len(good) * 4 >= len(rows) * 3:
                found[layout] = len(good)
            elif len(good) == len(rows) and sizes != {0} and "*" in layouts:
                doubt = KIND_OR_COMMAND if kind is TYPED else "this may be a count or a byte"
        best = [layout for layout in found if found[layout] == max(found.values())]
        if len({str([apply(layout, row) for row in rows]) for layout in best}) > 1:
            raise Refusal(rows[0].line, "these values fit two layouts")
        if best:
            return best[0]
        if doubt:
            raise Refusal(rows[0].line, doubt)
    # Waits after each row are mostly 0, as counts are not.
    waits = sum(row.values[-1].number == 0 for row in rows if row.values) * 2 > len(rows)
    shaped = [name for name in layouts if payload(name, rows[0]) is not None] or layouts
    return next((name for name in PLAIN[:2 + waits] if name in shaped),
                max(shaped, key=lambda name: fits(name, rows[0])))


def read_stream(stream: list[Row], layouts: list[str]) -> list[Step]:
    """Rows of one byte each. If every line starts with a data type, then each line is a
    command, so that a wrong count cannot swallow the next."""
    values, readings, errors = [row.values[0] for row in stream], [], []
    lines = [i for i, row in enumerate(stream) if not i or row.line != stream[i - 1].line]
    for layout in layouts:
        starts, size = [0], len(layout) - 1
        while starts[-1] + size < len(values):
            starts.append(starts[-1] + size + (values[starts[-1] + size - 1].number or 0))
        if lines[1:] and all(values[i].number in ALLOWED["T"] for i in lines):
            starts = lines
        try:
            readings.append([step for a, b in zip(starts, [*starts[1:], None]) if a < len(values)
                             for step in apply(layout, Row(stream[a].line, values[a:b]))])
        except Refusal as refusal:
            errors.append(refusal)
    if len(readings) != 1:
        raise (Refusal(stream[0].line, "these bytes fit two layouts") if readings
               else max(errors, key=lambda error: error.line))
    return readings[0]
