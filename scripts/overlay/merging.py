# SPDX-License-Identifier: GPL-2.0-only
"""Merges an overlay into a board's tree, or says why that cannot be done."""

import difflib
import struct
import subprocess
import tempfile
from pathlib import Path

import libfdt  # type: ignore

from . import loader
from .findings import CannotMerge, Findings, fault
from .loader import Node

MAGIC = bytes.fromhex("d00dfeed")


def read(path: str) -> Node:
    try:
        blob = Path(path).read_bytes()
    except OSError as error:
        raise CannotMerge(fault(f"cannot read {path}: {error.strerror}", "Check its name."))

    damaged = fault(f"{path} is not a whole, compiled device tree",
                    "Give the .dtb or .dtbo that dtc makes, and not its source.")
    if blob[:4] != MAGIC or loader.cell(blob, 4) > len(blob):
        raise CannotMerge(damaged)
    try:
        return loader.load(blob)
    except (libfdt.FdtException, UnicodeError, TypeError):
        raise CannotMerge(damaged)


def table(root: Node, name: str) -> dict[str, bytes]:
    """The properties of one of the nodes that dtc adds, such as __symbols__"""
    return next((kid.props for kid in root.kids if kid.name == name), {})


def fragments(root: Node) -> list[Node]:
    return [kid for kid in root.kids if any(part.name == "__overlay__" for part in kid.kids)]


def missing_labels(base: Node, overlay: Node) -> Findings:
    labels, wanted = table(base, "__symbols__"), table(overlay, "__fixups__")
    if wanted and not labels:
        yield fault("the board's tree has no labels", "Build it with DTC_FLAGS=-@.")
        return

    for label in sorted(wanted.keys() - labels.keys()):
        alike = ", ".join(difflib.get_close_matches(label, list(labels), n=4))
        hint = f" These are alike: {alike}." if alike else ""
        yield fault(f"the board's tree has no label {label}", f"Use the board's own label.{hint}")


def missing_paths(base: Node, overlay: Node) -> Findings:
    paths = dict(base.walk())
    for fragment in fragments(overlay):
        path = fragment.props.get("target-path", b"/").rstrip(b"/\0").decode(errors="replace")
        if path.startswith("/") and path not in paths:
            yield fault(f"the board's tree has no node {path}", "Use the board's own path.")


def as_u_boot_would(base: str, overlay: str) -> Node:
    with tempfile.NamedTemporaryFile() as out:
        try:
            result = subprocess.run(["fdtoverlay", "-i", base, "-o", out.name, "--", overlay],
                                    capture_output=True, text=True, errors="replace")
        except FileNotFoundError:
            raise CannotMerge(fault("there is no fdtoverlay", "Install device-tree-compiler."))
        if result.returncode:
            raise CannotMerge(fault(f"fdtoverlay says: {result.stderr.strip()}",
                                    "Build the overlay again, and heed what dtc says of it."))
        return read(out.name)


def as_a_raspberry_pi_would(base: str, overlay: str, parameters: list[str]) -> Node:
    known = table(read(overlay), "__overrides__")
    for parameter in parameters:
        if parameter.partition("=")[0] not in known:
            raise CannotMerge(fault(f"the overlay has no parameter {parameter.partition('=')[0]}",
                                    f"It has: {', '.join(sorted(known)) or 'none'}."))

    root = read(base)
    try:
        loader.merge(root, read(overlay), parameters)
    except (KeyError, ValueError, struct.error) as error:
        raise CannotMerge(fault(f"the parameters cannot be applied: {error}",
                                "Check each value against the board's page."))
    return root


def merge(base: str, overlay: str, parameters: list[str]) -> Node:
    base_root, overlay_root = read(base), read(overlay)
    if not fragments(overlay_root):
        raise CannotMerge(fault(f"{overlay} is no overlay",
                                "Give the board's tree first. An overlay's source has /plugin/."))

    missing = [*missing_labels(base_root, overlay_root), *missing_paths(base_root, overlay_root)]
    if missing:
        raise CannotMerge(*missing)
    if parameters:
        return as_a_raspberry_pi_would(base, overlay, parameters)
    return as_u_boot_would(base, overlay)
