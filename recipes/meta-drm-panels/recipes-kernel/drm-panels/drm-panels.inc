# SPDX-License-Identifier: GPL-2.0-only

SECTION = "kernel"
LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://LICENSE;md5=b234ee4d69f5fce4486a80fdaf4a4263"

inherit drm-panels-source

S = "${DRM_PANELS_SRC}"
