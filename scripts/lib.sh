# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What every script here starts with: paths, messages and package installation.

set -euo pipefail

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
BUILD=$TOP/build
CACHE=${PANEL_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/drm-panels}
JOBS=${JOBS:-$(nproc 2>/dev/null || echo 1)}
PATH=$PATH:/usr/sbin:/sbin
export TOP BUILD CACHE JOBS LC_ALL=C.UTF-8

# These scripts choose their own kernels; keep the caller's choices out of them.
unset JD9168S_INIT MAKEFLAGS MAKELEVEL MFLAGS ARCH CROSS_COMPILE KDIR KBUILD_OUTPUT DESTDIR

say()
{
	echo "== $*" >&2
}

die()
{
	echo "${0##*/}: $*" >&2
	exit 1
}

as_root()
{
	if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# logged LOG COMMAND...: run quietly, and show the end of the output on failure.
logged()
{
	local log=$1
	shift
	mkdir -p "$(dirname "$log")"
	"$@" >"$log" 2>&1 && return
	tail -n 40 "$log" >&2
	die "'$1' failed; its output is in $log"
}

# lock NAME: keep other scripts out until this shell, or subshell, ends.
lock()
{
	local fd

	mkdir -p "$CACHE/locks"
	exec {fd}>"$CACHE/locks/$1"
	flock "$fd"
}

not_debian()
{
	die "this needs Debian. Elsewhere, run it in a container:
  docker run --rm --platform linux/amd64 -v \"\$PWD:/src\" -w /src debian:12 \\
    sh -c 'apt-get update && apt-get install -y make && make demo'"
}

# Debian's kernels come from apt's mirror, unless the caller names another.
need_debian()
{
	[ -n "${DEBIAN_MIRROR:-}" ] || grep -qsx ID=debian /etc/os-release || not_debian
}

# need PACKAGE...: install the Debian packages that are missing.
need()
{
	local package missing=()

	command -v apt-get >/dev/null || not_debian
	for package; do
		[ "$(dpkg-query -Wf '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] ||
			missing+=("$package")
	done
	[ ${#missing[@]} != 0 ] || return 0
	say "installing ${missing[*]}"
	(
		lock system-apt
		logged "$CACHE/log/apt-update" as_root apt-get update
		logged "$CACHE/log/apt-install" as_root env DEBIAN_FRONTEND=noninteractive apt-get \
			install -y --no-install-recommends -o DPkg::Lock::Timeout=600 "${missing[@]}"
	) || exit
}

need_kernel_tools()
{
	need build-essential bc bison flex libelf-dev libssl-dev xz-utils kmod cpio \
	     device-tree-compiler
}

# copy_modules DIR: lay the module sources out in DIR, to build outside the checkout.
copy_modules()
{
	mkdir -p "$1"
	(cd "$TOP" && find Kbuild drivers kunit scripts upstream -type f ! -name '*.mod.c' \
		\( -path 'scripts/*' -o -regex '.*\(Kbuild\|\.[ch]\|\.mk\|\.sed\|\.dtsi\)' \)) |
	while read -r file; do
		cmp -s "$TOP/$file" "$1/$file" || install -D "$TOP/$file" "$1/$file"
	done

	# Kbuild takes every source that it finds, so none may stay behind.
	(cd "$1" && find drivers kunit \( -name '*.c' -o -name '*.dtsi' \) ! -name '*.mod.c') |
	while read -r file; do
		[ -e "$TOP/$file" ] || rm "$1/$file"
	done
}

# work_dir NAME: a cached directory that belongs to this checkout.
work_dir()
{
	local dir
	dir=$CACHE/work/$(cksum <<<"$TOP" | cut -d' ' -f1)/$1
	mkdir -p "$dir"
	echo "$dir"
}
