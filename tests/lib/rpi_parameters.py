# SPDX-License-Identifier: GPL-2.0-only
"""Applies dtoverlay= parameters to an overlay, as Raspberry Pi documents them.

Raspberry Pi's loader is not in Debian. This knows only the kinds of parameter
that our overlays use, and fails on any other.
"""

import re
import struct

import libfdt


def properties(fdt, node):
    found = {}
    at = fdt.first_property_offset(node, libfdt.QUIET_NOTFOUND)
    while at >= 0:
        prop = fdt.get_property_by_offset(at)
        found[prop.name] = bytes(prop)
        at = fdt.next_property_offset(at, libfdt.QUIET_NOTFOUND)
    return found


def overrides(fdt):
    at = fdt.path_offset("/__overrides__", libfdt.QUIET_NOTFOUND)
    return properties(fdt, at) if at >= 0 else {}


def retarget(fdt, node, reference):
    """Make a fragment's target the label that stands at the reference."""
    target = f"/{fdt.get_name(node)}:target:0"
    labels = properties(fdt, fdt.path_offset("/__fixups__"))
    moved = False
    for label, value in labels.items():
        places = [p for p in value.decode().split("\0") if p and p != target]
        if reference in places:
            places.append(target)
            moved = True
        fixups = fdt.path_offset("/__fixups__")
        if places:
            fdt.setprop(fixups, label, ("\0".join(places) + "\0").encode())
        else:
            fdt.delprop(fixups, label)
    assert moved, reference


def apply_one(fdt, phandle, declaration, value, reference):
    if not phandle:
        assert declaration.startswith("+"), declaration
        fdt.set_name(fdt.path_offset(
            f"/fragment@{declaration[1:]}/__dormant__"), "__overlay__")
        return

    node = fdt.node_offset_by_phandle(phandle)
    name, kind = re.fullmatch(r"([\w,-]+)(|\?|!|:\d+|:0=)",
                              declaration).groups()
    old = properties(fdt, node)
    if kind == ":0=":
        assert name == "target"
        retarget(fdt, node, reference)
    elif kind.startswith(":"):
        at, data = int(kind[1:]), old.get(name, b"")
        assert at <= len(data), f"{name} has no cell at {at}"
        fdt.setprop(node, name,
                    data[:at] + struct.pack(">I", int(value, 0))
                    + data[at + 4:])
        if name == "reg":
            stem = fdt.get_name(node).split("@")[0]
            rename(fdt, node, f"{stem}@{int(value, 0):x}")
    elif not kind:
        fdt.setprop_str(node, name, value)
    elif kind == "?":
        fdt.setprop(node, name, b"")
    elif name in old:
        fdt.delprop(node, name)


def rename(fdt, node, name):
    """The loader resolves references first; here they must follow the name."""
    old = fdt.get_name(node).encode()
    assert len(old) == len(name)
    data = fdt.as_bytearray().replace(old, name.encode())
    fdt.__init__(data)


def apply(blob, parameters):
    fdt = libfdt.Fdt(bytearray(blob))
    fdt.resize(len(blob) + 4096)
    for parameter in parameters:
        name, _, value = parameter.partition("=")
        data, at = overrides(fdt)[name], 0
        while at < len(data):
            phandle, = struct.unpack_from(">I", data, at)
            end = data.index(b"\0", at + 4)
            declaration = data[at + 4:end].decode()
            apply_one(fdt, phandle, declaration, value,
                      f"/__overrides__:{name}:{end + 1}")
            at = end + 1 + 4 * declaration.endswith("=")
    return bytes(fdt.as_bytearray())
