# SPDX-License-Identifier: GPL-2.0-only
"""Follows code as far as it is plain, and cuts it into items."""

import re
from dataclasses import dataclass
from itertools import takewhile
from typing import Optional

from .items import Item, Kind, is_row, make_item
from .jumps import KEYWORDS, ONLY_AFTER_FAILURE, jump_item, jumps_under, take_jumps
from .nodes import NAME, Node, flat, nest, spell, split
from .patterns import FILLS_ITS_ARGUMENTS, WAIT, WRITER
from .scope import Function, Scope, is_element
from .source import ALWAYS, Source
from .steps import VENDOR_COMMANDS, Refusal
from .tables import call_sends_a_part, loop_sends_a_part, sent_in_part
from .values import MAX_EXPRESSION

SENDING_CALL = re.compile(r"\b\w{0,64}(write|tx_|cmd|send|init)\w* \(", re.I)
TAKES_A_TABLE = re.compile(
    r"(?!mipi_dsi_(dcs|generic)_w|.*(write|send)_?data$).*(write|send|cmd|_tab)", re.I)
BUILDS_ITS_OWN_COMMANDS = re.compile(r"mipi_dsi_|(cmd|reg) \+ [i+]")
PARAMETER_LIST = re.compile(r"\((void\)|[a-z_]\w* (\w|\* \D))", re.I)

MAX_WORDS = 3_000_000  # in all the bodies that are followed, which keeps the time linear
MAX_DEPTH = 20
MAX_LEFT_SIDE = 9  # words


@dataclass(frozen=True)
class Statement:
    items: list[Item]
    end: int  # the index of the node after it


def bracket_at(nodes: list[Node], at: int) -> str:
    return nodes[at].text if at < len(nodes) and nodes[at].kids is not None else ""


def one_side(nodes: list[Node]) -> list[Node]:
    """The words up to the end of the line, the statement or the argument"""
    return list(takewhile(lambda node: node.text not in (";", ",") and node.line == nodes[0].line,
                          nodes))


def has_vendor_command_before_array(call: Item) -> bool:
    """If so, an array after it is that command's bytes, and no table."""
    before_array = takewhile(lambda value: not value.kids, call.values)
    return any(value.is_hex and value.number in VENDOR_COMMANDS for value in before_array)


def is_known_by_name(call: Item, body: list[Node], takes_table: bool) -> bool:
    """True if the function only waits, or puts its arguments on a bus as they are"""
    if not body or any(node.text == call.nodes[0].text for node in flat(body)):
        return True
    name = call.nodes[0].text
    if call.nodes[1].kids and WAIT.search(name) and not SENDING_CALL.search(spell(body)):
        return True
    if takes_table or not any(value.number is not None or value.kids for value in call.values):
        return False
    return is_row(body[0]) or bool(WRITER.search(name)
                                   and not BUILDS_ITS_OWN_COMMANDS.search(spell(body)))


