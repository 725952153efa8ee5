# SPDX-License-Identifier: GPL-2.0-only
"""What the user can settle with a flag."""

from dataclasses import dataclass, field
from typing import Optional


@dataclass(frozen=True)
class Options:
    function: Optional[str] = None
    lines: Optional[range] = None
    skipped_lines: list[int] = field(default_factory=list)
    ignored_calls: list[str] = field(default_factory=list)
    has_packet_kind: Optional[bool] = None
    wait_marker: Optional[int] = None
    has_no_wait_marker: bool = False
