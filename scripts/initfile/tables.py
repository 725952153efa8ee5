# SPDX-License-Identifier: GPL-2.0-only
"""Makes items of a table's definition, and sees when code sends only a part of one."""

import re
from dataclasses import replace
from typing import Optional

from .items import Item, Kind, make_item
from .layouts import IN_ARRAYS
from .nodes import Node, flat, spell, split
from .roles import Role, role_of
from .steps import Doubt, Refusal, Step, commands_in, quote
from .streams import is_stream, read_stream
from .values import Names, evaluate

NO_SEQUENCE = re.compile(r"font|ascii|bitmap|logo", re.I)
LACKS_A_COMMA = re.compile(r"\w(\{| \()|\}|^0[xX]")
SIZE_LESS_SOMETHING = re.compile(r"(sizeof|ARRAY_SIZE) .* - (?P<less>\d{1,9})")
SIZE_OVER_ROW_SIZE = re.compile(r"\(*sizeof [^/]*/")
COUNTING_LOOP = re.compile(r"(\w+ )*(?P<counter>\w+) = (?P<first>\d{1,9}) ; (?P=counter) <=? ")


def row_item(table: str, part: list[Node], names: Names) -> Item:
    """A row is in brackets, or is a macro's call."""
    is_call = len(part) > 1
    if LACKS_A_COMMA.search(spell(part[:-1]) + part[-1].text):
        kind = Kind.TEXT
    else:
        kind = Kind.CALL if is_call else Kind.ROW
    item = make_item(kind, part[0].text if is_call else table, part, part[-1].kids or part, names)
    return replace(item, is_in_table=True)


def property_item(name: str, words: list[Node]) -> Item:
    """Its bytes are in hex, and need no space between them."""
    values = []
    for word in words:
        for digits in re.findall("..?", word.text):
            text = f"0x{digits}" if len(digits) == 2 else digits
            values.append(evaluate([word._replace(text=text)], {}))
    return Item(Kind.PROPERTY, name, words, values)


def is_scalar(value: Node) -> bool:
    is_macro_call = "(" in value.text[1:] and value.number is None
    return not value.kids and not is_macro_call


def is_all_zeros(value: Node) -> bool:
    return all(each.number == 0 or each.kids is not None for each in flat([value]))


def table_items(name: str, group: Node, names: Names) -> list[Item]:
    """Empty if the initializer holds no sequence"""
    words = group.kids or []
    if not words or words[0].text == "." or NO_SEQUENCE.search(name):
        return []
    parts = split(words)
    if group.text == "[" and len(parts) == 1 and not words[0].kids:
        return [property_item(name, words)]

    values = [evaluate(part, names) for part in parts]
    if all(map(is_scalar, values)):
        return [Item(Kind.ARRAY, name, words, values)] if is_stream(name, values) else []
    if len(parts) > 1 and is_all_zeros(values[-1]):
        parts.pop()
    return [row_item(name, part, names) for part in parts]


def commands_in_array(values: list[Node]) -> list[Step]:
    try:
        _, steps = read_stream(values, IN_ARRAYS)
    except Refusal:
        return []
    return commands_in(steps)


def covers(count: int, table: list[Item]) -> bool:
    if table[0].kind is not Kind.ARRAY:
        return all(role_of(row) is Role.END or not row.values for row in table[count:])

    # A flat array may be counted in bytes or in commands.
    values = table[0].values
    if count >= len(values):
        return True
    commands = commands_in_array(values)
    return count == len(commands) or commands_in_array(values[:count]) == commands


def count_in(nodes: list[Node], name: str, names: Names) -> Optional[int]:
    """The number of rows that an expression stands for, where that can be told"""
    shortened = SIZE_LESS_SOMETHING.fullmatch(spell(nodes))
    if shortened and name in names:
        return max(len(names[name].kids or []) - int(shortened["less"]), 0)
    if SIZE_OVER_ROW_SIZE.match(spell(nodes)):
        return None
    return evaluate(nodes, names).number


def call_sends_a_part(name: str, table: list[Item], parts: list[list[Node]], names: Names) -> bool:
    for index, part in enumerate(parts):
        text = spell(part)
        if re.fullmatch(rf"{re.escape(name)} \+ [1-9]\d*|& {re.escape(name)} \[[1-9]\d*\]", text):
            return True
        if part[-1].text == name and index + 1 < len(parts):
            count = count_in(parts[index + 1], name, names)

            # A 0 there, or a 1 that comes last, is rather a flag.
            is_flag = count == 0 or count == 1 and index + 2 == len(parts)
            return count is not None and not is_flag and not covers(count, table)
    return False


def loop_sends_a_part(name: str, table: list[Item], head: list[Node], body: list[Node],
                      names: Names) -> bool:
    loop = COUNTING_LOOP.match(spell(head))
    if not loop or f"{name} [{loop['counter']}]" not in spell(body):
        return False
    skips_a_row = rf"if \({loop['counter']} [=<>]=? \d+\) \{{?(continue|break)"
    if int(loop["first"]) or re.search(skips_a_row, spell(body)):
        return True

    words = [node.text for node in head] + [";"]
    sign = words.index(";") + 2
    bound = head[sign + 1:words.index(";", sign)]
    count = count_in(bound, name, names) if bound else None
    return count is not None and not covers(count + (words[sign] == "<="), table)


def sent_in_part(name: str, table: list[Item], line: int) -> list[Item]:
    doubt = Doubt(line, f"this sends only a part of {quote(name)}; give the rows that count with "
                  "--lines=FIRST-LAST")
    return [replace(table[0], doubt=doubt), *table[1:]]
