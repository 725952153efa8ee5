/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of panel-seq share. Each file calls only those that are listed above it. */

#ifndef PANEL_SEQ_INTERNAL_H
#define PANEL_SEQ_INTERNAL_H

#include <linux/device.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/workqueue.h>

#include <drm/drm_modes.h>
#include <drm/drm_panel.h>

#include "panel-seq.h"

#define PANEL_SEQ_MAX_PINS	4
#define PANEL_SEQ_NO_LIMIT	U32_MAX

struct regulator_dev;

/* A driver gets its supplies in this order. An LVDS panel's second one feeds the LED driver. */
enum { PANEL_SEQ_LOGIC_SUPPLY, PANEL_SEQ_SECOND_SUPPLY, PANEL_SEQ_NUM_SUPPLIES };

/* The moments of a power cycle that software can see */
enum panel_seq_event {
	PANEL_SEQ_UNSEEN,
	PANEL_SEQ_POWER_ON,
	PANEL_SEQ_SIGNAL_ON,
	PANEL_SEQ_LIGHT,
	PANEL_SEQ_DARK,
	PANEL_SEQ_SIGNAL_OFF,
	PANEL_SEQ_POWER_OFF,
};

/* What can be measured of a mode. modes.c has the units. */
enum panel_seq_quantity {
	PANEL_SEQ_HACTIVE,
	PANEL_SEQ_VACTIVE,
	PANEL_SEQ_ODD_VALUES,
	PANEL_SEQ_SCAN_FLAGS,
	PANEL_SEQ_SHORTEST_PORCH,
	PANEL_SEQ_HTOTAL,
	PANEL_SEQ_VTOTAL,
	PANEL_SEQ_CLOCK,
	PANEL_SEQ_LINE_RATE,
	PANEL_SEQ_FRAME_RATE,
	PANEL_SEQ_LANE_RATE,
	PANEL_SEQ_BACK_PORCH,
	PANEL_SEQ_FRONT_PORCH,
	PANEL_SEQ_NUM_QUANTITIES
};

/* One quantity of the mode in use, and what the datasheet allows */
struct panel_seq_measure {
	u64 value;
	bool limited;
	u32 min;
	u32 max;
};

struct panel_seq_timing {
	ktime_t start;		/* 0 unless the span has begun */
	u32 count;
	s64 shortest_us;
	s64 longest_us;
};

struct panel_seq_supply {
	struct list_head list;
	struct panel_seq *seq;
	const char *name;
	struct regulator *regulator;
	struct regulator_dev *gate;	/* the regulator that has the switch, if it was found */
	struct notifier_block notifier;
	bool switched;		/* something on the board can turn it off */
	bool found_on;		/* it was on at the probe */
	bool held;		/* for the handover */
	bool refused;		/* the last attempt to turn it off left it enabled */
	unsigned int owed;	/* the disables that have yet to succeed */
};

struct panel_seq_pin {
	struct gpio_desc *gpio;
	bool off_level;
};

struct panel_seq_head_start {
	struct work_struct work;
	bool holds_led;
	u32 backlight_delay_ms;
};

struct panel_seq_pause {
	struct delayed_work work;
	ktime_t signal_off;	/* when the host was told to stop, or 0 if the panel was not lit */
	ktime_t prepared;
	s64 start_us;		/* what the host last took from prepare to enable */
	bool waiting;		/* the panel has kept its power, and waits for prepare */
	bool resumed;		/* ... and now for enable */
	bool needs_cycle;	/* the signal came too late */
	bool slow_host;
};

struct panel_seq_watch {
	struct delayed_work work;
	unsigned int backoff;
	unsigned int restarts;
	bool host_reads;	/* it has given a right answer */
	bool dead;
	bool logged;
	bool stopped;
};

struct panel_seq_det {
	struct gpio_desc *gpio;
	struct delayed_work work;
	int last;		/* the last reading, or negative */
	bool failed;
};

enum panel_seq_source {
	PANEL_SEQ_TABLE,	/* the driver's own */
	PANEL_SEQ_STORED,	/* built in with INIT= */
	PANEL_SEQ_FIRMWARE,
	PANEL_SEQ_TRIAL,
	PANEL_SEQ_REFUSED,
};

/* A DSI panel's init sequence */
struct panel_seq_sequence {
	enum panel_seq_source source;
	char name[PANEL_SEQ_TEXT];	/* or why it was refused */
	u8 *copy;			/* holds @file's data, if there is a file */
	struct panel_seq_init_file file;
};

/* What a DSI controller answers */
struct panel_seq_status {
	u8 id[3];
	u8 power_mode;
};

/* One panel; this is the driver data of its device. */
struct panel_seq {
	struct list_head list;
	struct device *dev;
	struct drm_panel *panel;
	const struct drm_panel_funcs *driver;

	/* The driver's description: @lvds, or else @dsi and @dsi_desc */
	const struct timed_lvds_desc *lvds;
	struct mipi_dsi_device *dsi;
	struct panel_seq_dsi_desc dsi_desc;
	struct panel_seq_rule rules[PANEL_SEQ_NUM_SPANS];
	u32 blanking_us;	/* how long the panel needs power after its signal has stopped */

	/* Taken inside DRM's locks. Guards the members down to the next blank line. */
	struct mutex lock;
	bool prepared;
	bool enabled;
	bool closed;		/* the system or the driver is going down */
	bool inherited;		/* the panel is still as it was found */
	int error;		/* of the last power-on */
	struct panel_seq_measure mode[PANEL_SEQ_NUM_QUANTITIES];
	char mode_fault[PANEL_SEQ_TEXT];
	struct panel_seq_sequence sequence;
	struct panel_seq_pause pause;
	struct panel_seq_watch watch;
	struct panel_seq_det det;

