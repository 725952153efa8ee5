# SPDX-License-Identifier: GPL-2.0-only

SUMMARY = "Device-tree overlays for Tianma, AUO and DEM panels"

require drm-panels.inc

inherit allarch deploy

DEPENDS = "dtc-native"

do_compile() {
	oe_runmake dtbs
}

do_install() {
	install -D -m 644 -t ${D}/boot/overlays build/dtbs/*.dtbo
}

FILES:${PN} = "/boot/overlays"

# For IMAGE_BOOT_FILES, where the bootloader reads a partition of its own
do_deploy() {
	install -D -m 644 -t ${DEPLOYDIR}/drm-panels ${B}/build/dtbs/*.dtbo
}
addtask deploy after do_compile before do_build
