# SPDX-License-Identifier: GPL-2.0-only
"""What the JD9168S needs of a sequence, and how one is written into the driver's source."""

import re
import zlib
from collections.abc import Iterator
from itertools import islice
from typing import Optional

from .steps import (DISPLAY_OFF, DISPLAY_ON, SLEEP_IN, SLEEP_OUT, SOFT_RESET, UNLOCK,
                    VENDOR_COMMANDS, Step, Unfit, commands_in, listing)

PAGE = 0xDE
WAKE_MS = 120  # JD9168S_WAKE_US, which the driver waits whatever the file says
MAX_TOTAL_MS = 60_000  # PANEL_SEQ_MAX_INIT_MS

# Inferred from six public tables for four sizes of glass, which all agree on these
GLASS = (640, 480)
GLASS_REGISTER = 0xC4
PARAMETERS = {  # the counts that are known, by page and register
    (0, 0xB7): (6,), (0, 0xBB): (7,), (0, 0xBE): (2,), (0, 0xC1): (6,), (0, 0xC4): (7,),
    (0, 0xC8): (38,), (0, 0xD0): (23,), (0, 0xD1): (23,), (0, 0xD2): (23,), (0, 0xD3): (23,),
    (2, 0xBB): (2, 4), (2, 0xC1): (1,),
}
MAX_LENGTH_WARNINGS = 5

# Those of the driver's modes for two lanes, in C4's order
MODE_PORCHES = (14, 14, 18)

WAIT_AFTER = {
    SLEEP_OUT: "JD9168S_WAKE_US",
    SLEEP_IN: "JD9168S_BLANKING_US",
    SOFT_RESET: "JD9168S_RESET_TO_COMMAND_US",
}

BUILT_IN = re.compile(
    r"/\*\n(?: \*.*\n)+(?P<head>static void dem640480l_init\(.*\n)\{\n(?s:.*?)\n\}\n")
INIT_NAME = re.compile(r'(?<=\.init_name = ").*(?=",)')


def check_unlock(commands: list[Step]) -> None:
    if all(step.data != UNLOCK for step in commands):
        raise Unfit(0, "the JD9168S unlock, DF 91 68 F9, is missing. Values for another "
                    "controller can harm the glass")
    for step in commands:
        if step.data == UNLOCK:
            return
        if step.data[0] in VENDOR_COMMANDS - {PAGE}:
            raise Unfit(step.line, f"{step.data[0]:02X} is written before the JD9168S unlock, "
                        "DF 91 68 F9")


def last_places(steps: list[Step]) -> dict[int, int]:
    """For each command, the index at which it is last sent"""
    return {step.data[0]: index for index, step in enumerate(steps) if step.data}


def check_ends_on(steps: list[Step]) -> None:
    last = last_places(steps)
    for on, off in ((SLEEP_OUT, SLEEP_IN), (DISPLAY_ON, DISPLAY_OFF)):
        undone_at = max(last.get(off, 0), last.get(SOFT_RESET, 0))
        if undone_at > last.get(on, len(steps)):
            raise Unfit(steps[undone_at].line,
                        "this leaves the panel off; take the power-off code out")


def check_waits(steps: list[Step]) -> None:
    """As the driver counts them: with its own wait after a reset, sleep-in or sleep-out"""
    total_ms = 0
    for step in steps:
        total_ms += WAKE_MS if step.data and step.data[0] in WAIT_AFTER else step.ms
        if total_ms > MAX_TOTAL_MS:
            raise Unfit(step.line, f"the waits add up to over {MAX_TOTAL_MS // 1000} s, "
                        "which the driver refuses")


def completed(steps: list[Step]) -> list[Step]:
    """The sequence as it is sent: it must unlock first, and leave the panel awake and on."""
    check_unlock(commands_in(steps))
    check_waits(steps)
    last = last_places(steps)
    missing = [Step(0, bytes([code])) for code in (SLEEP_OUT, DISPLAY_ON) if code not in last]
    at = last.get(DISPLAY_ON, len(steps))
    steps = steps[:at] + missing + steps[at:]
    check_ends_on(steps)
    return steps


