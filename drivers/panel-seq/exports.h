/* SPDX-License-Identifier: GPL-2.0-only */
/* What hooks.h calls. Most of these stand in for the kernel function with the same arguments. */

#ifndef PANEL_SEQ_EXPORTS_H
#define PANEL_SEQ_EXPORTS_H

#include <linux/gpio/consumer.h>
#include <linux/pm.h>
#include <linux/regulator/consumer.h>

/* The size of a buffer for one message */
#define PANEL_SEQ_TEXT	128

struct device_node;
struct drm_panel;
struct mipi_dsi_device;

/* core.c */
int panel_seq_begin_probe(struct device *dev, const char *init_name,
			  void (*debug)(struct device *dev));
int panel_seq_add(struct device *dev, struct drm_panel *panel);
int panel_seq_end_probe(struct device *dev);

/* display.c */
extern const struct dev_pm_ops panel_seq_pm_ops;

/* supplies.c */
struct regulator *panel_seq_get_supply(struct device *dev, const char *name);
int panel_seq_get_supplies(struct device *dev, int count, const struct regulator_bulk_data *names,
			   struct regulator_bulk_data **supplies);
int panel_seq_enable_supplies(int count, struct regulator_bulk_data *supplies);
int panel_seq_disable_supply(struct regulator *regulator);
void panel_seq_disable_supplies(int count, struct regulator_bulk_data *supplies);

/* handover.c */
struct gpio_desc *panel_seq_get_pin(struct device *dev, const char *name, enum gpiod_flags flags);

/* dsi.c */
int panel_seq_lanes(struct device_node *np);
int panel_seq_attach(struct device *dev, struct mipi_dsi_device *dsi);
const char *panel_seq_read_status(struct device *dev, char *text);

#endif
