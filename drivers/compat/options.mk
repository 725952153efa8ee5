# SPDX-License-Identifier: GPL-2.0-only
# What the drivers need of a kernel's configuration. dkms.conf reads the list too.

PANEL_OPTIONS := OF GPIOLIB REGULATOR BACKLIGHT_CLASS_DEVICE DRM DRM_KMS_HELPER DRM_PANEL DRM_MIPI_DSI VIDEOMODE_HELPERS

PANEL_OPTIONS_MESSAGE = kernel $(KERNELRELEASE) lacks $(missing). \
	$(if $(CONFIG_OF),Enable that,It does not use device trees$(comma) as is usual on a PC: \
	set KDIR$(comma) ARCH and CROSS_COMPILE for the kernel of the board$(comma) or enable that) \
	and rebuild the kernel. DRM_KMS_HELPER, DRM_PANEL, DRM_MIPI_DSI and VIDEOMODE_HELPERS \
	have no prompt; CONFIG_DRM_PANEL_SIMPLE and CONFIG_DRM_TI_SN65DSI83 select them
