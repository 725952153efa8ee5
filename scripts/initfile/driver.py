# SPDX-License-Identifier: GPL-2.0-only
"""Puts a sequence into the JD9168S driver's source, as numbers alone."""

import re
import textwrap
import zlib

from .steps import (DISPLAY_OFF, DISPLAY_ON, FIRST_VENDOR_REGISTER, SLEEP_IN,
                    SLEEP_OUT, SOFT_RESET, Command, Delay, Refusal, Step,
                    listing)

UNLOCK = bytes.fromhex("DF 91 68 F9")
PAGE = 0xDE
# JD9168S_WAKE_US, which the driver waits whatever the file says
WAKE_MS = 120
HELPERS = {SLEEP_OUT: "exit_sleep_mode", SLEEP_IN: "enter_sleep_mode",
           DISPLAY_ON: "set_display_on", DISPLAY_OFF: "set_display_off"}
BEFORE = {SLEEP_OUT: ["panel_seq_sleep_since(ctx->reset_time, "
                      "JD9168S_RESET_TO_WAKE_US);"]}
AFTER = {SLEEP_OUT: ["panel_seq_sleep(JD9168S_WAKE_US);"],
         SLEEP_IN: ["panel_seq_sleep(JD9168S_BLANKING_US);"],
         SOFT_RESET: ["ctx->reset_time = ktime_get_boottime();",
                      "panel_seq_sleep(JD9168S_RESET_TO_COMMAND_US);"]}
BUILT_IN = re.compile(
    r"^static const char dem640480l_init_name.*?"
    r"^(static void dem640480l_init\([^\n]*\n)\{\n.*?^\}\n", re.M | re.S)


def check_unlock(commands: list[Command]) -> None:
    if not any(command.data == UNLOCK for command in commands):
        raise Refusal(0, "the JD9168S unlock, DF 91 68 F9, is missing. Values "
                      "for another controller can harm the glass")
    for line, data in commands:
        if data == UNLOCK:
            return
        if data[0] >= FIRST_VENDOR_REGISTER and data[0] != PAGE:
            raise Refusal(line, f"{data[0]:02X} is written before the JD9168S "
                          "unlock, DF 91 68 F9")


def completed(steps: list[Step]) -> list[Step]:
    """The sequence as it is sent: it must leave the panel awake and on."""
    commands = [step for step in steps if isinstance(step, Command)]
    check_unlock(commands)

    for on, off in ((SLEEP_OUT, SLEEP_IN), (DISPLAY_ON, DISPLAY_OFF)):
        states = [c for c in commands if c.data[0] in (on, off, SOFT_RESET)]
        if any(c.data[0] == on for c in states) and states[-1].data[0] != on:
            raise Refusal(states[-1].line, "this leaves the panel off; choose "
                          "the init code with --lines=FIRST-LAST")

    codes = [step.data[0] if isinstance(step, Command) else None
             for step in steps]
    if DISPLAY_ON not in codes:
        steps = [*steps, Command(0, bytes([DISPLAY_ON]))]
        codes.append(DISPLAY_ON)
    if SLEEP_OUT not in codes:
        at = len(codes) - 1 - codes[::-1].index(DISPLAY_ON)
        steps = [*steps[:at], Command(0, bytes([SLEEP_OUT])), *steps[at:]]
    return steps


def describe(steps: list[Step]) -> str:
    count = sum(isinstance(step, Command) for step in steps)
    return (f"imported, {count} commands, "
            f"CRC-32 {zlib.crc32(listing(steps).encode()):08x}")


def write(data: bytes) -> str:
    if len(data) == 1 and data[0] in HELPERS:
        return f"mipi_dsi_dcs_{HELPERS[data[0]]}_multi(dsi_ctx);"
    values = textwrap.wrap(", ".join(f"{value:#04x}" for value in data), 48)
    return ("mipi_dsi_dcs_write_seq_multi(dsi_ctx, "
            + "\n\t\t\t\t     ".join(values) + ");")


def statements(steps: list[Step]) -> list[str]:
    lines = []
    waited = 0
    for step in steps:
        if isinstance(step, Delay):
            if step.ms > waited:
                lines.append(f"panel_seq_sleep({(step.ms - waited) * 1000});")
            waited = max(waited - step.ms, 0)
        else:
            code = step.data[0]
            lines += [*BEFORE.get(code, []), write(step.data),
                      *AFTER.get(code, [])]
            waited = WAKE_MS if code == SLEEP_OUT else 0
    return lines


def with_sequence(source: str, steps: list[Step]) -> str:
    match = BUILT_IN.search(source)
    if not match:
        raise Refusal(0, "the driver has no dem640480l_init() to replace")
    body = "".join(f"\t{line}\n" for line in statements(completed(steps)))
    return (f"{source[:match.start()]}static const char dem640480l_init_name[]"
            f' = "{describe(steps)}";\n\n{match[1]}{{\n{body}}}\n'
            f"{source[match.end():]}")
