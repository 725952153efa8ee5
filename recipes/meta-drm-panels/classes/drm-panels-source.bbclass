# SPDX-License-Identifier: GPL-2.0-only
# Copies the checkout, and the DEM's init file if there is one, to ${DRM_PANELS_SRC}.

FILESEXTRAPATHS:append := ":${DRM_PANELS_DIR}:"

DRM_PANELS_PARTS = "Kbuild LICENSE LICENSE.MIT Makefile debian/control drivers dts scripts tools"
SRC_URI:append = " ${@' '.join('file://%s;subdir=drm-panels' % part for part in d.getVar('DRM_PANELS_PARTS').split())}"

# Yocto 5.1 and later unpack into a directory of its own.
DRM_PANELS_SRC = "${@d.getVar('UNPACKDIR') or d.getVar('WORKDIR')}/drm-panels"

# This is the listing that "make INIT=" stores, which the build then finds.
drm_panels_import_init() {
	rm -f ${DRM_PANELS_SRC}/jd9168s-init.txt
	if [ -n "${DRM_PANELS_INIT}" ]; then
		python3 -B ${DRM_PANELS_SRC}/scripts/import-init ${DRM_PANELS_INIT_FLAGS} \
			--save ${DRM_PANELS_SRC}/jd9168s-init.txt "${DRM_PANELS_INIT}"
	fi
}
do_unpack[postfuncs] += "drm_panels_import_init"
do_unpack[file-checksums] += "${@'${DRM_PANELS_INIT}:True' if d.getVar('DRM_PANELS_INIT') else ''}"
