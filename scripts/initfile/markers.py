# SPDX-License-Identifier: GPL-2.0-only
"""Some tables write a wait, or their end, as a row of bare bytes that only the code which sends
them knows from a command. Such a row is refused until --wait-marker says what it is.

A marker is noticed if the code tests for it. In a table with no other wait, it is also noticed
where a wait is due, or if it is 00 or FC to FF in a JD9168S's table.
"""

from collections.abc import Iterator

from .dcs import DCS
from .items import Kind
from .nodes import flat
from .options import Options
from .selection import Found
from .steps import (DISPLAY_ON, NOP, SLEEP_OUT, SOFT_RESET, SPARE_COMMANDS, UNLOCK, Doubt, Step,
                    wait_steps)

NEEDS_A_WAIT = (SOFT_RESET, SLEEP_OUT, DISPLAY_ON)
LONGEST_MARKER = 3  # bytes: the mark and a time of 16 bits
SHORTEST_LIKELY_WAIT_MS = 5
LIKELY_WAKE_TIMES_MS = range(50, 256, 10)

# Other controllers turn pages with these, but no known sequence for a JD9168S sends one.
UNUSED_BY_JD9168S = (NOP, 0xFC, 0xFD, 0xFE, 0xFF)


def with_marked_waits(steps: list[Step], options: Options) -> list[Step]:
    result = []
    for step in steps:
        if len(step.data) == 2 and step.data[0] == options.wait_marker:
            result += wait_steps(step.line, step.data[1])
        else:
            result.append(step)
    return result


def is_in_place_of_a_wait(step: Step, before: Step) -> bool:
    if not before.data or before.data[0] not in NEEDS_A_WAIT or any(before.data[1:]):
        return False
    if len(step.data) != 2:
        return False
    mark, time = step.data
    if mark in SPARE_COMMANDS or mark == NOP:
        return time >= SHORTEST_LIKELY_WAIT_MS
    return before.data[0] == SLEEP_OUT and mark not in DCS.values() and time in LIKELY_WAKE_TIMES_MS


def in_place_of_waits(steps: list[Step]) -> list[Step]:
    return [step for before, step in zip(steps, steps[1:]) if is_in_place_of_a_wait(step, before)]


def is_odd_for_jd9168s(step: Step) -> bool:
    if not 0 < len(step.data) <= LONGEST_MARKER:
        return False
    command, *parameters = step.data
    if command in NEEDS_A_WAIT:
        return any(parameters)
    return command in UNUSED_BY_JD9168S


def doubt_about(step: Step) -> Doubt:
    shown = step.data.hex(" ").upper()
    if len(step.data) == 2 and step.data[0] not in NEEDS_A_WAIT:
        return Doubt(step.line, f"{shown} may be a wait or a command; say with "
                     f"--wait-marker={step.data[0]:02X} or --wait-marker=none")
    return Doubt(step.line, f"{shown} may hold a wait or end the table; correct it, or if it is a "
                 "command, give --wait-marker=none")


def steps_from_tables(found: list[Found], steps: list[Step]) -> list[Step]:
    lines: set[int] = set()
    for _, item in found:
        if item.kind in (Kind.ROW, Kind.ARRAY):
            lines.update(node.line for node in flat(item.nodes))
    return [step for step in steps if step.line in lines]


def has_waits(steps: list[Step]) -> bool:
    return any(step.ms for step in steps)


def likely_markers(steps: list[Step], rows: list[Step], named_markers: set[int]) -> Iterator[Step]:
    yield from (row for row in rows if row.data and row.data[0] in named_markers)

    if not has_waits(steps[1:-1]):
        yield from in_place_of_waits(steps)

    # A table that has a plain way to say a wait needs no marker.
    if has_waits(rows):
        return
    yield from in_place_of_waits(rows)
    if any(step.data == UNLOCK for step in steps):
        yield from filter(is_odd_for_jd9168s, rows)


def check_no_marker(found: list[Found], steps: list[Step], named_markers: set[int]) -> None:
    """The named markers are the values that the code knows by a name such as REGFLAG_DELAY."""
    for step in likely_markers(steps, steps_from_tables(found, steps), named_markers):
        raise doubt_about(step)
