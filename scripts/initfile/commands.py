# SPDX-License-Identifier: GPL-2.0-only
"""Turns the selected items into steps."""

import re
from collections import Counter
from dataclasses import dataclass
from typing import Optional

from . import layouts
from .dcs import DCS
from .fitting import KIND_OR_COMMAND, choose_layout
from .items import Item, Kind
from .layouts import Layout, Row, read_row
from .nodes import flat
from .packets import STM32_WRITE
from .patterns import COUNT_CALL, WAIT
from .roles import SENDING, Role
from .selection import Found
from .steps import (DISPLAY_OFF, DISPLAY_ON, SLEEP_IN, SLEEP_OUT, UNLOCK, VENDOR_COMMANDS,
                    Refusal, Step, quote, wait_steps)
from .streams import read_stream
from .values import hex_values, number_of

# These are for names in lower case.
STARTS_WITH_LENGTH = re.compile(f"{COUNT_CALL.pattern}|^dsi_cmd$|_cmdq$|{STM32_WRITE.pattern}")
SIZE_IN_NAME = re.compile(r"write_?(n|(?P<size>\d{1,3}))_?p(ara)?$")
COMMAND_CALL = re.compile(r"cmd|com(?!p)|addr|index|reg|instr")
JIGS_SEND = re.compile(r"ssd_?send")  # its first value may or may not be a packet kind

MICROSECONDS = re.compile(r"(delay|sleep|wait)_?(x1)?us|udelay|usleep|micro", re.I)
STREAM_LAYOUTS = {Kind.ARRAY: layouts.IN_ARRAYS, Kind.PROPERTY: layouts.IN_PROPERTIES}
SPI_FRAME: list[Optional[int]] = [0xF1, 0x01]
WITHOUT_HEADER = [layouts.BYTES, layouts.BYTES_LENGTH, layouts.COMMAND_BYTES_COUNT,
                  layouts.COMMAND_BYTES]


@dataclass
class Entry:
    """An item, with its own values and those of the items that continue it"""
    role: Role
    item: Item
    row: Row

    def is_bare_count(self) -> bool:
        return self.role is Role.COUNT and len(self.row) < 2


def data_of(item: Item, before: Optional[Entry]) -> Row:
    if not before or before.role not in SENDING:
        raise Refusal(item.line, f"{item.name[:64]} follows no command")
    is_buffer_and_length = len(item.arguments) > 1 and item.arguments[0].kids
    if is_buffer_and_length:
        return hex_values(item.line, list(read_row(layouts.BYTES_LENGTH, item.arguments)[0].data))
    return item.arguments


def join(found: list[Found]) -> list[Entry]:
    """Join each command to the count before it and the data after it."""
    entries: list[Entry] = []
    for role, item in found:
        before = entries[-1] if entries else None
        if before and before.role is Role.END and before.item.name == item.name:
            raise Refusal(item.line, "this follows the end of the table")

        if role is Role.DATA:
            data = data_of(item, before)
            entries[-1].row += data
        elif role is Role.WRITE and before and before.is_bare_count():
            before.row += item.arguments
        elif item.arguments or role is Role.WAIT:
            entries.append(Entry(role, item, list(item.arguments)))
    return entries


def with_pair_of_calls(found: list[Found]) -> list[Found]:
    """Two calls of one byte each, whose names say nothing. The first starts a command, and the
    other adds to it, if only the first ever comes after a wait and it sends nothing but
    commands."""
    sending = [item for role, item in found if role in SENDING]
    names = list(dict.fromkeys(item.name for item in sending))
    is_pair = len(names) == 2 and all(role is Role.WRITE for role, _ in found if role in SENDING)
    if not is_pair or any(item.kind is not Kind.CALL or len(item.arguments) != 1
                          for item in sending):
        return found

    first, second = names
    known = VENDOR_COMMANDS | set(DCS.values())
    after_waits = {item.name for (role, _), (_, item) in zip(found, found[1:]) if role is Role.WAIT}
    if (second in after_waits or COMMAND_CALL.search(second.lower())
            or SIZE_IN_NAME.search(second.lower())
            or all(item.arguments[0].number in known for item in sending if item.name == second)
            or any(item.arguments[0].number not in known
                   for item in sending if item.name == first)):
        return found
    return [Found(Role.DATA, item) if item.name == second else Found(role, item)
            for role, item in found]


