# SPDX-License-Identifier: GPL-2.0-only
"""Finds the init code among a file's functions and tables."""

import re
from collections import Counter
from collections.abc import Callable
from enum import IntEnum
from typing import Optional

from .items import Item, Kind
from .nodes import flat
from .roles import SENDING, Role, role_of
from .scope import Scope
from .source import Source
from .steps import DISPLAY_OFF, DISPLAY_ON, SLEEP_IN, SLEEP_OUT, VENDOR_COMMANDS, Refusal, quote

NO_COMMAND = "found no command in a known notation"
POWER_OFF_NAME = re.compile(
    "off|exit|suspend|sleep_?in|deinit|shutdown|disable|unprepare|_id$", re.I)
POWER_ON_NAME = re.compile("(?!.*(touch|power)).*(init|unlock|passw)", re.I)
RESTART_NAME = re.compile("resume|recover|esd", re.I)
LONGEST_POWER_OFF = 19  # bytes
MAX_CANDIDATES = 256
MAX_NAMED = 8


class Rank(IntEnum):
    POWER_OFF = 0
    STANDARD_COMMANDS = 1
    VENDOR_COMMANDS = 2


def bytes_of(item: Item) -> set[tuple[int, int]]:
    """The bytes that an item seems to send, each with its line"""
    if role_of(item) not in (*SENDING, Role.UNREADABLE):
        return set()
    takes_one_value = item.kind is Kind.CALL and len(item.values) < 2
    return {(value.line, value.number) for value in flat(item.arguments)
            if value.number is not None and (value.is_hex or takes_one_value and value.number)}


class Section:
    """The top level of a file, a table, or a function with all that it calls"""

    def __init__(self, name: str, items: list[Item], is_table: bool = False) -> None:
        self.name = name
        self.is_table = is_table
        self.items = items
        self.bytes = {pair for item in items for pair in bytes_of(item)}
        self.line = min((line for line, _ in self.bytes), default=1)

        self.numbers = {number for _, number in self.bytes}
        vendor = self.numbers & VENDOR_COMMANDS
        self.is_whole = bool(vendor and (SLEEP_OUT in self.numbers or POWER_ON_NAME.match(name)))
        self.may_restart = bool(RESTART_NAME.search(name))
        self.rank = self.rank_of(self.numbers)

        # What no other reading of the same code may leave out
        needed = vendor | {SLEEP_OUT, DISPLAY_ON} if vendor else self.numbers
        self.core = frozenset(pair for pair in self.bytes if pair[1] in needed)

    def rank_of(self, numbers: set[int]) -> Rank:
        turns_off = {SLEEP_IN, DISPLAY_OFF} <= numbers and len(self.bytes) <= LONGEST_POWER_OFF
        turns_on = {SLEEP_OUT, DISPLAY_ON} <= numbers
        if (turns_off or POWER_OFF_NAME.search(self.name)) and not turns_on:
            return Rank.POWER_OFF
        return Rank.VENDOR_COMMANDS if numbers & VENDOR_COMMANDS else Rank.STANDARD_COMMANDS

    def may_send(self) -> bool:
        if self.bytes:
            return True
        return not self.name and any(role_of(item) is Role.UNREADABLE for item in self.items)

    def only_restarts(self, init: "Section") -> bool:
        """True for code that runs the init code again later, with commands of its own around it"""
        if not self.may_restart or init.may_restart or init.is_table:
            return False
        is_whole_init = POWER_ON_NAME.match(init.name) and SLEEP_OUT in init.numbers
        return bool(is_whole_init and init.bytes <= self.bytes)

    def content(self) -> str:
        """Equal for two sections that do the same"""
        return str([(role_of(item), [value.number for value in flat(item.arguments)])
                    for item in self.items if role_of(item) is not Role.INERT])


def candidates(sections: list[Section], function: Optional[str]) -> list[Section]:
    named = [section for section in sections if function in (None, section.name)]
    found = [section for section in named if section.may_send()]
    if function and not named:
        raise Refusal(0, f"no code is named {quote(function)}")
    if not found:
        raise Refusal(0, NO_COMMAND)
    if not function and found[0].name and all(s.rank is Rank.POWER_OFF for s in found):
        raise Refusal(found[0].line, f"only power-off code; see --function={found[0].name[:64]}")
    return found


def linux_sequence(found: list[Section], scope: Scope, size: int) -> list[Section]:
    """A Linux driver's sequence is its prepare and then its enable."""
    prepare = [section for section in found if section.name.endswith("_prepare")]
    enable = [section for section in found if section.name.endswith("_enable")]
    if len(prepare) > 1 or len(enable) > 1:
        return []
    both = Section("", [item for section in prepare + enable for item in section.items])
    calls_one_of_several = any(scope.members.get(item.name) == "" for item in both.items)
    is_the_bulk = both.is_whole or len(both.bytes) * 4 > size
    return [both] if is_the_bulk and not calls_one_of_several else []


def check_no_rivals(sections: list[Section], read: Callable[[Section], object]) -> None:
    by_core: dict[frozenset[tuple[int, int]], Section] = {}
    for section in sections:
        by_core.setdefault(section.core, section)
    rivals = list(by_core.values())
    if len(rivals) > 1 and len({section.content() for section in rivals}) > 1:
        # If the one init function cannot be read, to choose it would not help.
        inits = [section for section in rivals if POWER_ON_NAME.match(section.name)]
        if len(inits) == 1:
            read(inits[0])
        names = ", ".join(f"{section.name[:64] or 'the top level'} (line {section.line})"
                          for section in rivals[:MAX_NAMED])
        raise Refusal(rivals[1].line, f"there is code in {names}; choose with --function=NAME or "
                      "--lines=FIRST-LAST")


def choose_sections(sections: list[Section], scope: Scope, source: Source,
                    function: Optional[str], read: Callable[[Section], object]) -> list[Section]:
    """The sections that hold the init code, best first. They differ only in standard commands."""
    found = candidates(sections, function)
    rank, size = max((section.rank, len(section.bytes)) for section in found)
    linux = linux_sequence(found, scope, size)
    if linux:
        return linux

    found = [section for section in found if section.rank is rank]
    found = [section for section in found if section.is_whole or len(section.bytes) * 4 >= size]
    found = found[:MAX_CANDIDATES]
    found = [section for section in found if not any(map(section.only_restarts, found))]
    found = [section for section in found if not any(section.core < other.core for other in found)]
    found.sort(key=lambda s: (-len(s.bytes), s.is_table, len(s.items)))

    # A table that nothing names is a spare one.
    mentions = Counter(re.findall(r"\w+", " ".join([*source.lines, *source.defines.values()])))
    used = [s for s in found if not s.is_table or mentions[s.name] > 1] or found
    check_no_rivals(used, read)
    return [section for section in found if section.core == used[0].core]
