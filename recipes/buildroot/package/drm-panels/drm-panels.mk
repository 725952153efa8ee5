################################################################################
#
# drm-panels
#
################################################################################

# SPDX-License-Identifier: GPL-2.0-only

# The sources are those of the checkout that holds this tree.
DRM_PANELS_SITE = $(BR2_EXTERNAL_DRM_PANELS_PATH)/../..
DRM_PANELS_VERSION = $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' $(DRM_PANELS_SITE)/dkms.conf)
DRM_PANELS_SITE_METHOD = local
DRM_PANELS_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = --exclude /build --exclude /jd9168s-init.txt
DRM_PANELS_LICENSE = GPL-2.0, MIT (register values of the DEM)
DRM_PANELS_LICENSE_FILES = LICENSE LICENSE.MIT
DRM_PANELS_DEPENDENCIES = host-dtc
DRM_PANELS_INSTALL_IMAGES = YES

DRM_PANELS_INIT = $(call qstrip,$(BR2_PACKAGE_DRM_PANELS_INIT))

# This runs before any host package is built, so it takes the python3 of
# the build machine.
ifneq ($(DRM_PANELS_INIT),)
define DRM_PANELS_IMPORT_INIT
	python3 -B $(@D)/scripts/import-init \
		$(call qstrip,$(BR2_PACKAGE_DRM_PANELS_INIT_FLAGS)) \
		--save $(@D)/jd9168s-init.txt "$(DRM_PANELS_INIT)"
endef
DRM_PANELS_POST_RSYNC_HOOKS += DRM_PANELS_IMPORT_INIT
endif

ifeq ($(BR2_PACKAGE_DRM_PANELS_PANEL_TEST),y)
DRM_PANELS_DEPENDENCIES += host-pkgconf libdrm
DRM_PANELS_MAKE_TARGETS = panel-test

define DRM_PANELS_INSTALL_TARGET_CMDS
	$(TARGET_MAKE_ENV) $(TARGET_CONFIGURE_OPTS) $(MAKE) -C $(@D) install-tools \
		DESTDIR=$(TARGET_DIR) PREFIX=/usr
endef
endif

define DRM_PANELS_BUILD_CMDS
	$(TARGET_MAKE_ENV) $(TARGET_CONFIGURE_OPTS) $(MAKE) -C $(@D) dtbs $(DRM_PANELS_MAKE_TARGETS)
endef

define DRM_PANELS_INSTALL_IMAGES_CMDS
	$(INSTALL) -D -m 644 -t $(BINARIES_DIR)/drm-panels $(@D)/build/dtbs/*.dtbo
endef

ifeq ($(BR2_LINUX_KERNEL_EXT_DRM_PANELS),y)
DRM_PANELS_OPTIONS = $(shell sed -n 's/^config //p' $(DRM_PANELS_SITE)/drivers/gpu/drm/panel/Kconfig)
else
# These two select the helpers that the modules need, which have no prompt.
DRM_PANELS_OPTIONS = DRM_PANEL_SIMPLE DRM_TI_SN65DSI83 PM
endif

define DRM_PANELS_LINUX_CONFIG_FIXUPS
	$(foreach option,OF GPIOLIB REGULATOR REGULATOR_FIXED_VOLTAGE PWM DRM \
		BACKLIGHT_CLASS_DEVICE BACKLIGHT_PWM $(DRM_PANELS_OPTIONS), \
		$(call KCONFIG_SET_OPT,CONFIG_$(option),y)$(sep))
endef

ifeq ($(BR2_LINUX_KERNEL_EXT_DRM_PANELS),)
# Without udev or mdev, nothing loads a module for a device.
ifeq ($(BR2_ROOTFS_DEVICE_CREATION_STATIC)$(BR2_ROOTFS_DEVICE_CREATION_DYNAMIC_DEVTMPFS),y)
define DRM_PANELS_LOAD_AT_BOOT
	mkdir -p $(TARGET_DIR)/etc/modules-load.d
	$(@D)/scripts/list-panels | cut -d' ' -f1 | uniq \
		>$(TARGET_DIR)/etc/modules-load.d/drm-panels.conf
endef
DRM_PANELS_POST_INSTALL_TARGET_HOOKS += DRM_PANELS_LOAD_AT_BOOT
endif

$(eval $(kernel-module))
endif
$(eval $(generic-package))
