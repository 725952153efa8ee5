# SPDX-License-Identifier: GPL-2.0-only
"""From a file's bytes to its steps. Documentation/hacking.md describes the stages."""

from dataclasses import dataclass

from . import doubts, markers, surroundings
from .code import Code
from .commands import read_commands
from .items import Kind
from .layouts import BYTES
from .notes import lines_left_out, notes_on, notes_on_commands_around, summary
from .options import Options
from .roles import Role
from .scope import Scope
from .sections import NO_COMMAND, Section, choose_sections
from .selection import Found, select
from .source import Source, read_source
from .steps import Doubt, Refusal, Step, commands_in

BARE_LINES = f"{Kind.TEXT.value} of {BYTES.name}"


@dataclass(frozen=True)
class Reading:
    section: Section
    found: list[Found]
    steps: list[Step]
    notation: str

    @property
    def listed_lines(self) -> list[int]:
        """Those that are bare bytes, and not code"""
        return [item.line for role, item in self.found
                if role is Role.WRITE and item.kind is Kind.TEXT]


def read_section(section: Section, options: Options) -> Reading:
    found = select(section.items)
    steps, notation = read_commands(found, options.has_packet_kind)
    return Reading(section, found, markers.with_marked_waits(steps, options), notation)


def read_best(sections: list[Section], options: Options) -> Reading:
    """Where the code around a table cannot be followed, the table is read alone. That reading
    stands only if the code sends nothing else, which surroundings.py checks."""
    for section in sections[:-1]:
        try:
            return read_section(section, options)
        except Doubt:
            raise
        except Refusal:
            continue
    return read_section(sections[-1], options)


def check_reading(reading: Reading, source: Source, scope: Scope, options: Options) -> None:
    if not commands_in(reading.steps):
        raise Refusal(0, NO_COMMAND)
    doubts.check_no_jump_skips_commands(reading.found)
    doubts.check_first_command_is_unconditional(reading.section.items, reading.found, source)
    doubts.check_no_bridge_calls(reading.found)
    doubts.check_no_line_is_continued(reading.listed_lines, source)
    if reading.listed_lines and reading.notation == BARE_LINES:
        doubts.check_no_header_is_ignored(reading.listed_lines[0], source)

    # A listing is the stored format, and means its bytes whatever they are.
    if reading.listed_lines and not source.spelling:
        return
    doubts.check_no_bridge_registers(reading.steps)
    if options.has_packet_kind is None:
        doubts.check_commands_are_no_headers(reading.steps)
    if not options.has_no_wait_marker:
        markers.check_no_marker(reading.found, reading.steps, scope.named_markers)


def read(data: bytes, options: Options) -> tuple[list[Step], list[str]]:
    """The steps, and notes on what was left out, of which the last sums the reading up"""
    source = read_source(data, options)
    code = Code(source)
    ignored = {name.lower() for name in options.ignored_calls}
    sections = []
    for name, items in code.sections():
        kept = [item for item in items if item.name.lower() not in ignored]
        sections.append(Section(name, kept, is_table=name in code.scope.tables))

    chosen = choose_sections(sections, code.scope, source, options.function,
                             lambda section: read_section(section, options))
    for section in chosen:
        doubts.check_tables_are_sent_whole(section.items)
        doubts.check_arrays_are_unchanged(section.items, set(code.scope.tables), source)
    reading = read_best(chosen, options)
    check_reading(reading, source, code.scope, options)
    surroundings.check_nothing_is_changed(reading.section, sections, code.scope)
    if not options.function:
        surroundings.check_no_command_is_left_out(reading.section, sections, code.scope)
    used = doubts.lines_used_by(reading.found, source)
    doubts.check_one_branch(used, source)

    around = reading.section.items + sections[0].items
    left = lines_left_out(around, reading.found, used, reading.steps, source)
    notation = source.spelling if reading.listed_lines and source.spelling else reading.notation
    beside = surroundings.commands_around(reading.section, sections, code.scope) \
        if options.function else []
    named = {item.line for item in beside}
    notes = [*notes_on_commands_around(beside, source),
             *notes_on([line for line in left if line not in named], used, sections, source)]
    return reading.steps, [*notes, summary(notation, reading.steps)]
