# SPDX-License-Identifier: GPL-2.0-only
"""What the check knows of each panel. A test holds this against the drivers and their models."""

from dataclasses import dataclass
from typing import NamedTuple, Optional

MHZ = 10**6
Range = Optional[tuple[float, float]]


class Mode(NamedTuple):
    clock: int      # in Hz
    htotal: int
    vtotal: int


@dataclass(frozen=True)
class Panel:
    name: str
    compatible: str
    links: int                          # of LVDS; 0 for a DSI panel
    supplies: tuple[str, ...]
    mappings: tuple[str, ...]
    modes: dict[int, tuple[Mode, ...]]  # by the count of DSI lanes, or under 0
    lane_rates: dict[int, Range]
    clock: Range = None
    htotal: Range = None
    vtotal: Range = None
    line_rate: Range = None
    frame_rate: Range = None
    pwm_rate: Range = None
    pwm_duty: Range = (1, 100)


TIANMA = Panel(
    "Tianma", "tianma,p0650vgf1ma10", links=1, supplies=("power", "vled"),
    mappings=("vesa-24", "jeida-24", "jeida-18"),
    modes={0: (Mode(20710000, 674, 512), Mode(25175000, 800, 525))},
    lane_rates={},
    clock=(20 * MHZ, 51100000), htotal=(666, 1146), vtotal=(493, 686),
    pwm_rate=(100, 100000))

AUO = Panel(
    "AUO", "auo,p650hvn05", links=2, supplies=("power", "vddb"),
    mappings=("jeida-24", "jeida-30"),
    modes={0: (Mode(148500000, 2200, 1125), Mode(148500000, 2200, 1350))},
    lane_rates={},
    clock=(100 * MHZ, 164 * MHZ), htotal=(2060, 2650), vtotal=(1100, 1480),
    line_rate=(60000, 73000), frame_rate=(47, 63),
    pwm_rate=(90, 240), pwm_duty=(5, 100))

DEM = Panel(
    "DEM", "display-elektronik,dem640480lvmx", links=0, supplies=("vdd", "vci"), mappings=(),
    modes={2: (Mode(27777000, 911, 508), Mode(27000000, 886, 508)),
           3: (Mode(41666000, 1367, 508), Mode(40500000, 1329, 508)),
           4: (Mode(55555000, 1823, 508), Mode(54000000, 1772, 508))},
    lane_rates={2: (300 * MHZ, 630 * MHZ), 3: (300 * MHZ, 600 * MHZ), 4: (300 * MHZ, 500 * MHZ)})

PANELS = (TIANMA, AUO, DEM)
