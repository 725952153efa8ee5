# SPDX-License-Identifier: GPL-2.0-only
"""Turns the items of one section into steps. Their names are hints."""

import re
from collections import Counter
from typing import Optional

from .layouts import (ALLOWED, COUNTED, KIND_OR_COMMAND, PLAIN, STREAMS, TYPED, Row, apply,
                      choose, number, read_stream)
from .scan import DCS, Value, spell
from .steps import FIRST_VENDOR_REGISTER, UNLOCK, Refusal, Step, delays, quote
from .walk import HEX, WAIT, WRITER, Item

HEX_RUN = re.compile(r"(^| )[0-9a-f]{2} [0-9a-f]{2,3}( |$)", re.I)
BYTES = re.compile(r"([0-9a-f]{2}( |$))+|(command |write |mipi . write 0x([01][35]|2[39]|39) )?"
                   r"(0x[0-9a-f]{2}( , (?=0)| |$))+", re.I)
SCRIPT = re.compile(r"(gpio|power|image|mipi(?!.*write)) \. [\w. -]+")  # a tester's other lines
TEXT_WAIT = re.compile(r"(?:delay|wait) ([0-9]{1,16}) ?(?:ms)?(?: ;)?", re.I)
HARMLESS = re.compile(r"gpio|reset|_rst|pin|power|regulat|pmic|i2c|clk|pwm|print|log|read|get|_to_|"
                      r"^(ssd_?st(art|op)$|mem|dev_|pr_|to_|drm_|cs|mutex|container|array_size|"
                      r"sizeof|module_|data_?type$|\w+_err$)")
SENDER = re.compile(r"(?!.*read(?!y)).*(send|cmd|dcs_w)")
COMMAND = re.compile(r"cmd|com(?!p)|addr|index|reg|instr")
COUNT = re.compile(r"ssd_?number|gp_?comman?d_?pa")
SIZED = re.compile(r"write_?(?:n|([0-9]{1,3}))_?p(?:ara)?$")
HELPER = re.compile(rf"mipi_dsi_dcs_({'|'.join(DCS)})(_large)?(?:_multi)?")
DATA_TYPE = r"\w*(GENERIC|DCS)_(SHORT_|LONG_)?WRITE(_\d)?(_PARAM)?"
WRITES, SENT = ("write", "data", "count"), ("write", "data", "count", "wait", "end")


def code(value: int) -> Value:
    return Value(f"{value:02X}", value, is_hex=True)


def arguments(item: Item) -> list[Value]:
    """The values, without the handles in front. A name in capitals is no handle."""
    values, dsi = list(item.values), r".*\bdsi\w*( \[\d\])?"
    handle = rf"\D*[a-z][^(]*|GEN|DCS|{dsi}" if item.kind == "call" else DATA_TYPE
    while values and values[0][1:3] == (None, None) and re.fullmatch(handle, values[0].text):
        values, handle = values[1:], dsi
    if item.kind == "text":  # "mipi.write" has a data type first
        return [code(int(n.text, 16)) for n in item.nodes[4 * (spell(item.nodes[1:2]) == "."):]
                if BYTES.fullmatch(n.text)]
    if match := HELPER.fullmatch(item.name):
        if DCS[match[1]] in (0x2A, 0x2B, 0x44, 0x51):
            values = [code(part) for value in item.values[1:] for part in number(
                item.nodes[0].line, value, 0xFFFF).to_bytes(
                    2, "little" if DCS[match[1]] == 0x51 and not match[2] else "big")]
        return [code(DCS[match[1]]), *values]
    return values


