/* SPDX-License-Identifier: GPL-2.0-only */
/* The virtual board: the hardware on both sides of a panel driver. */

#ifndef VBOARD_H
#define VBOARD_H

#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/platform_device.h>

#include <drm/drm_modes.h>

#include "lines.h"

#define VB_MAX_RULES	32
#define VB_MAX_EDGES	1024
#define VB_NEVER	(-1LL)
#define VB_NO_LIMIT	1000000000000000LL

struct drm_bridge;
struct drm_connector;
struct drm_crtc;
struct mipi_dsi_device;

enum vboard_quantity {
	VB_DELAY,
	VB_POWER_RISE,
	VB_LED_RISE,
	VB_PWM_RATE,
	VB_PWM_DUTY,
	VB_CLOCK,
	VB_HTOTAL,
	VB_VTOTAL,
	VB_LINE_RATE,
	VB_FRAME_RATE,
	VB_RATE_2_LANES,
	VB_RATE_3_LANES,
	VB_RATE_4_LANES,
	VB_LANS_ERROR,
	VB_LOCKED_WRITE,
	VB_FAST_COMMAND,
};

/*
 * A limit on a quantity. Limits and measurements are in millionths of @unit,
 * which makes a delay nanoseconds.
 *
 * A VB_DELAY is judged when any signal in @to goes to @to_level: each signal in
 * @from must be at @from_level, and must have been so for the allowed time.
 * With @if_so, a signal at the other level is no breach.
 */
struct vboard_rule {
	const char *name;
	const char *text;
	s64 min, max;
	const char *unit;
	enum vboard_quantity quantity;
	u32 from, to;
	bool from_level, to_level, if_so;
};

struct vboard_verdict {
	unsigned int checks, measurements, breaches, out_of_order;
	s64 min, max;
};

struct vboard_model {
	const char *name;
	const char *signals[VB_NUM_SIGNALS];
	const struct vboard_rule *rules;
	unsigned int num_rules;
};

struct vboard_edge {
	ktime_t time;
	u8 signal;
	bool level;
};

/* What the display controller and its bridges put on the cable */
struct vboard_link {
	struct drm_display_mode mode;
	u32 bus_format;
	u32 encoder_format;	/* what the first bridge asked of the encoder */
	bool dual;
	bool even_first;	/* the first link carries the even pixels */
};

enum vboard_reads { VB_READS_WORK, VB_READS_FAIL, VB_READS_TIME_OUT };

/* How the hardware differs from the plain board. Tests set this. */
struct vboard_quirks {
	bool inverted_reset;
	bool slow_pins;		/* a GPIO takes a millisecond to change, as on a busy I2C bus */
	bool crossed_links;
	bool late_crtc;		/* the CRTC starts after prepare and stops before unprepare */
	bool vc4;		/* a good transfer returns 0 */
	bool sun6i;		/* video starts after enable, and shuts commands out */
	enum vboard_reads reads;
	u32 shift;		/* the picture lands this many pixels to the right */
	unsigned int defer_line[VB_NUM_LINES];
	unsigned int defer_attach;
};

/* Fails the @nth call from now, and with @lasting all later calls of its kind. */
struct vboard_fault {
	unsigned int nth;
	bool lasting;
	unsigned int hits;
	int kind;
};

struct vboard {
	struct list_head list;
	struct device_node *np;
	const struct vboard_model *model;
	struct dentry *debugfs;

	/* Guards the signals, verdicts and edges: supplies switch in parallel */
	struct mutex lock;
	unsigned long wired;
	bool level[VB_NUM_SIGNALS];
	ktime_t since[VB_NUM_SIGNALS];	/* when the level became stable, or VB_NEVER */
	u32 rise_us[VB_NUM_SIGNALS];
	struct vboard_verdict verdicts[VB_MAX_RULES];
	struct vboard_edge edges[VB_MAX_EDGES];
	unsigned int num_edges;		/* counts on when @edges is full */

	struct vboard_quirks quirks;
	struct vboard_fault regulator_fault, transfer_fault;

	struct drm_crtc *crtc;
	struct drm_connector *connector;
	struct vboard_link link;
	bool scanout;

	struct mipi_dsi_device *dsi;
	bool host_on, video_due;
	unsigned int reads;

	/* The JD9168S: the writes since its last reset, as "B2004A,11," */
	bool unlocked;
	char writes[SZ_16K];

	bool has_sn65;
	u8 sn65[256];
};

/* board.c */
struct vboard *vboard_create(struct device_node *np);
void vboard_destroy(struct vboard *board);
struct vboard *vboard_of(struct device *dev);
void vboard_set(struct vboard *board, unsigned int signal, bool level);
void vboard_preset(struct vboard *board, unsigned int signal, bool level);
void vboard_update_video(struct vboard *board);
bool vboard_fault_hits(struct vboard_fault *fault, int kind);
bool vboard_powered(struct vboard *board);
bool vboard_shows_picture(struct vboard *board);

/* judge.c */
void vboard_judge_edge(struct vboard *board, unsigned int signal, bool level, ktime_t now);
void vboard_judge(struct vboard *board, enum vboard_quantity quantity, s64 millionths);
void vboard_judge_mode(struct vboard *board);

/* models.c */
extern const struct vboard_model vboard_tianma, vboard_auo, vboard_dem;

/* jd9168s.c */
void vboard_jd9168s_reset(struct vboard *board, bool released);
void vboard_jd9168s_write(struct vboard *board, const u8 *data, size_t len, bool low_power);
int vboard_jd9168s_read(struct vboard *board, u8 command);

/* dsi-host.c */
struct drm_bridge *vboard_dsi_bridge(struct device *dev, struct vboard *board);
void vboard_dsi_after_commit(struct vboard *board);

/* sn65dsi8x.c */
bool vboard_sn65_output(struct vboard *board);

/* picture.c */
u32 *vboard_picture(struct vboard *board);

/* report.c */
void vboard_format_verdict(struct vboard *board, unsigned int rule, char *buf, size_t size);
void vboard_debugfs_add(struct vboard *board, struct dentry *root);

extern struct platform_driver vboard_pins_driver, vboard_regulator_driver, vboard_dsi_driver,
			      vboard_sn65_driver, vboard_display_driver;

#endif
