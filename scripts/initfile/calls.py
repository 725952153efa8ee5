# SPDX-License-Identifier: GPL-2.0-only
"""The notations that are calls."""

import re
from typing import Optional

from .scan import Piece
from .steps import (DISPLAY_OFF, DISPLAY_ON, SLEEP_IN, SLEEP_OUT, Refusal,
                    Step, byte, check_count, command, command_byte, delays,
                    number)
from .tables import DATA_TYPES, fields

PACKET_KINDS = {0x00, 0x01, 0x10, 0x11}
# Names in lower case, without underscores
ROLES = {name: role for role, names in {
    "ms": "delay delayms delayx1ms mdelay msleep haldelay",
    "us": "delayus udelay usleep",
    "start": "ssdstart",
    "stop": "ssdstop",
    "count": "ssdnumber gpcommadpa gpcommandpa",
    "command": "ssdcmd writecommand writecomm writecmd wcom writeaddr",
    "counted command": "dsicmd",
    "data": "ssdpar writedata wdata dsipa",
    "counted data": "spiwritedata",
    "send": "ssdsend",
    "typed": "mipiwrite",
}.items() for name in names.split()}
SIZED = re.compile(r"(?:dcs|generic)(?:short|long)write(?:n|([0-9]{1,3}))p")
ARGUMENTS = {"ms": 1, "us": 1, "start": 0, "stop": 0, "count": 1, "command": 1,
             "counted command": 2, "data": 1, "counted data": 1}
WAITS = ("ms", "us")


def key(piece: Piece) -> str:
    return piece.name.lower().replace("_", "")


def role(piece: Piece) -> Optional[str]:
    return "sized" if SIZED.fullmatch(key(piece)) else ROLES.get(key(piece))


def call_bytes(piece: Piece) -> bytes:
    first, *rest = fields(piece.text) or [""]
    return bytes([command_byte(piece.line, first),
                  *(byte(piece.line, value) for value in rest)])


def kind_comes_first(sends: list[Piece]) -> bool:
    """Whether SSD_SEND(0x11, ...) starts with a packet kind or a command."""
    calls = [(piece, call_bytes(piece)) for piece in sends]
    could = [(piece, data) for piece, data in calls
             if data[0] in PACKET_KINDS and len(data) > 1]
    telling = [piece for piece, data in could if len(data) > 2]

    if len(could) == len(calls):
        if telling or not calls:
            return True
        doubt = sends
    else:
        doubt = telling or [
            piece for piece, data in could
            if data[1] in (SLEEP_IN, SLEEP_OUT, DISPLAY_OFF, DISPLAY_ON)]
    if doubt:
        raise Refusal(doubt[0].line, f"the first value of {doubt[0].name} "
                      "could be a packet kind or a command; say which with "
                      "--packet-kind=yes or --packet-kind=no")
    return False


class CallReader:
    """Gathers calls into steps. A command stays open while data may follow."""

    def __init__(self, steps: list[Step], pieces: list[Piece],
                 packet_kind: Optional[bool]) -> None:
        self.steps = steps
        self.typed = packet_kind is not False
        self.kind_first = packet_kind if packet_kind is not None else (
            kind_comes_first([p for p in pieces if role(p) == "send"]))
        self.data = bytearray()
        self.line = 0
        self.count: Optional[int] = None
        self.bracket: Optional[int] = None

    def close(self) -> None:
        if self.count is not None:
            check_count(self.line, self.count, len(self.data))
        if self.data:
            self.steps.append(command(self.line, bytes(self.data)))
        self.data.clear()
        self.count = None

    def finish(self) -> None:
        """Something other than a command's own calls comes next."""
        if self.bracket is not None:
            raise Refusal(self.bracket, "this start has no stop")
        self.close()

    def whole(self, piece: Piece, kinds: Optional[set[int]]) -> None:
        data = call_bytes(piece)
        if kinds and data[0] not in kinds:
            raise Refusal(piece.line, f"{data[0]:#04x} is no packet kind or "
                          "data type; if it is the command, say so with "
                          "--packet-kind=no")
        self.steps.append(command(piece.line, data[1:] if kinds else data))

    def begin(self, line: int, text: str) -> None:
        if self.data:
            self.finish()
        if self.count is None:
            self.line = line
        self.data.append(command_byte(line, text))

    def read(self, piece: Piece) -> None:
        what, line, values = role(piece), piece.line, fields(piece.text)
        if ARGUMENTS.get(what or "", len(values)) != len(values):
            raise Refusal(line, f"{piece.name} has {len(values)} values, "
                          f"allowed: {ARGUMENTS[what or '']}")

        if what == "command":
            self.begin(line, values[0])
        elif what == "counted data" and self.count and not self.data:
            self.begin(line, values[0])
        elif what in ("data", "counted data"):
            if not self.data:
                raise Refusal(line, f"{piece.name} follows no command")
            self.data.append(byte(line, values[0]))
        elif what in ("count", "counted command"):
            if self.data or self.count is not None:
                self.finish()
            self.line, self.count = line, number(line, values[0])
            if what == "counted command":
                self.begin(line, values[1])
        elif what == "start":
            if self.data or self.bracket is not None:
                self.finish()
            self.bracket = line
        elif what == "stop":
            self.bracket = None
            self.close()
        else:
            self.finish()
            self.read_alone(piece, values)

    def read_alone(self, piece: Piece, values: list[str]) -> None:
        what, line = role(piece), piece.line
        sized = SIZED.fullmatch(key(piece))

        if what in WAITS:
            time = number(line, values[0])
            self.steps += delays(line, time if what == "ms"
                                 else -(-time // 1000))
        elif sized:
            self.whole(piece, None)
            check_count(line, int(sized[1] or 0), len(values) - 1)
        elif what == "send":
            self.whole(piece, PACKET_KINDS if self.kind_first else None)
        else:
            self.whole(piece, DATA_TYPES if self.typed else None)
