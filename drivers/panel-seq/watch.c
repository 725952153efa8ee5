// SPDX-License-Identifier: GPL-2.0-only
/* Restarts a DSI panel whose controller has reset itself, as after a static discharge. */

#include <linux/device.h>
#include <linux/moduleparam.h>

#include <drm/drm_mipi_dsi.h>

#include "internal.h"

/* Trouble doubles the interval, up to this many times. */
#define MAX_BACKOFF	6
#define MAX_WATCH_MS	3600000

static unsigned int watch_ms;

/* Call with the panel's lock held. */
void panel_seq_watch_next(struct panel_seq *seq)
{
	struct panel_seq_watch *watch = &seq->watch;
	unsigned int ms = READ_ONCE(watch_ms);

	if (ms && seq->dsi && !watch->stopped && (seq->enabled || watch->dead))
		mod_delayed_work(system_freezable_wq, &watch->work,
				 msecs_to_jiffies(ms << watch->backoff));
}

/* The bit that is named for sleep is set when the controller is out of it. */
static bool is_on(u8 power_mode)
{
	return power_mode & MIPI_DSI_DCS_POWER_MODE_SLEEP &&
	       power_mode & MIPI_DSI_DCS_POWER_MODE_DISPLAY;
}

/*
 * Only a host that has shown that it can read is believed: by a right answer,
 * or by the very one that a controller gives after a reset.
 */
static bool answers_wrongly(struct panel_seq *seq, int mode)
{
	if (mode < 0 || is_on(mode))
		return false;

	return (seq->watch.host_reads || mode == MIPI_DSI_DCS_POWER_MODE_NORMAL) &&
	       panel_seq_read_power_mode(seq) == mode;
}

static void watch_back_off(struct panel_seq_watch *watch)
{
	if (watch->backoff < MAX_BACKOFF)
		watch->backoff++;
}

static void watch_check(struct panel_seq *seq)
{
	struct panel_seq_watch *watch = &seq->watch;
	int mode = panel_seq_read_power_mode(seq);

	watch->dead = answers_wrongly(seq, mode);
	if (watch->dead && !watch->logged)
		dev_warn(seq->dev, "power mode is %#04x while lit; restarting the panel\n", mode);
	watch->logged |= watch->dead;

	if (mode < 0 || !is_on(mode)) {
		watch_back_off(watch);
		return;
	}

	/* The trouble is over, and the next is news, once the interval is back to normal. */
	watch->host_reads = true;
	if (watch->backoff)
		watch->backoff--;
	else
		watch->logged = false;
}

static void watch_work(struct work_struct *work)
{
	struct panel_seq *seq = container_of(work, struct panel_seq, watch.work.work);
	struct panel_seq_watch *watch = &seq->watch;
	bool restart;

	mutex_lock(&seq->lock);
	if (!READ_ONCE(watch_ms))
		watch->dead = false;
	else if (seq->enabled)
		watch_check(seq);
	else if (watch->dead)
		watch_back_off(watch);
	restart = watch->dead;
	mutex_unlock(&seq->lock);

	if (restart)
		restart = panel_seq_display_restart(seq);

	/* After a restart that failed, the panel is still dead and gets another. */
	mutex_lock(&seq->lock);
	watch->restarts += restart;
	watch->dead = restart && !seq->enabled;
	panel_seq_watch_next(seq);
	mutex_unlock(&seq->lock);
}

void panel_seq_watch_init(struct panel_seq *seq)
{
	INIT_DELAYED_WORK(&seq->watch.work, watch_work);
}

/* This waits for a restart that is under way, so DRM's locks must not be held. */
void panel_seq_watch_stop(struct panel_seq *seq)
{
	mutex_lock(&seq->lock);
	seq->watch.stopped = true;
	mutex_unlock(&seq->lock);
	cancel_delayed_work_sync(&seq->watch.work);
}

static void watch_afresh(struct panel_seq *seq, void *unused)
{
	mutex_lock(&seq->lock);
	seq->watch.backoff = 0;
	panel_seq_watch_next(seq);
	mutex_unlock(&seq->lock);
}

static int watch_ms_set(const char *text, const struct kernel_param *param)
{
	int ret = param_set_uint_minmax(text, param, 0, MAX_WATCH_MS);

	if (!ret)
		panel_seq_for_each(watch_afresh, NULL);

	return ret;
}

static const struct kernel_param_ops watch_ms_ops = { .set = watch_ms_set, .get = param_get_uint };
module_param_cb(watch_ms, &watch_ms_ops, &watch_ms, 0644);
MODULE_PARM_DESC(watch_ms, "Check a lit DSI panel this often, and restart a dead one (default: 0, never)");
