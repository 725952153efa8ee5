# SPDX-License-Identifier: GPL-2.0-only
"""What an item does to the panel, judged by its name and its values."""

import re
from enum import Enum, auto

from .items import Item, Kind
from .packets import DCS_HELPER, STM32_WRITE
from .patterns import COUNT_CALL, DSI_HANDLE, END, LINE_OF_BYTES, SOME_HEX, WAIT, WRITER
from .steps import VENDOR_COMMANDS


class Role(Enum):
    WRITE = auto()  # starts a command
    DATA = auto()  # adds to the command before it
    COUNT = auto()  # gives the length of the command after it
    WAIT = auto()
    END = auto()  # of a table
    INERT = auto()  # sends nothing
    UNKNOWN = auto()  # a call that shows no sign of sending
    UNSURE = auto()  # harmless before and after the commands, but not among them
    UNREADABLE = auto()  # may send, and cannot be read


SENDING = (Role.WRITE, Role.DATA, Role.COUNT)

TESTERS_LINE = r"^(gpio|power|image|mipi(?!.*write)) \. [\w. -]+$"
CONDITION_IN_TEXT = r"^(el)?(if|se)\b.*:|(\w \?|& &|\| \|)$"
COMMENT_OF_ANOTHER_LANGUAGE = r"\"\"|^ *([;/']|--) *\w+ *\((?!.*0[xX])|^(--|')$"
JUMP = r"(goto \w+|break|continue) ;"
FRACTION_AS_ARGUMENT = r"^\w+ \(\d+\."
WIDE_DATA = r"(?i:dat\w*(16|word)\w* \()"
WAIT_IN_ANOTHER_UNIT = r"^ndelay|^k_busy|(?i:((0[mu]|ay_?n?)s(ec)?|ay_?frames?) \()"
ROW_OF_NAMES = r"^(, )?\{[^;]*\w[^;]*\}( ,)?$"
UNSURE = re.compile("|".join([TESTERS_LINE, CONDITION_IN_TEXT, COMMENT_OF_ANOTHER_LANGUAGE, JUMP,
                              FRACTION_AS_ARGUMENT, WIDE_DATA, WAIT_IN_ANOTHER_UNIT,
                              ROW_OF_NAMES]))

# Such as R21, 21h, CMD 21 or B2,00,4A, where the rest of the file is written in another way
COMMAND_IN_ANOTHER_NOTATION = re.compile(
    r"((?-i:R[0-9A-F]{2})|[0-9a-f]{2}h|[0-9a-f]{2} , [0-9a-f]{2}|"
    r"(w|wr|write|send|cmd|command|reg|addr|index|dcs)( [:,])? [0-9a-f]{2}h?)"
    r"(( ,)? [0-9a-f]{2}h?)*( ,)*( ; \w.*)?", re.I)
ASSIGNMENT = re.compile(r"(^|;)[^;=]*=[^;]*")

# These are for names in lower case.
SURELY_SENDS = re.compile(r"(?!.*read(?!y)).*(send|cmd|dcs_w)")
SURELY_OTHER_BUSINESS = re.compile(r".*(gpio|pmic|i2c|print|log|read|get)|mem|dev_|pr_")
OTHER_BUSINESS = re.compile(
    rf"{SURELY_OTHER_BUSINESS.pattern}|.*(reset|_rst|pin|power|regulat|clk|pwm|_to_|_err$)|"
    r"digital_?write|ssd_?st(art|op)$|to_|drm_|cs|mutex|container|array_size|sizeof|"
    r"module_|data_?type$")
DATA_CALL = re.compile(r"(?!.*(cmd|com|tx_|write_?\d|mipi_dsi|dat\w*(16|word))).*(dat|par|_pa$)")
KERNEL_WRITE = re.compile(r"mipi_dsi\w*_write")


