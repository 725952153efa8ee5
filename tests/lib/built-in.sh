# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# A test kernel with the drivers and the virtual board inside it.
#
# It is a copy of the usual test kernel, of which kbuild remakes only what the
# patch changes. For that, the patched tree and the copy are mounted over the
# paths of their originals while kbuild runs.

. "$TOP/tests/lib/uml.sh"

mapfile -t SYMBOLS < <("$TOP/scripts/list-panels" | sed 's/ .*//; s/-/_/g; s/.*/DRM_\U&/' | uniq)

# What the DEM must receive, given the init file in built_in_patch()
# shellcheck disable=SC2034 # for the caller
SEQUENCE=DF9168F9,B2004A,11,29,

# built_in_prepare KERNEL: as uml_prepare, and sets $source.
built_in_prepare()
{
	need patch cpp python3
	uml_prepare "$1" built-in
	source=$(realpath "$kernel/source")
}

# Makes $work/tree, of hard links, which patch replaces and never writes through.
built_in_patch()
{
	local board=$work/tree/drivers/vboard

	fresh_copy "$work/copy"
	echo 'SSD_SEND(0xDF,0x91,0x68,0xF9); SSD_SEND(0xB2,0x00,0x4A);' >"$work/vendor.txt"
	make -C "$work/copy" kernel-patch KSRC="$source" INIT="$work/vendor.txt"

	rm -rf "$work/tree" "$work/out"
	cp -al "$source" "$work/tree"
	cp -a "$kernel" "$work/out"
	patch -s -p1 -F0 -d "$work/tree" <"$work/copy/build/drm-panels.patch"

	# The board stands in for the SoC's drivers. Like most of them, it is linked before ours.
	copy_modules "$board"
	sed -i "s|\$(src)|$source/drivers/vboard/kunit|g; s/^obj-m /obj-\$(BOARD) /
		s/^obj-.*tests.o/obj-\$(SUITES) += vboard-tests.o/" "$board/kunit/Kbuild"
	sed -i '1a obj-y += vboard/kunit/' "$work/tree/drivers/Makefile"
}

# built_in_link DRIVERS BOARD: link a kernel with each of those as y or m.
built_in_link()
{
	local suites=m symbol

	[ "$1$2" != yy ] || suites=y
	for symbol in "${SYMBOLS[@]}"; do
		"$source/scripts/config" --file "$work/out/.config" --set-val "$symbol" "$1"
	done
	find "$work"/{root,out/drivers/{vboard,gpu/drm/panel}} -name '*.ko' -delete 2>/dev/null || true

	# shellcheck disable=SC2016 # for the inner shell
	logged "$work/link.log" unshare --map-root-user --mount bash -ec '
		mount --bind "$1/tree" "$2"
		mount --bind "$1/out" "$3"
		bash "$3/remake" olddefconfig
		bash "$3/remake" "${@:4}" all' bash "$work" "$source" "$kernel" \
		WITH_TESTS=y BOARD="$2" SUITES=$suites
	refused '^$' grep 'drm-panels.*warning' "$work/link.log"
	find "$work"/out/drivers/{vboard,gpu/drm/panel/drm-panels} -name '*.ko' \
	     -exec cp -t "$work/root/modules" {} +
}

# built_in_boot RIG_WORD 'BOARD ARGUMENTS' [KERNEL ARGUMENT...]: prints the kernel log.
# Each panel's rig has that word, and the kernel makes their devices as it boots.
built_in_boot()
{
	local words=${ALL_PANELS//,/-$1 }-$1 arguments

	read -ra arguments <<<"$2"
	# shellcheck disable=SC2086 # a word for each rig
	"$TOP/tests/lib/board-dtb" "$work/empty.dtb" "$work/board.dtb" -DPOPULATE $words
	kernel=$work/out uml_run "$2" kmemleak=off fw_devlink=on "${arguments[@]/#/vboard.}" "${@:3}"
}
