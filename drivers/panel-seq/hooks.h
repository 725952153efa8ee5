/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Where panel-seq attaches to the drivers, which know nothing of it. Kbuild
 * includes this before each of them, and it redirects a few kernel calls.
 */

#ifndef PANEL_SEQ_HOOKS_H
#define PANEL_SEQ_HOOKS_H

#include <linux/module.h>
#include <linux/platform_device.h>

#include <drm/drm_mipi_dsi.h>
#include <drm/drm_of.h>
#include <drm/drm_panel.h>

#include "exports.h"

#define devm_regulator_get		panel_seq_get_supply
#define devm_regulator_bulk_get_const	panel_seq_get_supplies
#define regulator_bulk_enable		panel_seq_enable_supplies
#define regulator_disable		panel_seq_disable_supply
#define regulator_bulk_disable		panel_seq_disable_supplies
#define devm_gpiod_get_optional		panel_seq_get_pin
#define devm_drm_panel_add		panel_seq_add
#define devm_mipi_dsi_attach		panel_seq_attach
#define drm_of_get_data_lanes_count_remote(np, ...) panel_seq_lanes(np)

/* A copy of the JD9168S driver with an imported sequence redefines this. */
#define PANEL_SEQ_INIT_NAME "built in, from another module (CDTECH S057BWV02NP)"

/*
 * Run panel-seq's probe around the driver's. There is no unbind in sysfs, as
 * DRM cannot give a panel up. The debug line is here to be in the driver's own
 * module, and it reads from the panel only if it is printed.
 */
#define panel_seq_driver(drv, bus_device, register_driver, unregister_driver)		\
static int (*driver_probe)(struct bus_device *device);					\
static void hooked_debug(struct device *dev)						\
{											\
	char text[PANEL_SEQ_TEXT];							\
											\
	dev_dbg(dev, "%s\n", panel_seq_read_status(dev, text));				\
}											\
static int hooked_probe(struct bus_device *device)					\
{											\
	int ret = panel_seq_begin_probe(&device->dev, PANEL_SEQ_INIT_NAME, hooked_debug); \
											\
	ret = ret ?: driver_probe(device);						\
	return ret ?: panel_seq_end_probe(&device->dev);				\
}											\
static int __init hooked_register(typeof(drv) *driver)					\
{											\
	driver_probe = driver->probe;							\
	driver->probe = hooked_probe;							\
	driver->driver.suppress_bind_attrs = true;					\
	driver->driver.pm = &panel_seq_pm_ops;						\
	return register_driver(driver);							\
}											\
module_driver(drv, hooked_register, unregister_driver)

#undef module_platform_driver
#define module_platform_driver(drv) \
	panel_seq_driver(drv, platform_device, platform_driver_register, platform_driver_unregister)
#undef module_mipi_dsi_driver
#define module_mipi_dsi_driver(drv) \
	panel_seq_driver(drv, mipi_dsi_device, mipi_dsi_driver_register, mipi_dsi_driver_unregister)

#endif
