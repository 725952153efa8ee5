# SPDX-License-Identifier: GPL-2.0-only
"""Checks that only one host needs. Its entry in hosts.py names the check."""

from collections.abc import Callable

from .findings import Findings, fault
from .modes import accepted, megahertz
from .route import Route, Stop
from .tree import name_of, parent

# From dt-bindings/clock/imx6qdl-clock.h
LDB_DI0_SEL, PLL5_VIDEO_DIV = 33, 195
CHANNEL_MAPPINGS = {"vesa-24": ("spwg", 24), "jeida-24": ("jeida", 24), "jeida-18": ("spwg", 18)}


def fsl_ldb(route: Route, stop: Stop) -> Findings:
    """A pixel clock that does not divide the video PLL gets a wrong bit clock."""
    tree = route.tree
    rates = [rate for path in filter(tree.enabled, tree.nodes)
             for rate in tree.numbers(path, "assigned-clock-rates") if rate]
    for mode in accepted(route):
        bit_clock = mode.clock * 7 // route.panel.links
        if not any(rate % bit_clock == 0 for rate in rates):
            yield fault(f"no assigned PLL rate divides to the bit clock of {megahertz(mode.clock)}",
                        "Give a panel-timing that suits the video PLL's 1039.5 MHz, "
                        "as soc/imx8mp-p0650vgf1ma10.dtsi does.")
    if tree.has(f"{route.node}/ports/port@0", "dual-lvds-even-pixels"):
        yield fault("this host refuses even pixels on the first link", "Swap the cables instead.")


def channel_mapping(route: Route, stop: Stop) -> Findings:
    tree, channel = route.tree, route.tree.owner(stop.output)
    mapping = tree.string(route.node, "data-mapping")
    given = (tree.string(channel, "fsl,data-mapping"), tree.number(channel, "fsl,data-width"))
    wanted = CHANNEL_MAPPINGS.get(mapping, given)
    if given[0] and given != wanted:
        yield fault(f"{channel} asks for {given[1]}-bit {given[0]}, which overrides the panel's "
                    f"{mapping}",
                    f'Give it fsl,data-mapping = "{wanted[0]}" and fsl,data-width = <{wanted[1]}>.')


def imx6_ldb(route: Route, stop: Stop) -> Findings:
    """Only PLL5 can be tuned to a panel's clock."""
    tree = route.tree
    yield from channel_mapping(route, stop)

    channel = tree.number(tree.owner(stop.output), "reg")
    clocks = tree.follow(stop.device, "clocks")
    parents = dict(zip(tree.lines(clocks, "assigned-clocks", "#clock-cells"),
                       tree.lines(clocks, "assigned-clock-parents", "#clock-cells")))
    if parents.get((clocks, LDB_DI0_SEL + channel)) != (clocks, PLL5_VIDEO_DIV):
        yield fault("the LVDS clock is not taken from PLL5, so it cannot follow the mode",
                    f"Give &clks assigned-clocks = <&clks {LDB_DI0_SEL}>, "
                    f"<&clks {LDB_DI0_SEL + 1}> and assigned-clock-parents = "
                    f"<&clks {PLL5_VIDEO_DIV}>, <&clks {PLL5_VIDEO_DIV}>.")


def oldi(route: Route, stop: Stop) -> Findings:
    """The graph must suit upstream's OLDI driver, and TI's older one."""
    tree = route.tree
    remedy = "Wire it as beagleplay-p650hvn05.dtso does."
    for link, end in enumerate(tree.endpoints(route.node)):
        output = tree.remote(end)
        node = tree.owner(output)
        if name_of(node) != "oldi":
            continue
        source = tree.remote(f"{node}/ports/port@0/endpoint")
        if not node.endswith(f"@{link}") or tree.port_number(output) != 1:
            yield fault(f"link {link} of the panel is not on port@1 of oldi@{link}", remedy)
        if not source or tree.port_number(source):
            yield fault(f"{node} is not fed by the first video port", remedy)
        if link and not (tree.has(node, "ti,secondary-oldi") and
                         tree.follow(f"{parent(node)}/oldi@0", "ti,companion-oldi") == node):
            yield fault("the two OLDIs are not paired", remedy)
        if link and tree.has(node, "ti,companion-oldi"):
            yield fault(f"TI's 6.6 would refuse ti,companion-oldi in {node}", "Leave it out.")


def sec_dsim(route: Route, stop: Stop) -> Findings:
    if route.tree.string(route.node, "dsi-video") == "events":
        yield fault("this host refuses sync events", "Choose pulses or burst for dsi-video.")
    if route.lanes() == 3:
        yield fault("this host uses two lanes when it is asked for three", "Use two or four.")


# modes.py deals with vc4 and stm32, which change or drop a mode.
QUIRKS: dict[str, Callable[[Route, Stop], Findings]] = {
    "fsl_ldb": fsl_ldb,
    "channel_mapping": channel_mapping,
    "imx6_ldb": imx6_ldb,
    "oldi": oldi,
    "sec_dsim": sec_dsim,
}
