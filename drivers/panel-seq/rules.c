// SPDX-License-Identifier: GPL-2.0-only
/*
 * Times the power rules that software can see. The signal counts as on when the
 * host has finished starting, and as off when the host is told to stop.
 */

#include <linux/device.h>
#include <linux/math64.h>
#include <linux/spinlock.h>

#include "internal.h"

#define SPAN(key, from, to) { key, PANEL_SEQ_##from, PANEL_SEQ_##to }

const struct panel_seq_span_info panel_seq_spans[PANEL_SEQ_NUM_SPANS] = {
	[PANEL_SEQ_POWER_TO_SIGNAL] = SPAN("power_to_signal", POWER_ON, SIGNAL_ON),
	[PANEL_SEQ_SIGNAL_TO_LIGHT] = SPAN("signal_to_light", SIGNAL_ON, LIGHT),
	[PANEL_SEQ_DARK_TO_SIGNAL_OFF] = SPAN("dark_to_signal_off", DARK, SIGNAL_OFF),
	[PANEL_SEQ_DARK_TO_POWER_OFF] = SPAN("dark_to_power_off", DARK, POWER_OFF),
	[PANEL_SEQ_SIGNAL_TO_POWER_OFF] = SPAN("signal_to_power_off", SIGNAL_OFF, POWER_OFF),
	[PANEL_SEQ_POWER_OFF_TO_ON] = SPAN("power_off_to_on", POWER_OFF, POWER_ON),
	[PANEL_SEQ_SIGNAL_PAUSE] = SPAN("signal_pause", UNSEEN, UNSEEN),
	/* The PWM is the backlight's, so the spans that begin there are not timed. */
};

/* Another user of a shared supply can cause an event at any time. */
static DEFINE_SPINLOCK(timings_lock);

/* The first time that a span is longer than its rule allows, the log says so. */
static void record(struct panel_seq *seq, enum panel_seq_span span, s64 us)
{
	const struct panel_seq_rule *rule = &seq->rules[span];
	struct panel_seq_timing *timing = &seq->timings[span];

	if (rule->max_us && us > rule->max_us && timing->longest_us <= rule->max_us)
		dev_warn(seq->dev, "rule %s: %s took %lld ms, allowed: %u or less\n", rule->name,
			 panel_seq_spans[span].key, div_s64(us + 999, 1000), rule->max_us / 1000);

	timing->shortest_us = timing->count ? min(timing->shortest_us, us) : us;
	timing->longest_us = max(timing->longest_us, us);
	timing->count++;
}

void panel_seq_note_event(struct panel_seq *seq, enum panel_seq_event event)
{
	ktime_t now = ktime_get_boottime();
	enum panel_seq_span span;

	if (event == PANEL_SEQ_LIGHT)
		now = ktime_add_ms(now, seq->head_start.backlight_delay_ms);

	spin_lock(&timings_lock);
	for (span = 0; span < PANEL_SEQ_NUM_SPANS; span++) {
		struct panel_seq_timing *timing = &seq->timings[span];

		if (panel_seq_spans[span].from == event)
			timing->start = now;
		if (panel_seq_spans[span].to == event && timing->start) {
			record(seq, span, ktime_us_delta(now, timing->start));
			timing->start = 0;
		}
	}
	spin_unlock(&timings_lock);
}

/* The signal has come back after @us, so its end led to no power-off. */
void panel_seq_note_pause(struct panel_seq *seq, s64 us)
{
	spin_lock(&timings_lock);
	record(seq, PANEL_SEQ_SIGNAL_PAUSE, us);
	seq->timings[PANEL_SEQ_SIGNAL_TO_POWER_OFF].start = 0;
	spin_unlock(&timings_lock);
}
