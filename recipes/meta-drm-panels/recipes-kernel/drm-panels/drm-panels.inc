# SPDX-License-Identifier: GPL-2.0-only

SECTION = "kernel"
LICENSE = "GPL-2.0-only & MIT"
LIC_FILES_CHKSUM = "file://LICENSE;md5=b234ee4d69f5fce4486a80fdaf4a4263 \
                    file://LICENSE.MIT;md5=3731a4eb2f10e8d9ed6a20b38e755246"

inherit drm-panels-source

S = "${DRM_PANELS_SRC}"
