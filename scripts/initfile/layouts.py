# SPDX-License-Identifier: GPL-2.0-only
"""The orders in which a row, a call or a stretch of an array can hold one command."""

from dataclasses import dataclass
from enum import Enum
from typing import Optional

from .nodes import Node
from .steps import (DISPLAY_ON, NOP, SLEEP_OUT, SOFT_RESET, SPARE_COMMANDS, Refusal, Step, quote,
                    wait_steps)
from .values import number_of

Row = list[Node]


class Field(Enum):
    TYPE = "data type"
    KIND = "packet kind"
    FLAG = "flag"
    WAIT = "wait"
    COMMAND = "command"
    LENGTH = "length"  # of the command and its parameters
    LENGTH_HIGH = "length's high byte"
    COUNT = "count"  # of the parameters alone


TYPE = Field.TYPE
KIND = Field.KIND
FLAG = Field.FLAG
WAIT = Field.WAIT
COMMAND = Field.COMMAND
LENGTH = Field.LENGTH
LENGTH_HIGH = Field.LENGTH_HIGH
COUNT = Field.COUNT

DATA_TYPES = frozenset({0x03, 0x13, 0x23, 0x29, 0x05, 0x15, 0x39})
DCS_WRITE_WITHOUT_PARAMETER = 0x05
PACKET_KINDS = frozenset({0x00, 0x01, 0x10, 0x11})
ALLOWED = {TYPE: DATA_TYPES, KIND: PACKET_KINDS, FLAG: frozenset({0, 1})}

MAY_PRECEDE_A_WAIT = SPARE_COMMANDS | {NOP, SOFT_RESET, SLEEP_OUT, DISPLAY_ON}
HEX_OR_DECIMAL = ("10", "11", "28", "29")
MAX_PACKET = 0xFFFF


@dataclass(frozen=True, eq=False)
class Layout:
    """The fields before and after the bytes. With no COMMAND, the first byte is the command."""
    example: str  # B2 00 4A, and a wait of 120 ms if the layout has one
    before: tuple[Field, ...] = ()
    after: tuple[Field, ...] = ()

    @property
    def name(self) -> str:
        middle = "parameters" if COMMAND in self.before else "bytes"
        return ", ".join([*(field.value for field in self.before), middle,
                          *(field.value for field in self.after)])

    def starts_with(self, *fields: Field) -> bool:
        return self.before[:len(fields)] == fields


BYTES = Layout("0xB2, 0x00, 0x4A")
COMMAND_BYTES = Layout("0xB2, {0x00, 0x4A}", (COMMAND,))
COMMAND_BYTES_WAIT = Layout("0xB2, {0x00, 0x4A}, 120", (COMMAND,), (WAIT,))
COMMAND_BYTES_COUNT = Layout("0xB2, {0x00, 0x4A}, 2", (COMMAND,), (COUNT,))
LENGTH_BYTES = Layout("3, 0xB2, 0x00, 0x4A", (LENGTH,))
BYTES_LENGTH = Layout("{0xB2, 0x00, 0x4A}, 3", (), (LENGTH,))
TYPE_BYTES = Layout("0x39, 0xB2, 0x00, 0x4A", (TYPE,))
KIND_BYTES = Layout("0x01, 0xB2, 0x00, 0x4A", (KIND,))
LONG_PACKET = Layout("0x39, 3, 0, {0xB2, 0x00, 0x4A}", (TYPE, LENGTH, LENGTH_HIGH))  # Ingenic

# A device tree's property holds one of these after another.
IN_PROPERTIES = [
    Layout("0x39, 0x78, 3, 0xB2, 0x00, 0x4A", (TYPE, WAIT, LENGTH)),  # Rockchip
    Layout("0x39, 0x78, 0, 3, 0xB2, 0x00, 0x4A", (TYPE, WAIT, LENGTH_HIGH, LENGTH)),  # Unisoc
    Layout("0x39, 1, 0x78, 3, 0xB2, 0x00, 0x4A", (TYPE, FLAG, WAIT, LENGTH)),
    Layout("0x39, 1, 0, 0, 0x78, 0, 3, 0xB2, 0x00, 0x4A",
           (TYPE, FLAG, FLAG, FLAG, WAIT, LENGTH_HIGH, LENGTH)),  # Qualcomm
]

# So does a flat array.
IN_ARRAYS = [
    Layout("0xB2, 2, 0x00, 0x4A", (COMMAND, COUNT)),  # MediaTek
    LENGTH_BYTES,
    Layout("0x39, 3, 0xB2, 0x00, 0x4A", (TYPE, LENGTH)),
    Layout("0x39, 0xB2, 2, 0x00, 0x4A", (TYPE, COMMAND, COUNT)),
    *IN_PROPERTIES,
]

