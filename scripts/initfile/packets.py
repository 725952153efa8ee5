# SPDX-License-Identifier: GPL-2.0-only
"""Calls and rows that wrap a command in a platform's own header, and how each is unwrapped."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Optional

from .dcs import DCS
from .layouts import DATA_TYPES, Row
from .nodes import Node
from .steps import Refusal
from .values import hex_values, number_of

DCS_HELPER = re.compile(rf"\w*dcs_(?P<command>{'|'.join(DCS)})(?P<large>_large)?(_multi)?")
TAKES_16_BIT_VALUES = (0x2A, 0x2B, 0x44, 0x51)

STM32_WRITE = re.compile(r"hal_dsi_(short|long)write")
STM32_SHORT_SIZES = {
    "DSI_DCS_SHORT_PKT_WRITE_P0": 1,
    "DSI_DCS_SHORT_PKT_WRITE_P1": 2,
    "DSI_GEN_SHORT_PKT_WRITE_P1": 1,
    "DSI_GEN_SHORT_PKT_WRITE_P2": 2,
}

# An argument that says how a packet travels, and not what it holds
TRANSFER_MODE = re.compile(r"GEN|DCS|\w*((GEN|DCS)\w*WRITE(_?\d\w*|_PARAM)?|CMD_DCS|LOW_POWER)")

IS_LONG_TYPE = 0x08
SHORT_TYPE_SIZES = {0x05: 1, 0x13: 1, 0x15: 2, 0x23: 2}
HEADER_SIZE = 4

# This data type sets the size of the answer to a read. It carries no command.
SET_RETURN_SIZE = 0x37


@dataclass(frozen=True)
class Wrapped:
    name: str  # of the call or the table
    line: int
    given: Row  # every value
    values: Row  # without the handles and the transfer mode

    @property
    def group(self) -> Row:
        return next((value.kids for value in self.values[:2] if value.kids), [])

    @property
    def numbers(self) -> list[int]:
        """The group's numbers, if it holds nothing else and another value stands beside it"""
        numbers = [value.number for value in self.group if value.number is not None]
        return numbers if len(numbers) == len(self.group) and len(self.values) > 1 else []

    def counted(self, size: int, data: Row) -> Row:
        return [Node("", self.line, number=size), Node("", self.line, data)]


def unwrap_dcs_helper(call: Wrapped) -> Optional[Row]:
    helper = DCS_HELPER.fullmatch(call.name.lower())
    if not helper:
        return None
    command = DCS[helper["command"]]
    if command not in TAKES_16_BIT_VALUES or any(value.number is None for value in call.values):
        return hex_values(call.line, [command]) + call.values

    # As the kernel sends them
    is_low_byte_first = command == DCS["set_display_brightness"] and not helper["large"]
    data = [command]
    for value in call.values:
        data += number_of(value, 0xFFFF).to_bytes(2, "little" if is_low_byte_first else "big")
    return hex_values(call.line, data)


def unwrap_stm32_short(call: Wrapped) -> Optional[Row]:
    if call.name.lower() != "hal_dsi_shortwrite" or len(call.given) != 5:
        return None
    _handle, _channel, mode, *data = call.given
    size = STM32_SHORT_SIZES.get(mode.text.upper()) or SHORT_TYPE_SIZES.get(mode.number or 0)
    return call.counted(size, data[:size]) if size else [mode]


def unwrap_stm32_long(call: Wrapped) -> Optional[Row]:
    if call.name.lower() != "hal_dsi_longwrite" or len(call.given) != 6:
        return None
    _handle, _channel, _mode, count, command, parameters = call.given
    if count.number is None or parameters.kids is None:
        return [parameters if count.number is not None else count]
    return call.counted(count.number + 1, [command, *parameters.kids])


def unwrap_unisoc(row: Wrapped) -> Optional[Row]:
    size = len(row.numbers) - 2
    if row.numbers[:2] != [size, 0] or not row.values[0].text.startswith("LCM_SEND"):
        return None
    return row.counted(number_of(row.values[0]) - 2, row.group[2:])


def unwrap_packet(packet: Wrapped, data_type: int, header: list[int], body: list[int]) -> Row:
    """A short packet has its bytes in the header, and a long one its length."""
    if data_type & IS_LONG_TYPE:
        size = header[0] + header[1] * 256
        is_only_padded = len(body) < size + HEADER_SIZE
        data = body[:size] if is_only_padded else body
    else:
        size = SHORT_TYPE_SIZES.get(data_type, 1)
        if len(body) >= size + HEADER_SIZE:
            raise Refusal(packet.line, f"the count is {size}, but {len(body)} more bytes follow")
        data = header[:size]
    return packet.counted(size, hex_values(packet.line, data))


def unwrap_mediatek(call: Wrapped) -> Optional[Row]:
    words = call.numbers
    if not words or not call.name.endswith("_cmdq") or call.values[1].number != len(words):
        return None
    data = [byte for word in words for byte in (word & 0xFFFFFFFF).to_bytes(4, "little")]
    if data[1] == SET_RETURN_SIZE:
        return []
    if data[1] not in DATA_TYPES:
        raise Refusal(call.line, f"the data type {data[1]:#04x} is not that of a write")
    return unwrap_packet(call, data[1], data[2:HEADER_SIZE], data[HEADER_SIZE:])


def unwrap_qualcomm(row: Wrapped) -> Optional[Row]:
    data = row.numbers
    if len(data) < HEADER_SIZE or row.values[0].number != len(data):
        return None
    data_type, flags = data[2:HEADER_SIZE]
    if data_type not in DATA_TYPES or flags & 0xBF != 0x80:
        return None
    return unwrap_packet(row, data_type, data[:2], data[HEADER_SIZE:]) + row.values[2:]


@dataclass(frozen=True)
class Packet:
    name: str
    example: str  # B2 00 4A, or a standard command where the notation has no other
    unwrap: Callable[[Wrapped], Optional[Row]]


PACKETS = [
    Packet("the kernel's DCS helpers",
           "mipi_dsi_dcs_set_tear_scanline(dsi, 74);",
           unwrap_dcs_helper),
    Packet("the STM32 HAL's calls",
           "HAL_DSI_ShortWrite(&dsi, 0, DSI_DCS_SHORT_PKT_WRITE_P1, 0x35, 0x4A);",
           unwrap_stm32_short),
    Packet("the STM32 HAL's calls",
           "HAL_DSI_LongWrite(&dsi, 0, DSI_DCS_LONG_PKT_WRITE, 2, 0xB2, (u8[]){0x00, 0x4A});",
           unwrap_stm32_long),
    Packet("Unisoc's packets",
           "row on[] = {{LCM_SEND(5), {3, 0, 0xB2, 0x00, 0x4A}}};",
           unwrap_unisoc),
    Packet("MediaTek's words",
           "void on() { w[0] = 0x00033902; w[1] = 0x004A00B2; dsi_set_cmdq(w, 2, 1); }",
           unwrap_mediatek),
    Packet("Qualcomm's packets",
           "char c[] = {3, 0, 0x39, 0xC0, 0xB2, 0x00, 0x4A, 0xFF};\nrow on[] = {{0x8, c, 0}};",
           unwrap_qualcomm),
]
