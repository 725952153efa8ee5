# SPDX-License-Identifier: GPL-2.0-only
"""Checks a merged tree's pins, links, brightness levels and modes."""

from fractions import Fraction

from . import panel_facts
from .devicetree import Tree, cells, load

MHZ = 10**6


def within(what, value, limits):
    assert not limits or limits[0] <= value <= limits[1], \
        f"{what} is {float(value)}, allowed: {limits}"


def check_pins(base, tree):
    before = base.claims()
    for pin, users in tree.claims().items():
        assert len(users) == 1 or users <= before.get(pin, set()), \
            f"{pin} is claimed twice: {sorted(users)}"


def is_second_channel(tree, end):
    """NXP's LDB drives its second link from the node of its first."""
    ldb, found, _ = end.partition("/lvds-channel@1/")
    return found and "fsl,dual-channel" in tree.nodes[ldb] and tree.enabled(ldb)


def check_links(tree, panel):
    """Each endpoint of the panel and its bridge leads to a device and back."""
    for device in [panel, *tree.find("sn65dsi8")]:
        for end in tree.below(device):
            if end.endswith("/endpoint"):
                other = tree.follow(end, "remote-endpoint")
                assert tree.follow(other, "remote-endpoint") == end, end
                assert tree.enabled(other) or is_second_channel(tree, other), \
                    f"{other} is disabled"


def check_oldi(tree, panel):
    """The graph suits upstream's OLDI driver, and TI's older one."""
    ends = sorted(end for end in tree.below(panel) if end.endswith("/endpoint"))
    for link, end in enumerate(ends):
        oldi, _, port = tree.follow(end, "remote-endpoint").rpartition("/ports/")
        if "/oldi@" not in oldi:
            return
        source = tree.follow(f"{oldi}/ports/port@0/endpoint", "remote-endpoint")
        assert oldi.endswith(f"@{link}") and port == "port@1/endpoint", oldi
        assert "/ports/port@0/" in source, f"{oldi} is not fed by the first video port"
        if link:
            assert "ti,secondary-oldi" in tree.nodes[oldi]
            assert "ti,companion-oldi" not in tree.nodes[oldi], "TI's 6.6 would refuse this"
            assert tree.follow(oldi[:-1] + "0", "ti,companion-oldi") == oldi


def check_backlight(tree, panel, limits):
    path = tree.follow(panel, "backlight")
    node = tree.nodes[path]
    assert tree.enabled(tree.follow(path, "pwms"))
    assert "power-supply" not in node, "the panel must hold the LED supply"
    period = cells(node["pwms"])[2]
    within("the PWM frequency", Fraction(10**9, period), limits.get("PWM_RATE"))

    levels = cells(node["brightness-levels"])
    steps = cells(node.get("num-interpolated-steps", b"\0\0\0\1"))[0]
    levels = [low + (high - low) * i // steps
              for low, high in zip(levels, levels[1:])
              for i in range(steps)] + [levels[-1]]
    assert 0 < cells(node["default-brightness-level"])[0] < len(levels)
    for level in levels[1:]:
        duty = level * period // max(levels)
        within("a duty", Fraction(100 * duty, period),
               limits.get("PWM_DUTY", (1, 100)))


def modes(tree, panel, lanes):
    timing = tree.nodes.get(f"{panel}/panel-timing")
    if not timing:
        return panel_facts.modes(tree.nodes[panel]["compatible"][:-1].decode(), lanes)
    return [(cells(timing["clock-frequency"])[0], *(
        sum(cells(timing[axis + part])[0] for part in
            ("active", "front-porch", "sync-len", "back-porch"))
        for axis in "hv"))]


def check_modes(tree, panel, limits):
    """What the SoC makes of a mode is for tests/socs to judge."""
    bridge = tree.find("sn65dsi8")
    end = tree.nodes.get(f"{bridge[0]}/ports/port@0/endpoint" if bridge
                         else f"{panel}/port/endpoint", {})
    lanes = len(end.get("data-lanes", b"")) // 4 or 2 * ("RATE_2_LANES" in limits)
    offered = [mode for mode in modes(tree, panel, lanes)
               if not bridge or mode[0] >= 25 * MHZ]
    assert offered, "the bridge refuses every mode"

    for clock, htotal, vtotal in offered:
        within("the clock", clock, limits.get("CLOCK"))
        within("the line length", htotal, limits.get("HTOTAL"))
        within("the frame length", vtotal, limits.get("VTOTAL"))
        within("the line rate", clock / htotal, limits.get("LINE_RATE"))
        within("the frame rate", clock / htotal / vtotal, limits.get("FRAME_RATE"))
        if bridge:
            within("the lane rate", clock * 24 / lanes, (80 * MHZ, 1000 * MHZ))
        elif lanes:
            burst = tree.nodes[panel.rpartition("/")[0]].get(
                "samsung,burst-clock-frequency")
            for rate in [clock * 24 / lanes, *cells(burst or b"")]:
                within("the lane rate", rate, limits[f"RATE_{lanes}_LANES"])


def check(base, root, name, modes=True):
    tree = Tree(root)
    check_pins(Tree(load(base)), tree)
    for panel in tree.find(name):
        check_links(tree, panel)
        check_oldi(tree, panel)
        if "backlight" in tree.nodes[panel]:
            check_backlight(tree, panel, panel_facts.limits(name))
        if modes:
            check_modes(tree, panel, panel_facts.limits(name))
    return tree
