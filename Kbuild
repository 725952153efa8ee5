# SPDX-License-Identifier: GPL-2.0-only

include $(src)/drivers/compat/features.mk
include $(src)/drivers/compat/options.mk

# "make clean" reads this file without a configuration.
ifdef CONFIG_MODULES
$(if $(PANEL_REFUSAL),$(error kernel $(KERNELRELEASE) $(strip $(PANEL_REFUSAL))))
endif

panel := drivers/gpu/drm/panel

# $(call objects,DIRECTORY): an object for each of its C files
objects = $(patsubst $(src)/%.c,%.o,$(filter-out %.mod.c,$(sort $(wildcard $(src)/$(1)/*.c))))

ccflags-y += $(PANEL_FEATURES) -include $(src)/drivers/compat/panel-compat.h

# Each driver is a module of its own name. The LVDS core was released as panel-seq-lvds.
obj-m += $(patsubst %/panel-timed-lvds.o,%/panel-seq-lvds.o,$(call objects,$(panel)))
$(panel)/panel-seq-lvds-y := $(panel)/panel-timed-lvds.o

ifndef WITHOUT_PANEL_SEQ
ccflags-y += -DPANEL_SEQ -I$(src)/drivers/panel-seq -I$(src)/$(panel)
obj-m += drivers/panel-seq/panel-seq.o
drivers/panel-seq/panel-seq-y := $(call objects,drivers/panel-seq)

# An imported init sequence is built in, for when there is no firmware file.
JD9168S_INIT ?= $(wildcard $(src)/jd9168s-init.txt)
ccflags-y += -I$(obj)
targets += jd9168s-stored.h

quiet_cmd_stored = GEN     $@
      cmd_stored = sh $(src)/scripts/stored-init $(JD9168S_INIT) >$@

$(obj)/jd9168s-stored.h: $(JD9168S_INIT) $(wildcard $(src)/scripts/initfile/*.py) FORCE
	$(call if_changed,stored)

$(obj)/$(panel)/panel-jadard-jd9168s.o $(obj)/$(panel)/panel-jadard-jd9168s.i: $(obj)/jd9168s-stored.h

else
# The drivers are built from the text that goes upstream, which is written to build/upstream/.
upstream-text := $(addprefix build/upstream/,panel-timed-lvds.h \
	$(notdir $(patsubst %.o,%.c,$(call objects,$(panel)))))
targets += $(upstream-text)

quiet_cmd_upstream = GEN     $@
      cmd_upstream = mkdir -p $(@D); $(src)/scripts/upstream-text $< >$@

$(addprefix $(obj)/,$(upstream-text)): $(obj)/build/upstream/%: $(src)/$(panel)/% \
				       $(src)/upstream/names.sed FORCE
	$(call if_changed,upstream)

$(addprefix $(obj)/,$(call objects,$(panel))): $(obj)/$(panel)/%.o: $(obj)/build/upstream/%.c \
					       $(obj)/build/upstream/panel-timed-lvds.h FORCE
	$(call if_changed_rule,cc_o_c)
endif
