# SPDX-License-Identifier: GPL-2.0-only
# Builds the drivers into the kernel. In local.conf: KERNEL_CLASSES:append = " drm-panels-built-in"
#
# It reads the checkout where that is. On the kernel's search path, each of its files would count
# as a source of the kernel, and a BSP's folder of the same name would hide one of ours.

# The drivers to build in, by their Kconfig names; by default all of them
DRM_PANELS_DRIVERS ??= ""

DRM_PANELS_INPUTS = "${DRM_PANELS_DIR}/drivers ${DRM_PANELS_DIR}/dts ${DRM_PANELS_DIR}/scripts ${DRM_PANELS_INIT}"

do_drm_panels_patch() {
	${DRM_PANELS_DIR}/scripts/add-to-kernel ${S} "${DRM_PANELS_INIT}" ${DRM_PANELS_INIT_FLAGS}
}
do_drm_panels_patch[file-checksums] += "${@' '.join(path + ':True' for path in d.getVar('DRM_PANELS_INPUTS').split())}"
addtask drm_panels_patch after do_patch before do_kernel_configme do_configure

do_configure:append() {
	drivers="${DRM_PANELS_DRIVERS}"
	if [ -z "$drivers" ]; then
		drivers=$(sed -n 's/^config \(DRM_PANEL_.*\)/\1/p' \
			  ${DRM_PANELS_DIR}/drivers/gpu/drm/panel/Kconfig)
	fi

	for option in DRM REGULATOR_FIXED_VOLTAGE PWM BACKLIGHT_PWM $drivers; do
		${S}/scripts/config --file ${B}/.config --enable $option
	done
	${KERNEL_CONFIG_COMMAND}

	for option in $drivers; do
		grep -qx CONFIG_$option=y ${B}/.config || bbfatal "This kernel does not take $option=y"
	done
}
