# SPDX-License-Identifier: GPL-2.0-only
"""What the names in a file stand for, as far as the code has been followed."""

import re
from dataclasses import dataclass, replace

from .items import Item, Kind
from .nodes import NAME, UNKNOWN, Node, flat, nest, spell, split, substitute
from .source import Source
from .steps import SPARE_COMMANDS
from .tables import table_items
from .values import Names, evaluate, weakest_operator

FUNCTION_LIKE_MACRO = re.compile(r"\w+\(")
SIZED_ROW = re.compile(r"\{.*\b(sizeof|ARRAY_SIZE) \(\w+\)")
MEMBER_SETTING = re.compile(r"\. (\w+) = (?:& )?(\w+)")
COMPARED_COMMAND = re.compile(r"(?:case|(?:cmd|reg|addr)\)? ?[=!]=) ?(\w+)", re.I)
MARKER_NAME = re.compile(r"delay|end", re.I)
TICK_LENGTHS = ("portTICK_PERIOD_MS", "portTICK_RATE_MS")


@dataclass(frozen=True)
class Function:
    parameters: list[list[Node]]
    body: list[Node]

    def called_with(self, parts: list[list[Node]], line: int) -> list[Node]:
        arguments = {}
        for index, parameter in enumerate(map(spell, self.parameters)):
            names = NAME.findall(parameter) or ["__VA_ARGS__"]
            given = parts[index:] if "..." in parameter else parts[index:index + 1]
            joined = [node for part in given for node in (Node(",", line), *part)]
            arguments[names[-1]] = joined[1:]
        return substitute(self.body, arguments)


def on_line(node: Node, line: int) -> Node:
    kids = None if node.kids is None else [on_line(kid, line) for kid in node.kids]
    return node._replace(line=line, kids=kids)


def assigned_name(left: list[Node]) -> str:
    """The first name with an index, or else the last name"""
    for node, following in zip(left, left[1:]):
        if NAME.fullmatch(node.text) and following.text == "[":
            return node.text
    words = [node.text for node in left if re.match(r"\w", node.text, re.A)]
    return words[-1] if words and NAME.fullmatch(words[-1]) else ""


def is_element(left: list[Node]) -> bool:
    return len(left) > 1 and bool(NAME.fullmatch(left[0].text)) and left[1].text == "["


def is_plain(left: list[Node], value: Node) -> bool:
    """True for a variable or an element, and for a value that is no struct"""
    is_variable = not left or left[-1].text == "[" or bool(NAME.fullmatch(left[-1].text))
    return is_variable and not value.text.startswith("{.")


