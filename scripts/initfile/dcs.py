# SPDX-License-Identifier: GPL-2.0-only
"""The names that code gives to the standard commands and their values."""

import re
from typing import Optional

DCS = {
    "nop": 0x00,
    "soft_reset": 0x01,
    "swreset": 0x01,
    "enter_sleep_mode": 0x10,
    "slpin": 0x10,
    "exit_sleep_mode": 0x11,
    "slpout": 0x11,
    "enter_normal_mode": 0x13,
    "exit_invert_mode": 0x20,
    "enter_invert_mode": 0x21,
    "set_gamma_curve": 0x26,
    "set_display_off": 0x28,
    "dispoff": 0x28,
    "set_display_on": 0x29,
    "dispon": 0x29,
    "set_column_address": 0x2A,
    "set_page_address": 0x2B,
    "write_memory_start": 0x2C,
    "set_partial_rows": 0x30,
    "set_partial_columns": 0x31,
    "set_tear_off": 0x34,
    "set_tear_on": 0x35,
    "set_address_mode": 0x36,
    "madctl": 0x36,
    "exit_idle_mode": 0x38,
    "set_pixel_format": 0x3A,
    "colmod": 0x3A,
    "set_3d_control": 0x3D,
    "set_tear_scanline": 0x44,
    "set_display_brightness": 0x51,
    "write_control_display": 0x53,
    "write_power_save": 0x55,
    "set_cabc_min_brightness": 0x5E,

    "pixel_fmt_16bit": 0x05,
    "pixel_fmt_24bit": 0x07,
    "tear_mode_vblank": 0x00,
    "tear_mode_vhblank": 0x01,
}

# ESP-IDF's names, after LCD_CMD_, for the commands that have no short name above
ESP_IDF = {
    "ptlon": 0x12, "noron": 0x13, "invoff": 0x20, "invon": 0x21, "gamset": 0x26,
    "caset": 0x2A, "raset": 0x2B, "ramwr": 0x2C, "ptlar": 0x30, "vscrdef": 0x33,
    "teoff": 0x34, "teon": 0x35, "vscsad": 0x37, "idmoff": 0x38, "idmon": 0x39,
    "ramwrc": 0x3C, "ste": 0x44, "wrdisbv": 0x51,
}

PREFIX = re.compile(r"^((mipi_|dsi_)*dcs|lcd_cmd|tft)_")
CAMEL_CASE_GAP = re.compile(r"(?<=[a-zS])(?=[A-Z][a-z])")  # as in DCSSetDisplayOn


def dcs_value(name: str) -> Optional[int]:
    if name in DCS:
        return None  # a name such as madctl, in lower case and with no prefix, is a variable
    if name.lower().startswith("lcd_cmd_") and name[8:].lower() in ESP_IDF:
        return ESP_IDF[name[8:].lower()]
    return DCS.get(PREFIX.sub("", CAMEL_CASE_GAP.sub("_", name).lower()))
