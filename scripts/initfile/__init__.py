# SPDX-License-Identifier: GPL-2.0-only
"""Reads a panel maker's init code; see Documentation/init-sequence.md."""
