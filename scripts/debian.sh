# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Download packages of any Debian suite and architecture, leaving the system's apt alone.

KEYRING=/usr/share/keyrings/debian-archive-keyring.gpg

debian_mirror()
(
	mirror=${DEBIAN_MIRROR:-}

	lock system-apt
	if [ -z "$mirror" ]; then
		mirror=$(configured_mirror)
	fi
	if [ -z "$mirror" ]; then
		logged "$CACHE/log/apt-update" as_root apt-get update
		mirror=$(configured_mirror)
	fi
	[ -n "$mirror" ] || die "apt has no Debian mirror; name one in DEBIAN_MIRROR"
	echo "$mirror"
)

configured_mirror()
{
	# shellcheck disable=SC2016 # apt expands this
	apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p
}

# debian_apt SUITE ARCH apt-get|apt-cache ARGUMENT...
debian_apt()
(
	local suite=$1 arch=$2 tool=$3 dir=$CACHE/apt/$1-$2 mirror
	local options=(-o "Dir::State::lists=$dir/lists" -o Dir::State::status=/dev/null
		       -o "Dir::Cache=$dir" -o "Dir::Etc::sourcelist=$dir/sources.list"
		       -o Dir::Etc::sourceparts=- -o "APT::Architecture=$arch"
		       -o "APT::Architectures=$arch" -o Acquire::Languages=none
		       -o Acquire::Retries=3 -o "APT::Sandbox::User=$(id -un)")
	shift 3

	lock "apt-$suite-$arch"
	if [ -z "$(find "$dir/updated" -mmin -1440 2>/dev/null)" ]; then
		need debian-archive-keyring
		mirror=$(debian_mirror) || exit
		mkdir -p "$dir/lists/partial" "$dir/archives/partial"
		echo "deb [signed-by=$KEYRING] $mirror $suite main" >"$dir/sources.list"
		logged "$dir/log" apt-get "${options[@]}" --error-on=any update
		touch "$dir/updated"
	fi
	"$tool" "${options[@]}" "$@"
)

# debian_unpack SUITE ARCH DIR PACKAGE...
debian_unpack()
{
	local suite=$1 arch=$2 dir=$3 deb
	shift 3

	mkdir -p "$dir"
	(cd "$dir" && debian_apt "$suite" "$arch" apt-get -qq download "$@" >&2) ||
		die "cannot download $* from $suite"
	for deb in "$dir"/*.deb; do
		dpkg-deb --fsys-tarfile "$deb" | tar -C "$dir" --keep-directory-symlink -x || exit
		rm "$deb"
	done
}

# debian_depends SUITE ARCH PACKAGE PATTERN: the dependencies that match
debian_depends()
{
	debian_apt "$1" "$2" apt-cache depends "$3" | sed -n "/$4/s/^ *Depends: //p"
}

# debian_image SUITE ARCH RELEASE: the packages that hold a kernel and its modules
debian_image()
{
	echo "linux-image-$3"
	debian_depends "$1" "$2" "linux-image-$3" 'linux-\(base\|binary\|modules\)-'
}
