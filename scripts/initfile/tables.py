# SPDX-License-Identifier: GPL-2.0-only
"""The notations that are data: table rows, Rockchip bytes and the listing."""

import re
from typing import Optional

from .steps import (Refusal, Step, byte, check_count, command, command_byte,
                    delays, number, quote)

DATA_TYPES = {0x03, 0x13, 0x23, 0x29, 0x05, 0x15, 0x39}
LISTED_BYTES = re.compile(r"[0-9a-f]{2}(?:\s+[0-9a-f]{2})*", re.I)
LISTED_DELAY = re.compile(r"delay\s+([0-9]{1,16})", re.I)
NEARLY_LISTED = re.compile(r"(?:0x)?[0-9a-f]{2,3}(?:[\s,]+(?:0x)?\w{1,3})+,?",
                           re.I)


def fields(text: str) -> list[str]:
    parts = [part.strip() for part in text.split(",")]
    return parts if parts[-1] else parts[:-1]


def counted(line: int, first: str, count: str, values: str) -> Step:
    data = bytes(byte(line, value) for value in fields(values))
    length = number(line, count)
    # C has no empty array, so tables give one dummy and a length of 0.
    if length == 0 and len(data) == 1:
        data = b""
    check_count(line, length, len(data))
    return command(line, bytes([command_byte(line, first)]) + data)


def read_row(line: int, text: str) -> Optional[list[Step]]:
    """A MediaTek or ESP-IDF row, or None for the row that ends a table."""
    before, _, rest = text[1:-1].partition("{")
    values, _, after = rest.partition("}")
    head, tail = fields(before), fields(after)[1:]
    flag = head[0].upper()
    shape = (len(head), len(tail))

    if flag == "REGFLAG_END_OF_TABLE":
        return None
    if flag == "REGFLAG_DELAY" and shape == (2, 0):
        return delays(line, number(line, head[1]))
    if not after.split(",")[0].strip():
        if shape == (2, 0):
            return [counted(line, head[0], head[1], values)]
        if shape == (2, 2) and re.fullmatch(r"\([\w\s]+\[\s*\]\s*\)", head[1]):
            return [counted(line, head[0], tail[0], values),
                    *delays(line, number(line, tail[1]))]
        if shape == (4, 0) and not rest and head[1].upper() == "NULL":
            return [counted(line, head[0], head[2], ""),
                    *delays(line, number(line, head[3]))]
    raise Refusal(line, f"{quote(text)} is no known kind of table row")


def read_rockchip(first_line: int, text: str) -> list[Step]:
    """Each command is a data type, a wait, a length and that many bytes."""
    data, lines = bytearray(), []
    for line, part in enumerate(text.split("\n"), first_line):
        for word in part.split():
            if not re.fullmatch(r"(?:[0-9a-fA-F]{2})+", word):
                raise Refusal(line, f"{quote(word)} is not a hex byte")
            data += bytes.fromhex(word)
            lines += [line] * (len(word) // 2)

    # If every line starts as a command does, each line is one command. Then a
    # wrong length cannot pass by swallowing the next line.
    starts = [i for i in range(len(data)) if not i or lines[i - 1] != lines[i]]
    ends = {}
    if len(starts) > 1 and all(data[i] in DATA_TYPES for i in starts):
        ends = dict(zip(starts, starts[1:] + [len(data)]))

    steps: list[Step] = []
    at = 0
    while at < len(data):
        line = lines[at]
        if len(data) - at < 3 or data[at] not in DATA_TYPES:
            raise Refusal(line, f"{data[at]:02X} starts no command; check "
                          "the data type here and the length before it")
        wait, length = data[at + 1:at + 3]
        end = min(at + 3 + length, ends.get(at, len(data)))
        payload = bytes(data[at + 3:end])
        check_count(line, length, len(payload))
        steps += [command(line, payload), *delays(line, wait)]
        at = end
    return steps


def read_listing(text: str) -> list[Step]:
    """What --list prints. Prose may stand above it, and # starts a comment."""
    steps: list[Step] = []
    for line, part in enumerate(text.split("\n"), 1):
        part = part.partition("#")[0].strip()
        wait = LISTED_DELAY.fullmatch(part)
        if wait:
            steps += delays(line, int(wait[1]))
        elif LISTED_BYTES.fullmatch(part):
            steps.append(command(line, bytes.fromhex("".join(part.split()))))
        elif part and (steps or NEARLY_LISTED.fullmatch(part)):
            raise Refusal(line, f"{quote(part)} is neither hex bytes of two "
                          "digits each nor a wait such as 'delay 120'")
    return steps
