# SPDX-License-Identifier: GPL-2.0-only
"""The pieces that code is cut into: calls, rows, arrays, and the text between them."""

import re
from dataclasses import dataclass, field, replace
from enum import Enum
from functools import cached_property
from typing import Optional

from .layouts import Row
from .nodes import Node, spell, split
from .packets import PACKETS, TRANSFER_MODE, Wrapped
from .patterns import DSI_HANDLE, LINE_OF_BYTES
from .source import ALWAYS
from .steps import Doubt
from .values import Names, evaluate, hex_values

# No handle is all in capitals.
FIRST_HANDLE = re.compile(rf"\D*[a-z][^(]*|{DSI_HANDLE.pattern}")
SAYS_COMMAND_OR_DATA = re.compile(r"([A-Z]+_)?(CMD|COMMAND|Command|DATA?|Data|PARAM|Parameter)")
START_OF_ROW = re.compile(r"\W*(\w+ \W*)?(0x|regflag)|.{0,99}[{(]0x", re.I)


class Kind(Enum):
    CALL = "calls"
    ROW = "table rows"
    ARRAY = "a flat array"
    PROPERTY = "a device-tree property"
    TEXT = "lines"
    JUMP = "jumps"  # these never leave the function that they are in


@dataclass(frozen=True, eq=False)
class Item:
    kind: Kind
    name: str  # of the call or the table; text has none
    nodes: list[Node]
    values: Row = field(default_factory=list)
    conditions: frozenset[int] = frozenset()  # the lines of the ifs, loops and #ifs around it
    skipped_by: int = 0  # the line of a condition under which a jump passes over it
    doubt: Optional[Doubt] = None
    is_in_table: bool = False  # so it is listed, or else the file is refused

    @property
    def line(self) -> int:
        return self.nodes[0].line

    @cached_property
    def text(self) -> str:
        return spell(self.nodes)

    def under(self, condition: int) -> "Item":
        if condition == ALWAYS or condition in self.conditions:
            return self
        return replace(self, conditions=self.conditions | {condition})

    def without_handles(self) -> Row:
        values = [value for value in self.values
                  if value.number is not None or not TRANSFER_MODE.fullmatch(value.text)]
        if self.kind is not Kind.CALL:
            return values
        for index, value in enumerate(values):
            handle = DSI_HANDLE if index else FIRST_HANDLE
            if not value.is_unknown or not handle.fullmatch(value.text):
                return values[index:]
        return []

    @cached_property
    def unwrapped(self) -> tuple[str, Row]:
        """The name of the packet notation, if any, and the values that make the command"""
        if self.kind is Kind.TEXT:
            words = [node.text for node in self.nodes if LINE_OF_BYTES.fullmatch(node.text)]
            return "", hex_values(self.line, [int(word, 16) for word in words])

        wrapped = Wrapped(self.name, self.line, self.values, self.without_handles())
        for packet in PACKETS:
            values = packet.unwrap(wrapped)
            if values is not None:
                return packet.name, values
        if len(wrapped.values) == 1 and wrapped.group:
            return "", wrapped.group
        return "", wrapped.values

    @property
    def arguments(self) -> Row:
        return self.unwrapped[1]

    @property
    def is_packet_without_command(self) -> bool:
        notation, values = self.unwrapped
        return bool(notation) and not values


def make_item(kind: Kind, name: str, nodes: list[Node], inside: list[Node], names: Names) -> Item:
    values = [evaluate(part, names) for part in split(inside)]

    # Write(Command, 0xB2) is taken as write_Command(0xB2).
    if len(values) == 2:
        for word, value in (values, reversed(values)):
            if SAYS_COMMAND_OR_DATA.fullmatch(word.text):
                return Item(Kind.CALL, f"write_{word.text}", nodes, [value])
    return Item(kind, name, nodes, values)


def is_row(node: Node) -> bool:
    if not node.kids:
        return False
    return bool(START_OF_ROW.match(spell(node.kids[:4]))) and ";" not in spell(node.kids)
