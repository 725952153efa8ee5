# SPDX-License-Identifier: GPL-2.0-only
"""Accounts for what a reading leaves out, in a few lines, with what may matter first."""

import re
from dataclasses import dataclass
from enum import Enum

from .items import Item
from .patterns import SOME_HEX, WAIT
from .roles import SENDING, Role, role_of
from .sections import Rank, Section
from .selection import Found
from .source import Source
from .steps import Step, commands_in, quote

NAMED_COMMAND = re.compile(r"LCD_CMD_|MIPI_DCS_|_dcs_[se]")
NUMBERED_LINE = re.compile(r"#\d")
TIMED_WAIT = re.compile(rf"({WAIT.pattern})\w* [(\d]", re.I)
HAS_NUMBER = re.compile(r"\b\d")
CALL = re.compile(r"\b(?!if\b)(\w{1,64}) ?\(")

MAX_GAP = 2  # lines within one stretch
MAX_STRETCHES_SHOWN = 6
MAX_COMMAND_NOTES = 8
MAX_COMMAND_QUOTE = 120


class Topic(Enum):
    """In the order of the notes"""
    COMMAND = "may be a command"
    WAIT = "a wait"
    POWER_OFF = "power-off code"
    OTHER = "other code or text"


@dataclass
class Stretch:
    first: int
    last: int

    def __str__(self) -> str:
        return f"{self.first}-{self.last}" if self.last > self.first else str(self.first)


def is_worth_a_note(item: Item) -> bool:
    if any(value.number is not None for value in item.values) or TIMED_WAIT.search(item.text):
        return True
    return role_of(item) in (Role.UNREADABLE, Role.UNKNOWN)


def looks_like_a_step(text: str, is_among_steps: bool) -> bool:
    if SOME_HEX.search(text) or NAMED_COMMAND.search(text) or NUMBERED_LINE.match(text):
        return True
    is_prose = is_among_steps and not re.search("[(;]", text)
    return bool((is_prose or WAIT.search(text)) and HAS_NUMBER.search(text))


def lines_left_out(items: list[Item], found: list[Found], used: set[int], steps: list[Step],
                   source: Source) -> list[int]:
    taken = {item for _, item in found}
    left = {item.line for item in items if item not in taken and is_worth_a_note(item)}
    span = range(steps[0].line, steps[-1].line)
    left |= {line for line, text in enumerate(source.lines)
             if line not in used and looks_like_a_step(text, line in span)}
    return sorted(left)


def topics_of_lines(sections: list[Section]) -> dict[int, Topic]:
    topics: dict[int, Topic] = {}
    for section in sections:
        for item in section.items:
            if section.name and section.bytes and section.rank is Rank.POWER_OFF:
                topics.setdefault(item.line, Topic.POWER_OFF)
            elif role_of(item) in (*SENDING, Role.UNREADABLE) and item.name:
                topics[item.line] = Topic.COMMAND
    return topics


def topic_of_text(text: str) -> Topic:
    if NAMED_COMMAND.search(text):
        return Topic.COMMAND
    return Topic.WAIT if WAIT.search(text) or NUMBERED_LINE.match(text) else Topic.OTHER


def text_of(line: int, source: Source) -> str:
    return " ".join((source.lines[line].strip() or source.defines.get(line, "")).split())


def stretches_of(lines: list[int], used: set[int]) -> list[Stretch]:
    stretches: list[Stretch] = []
    for line in lines:
        gap = range(stretches[-1].last + 1, line) if stretches else None
        if gap is not None and len(gap) <= MAX_GAP and used.isdisjoint(gap):
            stretches[-1].last = line
        else:
            stretches.append(Stretch(line, line))
    return stretches


def note(topic: Topic, lines: list[int], used: set[int], source: Source) -> str:
    stretches = stretches_of(lines, used)
    places = ", ".join(map(str, stretches[:MAX_STRETCHES_SHOWN]))
    if len(stretches) > MAX_STRETCHES_SHOWN:
        places += f" and {len(stretches) - MAX_STRETCHES_SHOWN} more places"
    sample = quote(text_of(lines[0], source))
    if len(lines) == 1:
        return f"line {places}: left out, {topic.value}: {sample}"
    return f"lines {places}: left out, {topic.value}, such as {sample}"


def notes_on(left: list[int], used: set[int], sections: list[Section], source: Source) -> list[str]:
    """What may be commands gets a note for each call, and each other topic gets one note."""
    known = topics_of_lines(sections)
    groups: dict[Topic, dict[str, list[int]]] = {topic: {} for topic in Topic}
    for line in left:
        text = text_of(line, source)
        topic = known.get(line) or topic_of_text(text)
        call = CALL.search(text) if topic is Topic.COMMAND else None
        name = call[1] if call else ""
        if name not in groups[topic] and len(groups[topic]) >= MAX_COMMAND_NOTES:
            name = ""
        groups[topic].setdefault(name, []).append(line)
    return [note(topic, lines, used, source)
            for topic in Topic for lines in groups[topic].values()]


def notes_on_commands_around(items: list[Item], source: Source) -> list[str]:
    """Each one by itself and in full, since the panel may need it"""
    return [f"line {item.line}: left out, though the code sends it too: "
            f"{quote(text_of(item.line, source), MAX_COMMAND_QUOTE)}" for item in items]


def summary(notation: str, steps: list[Step]) -> str:
    count = len(commands_in(steps))
    return (f"read as {notation}: {count} command{'' if count == 1 else 's'}, "
            f"{sum(step.ms for step in steps)} ms of waits")
