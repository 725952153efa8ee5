# SPDX-License-Identifier: GPL-2.0-only

SUMMARY = "DRM drivers for Tianma, AUO and DEM panels"

require drm-panels.inc

inherit module

MAKE_TARGETS = "modules"
