/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the files of panel-seq offer each other. Each calls only those that are listed
 * above it. Documentation/hacking.md has the states and the order of the locks.
 */

#ifndef PANEL_SEQ_INTERNAL_H
#define PANEL_SEQ_INTERNAL_H

#include <linux/device.h>
#include <linux/fs.h>
#include <linux/mutex.h>

#include <drm/drm_modes.h>
#include <drm/drm_panel.h>

#include "panel-seq.h"

struct drm_crtc_state;
struct seq_file;

/* A driver gets its supplies in this order. An LVDS panel's second one feeds the LED driver. */
enum { PANEL_SEQ_LOGIC_SUPPLY, PANEL_SEQ_SECOND_SUPPLY, PANEL_SEQ_NUM_SUPPLIES };

/* One panel; this is the driver data of its device. No member changes after the probe. */
struct panel_seq {
	struct device *dev;
	struct drm_panel *panel;
	const struct drm_panel_funcs *driver;

	/* The driver's description: @lvds, or else @dsi and @dsi_desc */
	const struct timed_lvds_desc *lvds;
	struct mipi_dsi_device *dsi;
	struct panel_seq_dsi_desc dsi_desc;
	bool commands_need_video;	/* the properties of those names */
	bool keep_boot_picture;
	struct panel_seq_rule rules[PANEL_SEQ_NUM_SPANS];
	u32 blanking_us;	/* how long the panel needs power after its signal has stopped */
	u32 backlight_delay_ms;	/* how long the backlight stays dark after it is enabled */

	/* The panel's lock. It guards the state, and each part below without a lock of its own. */
	struct mutex lock;

	/* Each part is private to the file of its name. Some panels lack the last four. */
	struct panel_seq_state_machine *state;
	struct panel_seq_timings *timings;
	struct panel_seq_modes *modes;
	struct panel_seq_supply *supplies[PANEL_SEQ_NUM_SUPPLIES];
	struct panel_seq_handover *handover;
	struct panel_seq_head_start *head_start;
	struct panel_seq_pause *pause;
	struct panel_seq_late_pin_timer *late_pin;
	struct panel_seq_sequence *sequence;
	struct panel_seq_watch *watch;
	struct panel_seq_det *det;
};

/* debugfs.c */
void panel_seq_debugfs_init(void);
void panel_seq_debugfs_exit(void);
int panel_seq_add_file(struct panel_seq *seq, const char *suffix, umode_t mode,
		       const struct file_operations *fops);
void panel_seq_put_number(struct seq_file *file, const char *group, const char *key, s64 value,
			  const char *unit);
void panel_seq_put_text(struct seq_file *file, const char *group, const char *key,
			const char *text);

/* hosts.c */
bool panel_seq_transfer_stops_video(struct panel_seq *seq);
bool panel_seq_probe_stops_signal(struct panel_seq *seq);
bool panel_seq_pwm_reads_as_off(struct panel_seq *seq);
u64 panel_seq_lane_rate(struct panel_seq *seq, const struct drm_display_mode *mode);

/* timings.c: the moments of a power cycle that software can see */
enum panel_seq_moment {
	PANEL_SEQ_UNSEEN,
	PANEL_SEQ_POWER_ON,
	PANEL_SEQ_LATE_PIN_HIGH,
	PANEL_SEQ_SIGNAL_ON,
	PANEL_SEQ_LIGHT_ON,
	PANEL_SEQ_LIGHT_OFF,
	PANEL_SEQ_SIGNAL_OFF,
	PANEL_SEQ_POWER_OFF,
};

int panel_seq_timings_init(struct panel_seq *seq);
void panel_seq_note_moment(struct panel_seq *seq, enum panel_seq_moment moment);
void panel_seq_note_pause(struct panel_seq *seq, s64 us);
void panel_seq_timings_report(struct panel_seq *seq, struct seq_file *file);

/* modes.c: what can be measured of a mode */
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

#define PANEL_SEQ_NO_LIMIT	U32_MAX

int panel_seq_modes_init(struct panel_seq *seq, const struct drm_display_mode *native);
void panel_seq_limit(struct panel_seq *seq, enum panel_seq_quantity quantity, u32 min, u32 max);
void panel_seq_check_mode(struct panel_seq *seq, const struct drm_crtc_state *state);
void panel_seq_modes_report(struct panel_seq *seq, struct seq_file *file);

/* supplies.c */
bool panel_seq_supply_was_on(const struct panel_seq_supply *supply);
bool panel_seq_supply_has_switch(const struct panel_seq_supply *supply);
u32 panel_seq_supply_off_on_delay_us(const struct panel_seq_supply *supply);
bool panel_seq_supply_may_wait(const struct panel_seq_supply *supply);
int panel_seq_supply_try_hold(struct panel_seq_supply *supply);
void panel_seq_supply_hold(struct panel_seq_supply *supply);
void panel_seq_supply_release(struct panel_seq_supply *supply);
void panel_seq_supplies_report(struct panel_seq *seq, struct seq_file *file);

/* head-start.c */
int panel_seq_head_start_init(struct panel_seq *seq);
void panel_seq_head_start_begin(struct panel_seq *seq);
void panel_seq_head_start_end(struct panel_seq *seq);

