/* SPDX-License-Identifier: GPL-2.0-only */
/* What the virtual board needs besides panel-compat.h to build on every kernel. */

#ifndef VBOARD_COMPAT_H
#define VBOARD_COMPAT_H

#include "panel-compat.h"

#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/pwm.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_bridge.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_modeset_helper.h>

#ifndef HAVE_PWMCHIP_ALLOC
static inline struct pwm_chip *devm_pwmchip_alloc(struct device *dev, unsigned int npwm,
						  size_t size)
{
	struct pwm_chip *chip = devm_kzalloc(dev, sizeof(*chip) + size, GFP_KERNEL);

	if (!chip)
		return ERR_PTR(-ENOMEM);

	chip->dev = dev;
	chip->npwm = npwm;

	return chip;
}

#define pwmchip_parent(chip) ((chip)->dev)
#endif

/* The GPIO set callback returns void in older kernels. */
#ifdef HAVE_GPIO_SET_INT
#define GPIO_SET_TYPE int
#define GPIO_SET_OK 0
#else
#define GPIO_SET_TYPE void
#define GPIO_SET_OK
#endif

/* What comes before the other arguments of a KUnit parameter generator */
#ifdef HAVE_KUNIT_PARAM_TEST
#define KUNIT_GENERATOR_ARGS struct kunit *test,
#else
#define KUNIT_GENERATOR_ARGS
#endif

#ifdef HAVE_BRIDGE_ALLOC
#define BRIDGES_ARE_COUNTED true
#else
#define BRIDGES_ARE_COUNTED false
#endif

#ifdef HAVE_SN65_MONITOR
#define SN65_RESTARTS 1
#else
#define SN65_RESTARTS 0
#endif

#ifdef HAVE_SN65_SWING
#define SN65_TAKES_SWING true
#else
#define SN65_TAKES_SWING false
#endif

#ifndef HAVE_HRTIMER_SETUP
#define hrtimer_setup(timer, callback, clock, mode) do {	\
	hrtimer_init(timer, clock, mode);			\
	(timer)->function = callback;				\
} while (0)
#endif

#ifndef HAVE_ATOMIC_COMMIT
#define drm_atomic_commit_alloc drm_atomic_state_alloc
#define drm_atomic_commit_put drm_atomic_state_put
#define vboard_commit drm_atomic_state
#else
#define vboard_commit drm_atomic_commit
#endif

#ifdef HAVE_BRIDGE_OLD_STATE
#define vboard_bridge_commit drm_bridge_state
#else
#define vboard_bridge_commit vboard_commit
#endif

#ifndef HAVE_BRIDGE_CREATE_STATE
#define atomic_create_state atomic_reset
#define drm_atomic_helper_bridge_create_state drm_atomic_helper_bridge_reset
#endif

#ifndef HAVE_BRIDGE_ALLOC
static inline void *compat_bridge_alloc(struct device *dev, size_t size, size_t offset,
					const struct drm_bridge_funcs *funcs)
{
	void *container = devm_kzalloc(dev, size, GFP_KERNEL);
	struct drm_bridge *bridge = container + offset;

	if (!container)
		return ERR_PTR(-ENOMEM);

	bridge->funcs = funcs;

	return container;
}

#define devm_drm_bridge_alloc(dev, type, member, funcs) \
	compat_bridge_alloc(dev, sizeof(type), offsetof(type, member), funcs)
#endif

/* Where a panel cannot ask for its host to start first, the host sees to it. */
static inline void compat_host_goes_first(struct drm_bridge *next)
{
#ifndef HAVE_PREPARE_PREV_FIRST
	next->pre_enable_prev_first = true;
#endif
}

/*
 * The oldest kernels' panel bridge calls no panel as it makes the connector. Behind another
 * bridge, a panel first hears of its display when the console reads the modes, as this does.
 */
static inline void compat_read_modes_as_the_console(struct drm_connector *connector)
{
#ifndef HAVE_PREPARE_PREV_FIRST
	mutex_lock(&connector->dev->mode_config.mutex);
	connector->funcs->fill_modes(connector, 4096, 4096);
	mutex_unlock(&connector->dev->mode_config.mutex);
#endif
}

static inline void compat_set_driver_date(struct drm_driver *driver)
{
#ifdef HAVE_DRIVER_DATE
	driver->date = "0";
#endif
}

static inline void compat_fill_fb(struct drm_device *drm, struct drm_framebuffer *fb,
				  const struct drm_mode_fb_cmd2 *cmd)
{
#ifdef HAVE_FB_FORMAT_INFO
	drm_helper_mode_fill_fb_struct(drm, fb, drm_format_info(cmd->pixel_format), cmd);
#else
	drm_helper_mode_fill_fb_struct(drm, fb, cmd);
#endif
}

/* The kernel's console, on the kernels of Debian 12 and 13 */
#if defined(HAVE_FBDEV_GENERIC)
#include <drm/drm_fb_helper.h>
#define compat_start_console(drm) drm_fbdev_generic_setup(drm, 32)
#elif defined(HAVE_FBDEV_SHMEM)
#include <drm/drm_fbdev_shmem.h>
#define compat_start_console(drm) drm_fbdev_shmem_setup(drm, 32)
#else
#define compat_start_console(drm) WARN_ON(drm)
#endif

/* Undo of_drm_find_panel(). */
static inline void compat_put_found_panel(struct drm_panel *panel)
{
#ifdef HAVE_FIND_PANEL_GET
	drm_panel_put(panel);
#endif
}

#endif /* VBOARD_COMPAT_H */
