# SPDX-License-Identifier: GPL-2.0-only
"""Finds a GPIO line, a PWM channel or a pad that is claimed twice."""

from collections.abc import Iterator

from .findings import Findings, fault
from .tree import Tree, parent

Pin = tuple[str, int]

# Properties that list pads, with the cells that each pad takes
PAD_LISTS = {"brcm,pins": 1, "fsl,pins": 6, "pinctrl-single,pins": 2}


def pads(tree: Tree, group: str) -> Iterator[Pin]:
    chip = tree.device_of(parent(group))
    for path in tree.below(group):
        for pin in tree.strings(path, "pins"):
            if pin.startswith("gpio") and pin[4:].isdigit():
                yield chip, int(pin[4:])
        for name, size in PAD_LISTS.items():
            yield from ((chip, pad) for pad in tree.numbers(path, name)[::size])
        if tree.string(chip, "compatible").startswith("st,"):
            yield from ((chip, mux >> 8) for mux in tree.numbers(path, "pinmux"))
        rockchip = tree.numbers(path, "rockchip,pins")
        yield from ((chip, 32 * bank + pad) for bank, pad in zip(rockchip[::4], rockchip[1::4]))


def pins_in(tree: Tree, path: str, name: str) -> list[Pin]:
    if name in ("gpio", "gpios") or (name.endswith("-gpios") and name != "nr-gpios"):
        return [] if tree.has(path, "gpio-hog") else tree.lines(path, name, "#gpio-cells")
    if name == "pwms":
        return tree.lines(path, name, "#pwm-cells")
    if name == "pinctrl-0":
        return [pad for group in tree.numbers(path, name) if group in tree.paths
                for pad in pads(tree, tree.paths[group])]
    return []


def claims(tree: Tree) -> dict[Pin, set[str]]:
    users: dict[Pin, set[str]] = {}
    for path in filter(tree.enabled, tree.nodes):
        for name in tree.nodes[path]:
            for pin in pins_in(tree, path, name):
                users.setdefault(pin, set()).add(f"{name} of {path}")
    return users


def check_pins(base: Tree, tree: Tree) -> Findings:
    """What the board's own tree claims twice is the board's affair."""
    before = claims(base)
    for (chip, line), users in claims(tree).items():
        if len(users) > 1 and not users <= before.get((chip, line), set()):
            yield fault(f"line {line} of {chip} is claimed twice: by "
                        + ", and by ".join(sorted(users)),
                        "Choose a free one, or disable the other device.")
