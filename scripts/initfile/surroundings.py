# SPDX-License-Identifier: GPL-2.0-only
"""Looks at the code that a reading leaves out. If that code adds a command to the start-up, or
changes one, the file is refused.

The code is read and not run. So a function that nothing joins to the init code, such as one that
draws or dims, is only named in the notes. So is what a caller sends after the init code has turned
the display on.
"""

import re
from typing import Optional

from .items import Item, Kind
from .nodes import NAME, flat
from .patterns import FILLS_ITS_ARGUMENTS, WRITER
from .roles import SENDING, Role, role_of
from .scope import Scope
from .sections import Rank, Section
from .steps import DISPLAY_ON, SLEEP_OUT, Doubt, quote

# ESP-IDF's drivers take these two values from the application, so the file has none to list.
APPLICATIONS_SETTING = re.compile(r"LCD_CMD_(MADCTL|COLMOD)")

# They send this only on a board that has no reset pin.
IN_PLACE_OF_A_RESET_PIN = "LCD_CMD_SWRESET"

BIAS_SUPPLY_CHIP = re.compile(r"tps65|sm51|bias", re.I)

Identity = tuple[int, str, tuple[Optional[int], ...]]


def identity(item: Item) -> Identity:
    """Equal for the same call with the same values, from whichever function it was reached"""
    return item.line, item.name, tuple(value.number for value in flat(item.values))


def may_send(item: Item) -> bool:
    role = role_of(item, is_frequent=False)
    if item.kind is not Kind.CALL:
        return role in SENDING and bool(item.name)
    if BIAS_SUPPLY_CHIP.search(item.name):
        return False
    return role in SENDING or role is Role.UNREADABLE and bool(WRITER.search(item.name))


def only_passes_rows_on(item: Item, section: Section) -> bool:
    """Such as the write in the loop over a table, whose values are all variables"""
    is_fixed = any(value.is_hex or value.kids or value.text.isupper() for value in item.arguments)
    return not is_fixed and (bool(item.conditions) or not section.name)


def is_up_to_the_application(item: Item) -> bool:
    for at, value in enumerate(item.arguments):
        if APPLICATIONS_SETTING.fullmatch(value.text):
            return any(each.is_unknown for each in flat(item.arguments[at + 1:]))
        if value.text == IN_PLACE_OF_A_RESET_PIN:
            return bool(item.conditions)
    return False


def commands_of(section: Section) -> list[Item]:
    return [item for item in section.items if may_send(item)
            and not only_passes_rows_on(item, section) and not is_up_to_the_application(item)]


def wakes_panel(item: Item) -> bool:
    return any(value.number in (SLEEP_OUT, DISPLAY_ON) for value in flat(item.arguments))


class StartUp:
    """The section that was read, to compare the others with"""

    def __init__(self, read: Section, scope: Scope) -> None:
        self.read = read
        self.scope = scope
        self.taken = set(map(identity, read.items))

    def has(self, item: Item) -> bool:
        """A call that is given the whole table counts as that table."""
        is_given_table = any(value.text == self.read.name for value in item.values)
        return identity(item) in self.taken or self.read.is_table and is_given_table

    def is_used_by(self, other: Section) -> bool:
        if self.read.bytes <= other.bytes:
            return True
        return self.read.is_table and any(self.read.name in self.scope.tables_in(item.nodes)
                                          for item in other.items)

    def commands_around(self, user: Section) -> list[Item]:
        commands = commands_of(user)
        if not self.read.is_table and DISPLAY_ON in self.read.numbers:
            # A function that turns the display on ends the start-up. Its caller goes on to draw.
            while commands and not self.has(commands[-1]):
                commands.pop()
        return commands

    def second_half_in(self, other: Section) -> list[Item]:
        """If the code that was read never wakes the panel, the code that does belongs to it.
        A sleep-out and a display-on make no difference, since the driver adds those."""
        if SLEEP_OUT in self.read.numbers or SLEEP_OUT not in other.numbers:
            return []
        return [item for item in commands_of(other) if not wakes_panel(item)]

    def commands_left_in(self, other: Section) -> list[Item]:
        if other is self.read or other.rank is Rank.POWER_OFF or other.only_restarts(self.read):
            return []
        find = self.commands_around if self.is_used_by(other) else self.second_half_in
        return [item for item in find(other) if not self.has(item)]


def check_no_command_is_left_out(read: Section, sections: list[Section], scope: Scope) -> None:
    start_up = StartUp(read, scope)
    remedy = f"--function={read.name[:64]}" if read.name else "--lines=FIRST-LAST"
    for other in sections:
        for item in start_up.commands_left_in(other):
            raise Doubt(item.line, f"{quote(item.text)} may be part of the start-up, but cannot be "
                        f"joined to the rest; to leave it out, give {remedy}")


def commands_around(read: Section, sections: list[Section], scope: Scope) -> list[Item]:
    """All that the code which uses a table or a function sends besides"""
    start_up = StartUp(read, scope)
    found = {item.line: item for other in sections
             if other is not read and other.rank is not Rank.POWER_OFF
             and start_up.is_used_by(other)
             for item in other.items
             if may_send(item) and not start_up.has(item) and not only_passes_rows_on(item, other)}
    return [found[line] for line in sorted(found)]


def shared_names_in(read: Section, scope: Scope) -> set[str]:
    """The tables, arrays and variables that the commands come from"""
    names = {item.name for item in read.items if item.kind is not Kind.CALL}
    for item in filter(may_send, read.items):
        names.update(value.text for value in flat(item.values) if not value.is_unknown)
    return names & scope.shared


def check_no_assignment(shared: set[str], own_lines: set[int], scope: Scope) -> None:
    for name in sorted(shared.intersection(scope.changes)):
        lines = scope.changes[name]

        # An array that the init code fills is a buffer, and holds nothing from elsewhere.
        if name in scope.tables or own_lines.isdisjoint(lines):
            raise Doubt(min(lines), f"this changes {quote(name)} as the code runs; to take it as "
                        f"it is defined, give --skip-line={min(lines)}")


def check_no_call_fills(shared: set[str], own_lines: set[int], sections: list[Section]) -> None:
    """This is for the calls of other functions. doubts.py has those of the init code."""
    for item in (item for section in sections for item in section.items):
        if item.line in own_lines or not FILLS_ITS_ARGUMENTS.search(item.name):
            continue
        targets = item.values[:1] if item.name == "memcpy" else item.values
        names = {name for value in targets for name in NAME.findall(value.text)}
        for name in sorted(names & shared):
            raise Doubt(item.line, f"{quote(item.name)} may change {quote(name)} before it is "
                        f"sent; if it does not, give --ignore={item.name[:64]}")


def check_nothing_is_changed(read: Section, sections: list[Section], scope: Scope) -> None:
    shared = shared_names_in(read, scope)
    own_lines = {item.line for item in read.items}
    check_no_assignment(shared, own_lines, scope)
    check_no_call_fills(shared, own_lines, sections)
