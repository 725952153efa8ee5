# SPDX-License-Identifier: GPL-2.0-only
"""Signs that a reading, though it fits, is not what the code sends. Each one is a refusal."""

import re

from .fitting import is_most
from .items import Item, Kind
from .layouts import DATA_TYPES
from .nodes import flat
from .roles import SENDING, is_known_write
from .selection import Found
from .sheets import names_column_without_bytes
from .source import Source
from .steps import NOP, Doubt, Step, commands_in, quote

ONLY_LOOKS = re.compile(r"sizeof|array_size|print|log|dump|dev_|pr_", re.I)
SHORT_CIRCUIT = re.compile(r"(\S \?|& &|\| \||\band|\bor)$")
PYTHON_BLOCK = re.compile(r" *(if|elif|else|for|while)\b[^;{]*:")
BRIDGE_NAME = re.compile(r"ssd_?28\d\d|(?<!\d)2828|tc358|icn62|lt89|sn65|bridge", re.I)

# Registers of the SSD2828, the bridge in most test jigs. Each has 16 bits, the low byte first.
SSD2828_PLL_REGISTERS = {0xB8, 0xB9, 0xBA, 0xBB}
SSD2828_PLL_SWITCHES = (bytes([0xB9, 0, 0]), bytes([0xB9, 1, 0]))
SSD2828_PLL_FACTORS = 0xBA  # its low byte is the multiplier
SSD2828_PACKET_SIZE = 0xBC
SSD2828_PACKET_DATA = 0xBF


def check_tables_are_sent_whole(items: list[Item]) -> None:
    for item in items:
        if item.doubt:
            raise item.doubt


def arrays_given_to(call: Item, tables: set[str]) -> set[str]:
    arrays = {value.text for value in call.values if value.kids and value.text.isidentifier()}
    for value in call.values:
        if value.number is None and not ONLY_LOOKS.search(value.text):
            arrays |= tables.intersection(re.findall(r"\w+", value.text))
    return arrays


def check_arrays_are_unchanged(items: list[Item], tables: set[str], source: Source) -> None:
    """A call that gets an array before something else sends it may change it."""
    constants = set(re.findall(r"\bconst\b[\w *]{0,80}?(\w+) ?\[", "\n".join(source.lines)))
    last_given_to: dict[str, Item] = {}
    for item in items:
        if item.kind is Kind.TEXT:
            # A buffer that is filled anew holds nothing of what a call did to it.
            last_given_to.pop(item.nodes[0].text, None)
            continue
        if ONLY_LOOKS.search(item.name) and item.kind is Kind.CALL:
            continue

        arrays = arrays_given_to(item, tables) if item.kind is Kind.CALL else {item.name}
        for array in sorted(arrays - constants):
            earlier = last_given_to.get(array, item)
            if earlier.name != item.name:
                raise Doubt(earlier.line, f"{quote(earlier.name)} may change {quote(array)} before "
                            f"it is sent; if it does not, give --ignore={earlier.name[:64]}")
            if item.kind is Kind.CALL and not is_known_write(item.name.lower()):
                last_given_to[array] = item


def check_no_jump_skips_commands(found: list[Found]) -> None:
    """A jump that passes over all of them decides nothing."""
    sending = [item for role, item in found if role in SENDING]
    if len({item.skipped_by for item in sending}) > 1:
        item = max(sending, key=lambda item: item.skipped_by)
        raise Doubt(item.skipped_by, f"a jump here may skip {quote(item.text)}; if it is not "
                    f"taken, give --skip-line={item.skipped_by}, or else --lines=FIRST-LAST")


def indent_of(text: str) -> int:
    return len(text) - len(text.lstrip())


def python_condition_over(first: int, last: int, lines: list[str]) -> int:
    """The line of a condition or a loop that holds the first line and not the last, or 0"""
    if PYTHON_BLOCK.match(lines[first]):
        return first
    if not lines[first].strip() or last <= first:
        return 0
    outermost = min(indent_of(text) for text in lines[first:last + 1] if text.strip())
    indent = indent_of(lines[first])
    for line in range(first - 1, 0, -1):
        if lines[line].strip() and indent_of(lines[line]) < indent:
            indent = indent_of(lines[line])
            if indent >= outermost and PYTHON_BLOCK.match(lines[line]):
                return line
    return 0


