# SPDX-License-Identifier: GPL-2.0-only
"""Picks the items of a section that make the sequence. One that might, but cannot be read,
is refused."""

import re
from collections import Counter
from itertools import chain
from typing import NamedTuple

from .items import Item, Kind
from .roles import SENDING, Role, role_of
from .steps import Refusal, quote
from .values import number_of

LARGEST_SMALL_VALUE = 0x10
USES_OF_A_WRITER = 3

PORT_WRITE = re.compile(
    r"(?!.*(cmd|com|dat|dcs|dsi)).*((?<![a-z])port|port(?![a-z]{2})|outb)", re.I)
RESET = re.compile(r"(?i:gpio|reset|_rst|digital_?write)\w* [(=]|[A-Z] = \w+ ;")
BRACKETING_CALL = re.compile(r"ssd_?(start|stop)", re.I)

# A number alone on a line of code is a page's, unless it is also a command with no parameter.
PAGE_NUMBER = re.compile(r"(?!01|1[013]|2[0189]|3[489])\d\d")


class Found(NamedTuple):
    role: Role
    item: Item


def with_roles(items: list[Item]) -> list[Found]:
    uses = Counter(item.name for item in items)
    with_large_values = {item.name for item in items for value in item.arguments
                         if value.number is None or value.number > LARGEST_SMALL_VALUE}
    return [Found(role_of(item, uses[item.name] >= USES_OF_A_WRITER,
                          item.name not in with_large_values), item) for item in items]


def without_port_writes(found: list[Found]) -> list[Found]:
    """A write to a port sets pins, if it comes only before the commands that other calls send."""
    first = next((i for i, (role, item) in enumerate(found)
                  if role in SENDING and not PORT_WRITE.match(item.name)), 0)
    later = {item.name for _, item in found[first:]}
    before = [Found(Role.UNSURE, item) if PORT_WRITE.match(item.name) and item.name not in later
              else Found(role, item) for role, item in found[:first]]
    return before + found[first:]


def as_text_among_code(found: Found) -> Found:
    if found.role is not Role.WRITE or found.item.kind is not Kind.TEXT:
        return found
    is_page_number = PAGE_NUMBER.fullmatch(found.item.text)
    return Found(Role.INERT if is_page_number else Role.UNREADABLE, found.item)


class Selection:
    def __init__(self, items: list[Item]) -> None:
        self.found = without_port_writes(with_roles(items))
        self.is_code = any(role in SENDING and item.kind is not Kind.TEXT
                           for role, item in self.found)
        if self.is_code:
            self.found = [as_text_among_code(each) for each in self.found]

        sending = [i for i, (role, _) in enumerate(self.found) if role in SENDING]
        self.first = sending[0] if sending else len(items)
        self.last = sending[-1] if sending else len(items)
        self.writers = {item.name for role, item in self.found if role is Role.WRITE}

        # A condition around all of the commands decides nothing.
        self.conditions = min((items[i].conditions for i in sending), key=len, default=frozenset())

    def is_among_commands(self, index: int) -> bool:
        return self.first < index < self.last

    def is_unreadable(self, index: int) -> bool:
        role, item = self.found[index]
        if item.is_in_table and role not in (*SENDING, Role.WAIT, Role.END):
            return True
        if role is Role.UNSURE:
            is_reached = item.conditions <= self.conditions
            return self.is_among_commands(index) and (bool(item.name) or is_reached)
        if role is Role.UNKNOWN:
            return self.is_among_commands(index) or item.name in self.writers
        if role is Role.INERT:
            return not self.is_code and index > self.first
        return role is Role.UNREADABLE

    def check_item(self, index: int) -> None:
        role, item = self.found[index]
        if self.is_unreadable(index):
            raise Refusal(item.line, f"cannot read {quote(item.text)}; correct it, or if that "
                          f"line sends nothing to the panel, give --skip-line={item.line}")

        matters = role in SENDING or role is Role.WAIT and self.is_among_commands(index)
        deciding = item.conditions ^ self.conditions
        if matters and deciding:
            raise Refusal(item.line, f"the condition in line {max(deciding)} decides if "
                          f"{quote(item.text)} is sent; choose with --lines or --skip-line")

    def check_registers_are_bytes(self) -> None:
        """A call that gives only a register, a value or both has no count or wait among them."""
        calls = [item.arguments for role, item in self.found
                 if role in SENDING and item.kind is Kind.CALL]
        short_calls = [values for values in calls
                       if len(values) <= 2 and all(value.kids is None for value in values)]
        for value in chain.from_iterable(short_calls):
            if value.is_hex:
                number_of(value, 0xFF)  # refuses what is no byte

    def check_last_stop(self) -> None:
        brackets = [item for _, item in self.found if BRACKETING_CALL.fullmatch(item.name)]
        if brackets and brackets[-1].name.lower().endswith("start"):
            raise Refusal(self.found[-1].item.line, "the last start has no stop")

    def start(self) -> int:
        """Waits just before the first command are kept, unless they belong to a reset."""
        start = self.first
        if any(RESET.search(item.text) for _, item in self.found[:start]):
            return start
        for role, item in reversed(self.found[:start]):
            if role is Role.UNSURE or item.name and role is not Role.WAIT:
                break
            start -= 1
        return start


def select(items: list[Item]) -> list[Found]:
    selection = Selection(items)
    try:
        for index in range(len(items)):
            selection.check_item(index)
    except Refusal:
        # No flag helps with 16-bit registers, so they are the cause to name.
        selection.check_registers_are_bytes()
        raise
    selection.check_last_stop()
    return [found for found in selection.found[selection.start():]
            if found.role in (*SENDING, Role.WAIT, Role.END)
            and found.item.conditions <= selection.conditions]
