# SPDX-License-Identifier: GPL-2.0-only
"""What an init file means: commands and waits."""

import re
from typing import NamedTuple, Union

SOFT_RESET, SLEEP_IN, SLEEP_OUT = 0x01, 0x10, 0x11
DISPLAY_OFF, DISPLAY_ON = 0x28, 0x29
FIRST_VENDOR_REGISTER = 0xB0
MAX_DELAY_MS = 60_000
MAX_PACKET = 0xFFFF

NUMBER = re.compile(r"(0x[0-9a-f]+|[0-9]+)u?l?", re.I)


class Refusal(Exception):
    """The file cannot be read with certainty. Line 0 is the whole file."""

    def __init__(self, line: int, cause: str) -> None:
        super().__init__(cause)
        self.line = line


class Command(NamedTuple):
    line: int
    data: bytes


class Delay(NamedTuple):
    line: int
    ms: int


Step = Union[Command, Delay]


def quote(text: str) -> str:
    """A piece of the file, made safe and short enough for a message."""
    text = " ".join(text.split())
    shown = "".join(c if c.isprintable() else "?" for c in text[:40])
    return f"'{shown}{'...' if len(text) > 40 else ''}'"


def number(line: int, text: str) -> int:
    match = NUMBER.fullmatch(text.strip())
    if not match:
        raise Refusal(line, f"{quote(text)} is not a number")
    digits = match[1].lower()
    if len(digits) > 16:
        raise Refusal(line, f"{quote(text)} is too large")
    if digits.startswith("0x"):
        return int(digits, 16)
    if digits.startswith("0") and int(digits) > 7:
        raise Refusal(line, f"{quote(text)} could be octal, decimal or hex; "
                      "write it with 0x, or without the leading 0")
    return int(digits)


def byte(line: int, text: str) -> int:
    value = number(line, text)
    if value > 255:
        raise Refusal(line, f"{quote(text)} is over 255")
    return value


def command_byte(line: int, text: str) -> int:
    if text.strip() in ("10", "11", "28", "29"):
        raise Refusal(line, f"{quote(text)} could be decimal or hex; "
                      "write it with 0x")
    return byte(line, text)


def command(line: int, data: bytes) -> Command:
    if not 1 <= len(data) <= MAX_PACKET:
        raise Refusal(line, f"a command has {len(data)} bytes, "
                      f"allowed: 1 to {MAX_PACKET}")
    return Command(line, data)


def delays(line: int, ms: int) -> list[Step]:
    if ms > MAX_DELAY_MS:
        raise Refusal(line, f"a wait of {ms} ms, allowed: 0 to {MAX_DELAY_MS}")
    return [Delay(line, ms)] if ms else []


def check_count(line: int, count: int, found: int) -> None:
    if count != found:
        raise Refusal(line, f"the count is {count}, but {found} "
                      f"{'byte follows' if found == 1 else 'bytes follow'}")


def listing(steps: list[Step]) -> str:
    return "".join(f"delay {step.ms}\n" if isinstance(step, Delay)
                   else step.data.hex(" ").upper() + "\n" for step in steps)
