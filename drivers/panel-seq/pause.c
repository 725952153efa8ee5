// SPDX-License-Identifier: GPL-2.0-only
/*
 * The clock of a pause. For a change of mode, DRM turns a panel off and on again, and
 * the off time would keep it dark for seconds. So an LVDS panel keeps its power, and
 * only its signal pauses, provided that the host is quick enough.
 */

#include <linux/moduleparam.h>

#include "internal.h"

static bool keep_power = true;
module_param(keep_power, bool, 0644);
MODULE_PARM_DESC(keep_power, "Keep an LVDS panel powered through a change of mode (default: 1)");

struct panel_seq_pause {
	ktime_t signal_stopped;
	ktime_t host_started;
	s64 start_us;		/* what the host last took to start its signal */
	bool last_missed;	/* the host was too slow for the last pause */
};

int panel_seq_pause_init(struct panel_seq *seq)
{
	seq->pause = devm_kzalloc(seq->dev, sizeof(*seq->pause), GFP_KERNEL);

	return seq->pause ? 0 : -ENOMEM;
}

static u32 limit_us(struct panel_seq *seq)
{
	return seq->rules[PANEL_SEQ_SIGNAL_PAUSE].max_us;
}

static s64 us_so_far(struct panel_seq *seq)
{
	return ktime_us_delta(ktime_get_boottime(), seq->pause->signal_stopped);
}

/* How long a pause that begins now may last; 0 if there is to be none */
u32 panel_seq_pause_allowed_us(struct panel_seq *seq)
{
	return READ_ONCE(keep_power) ? limit_us(seq) : 0;
}

/* ... and how long the one under way may still last */
u32 panel_seq_pause_left_us(struct panel_seq *seq)
{
	return max_t(s64, limit_us(seq) - us_so_far(seq), 0);
}

/* At the end of disable */
void panel_seq_pause_signal_stops(struct panel_seq *seq)
{
	seq->pause->signal_stopped = ktime_get_boottime();
}

/* At the end of prepare */
void panel_seq_pause_host_starts(struct panel_seq *seq)
{
	seq->pause->host_started = ktime_get_boottime();
}

/* At the start of enable */
void panel_seq_pause_signal_runs(struct panel_seq *seq)
{
	seq->pause->start_us = ktime_us_delta(ktime_get_boottime(), seq->pause->host_started);
}

void panel_seq_pause_missed(struct panel_seq *seq)
{
	if (!seq->pause->last_missed)
		dev_info(seq->dev, "the host is too slow to keep the panel powered through a change of mode\n");
	seq->pause->last_missed = true;
}

/*
 * Whether the signal will be back in time, if the host starts now and takes as long as
 * it last did. One that has missed must have a tenth to spare, or a host that is just at
 * the limit would go on being tried, and be late every other time.
 */
bool panel_seq_pause_will_fit(struct panel_seq *seq)
{
	u32 spare_us = seq->pause->last_missed ? limit_us(seq) / 10 : 0;

	return us_so_far(seq) + seq->pause->start_us + spare_us <= limit_us(seq);
}

/* The signal is back. Returns whether that was in time. */
bool panel_seq_pause_end(struct panel_seq *seq)
{
	s64 us = us_so_far(seq);

	panel_seq_note_pause(seq, us);
	if (us > limit_us(seq)) {
		panel_seq_pause_missed(seq);
		return false;
	}

	seq->pause->last_missed = false;

	return true;
}
