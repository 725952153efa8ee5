# SPDX-License-Identifier: GPL-2.0-only
"""Finds the one layout that fits all the rows of a table, or all the calls of one name.

Every known order of data type, wait, count, command and bytes is tried. One is taken only if every
count agrees and no other fits. Lengths that a driver keeps in a second array are not compared with
its rows. An unknown count or wait in hex in a few rows is listed as a byte; if the unlock is
written in the same way, that spoils it, and the file is refused.
"""

from dataclasses import dataclass
from typing import Optional

from .layouts import (BYTES, COMMAND, COMMAND_BYTES_WAIT, COUNTED, KIND, LENGTH, PLAIN, TYPE, TYPED,
                      WAIT, Layout, Row, payload, read_row)
from .steps import Refusal

KIND_OR_COMMAND = "this may start with a packet kind or a command; say with --packet-kind=yes or no"
ROWS_BEYOND_CHANCE = 8


def is_most(part: int, whole: int) -> bool:
    return part * 4 >= whole * 3


def fits(layout: Layout, row: Row) -> bool:
    # At the start of a row, a command is in hex and a wait is not.
    if layout.starts_with(WAIT if row[0].is_hex else COMMAND):
        return False
    try:
        read_row(layout, row)
    except Refusal:
        return False
    return True


@dataclass
class Fit:
    """A layout, and the rows that fit it"""
    layout: Layout
    rows: list[Row]

    def sizes(self) -> set[int]:
        return {len(payload(self.layout, row) or []) for row in self.rows}

    def is_beyond_chance(self) -> bool:
        """Bare numbers can agree by chance, unless their sizes differ. Counts of 0 always can."""
        if any(value.kids is not None for row in self.rows for value in row):
            return True
        sizes = self.sizes()
        if not sizes - {0}:
            return False
        if len(sizes) > 1 or len(self.rows) >= ROWS_BEYOND_CHANCE:
            return True
        is_typed = self.layout.starts_with(TYPE) or self.layout.starts_with(KIND)
        return is_typed and (len(self.rows) > 1 or sizes != {1})

    def explains_first_columns(self) -> bool:
        """A whole column of data types, or of waits, is no column of commands."""
        if len(self.rows) < 3:
            return False
        if self.layout.starts_with(TYPE, WAIT):
            timed = [row for row in self.rows
                     if row[0].is_hex and not row[1].is_hex or not row[1].number]
            return is_most(len(timed), len(self.rows))
        return self.layout.starts_with(TYPE, LENGTH)

    def strength(self) -> tuple[bool, int]:
        return self.explains_first_columns(), len(self.rows)


def strongest(found: list[Fit], rows: list[Row]) -> Layout:
    """Layouts that tie have to give the same commands."""
    top = max(fit.strength() for fit in found)
    best = [fit.layout for fit in found if fit.strength() == top]
    readings = {tuple(step for row in rows for step in read_row(layout, row)) for layout in best}
    if len(readings) > 1:
        raise Refusal(rows[0][0].line, "these values fit two layouts")
    return best[0]


def choose_in_family(rows: list[Row], allowed: list[Layout], family: list[Layout],
                     doubt: str) -> Optional[Layout]:
    """A layout that nearly fits is taken too, so that the other rows are refused as mistakes."""
    tried = [Fit(layout, [row for row in rows if fits(layout, row)])
             for layout in family if layout in allowed]
    found = [fit for fit in tried if is_most(len(fit.rows), len(rows)) and fit.is_beyond_chance()]
    if found:
        return strongest(found, rows)

    may_fit_by_chance = any(len(fit.rows) == len(rows) and fit.sizes() != {0} for fit in tried)
    if may_fit_by_chance and BYTES in allowed:
        raise Refusal(rows[0][0].line, doubt)
    return None


def choose_by_shape(rows: list[Row], allowed: list[Layout]) -> Layout:
    shaped = [layout for layout in allowed
              if all(payload(layout, row) is not None for row in rows)]

    # A count is seldom 0, and a wait mostly is.
    ends_in_waits = sum(row[-1].number == 0 for row in rows) * 2 > len(rows)
    for layout in PLAIN:
        if layout in shaped and (layout is not COMMAND_BYTES_WAIT or ends_in_waits):
            return layout
    return max(shaped or allowed, key=lambda layout: sum(fits(layout, row) for row in rows))


def choose_layout(rows: list[Row], allowed: list[Layout]) -> Layout:
    """Counts that agree outweigh a data type, and that outweighs plain commands."""
    return (choose_in_family(rows, allowed, COUNTED, "this may be a count or a byte")
            or choose_in_family(rows, allowed, TYPED, KIND_OR_COMMAND)
            or choose_by_shape(rows, allowed))
