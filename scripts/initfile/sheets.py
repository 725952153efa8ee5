# SPDX-License-Identifier: GPL-2.0-only
"""A table that was saved from a spreadsheet. Its header says what each column holds."""

import csv
import re
from dataclasses import dataclass
from enum import Enum
from typing import Optional

from .steps import Refusal, quote

SEPARATORS = "\t,;|"
MAX_ROW_LENGTH = 4096
MAX_LINES_ABOVE_HEADER = 100
MAX_LINES_TO_FIRST_ROW = 5

BYTE = re.compile(r"(?:0x)?([0-9a-f]{1,2})h?", re.I)
WAIT_WORD = re.compile(r"(delay|wait)\b", re.I)
NO_VALUE = ("", "-")
TYPE_HEADING = re.compile(r"(data ?)?type|dt", re.I)


class Column(Enum):
    """The value is the pattern of the column's heading."""
    COMMAND = r"(reg(ister)?|cmd|command|addr(ess)?|index|instruction|寄存器|命令|指令)( ?\(?hex\)?)?"
    PARAMETER = r"(p|d|pa|par|para|params?|parameters?|data|bytes?|values?|参数|数据)?[ _]?\d*"
    WAIT_MS = r"(delay|wait|延时)[ _]?(\(?ms\)?)?"
    COUNT = r"len(gth)?|count|size|长度"
    NOTE = r"no\.?|#|step|name|function|notes?|comments?|remarks?|description|序号|备注|说明"


def column_of(heading: str) -> Optional[Column]:
    return next((c for c in Column if re.fullmatch(c.value, heading, re.I)), None)


def cells_of(line: str, separator: str) -> list[str]:
    return [cell.strip() for cell in next(csv.reader([line], delimiter=separator), [])]


def is_title(cells: list[str]) -> bool:
    """A row with only a word or a phrase in its first cell"""
    return bool(cells and re.search("[g-z]{2}", cells[0], re.I) and not any(cells[1:]))


def bytes_of(cells: list[str], line: int) -> list[str]:
    """A cell may hold several bytes. Only the cells at the end may be empty."""
    while cells and cells[-1] in NO_VALUE:
        cells = cells[:-1]

    found = []
    for cell in cells:
        if cell in NO_VALUE:
            raise Refusal(line, "a cell before the last byte is empty; fill it in")
        for word in cell.replace(",", " ").split():
            match = BYTE.fullmatch(word)
            if not match:
                raise Refusal(line, f"{quote(word)} is not a byte in hex")
            found.append(f"0x{match[1]}")
    return found


@dataclass(frozen=True)
class Sheet:
    separator: str
    columns: list[Column]

    def pick(self, cells: list[str], *wanted: Column) -> list[str]:
        """Cells beyond the last heading are more parameters."""
        columns = self.columns + [Column.PARAMETER] * len(cells)
        return [cell for cell, column in zip(cells, columns) if column in wanted]

    def check_count(self, cells: list[str], size: int, line: int) -> None:
        """The count may or may not include the command."""
        for count in self.pick(cells, Column.COUNT):
            if count not in (*NO_VALUE, str(size), str(size - 1)):
                raise Refusal(line, f"the count is {quote(count)}, but {size - 1} bytes follow")

    def plain_row(self, text: str, line: int) -> str:
        if len(text) > MAX_ROW_LENGTH:
            raise Refusal(line, f"this row has over {MAX_ROW_LENGTH} characters")
        cells = cells_of(text, self.separator)
        values = self.pick(cells, Column.COMMAND, Column.PARAMETER)
        waits = [cell for cell in self.pick(cells, Column.WAIT_MS) if cell not in NO_VALUE]
        if values and WAIT_WORD.match(values[0]):
            return " ".join(values + waits).strip()

        if is_title(cells):
            return cells[0]

        data = bytes_of(values, line)
        self.check_count(cells, len(data), line)
        for ms in waits:
            if not re.fullmatch(r"\d+( ?ms)?", ms):
                raise Refusal(line, f"{quote(ms)} is not a wait in ms")
        return " ".join(data + [f"delay({ms.rstrip('ms ')})" for ms in waits])


def checked_columns(headings: list[str], line: int) -> list[Column]:
    """The bytes are taken from left to right, so the headings have to be in that order."""
    columns: list[Column] = []
    numbers = []
    for heading in headings:
        column = column_of(heading)
        if not column:
            raise Refusal(line, f"the column {quote(heading)} is unknown; "
                          "name it Register, Data, Delay, Count or Note")
        if not heading and Column.COMMAND not in columns:
            column = Column.NOTE  # the rows' numbers
        if column is Column.PARAMETER:
            numbers += [int(number) for number in re.findall(r"\d{1,9}", heading)]
        columns.append(column)

    is_first = Column.PARAMETER not in columns[:columns.index(Column.COMMAND)]
    if columns.count(Column.COMMAND) > 1 or not is_first or numbers != sorted(numbers):
        raise Refusal(line, "there must be one column of commands, and then their bytes in order")
    return columns


def starts_step(row: str, separator: str, command_column: int) -> bool:
    cells = cells_of(row[:MAX_ROW_LENGTH], separator)[command_column:]
    return bool(cells and (BYTE.fullmatch(cells[0]) or WAIT_WORD.match(cells[0])))


def sheet_under(header: str, first_rows: list[str], line: int) -> Optional[Sheet]:
    """The sheet that starts with these lines, if they start one"""
    if len(header) > MAX_ROW_LENGTH:
        return None

    for separator in SEPARATORS:
        headings = cells_of(header, separator)
        columns = [column_of(heading) for heading in headings]
        if len(columns) < 2 or Column.COMMAND not in columns:
            continue
        if TYPE_HEADING.fullmatch(headings[0]):
            continue  # each row is a packet, whose layout its own count tells
        if any(starts_step(row, separator, columns.index(Column.COMMAND)) for row in first_rows):
            return Sheet(separator, checked_columns(headings, line))
    return None


def names_column_without_bytes(text: str) -> bool:
    """True for a line that looks like a header, and has a wait, a count or a row's number in it"""
    words = re.findall(r"[^\W_]+", text[:MAX_ROW_LENGTH])
    columns = [column_of(word) for word in words if not word.isdigit() and word.lower() != "ms"]
    known = [column for column in columns if column]
    if len(known) < 2 or len(known) * 2 <= len(columns):
        return False
    return Column.WAIT_MS in known or Column.COUNT in known or columns[0] is Column.NOTE


def rewrite_sheet(text: str) -> str:
    lines = text.split("\n")
    for index, header in enumerate(lines[:-1][:MAX_LINES_ABOVE_HEADER]):
        first_rows = lines[index + 1:index + 1 + MAX_LINES_TO_FIRST_ROW]
        sheet = sheet_under(header, first_rows, index + 1)
        if sheet:
            rows = [sheet.plain_row(row, line)
                    for line, row in enumerate(lines[index + 1:], index + 2)]
            return "\n".join([*lines[:index], "", *rows])
    return text