class Scope:
    def __init__(self, source: Source) -> None:
        self.names: Names = {name: Node("", 0, number=1) for name in TICK_LENGTHS}
        self.functions: dict[str, Function] = {}
        self.tables: dict[str, list[Item]] = {}
        self.definitions: list[tuple[str, list[Item]]] = []  # of tables, of which names may repeat
        self.members: dict[str, str] = {}  # what a struct's member is set to; empty if that varies
        self.shared: set[str] = set()  # the arrays and variables that no function owns
        self.changes: dict[str, set[int]] = {}  # the lines that write to each of those

        for line, define in source.defines.items():
            self.define(define, line)

        # Where the code compares a row's command with a value, such a row is a marker.
        compared = set(COMPARED_COMMAND.findall("\n".join(source.lines)))
        named = set(filter(MARKER_NAME.search, compared))
        self.named_markers = self.numbers_of(named)
        self.markers = self.numbers_of(compared - named) & SPARE_COMMANDS

    def numbers_of(self, words: set[str]) -> set[int]:
        values = [evaluate([Node(word, 0)], self.names) for word in words]
        return {value.number for value in values if value.number is not None}

    def define(self, text: str, line: int) -> None:
        name, *body = nest([text], line) or [UNKNOWN]
        if FUNCTION_LIKE_MACRO.match(text) and body[0].kids is not None:
            self.functions[name.text] = Function(split(body[0].kids), body[1:])
            return

        value = evaluate(body or [UNKNOWN], self.names)
        at = weakest_operator(body)
        if at:
            value = value._replace(bare_operator=body[at].text)
        if self.names.setdefault(name.text, value).text != value.text:
            self.names[name.text] = UNKNOWN

    def function(self, name: str) -> Function:
        return self.functions.get(self.members.get(name) or name, Function([], []))

    def meanings_of(self, node: Node) -> set[str]:
        """The word itself, and what it stands for as a member or a variable"""
        return {node.text, self.members.get(node.text, ""), self.names.get(node.text, node).text}

    def tables_in(self, nodes: list[Node]) -> list[str]:
        names = {name for node in flat(nodes) for name in self.meanings_of(node)}
        return sorted(name for name in names if name and name in self.tables)

    def forget(self, nodes: list[Node]) -> None:
        for node in nodes:
            self.names[node.text] = UNKNOWN

    def forget_addressed(self, arguments: list[list[Node]]) -> None:
        """A call that gets a variable's address may set it."""
        for part in arguments:
            is_address = len(part) == 2 and part[0].text == "&"
            if is_address and self.names.get(part[1].text, UNKNOWN).number is not None:
                self.forget(part[1:])

    def note_change(self, left: list[Node]) -> None:
        """An element may be reached through the array's name, a pointer or a member."""
        steps_in = [at for at, node in enumerate(left) if node.text in ("[", "->")]
        if steps_in:
            names = {name for node in left[:steps_in[-1]] for name in self.meanings_of(node)}
        else:
            names = {node.text for node in left[:1]}
        for name in names & self.shared:
            self.changes.setdefault(name, set()).add(left[0].line)

    def with_rows_expanded(self, group: Node) -> Node:
        """A macro that gives a row the size of an array is expanded, as that size is the count."""
        rows: list[Node] = []
        for part in split(group.kids or []):
            macro = self.functions.get(part[0].text) if len(part) == 2 else None
            if macro and len(macro.body) == 1 and SIZED_ROW.match(spell(macro.body)):
                row, = macro.called_with(split(part[1].kids or []), part[0].line)
                part = [on_line(row, part[0].line)]
            rows += [*part, Node(",", part[0].line)]
        return group._replace(kids=rows) if group.text == "{" else group

    def define_table(self, name: str, group: Node) -> None:
        for member, value in MEMBER_SETTING.findall(spell(group.kids or [])):
            self.members[member] = value if self.members.get(member, value) == value else ""

        rows = table_items(name, self.with_rows_expanded(group), self.names)
        for index, row in enumerate(rows):
            # The code treats such a row in a way of its own, so its values say nothing.
            if row.values and row.values[0].number in self.markers:
                rows[index] = replace(row, values=[])
        if rows:
            self.tables[name] = rows
            self.definitions.append((name, rows))

    def with_element(self, name: str, index: list[Node], value: Node) -> Node:
        array = self.names.get(name, UNKNOWN)
        elements = array.kids or []
        at = evaluate(index, self.names).number
        if at is None or at > len(elements):
            return UNKNOWN

        # An array with no list of first values is a buffer, which is filled anew for each write.
        rest = elements[at + 1:] if "," in array.text else []
        return array._replace(kids=[*elements[:at], value, *rest])

    def value_after(self, left: list[Node], value: Node) -> Node:
        """What an array is once an element of it has been set"""
        name = assigned_name(left)
        if name in self.tables:
            # The table changes as the code runs. A row with no values is refused.
            self.tables[name].append(Item(Kind.ROW, name, left))
            return value
        if len(left) == 2 and left[1].kids:
            return self.with_element(name, left[1].kids, value)
        return UNKNOWN  # only a member of one element is set

    def keeps_its_value(self, left: list[Node], is_list: bool) -> bool:
        """At the top level, only a constant's first value counts."""
        name = assigned_name(left)
        return name not in self.names and (is_list or name.isupper() or "const" in spell(left))

    def note_assignment(self, left: list[Node], is_list: bool, is_in_function: bool) -> None:
        name = assigned_name(left)
        if name and not is_in_function:
            self.shared.add(name)
        if is_in_function and not is_list:
            self.note_change(left)

    def assign(self, left: list[Node], right: list[Node], is_in_function: bool) -> bool:
        """Variables and elements keep their last value. True if right is an initializer list."""
        name = assigned_name(left)
        value = evaluate(right, self.names)
        is_list = len(right) == 1 and right[0].kids is not None and value.kids is not None
        self.note_assignment(left, is_list, is_in_function)
        if is_list:
            self.define_table(name, right[0])
        elif is_element(left):
            value = self.value_after(left, value)

        is_known = is_in_function or self.keeps_its_value(left, is_list)
        self.forget(left)
        self.names[name] = value if is_known and is_plain(left, value) else UNKNOWN
        return is_list
