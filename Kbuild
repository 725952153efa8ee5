# SPDX-License-Identifier: GPL-2.0-only

include $(src)/drivers/compat/features.mk
include $(src)/drivers/compat/options.mk

# "make clean" reads this file without a configuration.
ifdef CONFIG_MODULES
missing := $(strip $(foreach o,$(PANEL_OPTIONS),$(if $(CONFIG_$(o)),,CONFIG_$(o))))
ifneq ($(missing),)
$(error $(PANEL_OPTIONS_MESSAGE))
endif
endif

ccflags-y += $(PANEL_FEATURES) -include $(src)/drivers/compat/panel-compat.h

panel := drivers/gpu/drm/panel

obj-m += $(panel)/panel-seq.o
obj-m += $(panel)/panel-seq-lvds.o
obj-m += $(panel)/panel-auo-p650hvn05.o
obj-m += $(panel)/panel-jadard-jd9168s.o
obj-m += $(panel)/panel-tianma-p0650vgf1ma10.o
