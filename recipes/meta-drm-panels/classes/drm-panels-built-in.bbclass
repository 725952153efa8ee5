# SPDX-License-Identifier: GPL-2.0-only
# Builds the drivers into the kernel. In local.conf: KERNEL_CLASSES += "drm-panels-built-in"

inherit drm-panels-source

# The drivers to build in, by their Kconfig names; by default all of them
DRM_PANELS_DRIVERS ??= ""

do_drm_panels_patch() {
	patch=${WORKDIR}/drm-panels.patch
	listing=$(find ${DRM_PANELS_SRC} -maxdepth 1 -name jd9168s-init.txt)

	# The task may run again on a tree that still has its last patch.
	if [ -e ${S}/drivers/gpu/drm/panel/drm-panels ]; then
		patch -R -p1 -d ${S} <$patch
	fi
	${DRM_PANELS_SRC}/scripts/kernel-patch ${S} $patch $listing
	patch -p1 -d ${S} <$patch
}
addtask drm_panels_patch after do_patch before do_configure

do_configure:append() {
	drivers="${DRM_PANELS_DRIVERS}"
	if [ -z "$drivers" ]; then
		drivers=$(sed -n 's/^config \(DRM_PANEL_.*\)/\1/p' \
			  ${DRM_PANELS_SRC}/drivers/gpu/drm/panel/Kconfig)
	fi

	for option in DRM REGULATOR_FIXED_VOLTAGE PWM BACKLIGHT_PWM $drivers; do
		${S}/scripts/config --file ${B}/.config --enable $option
	done
	${KERNEL_CONFIG_COMMAND}

	for option in $drivers; do
		grep -qx CONFIG_$option=y ${B}/.config || bbfatal "This kernel does not take $option=y"
	done
}