class Code:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.scope = Scope(source)
        self.bodies: list[tuple[str, list[Node]]] = []
        self.depth = 0
        self.words = 0
        self.last_line_of = {branch: line for line, branch in enumerate(source.branches)}
        self.set_under_if: list[tuple[int, list[Node]]] = []  # each with the #if's last line

    def sections(self) -> list[tuple[str, list[Item]]]:
        """The items of the top level, which has no name, and of each table and function"""
        top_level = take_jumps(self.walk(nest(self.source.lines)))
        functions = [(name, take_jumps(self.enter(body))) for name, body in self.bodies]
        return [("", top_level), *self.scope.definitions, *functions]

    def enter(self, body: list[Node]) -> list[Item]:
        """What a block sets is unknown after it."""
        self.depth += 1
        self.words += len(flat(body)) + len(self.scope.names) // 9
        if self.words > MAX_WORDS or self.depth > MAX_DEPTH:
            raise Refusal(body[0].line if body else 0, "this code is too involved to follow")

        before = dict(self.scope.names)
        outer, self.set_under_if = self.set_under_if, []
        items = self.walk(body)
        self.set_under_if = outer
        after = self.scope.names
        self.scope.names = {name: value for name, value in before.items()
                            if after.get(name) is value}
        self.depth -= 1
        return items

    def partly_sent_table(self, call: Item, parts: list[list[Node]]) -> list[Item]:
        if has_vendor_command_before_array(call):
            return []
        for name in self.scope.tables_in(call.nodes[1:]):
            table = self.scope.tables[name]
            if call_sends_a_part(name, table, parts, self.scope.names):
                return sent_in_part(name, table, call.line)
        return []

    def follow_call(self, name: Node, group: Node) -> list[Item]:
        given = group.kids or []
        parts = split(given)
        only_checks_a_result = not WRITER.search(name.text) and SENDING_CALL.match(spell(given))
        if only_checks_a_result:
            return self.enter(parts[0])

        call = make_item(Kind.CALL, name.text, [name, group], given, self.scope.names)
        tables = self.scope.tables_in([part[-1] for part in parts])
        function = self.scope.function(name.text)
        if not WRITER.search(name.text):
            self.scope.forget_addressed(parts)
        if FILLS_ITS_ARGUMENTS.search(name.text):
            self.scope.forget([node for node in flat(given) if node.text.islower()])
        elif part_of_table := self.partly_sent_table(call, parts):
            return part_of_table
        elif len(tables) == 1 and not function.body and TAKES_A_TABLE.match(name.text):
            if not has_vendor_command_before_array(call):
                return self.scope.tables[tables[0]]

        if is_known_by_name(call, function.body, bool(tables)):
            return [call]
        return take_jumps(self.enter(function.called_with(parts, name.line)))

    def table_of_loop(self, loop: list[Node], tables: list[str], items: list[Item]) -> list[Item]:
        """A loop that names one table, and writes, sends that table."""
        if loop[0].text not in ("for", "while") or len(tables) != 1:
            return []
        name = tables[0]
        if not any(WRITER.search(item.name) or item.name == name for item in items):
            return []

        table = self.scope.tables[name]
        if loop_sends_a_part(name, table, loop[1].kids or [], loop[2:], self.scope.names):
            return sent_in_part(name, table, loop[0].line)
        return table

    def follow_control(self, nodes: list[Node], at: int) -> Statement:
        keyword = nodes[at]
        start = at + 1 if keyword.text in ("else", "do") else at + 2
        end = next((i + 1 for i in range(start, len(nodes)) if nodes[i].text in (";", "{")),
                   len(nodes))
        test = nodes[start - 1].kids or []
        tables = self.scope.tables_in(nodes[at:end])
        tested = self.enter(test)
        items = self.enter(nodes[start:end])

        table = self.table_of_loop(nodes[at:end], tables, items)
        if table:
            return Statement(table, end)
        if ONLY_AFTER_FAILURE.fullmatch(spell(test)):
            return Statement(tested, end)

        # A test of a member that holds one known function always holds.
        has_function = self.scope.members.get(spell(test[-1:])) in self.scope.functions
        condition = ALWAYS if keyword.text == "do" or has_function else keyword.line
        items = jumps_under(keyword, test, items)
        return Statement(tested + [item.under(condition) for item in items], end)

    def follow_name_and_brackets(self, nodes: list[Node], at: int) -> Statement:
        """A function's definition, its declaration or a call"""
        name = nodes[at]
        group = nodes[at + 1]
        if not self.depth and bracket_at(nodes, at + 2) == "{" and not is_row(nodes[at + 2]):
            body = nodes[at + 2].kids or []
            self.scope.functions[name.text] = Function(split(group.kids or []), body)
            self.bodies.append((name.text, body))
            return Statement([], at + 3)
        if PARAMETER_LIST.match(spell([group])):
            return Statement([], at + 2)
        return Statement(self.follow_call(name, group), at + 2)

    def follow_assignment(self, nodes: list[Node], at: int) -> Optional[Statement]:
        """Only an initializer list is used up. Other words stay text, and may hold calls."""
        left = one_side(nodes[max(at - MAX_LEFT_SIDE, 0):at][::-1])[::-1]
        right = one_side(nodes[at + 1:at + 1 + MAX_EXPRESSION])
        if bracket_at(nodes, at + 1) in ("{", "["):
            value = [nodes[at + 1]]
        elif left and right:
            value = right
        else:
            value = [nodes[at]]  # ++ or --, which leaves the variable unknown
        is_list = self.scope.assign(left or right, value, self.depth > 0)
        branch = self.source.branches[nodes[at].line]
        if self.depth and branch != ALWAYS and not is_list and not is_element(left):
            self.set_under_if.append((self.last_line_of[branch], left or right))
        return Statement([], at + 2) if is_list else None

    def leave_ifs_before(self, line: int) -> None:
        """What an undecided #if sets is unknown after it."""
        while self.set_under_if and self.set_under_if[-1][0] < line:
            _, variable = self.set_under_if.pop()
            self.scope.forget(variable)

    def follow_brackets(self, nodes: list[Node], at: int) -> Optional[Statement]:
        node = nodes[at]
        inside = node.kids or []
        if is_row(node):
            return Statement([make_item(Kind.ROW, "", [node], inside, self.scope.names)], at + 1)

        # A row that holds only names stays text, which is refused among the commands.
        is_in_list = at + 1 < len(nodes) and nodes[at + 1].text == ","
        if node.text == "{" and is_in_list and all(word.kids is None for word in inside):
            return None

        # A bare block after another is a function that only a comment names.
        follows_block = at > 0 and node.text == nodes[at - 1].text == "{"
        if inside and follows_block and not self.depth:
            self.bodies.append(("a block", inside))
            return Statement([], at + 1)
        is_index_or_operand = node.text != "{" and len(inside) == 1 and inside[0].text.isdigit()
        if is_index_or_operand and self.depth:
            return Statement([], at + 1)
        if node.text == "{" or self.depth:
            return Statement(self.walk(inside), at + 1)
        return None

    def follow_statement(self, nodes: list[Node], at: int) -> Optional[Statement]:
        """None if the node at this place is only a word of text"""
        word = nodes[at].text
        has_parentheses = bracket_at(nodes, at + 1) == "("
        if word in ("else", "do") and self.depth:
            return self.follow_control(nodes, at)
        if word in ("if", "for", "while", "switch") and has_parentheses:
            return self.follow_control(nodes, at)
        if has_parentheses and NAME.fullmatch(word) and word != "return":
            return self.follow_name_and_brackets(nodes, at)
        if word in ("=", "++", "--") and at + 1 < len(nodes):
            return self.follow_assignment(nodes, at)
        if nodes[at].kids is not None:
            return self.follow_brackets(nodes, at)
        return None

    def walk(self, nodes: list[Node]) -> list[Item]:
        """The words between statements become one item of text for each line."""
        items: list[Item] = []
        text: list[Node] = []
        has_returned = False
        at = 0
        while at < len(nodes) and not (has_returned and nodes[at].text == ";"):
            node = nodes[at]
            branch = self.source.branches[node.line]
            self.leave_ifs_before(node.line)
            statement = self.follow_statement(nodes, at)
            if text and (statement or node.line != text[0].line):
                items.append(Item(Kind.TEXT, "", text))
                text = []
            if statement:
                items += [item.under(branch) for item in statement.items]
                at = statement.end
                continue

            if node.text in KEYWORDS and self.depth:
                is_certain = branch in (ALWAYS, self.source.branches[nodes[0].line])
                items += jump_item(nodes[at:at + 2], ALWAYS if is_certain else branch)
                has_returned |= node.text == "return" and is_certain
            text.append(node)
            at += 1
        return items + [Item(Kind.TEXT, "", text)] if text else items
