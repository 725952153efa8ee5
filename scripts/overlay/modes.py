# SPDX-License-Identifier: GPL-2.0-only
"""Holds the modes, as the hosts on the way would send them, against the panel's limits."""

from .findings import Findings, fault, note
from .panels import MHZ, Mode, Range
from .route import Route

BITS_PER_PIXEL = 24
# What the SN65DSI83 and 84 take on a lane; assumed of the other bridges
BRIDGE_LANE_RATES = (80 * MHZ, 1000 * MHZ)
GIVE_TIMING = "Give the panel a panel-timing that suits both the host and the panel's page."


def megahertz(hz: float) -> str:
    return f"{hz / MHZ:.6g} MHz"


def outside(what: str, value: float, limits: Range, remedy: str) -> Findings:
    if limits and not limits[0] <= value <= limits[1]:
        yield fault(f"{what} is {value:.10g}, allowed: {limits[0]:.10g} to {limits[1]:.10g}",
                    remedy)


def offered(route: Route) -> tuple[Mode, ...]:
    tree, timing = route.tree, f"{route.node}/panel-timing"
    if timing not in tree.nodes:
        return route.panel.modes.get(0 if route.panel.links else route.lanes(), ())

    def typical(name: str) -> int:
        """A timing may give one value, or the least, the typical and the greatest."""
        values = tree.numbers(timing, name)
        return values[len(values) // 2] if values else 0

    def total(axis: str) -> int:
        return sum(typical(axis + part)
                   for part in ("active", "front-porch", "sync-len", "back-porch"))

    return (Mode(typical("clock-frequency"), total("h"), total("v")),)


def nominal_rate(route: Route, clock: float) -> float:
    return clock * BITS_PER_PIXEL / route.lanes()


def is_burst(route: Route, mode: Mode) -> bool:
    """The DEM's driver asks for burst by itself when the pixel clock is too slow."""
    limits = route.panel.lane_rates.get(route.lanes())
    too_slow = limits is not None and nominal_rate(route, mode.clock) < limits[0]
    return route.tree.string(route.node, "dsi-video", "burst" if too_slow else "") == "burst"


def stm32_makes(rate: float) -> bool:
    """Its PLL, from 24 MHz. The driver allows the pixel clock an error of 50 Hz."""
    return any(abs(24 * MHZ * loop / before / after - rate) <= 600
               for before in range(1, 8) for after in (1, 2, 4, 8) for loop in range(10, 126)
               if 1000 * MHZ < 48 * MHZ * loop / before <= 2000 * MHZ)


def refusal(route: Route, mode: Mode) -> str:
    """Why a host on the way drops this mode, or "" """
    for host in (stop.host for stop in route.stops if stop.host):
        if not host.clocks[0] <= mode.clock <= host.clocks[1]:
            return (f"the {host.name} takes only {megahertz(host.clocks[0])} to "
                    f"{megahertz(host.clocks[1])}")
        if host.quirk == "stm32" and not route.panel.links and not is_burst(route, mode) \
                and not stm32_makes(nominal_rate(route, mode.clock)):
            return f"the {host.name} cannot make that clock exactly, as it can 27 MHz"
    return ""


def accepted(route: Route) -> list[Mode]:
    return [mode for mode in offered(route) if all(mode) and not refusal(route, mode)]


def as_sent(route: Route, mode: Mode) -> Mode:
    """vc4 rounds the lane rate up to a whole fraction of 3 GHz, and lengthens the line."""
    host = route.stops[-1].host if route.stops else None
    if not host or host.quirk != "vc4" or not route.lanes():
        return mode
    divisor = max(1, int(3000 * MHZ / nominal_rate(route, mode.clock)))
    clock = 3000 * MHZ * route.lanes() // divisor // BITS_PER_PIXEL
    return Mode(clock, mode.htotal * clock // mode.clock, mode.vtotal)


def check_lane_rate(route: Route, mode: Mode) -> Findings:
    stop = route.stops[-1]
    percent = 100
    if stop.host:
        percent += stop.host.extra_percent + stop.host.burst_percent * is_burst(route, mode)
    limits = BRIDGE_LANE_RATES if route.panel.links else route.panel.lane_rates.get(route.lanes())
    needed = nominal_rate(route, mode.clock)

    fixed = route.tree.number(stop.device, "samsung,burst-clock-frequency")
    if not fixed:
        yield from outside("the lane rate in bit/s", needed * percent / 100, limits, GIVE_TIMING)
    elif limits:
        yield from outside(f"samsung,burst-clock-frequency of {stop.device}, the lane rate,", fixed,
                           (max(limits[0], needed), limits[1]),
                           f"Set it to <{max(limits[0], needed):.0f}> in the overlay.")


def check_mode(route: Route, asked: Mode) -> Findings:
    panel, mode = route.panel, as_sent(route, asked)
    sent = "" if mode == asked else f", as the host makes it of {megahertz(asked.clock)},"
    for what, value, limits in (
            ("the clock in Hz", mode.clock, panel.clock),
            ("the line length", mode.htotal, panel.htotal),
            ("the frame length", mode.vtotal, panel.vtotal),
            ("the line rate in Hz", mode.clock / mode.htotal, panel.line_rate),
            ("the frame rate in Hz", mode.clock / mode.htotal / mode.vtotal, panel.frame_rate)):
        yield from outside(what + sent, value, limits, GIVE_TIMING)
    if route.lanes():
        yield from check_lane_rate(route, mode)


def check_modes(route: Route) -> Findings:
    modes = offered(route)
    if not all(map(all, modes)):
        yield fault("panel-timing lacks its clock or its lengths",
                    "Give clock-frequency, and each direction's size, porches and sync.")
        return

    left = accepted(route)
    for mode in modes:
        text = f"the mode of {megahertz(mode.clock)} is refused: {refusal(route, mode)}"
        if mode in left:
            yield from check_mode(route, mode)
        elif left:
            yield note(text, f"The panel then runs at {megahertz(left[0].clock)}.")
        else:
            yield fault(text, GIVE_TIMING)