COUNTED = [
    *IN_ARRAYS,
    Layout("120, 3, {0xB2, 0x00, 0x4A}", (WAIT, LENGTH)),
    Layout("120, 0x39, 3, {0xB2, 0x00, 0x4A}", (WAIT, TYPE, LENGTH)),  # CVITEK
    Layout("0xB2, 2, {0x00, 0x4A}, 1", (COMMAND, COUNT), (FLAG,)),
    Layout("0xB2, 2, {0x00, 0x4A}, 120", (COMMAND, COUNT), (WAIT,)),
    Layout("0xB2, {0x00, 0x4A}, 2, 120", (COMMAND,), (COUNT, WAIT)),  # ESP-IDF
    COMMAND_BYTES_COUNT,
    Layout("0xB2, {0x00, 0x4A}, 2, 1", (COMMAND,), (COUNT, FLAG)),
    BYTES_LENGTH,
    Layout("{0xB2, 0x00, 0x4A}, 3, 1", (), (LENGTH, FLAG)),
    Layout("{0xB2, 0x00, 0x4A}, 3, 120", (), (LENGTH, WAIT)),
    Layout("3, {0xB2, 0x00, 0x4A}, 120", (LENGTH,), (WAIT,)),
    Layout("0x39, 3, {0xB2, 0x00, 0x4A}, 120", (TYPE, LENGTH), (WAIT,)),
    Layout("1, 3, {0xB2, 0x00, 0x4A}, 120", (FLAG, LENGTH), (WAIT,)),
    Layout("0x39, {0xB2, 0x00, 0x4A}, 3", (TYPE,), (LENGTH,)),
    Layout("0x39, 0xB2, {0x00, 0x4A}, 2", (TYPE, COMMAND), (COUNT,)),
]
TYPED = [TYPE_BYTES, KIND_BYTES]
PLAIN = [BYTES, COMMAND_BYTES, COMMAND_BYTES_WAIT]


def payload(layout: Layout, row: Row) -> Optional[Row]:
    """The row's bytes, if they stand where the layout has them"""
    start = len(layout.before)
    groups = [i for i, value in enumerate(row) if value.kids is not None]
    if groups == [start] and len(row) == start + 1 + len(layout.after):
        return row[start].kids
    if groups or layout.after or len(row) < start:
        return None
    return row[start:]


def fields_of(layout: Layout, row: Row) -> list[tuple[Field, Node]]:
    fields = [*zip(layout.before, row), *zip(reversed(layout.after), reversed(row))]
    for field, value in fields:
        if field in ALLOWED and value.number not in ALLOWED[field]:
            raise Refusal(row[0].line, f"cannot read {quote(value.text)}; the other commands "
                          f"seem to have a {field.value} in that place")
    return fields


def ends_in_dummy(data: Row, row: Row, numbers: dict[Field, int]) -> bool:
    """C has no empty array, so tables give one 0. So does a packet with no parameter."""
    if numbers == {TYPE: DCS_WRITE_WITHOUT_PARAMETER}:
        spare = data[1:]
    elif numbers.get(COUNT) == 0 and any(value.kids for value in row):
        spare = data
    else:
        return False
    return [value.number for value in spare] == [0]


def check_count(data: Row, numbers: dict[Field, int], line: int) -> None:
    found = len(data) - 1 if COUNT in numbers else len(data)
    stated = numbers.get(LENGTH, numbers.get(COUNT))
    if stated is not None:
        stated += numbers.get(LENGTH_HIGH, 0) * 256
    if stated not in (None, found) or not 1 <= len(data) <= MAX_PACKET:
        raise Refusal(line, f"the count is {1 if stated is None else stated}, "
                      f"but {found} bytes follow")


def check_decimals(layout: Layout, data: Row, line: int) -> None:
    command = data[0]
    last = data[-1]
    ends_in_time = len(data) > 1 and not last.is_hex and (last.number or 0) > 9
    if command.number in MAY_PRECEDE_A_WAIT and ends_in_time:
        raise Refusal(line, f"{quote(last.text)} may be a wait; if it is a byte, use 0x")

    may_be_channel = layout is COMMAND_BYTES_COUNT and command.text in ("0", "1")
    if not command.is_hex and (command.text in HEX_OR_DECIMAL or may_be_channel):
        raise Refusal(line, f"{quote(command.text)} could be decimal or hex, or no command; use 0x")


def read_row(layout: Layout, row: Row) -> list[Step]:
    if layout is TYPE_BYTES and len(row) > 3 and row[3].kids:
        layout = LONG_PACKET
    line = row[0].line
    fields = fields_of(layout, row)
    data = payload(layout, row)
    if data is None:
        raise Refusal(line, "the values here are in no known order")

    numbers = {field: number_of(value) for field, value in fields}
    if ends_in_dummy(data, row, numbers):
        data = data[:-1]
    data = [value for field, value in fields if field is COMMAND] + data
    check_count(data, numbers, line)
    check_decimals(layout, data, line)

    command = Step(line, bytes(number_of(value, 0xFF) for value in data))
    return [command, *wait_steps(line, numbers.get(WAIT, 0))]