def spi_frames(found: list[Found]) -> Optional[list[Step]]:
    """Over SPI, a JD9168 takes each command as F1 01, the count of its parameters, the command
    and the parameters. The calls that carry those bytes may cut them anywhere."""
    values = [value for role, item in found if role in SENDING for value in flat(item.arguments)
              if value.kids is None]
    if numbers_of(values[:2]) != SPI_FRAME:
        return None

    steps: list[Step] = []
    frame: Row = []
    for role, item in found:
        if role is Role.WAIT and frame:
            break
        if role is Role.WAIT:
            steps += read_wait(item)
        for value in flat(item.arguments) if role in SENDING else []:
            frame += [value] if value.kids is None else []
            if len(frame) == 2 and numbers_of(frame) != SPI_FRAME:
                raise Refusal(frame[0].line, "the other commands here are SPI frames, which start "
                              "with F1 01; this does not, or the count before it is wrong")
            if len(frame) > 3 and len(frame) == 4 + number_of(frame[2]):
                steps.append(Step(frame[0].line, bytes(number_of(v, 0xFF) for v in frame[3:])))
                frame = []
    if frame:
        raise Refusal(frame[0].line, "this SPI frame has fewer bytes than its count")
    return steps


def numbers_of(row: Row) -> list[Optional[int]]:
    return [value.number for value in row]


@dataclass
class Run:
    """All the rows that one call or one table gives. They share a layout."""
    item: Item  # the first
    rows: list[Row]
    has_packet_kind: Optional[bool]

    @property
    def name(self) -> str:
        return self.item.name.lower()

    def starts_with_command(self) -> bool:
        if SIZE_IN_NAME.search(self.name) or self.name.startswith("mipi_dsi_"):
            return True
        return bool(COMMAND_CALL.search(self.name)) and len(self.item.arguments) < 2

    def starts_with_type(self) -> bool:
        if JIGS_SEND.fullmatch(self.name):
            return self.has_packet_kind is True
        if self.name == "mipiwrite":
            return self.has_packet_kind is not False and self.item.values[0].is_hex
        return False

    def allowed_layouts(self) -> list[Layout]:
        if self.starts_with_command():
            return WITHOUT_HEADER
        counted = [] if JIGS_SEND.fullmatch(self.name) else layouts.COUNTED
        typed = [] if self.has_packet_kind is False else layouts.TYPED
        return counted + typed + layouts.PLAIN

    def check_size_in_name(self) -> None:
        sized = SIZE_IN_NAME.search(self.name)
        if not sized:
            return
        size = int(sized["size"] or 0)
        for row in self.rows:
            if len(row) - 1 != size:
                raise Refusal(row[0].line, f"the count is {size}, but {len(row) - 1} bytes follow")

    def check_no_packet_kind(self) -> None:
        if not JIGS_SEND.fullmatch(self.name) or self.has_packet_kind is not None:
            return
        for row in self.rows:
            first, *rest = numbers_of(row)
            is_lone_command = rest in ([SLEEP_IN], [SLEEP_OUT], [DISPLAY_OFF], [DISPLAY_ON])
            if first in layouts.PACKET_KINDS and (len(rest) > 1 or is_lone_command):
                raise Refusal(row[0].line, KIND_OR_COMMAND)

    def check_lone_bytes(self) -> None:
        if self.starts_with_command() or any(len(row) > 1 for row in self.rows):
            return
        for row in self.rows:
            if row[0].number not in DCS.values():
                raise Refusal(row[0].line,
                              f"{quote(self.item.name)} may send a command or its data")

    def check_bare_bytes(self) -> None:
        """No count vouches for this layout, so look for signs of another."""
        if len(self.rows) > 2 and all(len({v.is_hex for v in row}) > 1 for row in self.rows):
            raise Refusal(self.rows[0][0].line,
                          "a decimal value in each row may be a count or a wait")
        self.check_size_in_name()
        self.check_no_packet_kind()
        self.check_lone_bytes()

    def layout(self) -> Layout:
        if STARTS_WITH_LENGTH.search(self.name):
            return layouts.LENGTH_BYTES
        if self.item.kind is Kind.TEXT:
            # A stored listing has the unlock, and is only bytes whatever else it looks like.
            if any(numbers_of(row) == list(UNLOCK) for row in self.rows):
                return layouts.BYTES
            return choose_layout(self.rows, [layouts.BYTES, *layouts.IN_PROPERTIES])
        if self.starts_with_type():
            return choose_layout(self.rows, layouts.TYPED)

        layout = choose_layout(self.rows, self.allowed_layouts())
        shapes = {(row[0].number, len(row)) for row in self.rows}
        if layout is layouts.KIND_BYTES and shapes == {(0, 2), (1, 2)}:
            raise Refusal(self.rows[0][0].line, "the 0 or 1 here may mark a command or its data")
        if layout is layouts.BYTES:
            self.check_bare_bytes()
        return layout