def with_pages(steps: list[Step]) -> Iterator[tuple[int, Step]]:
    page = 0
    for step in commands_in(steps):
        if step.data[0] == SOFT_RESET:
            page = 0
        if step.data[0] == PAGE and len(step.data) == 2:
            page = step.data[1]
        yield page, step


def place_of(step: Step) -> str:
    return f"line {step.line}: " if step.line else ""


def glass_register(steps: list[Step]) -> Optional[Step]:
    """The last write to C4 that is whole"""
    writes = [step for page, step in with_pages(steps) if page == 0
              and step.data[0] == GLASS_REGISTER and len(step.data) - 1 in PARAMETERS[0, 0xC4]]
    return writes[-1] if writes else None


def wrong_lengths(steps: list[Step]) -> Iterator[str]:
    for page, step in with_pages(steps):
        register, count = step.data[0], len(step.data) - 1
        known = PARAMETERS.get((page, register), (count,))
        if count not in known:
            yield (f"{place_of(step)}{register:02X} on page {page} has {count} parameter(s), where "
                   f"every known table has {' or '.join(map(str, known))}. A page switch, DE, may "
                   "have been lost, or the file misread")


def warnings_on(steps: list[Step]) -> list[str]:
    """What makes a sequence unlikely to be right for the DEM, however its file was spelled"""
    warnings = list(islice(wrong_lengths(steps), MAX_LENGTH_WARNINGS))
    step = glass_register(steps)
    if step:
        high, half_lines, quarter_width = step.data[1:4]
        size = (4 * (quarter_width + 256 * (high & 1)), 2 * (half_lines + 256 * (high >> 4 & 1)))
        if size != GLASS:
            warnings.insert(0, f"{place_of(step)}this sequence seems to be for other glass: C4 "
                            f"says {size[0]} x {size[1]}, and the DEM has {GLASS[0]} x {GLASS[1]}. "
                            "Its voltages may harm the panel")
    return warnings


def notes_on_porches(steps: list[Step]) -> list[str]:
    step = glass_register(steps)
    if not step:
        return []
    porches = (step.data[5], step.data[6] + 1, step.data[7])
    if porches == MODE_PORCHES:
        return []
    return [f"{place_of(step)}C4 seems to expect a front porch of {porches[0]} lines, "
            f"{porches[1]} lines of sync and back porch, and a back porch of {porches[2]} pixels. "
            f"The driver's modes for two lanes have {MODE_PORCHES[0]}, {MODE_PORCHES[1]} and "
            f"{MODE_PORCHES[2]}; if the picture is shifted, run panel-test --bring-up"]


def describe(steps: list[Step]) -> str:
    checksum = zlib.crc32(listing(steps).encode())
    return f"imported, {len(commands_in(steps))} commands, CRC-32 {checksum:08x}"


def statements_for(data: bytes) -> list[str]:
    command = data[0]
    values = ", ".join(f"{value:#04x}" for value in data)
    statements = [f"mipi_dsi_dcs_write_seq_multi(dsi_ctx, {values});"]
    if command == SLEEP_OUT:
        statements.insert(0, "jd9168s_finish_reset(ctx);")
    if command == SOFT_RESET:
        statements.append("ctx->reset_time = ktime_get_boottime();")
    if command in WAIT_AFTER:
        statements.append(f"jd9168s_usleep_multi(dsi_ctx, {WAIT_AFTER[command]});")
    return statements


def body_for(steps: list[Step]) -> str:
    statements = []
    waited_ms = 0
    for step in steps:
        if step.data:
            statements += statements_for(step.data)
            waited_ms = WAKE_MS if step.data[0] == SLEEP_OUT else 0
            continue
        if step.ms > waited_ms:
            statements.append(f"jd9168s_usleep_multi(dsi_ctx, {(step.ms - waited_ms) * 1000});")
        waited_ms = max(waited_ms - step.ms, 0)
    return "".join(f"\t{statement}\n" for statement in statements)


def with_sequence(source: str, steps: list[Step]) -> str:
    """Only numbers pass from the file into the code."""
    match = BUILT_IN.search(source)
    if not match:
        raise Unfit(0, "the driver has no dem640480l_init() to replace")
    function = f"{match['head']}{{\n{body_for(completed(steps))}}}\n"
    return INIT_NAME.sub(describe(steps), source[:match.start()] + function + source[match.end():])