/* late-pin.c */
int panel_seq_late_pin_offer(struct panel_seq *seq, const char *name, struct gpio_desc *gpio);
bool panel_seq_is_late_pin(struct panel_seq *seq, struct gpio_desc *gpio);
void panel_seq_late_pin_start(struct panel_seq *seq);
void panel_seq_late_pin_stop(struct panel_seq *seq);

/* handover.c */
int panel_seq_handover_init(struct panel_seq *seq);
bool panel_seq_handover_is_powered(struct panel_seq *seq);
bool panel_seq_handover_is_lit(struct panel_seq *seq);
bool panel_seq_handover_may_keep(struct panel_seq *seq);
void panel_seq_handover_hold(struct panel_seq *seq);
void panel_seq_handover_light_off(struct panel_seq *seq);
void panel_seq_handover_power_off(struct panel_seq *seq);

/* pause.c */
int panel_seq_pause_init(struct panel_seq *seq);
u32 panel_seq_pause_allowed_us(struct panel_seq *seq);
u32 panel_seq_pause_left_us(struct panel_seq *seq);
void panel_seq_pause_signal_stops(struct panel_seq *seq);
void panel_seq_pause_host_starts(struct panel_seq *seq);
void panel_seq_pause_signal_runs(struct panel_seq *seq);
bool panel_seq_pause_will_fit(struct panel_seq *seq);
bool panel_seq_pause_end(struct panel_seq *seq);
void panel_seq_pause_missed(struct panel_seq *seq);

/* display.c */
bool panel_seq_display_attaches(struct panel_seq *seq);
bool panel_seq_display_reads_modes(struct panel_seq *seq, struct drm_connector *connector);
const struct drm_crtc_state *panel_seq_display_state(struct panel_seq *seq);
bool panel_seq_display_restart(struct panel_seq *seq);
int panel_seq_display_suspend(struct panel_seq *seq);
int panel_seq_display_resume(struct panel_seq *seq);
void panel_seq_display_close(struct panel_seq *seq);
void panel_seq_display_forget(struct panel_seq *seq);
void panel_seq_display_report(struct panel_seq *seq, struct seq_file *file);

/* table.c */
u8 *panel_seq_record_table(struct panel_seq *seq, size_t *size);

/* sequence.c, which calls init-file.c */
int panel_seq_sequence_init(struct panel_seq *seq);
int panel_seq_use_built_in(struct panel_seq *seq);
int panel_seq_use_firmware(struct panel_seq *seq);
int panel_seq_use_trial(struct panel_seq *seq, const u8 *data, size_t size);
bool panel_seq_sequence_is_refused(struct panel_seq *seq);
u8 *panel_seq_copy_sequence(struct panel_seq *seq, size_t *size);
void panel_seq_log_sequence(struct panel_seq *seq);
void panel_seq_sequence_report(struct panel_seq *seq, struct seq_file *file);

/* trials.c */
int panel_seq_trials_add(struct panel_seq *seq);

/* dsi-reads.c */
int panel_seq_read_power_mode(struct panel_seq *seq);
void panel_seq_controller_report(struct panel_seq *seq, struct seq_file *file);

/* state.c. Its events take the panel's lock; its questions need that held. */
int panel_seq_state_init(struct panel_seq *seq);
void panel_seq_on_probed(struct panel_seq *seq);
void panel_seq_on_display_bound(struct panel_seq *seq);
int panel_seq_on_prepare(struct panel_seq *seq);
int panel_seq_on_enable(struct panel_seq *seq);
void panel_seq_on_disable(struct panel_seq *seq);
void panel_seq_on_unprepare(struct panel_seq *seq);
void panel_seq_on_suspend(struct panel_seq *seq);
void panel_seq_on_close(struct panel_seq *seq);
bool panel_seq_is_lit(struct panel_seq *seq);
bool panel_seq_is_driven(struct panel_seq *seq);
void panel_seq_state_report(struct panel_seq *seq, struct seq_file *file);

/* watch.c */
int panel_seq_watch_init(struct panel_seq *seq);
void panel_seq_watch_start(struct panel_seq *seq);
void panel_seq_watch_report(struct panel_seq *seq, struct seq_file *file);

/* det.c */
int panel_seq_det_init(struct panel_seq *seq);
void panel_seq_det_start(struct panel_seq *seq);
void panel_seq_det_report(struct panel_seq *seq, struct seq_file *file);

/* callbacks.c */
extern const struct drm_panel_funcs panel_seq_funcs;

/* report.c */
int panel_seq_report_add(struct panel_seq *seq);

/* properties.c */
int panel_seq_check_lvds_properties(struct panel_seq *seq);
u32 panel_seq_read_backlight_delay(struct panel_seq *seq);
void panel_seq_warn_of_properties(struct panel_seq *seq);

/* probe.c */
struct panel_seq *panel_seq_create(struct device *dev, const struct drm_display_mode *native);
int panel_seq_end_probe(struct panel_seq *seq);

/* Nothing here calls lvds.c and dsi-link.c, where a probe begins, or module.c. */

#endif
