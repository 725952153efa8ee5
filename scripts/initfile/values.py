# SPDX-License-Identifier: GPL-2.0-only
"""Works out one argument: through casts, sums, defines, arrays and the names of commands."""

import operator
import re
from collections.abc import Callable
from typing import Optional

from .dcs import dcs_value
from .nodes import Node, spell, split
from .steps import Refusal, quote

Names = dict[str, Node]

# A number with a leading 0 is taken only where octal, decimal and hex agree.
NUMBER = re.compile(r"(?P<digits>(?P<hex>0x)[0-9a-f]{1,8}|0{0,9}[0-7]|[1-9][0-9]{0,9})(ul{0,2})?")
EMPTY_GROUPS = ("NULL", "NULLPTR", "NONE")
WRAPPERS = ("pdMS_TO_TICKS", "const", "LCM_SEND", "LCM_SLEEP")  # each gives its argument
MAX_EXPRESSION = 32  # words
WORD_BITS = 32

# The weakest first
PRECEDENCE = [("|",), ("&",), ("<<", ">>"), ("+", "-"), ("*", "/")]
OPERATORS: dict[str, Callable[[int, int], int]] = {
    "|": operator.or_,
    "&": operator.and_,
    "<<": operator.lshift,
    ">>": operator.rshift,
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.floordiv,
}


def unknown(nodes: list[Node]) -> Node:
    return Node(spell(nodes), nodes[0].line)


def weakest_operator(nodes: list[Node]) -> Optional[int]:
    for signs in PRECEDENCE:
        for at in range(len(nodes) - 2, 0, -1):
            if nodes[at].text in signs:
                return at
    return None


def strength_of(sign: str) -> int:
    """A value with no operator holds together best."""
    return next((i for i, signs in enumerate(PRECEDENCE) if sign in signs), len(PRECEDENCE))


def tears_define_apart(left: Node, sign: str, right: Node) -> bool:
    """C puts a define's text in its place, so with A as 1 + 2, A * 2 is 5."""
    strength = strength_of(sign)
    return (strength > strength_of(left.bare_operator)
            or strength >= strength_of(right.bare_operator))


def evaluate_operation(nodes: list[Node], at: int, names: Names) -> Node:
    sign = nodes[at].text
    left = evaluate(nodes[:at], names)
    right = evaluate(nodes[at + 1:], names)
    if left.number is None or right.number is None:
        return unknown(nodes)
    if tears_define_apart(left, sign, right):
        return unknown(nodes)
    if sign == "/" and right.number == 0 or sign == "<<" and right.number >= WORD_BITS:
        return unknown(nodes)
    result = OPERATORS[sign](left.number, right.number) % (1 << WORD_BITS)
    return left._replace(text=spell(nodes), number=result, bare_operator="")


def evaluate_member(nodes: list[Node], names: Names) -> Node:
    """.member = value. Only a wait keeps its member's name, to be known by it."""
    value = evaluate(nodes[3:], names)
    return value._replace(text=spell(nodes)) if "delay" in nodes[1].text else value


def evaluate_cast_or_address(nodes: list[Node], names: Names) -> Node:
    is_first_element = spell(nodes[2:]) == "[0]"
    value = evaluate(nodes[1:2] if is_first_element else nodes[1:], names)
    if nodes[0].text == "&" and value.number is not None:
        return unknown(nodes)._replace(kids=[value])
    return value


def result_of(function: str, argument: Node) -> Optional[int]:
    if function in WRAPPERS:
        return argument.number
    if function in ("sizeof", "ARRAY_SIZE") and argument.kids:
        return len(argument.kids)
    if function == "BIT" and argument.number is not None and argument.number < WORD_BITS:
        return 1 << argument.number
    return None


def evaluate_word(node: Node, names: Names) -> Node:
    word = node.text
    if word in names and word.isidentifier():
        return names[word]._replace(text=word, line=node.line)
    if word == "(" and node.kids and all(kid.text != "," for kid in node.kids):
        return evaluate(node.kids, names)._replace(bare_operator="")
    if node.kids is not None or word.upper() in EMPTY_GROUPS:
        kids = [evaluate(part, names) for part in split(node.kids or [])]
        return unknown([node])._replace(kids=kids)

    literal = NUMBER.fullmatch(word.lower())
    if literal:
        number = int(literal["digits"], 16 if literal["hex"] else 10)
        return Node(word, node.line, number=number, is_hex=bool(literal["hex"]))
    code = dcs_value(word)
    return Node(word, node.line, number=code, is_hex=code is not None)


def evaluate(nodes: list[Node], names: Names) -> Node:
    first = nodes[0]
    if len(nodes) == 1:
        return evaluate_word(first, names)
    if len(nodes) > MAX_EXPRESSION:
        return unknown(nodes)
    if first.text == "." and len(nodes) > 3:
        return evaluate_member(nodes, names)

    at = weakest_operator(nodes)
    if at:
        return evaluate_operation(nodes, at, names)
    if first.text in ("(", "&"):
        return evaluate_cast_or_address(nodes, names)
    if len(nodes) == 2 and nodes[1].kids:
        argument = evaluate(nodes[1].kids, names)
        return unknown(nodes)._replace(number=result_of(first.text, argument))
    return unknown(nodes)


def number_of(value: Node, limit: int = 1 << WORD_BITS) -> int:
    is_wait_among_bytes = limit <= 0xFF and "delay =" in value.text
    if value.number is not None and value.number <= limit and not is_wait_among_bytes:
        return value.number

    if value.number:
        cause = f"is over {limit}"
    elif value.text.isdigit():
        cause = "could be octal, decimal or hex; write it with 0x"
    else:
        cause = "is not a number"
    raise Refusal(value.line, f"{quote(value.text)} {cause}")


def hex_values(line: int, data: list[int]) -> list[Node]:
    return [Node(f"{value:02X}", line, number=value, is_hex=True) for value in data]
