# SPDX-License-Identifier: GPL-2.0-only
"""Follows code as far as it is plain, and lists its calls, rows and text."""

import re
from typing import NamedTuple

from .scan import Node, Value, flat, nest, reduce, spell, split
from .steps import Refusal

HEX = re.compile(r"\b0x[0-9a-f]", re.I)
NAME = re.compile(r"[A-Za-z_][\w,-]*", re.A)
WRITER = re.compile(r"write|send|cmd|com(?!p)|(?<!up)dat|par(?!e)|_pa$|dcs|single", re.I)
WAIT = re.compile(r"delay|[mu]sleep|sleep_?[mu]s|wait", re.I)
ROW = re.compile(r"\W*(\w+ \W*)?(0x|regflag)|.{0,99}[{(]0x", re.I)
FOLLOWED, MAX_WORDS = re.compile(r"mipi_dsi_|(cmd|reg) \+ [i+]"), 3_000_000


class Item(NamedTuple):
    kind: str  # call, row, bytes or text
    name: str
    values: list[Value]
    nodes: list[Node]
    under: str = ""  # the if or loop that it is in


def is_row(node: Node) -> bool:
    return bool(node.kids and ROW.match(spell(node.kids[:4])) and ";" not in spell(node.kids))


def substitute(nodes: list[Node], names: dict[str, list[Node]]) -> list[Node]:
    return [new for node in nodes for new in names.get(node.text, [
        node._replace(kids=node.kids and substitute(node.kids, names))])]


