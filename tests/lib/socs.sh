# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Boot a board's own tree with one of our overlays, on simulated registers.

. "$TOP/tests/lib/expect.sh"
. "$TOP/tests/lib/uml.sh"

declare -A SOC_TREES=([imx8mp-evk]=freescale/imx8mp-evk [beagleplay]=ti/k3-am625-beagleplay
		      [rpi4]=broadcom/bcm2711-rpi-cm4-io [rockpro64]=rockchip/rk3399-rockpro64
		      [stm32mp157c-dk2]=st/stm32mp157c-dk2)
declare -A SOC_MODULES=(
	[imx8mp-evk]="clk-imx8mp pinctrl-imx8mp imx8m-blk-ctrl gpio-mxc i2c-imx gpio-pca953x
		      pwm-imx27 imx-lcdif fsl-ldb samsung-dsim"
	[beagleplay]="pinctrl-single gpio-davinci pwm-tiecap tidss"
	[rpi4]="bcm2835-mailbox clk-raspberrypi pinctrl-bcm2835 i2c-bcm2835 pwm-bcm2835 vc4"
	[rockpro64]="pinctrl-rockchip gpio-rockchip pwm-rockchip rockchipdrm"
	[stm32mp157c-dk2]="stm32-timers pwm-stm32 stm-drm dw_mipi_dsi-stm"
	[rpi5]="")
declare -A SOC_PANELS=([p0650vgf1ma10]=tianma [p650hvn05]=auo [dem640480l]=dem)
declare -A SOC_DRIVERS=([tianma]=panel-tianma-p0650vgf1ma10 [auo]=panel-auo-p650hvn05
			[dem]=panel-jadard-jd9168s)

# The supply's rise and the datasheet's minima in a row, in microseconds
declare -A FLOORS=([tianma]=$((3000 + 4600 + 200000)) [auo]=$((25000 + 250000 + 200000))
		   [dem]=$((3000 + 20000 + 120000 + 120000 + 16667)))

# socs_prepare NAME: builds the modules and overlays, and sets $overlays to the names of the latter.
socs_prepare()
{
	need cpp
	uml_prepare newest "$1"
	logged "$work/drivers.log" uml_drivers
	cc -Wall -Werror -O2 -shared -fPIC -o "$work/divide.so" "$TOP/tests/lib/divide.c"
	preload+=" $work/divide.so"
	# shellcheck disable=SC2034 # for the caller
	overlays=$(cd "$TOP/dts" && basename -s .dtso {imx8mp-evk,beagleplay,rpi4,rpi5}-p*.dtso \
		   {imx8mp-evk,rpi4,rpi5,rockpro64,stm32mp157c-dk2}-dem*.dtso)
	rm -rf "$work/runs"
	mkdir "$work/runs"
}

# socs_modules [MODULE...]: lay the kernel's modules, ours and these out for modprobe.
socs_modules()
{
	local release dir

	release=$(cat "$kernel/include/config/kernel.release")
	dir=$work/root/lib/modules/$release
	mkdir -p "$dir"
	sed "s|^|$kernel/|; s/o$/ko/" "$kernel/modules.order" |
		xargs cp -t "$dir" "$work"/root/modules/panel-* "$@" "$kernel"/modules.{order,builtin*}
	depmod -b "$work/root" "$release"
}

# socs_tree OVERLAY OUT.dtb [DTS_DIR]
socs_tree()
{
	local board=${1%-*} dts=${3:-$TOP/dts} panel=${SOC_PANELS[${1##*-}]} tree

	if [ "$board" = rpi5 ]; then
		cpp -nostdinc -undef -x assembler-with-cpp -DPANEL="$panel" -D"${panel^^}" \
		    "$TOP/kunit/board/socs/rpi5.dts" | dtc -q -@ -O dtb >"$2.base"
	else
		tree=${SOC_TREES[$board]}
		# The Pi 4 B has the lanes for all but the AUO.
		[[ $1 != rpi4-* || $1 == *p650* ]] || tree=broadcom/bcm2711-rpi-4-b
		board_tree "$kernel/source" "$tree" "$TOP/kunit/board/socs/$board.dtsi" >"$2.base"
	fi
	cpp -nostdinc -undef -x assembler-with-cpp -I "$dts" "$dts/$1.dtso" | dtc -q -O dtb |
		fdtoverlay -i "$2.base" -o "$2" -
	# The stand-in has no pin controller.
	[ "$board" != rpi5 ] || fdtput -d "$2" /backlight-panel pinctrl-0 pinctrl-names
}

# socs_boot_in DIR OVERLAY SUITE SEED [DRIVER]: boot DIR/board.dtb with DIR/root, and print the
# kernel log. The seed orders the modules.
socs_boot_in()
{
	local panel=${SOC_PANELS[${2##*-}]} hash module

	for module in ${SOC_MODULES[${2%-*}]} "${5:-${SOC_DRIVERS[$panel]}}"; do
		echo "$(md5sum <<<"$4 $module" | tr -d ' -') $module"
	done | sort | while read -r hash module; do
		echo "modprobe $module; usleep $((0x${hash: -4} % 3 * 15000))"
	done >"$1/root/load-modules"

	UML_DIR=$1 UML_TIMEOUT=${UML_TIMEOUT:-120} uml_run \
		"suites=$3 panels=$panel seed=$4 rival=$(($# > 4))" kmemleak=off fw_devlink=rpm vboard.soc \
		initcall_blacklist=of_platform_default_populate_init,of_platform_sync_state_init
}

# socs_boot OVERLAY DTB SEED [DRIVER]: the same, for the socs suite in a root of its own
socs_boot()
{
	local run

	run=$(mktemp -d "$work/runs/root.XXXXXX")
	cp -al "$work/root" "$run/root"
	cp "$2" "$run/board.dtb"
	socs_boot_in "$run" "$1" socs "${@:3}"
	rm -rf "$run"
}

# socs_boots OVERLAY DTB SEEDS LOG_PREFIX [DRIVER]: that many boots, side by side
socs_boots()
{
	local job seed pids=()

	for ((job = 1; job <= JOBS; job++)); do
		for ((seed = job; seed <= $3; seed += JOBS)); do
			socs_boot "$1" "$2" $seed "${@:5}" >"$4-$seed.log"
		done &
		pids+=($!)
	done
	wait "${pids[@]}"
}

# socs_times PANEL LOG...: the floor, then the mean and worst times to light, in ms.
# The host's own start is what it takes beyond the panel's wait for the signal. It
# raises the floor wherever the light has to wait for it.
socs_times()
{
	awk -v panel="$1" -v least="${FLOORS[$1]}" '
		function floor(host) {
			host += panel == "auo" ? 10 + 0.1 + 450 : least / 1000
			return host > least / 1000 ? host : least / 1000
		}
		/: time: / {
			sub(/\r/, "")
			when = $(NF - 2)
			light = $(NF - 1) / 1000
			host = $NF / 1000 - (panel == "tianma" ? 4.6 : panel == "auo" ? 0.1 : 0)
			if (host < 0) host = 0
			runs[when]++; sum[when] += light; hosts += host
			ratio[when] += light / floor(host)
			if (light > worst) worst = light
		}
		END {
			printf "%.1f %.1f", floor(0), hosts / (runs["on"] + runs["resume"])
			split("on resume", whens)
			for (i = 1; i <= 2; i++)
				if (n = runs[whens[i]])
					printf " %.1f %.3f", sum[whens[i]] / n, ratio[whens[i]] / n
				else
					printf " - -"
			printf " %.1f\n", worst
		}' "${@:2}"
}
