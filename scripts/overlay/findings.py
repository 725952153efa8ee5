# SPDX-License-Identifier: GPL-2.0-only
"""What the check has to say."""

from collections.abc import Iterator
from dataclasses import dataclass


@dataclass(frozen=True)
class Finding:
    level: str      # "ok", "note" or "FAULT", as in panel-test
    text: str
    remedy: str = ""


Findings = Iterator[Finding]


def fault(text: str, remedy: str) -> Finding:
    return Finding("FAULT", text, remedy)


def note(text: str, remedy: str = "") -> Finding:
    return Finding("note", text, remedy)


class CannotMerge(Exception):
    """There is no merged tree to check, for these reasons."""

    def __init__(self, *reasons: Finding) -> None:
        super().__init__()
        self.reasons = reasons
