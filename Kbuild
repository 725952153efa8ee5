# SPDX-License-Identifier: GPL-2.0-only

include $(src)/drivers/compat/features.mk
include $(src)/drivers/compat/options.mk

# "make clean" reads this file without a configuration.
ifdef CONFIG_MODULES
$(if $(PANEL_REFUSAL),$(error kernel $(KERNELRELEASE) $(strip $(PANEL_REFUSAL))))
endif

ccflags-y += $(PANEL_FEATURES) -include $(src)/drivers/compat/panel-compat.h

panel := drivers/gpu/drm/panel
panel-objects := $(addprefix $(panel)/,panel-seq-lvds.o panel-auo-p650hvn05.o \
	panel-jadard-jd9168s.o panel-tianma-p0650vgf1ma10.o)
obj-m += $(panel-objects)
$(foreach o,$(panel-objects),$(eval CFLAGS_$(o) += -DPANEL_DRIVER))

# The tests also run the drivers as they go upstream, without panel-seq.
ifndef WITHOUT_PANEL_SEQ
obj-m += drivers/panel-seq/panel-seq.o
drivers/panel-seq/panel-seq-y := $(addprefix drivers/panel-seq/,core.o datasheets.o det.o \
	display.o dsi.o handover.o limits.o properties.o report.o rules.o supplies.o watch.o)
$(foreach o,$(panel-objects),$(eval CFLAGS_$(o) += -include $(src)/drivers/panel-seq/hooks.h))
endif

# With an imported init sequence, the JD9168S driver is built from a copy that has it.
JD9168S_INIT ?= $(wildcard $(src)/jd9168s-init.txt)
ifneq ($(JD9168S_INIT),)
targets += jd9168s-imported.c

quiet_cmd_import = IMPORT  $(JD9168S_INIT)
      cmd_import = python3 -B $(src)/scripts/import-init --driver $< $(JD9168S_INIT) >$@

$(obj)/jd9168s-imported.c: $(src)/$(panel)/panel-jadard-jd9168s.c $(JD9168S_INIT) \
			   $(wildcard $(src)/scripts/initfile/*.py) FORCE
	$(call if_changed,import)

$(obj)/$(panel)/panel-jadard-jd9168s.o: $(obj)/jd9168s-imported.c FORCE
	$(call if_changed_rule,cc_o_c)
endif
