# SPDX-License-Identifier: GPL-2.0-only
"""Cuts text into words, and nests them by their brackets."""

import re
from typing import NamedTuple, Optional

CALL_BEHIND_A_MARK = r"^ *(?:[;/']|--) *(?!sizeof)\w+ *\(.*"  # it may be commented out
PROPERTY_NAME = r"(?<![\w,-])[\w,-]{1,64}(?= {0,9}= {0,9}\[)"
STRING = r'"[^"]{0,999}"'
LONG_OPERATOR = r"->|<<|>>|\+\+|--|[=!<>]=|\.\.\.|##"
WORD = re.compile("|".join([CALL_BEHIND_A_MARK, PROPERTY_NAME, STRING, r"\d+\.\d+", r"\w+",
                            LONG_OPERATOR, r"#.*", r"\S"]), re.A)
NAME = re.compile(r"[A-Za-z_][\w,-]*", re.A)

# What follows the parameters is a compiler's, such as "reentrant" or "interrupt 1".
FUNCTION_HEAD = re.compile(
    r"(?P<head> {0,80}(static |inline |unsigned ){0,3}(void|int|char|bool|u\d+|\w{1,30}_t)"
    r"[ *]{1,9}\w{1,80} {0,9}\([\w ,*\[\]]{0,200}\))"
    r"( {1,9}(\w{1,30}|__attribute__ ?\(\(\w{1,30}\)\))){0,6}(?P<body> {0,80}(\{.*)?)", re.I)

CLOSERS = {"(": ")", "[": "]", "{": "}"}
MAX_NESTING = 20


class Node(NamedTuple):
    """A word, or an opening bracket with what it holds.
    Once it is evaluated, it is a number, a group of values, or unknown."""
    text: str
    line: int
    kids: Optional[list["Node"]] = None
    number: Optional[int] = None
    is_hex: bool = False
    bare_operator: str = ""  # the + of a define such as 1 + 2, which has no brackets around it

    @property
    def is_unknown(self) -> bool:
        return self.kids is None and self.number is None


UNKNOWN = Node("", 0)


class Nester:
    """Each level but the first starts with its open bracket.
    Prose leaves brackets open. Such a bracket stays a plain word."""

    def __init__(self) -> None:
        self.levels: list[list[Node]] = [[]]
        self.function_line = 0  # of the last function's head

    @property
    def bracket(self) -> str:
        return self.levels[-1][0].text if len(self.levels) > 1 else ""

    def close(self) -> None:
        opener, *kids = self.levels.pop()
        self.levels[-1].append(opener._replace(kids=kids))

    def abandon(self) -> None:
        words = self.levels.pop()
        self.levels[-1].extend(words)

    def is_in_head_of_for(self) -> bool:
        return [node.text for node in self.levels[-2][-1:]] == ["for"]

    def add(self, word: str, line: int) -> None:
        if word in (";", "}"):
            while self.bracket in ("(", "[") and not self.is_in_head_of_for():
                self.abandon()

        if word in CLOSERS and len(self.levels) < MAX_NESTING:
            self.levels.append([Node(word, line)])
        elif word == CLOSERS.get(self.bracket):
            self.close()
        elif not word.startswith("#"):
            self.levels[-1].append(Node(word, line))

    def close_function(self) -> None:
        """A function that lacks only its last brace ends where the next one starts."""
        if self.bracket != "{" or len(self.levels) != 2:
            return
        before = self.levels[0][-1] if self.levels[0] else UNKNOWN
        if before.text == "(" and before.line == self.function_line:
            self.close()


def nest(lines: list[str], first_line: int = 0) -> list[Node]:
    nester = Nester()
    for line, text in enumerate(lines, first_line):
        function = FUNCTION_HEAD.fullmatch(text)
        if function:
            nester.close_function()
            nester.function_line = line
            text = function["head"] + function["body"]
        for word in WORD.findall(text):
            nester.add(word, line)
    nester.close_function()
    return [node for level in nester.levels for node in level]


def flat(nodes: list[Node]) -> list[Node]:
    found = []
    for node in nodes:
        found.append(node)
        if node.kids:
            found += flat(node.kids)
    return found


def spell(nodes: list[Node]) -> str:
    """The words with one space between them, as the importer's patterns expect them"""
    return " ".join(node.text if node.kids is None else
                    node.text + spell(node.kids) + CLOSERS[node.text] for node in nodes)


def split(nodes: list[Node]) -> list[list[Node]]:
    """The parts between commas. A missing part is an empty word, except at the end."""
    parts = []
    part: list[Node] = []
    for node in nodes:
        if node.text == ",":
            parts.append(part or [Node("", node.line)])
            part = []
        else:
            part.append(node)
    return parts + [part] if part else parts


def substitute(nodes: list[Node], arguments: dict[str, list[Node]]) -> list[Node]:
    result = []
    for node in nodes:
        if node.text in arguments:
            result += arguments[node.text]
        elif node.kids:
            result.append(node._replace(kids=substitute(node.kids, arguments)))
        else:
            result.append(node)
    return result
