# SPDX-License-Identifier: GPL-2.0-only
# What the drivers need of a kernel. dkms.conf reads the list of options too.

PANEL_OPTIONS := OF GPIOLIB REGULATOR BACKLIGHT_CLASS_DEVICE DRM DRM_KMS_HELPER DRM_PANEL DRM_MIPI_DSI VIDEOMODE_HELPERS

panel_missing = $(strip $(foreach o,$(PANEL_OPTIONS),$(if $(CONFIG_$(o)),,CONFIG_$(o))))

# Why this kernel will not do, or nothing
ifneq ($(filter 2.% 3.% 4.% 5.% 6.0,$(VERSION).$(PATCHLEVEL)),)
PANEL_REFUSAL = is too old: the drivers need Linux 6.1 or later
else ifndef CONFIG_OF
PANEL_REFUSAL = lacks CONFIG_OF, as is usual on a PC. Try "make demo", \
	or set KDIR, ARCH and CROSS_COMPILE for the kernel of the board
else ifneq ($(panel_missing),)
PANEL_REFUSAL = lacks $(panel_missing). Enable that and rebuild the kernel. \
	DRM_KMS_HELPER, DRM_PANEL, DRM_MIPI_DSI and VIDEOMODE_HELPERS have no prompt; \
	CONFIG_DRM_PANEL_SIMPLE and CONFIG_DRM_TI_SN65DSI83 select them
# From 7.4 the panel core can be a module of its own.
else ifeq ($(CONFIG_DRM)$(CONFIG_DRM_PANEL)$(CONFIG_BACKLIGHT_CLASS_DEVICE),yym)
PANEL_REFUSAL = has CONFIG_DRM=y with CONFIG_BACKLIGHT_CLASS_DEVICE=m, so no panel can find \
	its backlight. Make that y and rebuild the kernel
else
PANEL_REFUSAL =
endif
