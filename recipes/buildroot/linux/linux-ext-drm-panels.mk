################################################################################
#
# linux-ext-drm-panels
#
################################################################################

# SPDX-License-Identifier: GPL-2.0-only

LINUX_EXTENSIONS += drm-panels

define DRM_PANELS_ADD_TO_KERNEL
	$(DRM_PANELS_SITE)/scripts/add-to-kernel $(LINUX_DIR) "$(DRM_PANELS_INIT)" \
		$(call qstrip,$(BR2_PACKAGE_DRM_PANELS_INIT_FLAGS))
endef

# An extension's own hook runs before the user's patches, and would spoil
# those that add a panel. A tree from LINUX_OVERRIDE_SRCDIR is only copied.
ifeq ($(BR2_LINUX_KERNEL_EXT_DRM_PANELS),y)
LINUX_POST_PATCH_HOOKS += DRM_PANELS_ADD_TO_KERNEL
LINUX_POST_RSYNC_HOOKS += DRM_PANELS_ADD_TO_KERNEL
endif
