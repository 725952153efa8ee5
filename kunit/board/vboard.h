/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The bottom of the virtual board: the signals between a board and its panel,
 * and the judge of them. The parts that drive the signals are above, in parts/.
 */

#ifndef VBOARD_H
#define VBOARD_H

#include <linux/ktime.h>
#include <linux/spinlock.h>

#include <drm/drm_modes.h>

#include "lines.h"

#define VB_MAX_RULES	32
#define VB_MAX_PARTS	8
#define VB_MAX_EDGES	1024
#define VB_NEVER	(-1LL)
#define VB_NO_LIMIT	1000000000000000LL

struct device;
struct device_node;
struct vboard;

enum vboard_quantity {
	VB_DELAY,
	VB_GAP,
	VB_POWER_RISE,
	VB_LED_RISE,
	VB_POWER_VOLTAGE,
	VB_LED_VOLTAGE,
	VB_PULL_UP,
	VB_PULL_UP_VOLTAGE,
	VB_PWM_RATE,
	VB_PWM_DUTY,
	VB_CLOCK,
	VB_HTOTAL,
	VB_VTOTAL,
	VB_LINE_RATE,
	VB_FRAME_RATE,
	VB_BITS_PER_CLOCK,
	VB_SWING,
	VB_BACK_PORCH,
	VB_FRONT_PORCH,
	VB_RATE_2_LANES,
	VB_RATE_3_LANES,
	VB_RATE_4_LANES,
	VB_LINE_MATCH,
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
 * With @if_so, a signal at the other level is no breach. With @first_only, an
 * edge is not judged if the signal has been up before during this spell of @from.
 *
 * A VB_GAP is how long a signal in @to was low while @from stayed high.
 */
struct vboard_rule {
	const char *name;
	const char *text;
	s64 min, max;
	const char *unit;
	enum vboard_quantity quantity;
	u32 from, to;
	bool from_level, to_level, if_so, first_only;
};

struct vboard_verdict {
	unsigned int checks, measurements, breaches, out_of_order;
	s64 min, max;
};

/* What the tests know of a panel, from its datasheet and its binding */
struct panel {
	const char *name;
	const char *driver;
	const char *supply_name;	/* the regulator-name of the logic supply */
	const char *supplies[2];	/* the nodes of that supply and the other one */
	const char *led_property;
	const char *pins[4];		/* the optional GPIO properties */
	unsigned long high_when_lit;
	unsigned int off_ms;
	/* Rules whose maxima a supply breaks by staying on for someone else */
	const char *shared_excuses;
	/* Rules that a host breaks by stopping the bootloader's signal */
	const char *takeover_excuses;
};

struct vboard_model {
	const char *signals[VB_NUM_SIGNALS];
	const struct vboard_rule *rules;
	unsigned int num_rules;
	struct panel panel;
};

struct vboard_edge {
	ktime_t time;
	u8 signal;
	bool level;
};

/* What is on the cable while VB_VIDEO is high. A rate, time or swing of 0 is unknown. */
struct vboard_link {
	struct drm_display_mode mode;
	u32 bus_format;
	bool dual;
	bool even_first;	/* the first link carries the even pixels */
	unsigned int lanes;	/* of a DSI link */
	enum { VB_PULSES, VB_EVENTS, VB_BURST } video;
	bool clock_stops;
	u64 bit_rate;		/* on each lane that reaches the panel */
	u32 line_ns;		/* of a DSI host that counts out its own lines */
	u32 swing_mv;		/* the least that the LVDS clock may have */
};

static inline void vboard_link_set_video(struct vboard_link *link, bool burst, bool pulses)
{
	link->video = pulses ? VB_PULSES : VB_EVENTS;
	if (burst)
		link->video = VB_BURST;
}

/* A simulated part. Each board holds @size bytes of state for it, which it alone knows. */
struct vboard_part {
	size_t size;
	void (*create)(struct vboard *board);
	void (*destroy)(struct vboard *board);
	void (*edge)(struct vboard *board, unsigned int signal, bool level);
	unsigned int slot;
};

struct vboard {
	struct list_head list;
	const char *name;
	const struct vboard_model *model;
	void *parts[VB_MAX_PARTS];
	struct vboard_link link;

	/* Guards the rest: supplies switch in parallel, and SoCs from their interrupts */
	spinlock_t lock;
	unsigned long wired;
	bool level[VB_NUM_SIGNALS];
	ktime_t since[VB_NUM_SIGNALS];	/* when the level became stable, or VB_NEVER */
	u32 rise_us[VB_NUM_SIGNALS];
	u32 microvolts[VB_NUM_SIGNALS];	/* of a supply, or 0 if unknown */
	struct vboard_verdict verdicts[VB_MAX_RULES];
	struct vboard_edge edges[VB_MAX_EDGES];
	unsigned int num_edges;		/* counts on when @edges is full */
};

/* A pin that nothing drives is tied high. */
static inline bool vboard_high(struct vboard *board, unsigned int signal)
{
	return board->level[signal] || !test_bit(signal, &board->wired);
}

static inline bool vboard_powered(struct vboard *board)
{
	return vboard_high(board, VB_POWER) && vboard_high(board, VB_VCI);
}

/* Kbuild defines VBOARD_MODELS as MODEL(name) for each file in models/. */
#define MODEL(name) vboard_##name,
extern const struct vboard_model VBOARD_MODELS vboard_no_model;
#undef MODEL

#define MODEL(name) PANEL_##name,
enum { VBOARD_MODELS NUM_PANELS };
#undef MODEL

/* judge.c, which uses the models */
void vboard_judge_edge(struct vboard *board, unsigned int signal, bool level, ktime_t now);
void vboard_judge(struct vboard *board, enum vboard_quantity quantity, s64 millionths);
void vboard_judge_supply(struct vboard *board, unsigned int signal);
void vboard_judge_link(struct vboard *board);

/* signals.c, which uses the judge */
extern struct panel panels[NUM_PANELS];
void vboard_list_panels(void);
void vboard_add_part(struct vboard_part *part);
struct vboard *vboard_create(const char *name, struct device_node *np);
void vboard_read_supply(struct vboard *board, unsigned int signal, struct device_node *np);
void vboard_destroy(struct vboard *board);
struct vboard *vboard_get(const char *name, struct device_node *np);
struct vboard *vboard_of(struct device *dev);
void vboard_set(struct vboard *board, unsigned int signal, bool level);
void vboard_set_pwm(struct vboard *board, u64 duty_ns, u64 period_ns);
void vboard_preset(struct vboard *board, unsigned int signal, bool level);

#endif
