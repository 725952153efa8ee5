# SPDX-License-Identifier: GPL-2.0-only

SECTION = "kernel"
# Blacksail warns of the older spelling, and the releases before it know no other.
LICENSE = "GPL-2.0-only ${@bb.utils.contains('LAYERSERIES_CORENAMES', 'blacksail', 'AND', '&', d)} MIT"
LIC_FILES_CHKSUM = "file://LICENSE;md5=b234ee4d69f5fce4486a80fdaf4a4263 \
                    file://LICENSE.MIT;md5=3731a4eb2f10e8d9ed6a20b38e755246"

inherit drm-panels-source

S = "${DRM_PANELS_SRC}"

def drm_panels_version(d):
    import re

    path = d.expand("${DRM_PANELS_DIR}/dkms.conf")
    bb.parse.mark_dependency(d, path)
    with open(path) as file:
        return re.search('PACKAGE_VERSION="(.*)"', file.read())[1]

PV := "${@drm_panels_version(d)}"