def check_first_command_is_unconditional(items: list[Item], found: list[Found],
                                         source: Source) -> None:
    calls = [item for role, item in found if role in SENDING and item.kind is Kind.CALL]
    if len(calls) < 2:
        return
    first = calls[0]
    line = python_condition_over(first.line, calls[-1].line, source.lines)
    for before, item in zip(items, items[1:]):
        if item is first and before.kind is Kind.TEXT and SHORT_CIRCUIT.search(before.text):
            line = before.line
    if line:
        raise Doubt(first.line, f"the condition in line {line} decides if {quote(first.text)} "
                    "is sent; choose with --lines or --skip-line")


def check_one_branch(used_lines: set[int], source: Source) -> None:
    if len({source.branches[line] for line in used_lines}) > 1:
        line = min(line for line in used_lines if source.branches[line])
        raise Doubt(line, "an #if decides if this is sent; choose with --lines or --skip-line")


def check_no_line_is_continued(listed: list[int], source: Source) -> None:
    for before, line in zip(listed, listed[1:]):
        if indent_of(source.lines[line]) > indent_of(source.lines[before]):
            raise Doubt(line, "this is indented; if it goes on from the line above, join them")


def check_no_header_is_ignored(first_line: int, source: Source) -> None:
    """This is for lines of bare bytes. The header of a sheet that was understood is gone by now."""
    for line, text in enumerate(source.lines[:first_line]):
        if names_column_without_bytes(text):
            raise Doubt(line, "this header names a column that holds no bytes; save the table as "
                        "CSV, with headings such as Register, Data, Delay, Count and Note")


def check_commands_are_no_headers(steps: list[Step]) -> None:
    commands = [step.data for step in commands_in(steps)]
    odd = [data for data in commands if data[0] in (NOP, len(data) - 2, *DATA_TYPES)]
    if len(commands) > 3 and is_most(len(odd), len(commands)):
        raise Doubt(0, "its commands look like data types, counts or waits; if they are commands, "
                    "give --packet-kind=no")


def check_no_bridge_calls(found: list[Found]) -> None:
    sending = [item for role, item in found if role in SENDING and item.kind is Kind.CALL]
    to_bridge = [item for item in sending if BRIDGE_NAME.search(item.name)]
    writes_registers = [item for item in to_bridge if "reg" in item.name.lower()]
    if writes_registers and len(to_bridge) < len(sending):
        item = writes_registers[0]
        raise Doubt(item.line, f"{quote(item.name)} may write a bridge chip's register; if so, "
                    f"give --ignore={item.name[:64]}")


def check_no_bridge_registers(steps: list[Step]) -> None:
    commands = commands_in(steps)
    words = [step for step in commands if len(step.data) == 3]
    switches = [step for step in words if step.data in SSD2828_PLL_SWITCHES]
    multiplies = any(step.data[0] == SSD2828_PLL_FACTORS and step.data[1] for step in words)
    if switches and multiplies and SSD2828_PLL_REGISTERS <= {step.data[0] for step in words}:
        raise Doubt(switches[0].line, "this sets the PLL of an SSD2828 bridge, and is not for the "
                    "panel; give the panel's commands with --lines=FIRST-LAST")

    size = None
    for step in commands:
        if step.data[0] == SSD2828_PACKET_SIZE and len(step.data) == 3:
            size = int.from_bytes(step.data[1:], "little")
        elif step.data[0] == SSD2828_PACKET_DATA and size:
            if len(step.data) - 1 in (size, size + size % 2):
                raise Doubt(step.line, "this hands a command to an SSD2828 bridge through its "
                            "registers BC and BF; write the bytes after BF as a command")


def lines_used_by(found: list[Found], source: Source) -> set[int]:
    """A handle's line does not count, nor does that of a define."""
    lines = {item.line for _, item in found}
    for _, item in found:
        lines |= {node.line for node in flat(item.nodes + item.values)
                  if node.number is not None or not node.text[:1].isalpha()}
    return lines - set(source.defines)
