# SPDX-License-Identifier: GPL-2.0-only
"""Marks the items that a return, a goto or a break may pass over. Error handling is no such
jump: a start-up that goes well never takes it. A jump is taken for error handling if it tests or
returns a result such as ret, or goes to a label such as fail."""

import re
from dataclasses import replace

from .items import Item, Kind
from .nodes import Node, spell
from .patterns import WRITER

KEYWORDS = ("return", "goto", "break")

RESULT = r"(r|rc|ret|retval|res|result|status|\w*err\w*)"
MEMBER_OF = r"(\w+ (->|\.) )*"
BAD_RESULT = rf"{MEMBER_OF}{RESULT}( (<|!=) \w+)?|.* < 0|.* != \w*(OK|SUCCESS)|IS_ERR.*"
UNEXPECTED = rf"unlikely .*\b{RESULT}\b.*|WARN_ON.*"
NO_HANDLE = rf".* == NULL|! {MEMBER_OF}(dsi|panel|ctx|dev|io)"
AFTER_FAILURE = re.compile(f"{BAD_RESULT}|{UNEXPECTED}|{NO_HANDLE}", re.I)
ONLY_AFTER_FAILURE = re.compile(r"(ret|err) < 0|err")
ALREADY_ON = re.compile(rf"(! )?{MEMBER_OF}(is_)?(prepared|enabled|initiali[sz]ed|powered)")
REPORTS_FAILURE = re.compile(r"return (- |\w*(err|fail))|goto \w*(err|fail)", re.I)
LONGEST_TEST = 200  # characters


def jump_item(statement: list[Node], condition: int) -> list[Item]:
    if REPORTS_FAILURE.match(spell(statement[:2]) + " "):
        return []
    return [Item(Kind.JUMP, statement[0].text, statement[:1], skipped_by=condition)]


def is_error_check(test: list[Node]) -> bool:
    text = spell(test)[-LONGEST_TEST:]
    checks_a_write = len(test) > 1 and test[1].text == "(" and WRITER.search(test[0].text)
    return bool(checks_a_write or AFTER_FAILURE.fullmatch(text) or ALREADY_ON.fullmatch(text))


def take_jumps(items: list[Item], keywords: tuple[str, ...] = KEYWORDS) -> list[Item]:
    """Replace these jumps by a mark on all that follows them."""
    marked = []
    condition = 0
    for item in items:
        if item.kind is Kind.JUMP and item.name in keywords:
            condition = item.skipped_by or condition
        elif condition and not item.skipped_by:
            marked.append(replace(item, skipped_by=condition))
        else:
            marked.append(item)
    return marked


def jumps_under(keyword: Node, test: list[Node], items: list[Item]) -> list[Item]:
    """The items of a condition or a loop, with the jumps that leave it"""
    if keyword.text == "do":
        return take_jumps(items, ("break",))

    kept = []
    is_error = keyword.text == "if" and is_error_check(test)
    for item in items:
        if item.kind is not Kind.JUMP:
            kept.append(item)
        elif not is_error and (item.name != "break" or keyword.text in ("if", "else")):
            kept.append(replace(item, skipped_by=item.skipped_by or keyword.line))
    return kept
