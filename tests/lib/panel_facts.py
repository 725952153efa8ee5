# SPDX-License-Identifier: GPL-2.0-only
"""A panel's limits, from its test model, and the modes that its driver offers."""

import re
from functools import cache
from pathlib import Path

TOP = Path(__file__).parents[2]
UNITS = {"MHz": 10**6, "Mbit/s": 10**6, "kHz": 1000}
RANGE = re.compile(r'RANGE\(".*", ([\d.]+), ([\d.]+), "(.*)", VB_(\w+)\)')
# What a model gives for one of two links
PER_LINK = ("CLOCK", "HTOTAL")


def file_with(pattern, text):
    path, = (path for path in TOP.glob(pattern)
             if text in path.read_text() and not path.name.endswith(".mod.c"))
    return path


@cache
def limits(name):
    """The range of each quantity of vboard.h, for the panel of dts/panel/NAME.dtsi"""
    wiring = file_with("kunit/board/models/*.dtsi", f"panel/{name}.dtsi")
    links = 2 if "DUAL_LINK" in wiring.read_text() else 1
    found = {}
    for low, high, unit, quantity in RANGE.findall(wiring.with_suffix(".c").read_text()):
        scale = UNITS.get(unit, 1) * (links if quantity in PER_LINK else 1)
        found[quantity] = (float(low) * scale, float(high) * scale)
    return found


def value_of(expression):
    """A sum or a product of numbers"""
    if "*" in expression:
        left, right = expression.split("*")
        return int(left) * int(right)
    return sum(map(int, expression.split("+")))


@cache
def modes(compatible, lanes):
    """Each mode's clock in Hz, horizontal total and vertical total"""
    source = file_with("drivers/gpu/drm/panel/panel-*.c", f'"{compatible}"').read_text()

    def fields(name):
        return [value_of(text) for text in re.findall(rf"\.{name} = ([\d +*]+),", source)]

    if "struct videomode modes" not in source:
        return [(1000 * khz, htotal, vtotal) for khz, htotal, vtotal in
                zip(fields("clock"), fields("htotal"), fields("vtotal"), strict=True)]

    # A DSI driver has one mode for each count of lanes from two up.
    row = re.findall(r"_MODE\((\d+), (\d+), (\d+), (\d+)\)", source)[lanes - 2]
    khz, *blanking = map(int, row)
    lines = sum(fields(f"v{part}")[0] for part in
                ("active", "front_porch", "sync_len", "back_porch"))
    return [(1000 * khz, fields("hactive")[0] + sum(blanking), lines)]
