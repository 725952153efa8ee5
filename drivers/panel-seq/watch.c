// SPDX-License-Identifier: GPL-2.0-only
/* Restarts a DSI panel whose controller has reset itself, as after a static discharge. */

#include <linux/moduleparam.h>

#include <drm/drm_mipi_dsi.h>

#include "internal.h"

/* Trouble doubles the interval, up to this many times. */
#define MAX_BACKOFF	6
#define MAX_WATCH_MS	3600000

static unsigned int watch_ms;

struct panel_seq_watch {
	struct list_head list;
	struct panel_seq *seq;
	struct delayed_work work;
	unsigned int backoff;
	unsigned int restarts;
	bool host_reads;	/* it has given a right answer */
	bool restart_failed;	/* so the panel is dark, and needs another */
	bool logged;
};

/* Every watch, for a change of the parameter. The lock is taken outside the panel's. */
static LIST_HEAD(watches);
static DEFINE_MUTEX(watches_lock);

static void check_again_later(struct panel_seq_watch *watch)
{
	unsigned int ms = READ_ONCE(watch_ms);

	if (ms && panel_seq_transfer_stops_video(watch->seq)) {
		if (!watch->logged)
			dev_warn(watch->seq->dev, "watch_ms has no effect, as a read would stop this host's video\n");
		watch->logged = true;
		return;
	}

	if (ms && (panel_seq_is_lit(watch->seq) || watch->restart_failed))
		mod_delayed_work(system_freezable_wq, &watch->work,
				 msecs_to_jiffies(ms << watch->backoff));
}

/* The panel has been lit. */
void panel_seq_watch_start(struct panel_seq *seq)
{
	mutex_lock(&seq->lock);
	check_again_later(seq->watch);
	mutex_unlock(&seq->lock);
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
static bool answers_wrongly(struct panel_seq_watch *watch, int mode)
{
	if (mode < 0 || is_on(mode))
		return false;

	return (watch->host_reads || mode == MIPI_DSI_DCS_POWER_MODE_NORMAL) &&
	       panel_seq_read_power_mode(watch->seq) == mode;
}

static void back_off(struct panel_seq_watch *watch)
{
	if (watch->backoff < MAX_BACKOFF)
		watch->backoff++;
}

/* Returns true if the controller of a lit panel is dead. */
static bool check_controller(struct panel_seq_watch *watch)
{
	int mode = panel_seq_read_power_mode(watch->seq);
	bool dead = answers_wrongly(watch, mode);

	if (dead && !watch->logged)
		dev_warn(watch->seq->dev, "power mode is %#04x while lit; restarting the panel\n",
			 mode);
	watch->logged |= dead;

	if (mode < 0 || !is_on(mode)) {
		back_off(watch);
		return dead;
	}

	/* The trouble is over, and the next is news, once the interval is back to normal. */
	watch->host_reads = true;
	if (watch->backoff)
		watch->backoff--;
	else
		watch->logged = false;

	return false;
}

static bool needs_restart(struct panel_seq_watch *watch)
{
	if (!READ_ONCE(watch_ms))
		return false;
	if (panel_seq_is_lit(watch->seq))
		return check_controller(watch);
	if (watch->restart_failed)
		back_off(watch);

	return watch->restart_failed;
}

static void watch_work(struct work_struct *work)
{
	struct panel_seq_watch *watch = container_of(work, struct panel_seq_watch, work.work);
	struct panel_seq *seq = watch->seq;
	bool needed, restarted;

	mutex_lock(&seq->lock);
	needed = needs_restart(watch);
	mutex_unlock(&seq->lock);

	restarted = needed && panel_seq_display_restart(seq);

	mutex_lock(&seq->lock);
	watch->restarts += restarted;
	watch->restart_failed = restarted && !panel_seq_is_lit(seq);
	check_again_later(watch);
	mutex_unlock(&seq->lock);
}

static void watch_remove(void *data)
{
	struct panel_seq_watch *watch = data;

	mutex_lock(&watches_lock);
	list_del(&watch->list);
	mutex_unlock(&watches_lock);
	cancel_delayed_work_sync(&watch->work);
}

int panel_seq_watch_init(struct panel_seq *seq)
{
	seq->watch = devm_kzalloc(seq->dev, sizeof(*seq->watch), GFP_KERNEL);
	if (!seq->watch)
		return -ENOMEM;

	seq->watch->seq = seq;
	INIT_DELAYED_WORK(&seq->watch->work, watch_work);

	mutex_lock(&watches_lock);
	list_add(&seq->watch->list, &watches);
	mutex_unlock(&watches_lock);

	return devm_add_action_or_reset(seq->dev, watch_remove, seq->watch);
}

void panel_seq_watch_report(struct panel_seq *seq, struct seq_file *file)
{
	panel_seq_put_number(file, "controller", "restarts", seq->watch->restarts, "");
}

static int watch_ms_set(const char *text, const struct kernel_param *param)
{
	int ret = param_set_uint_minmax(text, param, 0, MAX_WATCH_MS);
	struct panel_seq_watch *watch;

	if (ret)
		return ret;

	mutex_lock(&watches_lock);
	list_for_each_entry(watch, &watches, list) {
		mutex_lock(&watch->seq->lock);
		watch->backoff = 0;
		check_again_later(watch);
		mutex_unlock(&watch->seq->lock);
	}
	mutex_unlock(&watches_lock);

	return 0;
}

static const struct kernel_param_ops watch_ms_ops = { .set = watch_ms_set, .get = param_get_uint };
module_param_cb(watch_ms, &watch_ms_ops, &watch_ms, 0644);
MODULE_PARM_DESC(watch_ms, "Check a lit DSI panel this often, and restart a dead one (default: 0, never)");
