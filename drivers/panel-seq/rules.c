// SPDX-License-Identifier: GPL-2.0-only
/*
 * Times the power rules that software can see. The signal counts as on when the
 * host has finished starting, and as off when the host is told to stop.
 */

#include <linux/device.h>
#include <linux/math64.h>
#include <linux/spinlock.h>

#include "panel-seq.h"

/* Another user of a shared supply can cause an event at any time. */
static DEFINE_SPINLOCK(timings_lock);

/* Returns true the first time that the span is longer than the rule allows. */
static bool record(const struct seq_rule *rule, struct seq_timing *timing, s64 us)
{
	bool news = rule->us.max && us > rule->us.max && timing->max_us <= rule->us.max;

	timing->min_us = timing->count++ ? min(timing->min_us, us) : us;
	timing->max_us = max(timing->max_us, us);

	return news;
}

void seq_note_event(struct panel_seq *seq, enum seq_event event)
{
	const struct seq_rule *rule = seq->sheet->rules;
	struct seq_timing *timing = seq->timings;
	ktime_t now = ktime_get_boottime();
	s64 us;

	if (event == SEQ_LIGHT)
		now = ktime_add_ms(now, seq->backlight_delay_ms);

	spin_lock(&timings_lock);
	for (; timing < seq->timings + SEQ_MAX_RULES && rule->name; rule++, timing++) {
		if (rule->from == event)
			timing->start = now;
		if (rule->to != event || !timing->start)
			continue;

		us = ktime_us_delta(now, timing->start);
		timing->start = 0;
		if (record(rule, timing, us))
			dev_warn(seq->dev, "rule %s: %s took %lld ms, allowed: %u or less\n",
				 rule->name, rule->span, div_s64(us + 999, 1000),
				 rule->us.max / 1000);
	}
	spin_unlock(&timings_lock);
}
