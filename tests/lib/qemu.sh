# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Run the virtual board on a stock arm64 kernel in QEMU.

QEMU=(qemu-system-aarch64 -cpu cortex-a53 -m 1G -nic none -display none -no-reboot)

# qemu_prepare NAME RIG...: sets $stock and $work, and makes $work/board.dtb.
qemu_prepare()
{
	need_debian
	need make gcc-aarch64-linux-gnu libc6-dev-arm64-cross libelf1 cpp qemu-system-arm kmod \
	     cpio device-tree-compiler xz-utils netpbm pahole python3
	stock=$("$TOP/tests/lib/stock-kernel")
	work=$(work_dir "$1")
	shift

	logged "$work/dumpdtb.log" "${QEMU[@]}" -M virt,dumpdtb="$work/virt.dtb"
	"$TOP/tests/lib/board-dtb" "$work/virt.dtb" "$work/board.dtb" -DPOPULATE "$@"
	: >"$work/setup"

	"$TOP/scripts/list-panels" --c >"$work/panels.h"
	aarch64-linux-gnu-gcc -O2 -Wall -Werror -I "$work" -o "$work/panel-test" "$TOP"/tools/*.c \
		-idirafter "$stock/usr/include" -I "$stock/usr/include/libdrm" \
		"$stock/usr/lib/aarch64-linux-gnu/libdrm.so.2"
}

# Builds the drivers and the board for the stock kernel, and sets $modules.
qemu_build()
{
	local src cross=(ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- -j"$JOBS")

	src=$(work_dir stock-modules)
	say "cross-building the modules"
	copy_modules "$src"
	logged "$work/drivers.log" make -C "$stock/headers" "${cross[@]}" M="$src" \
		JD9168S_INIT="$(find "$TOP" -maxdepth 1 -name jd9168s-init.txt)" modules
	logged "$work/board.log" make -C "$stock/headers" "${cross[@]}" M="$src/kunit" modules
	# shellcheck disable=SC2034 # for the caller
	modules=("$src"/drivers/{panel-seq,gpu/drm/panel}/*.ko "$src/kunit/vboard.ko")
}

# stage_modules ROOT RELEASE DIR MODULE...: the modules, with all that they need of ROOT's.
stage_modules()
{
	local root=$1 release=$2 dir=$3/lib/modules/$2 file needed
	shift 3

	mkdir -p "$dir"
	mapfile -t needed < <(modinfo -F depends "$@" | tr , '\n' | grep -v '^\(panel.\|$\)' | sort -u)
	modprobe -d "$root" -S "$release" -a --show-depends "${needed[@]}" \
		 pwm_bl fixed virtio_mmio virtio_blk | awk '$1 == "insmod" { print $2 }' |
	cat - <(printf '%s\n' "$@") | sort -u | while read -r file; do
		xz -dcf "$file" >"$dir/$(basename "$file" .xz)"
	done
	cp "$root/lib/modules/$release"/modules.{builtin,builtin.modinfo,order} "$dir"
	depmod -b "${dir%/lib/modules/*}" "$release"
}

# qemu_pack ROOT RELEASE MODULE...: make $work/initramfs.cpio, and set $image to ROOT's kernel.
# QEMU_INIT names another first process, and QEMU_MORE a cpio archive of more files.
qemu_pack()
{
	local root=$1 release=$2 fs=$work/initramfs
	shift 2

	rm -rf "$fs"
	mkdir -p "$fs"/{bin,dev,lib,proc,sys,out}
	cp "$(find "$stock"/bin "$stock"/usr/bin -name busybox -print -quit 2>/dev/null)" \
	   "$work/panel-test" "$TOP/kunit/vm/stress" "$fs/bin"
	ln -s busybox "$fs/bin/sh"
	cp "$stock"/usr/lib/aarch64-linux-gnu/{ld-linux-aarch64.so.1,libc.so.6,libdrm.so.2} "$fs/lib"
	cp "$TOP/kunit/vm/${QEMU_INIT:-qemu-init}" "$fs/init"
	cp "$work/setup" "$fs"
	stage_modules "$root" "$release" "$fs" "$@"
	(cd "$fs" && find . | cpio --quiet -o -H newc) >"$work/initramfs.cpio"
	[ -z "${QEMU_MORE:-}" ] || cat "$QEMU_MORE" >>"$work/initramfs.cpio"

	image=$root/boot/vmlinuz-$release
	[ -f "$image" ] || image=$root/lib/modules/$release/vmlinuz
}

# qemu_run ROOT RELEASE OUT MODULE...: boot ROOT's kernel, and leave the results in OUT.
qemu_run()
{
	local release=$2 out=$3 image

	qemu_pack "$1" "$release" "${@:4}"
	rm -rf "$out" "$work/disk"
	mkdir -p "$out"
	truncate -s 128M "$work/disk"

	say "booting $release"
	# -icount makes the clock count instructions, so a busy host cannot bend a wait.
	timeout 600 "${QEMU[@]}" -M virt -icount shift=0,sleep=off -serial stdio -monitor none \
		-kernel "$image" -dtb "$work/board.dtb" \
		-initrd "$work/initramfs.cpio" -append 'quiet panic=-1 cryptomgr.notests' \
		-drive "if=none,id=out,format=raw,file=$work/disk" -device virtio-blk-device,drive=out \
		</dev/null | tee "$work/console.log" | sed -un 's/\r//; s/^progress:/==/p' >&2
	tar -C "$out" -mxf "$work/disk"
	[ -e "$out/kernel.log" ] || die "the virtual board did not finish; see $work/console.log"
}

# qemu_check OUT RIG: succeeds if the panel lit twice, with the right picture and no rule broken.
qemu_check()
{
	local base=$1/$2 problem=

	[ "$(grep -sc ' light 1$' "$base.edges")" = 2 ] || problem="it did not light twice"
	cmp -s "$base.ppm" "$base-sent.ppm" || problem="its picture is not the frame sent"
	grep -qsx '0 fault(s)' "$base.check" || problem="panel-test --check finds a fault"
	! grep -qs BROKEN "$base.rules" || problem="a rule is broken"
	! grep -q 'WARNING:\|BUG:' "$1/kernel.log" || problem="the kernel warned"
	[ -z "$problem" ] || echo "$2 failed: $problem; see $1" >&2
	[ -z "$problem" ]
}