def time_in_row(item: Item) -> tuple[str, Row]:
    """The wait's name and its time, which may stand in place of the count or among the bytes"""
    values = [value for value in flat(item.values) if value.kids is None]
    at = next(i for i, value in enumerate(values) if WAIT.search(value.text))
    name = values[at].text

    # An expression, which has a space in it, may be a time even if it cannot be worked out.
    before = [value for value in values[:at] if value.number or " " in value.text]
    after = [value for value in values[at:]
             if value.number != 0 and (value.text != name or " " in name)]
    if len(before + after) > 1 or before and before[0].is_hex:
        raise Refusal(item.line, "this wait has two times, or a command in it")
    return name, before + after


def read_wait(item: Item) -> list[Step]:
    name, times = time_in_row(item) if item.kind is Kind.ROW else (item.name, item.arguments[:1])
    time = number_of(times[0]) if times else 0
    if MICROSECONDS.search(name):
        time = (time + 999) // 1000
    return wait_steps(item.line, time)


def layouts_by_name(entries: list[Entry], has_packet_kind: Optional[bool]) -> dict[str, Layout]:
    runs: dict[str, Run] = {}
    for entry in entries:
        if entry.role in SENDING and entry.item.kind not in STREAM_LAYOUTS:
            run = runs.setdefault(entry.item.name.lower(), Run(entry.item, [], has_packet_kind))
            run.rows.append(entry.row)
    return {name: run.layout() for name, run in runs.items()}


def read_commands(found: list[Found], has_packet_kind: Optional[bool]) -> tuple[list[Step], str]:
    """The steps, and the name of the notation that most of them are in"""
    framed = spi_frames(found)
    if framed:
        return framed, "the JD9168's SPI frames"

    entries = join(with_pair_of_calls(found))
    chosen = layouts_by_name(entries, has_packet_kind)
    steps: list[Step] = []
    notations: Counter[str] = Counter()
    for entry in entries:
        item = entry.item
        if entry.role is Role.WAIT:
            steps += read_wait(item)
        elif entry.role in SENDING:
            if item.kind in STREAM_LAYOUTS:
                layout, new_steps = read_stream(entry.row, STREAM_LAYOUTS[item.kind])
            else:
                layout = chosen[item.name.lower()]
                new_steps = read_row(layout, entry.row)
            steps += new_steps
            packet, _ = item.unwrapped
            notations[packet or f"{item.kind.value} of {layout.name}"] += len(new_steps)
    return steps, max(notations, key=notations.__getitem__, default="")
