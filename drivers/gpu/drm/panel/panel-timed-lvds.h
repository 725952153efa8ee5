/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __PANEL_TIMED_LVDS_H__
#define __PANEL_TIMED_LVDS_H__

#include <linux/types.h>

#include <video/display_timing.h>

#ifdef PANEL_SEQ
#include "panel-seq.h"
#endif

#define TIMED_LVDS_MAX_PINS	3

struct drm_display_mode;
struct platform_device;

/**
 * struct timed_lvds_delays - the minima of a power sequence, in microseconds
 * @power_to_signal: logic supply stable to LVDS on
 * @signal_to_light: LVDS on to backlight on
 * @led_to_pwm: LED driver supply stable to PWM on
 * @dark_to_signal_off: backlight off to LVDS and LED driver supply off
 * @signal_to_power_off: LVDS off to logic supply off
 * @power_off: logic supply off to logic supply on
 */
struct timed_lvds_delays {
	unsigned int power_to_signal;
	unsigned int signal_to_light;
	unsigned int led_to_pwm;
	unsigned int dark_to_signal_off;
	unsigned int signal_to_power_off;
	unsigned int power_off;
};

/**
 * struct timed_lvds_limits - the video timings that a panel takes
 * @clock: the pixel clock in Hz
 * @htotal: the length of a line in pixels
 * @vtotal: the length of a frame in lines
 * @line_rate: in Hz, if the datasheet limits it
 * @frame_rate: in mHz, if the datasheet limits it
 *
 * These panels read only DE, so they limit the totals and not the porches.
 */
struct timed_lvds_limits {
	struct timing_entry clock;
	struct timing_entry htotal;
	struct timing_entry vtotal;
	struct timing_entry line_rate;
	struct timing_entry frame_rate;
};

/**
 * struct timed_lvds_format - a data mapping that a panel takes
 * @name: its data-mapping
 * @bus_format: its MEDIA_BUS_FMT_*
 * @bpc: its bits per color
 */
struct timed_lvds_format {
	const char *name;
	u32 bus_format;
	unsigned int bpc;
};

/**
 * struct timed_lvds_pin - an optional control pin, low while the panel is off
 * @name: the name of the GPIO in the binding
 * @property: the flag that makes the pin high, or NULL
 * @bpc: without @property, the color depth that makes the pin high, or 0 for none
 */
struct timed_lvds_pin {
	const char *name;
	const char *property;
	unsigned int bpc;
};

/**
 * struct timed_lvds_desc - an LVDS panel with a built-in LED driver
 * @modes: the modes, the preferred one first
 * @num_modes: the number of @modes
 * @limits: the ranges for a panel-timing, which replaces @modes
 * @dual_link: two links carry alternate pixels
 * @width_mm: the width of the picture
 * @height_mm: the height of the picture
 * @formats: the data mappings
 * @num_formats: the number of @formats
 * @led_supply: the name of the LED driver supply in the binding
 * @pins: the control pins
 * @delays: the power sequence
 */
struct timed_lvds_desc {
	const struct drm_display_mode *modes;
	unsigned int num_modes;
	struct timed_lvds_limits limits;
	bool dual_link;
	unsigned int width_mm;
	unsigned int height_mm;
	const struct timed_lvds_format *formats;
	unsigned int num_formats;
	const char *led_supply;
	struct timed_lvds_pin pins[TIMED_LVDS_MAX_PINS];
	struct timed_lvds_delays delays;
#ifdef PANEL_SEQ
	/* private: the symbol of each rule, with the limits that @delays lacks */
	struct panel_seq_rule rules[PANEL_SEQ_NUM_SPANS];
	struct panel_seq_late_pin late_pin;
	const char *fault_pin;	/* an optional input, active if the backlight has failed */
#endif
};

int timed_lvds_probe(struct platform_device *pdev);

#endif /* __PANEL_TIMED_LVDS_H__ */
