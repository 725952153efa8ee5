# SPDX-License-Identifier: GPL-2.0-only
"""A flat array or a property, in which only the counts tell where a command ends.

An array whose bytes fit an order with counts is taken for a sequence. It is one command if it goes
to the kernel's DSI writes or to write_data(), or follows a vendor command in the call.
"""

from .layouts import DATA_TYPES, IN_ARRAYS, Layout, Row, read_row
from .patterns import END
from .steps import NOP, SLEEP_OUT, VENDOR_COMMANDS, Refusal, Step, commands_in

MAX_TERMINATOR = 7  # values
LONGEST_LIKELY_COMMAND = 64


def line_ends(values: Row) -> dict[int, int]:
    """If every line starts with a data type, then each line is a command, so that a wrong count
    cannot swallow the next. This gives the end of each such line by its start."""
    starts = [i for i, value in enumerate(values) if i == 0 or value.line != values[i - 1].line]
    if len(starts) > 1 and all(values[i].number in DATA_TYPES for i in starts):
        return dict(zip(starts, [*starts[1:], len(values)]))
    return {}


def is_at_end(values: Row, at: int) -> bool:
    if len(values) - at > MAX_TERMINATOR:
        return False
    rest = values[at:]
    if not rest or END.search(rest[0].text):
        return True
    return {value.number for value in rest} in ({0x00}, {0xFF})


def read_as(layout: Layout, values: Row, ends: dict[int, int]) -> list[Step]:
    steps = []
    at = 0
    while not is_at_end(values, at):
        head = values[at:at + len(layout.before)]
        end = ends.get(at, at + len(layout.before) + (head[-1].number or 0))
        steps += read_row(layout, values[at:end])
        at = end
    return steps


def read_stream(values: Row, layouts: list[Layout]) -> tuple[Layout, list[Step]]:
    ends = line_ends(values)
    readings = {}
    refusals = []
    for layout in layouts:
        try:
            readings[layout] = read_as(layout, values, ends)
        except Refusal as refusal:
            refusals.append(refusal)

    if not readings:
        # The layout that got furthest is likeliest to be the one that was meant.
        raise max(refusals, key=lambda refusal: refusal.line)
    if len({tuple(steps) for steps in readings.values()}) > 1:
        raise Refusal(values[0].line, "these bytes fit two layouts")
    return next(iter(readings.items()))


def is_stream(name: str, values: Row) -> bool:
    """Whether an array holds a sequence, and not the bytes of one command"""
    try:
        _, steps = read_stream(values, IN_ARRAYS)
    except Refusal:
        has_names = any(value.number is None for value in values)
        return len(values) > LONGEST_LIKELY_COMMAND and ("init" in name.lower() or has_names)

    commands = [step.data[0] for step in commands_in(steps)]
    zeros_may_be_parameters = not any(value.number for value in values[1::2])
    if zeros_may_be_parameters and VENDOR_COMMANDS.intersection(commands):
        return False
    fewest = 2 if SLEEP_OUT in commands else 6
    return len(commands) >= fewest and commands.count(NOP) * 2 < len(commands)
