# SPDX-License-Identifier: GPL-2.0-only

$(if $(shell grep -l "$$(printf '\r')" scripts/lib.sh),$(error These files have Windows' line ends, \
	with which no script runs. Clone them again with git -c core.autocrlf=false))

# Yocto names the kernel in KERNEL_SRC, and its build directory in O.
KDIR ?= $(or $(KERNEL_SRC),/lib/modules/$(shell uname -r)/build)
KERNEL ?= 6.12
KERNELS ?= 6.1 6.12 newest
export KDIR KSRC

# Kbuild takes a space for the end of a path, and then writes where it should not.
ifneq ($(filter install modules_install,$(MAKECMDGOALS)),)
$(foreach v,DESTDIR INSTALL_MOD_PATH MODLIB,$(if $(word 2,$($(v))), \
	$(error $(v) has a space, which the kernel's build cannot take)))
endif

OVERLAYS := $(patsubst dts/%.dtso,build/dtbs/%.dtbo,$(wildcard dts/*.dtso))

.DELETE_ON_ERROR:
.PHONY: all modules modules_install headers init dtbs panel-test install install-overlays \
	install-tools uninstall deb patches kernel-patch clean help demo pictures bench test kunit test-kernels test-mutants \
	test-boards test-socs test-install test-patches test-built-in test-bring-up test-clients \
	test-stress

all: modules $(if $(shell command -v dtc),dtbs) ## Build the drivers, and with dtc the overlays (default)

modules: headers init ## Build the drivers; takes KDIR, ARCH, CROSS_COMPILE, INIT
	$(MAKE) -C "$$KDIR" M='$(CURDIR)' modules

modules_install: headers ## Install the built modules as Kbuild does; takes INSTALL_MOD_PATH
	$(MAKE) -C "$$KDIR" M='$(CURDIR)' modules_install

headers:
	$(if $(word 2,$(CURDIR)),$(error This directory's path has a space, \
		which the kernel's build cannot take; move it))
	@(cd "$$KDIR" && test -e "$${O:-$${KBUILD_OUTPUT:-.}}/include/config/auto.conf") 2>/dev/null || { \
		echo "No kernel headers in $$KDIR. On a PC, try: make demo." \
		     "On the board: apt install linux-headers-$$(uname -r), or set KDIR."; \
		exit 1; } >&2

# The choice is stored, so later builds keep it. INIT=builtin goes back.
init:
ifeq ($(origin INIT),command line)
	@if [ "$$INIT" = builtin ]; then rm -f jd9168s-init.txt; \
	else python3 -B scripts/import-init $(INIT_FLAGS) --save jd9168s-init.txt -- "$$INIT"; fi
endif

# Most of what dtc says of a lone overlay is noise; tests/overlays hears it on the merged tree.
dtbs: $(OVERLAYS) ## Build the overlays into build/dtbs/

build/dtbs/%.dtbo: dts/%.dtso $(wildcard dts/*.h dts/*/*.dtsi)
	@command -v dtc >/dev/null || { echo "No dtc. Install device-tree-compiler." >&2; exit 1; }
	@mkdir -p $(@D)
	@echo "  DTC     $@"
	@cpp -nostdinc -undef -x assembler-with-cpp -I dts -o $@.dts $<
	@dtc -q -O dtb -o $@ $@.dts && rm $@.dts

panel-test: build/panel-test ## Build the bring-up program, build/panel-test; takes CC

# Kbuild writes the *.mod.c files. Counting them would rebuild panel-test, without the caller's CC.
build/panels.h: $(filter-out %.mod.c,$(wildcard drivers/gpu/drm/panel/*.c))
	@mkdir -p $(@D)
	@scripts/list-panels --c >$@

build/panel-test: $(wildcard tools/*.[ch]) build/panels.h
	@pkg-config --exists libdrm || { echo "Install libdrm-dev and pkg-config." >&2; exit 1; }
	$(CC) -O2 -Wall -Ibuild $(CFLAGS) -o $@ tools/*.c $$(pkg-config --cflags --libs libdrm) \
		$(LDFLAGS)

install: modules dtbs ## Install the modules and overlays; takes DESTDIR
	@scripts/install modules overlays

install-tools: build/panel-test ## Install panel-test and import-init; takes DESTDIR, PREFIX
	@scripts/install tools

install-overlays: dtbs ## Install only the overlays, beside modules from DKMS
	@scripts/install overlays

uninstall: ## Remove what was installed; takes DESTDIR
	@scripts/install remove

deb: init ## Build a DKMS package with the overlays into build/; takes DEB_DIR
	@scripts/make-deb

patches: ## Write the series for dri-devel into build/patches/; takes KSRC, SIGNOFF, DSI
	@scripts/make-patches

kernel-patch: init ## Write build/drm-panels.patch, which adds the drivers to the tree in KSRC
	@scripts/kernel-patch "$$KSRC" build/drm-panels.patch $(wildcard jd9168s-init.txt)

clean: ## Remove what was built here, but keep an imported sequence
	rm -rf build Module.symvers modules.order jd9168s-stored.h .tmp_*
	find . -path ./.git -prune -o -type f \( -name '*.o' -o -name '*.ko' -o -name '*.mod' -o \
		-name '*.mod.c' -o -name '.*.cmd' -o -name '.*.o.d' \) -exec rm {} +

demo: init ## Light the three panels on Debian's arm64 kernel in QEMU
	@tests/demo

pictures: ## Redraw the pictures in Documentation/images/ on the virtual board
	@tests/pictures

bench: ## Measure the drivers beside panel-simple on KERNEL
	@tests/bench '$(KERNEL)'

test: ## Run the linters, the suites on 6.12, the demo, and the build and import tests
	@tests/lib/check tests/lint 'tests/suites 6.12' tests/import-init tests/import-drivers \
		tests/imported-driver tests/build

kunit: ## Run the suites on KERNEL; takes SUITES, PANELS, SEED, STEPS
	@tests/lib/check 'tests/suites $(KERNEL)'

test-kernels: ## Run the suites on each of KERNELS; compile for arm64 and arm, and with clang
	@tests/lib/check $(foreach k,$(KERNELS),'tests/suites $(k)' 'tests/compile $(k)')

test-mutants: ## Check that the suites run every line and catch every broken step
	@tests/lib/check tests/mutants 'tests/suites newest' tests/coverage

test-boards: ## Merge each overlay into its board's tree, and validate the result
	@tests/lib/check tests/overlays tests/check-overlay

test-socs: ## Boot the overlays behind the SoCs' own drivers; takes ORDERS
	@tests/lib/check tests/socs

test-install: ## Install the package and a clone with DKMS in a chroot, and boot the result
	@tests/lib/check tests/dkms

test-patches: ## Apply, build and check the series on the newest kernel
	@tests/lib/check tests/patches

test-bring-up: ## Bring up the DEM with panel-test behind each host, and fuzz its firmware parser
	@tests/lib/check tests/bring-up tests/fuzz

test-clients: ## Hand the panels from the console to Weston and Xorg and back; hibernate; lock down
	@tests/lib/check tests/clients tests/stock

test-stress: ## Do everything to each panel at once, on four CPUs; takes PANELS, STRESS_SECONDS
	@tests/lib/check tests/stress 'tests/stress newest'

test-built-in: ## Patch each of KERNELS, and boot it with the drivers built in
	@tests/lib/check $(foreach k,$(KERNELS),'tests/built-in $(k)')

help: ## List these targets
	@sed -n 's/^\([a-z_-]*\):.*## /\1\t/p' Makefile | expand -t 18
