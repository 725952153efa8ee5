/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __PANEL_SEQ_H__
#define __PANEL_SEQ_H__

#include <linux/ktime.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#include <drm/drm_connector.h>

struct device;
struct drm_display_mode;
struct drm_panel;
struct gpio_desc;
struct regulator;

/**
 * struct panel_seq_supply - a supply that a panel holds at most once
 * @dev: the panel
 * @name: the name of the supply in the binding
 * @regulator: the supply
 * @work: lets the supply rise while the caller does something else
 * @on_time: when the supply became stable, on the boot-time clock
 * @held: the panel has enabled the supply and has yet to disable it
 */
struct panel_seq_supply {
	struct device *dev;
	const char *name;
	struct regulator *regulator;
	struct work_struct work;
	ktime_t on_time;
	bool held;
};

/**
 * struct panel_seq_range - the values that a datasheet allows
 * @min: the lowest value
 * @max: the highest value, or 0 if the datasheet sets no limit
 */
struct panel_seq_range {
	u32 min;
	u32 max;
};

/**
 * struct panel_seq_limits - the video timings that a datasheet allows
 * @hactive: visible pixels on a line
 * @vactive: visible lines
 * @dual_link: two links share each line, so horizontal values are even
 * @porch: each porch and sync pulse, in pixels or lines
 * @htotal: pixels on a line, with blanking
 * @vtotal: lines in a frame, with blanking
 * @clock: pixel clock in Hz
 * @line_rate: line rate in Hz
 * @frame_rate: frame rate in mHz
 */
struct panel_seq_limits {
	u32 hactive;
	u32 vactive;
	bool dual_link;
	struct panel_seq_range porch;
	struct panel_seq_range htotal;
	struct panel_seq_range vtotal;
	struct panel_seq_range clock;
	struct panel_seq_range line_rate;
	struct panel_seq_range frame_rate;
};

void panel_seq_sleep_since(ktime_t start, unsigned int us);
void panel_seq_sleep(unsigned int us);

int panel_seq_supply_get(struct device *dev, struct panel_seq_supply *supply, const char *name);
void panel_seq_supply_start(struct panel_seq_supply *supply);
int panel_seq_supply_on(struct panel_seq_supply *supply);
void panel_seq_supply_off(struct panel_seq_supply *supply);
bool panel_seq_found_lit(struct drm_panel *panel, struct panel_seq_supply *a,
			 struct panel_seq_supply *b);
int panel_seq_take_over(struct drm_panel *panel, struct panel_seq_supply *a,
			struct panel_seq_supply *b, bool lit);
struct gpio_desc *panel_seq_get_pin(struct device *dev, const char *name, bool high);

int panel_seq_read_timing(struct device *dev, const struct panel_seq_limits *limits,
			  struct drm_display_mode *mode);
int panel_seq_read_rotation(struct device *dev, enum drm_panel_orientation *orientation);
int panel_seq_add_modes(struct drm_connector *connector, const struct drm_display_mode *modes,
			unsigned int count, u32 bus_format);

#endif /* __PANEL_SEQ_H__ */
