# SPDX-License-Identifier: GPL-2.0-only
"""Tries each parameter of a Raspberry Pi overlay for its effect."""

import pickle
from functools import cache
from pathlib import Path

from overlay import checks, loader, merging
from overlay.tree import Tree, cells

# A value for each parameter, and the properties that it must then give: "node:property"
TIMING = "panel/panel-timing:"
EFFECTS = {
    "rotation": ("90", {"panel:rotation": (90,)}),
    "off-at-boot-ms": ("2000", {"panel:off-at-boot-ms": (2000,), "power:off-on-delay-us": (0,)}),
    "addr": ("0x2d", {"bridge:reg": (0x2d,)}),
    "data-mapping": ("jeida-24", {"panel:data-mapping": b"jeida-24\0"}),
    "power-rise-us": ("2000", {"power:startup-delay-us": (2000,)}),
    "led-rise-us": ("9000", {"second:startup-delay-us": (9000,)}),
    "vci-rise-us": ("9000", {"second:startup-delay-us": (9000,)}),
    "pwm-period-ns": ("5000000", {"backlight:pwms": (..., 0, 5000000, 0)}),
    "pwm-inverted": ("", {"backlight:pwms": (..., 0, ..., 1)}),
    "pwm-gpio": ("18", {"pwm-pins:pins": b"gpio18\0"}),
    "no-backlight": ("", {"panel:backlight": None, "backlight:status": b"disabled\0"}),
    "one-switch": ("", {"second:gpio": None, "second:vin-supply": (...,)}),
    "two-lane": ("", {"lanes:data-lanes": (1, 2)}),
    "three-lane": ("", {"lanes:data-lanes": (1, 2, 3)}),
    "four-lane": ("", {"lanes:data-lanes": (1, 2, 3, 4)}),
    "flip-horizontal": ("", {"panel:flip-horizontal": b""}),
    "flip-vertical": ("", {"panel:flip-vertical": b""}),
    "local-dimming": ("", {"panel:auo,local-dimming": b""}),
    "swap-links": ("", {"panel/ports/port@0:dual-lvds-even-pixels": b""}),
    "dsi-video": ("events", {"panel:dsi-video": b"events\0"}),
    "clock-noncontinuous": ("", {"panel/port/endpoint:clock-noncontinuous": b""}),
    "keep-boot-picture": ("", {
        "panel:keep-boot-picture": b"", "power:regulator-boot-on": b"",
        "second:regulator-boot-on": b"", "power:off-on-delay-us": (0,)}),
    "even-dimming": ("", {"backlight:brightness-levels": (0, *[...] * 19, 1000),
                          "backlight:num-interpolated-steps": (1,)}),
    "hfp": ("250", {TIMING + "hfront-porch": (250,)}),
    "hsync": ("100", {TIMING + "hsync-len": (100,)}),
    "hbp": ("150", {TIMING + "hback-porch": (150,)}),
    "vfp": ("15", {TIMING + "vfront-porch": (15,)}),
    "vsync": ("6", {TIMING + "vsync-len": (6,)}),
    "vbp": ("40", {TIMING + "vback-porch": (40,)}),
}
PINS = {"power": "power:gpio", "led": "second:gpio", "vci": "second:gpio",
        "backlight": "backlight:enable-gpios", "bridge": "bridge:enable-gpios"}
# Parameters that move a node, and the label of its new parent in Raspberry Pi's trees
MOVES = {"dsi0": "host", "i2c_csi_dsi": "bus", "i2c_csi_dsi0": "bus"}


@cache
def parsed(path):
    return pickle.dumps(merging.read(path))


def load(path):
    return pickle.loads(parsed(path))


def merged(base, *overlays):
    root = load(base)
    for overlay, parameters in overlays:
        loader.merge(root, load(overlay), parameters)
    return root


def check(base, root):
    tree = Tree(root)
    faults = [found for found in checks.check(Tree(load(base)), tree) if found.level == "FAULT"]
    assert not faults, faults
    return tree


def panels(tree, name):
    return [path for path in tree.nodes if name in tree.string(path, "compatible")]


