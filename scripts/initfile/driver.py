# SPDX-License-Identifier: GPL-2.0-only
"""Puts a sequence into the JD9168S driver's source, as numbers alone."""

import re
import zlib

from .steps import (DISPLAY_OFF, DISPLAY_ON, SLEEP_IN, SLEEP_OUT, SOFT_RESET, UNLOCK, VENDOR,
                    Refusal, Step, listing)

PAGE, WAKE_MS = 0xDE, 120  # the driver waits JD9168S_WAKE_US whatever the file says
AFTER = {SLEEP_OUT: "WAKE_US", SLEEP_IN: "BLANKING_US", SOFT_RESET: "RESET_TO_COMMAND_US"}
BUILT_IN = re.compile(r"/\*\n(?: \*.*\n)+(static void dem640480l_init\(.*\n)\{\n(?s:.*?)\n\}\n")


def completed(steps: list[Step]) -> list[Step]:
    """The sequence as it is sent: it must unlock first, and leave the panel awake and on."""
    if UNLOCK not in (commands := [step.data for step in steps]):
        raise Refusal(0, "the JD9168S unlock, DF 91 68 F9, is missing. Values for another "
                      "controller can harm the glass")
    for line, data, _ in steps[:commands.index(UNLOCK)]:
        if data and data[0] in VENDOR and data[0] != PAGE:
            raise Refusal(line, f"{data[0]:02X} is written before the JD9168S unlock, DF 91 68 F9")
    last = {data[0]: i for i, data in enumerate(commands) if data}
    for on, off in ((SLEEP_OUT, SLEEP_IN), (DISPLAY_ON, DISPLAY_OFF)):
        if on in last and (at := max(last.get(off, 0), last.get(SOFT_RESET, 0))) > last[on]:
            raise Refusal(steps[at].line, "this leaves the panel off; take the power-off code out")
    missing = [Step(0, bytes([code])) for code in (SLEEP_OUT, DISPLAY_ON) if code not in last]
    return steps[:(at := last.get(DISPLAY_ON, len(steps)))] + missing + steps[at:]


def describe(steps: list[Step]) -> str:
    return (f"imported, {sum(bool(step.data) for step in steps)} commands, "
            f"CRC-32 {zlib.crc32(listing(steps).encode()):08x}")


def with_sequence(source: str, steps: list[Step]) -> str:
    match, body, waited = BUILT_IN.search(source), "", 0
    if not match:
        raise Refusal(0, "the driver has no dem640480l_init() to replace")
    for _, data, ms in completed(steps):
        if data:
            body += "\tjd9168s_finish_reset(ctx);\n" * (data[0] == SLEEP_OUT)
            values = ", ".join(f"{value:#04x}" for value in data)
            body += f"\tmipi_dsi_dcs_write_seq_multi(dsi_ctx, {values});\n"
            body += "\tctx->reset_time = ktime_get_boottime();\n" * (data[0] == SOFT_RESET)
            body += f"\tjd9168s_usleep(JD9168S_{AFTER[data[0]]});\n" if data[0] in AFTER else ""
        elif ms > waited:
            body += f"\tjd9168s_usleep({(ms - waited) * 1000});\n"
        waited = WAKE_MS * (data[0] == SLEEP_OUT) if data else max(waited - ms, 0)
    source = f"{source[:match.start()]}{match[1]}{{\n{body}}}\n{source[match.end():]}"
    return re.sub(r'(?<=\.init_name = ").*(?=",)', describe(steps), source)
