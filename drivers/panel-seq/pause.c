// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps an LVDS panel powered through a change of mode. DRM turns a panel off and
 * on again for that, and the minimum off time would keep it dark for seconds. Here
 * only its signal pauses, provided that the host is quick enough.
 */

#include <linux/moduleparam.h>

#include "internal.h"

static bool keep_power = true;
module_param(keep_power, bool, 0644);
MODULE_PARM_DESC(keep_power, "Keep an LVDS panel powered through a change of mode (default: 1)");

/* In microseconds; negative once the pause is too long */
static s64 time_left(struct panel_seq *seq)
{
	return seq->rules[PANEL_SEQ_SIGNAL_PAUSE].max_us -
	       ktime_us_delta(ktime_get_boottime(), seq->pause.signal_off);
}

static void distrust_host(struct panel_seq *seq)
{
	dev_info(seq->dev, "the host is too slow to keep the panel powered through a change of mode\n");
	seq->pause.slow_host = true;
}

/* Do the unprepare that was left out. */
static void power_off(struct panel_seq *seq)
{
	seq->driver->unprepare(seq->panel);
	seq->prepared = false;
	seq->pause.waiting = false;
}

static void pause_work(struct work_struct *work)
{
	struct panel_seq *seq = container_of(work, struct panel_seq, pause.work.work);
	bool restart;

	mutex_lock(&seq->lock);
	if (seq->pause.waiting) {
		distrust_host(seq);
		power_off(seq);
	}
	restart = seq->pause.needs_cycle;
	mutex_unlock(&seq->lock);

	if (restart)
		panel_seq_display_restart(seq);
}

void panel_seq_pause_init(struct panel_seq *seq)
{
	INIT_DELAYED_WORK(&seq->pause.work, pause_work);
}

/* At unprepare, with the panel's lock held. Returns true if the panel keeps its power. */
bool panel_seq_pause_begin(struct panel_seq *seq)
{
	struct panel_seq_pause *pause = &seq->pause;
	u32 max_us = seq->rules[PANEL_SEQ_SIGNAL_PAUSE].max_us;

	pause->needs_cycle = false;
	pause->resumed = false;
	if (!READ_ONCE(keep_power) || !max_us || pause->slow_host || !pause->signal_off ||
	    !panel_seq_display_mode(seq))
		return false;

	/* The panel must not wait for ever if no prepare follows after all. */
	pause->waiting = true;
	mod_delayed_work(system_freezable_wq, &pause->work, usecs_to_jiffies(max_us));

	return true;
}

/* At prepare, with the panel's lock held. Returns true if the panel still has its power. */
bool panel_seq_pause_resume(struct panel_seq *seq)
{
	struct panel_seq_pause *pause = &seq->pause;

	if (!pause->waiting)
		return false;

	cancel_delayed_work(&pause->work);
	if (time_left(seq) < pause->start_us) {
		distrust_host(seq);
		power_off(seq);
		return false;
	}

	pause->waiting = false;
	pause->resumed = true;

	return true;
}

/*
 * At enable, with the panel's lock held. Fails if the signal has come back too
 * late. A panel cannot stop its signal, so it stays dark until another modeset,
 * which is started from here, has given it a whole power cycle.
 */
int panel_seq_pause_end(struct panel_seq *seq)
{
	struct panel_seq_pause *pause = &seq->pause;
	ktime_t now = ktime_get_boottime();

	if (pause->resumed) {
		panel_seq_note_pause(seq, ktime_us_delta(now, pause->signal_off));
		pause->needs_cycle = time_left(seq) < 0;
	}
	pause->start_us = ktime_us_delta(now, pause->prepared);
	pause->signal_off = 0;
	pause->resumed = false;
	if (!pause->needs_cycle)
		return 0;

	distrust_host(seq);
	mod_delayed_work(system_freezable_wq, &pause->work, 0);

	return -ETIMEDOUT;
}

/* This waits for a restart that is under way, so DRM's locks must not be held. */
void panel_seq_pause_stop(struct panel_seq *seq)
{
	mutex_lock(&seq->lock);
	seq->pause.slow_host = true;
	seq->pause.resumed = false;
	seq->pause.needs_cycle = false;
	if (seq->pause.waiting)
		power_off(seq);
	mutex_unlock(&seq->lock);
	cancel_delayed_work_sync(&seq->pause.work);
}
