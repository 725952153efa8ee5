# SPDX-License-Identifier: GPL-2.0-only
"""The work of scripts/check-overlay."""
