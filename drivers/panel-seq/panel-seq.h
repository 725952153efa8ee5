/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * panel-seq does for a panel what DRM and its hosts leave undone, from boot to
 * reboot. This is all that a driver sees of it.
 *
 * The text that goes upstream has none of this. scripts/upstream-text drops
 * what stands under "#ifdef PANEL_SEQ", and renames the calls of the last group.
 */

#ifndef PANEL_SEQ_H
#define PANEL_SEQ_H

#include <linux/gpio/consumer.h>
#include <linux/ktime.h>
#include <linux/pm.h>
#include <linux/regulator/consumer.h>

#include "init-file.h"

/* The size of a buffer for one message */
#define PANEL_SEQ_TEXT	160

struct drm_display_mode;
struct drm_panel;
struct mipi_dsi_device;
struct mipi_dsi_multi_context;
struct timed_lvds_desc;

/* The parts of a power cycle that a datasheet can limit */
enum panel_seq_span {
	PANEL_SEQ_POWER_TO_SIGNAL,
	PANEL_SEQ_POWER_TO_LATE_PIN,
	PANEL_SEQ_SIGNAL_TO_LIGHT,
	PANEL_SEQ_PWM_TO_LIGHT,
	PANEL_SEQ_DARK_TO_SIGNAL_OFF,
	PANEL_SEQ_DARK_TO_POWER_OFF,
	PANEL_SEQ_PWM_TO_LED_OFF,
	PANEL_SEQ_SIGNAL_TO_POWER_OFF,
	PANEL_SEQ_POWER_OFF_TO_ON,
	PANEL_SEQ_SIGNAL_PAUSE,
	PANEL_SEQ_NUM_SPANS
};

/* The limits of one span, under the datasheet's symbol. A @max_us of 0 is no limit. */
struct panel_seq_rule {
	const char *name;
	u32 min_us;
	u32 max_us;
};

/* One of an LVDS panel's pins that goes high with @property, as @rule asks after the power */
struct panel_seq_late_pin {
	const char *name;
	const char *property;
	struct panel_seq_rule rule;
};

/* What panel-seq cannot read from a DSI device */
struct panel_seq_dsi_desc {
	const struct drm_display_mode *mode;
	u32 min_lane_rate;	/* in bit/s */
	u32 min_back_porch_ns;	/* with the sync */
	u32 min_front_porch_ns;
	u32 wake_us;		/* the least time from power to video */
	u32 blanking_us;	/* how long the panel needs power after it was told to go dark */
	const struct panel_seq_controller *controller;
	int (*wake)(struct drm_panel *panel);	/* sends the sequence, or else cuts the power */
	void (*run_table)(struct device *dev, struct mipi_dsi_multi_context *dsi_ctx);
	const u8 *stored;	/* a firmware file that was built in, to replace the table */
	size_t stored_size;
	const char *init_name;	/* what that file is, or else the table */
	void (*debug)(struct device *dev);	/* called each time that it has woken */
};

/*
 * A probe calls one of these before it gets a supply or a GPIO. They check the
 * device tree, and take the device's driver data for panel-seq. The second also
 * applies dsi-video and the dsi_* parameters to the flags that the driver has set.
 */
int panel_seq_begin_lvds_probe(struct device *dev, const struct timed_lvds_desc *desc);
int panel_seq_begin_dsi_probe(struct mipi_dsi_device *dsi, const struct panel_seq_dsi_desc *desc);

/*
 * For the driver's pm field. Set suppress_bind_attrs too, since DRM cannot give
 * a panel up.
 */
extern const struct dev_pm_ops panel_seq_pm_ops;

/* Head starts for an LVDS panel. The credit moves @since back by time that is served anyway. */
void panel_seq_start_led_supply(struct device *dev);
void panel_seq_credit_backlight_delay(struct device *dev, ktime_t *since);

/* The level that a pin has while the panel is on, to hold the bootloader's against */
void panel_seq_note_pin_level(struct device *dev, struct gpio_desc *gpio, bool level);

/* When the logic supply went off, by the board's word: 0 or less, on the boot-time clock */
ktime_t panel_seq_off_since(struct device *dev);

/* Whether a DSI panel has another init sequence than its driver's table; and going through it */
bool panel_seq_has_sequence(struct device *dev);
int panel_seq_walk_sequence(struct device *dev, panel_seq_send_fn *send, void *context);

/* If this is true, prepare must not wake the panel. panel-seq does, once the video runs. */
bool panel_seq_wakes_after_video(struct device *dev);

/* If @dsi_ctx only takes notes for debugfs, this adds the wait to them and returns true. */
bool panel_seq_record_wait(struct mipi_dsi_multi_context *dsi_ctx, unsigned int us);

/* Reads a DSI controller's ID and power mode into @text, and returns @text. */
const char *panel_seq_describe_status(struct device *dev, char *text);

/* Each call below wraps the kernel's call that upstream/names.sed pairs it with. */

/*
 * These also find out whether the supply has a switch, and whether it was left on.
 * The supply of the panel's logic must come first.
 */
struct regulator *panel_seq_get_regulator(struct device *dev, const char *name);
int panel_seq_get_bulk_regulators(struct device *dev, int count,
				  const struct regulator_bulk_data *names,
				  struct regulator_bulk_data **bulk);

/* This also names the supply that failed. */
int panel_seq_enable_bulk_regulators(struct device *dev, int count,
				     struct regulator_bulk_data *bulk);

/* These try again if a regulator refuses. */
int panel_seq_disable_regulator(struct device *dev, struct regulator *regulator);
void panel_seq_disable_bulk_regulators(struct device *dev, int count,
				       struct regulator_bulk_data *bulk);

/* This leaves the pin as it is if the bootloader left the panel powered. */
struct gpio_desc *panel_seq_get_gpio(struct device *dev, const char *name, enum gpiod_flags flags);

/*
 * This puts panel-seq's callbacks (callbacks.c) around the driver's. It must be
 * the last step of an LVDS panel's probe.
 */
int panel_seq_add_panel(struct device *dev, struct drm_panel *panel);

/* This also logs the init sequence. It must be the last step of a DSI panel's probe. */
int panel_seq_attach_dsi(struct device *dev, struct mipi_dsi_device *dsi);

/* panel->prepared, which Linux 6.1 lacks */
bool panel_seq_is_prepared(struct drm_panel *panel);

#endif
