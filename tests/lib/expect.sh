# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# How a shell test reports to tests/lib/check.

# expect NAME COMMAND...: one case, which stops at the first command that fails.
expect()
{
	local case_name=$1 output status
	shift

	set +e
	output=$(set -eE; trap 'echo "failed: $BASH_COMMAND"' ERR; "$@" 2>&1)
	status=$?
	set -e
	if [ $status = 0 ]; then
		echo "ok $case_name"
	else
		tail -n 40 <<<"$output" | sed 's/^/# /'
		echo "not ok $case_name"
	fi
}

# refused PATTERN COMMAND...: the command fails, with a message that matches.
refused()
{
	local pattern=$1 output status=0
	shift

	output=$("$@" 2>&1) || status=$?
	echo "$output"
	[ $status != 0 ] && grep -qE -- "$pattern" <<<"$output"
}

# quiet COMMAND...: the command succeeds and prints nothing.
quiet()
{
	local output status=0

	output=$("$@" 2>&1) || status=$?
	echo "$output"
	[ $status = 0 ] && [ -z "$output" ]
}

# fresh_copy DIR: the project's files, as a clone would have them.
fresh_copy()
{
	rm -rf "$1"
	mkdir -p "$1"
	project_files . | tar -C "$TOP" -cT - | tar -C "$1" -x
}

project_files()
{
	git -C "$TOP" ls-files --cached --others --exclude-standard "$@" |
	while read -r file; do
		[ ! -e "$TOP/$file" ] || echo "$file"
	done
}

# board_tree KERNEL DTS [DTSI...]: print one of the kernel's arm64 or arm trees, with symbols.
board_tree()
{
	local source=$1/arch/arm64/boot/dts/$2.dts

	[ -e "$source" ] || source=$1/arch/arm/boot/dts/$2.dts
	printf '#include "%s"\n' "$source" "${@:3}" |
		cpp -nostdinc -undef -x assembler-with-cpp -I "$1/scripts/dtc/include-prefixes" |
		dtc -q -@ -O dtb
}
