# SPDX-License-Identifier: GPL-2.0-only
"""Notations that a rewrite of the text turns into one that the rest of the importer knows:
a line of bytes, or a call that waits. No rewrite adds or removes a line."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Union

from .sheets import SEPARATORS, rewrite_sheet

Rewrite = Callable[[str], str]
FLAGS = re.I | re.M

BYTE = r"(?:0x[0-9a-f]{1,2}|[0-9a-f]{2}|0?[0-9a-f]{1,2}h)\b"
BYTES = rf"{BYTE}(?:[ ,]{{1,9}}{BYTE})*"
TIME = r"\d{1,9}(?:\.\d{0,9})?|\.\d{1,9}"
WAIT_LINE = rf"(?:delay|wait|sleep) {{1,9}}(?:{TIME}) ?[a-z]{{0,7}}"
LEADING_WORD = r"[a-z_][\w.]{0,30}"
SPACES = " {0,80}"

# What is itself a command, a wait or a sheet's next cell is no note.
NOTE_AFTER_SEMICOLON = (
    rf"^(?P<step>{SPACES}(?:(?:{LEADING_WORD}[ :]{{1,9}})?{BYTES}{SPACES}|{WAIT_LINE}{SPACES})?);"
    rf"(?![ ;]{{0,80}}({BYTES}|\d|{WAIT_LINE}|\w+ ?\(\d.*){SPACES}(;|$)).*")

CODE = re.compile(r"^[^;#\n]{0,80}[({\[].{0,40}0x|=\s{0,9}[\[{]", FLAGS)
LED_BYTES = re.compile(
    rf"^(?P<indent>{SPACES})(?P<word>{LEADING_WORD})[ :,]{{1,9}}(?P<bytes>{BYTES}) *(#.*)?$", FLAGS)
BARE_BYTES = re.compile(rf"^{SPACES}{BYTES} *(#.*)?$", FLAGS)
VENDOR_WRITE = re.compile(r"(0x|0)?[b-f][0-9a-f]h?[ ,]", re.I)
NO_PLAIN_WRITE = re.compile(r"read|^rd?$|delay|wait|sleep|gpio|i2c|^mipi\.", re.I)
COMMAND_WORD = re.compile(r"cmd|com|reg|addr|index", re.I)
DATA_WORD = re.compile(r"dat|par", re.I)
CELL = re.compile(rf" *({BYTE}|\d|delay|wait|\d+ ?(ms)?)? *", re.I)

MS_PER_UNIT = {"s": Fraction(1000), "us": Fraction(1, 1000)}


@dataclass(frozen=True)
class Spelling:
    name: str
    example: str  # with B2 00 4A first, and a wait of 120 ms
    rewrite: Rewrite
    names_the_notation: bool = True


def replacing(pattern: str, plain: Union[str, Callable[[re.Match[str]], str]]) -> Rewrite:
    return lambda text: re.sub(pattern, plain, text, flags=FLAGS)


def outside_code(rewrite: Rewrite) -> Rewrite:
    """In code, the same line may be a part of a table."""
    return lambda text: text if CODE.search(text) else rewrite(text)


def in_turn(*rewrites: Rewrite) -> Rewrite:
    def rewrite_all(text: str) -> str:
        for rewrite in rewrites:
            text = rewrite(text)
        return text
    return rewrite_all


def wait_in(unit: str) -> Callable[[re.Match[str]], str]:
    return lambda match: f"delay({math.ceil(Fraction(match['time']) * MS_PER_UNIT[unit])})"


def with_0x(text: str) -> list[str]:
    return [f"0x{int(word.lower().rstrip('h'), 16):02X}" for word in re.findall(r"\w+", text)]


def rewrite_cells(text: str) -> str:
    """Rows with no header. If each ends in a separator, they may be one run of bytes."""
    lines = text.split("\n")
    for separator in SEPARATORS:
        rows = {i: line.replace('"', "").split(separator)
                for i, line in enumerate(lines) if separator in line}
        rows = {i: cells for i, cells in rows.items() if all(map(CELL.fullmatch, cells))}
        open_ended = [cells for cells in rows.values() if not cells[-1].strip()]
        is_rectangle = len({len(cells) for cells in rows.values()}) == 1
        if len(open_ended) < len(rows) and (is_rectangle or not open_ended):
            for i, cells in rows.items():
                lines[i] = joined_cells(cells) or lines[i] * any(map(str.strip, cells))
    return "\n".join(lines)


def joined_cells(cells: list[str]) -> str:
    """Empty if a cell before the last value is empty"""
    indent = " " * (len(cells[0]) - len(cells[0].lstrip()))
    words = [cell.strip() for cell in cells]
    while words and not words[-1]:
        words.pop()
    if not words or "" in words:
        return ""
    return indent + " ".join(word.zfill(2) for word in words)


def rewrite_leading_words(text: str) -> str:
    """One word that leads every command is dropped. A word for data makes calls of the lines."""
    led = [line for line in LED_BYTES.finditer(text) if not re.fullmatch(BYTE, line["word"], re.I)]
    words = {line["word"] for line in led}
    data_words = set(filter(DATA_WORD.search, words))
    command_words = set(filter(COMMAND_WORD.search, words)) - data_words
    writing_words = {line["word"] for line in led if VENDOR_WRITE.match(line["bytes"])}

    def as_call(line: re.Match[str]) -> str:
        if line["word"] not in command_words | data_words:
            return line[0]
        name = "write_data" if line["word"] in data_words else "write_command"
        return f"{name}({', '.join(with_0x(line['bytes']))});"

    def as_bytes(line: re.Match[str]) -> str:
        if line["word"] not in writing_words:
            return line[0]
        return line["indent"] + " ".join(with_0x(line["bytes"]))

    if BARE_BYTES.search(text) or any(map(NO_PLAIN_WRITE.search, writing_words | data_words)):
        return text
    if len(data_words) == len(command_words) == 1:
        return LED_BYTES.sub(as_call, text)
    return LED_BYTES.sub(as_bytes, text) if len(writing_words) == 1 else text


# These see the tabs, which the others see as spaces.
TABLE_SPELLINGS = [
    Spelling("a spreadsheet",
             "Register,P1,P2\nB2,00,4A\ndelay,120,",
             rewrite_sheet),
    Spelling("a spreadsheet with no header",
             "B2;0;4A\ndelay;120;",
             outside_code(rewrite_cells)),
]

LINE_SPELLINGS = [
    Spelling("a register script",
             "RB2 00 4A\n#120",
             in_turn(replacing(r"^(r[0-9a-f]{2}\b.*\s*)#(?=\d+\s*$)", r"\1delay "),
                     replacing(r"^r(?=(?-i:[0-9A-F]{2}) {0,80}([;#]|$))", "0x"),
                     replacing(r"^r(?=(?-i:[0-9A-F]{2}) )", ""))),
    Spelling("a tester's script",
             "mipi.write 0x39 0xB2 0x00 0x4A\ndelay 120",
             replacing(r"^( *)(?:mipi|dsi)\.write +0x([01]?[35]|2[39]|39) +(?=0x)", r"\1")),
    Spelling("panel-mipi-dbi's text",
             "command 0xb2 0x0 0x4a\ndelay 120",
             replacing(r"^( *)(command|write) +(?=0x)", r"\1")),
    Spelling("lines with notes after a semicolon",
             "; power\nB2 00 4A ; common voltage\ndelay 120 ; settle",
             outside_code(replacing(NOTE_AFTER_SEMICOLON, r"\g<step>"))),
    Spelling("lines of bytes after a word",
             "WR B2 00 4A\ndelay 120",
             outside_code(rewrite_leading_words)),
    Spelling("lines of bytes that end in h",
             "B2h 00h 4Ah\nDelay 120ms",
             outside_code(replacing(
                 r"^( {0,80})((?:0?[0-9a-f]{1,2}h\b[ ,]{0,9})+)(?<!,)(#.*)?$",
                 lambda match: match[1] + " ".join(with_0x(match[2]))))),
    Spelling("a wait as a line",
             "B2 00 4A\nwait 120 ms",
             replacing(r"^ *(?:delay|wait) +0{0,9}(\d{1,16})( *ms)?[ ;]*(#.*)?$", r"delay(\1)"),
             names_the_notation=False),
    Spelling("a wait as a line, in seconds",
             "B2 00 4A\ndelay 0.12 s",
             in_turn(replacing(rf"^ *(delay|wait|sleep) +(?P<time>{TIME}) ?(s|secs?|seconds?) *$",
                               wait_in("s")),
                     replacing(r"^ *sleep +(?P<time>\d{1,9}\.\d{1,9}) *$", wait_in("s"))),
             names_the_notation=False),
    Spelling("a wait as a line, in microseconds",
             "B2 00 4A\ndelay 120000 us",
             replacing(rf"^ *(delay|wait|sleep) +(?P<time>{TIME}) ?us *$", wait_in("us")),
             names_the_notation=False),
    Spelling("a call that waits in seconds",
             "send(0xB2, 0x00, 0x4A)\ntime.sleep(0.12)",
             replacing(r"\b(u?time\.sleep|ssleep|sleep(?=\(\d{0,9}\.)|"
                       r"\w{0,30}(delay|sleep|wait)(_s|_?secs?|_?seconds?))"
                       rf" ?\( ?(?P<time>{TIME})f? ?\)", wait_in("s")),
             names_the_notation=False),
    Spelling("Arduino's I2C calls, which are not the panel's",
             "Wire.write(0x5D); send(0xB2, 0x00, 0x4A); delay(120);",
             replacing(r"\bWire\.", "i2c_"),
             names_the_notation=False),
]


def rewrite_with(spellings: list[Spelling], text: str, used: list[str]) -> str:
    for spelling in spellings:
        plain = spelling.rewrite(text)
        if spelling.names_the_notation and plain.split() != text.split():
            used.append(spelling.name)
        text = plain
    return text


def respell(text: str) -> tuple[str, str]:
    """The plain text, and the name of the first notation that was found in it"""
    used: list[str] = []
    text = rewrite_with(TABLE_SPELLINGS, text, used)
    text = rewrite_with(LINE_SPELLINGS, text.replace("\t", " "), used)
    return text, used[0] if used else ""
