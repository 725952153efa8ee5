# SPDX-License-Identifier: GPL-2.0-only
"""Merges an overlay with dtoverlay= parameters, in the order of Raspberry Pi's loader.

That loader (dtoverlay.c in raspberrypi/utils) is not in Debian. This knows only
the kinds of parameter that our overlays use, and fails on any other.
"""

import re
import struct
from collections.abc import Iterator
from dataclasses import dataclass, field

import libfdt  # type: ignore

WORDS = {"on": 1, "yes": 1, "y": 1, "true": 1, "off": 0, "no": 0, "n": 0, "false": 0}


@dataclass(eq=False)
class Node:
    name: str
    props: dict[str, bytes] = field(default_factory=dict)
    kids: list["Node"] = field(default_factory=list)

    def walk(self, path: str = "") -> Iterator[tuple[str, "Node"]]:
        yield path, self
        for kid in self.kids:
            yield from kid.walk(f"{path}/{kid.name}")

    def at(self, path: str) -> "Node":
        return dict(self.walk())[path.rstrip("/\0")]

    def phandles(self) -> dict[int, "Node"]:
        return {cell(n.props["phandle"]): n for _, n in self.walk() if "phandle" in n.props}

    def put(self, name: str, at: int, value: int) -> None:
        data = self.props.get(name, b"").ljust(at, b"\0")
        self.props[name] = data[:at] + struct.pack(">I", value) + data[at + 4:]


def cell(data: bytes, at: int = 0) -> int:
    return int.from_bytes(data[at:at + 4], "big")


def load(blob: bytes) -> Node:
    fdt = libfdt.Fdt(blob)

    def read(offset: int) -> Node:
        node = Node(fdt.get_name(offset))
        at = fdt.first_property_offset(offset, libfdt.QUIET_NOTFOUND)
        while at >= 0:
            prop = fdt.get_property_by_offset(at)
            node.props[prop.name] = bytes(prop)
            at = fdt.next_property_offset(at, libfdt.QUIET_NOTFOUND)
        at = fdt.first_subnode(offset, libfdt.QUIET_NOTFOUND)
        while at >= 0:
            node.kids.append(read(at))
            at = fdt.next_subnode(at, libfdt.QUIET_NOTFOUND)
        return node

    return read(0)


def dump(root: Node) -> bytes:
    out = libfdt.FdtSw(1 << 20)
    out.finish_reservemap()

    def write(node: Node) -> None:
        with out.add_node(node.name):
            for name, value in node.props.items():
                out.property(name, value)
            for kid in node.kids:
                write(kid)

    write(root)
    fdt = out.as_fdt()
    fdt.pack()
    return bytes(fdt.as_bytearray())


def resolve(base: Node, overlay: Node) -> None:
    """Every label must be in the base tree, even one that only a parameter uses."""
    shift, nodes, theirs = max(base.phandles(), default=0), dict(overlay.walk()), dict(base.walk())
    for node in overlay.phandles().values():
        node.put("phandle", 0, cell(node.props["phandle"]) + shift)
    for path, local in nodes.get("/__local_fixups__", Node("")).walk():
        for name, offsets in local.props.items():
            for at, in struct.iter_unpack(">I", offsets):
                nodes[path].put(name, at, cell(nodes[path].props[name], at) + shift)
    for label, places in nodes.get("/__fixups__", Node("")).props.items():
        target = theirs[theirs["/__symbols__"].props[label][:-1].decode()]
        for path, name, offset in (p.split(":") for p in places[:-1].decode().split("\0")):
            nodes[path].put(name, int(offset), cell(target.props["phandle"]))


def number(value: str) -> int:
    return WORDS[value] if value in WORDS else int(value, 0)


def assign(node: Node, name: str, kind: str, value: str) -> None:
    if kind in ("?", "!"):
        node.props[name] = b""
        if bool(number(value)) == (kind == "!"):
            del node.props[name]
    elif kind == "[":
        node.props[name] = bytes.fromhex(value)
    elif kind:
        node.put(name, int(kind[1:]), number(value))
        if name == "reg":
            node.name = f"{node.name.split('@')[0]}@{number(value):x}"
    elif name == "name":
        node.name = value
    else:
        node.props[name] = value.encode() + b"\0"


def override(overlay: Node, parameter: str) -> None:
    name, _, given = parameter.partition("=")
    data = overlay.at("/__overrides__").props[name]
    while data:
        phandle, value = cell(data), given or "true"
        raw, _, data = data[4:].partition(b"\0")
        if not phandle:
            for sign, fragment in re.findall(r"(\D)(\d+)", raw.decode()):
                awake = number(value) if sign == "=" else {"+": 1, "-": 0}[sign]
                overlay.at(f"/fragment@{fragment}").kids[0].name = (
                    "__overlay__" if awake else "__dormant__")
            continue

        match = re.fullmatch(r"([\w,-]+)(|[?!\[]|:\d+)(?:=(.*)|{(.*)})?", raw.decode())
        if not match:
            raise ValueError(f"its form, {raw.decode()}, is one that this check does not know")
        if match[3] == "":
            value, data = str(cell(data)), data[4:]
        elif match[3]:
            value = match[3]
        elif match[4]:
            table = dict(pair.split("=") for pair in match[4].split(","))
            value = table[value if value in table else ""]
        assign(overlay.phandles()[phandle], match[1], match[2], value)


def merge_node(target: Node, source: Node, top: bool) -> None:
    for name, value in source.props.items():
        if name == "bootargs" and name in target.props:
            value = target.props[name][:-1] + b" " + value
        if name != "phandle" or not top:
            target.props[name] = value
    for kid in source.kids:
        if all(other.name != kid.name for other in target.kids):
            target.kids.append(Node(kid.name))
        merge_node(next(other for other in target.kids if other.name == kid.name), kid, False)


def merge(base: Node, overlay: Node, parameters: list[str]) -> None:
    """Fragments that aim at the overlay itself go first."""
    resolve(base, overlay)
    for parameter in parameters:
        override(overlay, parameter)

    own = overlay.phandles()
    awake = [f for f in overlay.kids if f.kids and f.kids[0].name == "__overlay__"
             and f.name.startswith("fragment@")]
    for fragment in sorted(awake, key=lambda f: cell(f.props.get("target", b"")) not in own):
        path = fragment.props.get("target-path")
        merge_node(base.at(path.decode()) if path else
                   (base.phandles() | own)[cell(fragment.props["target"])], fragment.kids[0], True)
