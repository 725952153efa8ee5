# SPDX-License-Identifier: GPL-2.0-only
"""Finds each panel in a merged tree, checks its own nodes, and has the rest checked."""

from fractions import Fraction

from .findings import Finding, Findings, fault, note
from .host_checks import check_host
from .modes import check_modes, outside
from .panels import PANELS, Panel
from .pins import check_pins
from .route import Route, check_enabled, check_route, find_route
from .tree import Tree


def duties(tree: Tree, backlight: str) -> list[int]:
    """Each brightness level, as pwm-backlight works them out"""
    given = tree.numbers(backlight, "brightness-levels")
    steps = min(tree.number(backlight, "num-interpolated-steps") or 1, 2**16)
    return [low + (high - low) * step // steps
            for low, high in zip(given, given[1:]) for step in range(steps)] + list(given[-1:])


def check_levels(tree: Tree, panel: Panel, backlight: str, period: int) -> Findings:
    levels = duties(tree, backlight)
    remedy = "Take the levels from the panel's fragment."
    if len(levels) < 2 or not max(levels):
        yield fault(f"{backlight} has no brightness-levels, so its duty can be too low", remedy)
        return

    if not 0 < tree.number(backlight, "default-brightness-level") < len(levels):
        yield fault(f"the default-brightness-level of {backlight} is dark, or is no level", remedy)
    lowest = Fraction(100 * (min(levels[1:]) * period // max(levels)), period)
    yield from outside("a duty", float(lowest), panel.pwm_duty, remedy)


def check_backlight(tree: Tree, panel: Panel, backlight: str) -> Findings:
    yield from check_enabled(tree, backlight, "the backlight")
    if "pwm-backlight" not in tree.strings(backlight, "compatible"):
        yield note(f"{backlight} is no pwm-backlight, so its levels were not checked")
        return

    pwm = tree.numbers(backlight, "pwms")
    if len(pwm) < 3 or not pwm[2]:
        yield fault(f"{backlight} has no PWM with a period",
                    "Give it pwms = <&PWM CHANNEL PANEL_PWM_PERIOD_NS 0>.")
        return

    yield from check_enabled(tree, tree.follow(backlight, "pwms"), "the backlight's PWM")
    if panel.links and tree.has(backlight, "power-supply"):
        yield fault("the backlight has a power-supply, which it switches in the wrong order",
                    f"Give that regulator to the panel, as {panel.supplies[1]}-supply.")
    yield from outside("the PWM frequency in Hz", 10**9 / pwm[2], panel.pwm_rate,
                       "Use PANEL_PWM_PERIOD_NS for the period.")
    yield from check_levels(tree, panel, backlight, pwm[2])


def check_suppliers(route: Route) -> Findings:
    tree = route.tree
    names = [f"{name}-supply" for name in route.panel.supplies]
    for name in [*names, "backlight"]:
        if tree.has(route.node, name) and not tree.follow(route.node, name):
            yield fault(f"{name} of {route.node} leads to no node",
                        "Another overlay may have taken that node over; rename one of the two.")

    supplies = [tree.follow(route.node, name) for name in names]
    for supply in supplies:
        yield from check_enabled(tree, supply, "a supply of the panel")

    bridges = [stop.device for stop in route.stops if stop.host and stop.host.is_bridge]
    for user in filter(None, [route.node, tree.follow(route.node, "backlight"),
                              *supplies, *bridges]):
        for name in tree.nodes[user]:
            if name == "gpio" or name.endswith("gpios"):
                yield from check_enabled(tree, tree.follow(user, name), f"{name} of {user}")


def check_properties(route: Route) -> Findings:
    tree, panel = route.tree, route.panel
    mapping = tree.string(route.node, "data-mapping", "missing")
    video = tree.string(route.node, "dsi-video", "pulses")
    if panel.links and mapping not in panel.mappings:
        yield fault(f"data-mapping is {mapping}", f"Give one of {', '.join(panel.mappings)}.")
    if not panel.links and route.lanes() not in panel.lane_rates:
        yield fault(f"data-lanes has {route.lanes()} lane(s)", "Give 2, 3 or 4.")
    if video not in ("pulses", "events", "burst"):
        yield fault(f"dsi-video is {video}", "Give one of pulses, events, burst.")
    if tree.number(route.node, "rotation") not in (0, 90, 180, 270):
        yield fault("rotation is wrong", "Give one of 0, 90, 180, 270.")


def check_taken_nodes(base: Tree, route: Route) -> Findings:
    """A fragment merges into a node of the same name, and no overlay can delete a property."""
    for path in [route.node, *(stop.device for stop in route.stops)]:
        was = base.string(path, "compatible")
        if was and was != route.tree.string(path, "compatible"):
            yield note(f"{path} was the board's own {was}, and keeps that node's other properties",
                       "See that none of them is wrong for the new device.")


def check_panel(base: Tree, route: Route) -> Findings:
    yield Finding("ok", f"{route.node} is the {route.panel.name}")
    yield from check_taken_nodes(base, route)
    yield from check_properties(route)
    yield from check_route(route)
    yield from check_suppliers(route)
    backlight = route.tree.follow(route.node, "backlight")
    if backlight:
        yield from check_backlight(route.tree, route.panel, backlight)
    for stop in route.stops:
        yield from check_host(route, stop)
    yield from check_modes(route)


def check(base: Tree, tree: Tree) -> list[Finding]:
    routes = [find_route(tree, panel, node)
              for panel in PANELS for node in tree.with_compatible(panel.compatible)]
    if not routes:
        return [fault("the merged tree has no panel for these drivers",
                      "Its compatible must be one of "
                      f"{', '.join(panel.compatible for panel in PANELS)}.")]

    # A board's tree may hold a choice of panels, of which only one is enabled.
    routes = [route for route in routes if tree.enabled(route.node)] or routes
    found = [finding for route in routes for finding in check_panel(base, route)]
    return list(dict.fromkeys([*found, *check_pins(base, tree)]))
