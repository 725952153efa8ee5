# SPDX-License-Identifier: GPL-2.0-only
# Find what a kernel offers by looking in its headers: stable kernels backport,
# so the version number does not tell.

# $(call feature,NAME,regular expression,header)
feature = $(shell grep -qsE '$(2)' $(srctree)/include/$(3) && echo -DHAVE_$(1))

PANEL_FEATURES := \
	$(call feature,PANEL_GET,drm_panel_get.struct drm_panel,drm/drm_panel.h) \
	$(call feature,DEVM_PANEL_ADD,int devm_drm_panel_add\b,drm/drm_panel.h) \
	$(call feature,PREPARE_PREV_FIRST,bool prepare_prev_first,drm/drm_panel.h) \
	$(call feature,PREPARE_UPSTREAM_FIRST,bool prepare_upstream_first,drm/drm_panel.h) \
	$(call feature,PANEL_OFF_IS_VOID,void \(\*unprepare\),drm/drm_panel.h) \
	$(call feature,GET_ORIENTATION,\(\*get_orientation\),drm/drm_panel.h) \
	$(call feature,FIND_AND_GET_BRIDGE,of_drm_find_and_get_bridge,drm/drm_bridge.h) \
	$(call feature,RESET_CRTC,drm_atomic_helper_reset_crtc,drm/drm_atomic_helper.h) \
	$(call feature,DRM_OF_ORIENTATION,drm_of_get_panel_orientation,drm/drm_of.h) \
	$(call feature,DUAL_LINK_SINK,pixel_order_sink,drm/drm_of.h) \
	$(call feature,DSI_MULTI,mipi_dsi_dcs_set_display_on_multi,drm/drm_mipi_dsi.h) \
	$(call feature,FREE_DEVICE_NODE,DEFINE_FREE.device_node,linux/of.h) \
	$(call feature,OF_PROPERTY_PRESENT,of_property_present,linux/of.h)

# The virtual board uses more of the kernel than the drivers do.
VBOARD_FEATURES = $(PANEL_FEATURES) \
	$(call feature,HRTIMER_SETUP,void hrtimer_setup\b,linux/hrtimer.h) \
	$(call feature,PANEL_FOLLOWER,drm_panel_add_follower,drm/drm_panel.h) \
	$(call feature,PWMCHIP_ALLOC,devm_pwmchip_alloc,linux/pwm.h) \
	$(call feature,GPIO_SET_INT,int\s+\(\*set\),linux/gpio/driver.h) \
	$(call feature,DRIVER_DATE,char \*date;,drm/drm_drv.h) \
	$(call feature,ATOMIC_COMMIT,^struct drm_atomic_commit \{,drm/drm_atomic.h) \
	$(call feature,BRIDGE_ALLOC,define devm_drm_bridge_alloc,drm/drm_bridge.h) \
	$(call feature,BRIDGE_OLD_STATE,drm_bridge_state \*old_bridge_state,drm/drm_bridge.h) \
	$(call feature,BRIDGE_CREATE_STATE,atomic_create_state,drm/drm_bridge.h) \
	$(call feature,FB_FORMAT_INFO,drm_format_info,drm/drm_modeset_helper.h) \
	$(call feature,FBDEV_GENERIC,drm_fbdev_generic_setup,drm/drm_fb_helper.h) \
	$(call feature,FBDEV_SHMEM,drm_fbdev_shmem_setup,drm/drm_fbdev_shmem.h) \
	$(call feature,KUNIT_PARAM_TEST,generate_params..struct kunit,kunit/test.h) \
	$(call feature,SN65_SWING,vod-swing-clock,../drivers/gpu/drm/bridge/ti-sn65dsi83.c) \
	$(call feature,SN65_MONITOR,sn65dsi83_monitor_work,../drivers/gpu/drm/bridge/ti-sn65dsi83.c) \
	$(shell sed -n '/^struct drm_panel .of_drm_find_panel/,/^}/p' \
		$(srctree)/drivers/gpu/drm/drm_panel.c 2>/dev/null | \
		grep -q drm_panel_get && echo -DHAVE_FIND_PANEL_GET)
