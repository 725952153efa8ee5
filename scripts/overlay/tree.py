# SPDX-License-Identifier: GPL-2.0-only
"""Looks things up in a device tree. A node is its path, and the root is the empty one."""

import struct

from .loader import Node


def cells(value: bytes) -> tuple[int, ...]:
    return struct.unpack_from(f">{len(value) // 4}I", value)


def parent(path: str) -> str:
    return path.rpartition("/")[0]


def name_of(path: str) -> str:
    """Without the unit address"""
    return path.rpartition("/")[2].partition("@")[0]


class Tree:
    def __init__(self, root: Node) -> None:
        self.nodes = {path: node.props for path, node in root.walk()
                      if not path.startswith(("/__", "/aliases"))}
        self.paths = {self.number(path, "phandle"): path
                      for path in self.nodes if self.has(path, "phandle")}

    def has(self, path: str, name: str) -> bool:
        return name in self.nodes.get(path, {})

    def numbers(self, path: str, name: str) -> tuple[int, ...]:
        return cells(self.nodes.get(path, {}).get(name, b""))

    def number(self, path: str, name: str, default: int = 0) -> int:
        return next(iter(self.numbers(path, name)), default)

    def strings(self, path: str, name: str) -> list[str]:
        return self.nodes.get(path, {}).get(name, b"").decode(errors="replace").split("\0")[:-1]

    def string(self, path: str, name: str, default: str = "") -> str:
        return next(iter(self.strings(path, name)), default)

    def follow(self, path: str, name: str) -> str:
        """The node that a property points to, or "" """
        return self.paths.get(self.number(path, name), "")

    def disabled_by(self, path: str) -> str:
        """The outermost node that disables this one, or "" """
        if not path:
            return ""
        is_okay = self.string(path, "status", "okay") in ("okay", "ok")
        return self.disabled_by(parent(path)) or ("" if is_okay else path)

    def enabled(self, path: str) -> bool:
        return not self.disabled_by(path)

    def below(self, path: str) -> list[str]:
        return [other for other in self.nodes if (other + "/").startswith(path + "/")]

    def with_compatible(self, compatible: str) -> list[str]:
        return [path for path in self.nodes if compatible in self.strings(path, "compatible")]

    def device_of(self, path: str) -> str:
        """The node itself, or else the nearest above it, that has a compatible"""
        return path if not path or self.has(path, "compatible") else self.device_of(parent(path))

    def owner(self, endpoint: str) -> str:
        """The node that has this endpoint's port"""
        above_port = parent(parent(endpoint))
        return parent(above_port) if name_of(above_port) == "ports" else above_port

    def endpoints(self, path: str) -> list[str]:
        return sorted(end for end in self.below(path)
                      if name_of(end) == "endpoint" and self.owner(end) == path)

    def port_number(self, endpoint: str) -> int:
        return self.number(parent(endpoint), "reg")

    def remote(self, endpoint: str) -> str:
        return self.follow(endpoint, "remote-endpoint")

    def lines(self, path: str, name: str, count: str) -> list[tuple[str, int]]:
        """Each controller and line in a list such as gpios. count names the size of an entry."""
        values, found = list(self.numbers(path, name)), []
        while values:
            chip = self.paths.get(values[0], "")
            size = 1 + self.number(chip, count)
            if size > 1 and len(values) > 1:
                found.append((chip, values[1]))
            values = values[size:]
        return found
