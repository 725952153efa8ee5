# SPDX-License-Identifier: GPL-2.0-only
"""Loads and merges device trees, and looks things up in the result."""

import pickle
import struct
from functools import cache
from pathlib import Path

from . import rpi_parameters as loader


def cells(value):
    return struct.unpack_from(f">{len(value) // 4}I", value)


class Tree:
    def __init__(self, root):
        self.nodes = {path: node.props for path, node in root.walk()
                      if not path.startswith(("/__", "/aliases"))}
        self.paths = {cells(node["phandle"])[0]: path
                      for path, node in self.nodes.items()
                      if "phandle" in node}

    def enabled(self, path):
        return not path or (
            self.nodes[path].get("status", b"okay\0") == b"okay\0"
            and self.enabled(path.rpartition("/")[0]))

    def follow(self, path, name):
        return self.paths[cells(self.nodes[path][name])[0]]

    def below(self, path):
        return [p for p in self.nodes if (p + "/").startswith(path + "/")]

    def find(self, word):
        return [path for path, node in self.nodes.items()
                if word.encode() in node.get("compatible", b"")
                and self.enabled(path)]

    def lines(self, value, count):
        values = list(cells(value))
        while values:
            if not values[0]:
                values = values[1:]
                continue
            chip = self.paths[values[0]]
            yield chip, values[1]
            values = values[1 + cells(self.nodes[chip][count])[0]:]

    def muxed(self, group):
        chip = group.rpartition("/")[0]
        for node in map(self.nodes.get, self.below(group)):
            for pin in node.get("pins", b"").split(b"\0"):
                if pin.startswith(b"gpio"):
                    yield chip, int(pin[4:])
            for name, step in (("brcm,pins", 1), ("fsl,pins", 6),
                               ("pinctrl-single,pins", 2)):
                for pin in cells(node.get(name, b""))[::step]:
                    yield chip, pin

    def claims(self):
        """The users of each GPIO line, PWM channel and multiplexed pad"""
        users = {}
        for path in filter(self.enabled, self.nodes):
            for name, value in self.nodes[path].items():
                pins = []
                if name in ("gpio", "gpios") or (
                        name.endswith("-gpios") and name != "nr-gpios"):
                    if "gpio-hog" not in self.nodes[path]:
                        pins = self.lines(value, "#gpio-cells")
                elif name == "pwms":
                    pins = self.lines(value, "#pwm-cells")
                elif name == "pinctrl-0":
                    pins = [pin for group in cells(value)
                            for pin in self.muxed(self.paths[group])]
                for pin in pins:
                    users.setdefault(pin, set()).add(f"{path}:{name}")
        return users


@cache
def parsed(path):
    return pickle.dumps(loader.load(Path(path).read_bytes()))


def load(path):
    return pickle.loads(parsed(path))


def merged(base, *overlays):
    root = load(base)
    for overlay, parameters in overlays:
        loader.merge(root, load(overlay), parameters)
    return root
