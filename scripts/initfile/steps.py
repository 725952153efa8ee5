# SPDX-License-Identifier: GPL-2.0-only
"""What an init file means: commands and waits."""

from typing import NamedTuple

NOP = 0x00
SOFT_RESET = 0x01
SLEEP_IN = 0x10
SLEEP_OUT = 0x11
DISPLAY_OFF = 0x28
DISPLAY_ON = 0x29
VENDOR_COMMANDS = frozenset(range(0xB0, 0x100))
UNLOCK = bytes.fromhex("DF 91 68 F9")

# Tables often borrow one of these to mark a wait or their end.
SPARE_COMMANDS = frozenset(range(0xF0, 0x100))

MAX_DELAY_MS = 60_000
MAX_QUOTE = 40


class Refusal(Exception):
    """The file cannot be read with certainty. A line of 0 means the whole file."""

    def __init__(self, line: int, cause: str) -> None:
        super().__init__(line, cause)
        self.line = line
        self.cause = cause


class Doubt(Refusal):
    """A refusal that stands even if a table of the file could be read by itself"""


class Unfit(Refusal):
    """The file was read, but its sequence is not one that the driver would send."""


class Step(NamedTuple):
    line: int
    data: bytes  # empty for a wait
    ms: int = 0


def quote(text: str, most: int = MAX_QUOTE) -> str:
    """A piece of the file, safe and short enough for a message"""
    shown = "".join(c if c.isprintable() else "?" for c in text[:most])
    return f"'{shown}...'" if len(text) > most else f"'{shown}'"


def wait_steps(line: int, ms: int) -> list[Step]:
    if ms > MAX_DELAY_MS:
        raise Refusal(line, f"a wait of {ms} ms, allowed: 0 to {MAX_DELAY_MS}")
    return [Step(line, b"", ms)] if ms else []


def commands_in(steps: list[Step]) -> list[Step]:
    return [step for step in steps if step.data]


def listing(steps: list[Step]) -> str:
    lines = [step.data.hex(" ").upper() if step.data else f"delay {step.ms}" for step in steps]
    return "".join(f"{line}\n" for line in lines)
