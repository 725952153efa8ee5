/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of panel-seq share. */

#ifndef PANEL_SEQ_H
#define PANEL_SEQ_H

#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/workqueue.h>

#include <drm/drm_modes.h>
#include <drm/drm_panel.h>

#include "exports.h"

#define SEQ_SUPPLIES	2
#define SEQ_MAX_PINS	4
#define SEQ_MAX_RULES	5

struct videomode;

/* A @max of 0 is no limit. */
struct seq_range {
	u32 min, max;
};

/* The video timings that a datasheet allows. The frame rate is in mHz, other rates in Hz. */
struct seq_limits {
	u32 hactive, vactive;
	bool dual_link;
	struct seq_range porch, htotal, vtotal, clock, line_rate, frame_rate;
};

/* The moments of a power cycle that software can see */
enum seq_event { SEQ_POWER_ON, SEQ_SIGNAL_ON, SEQ_LIGHT, SEQ_DARK, SEQ_SIGNAL_OFF, SEQ_POWER_OFF };

struct seq_rule {
	const char *name, *span;
	enum seq_event from, to;
	struct seq_range us;
};

struct seq_datasheet {
	bool dsi, has_det;
	struct seq_limits limits;
	const char *mappings[4];
	struct { const char *property, *gpios; } flags[2];
	struct seq_range backlight_delay_ms;
	/* The two waits that switch off a panel whose signal has stopped */
	unsigned int dark_to_led_off_us, blanking_us;
	struct seq_rule rules[SEQ_MAX_RULES];
};

struct seq_supply {
	struct list_head list;
	struct panel_seq *seq;
	const char *name;
	struct regulator *regulator;
	struct notifier_block notifier;
	bool switched;		/* something on the board can turn it off */
	bool found_on;		/* it was on at the probe */
	bool held;		/* for the handover */
	bool refused;		/* the last attempt to turn it off left it enabled */
	unsigned int owed;	/* the disables that have yet to succeed */
};

struct seq_timing {
	ktime_t start;		/* 0 unless the span has begun */
	u32 count;
	s64 min_us, max_us;
};

struct seq_watch {
	struct delayed_work work;
	unsigned int backoff, restarts;
	bool host_reads;	/* it has given a right answer */
	bool dead, logged, stopped;
};

struct seq_det {
	struct gpio_desc *gpio;
	struct delayed_work work;
	int last;		/* the last reading, or negative */
	bool failed;
};

/* One panel; this is the driver data of its device. */
struct panel_seq {
	struct list_head list;
	struct device *dev;
	const struct seq_datasheet *sheet;
	struct seq_limits limits;
	unsigned long timing_clock;	/* that of the panel-timing, or 0 */
	u32 backlight_delay_ms;

	struct drm_panel *panel;
	const struct drm_panel_funcs *driver;
	const char *init_name;
	void (*debug)(struct device *dev);

	/* Taken inside DRM's locks. Guards the members down to the next blank line. */
	struct mutex lock;
	bool prepared, enabled;
	bool closed;		/* the system or the driver is going down */
	bool inherited;		/* the panel is still as it was found */
	int error;		/* of the last power-on */
	struct drm_display_mode mode;
	char mode_fault[PANEL_SEQ_TEXT];
	struct seq_watch watch;
	struct seq_det det;

	/* The logic supply comes first. */
	struct seq_supply supplies[SEQ_SUPPLIES];
	unsigned int num_supplies;

	struct { struct gpio_desc *gpio; bool off_level; } pins[SEQ_MAX_PINS];
	unsigned int num_pins;
	bool found_lit;
	struct delayed_work handover_work;

	struct seq_display *display;
	struct seq_timing timings[SEQ_MAX_RULES];
	struct dentry *report;
};

/* core.c */
void seq_on_all_panels(void (*function)(struct panel_seq *seq));

/* datasheets.c */
const struct seq_datasheet *seq_datasheet_of(struct device *dev);

/* properties.c */
int seq_check_properties(struct panel_seq *seq);
void seq_warn_of_properties(struct panel_seq *seq);

/* limits.c */
bool seq_outside(const char *name, u64 value, struct seq_range range, char *text);
bool seq_timing_outside(const struct seq_limits *limits, const struct videomode *vm, char *text);
void seq_check_mode(struct panel_seq *seq, const struct drm_display_mode *mode);

/* rules.c */
void seq_note_event(struct panel_seq *seq, enum seq_event event);

/* supplies.c */
void seq_supply_hold(struct seq_supply *supply);
void seq_supply_release(struct seq_supply *supply);

/* handover.c */
void seq_handover_init(struct panel_seq *seq);
void seq_handover_begin(struct panel_seq *seq);
void seq_handover_hurry(struct panel_seq *seq);
void seq_handover_finish(struct panel_seq *seq);

/* display.c */
void seq_display_find(struct panel_seq *seq, struct drm_connector *connector);
const struct drm_display_mode *seq_display_mode(struct panel_seq *seq);
const char *seq_display_name(struct panel_seq *seq, char *text);
void seq_display_off(struct panel_seq *seq);
bool seq_display_restart(struct panel_seq *seq);
bool seq_display_leaves(struct panel_seq *seq, struct device *host);
void seq_display_forget(struct panel_seq *seq);

/* dsi.c */
int seq_dsi_check_lanes(struct panel_seq *seq);
bool seq_dsi_mode_outside(struct panel_seq *seq, const struct videomode *vm, char *text);
u32 seq_dsi_lowest_clock(struct panel_seq *seq);
const char *seq_dsi_describe_link(struct panel_seq *seq, char *text);
int seq_dsi_power_mode(struct panel_seq *seq);
bool seq_dsi_is_on(u8 power_mode);
int seq_dsi_read_status(struct panel_seq *seq, char *text);

/* watch.c */
void seq_watch_init(struct panel_seq *seq);
void seq_watch_next(struct panel_seq *seq);
void seq_watch_stop(struct panel_seq *seq);

/* det.c */
int seq_det_init(struct panel_seq *seq);
void seq_det_next(struct panel_seq *seq);

/* report.c */
struct dentry *seq_report_add(struct panel_seq *seq, struct dentry *directory);

#endif