def role(item: Item, uses: int = 3, small: bool = False) -> str:
    """One of write, data, count, wait, end, harmless, unknown, doubt and switch"""
    name, text = item.name.lower(), spell(item.nodes)
    if item.kind == "text":
        return ("write" if BYTES.fullmatch(text) else "wait" if TEXT_WAIT.fullmatch(text) else
                "switch" if SCRIPT.fullmatch(text) else "doubt" if "=" not in text and (
                    HEX.search(text) or HEX_RUN.search(text)) else "harmless")
    if item.kind != "call" or HELPER.fullmatch(name) or re.match(r"mipi_dsi\w*_write", name):
        flag = item.values[0].text.lower() if item.kind == "row" and item.values else ""
        return "wait" if "delay" in flag else "end" if re.search("_end$|end_of", flag) else "write"
    values = arguments(item)
    if WAIT.search(name) and values:  # one that is worked out as the code runs is left out
        return "harmless" if values[0].number is None and " (" in values[0].text else "wait"
    if COUNT.search(name) or HARMLESS.search(name) and not SENDER.match(name):
        return "count" if COUNT.search(name) else "harmless"
    if values and re.match(r"(?!.*(cmd|com|tx_|write_?\d|mipi_dsi)).*(dat|par|_pa$)", name):
        return "data"
    is_hex, writer = any(v.is_hex or v.group for v in values), bool(WRITER.search(name))
    if small and values and is_hex != writer and name != "dsi_cmd":
        return "switch"  # such as cmd_mode(1), which is in doubt only among the commands
    if writer and (is_hex or len(values) == 1) or is_hex and (
            uses > 2 or values[1:] and (values[0].number or 0) >= FIRST_VENDOR_REGISTER):
        return "write"
    return "doubt" if is_hex or writer or HEX.search(text) or "mipi_dsi_" in name else "unknown"


def select(items: list[Item]) -> list[tuple[str, Item]]:
    """The items that make the sequence. One that might, but cannot be read, is refused."""
    uses = Counter(item.name for item in items)
    large = {i.name for i in items if any(v.number not in range(0x11) for v in arguments(i))}
    found = [(role(item, uses[item.name], item.name not in large), item) for item in items]
    in_code = any(what in WRITES and item.kind != "text" for what, item in found)
    if in_code:  # a number on a line of its own is then that of a page
        found = [(what if (what, item.kind) != ("write", "text") else
                  "doubt" if spell(item.nodes)[2:] else "harmless", item) for what, item in found]
    writes = [i for i, (what, _) in enumerate(found) if what in WRITES] or [len(found)]
    # Waits before the first command are kept, unless they belong to a reset.
    first, reset = writes[0], any(re.search("gpio|reset|_rst", item.name, re.I)
                                  for item in items[:writes[0]])
    for i in range(first - 1, -1, -1):
        if reset or found[i][0] == "switch" or found[i][1].name and found[i][0] != "wait":
            break
        first = i if found[i][0] == "wait" and re.search(r"\d", spell(items[i].nodes)) else first
    for i, (what, item) in enumerate(found):
        line, text, among = item.nodes[0].line, quote(spell(item.nodes)), writes[0] < i < writes[-1]
        if {"doubt": True, "switch": among, "harmless": not in_code and i > writes[0]}.get(what):
            raise Refusal(line, f"cannot read {text}; correct it, or make it a comment if it "
                          "sends nothing to the panel")
        if what == "unknown" and among:
            raise Refusal(line, f"unknown call {quote(item.name)}; if it sends nothing to the "
                          f"panel, skip it with --ignore={item.name[:64]}")
        if item.under and i >= first and what in (*WRITES, "wait") and i <= writes[-1]:
            raise Refusal(line, f"'{item.under}' decides whether {text} is sent")
    brackets = [item for item in items if re.fullmatch("ssd_?st(art|op)", item.name, re.I)]
    if brackets and brackets[-1].name[-1] in "tT":
        raise Refusal(brackets[-1].nodes[0].line, "this start has no stop")
    return [pair for pair in found[first:] if pair[0] in SENT and not pair[1].under]


