################################################################################
#
# linux-ext-drm-panels
#
################################################################################

# SPDX-License-Identifier: GPL-2.0-only

LINUX_EXTENSIONS += drm-panels

define DRM_PANELS_PREPARE_KERNEL
	$(MAKE) -C $(DRM_PANELS_DIR) kernel-patch KSRC=$(LINUX_DIR)
	patch -p1 -d $(LINUX_DIR) <$(DRM_PANELS_DIR)/build/drm-panels.patch
endef
