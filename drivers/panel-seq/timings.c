// SPDX-License-Identifier: GPL-2.0-only
/*
 * Times the power rules that software can see. The signal counts as on when the
 * host has finished starting, and as off when the host is told to stop.
 */

#include <linux/math64.h>
#include <linux/spinlock.h>

#include "internal.h"

#define SPAN(key, from, to) { key, PANEL_SEQ_##from, PANEL_SEQ_##to }

static const struct {
	const char *key;
	enum panel_seq_moment from;
	enum panel_seq_moment to;
} spans[PANEL_SEQ_NUM_SPANS] = {
	[PANEL_SEQ_POWER_TO_SIGNAL] = SPAN("power_to_signal", POWER_ON, SIGNAL_ON),
	[PANEL_SEQ_POWER_TO_LATE_PIN] = SPAN("power_to_late_pin", POWER_ON, LATE_PIN_HIGH),
	[PANEL_SEQ_SIGNAL_TO_LIGHT] = SPAN("signal_to_light", SIGNAL_ON, LIGHT_ON),
	[PANEL_SEQ_DARK_TO_SIGNAL_OFF] = SPAN("dark_to_signal_off", LIGHT_OFF, SIGNAL_OFF),
	[PANEL_SEQ_DARK_TO_POWER_OFF] = SPAN("dark_to_power_off", LIGHT_OFF, POWER_OFF),
	[PANEL_SEQ_SIGNAL_TO_POWER_OFF] = SPAN("signal_to_power_off", SIGNAL_OFF, POWER_OFF),
	[PANEL_SEQ_POWER_OFF_TO_ON] = SPAN("power_off_to_on", POWER_OFF, POWER_ON),
	[PANEL_SEQ_SIGNAL_PAUSE] = SPAN("signal_pause", UNSEEN, UNSEEN),
	/* The PWM is the backlight's, so the spans that begin there are not timed. */
};

struct timing {
	ktime_t start;		/* 0 unless the span has begun */
	u32 count;
	s64 shortest_us;
	s64 longest_us;
};

struct panel_seq_timings {
	/* Another user of a shared supply can switch it at any time. */
	spinlock_t lock;
	struct timing of[PANEL_SEQ_NUM_SPANS];
};

int panel_seq_timings_init(struct panel_seq *seq)
{
	seq->timings = devm_kzalloc(seq->dev, sizeof(*seq->timings), GFP_KERNEL);
	if (!seq->timings)
		return -ENOMEM;

	spin_lock_init(&seq->timings->lock);

	return 0;
}

/* The first time that a span is longer than its rule allows, the log says so. */
static void record(struct panel_seq *seq, enum panel_seq_span span, s64 us)
{
	const struct panel_seq_rule *rule = &seq->rules[span];
	struct timing *timing = &seq->timings->of[span];

	if (rule->max_us && us > rule->max_us && timing->longest_us <= rule->max_us)
		dev_warn(seq->dev, "rule %s: %s took %lld ms, allowed: %u or less\n", rule->name,
			 spans[span].key, div_s64(us + 999, 1000), rule->max_us / 1000);

	timing->shortest_us = timing->count ? min(timing->shortest_us, us) : us;
	timing->longest_us = max(timing->longest_us, us);
	timing->count++;
}

void panel_seq_note_moment(struct panel_seq *seq, enum panel_seq_moment moment)
{
	ktime_t now = ktime_get_boottime();
	enum panel_seq_span span;

	if (moment == PANEL_SEQ_LIGHT_ON)
		now = ktime_add_ms(now, seq->backlight_delay_ms);

	spin_lock(&seq->timings->lock);
	for (span = 0; span < PANEL_SEQ_NUM_SPANS; span++) {
		struct timing *timing = &seq->timings->of[span];

		if (spans[span].from == moment)
			timing->start = now;
		if (spans[span].to == moment && timing->start) {
			record(seq, span, ktime_us_delta(now, timing->start));
			timing->start = 0;
		}
	}
	spin_unlock(&seq->timings->lock);
}

/* The signal has come back after @us, so its end led to no power-off. */
void panel_seq_note_pause(struct panel_seq *seq, s64 us)
{
	spin_lock(&seq->timings->lock);
	record(seq, PANEL_SEQ_SIGNAL_PAUSE, us);
	seq->timings->of[PANEL_SEQ_SIGNAL_TO_POWER_OFF].start = 0;
	spin_unlock(&seq->timings->lock);
}

static void report_span(struct panel_seq *seq, struct seq_file *file, enum panel_seq_span span)
{
	const struct panel_seq_rule *rule = &seq->rules[span];
	struct timing timing;
	char group[32];

	spin_lock(&seq->timings->lock);
	timing = seq->timings->of[span];
	spin_unlock(&seq->timings->lock);

	snprintf(group, sizeof(group), "rule.%s", spans[span].key);
	panel_seq_put_text(file, group, "name", rule->name);
	panel_seq_put_number(file, group, "min", rule->min_us, "us");
	if (rule->max_us)
		panel_seq_put_number(file, group, "max", rule->max_us, "us");
	panel_seq_put_number(file, group, "count", timing.count, "");
	if (timing.count) {
		panel_seq_put_number(file, group, "shortest", timing.shortest_us, "us");
		panel_seq_put_number(file, group, "longest", timing.longest_us, "us");
	}
}

void panel_seq_timings_report(struct panel_seq *seq, struct seq_file *file)
{
	enum panel_seq_span span;

	for (span = 0; span < PANEL_SEQ_NUM_SPANS; span++)
		if (seq->rules[span].name && spans[span].key)
			report_span(seq, file, span);
}