def is_known_write(name: str) -> bool:
    return bool(DCS_HELPER.fullmatch(name) or KERNEL_WRITE.match(name)
                or STM32_WRITE.fullmatch(name))


def role_of_text(item: Item) -> Role:
    if LINE_OF_BYTES.fullmatch(item.text):
        return Role.WRITE
    if UNSURE.search(item.text):
        return Role.UNSURE
    if SOME_HEX.search(ASSIGNMENT.sub("", item.text)):
        return Role.UNREADABLE
    if COMMAND_IN_ANOTHER_NOTATION.fullmatch(item.text):
        return Role.UNREADABLE
    return Role.INERT


def role_of_row(item: Item) -> Role:
    """A row that waits, or ends the table, says so by a name among its first values."""
    first_values = item.arguments[:3 if "FLAG" in item.text else 2]
    words = ", ".join(value.text for value in first_values if not re.search("[{=]", value.text))
    if WAIT.search(words):
        return Role.WAIT
    return Role.END if END.search(words) else Role.WRITE


def role_of_wait(item: Item) -> Role:
    if item.arguments and item.arguments[0].number is not None and not UNSURE.search(item.text):
        return Role.WAIT

    # One that a function works out as the code runs is left out.
    return Role.INERT if " (" in item.values[-1].text else Role.UNSURE


def starts_with_vendor_command(item: Item) -> bool:
    return len(item.arguments) > 1 and item.arguments[0].number in VENDOR_COMMANDS


def role_of_other_business(item: Item) -> Role:
    """A call such as set_power_reg(0xB7, 0x10) may write to the panel, whatever its name."""
    looks_like_write = starts_with_vendor_command(item) and item.arguments[0].is_hex
    if looks_like_write and not SURELY_OTHER_BUSINESS.match(item.name.lower()):
        return Role.UNREADABLE
    return Role.INERT


def looks_like_switch(item: Item, has_hex: bool, is_writer: bool) -> bool:
    """Such as cmd_mode(1) or set_volts(0x1): it has one sign of a write, and not both."""
    takes_only_handles = all(DSI_HANDLE.fullmatch(value.text) for value in item.values)
    if item.name.lower() == "dsi_cmd" or not (item.arguments or takes_only_handles):
        return False
    return has_hex != is_writer


def role_by_values(item: Item, is_frequent: bool, has_only_small_values: bool) -> Role:
    values = item.arguments
    has_hex = any(value.is_hex or value.kids for value in values)
    is_writer = bool(WRITER.search(item.name))
    if UNSURE.search(item.text):
        return Role.UNSURE
    if has_only_small_values and looks_like_switch(item, has_hex, is_writer):
        return Role.UNSURE

    if is_writer and (has_hex or len(values) == 1):
        return Role.WRITE
    if has_hex and (is_frequent or starts_with_vendor_command(item)):
        return Role.WRITE
    if has_hex or is_writer or SOME_HEX.search(item.text) or "mipi_dsi_" in item.name.lower():
        return Role.UNREADABLE
    return Role.UNKNOWN


def role_of(item: Item, is_frequent: bool = True, has_only_small_values: bool = False) -> Role:
    """The two hints are about all the calls that have this item's name."""
    name = item.name.lower()
    if item.kind is Kind.TEXT:
        return role_of_text(item)
    if item.kind is not Kind.CALL or is_known_write(name):
        if not item.arguments:
            return Role.UNREADABLE
        return role_of_row(item) if item.kind is Kind.ROW else Role.WRITE

    if item.is_packet_without_command:
        return Role.INERT
    if WAIT.search(name) and item.values:
        return role_of_wait(item)
    if COUNT_CALL.search(name):
        return Role.COUNT
    if OTHER_BUSINESS.match(name) and not SURELY_SENDS.match(name):
        return role_of_other_business(item)
    if item.arguments and DATA_CALL.match(name):
        return Role.DATA
    return role_by_values(item, is_frequent, has_only_small_values)
