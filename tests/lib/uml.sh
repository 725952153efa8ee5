# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Build the modules for a test kernel, and run suites in it.

export ALL_SUITES=power,probe,modes,events,pause,boot,kiosk,dsi,hosts,firmware,bridges,picture,faults,recovery,check,glass,errors,random
export UPSTREAM_SUITES=power,bridges,picture,upstream

# The names of the test models, with commas between
ALL_PANELS=$(basename -s .dtsi "$TOP"/kunit/board/models/*.dtsi | paste -sd,)

# uml_prepare KERNEL NAME: sets $kernel, and $work, which holds src/ and root/.
uml_prepare()
{
	local panel rigs=(auo-det tianma-codec {tianma,auo}-{sn65,kiosk} tianma-sn65-timing)

	kernel=$("$TOP/tests/lib/test-kernel" "$1")
	work=$(work_dir "$2-$(basename "$kernel")")
	need busybox-static libdrm-dev pkgconf unifdef

	copy_modules "$work/src"
	rm -rf "$work/root"
	mkdir -p "$work"/root/{bin,dev,proc,sys,modules/bench,coverage}
	cp /bin/busybox "$TOP/kunit/vm/panel-modules" "$work/root/bin"
	for tool in sh cat chmod cmp dd echo find grep insmod mkdir mkfifo modprobe mount od \
		    poweroff rm rmmod sleep umount uname usleep; do
		ln -s busybox "$work/root/bin/$tool"
	done
	cp "$TOP/kunit/vm/uml-init" "$work/root/init"
	"$TOP/scripts/list-panels" --c >"$work/panels.h"
	# shellcheck disable=SC2046 # these are several flags
	cc -O2 -I "$work" -o "$work/root/bin/panel-test" "$TOP"/tools/*.c \
	   $(pkgconf --cflags --libs libdrm)
	ldd "$work/root/bin/panel-test" | grep -o '/[^ ]*' | xargs cp -L --parents -t "$work/root"

	dtc -q -O dtb -o "$work/empty.dtb" <<<'/dts-v1/;
		/ { compatible = "vboard"; #address-cells = <1>; #size-cells = <1>; };'
	for panel in ${ALL_PANELS//,/ }; do rigs+=("$panel"{,-timing,-second,-v1}); done
	"$TOP/tests/lib/board-dtb" "$work/empty.dtb" "$work/board.dtb" "${rigs[@]}"

	preload=
	if grep -qs have_xstate_support "$kernel/source/arch/x86/um/os-Linux/registers.c"; then
		preload=$work/xstate.so
		cc -Wall -Werror -O2 -shared -fPIC -o "$preload" "$TOP/tests/lib/xstate.c"
	fi

	# Every test on this kernel uses one build of the board.
	(
		board=$(work_dir "board-$(basename "$kernel")")
		lock "board-$(cksum <<<"$board" | cut -d' ' -f1)"
		copy_modules "$board"
		logged "$board/log" uml_make "$board/kunit" WITH_TESTS=y
		cp "$board"/kunit/vboard{,-tests}.ko "$work/root/modules"
	)
}

# uml_make DIR [VARIABLE...]
uml_make()
{
	make -C "$kernel" ARCH=um -j"$JOBS" M="$1" "${@:2}" modules
}

# uml_drivers [VARIABLE...]
uml_drivers()
{
	rm -f "$work"/root/modules/panel-*
	uml_make "$work/src" "$@" && cp "$work"/src/drivers/gpu/drm/panel/*.ko "$work/root/modules" &&
	{ [[ $* == *WITHOUT_PANEL_SEQ* ]] || cp "$work"/src/drivers/panel-seq/*.ko "$work/root/modules"; }
}

# uml_run 'MODULE ARGUMENTS' [KERNEL ARGUMENT...]: prints the kernel log.
uml_run()
{
	local dir=${UML_DIR:-$work}

	echo "$1" >"$dir/root/arguments"
	rm -f "$dir"/root/coverage/*
	setsid -w timeout -s KILL "${UML_TIMEOUT:-1800}" env LD_PRELOAD="$preload" "$kernel/linux" \
		mem=512M time-travel=inf-cpu dtb="$dir/board.dtb" uml_dir="$dir" \
		root=none rootfstype=hostfs rootflags="$dir/root" rw init=/init \
		con=null con0=null,fd:1 kunit.enable=1 kunit.autorun=1 \
		console=tty0 printk.devkmsg=on printk.time=1 fw_devlink=off "${@:2}" \
		</dev/null 2>&1 || true
}

# uml_add_counts DIR [upstream]: add gcov's listing of each source file in the last run to those
# in DIR. The listing of the text that goes upstream gets the line numbers of its source.
uml_add_counts()
{
	local data file directory text

	for data in "$work"/root/coverage/*.gcda; do
		file=$(basename "$data" .gcda).c
		directory=$(dirname "$(find "$work/src/drivers" -name "$file")")
		text=$directory/$file
		[ $# = 1 ] || text=$work/src/build/upstream/$file
		cp "$data" "$directory"

		# Each run of equal lines: where it starts in the text and in the source, and its length
		diff --unchanged-group-format=$'%df:%dF:%dn\n' --changed-group-format= \
		     "$text" "$directory/$file" >"$work/runs.txt" || true
		(cd "$work/src" && gcov --stdout "$directory/$file") | awk -F: -v file="/$file" '
			NR == FNR { for (i = 0; i < $3; i++) source[$1 + i] = $2 + i; next }
			/^ *-: *0:Source:/ { ours = "/" $4 ~ file "$" }
			ours && $2 + 0 in source { print $1 ":" source[$2 + 0] ":" $3 }
			' "$work/runs.txt" - >>"$1/$file"
	done
}