def layout_of(item: Item, rows: list[Row], kind: Optional[bool]) -> str:
    """For all the rows that have this item's name"""
    name, firsts = item.name.lower(), [[v.number for v in row.values] + [None] for row in rows]
    sized, sender = SIZED.search(name), re.fullmatch("ssd_?send", name)
    if COUNT.search(name) or name == "dsi_cmd":
        return "N*"
    if item.kind == "text":
        return "*" if [*UNLOCK, None] in firsts else choose(rows, ["*", *STREAMS])
    if (kind and sender) or name == "mipiwrite" and kind is not False and item.values[0].is_hex:
        return choose(rows, TYPED)
    layout = choose(rows, ["*", "*N", "C*n", "C*"] if sized or name.startswith("mipi_dsi_") or (
        COMMAND.search(name) and len(arguments(item)) == 1) else
        [*COUNTED * (not sender), *TYPED * (kind is not False), *PLAIN])
    bare = not (sized or COMMAND.search(name) or name.startswith("mipi_dsi_")
                or any(len(first) != 2 for first in firsts))
    for row, first in zip(rows, firsts) if layout == "*" else []:
        if sized and len(row.values) - 1 != int(sized[1] or 0):
            raise Refusal(row.line, f"the count is {sized[1] or 0}, but {len(row.values) - 1} "
                          "bytes follow")
        if sender and kind is None and first[0] in ALLOWED["K"] and (
                first[3:] or first[1] in (0x10, 0x11, 0x28, 0x29)):
            raise Refusal(row.line, KIND_OR_COMMAND)
        if bare and first[0] not in DCS.values():
            raise Refusal(row.line, f"{quote(item.name)} may send a command or its data")
    return layout


def wait(item: Item) -> list[Step]:
    line, name, times = item.nodes[0].line, item.name, arguments(item)[:1]
    if match := TEXT_WAIT.fullmatch(spell(item.nodes)):
        return delays(line, int(match[1]))
    if item.kind == "row":  # the time stands in place of the count, or among the bytes
        name, rest = item.values[0].text, [v for part in item.values for v in part.group or [part]]
        times = [v for v in rest if v.text != name and v.number != 0 and v.group is None]
    if times[1:]:
        raise Refusal(line, "this wait has two times")
    micro = re.search("(delay|sleep|wait)_?(x1)?us|udelay|usleep|micro", name, re.I)
    return delays(line, -(-sum(number(line, time) for time in times) // (1000 if micro else 1)))


def stream(item: Item) -> list[Step]:
    if lines := [node.line for node in item.nodes if node.text == ","]:
        return read_stream([Row(line, [value]) for line, value in zip(
            [*lines, item.nodes[-1].line], item.values)], [*STREAMS, "Cn*"])
    for node in item.nodes:
        if not re.fullmatch("([0-9a-fA-F]{2})+", node.text):
            raise Refusal(node.line, f"{quote(node.text)} is not a hex byte")
    return read_stream([Row(node.line, [code(value)]) for node in item.nodes
                        for value in bytes.fromhex(node.text)], STREAMS)


def read_run(found: list[tuple[str, Item]], kind: Optional[bool]) -> list[Step]:
    """Join each command to the count before it and the data after it, then apply the layouts."""
    rows: list[tuple[str, Item, Row]] = []
    runs: dict[str, tuple[Item, list[Row]]] = {}
    for what, item in found:
        last, row = rows[-1][0] if rows else "wait", Row(item.nodes[0].line, arguments(item))
        if last == "end" or what == "data" and last == "wait":
            raise Refusal(row.line, "this follows the end of the table" if last == "end" else
                          f"{item.name[:64]} follows no command")
        if what == "data" or (last, what) == ("count", "write") and not rows[-1][2].values[1:]:
            rows[-1][2].values.extend(v for value in row.values for v in value.group or [value])
        else:
            rows.append((what, item, row))
            if what in WRITES and item.kind != "bytes":
                runs.setdefault(item.name.lower(), (item, []))[1].append(row)
    layouts = {name: layout_of(*run, kind) for name, run in runs.items()}
    return [step for what, item, row in rows if what != "end" for step in (
        wait(item) if what == "wait" else stream(item) if item.kind == "bytes" else
        apply(layouts[item.name.lower()], row))]