class Code:
    """The sections of a file: its top level, and each of its tables and functions"""

    def __init__(self, lines: list[str], defines: dict[int, str]) -> None:
        self.names: dict[str, list[Node]] = {}
        self.functions: dict[str, tuple[list[list[Node]], list[Node]]] = {}
        self.tables: dict[str, list[Item]] = {}
        self.sections: list[tuple[str, list[Item]]] = []
        self.bodies: list[tuple[str, list[Node]]] = []
        self.members: dict[str, str] = {}  # what a struct's member is set to, if only one thing
        self.depth = self.words = 0
        for line, define in defines.items():
            name, *body = nest([define], line) or [Node("", line)]
            if re.match(r"\w+\(", define) and body[0].kids is not None:
                self.functions[name.text] = split(body[0].kids), body[1:]
            else:  # one that has two values has none
                self.names[name.text] = body * (spell(self.names.get(name.text, body))
                                                == spell(body))
        self.sections.insert(0, ("", self.walk(nest(lines))))
        self.sections += [(function, self.enter(body)) for function, body in self.bodies]

    def enter(self, body: list[Node]) -> list[Item]:
        self.depth += 1
        self.words += len(self.names) // 20 + sum(1 for _ in flat(body))
        if self.words > MAX_WORDS or self.depth > 20:
            raise Refusal(body[0].line if body else 0, "this code is too involved to follow")
        items = self.walk(body)
        self.depth -= 1
        return items

    def item(self, kind: str, name: str, nodes: list[Node], inside: list[Node]) -> Item:
        arrays = [n for node in inside for n in self.names.get(node.text, []) if n.text == "{"]
        return Item(kind, name, [reduce(arg, self.names) for arg in split(inside)], nodes + arrays)

    def tables_in(self, nodes: list[Node]) -> set[str]:
        return {self.members.get(n.text) or n.text for n in flat(nodes)} & self.tables.keys()

    def call(self, name: Node, group: Node) -> list[Item]:
        given = group.kids or []
        item = self.item("call", name.text, [name, group], given)
        parameters, body = self.functions.get(self.members.get(name.text) or name.text, ([], []))
        if not WRITER.search(name.text) and re.match(r"\w*(write|tx_|cmd)\w* \(", spell(given)):
            return self.enter(split(given)[0])  # this only checks the result
        # What only waits, or puts its arguments on a bus as they are, is known by its name.
        if not body or given and WAIT.search(name.text) or name.text in spell(body).split() or (
                any(v.number is not None or v.group for v in item.values)
                and not self.tables_in(given) and (is_row(body[0]) or (
                    WRITER.search(name.text) and not FOLLOWED.search(spell(body))))):
            return [item]
        names = {}
        for i, parameter in enumerate(map(spell, parameters)):
            parts = split(given)[i:None if parameter.endswith("...") else i + 1]
            names[["__VA_ARGS__", *NAME.findall(parameter)][-1]] = [
                node for part in parts for node in (Node(",", name.line), *part)][1:]
        return self.enter(substitute(body, names))

    def assign(self, name: str, group: Node) -> None:
        kids = group.kids or []
        self.names[name] = [] if name in self.names and not self.depth else [group]
        for member, value in re.findall(r"\. (\w+) = (?:& )?(\w+)", spell(kids)):
            self.members[member] = value * (self.members.get(member, value) == value)
        rows = [self.item("call" if part[1:] else "row", part[0].text if part[1:] else name, part,
                          part[-1].kids or part) for part in split(kids) if part]
        if all(node.kids is None for node in kids):
            rows = [self.item("bytes", name, kids, kids)]
        if kids and kids[0].text != "." and (HEX.search(spell(kids)) or group.text == "["):
            self.sections.append((name, rows))
            if rows[0].kind != "bytes":
                self.tables[name] = rows

    def control(self, nodes: list[Node], at: int) -> tuple[list[Item], int]:
        """The items of an if or a loop, and where it ends. A loop over a table sends it."""
        word = nodes[at].text
        start = end = at + 1 + (word not in ("else", "do"))
        while end < len(nodes) - 1 and nodes[end].text not in (";", "{"):
            end += 1
        items, tables = self.enter(nodes[start:end + 1]), self.tables_in(nodes[at:end + 1])
        if word in ("for", "while") and len(tables) == 1 and any(
                WRITER.search(item.name) for item in items):
            return self.tables[tables.pop()], end + 1
        test = nodes[start - 1].kids or []
        items *= not re.fullmatch(r"(ret|err) < 0|err", spell(test))  # only after a failure
        always = word == "do" or self.members.get(spell(test[-1:])) in self.functions
        return self.enter(test) + [i if always else i._replace(under=word) for i in items], end + 1

    def walk(self, nodes: list[Node]) -> list[Item]:
        items: list[Item] = []
        at, start, returns = 0, 0, False
        while at < len(nodes) and not (returns and nodes[at].text == ";"):
            node, after = nodes[at], nodes[at + 1:at + 6]
            shape = "".join(n.text if n.kids is not None or n.text == "=" else " " for n in after)
            named, found, end = NAME.fullmatch(node.text), None, at + 1
            if node.text in ("else", "do") and self.depth or shape[:1] == "(" and (
                    node.text in ("if", "for", "while", "switch")):
                found, end = self.control(nodes, at)
            elif named and shape[:2] == "({" and not self.depth and not is_row(after[1]):
                self.functions[node.text] = split(after[0].kids or []), after[1].kids or []
                self.bodies.append((node.text, after[1].kids or []))
                found, end = [], at + 3
            elif named and shape[:1] == "(" and node.text != "return":
                declared = re.match(r"\((void\)|[a-z_]\w* [\w*])", spell(after[:1]), re.I)
                found, end = [] if declared else self.call(node, after[0]), at + 2
            elif named and (match := re.match(r"\[*=([\[{(]?)", shape)):
                if match[1] and (match[1] != "(" or split(after[match.end() - 1].kids or [])[1:]):
                    self.assign(node.text, after[match.end() - 1])
                    found, end = [], at + 1 + match.end()
                else:  # a variable, or an array that changes as the code runs
                    self.names[node.text] = []
            elif is_row(node):
                found = [self.item("row", "", [node], node.kids or [])]
            elif node.kids is not None and (node.text == "{" or self.depth):
                found = self.walk(node.kids)
            returns |= node.text == "return" and self.depth > 0
            if found is not None or node.line != nodes[start].line:
                items += [Item("text", "", [], nodes[start:at])] * (start < at) + (found or [])
                start = at if found is None else end
            at = end
        return items + [Item("text", "", [], nodes[start:at])] * bool(nodes[start:at])
