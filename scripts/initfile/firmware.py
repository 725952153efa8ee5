# SPDX-License-Identifier: GPL-2.0-only
"""The firmware file that the driver loads. Version 1 is panel-mipi-dbi's format."""

from collections.abc import Iterator
from dataclasses import dataclass

from .steps import MAX_DELAY_MS, NOP, Refusal, Step

MAGIC = b"MIPI DBI".ljust(15, b"\0")
MAX_SIZE = 1 << 20
LONGEST_WAIT_MS = 255  # of one record


@dataclass(frozen=True)
class Version:
    """A record is a command, a count and that many parameters."""
    number: int
    count_size: int
    wait_count: int  # a NOP with this count is a wait, and one parameter follows

    def head(self, command: int, count: int) -> bytes:
        return bytes([command]) + count.to_bytes(self.count_size, "big")

    def holds(self, step: Step) -> bool:
        count = len(step.data) - 1
        looks_like_wait = step.data[:1] == bytes([NOP]) and count == self.wait_count
        return count < 256 ** self.count_size and not looks_like_wait


VERSIONS = [Version(1, count_size=1, wait_count=1), Version(2, count_size=2, wait_count=0xFFFF)]


def records(step: Step, version: Version) -> Iterator[bytes]:
    if step.data:
        yield version.head(step.data[0], len(step.data) - 1) + step.data[1:]
    for start in range(0, step.ms, LONGEST_WAIT_MS):
        ms = min(step.ms - start, LONGEST_WAIT_MS)
        yield version.head(NOP, version.wait_count) + bytes([ms])


def encode(steps: list[Step]) -> bytes:
    """The file, in the lowest version that holds every step"""
    for version in VERSIONS:
        if all(version.holds(step) for step in steps):
            break
    else:
        line = next(step.line for step in steps if not VERSIONS[-1].holds(step))
        raise Refusal(line, "this command is longer than a DSI packet")

    body = b"".join(record for step in steps for record in records(step, version))
    data = MAGIC + bytes([version.number]) + body
    if len(data) > MAX_SIZE:
        raise Refusal(0, "the firmware file would be over 1 MiB, which the driver refuses")
    return data


def is_firmware(data: bytes) -> bool:
    return data.startswith(MAGIC)


def version_of(data: bytes) -> Version:
    for version in VERSIONS:
        if data[len(MAGIC):len(MAGIC) + 1] == bytes([version.number]):
            return version
    raise Refusal(0, "this firmware file is cut short, or its version is neither 1 nor 2")


def add_wait(steps: list[Step], ms: int) -> None:
    """A long wait is several records, of which all but the last are full."""
    before = steps[-1].ms if steps else 0
    if before and before % LONGEST_WAIT_MS == 0 and before + ms <= MAX_DELAY_MS:
        steps[-1] = Step(0, b"", before + ms)
    elif ms:
        steps.append(Step(0, b"", ms))


def decode(data: bytes) -> list[Step]:
    if len(data) > MAX_SIZE:
        raise Refusal(0, "this firmware file is over 1 MiB, which the driver refuses")
    version = version_of(data)
    steps: list[Step] = []
    offset = len(MAGIC) + 1
    while offset < len(data):
        start = offset + 1 + version.count_size
        count = int.from_bytes(data[offset + 1:start], "big")
        is_wait = data[offset] == NOP and count == version.wait_count
        end = start + (1 if is_wait else count)
        if end > len(data):
            raise Refusal(0, f"this firmware file is cut short at byte {offset}")
        if is_wait:
            add_wait(steps, data[start])
        else:
            steps.append(Step(0, data[offset:offset + 1] + data[start:end]))
        offset = end
    return steps