def parts(tree, panel):
    """The paths of a panel's nodes, by their roles"""
    supplies = [tree.follow(panel, name + "-supply") for name in
                ("power", "vdd", "vled", "vddb", "vci") if name + "-supply" in tree.nodes[panel]]
    end = next(path for path in tree.below(panel) if path.endswith("/endpoint"))
    found = dict(panel=panel, power=supplies[0], second=supplies[1],
                 lanes=tree.follow(end, "remote-endpoint"))
    host = found["lanes"]
    if "/ports/" in host:
        found["bridge"] = host.partition("/ports/")[0]
        found["bus"] = found["bridge"].rpartition("/")[0]
        found["lanes"] = found["bridge"] + "/ports/port@0/endpoint"
        host = tree.follow(found["lanes"], "remote-endpoint")
    found["host"] = host.removesuffix("/port/endpoint")
    found["backlight"] = (tree.follow(panel, "backlight") if "backlight" in tree.nodes[panel]
                          else "/backlight-panel")
    found["pwm-pins"] = tree.below(tree.follow(found["backlight"], "pinctrl-0"))[-1]
    return found


def expect(tree, panel, effects):
    for place, wanted in effects.items():
        path, name = place.split(":")
        role, slash, rest = path.partition("/")
        got = tree.nodes[parts(tree, panel)[role] + slash + rest].get(name)
        if isinstance(wanted, tuple):
            got = tuple(... if w is ... else g for g, w in zip(cells(got), wanted, strict=True))
        assert got == wanted, f"{place} is {got}, not {wanted}"


def trials(parameter, board):
    """Values of a parameter, each with its effects"""
    stem = parameter.removesuffix("-gpio")
    if parameter == "clock-frequency":
        return [("30000000", {TIMING + parameter: (30000000,), TIMING + "vactive": (...,)})]
    if parameter == "pwm-gpio":
        return [("18", EFFECTS[parameter][1] | {
            "backlight:pwms": (..., 2 * (board == "rpi5"), ..., 0),
            "pwm-pins:function": b"pwm0\0" if board == "rpi5" else b"alt5\0"})]
    if stem != parameter:
        place = PINS.get(stem, f"panel:{stem}-gpios")
        flags = {"reset": 1, "det": 16}.get(stem, 0)
        return [("20", {place: (..., 20, flags)}), ("off", {place: None}),
                ("0", {place: (..., 0, flags)})]
    return [("", {})] if parameter in MOVES else [EFFECTS[parameter]]


def try_each(base, overlay, out, board, name):
    labels, given = load(base).at("/__symbols__").props, {}
    for parameter in load(overlay).at("/__overrides__").props:
        if parameter in MOVES and parameter not in labels:
            continue
        for value, effects in trials(parameter, board)[::-1]:
            root = merged(base, (overlay, [f"{parameter}={value}"]))
            # GPIO0 and a timing of any value need only reach the tree.
            is_any = value == "0" or any(TIMING in place for place in effects)
            tree = Tree(root) if is_any else check(base, root)
            panel, = panels(tree, name)
            expect(tree, panel, effects)
        if parameter in MOVES:
            assert parts(tree, panel)[MOVES[parameter]] == labels[parameter][:-1].decode()
        given[parameter] = f"{parameter}={value}"

    # Two trees for the schemas, which are slow, with every parameter in one of them
    bare = [f"{p}=off" for p in given if p.endswith("-gpio") and p != "pwm-gpio"]
    bare += [given.pop(p) for p in ("no-backlight", "one-switch", "dsi0") if p in given]
    for kind, parameters in (("full", given.values()), ("bare", bare)):
        Path(f"{out[:-4]}+{kind}.dtb").write_bytes(loader.dump(merged(base, (overlay, parameters))))


def try_two(base, overlay, name):
    """The second panel has the first one's nodes, with pins of its own."""
    pins = [p for p in load(overlay).at("/__overrides__").props if p.endswith("-gpio")]
    second = [f"{p}={13 if p == 'pwm-gpio' else line}"
              for p, line in zip(pins, [4, 5, 6, 7, 8, 9, 10, 11, 20, 21])]
    if "bridge-gpio" in pins:
        second.append("addr=0x2d")
    tree = check(base, merged(base, (overlay, []), (overlay, ["dsi0", *second])))
    first, other = (parts(tree, panel) for panel in panels(tree, name))
    assert all(first[role] != other[role] for role in first if role != "bus"), (first, other)


def try_boot_arguments(base, overlay, board):
    def arguments(*given):
        return merged(base, (overlay, given)).at("/chosen").props.get("bootargs", b"")

    before = load(base).at("/chosen").props.get("bootargs", b"")
    assert arguments("no-backlight") == before and arguments().startswith(before[:-1])
    assert arguments().endswith(b"enable_headphones=0\0") == (board == "rpi4")


def try_all(base, overlay, out):
    board, _, name = Path(overlay).stem.rpartition("-")
    try_each(base, overlay, out, board, name)
    if "dsi0" in load(overlay).at("/__overrides__").props:
        try_two(base, overlay, name)
    try_boot_arguments(base, overlay, board)
