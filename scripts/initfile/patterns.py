# SPDX-License-Identifier: GPL-2.0-only
"""What names and words hint at. These are the patterns that several modules share."""

import re

WRITER = re.compile(r"write|send|cmd|com(?!p)|(?<!up)dat|par(?!e)|_pa$|dcs|single|_packet$", re.I)
WAIT = re.compile(r"de(la|al)y|(?<![a-z])[mu]sleep|sleep_?[mu]s|lcm_sleep ?\(|wait", re.I)
END = re.compile(r"_end\b|end_of", re.I)
FILLS_ITS_ARGUMENTS = re.compile(r"read(?!y)|get_|rx_|memcpy|memset", re.I)

# A call that says how many bytes the next calls send
COUNT_CALL = re.compile(r"ssd_?number|gp_?comman?d_?pa")

# An argument that names the link, and so is no byte
DSI_HANDLE = re.compile(r".*(\bdsi\w*( \[\d\])?|master.*)|panel")

SOME_HEX = re.compile(r"\b0x[0-9a-f]|(^| )[0-9a-f]{2} [0-9a-f]{2,3}( |$)", re.I)
LINE_OF_BYTES = re.compile(r"([0-9a-f]{2}( |$))+|(0x[0-9a-f]{1,2}( , (?=0)| |$))+", re.I)
