# SPDX-License-Identifier: GPL-2.0-only
"""Takes the comments and the preprocessor's directives out of a file, line for line."""

import re
from dataclasses import dataclass, field
from typing import Optional

from .decoding import decode
from .options import Options
from .spellings import respell
from .steps import Refusal

COMMENT = re.compile(r"//[^\n]*|/\*.*?(?:\*/|\Z)|\*/(?![/*])", re.S)
LINE_OF_CODE = re.compile(r"\n[ \t]{0,78}[\w{]")
DIRECTIVE = r" *#(?!\d+ *\n) *(?P<word>\w*)(?P<rest>(?:.*\\ *\n)*.*)"
LINE = re.compile(rf"(?:{DIRECTIVE}|(?P<text>.*))\n")
CONTINUATION = re.compile(r"\\ *\n")
SIMPLE_TEST = re.compile(r"(?P<negated>!?)(?P<defined>defined)?(?P<name>\w+)(==(?P<wanted>\d))?")

# What each directive tests
TESTS = {"if": "{}", "elif": "{}", "ifdef": "defined{}", "ifndef": "!defined{}", "else": "1"}

# A branch is known by the line of the undecided #if or #else that it starts at, or is one of these.
ALWAYS = 0
NEVER = -1


@dataclass
class Source:
    """Lines count from 1, so the lists start with an unused entry."""
    spelling: str
    lines: list[str] = field(default_factory=lambda: [""])
    branches: list[int] = field(default_factory=lambda: [ALWAYS])
    defines: dict[int, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Arm:
    """One arm of an #if"""
    branch: int
    is_settled: Optional[bool]  # whether this arm or an earlier one is taken; None if unknown


@dataclass(frozen=True)
class Macro:
    branch: int
    value: str


class Preprocessor:
    """Decides only what a digit, or a define in the same branch, settles."""

    def __init__(self) -> None:
        self.arms = [Arm(ALWAYS, True)]
        self.macros: dict[str, Macro] = {}

    @property
    def branch(self) -> int:
        return self.arms[-1].branch

    def holds(self, test: str) -> Optional[bool]:
        match = SIMPLE_TEST.fullmatch(re.sub(r"[\s()]", "", test))
        if not match:
            return None
        name = match["name"]
        macro = self.macros.get(name, Macro(self.branch if name.isdigit() else NEVER, name))
        if macro.branch != self.branch:
            return None

        if match["defined"]:
            is_true = True
        elif not re.fullmatch(r"\d", macro.value):
            return None
        elif match["wanted"]:
            is_true = macro.value == match["wanted"]
        else:
            is_true = macro.value != "0"
        return is_true != bool(match["negated"])

    def open_arm(self, line: int, test: str, was_settled: Optional[bool]) -> None:
        holds = self.holds(test)
        if self.branch == NEVER or was_settled or holds is False:
            branch = NEVER
        elif holds and was_settled is False:
            branch = self.branch
        else:
            branch = line
        self.arms.append(Arm(branch, holds if was_settled is False else was_settled))

    def follow_condition(self, line: int, word: str, rest: str) -> None:
        was_settled: Optional[bool] = False
        if word in ("else", "elif", "endif") and len(self.arms) > 1:
            was_settled = self.arms.pop().is_settled
        if word in TESTS:
            self.open_arm(line, TESTS[word].format(rest), was_settled)

    def define(self, text: str, is_certain: bool) -> None:
        name, value = re.findall(r"(\w*)(.*)", text)[0]
        self.macros[name] = Macro(self.branch if is_certain else NEVER, value.strip("() "))


def blank(comment: re.Match[str]) -> str:
    text = comment[0]
    if text.startswith("/*") and not text[2:].endswith("*/"):
        cause = "this /* is never closed"
    elif text.endswith("\\") and LINE_OF_CODE.match(comment.string, comment.end()):
        cause = "the \\ that ends this comment hides the next line; remove it"
    else:
        return " " + "\n" * text.count("\n")
    raise Refusal(comment.string.count("\n", 0, comment.start()) + 1, cause)


def without_lines(text: str, skipped: list[int]) -> str:
    return "\n".join("" if line in skipped else each
                     for line, each in enumerate(text.split("\n"), 1))


def read_source(data: bytes, options: Options) -> Source:
    text = COMMENT.sub(blank, decode(data)) + "\n"
    text, spelling = respell(without_lines(text, options.skipped_lines))
    source = Source(spelling)
    preprocessor = Preprocessor()

    for match in LINE.finditer(text):
        line = len(source.lines)
        word = (match["word"] or "").lower()
        rest = CONTINUATION.sub(" ", match["rest"] or "").strip()
        is_wanted = not options.lines or line in options.lines

        if is_wanted:
            preprocessor.follow_condition(line, word, rest)
        is_compiled = preprocessor.branch != NEVER

        # A define counts even outside --lines, but there it settles no #if.
        if is_compiled and (word == "define" or word == "undef" and is_wanted):
            source.defines[line] = rest if word == "define" else ""
            preprocessor.define(rest, is_certain=word == "define" and not options.lines)

        height = match[0].count("\n")
        source.lines.append(match["text"] or "" if is_wanted and is_compiled else "")
        source.lines += [""] * (height - 1)
        source.branches += [preprocessor.branch] * height
    return source
