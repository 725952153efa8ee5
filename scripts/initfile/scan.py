# SPDX-License-Identifier: GPL-2.0-only
"""Cuts clean text into functions and tables, and those into pieces."""

import re
from typing import NamedTuple

ROW_START = r"\s*(?:[0-9]|regflag)"
PIECE = re.compile(rf"""
    (?P<row>\{{(?={ROW_START})[^{{}}]*(?:\{{[^{{}}]*\}}[^{{}}]*)?\}})
  | (?<![\w-])(?P<property>[\w-]*-sequence)\s*=\s*\[(?P<bytes>[^\[\]]*)\]
  | \b(?P<opener>(?!(?:if|for|while|switch)\b)[a-z_]\w*)\s*
    (?:\((?!\s*[0-9])[^()]*\)|\[[^\[\]]*\]\s*=)\s*\{{(?!{ROW_START})
  | \b(?P<call>[a-z_]\w*)\s*\((?P<arguments>[^()]*)\)
  | (?P<brace>[{{}}])
""", re.X | re.I | re.A)


class Piece(NamedTuple):
    line: int
    kind: str  # call, row, property, or text for everything else
    text: str
    name: str = ""


class Section(NamedTuple):
    name: str  # empty for what is outside every function and table
    pieces: list[Piece]


def text_pieces(line: int, text: str) -> list[Piece]:
    return [Piece(i, "text", part)
            for i, part in enumerate(text.split("\n"), line)
            if part.strip(" \t\f\v;,")]


def sections(text: str) -> list[Section]:
    found = [Section("", [])]
    line, at, depth = 1, 0, 0

    for match in PIECE.finditer(text):
        pieces = found[-1 if depth else 0].pieces
        gap = text[at:match.start()]
        pieces += text_pieces(line, gap)
        line += gap.count("\n")

        if match["row"]:
            pieces.append(Piece(line, "row", match["row"]))
        elif match["call"]:
            pieces.append(Piece(line, "call", match["arguments"],
                                match["call"]))
        elif match["property"]:
            start = line + text.count("\n", match.start(),
                                      match.start("bytes"))
            found.append(Section(match["property"],
                                 [Piece(start, "property", match["bytes"])]))
            depth = 0
        elif match["opener"] and not depth:
            found.append(Section(match["opener"], []))
            depth = 1
        elif match["opener"]:
            pieces.append(Piece(line, "text", match[0]))
            depth += 1
        elif depth:
            depth += 1 if match["brace"] == "{" else -1
        else:
            pieces.append(Piece(line, "text", match["brace"]))

        line += match[0].count("\n")
        at = match.end()

    found[-1 if depth else 0].pieces.extend(text_pieces(line, text[at:]))
    return found