	struct panel_seq_supply supplies[PANEL_SEQ_NUM_SUPPLIES];
	unsigned int num_supplies;
	struct panel_seq_pin pins[PANEL_SEQ_MAX_PINS];
	unsigned int num_pins;
	struct gpio_desc *late_pin;	/* NULL unless it is to go high */
	struct work_struct late_pin_work;
	bool found_lit;
	struct delayed_work handover_work;

	struct panel_seq_head_start head_start;
	struct panel_seq_display *display;
	struct panel_seq_timing timings[PANEL_SEQ_NUM_SPANS];
	char firmware_name[64];
	struct dentry *report;
	struct dentry *sequence_file;
	struct dentry *reload_file;
};

/* list.c */
void panel_seq_list_add(struct panel_seq *seq);
void panel_seq_list_remove(struct panel_seq *seq);
void panel_seq_for_each(void (*function)(struct panel_seq *seq, void *data), void *data);

/* rules.c */
struct panel_seq_span_info {
	const char *key;
	enum panel_seq_event from;
	enum panel_seq_event to;
};

extern const struct panel_seq_span_info panel_seq_spans[PANEL_SEQ_NUM_SPANS];
void panel_seq_note_event(struct panel_seq *seq, enum panel_seq_event event);
void panel_seq_note_pause(struct panel_seq *seq, s64 us);

/* modes.c */
struct panel_seq_quantity_info {
	const char *key;
	const char *unit;
	const char *words;	/* for the log */
};

extern const struct panel_seq_quantity_info panel_seq_quantities[PANEL_SEQ_NUM_QUANTITIES];
void panel_seq_limit(struct panel_seq *seq, enum panel_seq_quantity quantity, u32 min, u32 max);
void panel_seq_limit_format(struct panel_seq *seq, const struct drm_display_mode *native);
u64 panel_seq_lane_rate(struct mipi_dsi_device *dsi, const struct drm_display_mode *mode);
void panel_seq_check_mode(struct panel_seq *seq, const struct drm_display_mode *mode);

/* supplies.c */
void panel_seq_supply_hold(struct panel_seq_supply *supply);
void panel_seq_supply_release(struct panel_seq_supply *supply);

/* head-start.c */
void panel_seq_head_start_init(struct panel_seq *seq);
void panel_seq_head_start_end(struct panel_seq *seq);

/* late-pin.c */
void panel_seq_late_pin_init(struct panel_seq *seq);
void panel_seq_late_pin_offer(struct panel_seq *seq, const char *name, struct gpio_desc *gpio);
void panel_seq_late_pin_raise(struct panel_seq *seq);
void panel_seq_late_pin_finish(struct panel_seq *seq);

/* handover.c */
void panel_seq_handover_init(struct panel_seq *seq);
void panel_seq_handover_begin(struct panel_seq *seq);
void panel_seq_handover_hurry(struct panel_seq *seq);
void panel_seq_handover_finish(struct panel_seq *seq);

/* display.c */
void panel_seq_display_find(struct panel_seq *seq, struct drm_connector *connector);
const struct drm_display_mode *panel_seq_display_mode(struct panel_seq *seq);
int panel_seq_display_name(struct panel_seq *seq, char *connector, size_t size);
void panel_seq_display_off(struct panel_seq *seq);
bool panel_seq_display_restart(struct panel_seq *seq);
bool panel_seq_display_leaves(struct panel_seq *seq, struct device *host);
void panel_seq_display_forget(struct panel_seq *seq);

/* pause.c */
void panel_seq_pause_init(struct panel_seq *seq);
bool panel_seq_pause_begin(struct panel_seq *seq);
bool panel_seq_pause_resume(struct panel_seq *seq);
int panel_seq_pause_end(struct panel_seq *seq);
void panel_seq_pause_stop(struct panel_seq *seq);

/* sequence.c, which calls init-file.c */
int panel_seq_sequence_init(struct panel_seq *seq);
int panel_seq_use_built_in(struct panel_seq *seq);
int panel_seq_use_firmware(struct panel_seq *seq);
int panel_seq_use_trial(struct panel_seq *seq, const u8 *data, size_t size);
void panel_seq_log_sequence(struct panel_seq *seq);

/* trials.c */
void panel_seq_trials_add(struct panel_seq *seq, struct dentry *directory);

/* dsi-reads.c */
int panel_seq_read_power_mode(struct panel_seq *seq);
int panel_seq_read_status(struct panel_seq *seq, struct panel_seq_status *status);

/* watch.c */
void panel_seq_watch_init(struct panel_seq *seq);
void panel_seq_watch_next(struct panel_seq *seq);
void panel_seq_watch_stop(struct panel_seq *seq);

/* det.c */
int panel_seq_det_init(struct panel_seq *seq);
void panel_seq_det_next(struct panel_seq *seq);

/* callbacks.c */
extern const struct drm_panel_funcs panel_seq_funcs;

/* report.c */
void panel_seq_reports_init(void);
void panel_seq_reports_exit(void);
void panel_seq_report_add(struct panel_seq *seq);
void panel_seq_report_remove(struct panel_seq *seq);

/* properties.c */
int panel_seq_check_properties(struct panel_seq *seq);
void panel_seq_warn_of_properties(struct panel_seq *seq);

/* probe.c */
struct panel_seq *panel_seq_create(struct device *dev);
int panel_seq_end_probe(struct panel_seq *seq);
void panel_seq_close(struct panel_seq *seq);

/* Nothing here calls lvds.c and dsi-link.c, where a probe begins, or module.c. */

#endif
