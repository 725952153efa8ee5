# SPDX-License-Identifier: GPL-2.0-only

KDIR ?= /lib/modules/$(shell uname -r)/build
KERNELS ?= 6.1 6.12 newest
KERNEL ?= 6.12

KBUILD = $(MAKE) -C '$(KDIR)' M='$(CURDIR)'

.DEFAULT_GOAL := modules
.PHONY: modules headers clean help demo test kunit test-kernels

modules: headers ## Build the drivers (default); takes KDIR, ARCH, CROSS_COMPILE
	$(KBUILD) modules

headers:
	@test -e '$(KDIR)/include/config/auto.conf' || { \
		echo "No kernel headers in $(KDIR)."; \
		echo "Install them (on Debian: apt install linux-headers-$$(uname -r)),"; \
		echo "or set KDIR to a kernel tree that has been configured and built."; \
		exit 1; } >&2

clean: ## Remove what was built in this directory
	rm -rf build Module.symvers modules.order .tmp_*
	find . -path ./.git -prune -o -type f \( -name '*.o' -o -name '*.ko' -o -name '*.mod' -o \
		-name '*.mod.c' -o -name '.*.cmd' -o -name '.*.o.d' \) -exec rm {} +

demo: ## Light the three panels on Debian's arm64 kernel in QEMU
	@scripts/demo

test: ## Run the KUnit suites on 6.12, and the linters
	@scripts/check tests/lint 'scripts/kunit 6.12'

kunit: ## Run the suites on KERNEL; takes SUITES, PANELS, SEED, STEPS
	@scripts/check 'scripts/kunit $(KERNEL)'

test-kernels: ## Run the suites on each of KERNELS, and compile for arm64, arm and with clang
	@scripts/check $(foreach k,$(KERNELS),'scripts/kunit $(k)' 'tests/compile $(k)')

help: ## List these targets
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' Makefile | expand -t 16
