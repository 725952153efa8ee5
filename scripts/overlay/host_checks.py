# SPDX-License-Identifier: GPL-2.0-only
"""Holds a route against what is known of its hosts, and writes that knowledge as a table."""

from .findings import Finding, Findings, fault, note
from .hosts import DSI_HOSTS, LVDS_HOSTS, OTHER_HOST, Host, Need
from .modes import megahertz
from .quirks import QUIRKS
from .route import Route, Stop

PLACES = {"node": "", "input": " in its input's endpoint", "output": " in its output's endpoint",
          "panel": " in the panel's node"}
QUIRK_WORDS = {
    "vc4": "it rounds the lane rate up to 3 GHz / N",
    "stm32": "without burst, it takes only the second mode",
    "fsl_ldb": "the bit clock must divide the video PLL",
    "channel_mapping": "`fsl,data-mapping` overrides the panel's",
    "imx6_ldb": "`fsl,data-mapping` overrides the panel's; its clock must come from PLL5",
    "sec_dsim": "it refuses sync events and three lanes",
}


def setting(need: Need) -> str:
    return f"{need.name} = {need.example}" if need.example else need.name


def check_need(route: Route, stop: Stop, need: Need) -> Findings:
    tree = route.tree
    paths = {"node": [stop.device], "input": stop.inputs, "output": [stop.output],
             "panel": [route.node]}[need.place]
    values = [tree.nodes[path][need.name] for path in paths if tree.has(path, need.name)]
    if need.exact:
        values = [value for value in values if value == as_bytes(need.example)]
    if not values:
        why = f", {need.why}" if need.why else ""
        yield fault(f"{stop.device} needs {setting(need) if need.exact else need.name}{why}",
                    f"Add {setting(need)};{PLACES[need.place] or ' to its node'}.")


def as_bytes(example: str) -> bytes:
    if example.startswith('"'):
        return example.strip('"').encode() + b"\0"
    return b"".join(int(word).to_bytes(4, "big") for word in example.strip("<>").split())


def check_fit(route: Route, host: Host) -> Findings:
    """Its links or lanes, its mappings, and the properties of ours that it cannot honor"""
    panel, tree = route.panel, route.tree
    mapping = tree.string(route.node, "data-mapping")
    if 0 < host.links < panel.links:
        yield fault(f"the {host.name} has one link, and the {panel.name} needs two", OTHER_HOST)
    elif host.links and mapping in panel.mappings and mapping not in host.mappings:
        both = [name for name in panel.mappings if name in host.mappings]
        yield fault(f"the {host.name} cannot send {mapping}",
                    f"Set data-mapping to {both[0]}." if both else OTHER_HOST)
    if 0 < host.lanes < route.lanes():
        yield fault(f"the {host.name} has {host.lanes} lanes, and not {route.lanes()}",
                    "Shorten data-lanes.")
    if host.is_direct and tree.number(route.node, "rotation"):
        yield note("behind this host, rotation reaches only the console",
                   "Set it in your compositor too.")
    if host.transfer_stops_video:
        yield note("a read would stop its video, so watch_ms has no effect")
    if host.probe_stops_signal and tree.has(route.node, "keep-boot-picture"):
        yield note(f"the {host.name} stops the bootloader's signal as it probes",
                   "keep-boot-picture is true only if the first modeset follows at once.")


def check_host(route: Route, stop: Stop) -> Findings:
    host = stop.host
    if not host:
        yield note(f"nothing is known of {stop.device}, a "
                   f"{route.tree.string(stop.device, 'compatible', 'node with no compatible')}",
                   "other-boards.md says what to check by hand.")
        return

    yield Finding("ok", f"{stop.device} is the {host.name}; {host.source} was {evidence(host)}")
    yield from check_fit(route, host)
    for need in host.needs:
        if need.panel in ("", route.panel.name):
            yield from check_need(route, stop, need)
    for limit in host.limits:
        if limit.panel in ("", route.panel.name):
            text = f"{host.name}: {limit.text}"
            yield fault(text, limit.remedy) if limit.fatal else note(text, limit.remedy)
    if host.quirk in QUIRKS:
        yield from QUIRKS[host.quirk](route, stop)


def evidence(host: Host) -> str:
    return "run" if host.ran else "read"


def remarks(host: Host) -> str:
    def about(panel: str) -> str:
        return f"for the {panel}, " if panel else ""

    said = [f"{about(limit.panel)}{'**' * limit.fatal}{limit.text}{'**' * limit.fatal}"
            for limit in host.limits]
    said += [f"{about(need.panel)}it needs `{setting(need) if need.exact else need.name}`"
             for need in host.needs]
    optional = {
        QUIRK_WORDS.get(host.quirk, ""): host.quirk in QUIRK_WORDS,
        f"it takes {megahertz(host.clocks[0])} or more": host.clocks[0],
        f"it sends only {' and '.join(host.mappings)}": len(host.mappings) < 3,
        f"it adds {host.extra_percent}% to the lane rate": host.extra_percent,
        f"burst adds {host.burst_percent}% to the lane rate": host.burst_percent,
        "it is not read from while lit": host.transfer_stops_video,
        "it stops the bootloader's signal as it probes": host.probe_stops_signal,
        "`rotation` reaches only the console": host.is_direct,
    }
    return "; ".join(said + [text for text, holds in optional.items() if holds])


def tables() -> str:
    lines = []
    for title, count, hosts in (("DSI host", "Lanes", DSI_HOSTS),
                                ("LVDS host or bridge", "Links", LVDS_HOSTS)):
        lines += [f"| {title} | Driver | It was | {count} | What to know |", "| --- " * 5 + "|"]
        lines += [f"| {host.name} | {host.source} | {evidence(host)} | "
                  f"{host.lanes or host.links} | {remarks(host)} |" for host in hosts]
        lines.append("")
    return "\n".join(lines[:-1])
