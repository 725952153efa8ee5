# SPDX-License-Identifier: GPL-2.0-only

SUMMARY = "Shows a test pattern on a Tianma, AUO or DEM panel, and reports its faults"

require drm-panels.inc

inherit pkgconfig

DEPENDS = "libdrm"

do_compile() {
	oe_runmake panel-test
}

do_install() {
	oe_runmake install-tools DESTDIR=${D} PREFIX=${prefix}
}

# Only panel-test --init needs the importer, and so Python.
PACKAGES =+ "${PN}-import-init"
FILES:${PN}-import-init = "${bindir}/import-init ${datadir}/drm-panels"
RDEPENDS:${PN}-import-init = "python3-codecs python3-compression python3-core python3-numbers"
