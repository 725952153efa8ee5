# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# A Debian 13 chroot, for the tools that Debian 12 has too old and for trying installs.

. "$TOP/scripts/debian.sh"

TRIXIE_PACKAGES=build-essential,bc,bison,flex,libssl-dev,libelf-dev,git,kmod,xz-utils,\
gcc-aarch64-linux-gnu,device-tree-compiler,yamllint,dkms,pahole,lintian,debhelper,dh-dkms,\
initramfs-tools-core,dracut-core,musl-tools,libdrm-dev,\
python3-jsonschema,python3-libfdt,python3-rfc3987,python3-ruamel.yaml,python3-ply,python3-git
TRIXIE=$CACHE/trixie-$(cksum <<<$TRIXIE_PACKAGES | cut -d' ' -f1)

trixie_prepare()
{
	local mirror

	[ ! -d "$TRIXIE" ] || return 0
	need mmdebstrap debian-archive-keyring
	mirror=$(debian_mirror)
	say "making a Debian 13 chroot, once"
	as_root rm -rf "$TRIXIE.new"
	logged "$CACHE/log/mmdebstrap" as_root mmdebstrap --variant=apt \
		--include=$TRIXIE_PACKAGES trixie "$TRIXIE.new" \
		"deb [signed-by=$KEYRING] $mirror trixie main"

	# Debian 13's dt-schema fails on the newest kernel's bindings, and its sparse on its headers.
	rm -rf "$CACHE/forky"
	debian_unpack forky "$(dpkg --print-architecture)" "$CACHE/forky" dt-schema sparse
	as_root cp -R "$CACHE/forky/usr" "$TRIXIE.new"
	rm -rf "$CACHE/forky"
	as_root mv "$TRIXIE.new" "$TRIXIE"
}

# in_chroot ROOT COMMAND...: the cache is in its usual place; the mounts end with the command.
in_chroot()
{
	# shellcheck disable=SC2016 # for the inner shell
	as_root unshare --mount sh -ec '
		root=$1 cache=$2
		shift 2
		mkdir -p "$root$cache"
		mount --bind "$cache" "$root$cache"
		mount --rbind /dev "$root/dev"
		mount -t proc proc "$root/proc"
		exec chroot "$root" env -i HOME=/root LC_ALL=C.UTF-8 DEBIAN_FRONTEND=noninteractive \
			PATH=/usr/sbin:/usr/bin "$@"' sh "$1" "$CACHE" "${@:2}"
}
