# SPDX-License-Identifier: GPL-2.0-only
"""Follows the graph from a panel back to its display controller."""

from dataclasses import dataclass, field
from typing import Optional

from .findings import Findings, fault
from .hosts import DSI_HOSTS, LVDS_HOSTS, Host
from .panels import Panel
from .tree import Tree, name_of, parent


@dataclass
class Stop:
    """A host or a bridge on the way"""
    device: str
    host: Optional[Host]    # None if nothing is known of it
    output: str             # the endpoint that leads to the panel, or ""
    inputs: list[str]


@dataclass
class Route:
    tree: Tree
    panel: Panel
    node: str
    stops: list[Stop] = field(default_factory=list)     # the one next to the panel first

    def lanes(self) -> int:
        """Of the DSI link on the way, or 0"""
        if not self.panel.links:
            ends = self.tree.endpoints(self.node)
            return (len(self.tree.numbers(ends[0], "data-lanes")) if ends else 0) or 2
        ends = [end for stop in self.stops if stop.host and stop.host.is_bridge
                for end in stop.inputs]
        return max((len(self.tree.numbers(end, "data-lanes")) for end in ends), default=0)


def stop_at(tree: Tree, owner: str, output: str, hosts: tuple[Host, ...]) -> Stop:
    """A device's inputs are on the ports that have lower numbers than its output."""
    device = tree.device_of(owner) or owner
    names = [name_of(owner), *tree.strings(device, "clock-names")]
    host = next((host for host in hosts
                 if set(host.compatibles.split()) & set(tree.strings(device, "compatible"))
                 and (not host.mark or host.mark in names)), None)
    last = tree.port_number(output) if output else 1
    inputs = [end for end in tree.endpoints(owner) if tree.port_number(end) < last]
    return Stop(device, host, output, inputs if host else [])


def find_route(tree: Tree, panel: Panel, node: str) -> Route:
    route = Route(tree, panel, node)
    ends = tree.endpoints(node)
    output = tree.remote(ends[0]) if ends else ""
    if not panel.links:
        route.stops.append(stop_at(tree, parent(node), output, DSI_HOSTS))
    elif output:
        route.stops.append(stop_at(tree, tree.owner(output), output, LVDS_HOSTS))

    for stop in route.stops[:]:
        feeds = [tree.remote(end) for end in stop.inputs if tree.remote(end)]
        if stop.host and stop.host.is_bridge and feeds:
            route.stops.append(stop_at(tree, tree.owner(feeds[0]), feeds[0], DSI_HOSTS))
    return route


def check_enabled(tree: Tree, path: str, role: str) -> Findings:
    culprit = tree.disabled_by(path)
    if culprit:
        yield fault(f"{culprit} is disabled, and with it {role}", 'Give it status = "okay".')


def check_link(tree: Tree, end: str) -> Findings:
    other = tree.remote(end)
    if not other:
        yield fault(f"{end} leads nowhere", "Give it a remote-endpoint.")
    elif tree.remote(other) != end:
        yield fault(f"{end} leads to {other}, which does not lead back",
                    "Give each of the two a remote-endpoint that names the other.")


def check_inputs(tree: Tree, stop: Stop) -> Findings:
    """Of several display controllers, one is enough."""
    linked = [end for end in stop.inputs if tree.remote(end)]
    if stop.host and stop.host.is_bridge:
        if not stop.inputs:
            yield fault(f"{stop.device} has no input", "Link its port@0 to a DSI host.")
        for end in linked or stop.inputs:
            yield from check_link(tree, end)
    elif linked and not any(tree.enabled(tree.remote(end)) for end in linked):
        yield from check_enabled(tree, tree.remote(linked[0]), "the display controller")


def check_panels_links(route: Route) -> Findings:
    tree, ends = route.tree, route.tree.endpoints(route.node)
    first = route.stops[0] if route.stops else None
    if len(ends) < route.panel.links:
        yield fault(f"{route.node} has {len(ends)} endpoint(s), and needs {route.panel.links}",
                    "Include the panel's fragment, which has them.")

    # Where one channel drives both links, or a DSI host takes its child, a link may be left out.
    if first and first.host and tree.has(first.device, first.host.dual_flag):
        ends = ends[:1]
    if first and not route.panel.links and not first.output and (
            not first.host or first.host.is_direct):
        ends = []
    for end in ends:
        yield from check_link(tree, end)
        if route.panel.links:
            yield from check_enabled(tree, tree.remote(end), "the panel's link")


def check_route(route: Route) -> Findings:
    yield from check_enabled(route.tree, route.node, "the panel")
    yield from check_panels_links(route)
    for stop in route.stops:
        if stop is not route.stops[0]:
            yield from check_enabled(route.tree, stop.output, "the DSI host")
        yield from check_inputs(route.tree, stop)
