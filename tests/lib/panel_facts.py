# SPDX-License-Identifier: GPL-2.0-only
"""Usage: panel_facts.py KERNEL_SOURCE

Holds check-overlay's facts against the test models, the drivers, panel-seq and the kernel.
"""

import re
import sys
from functools import cache
from pathlib import Path

from overlay.hosts import DSI_HOSTS, LVDS_HOSTS
from overlay.panels import PANELS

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
    """The range of each quantity of vboard.h, for the model of that name"""
    wiring = TOP / f"kunit/board/models/{name}.dtsi"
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

    # A DSI driver has two modes for each count of lanes from two up.
    rows = re.findall(r"_MODE\((\d+), (\d+), (\d+), (\d+)\)", source)[2 * (lanes - 2):][:2]
    lines = sum(fields(f"v{part}")[0] for part in
                ("active", "front_porch", "sync_len", "back_porch"))
    return [(1000 * int(khz), fields("hactive")[0] + sum(map(int, blanking)), lines)
            for khz, *blanking in rows]


def check_panel(panel):
    known = limits(panel.name.lower())
    for name in ("clock", "htotal", "vtotal", "line_rate", "frame_rate", "pwm_rate", "pwm_duty"):
        wanted = known.get(name.upper(), (1, 100) if name == "pwm_duty" else None)
        assert getattr(panel, name) == wanted, (panel.name, name, wanted)
    for lanes, rates in panel.lane_rates.items():
        assert rates == known[f"RATE_{lanes}_LANES"], (panel.name, lanes)
    for lanes, offered in panel.modes.items():
        assert list(offered) == modes(panel.compatible, lanes), (panel.name, lanes)


def check_panel_seq():
    source = (TOP / "drivers/panel-seq/hosts.c").read_text()
    kinds = {kind: (field, 1 if value == "true" else int(value)) for kind, field, value in
             re.findall(r"struct host (\w+) = { \.(\w+) = (\w+) }", source)}
    theirs = {(compatible, *kinds[kind])
              for compatible, kind in re.findall(r'{ "(.*)", &(\w+) }', source)}
    ours = {(compatible, field, getattr(host, field))
            for host in DSI_HOSTS + LVDS_HOSTS for compatible in host.compatibles.split()
            for field, _ in kinds.values() if getattr(host, field)}
    assert theirs and theirs == ours, theirs ^ ours


def check_sources(kernel):
    """A driver that has moved, or has lost a compatible, must be read again."""
    for host in DSI_HOSTS + LVDS_HOSTS:
        if " in " not in host.source:
            source = Path(kernel, "drivers/gpu/drm", host.source).read_text()
            for compatible in host.compatibles.split():
                assert f'"{compatible}"' in source, (host.source, compatible)


for each in PANELS:
    check_panel(each)
check_panel_seq()
check_sources(sys.argv[1])
