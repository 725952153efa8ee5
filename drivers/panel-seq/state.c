// SPDX-License-Identifier: GPL-2.0-only
/*
 * A panel's state, and the events that change it. No other file does, and no other
 * calls the driver to switch the panel. Documentation/hacking.md has this as a table.
 */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/devm-helpers.h>

#include "internal.h"

/*
 * Assumed. Some PWMs always read as off, so a panel that seems dark may still have a
 * signal. Its host gets this long to stop that, which leaves the rest inside TP9.
 */
#define LEFT_ON_GRACE_US	250000

enum state {
	SPLASH,		/* it shows the bootloader's picture */
	KEPT,		/* ... which the board has asked to keep until the first modeset */
	LEFT_ON,	/* the bootloader has left it powered, but dark */
	OFF,
	ASLEEP,		/* a DSI panel has power, but its commands must wait for the video */
	POWERED,	/* it waits for its signal */
	LIT,
	DARK,		/* it was lit, and its host is stopping the signal */
	PAUSED,		/* it keeps its power through a change of mode */
	RESUMED,	/* ... and its host is starting the signal again */
	LATE,		/* ... which came too late, so it must lose its power before it lights */
	CLOSED,		/* it is off for good: the system or the driver is going down */
};

struct panel_seq_state_machine {
	struct panel_seq *seq;
	enum state state;
	int error;			/* of the last power-on */
	struct delayed_work timer;	/* ends a state that must not last */
};

static enum state state_of(struct panel_seq *seq)
{
	lockdep_assert_held(&seq->lock);

	return seq->state->state;
}

/* A timer belongs to the state in which it was started. */
static void enter(struct panel_seq *seq, enum state state)
{
	lockdep_assert_held(&seq->lock);

	cancel_delayed_work(&seq->state->timer);
	seq->state->state = state;
}

static void start_timer(struct panel_seq *seq, unsigned int us)
{
	mod_delayed_work(system_freezable_wq, &seq->state->timer, usecs_to_jiffies(us));
}

bool panel_seq_is_lit(struct panel_seq *seq)
{
	return state_of(seq) == LIT;
}

static bool is_inherited(struct panel_seq *seq)
{
	return state_of(seq) == SPLASH || state_of(seq) == KEPT || state_of(seq) == LEFT_ON;
}

/* Whether the driver has powered it */
bool panel_seq_is_driven(struct panel_seq *seq)
{
	return !is_inherited(seq) && state_of(seq) != OFF && state_of(seq) != CLOSED;
}

bool panel_seq_is_prepared(struct drm_panel *panel)
{
	return panel_seq_is_driven(dev_get_drvdata(panel->dev));
}
EXPORT_SYMBOL_GPL(panel_seq_is_prepared);

/* From OFF */
static int power_on(struct panel_seq *seq)
{
	int ret;

	if (seq->dsi && panel_seq_sequence_is_refused(seq))
		return -EINVAL;

	ret = seq->driver->prepare(seq->panel);
	if (ret) {
		panel_seq_head_start_end(seq);
		return ret;
	}

	panel_seq_head_start_begin(seq);
	panel_seq_late_pin_start(seq);
	if (seq->dsi && !seq->commands_need_video)
		seq->dsi_desc.debug(seq->dev);
	enter(seq, seq->commands_need_video ? ASLEEP : POWERED);

	return 0;
}

/* From ASLEEP, once the video runs */
static int wake(struct panel_seq *seq)
{
	int ret;

	/* The user may have loaded another file since the power-on. */
	if (panel_seq_sequence_is_refused(seq))
		return -EINVAL;

	ret = seq->dsi_desc.wake(seq->panel);
	if (!ret)
		seq->dsi_desc.debug(seq->dev);
	enter(seq, ret ? OFF : POWERED);

	return ret;
}

/* From POWERED or DARK. The driver refuses in the states that have no power. */
static int light_on(struct panel_seq *seq)
{
	const struct drm_crtc_state *crtc = panel_seq_display_state(seq);
	int ret = seq->driver->enable(seq->panel);

	panel_seq_head_start_end(seq);
	if (ret)
		return ret;

	panel_seq_note_moment(seq, PANEL_SEQ_LIGHT_ON);
	if (crtc)
		panel_seq_check_mode(seq, crtc);
	enter(seq, LIT);

	return 0;
}

/* From LIT, once the backlight is off */
static void light_off(struct panel_seq *seq)
{
	panel_seq_note_moment(seq, PANEL_SEQ_LIGHT_OFF);
	seq->driver->disable(seq->panel);
	panel_seq_note_moment(seq, PANEL_SEQ_SIGNAL_OFF);
	panel_seq_pause_signal_stops(seq);
	enter(seq, DARK);
}

/* From any state */
static void power_off(struct panel_seq *seq)
{
	if (state_of(seq) == LIT) {
		backlight_disable(seq->panel->backlight);
		light_off(seq);
	}

	if (is_inherited(seq)) {
		panel_seq_handover_power_off(seq);
	} else if (panel_seq_is_driven(seq)) {
		panel_seq_head_start_end(seq);
		panel_seq_late_pin_stop(seq);
		seq->driver->unprepare(seq->panel);
	}
	enter(seq, OFF);
}

/*
 * The driver has taken the kept panel over. Its disable gives the wait in the dark that must
 * come before the signal stops, which is of no use if that has happened already.
 */
static void pause_kept_picture(struct panel_seq *seq, bool signal_runs)
{
	panel_seq_supply_release(seq->supplies[PANEL_SEQ_LOGIC_SUPPLY]);
	panel_seq_head_start_begin(seq);
	panel_seq_handover_light_off(seq);
	if (signal_runs)
		light_off(seq);
	else
		fsleep(seq->rules[PANEL_SEQ_PWM_TO_LED_OFF].min_us);

	enter(seq, PAUSED);
	start_timer(seq, panel_seq_pause_left_us(seq));
}

/* From KEPT. The driver's prepare finds the supplies on and the pins set, so it changes nothing. */
static void take_over(struct panel_seq *seq, bool signal_runs)
{
	panel_seq_pause_signal_stops(seq);
	panel_seq_handover_hold(seq);
	if (!seq->driver->prepare(seq->panel))
		pause_kept_picture(seq, signal_runs);
}

static void on_timer(struct work_struct *work)
{
	struct panel_seq *seq = container_of(work, struct panel_seq_state_machine, timer.work)->seq;
	bool late;

	mutex_lock(&seq->lock);
	if (state_of(seq) == PAUSED)
		panel_seq_pause_missed(seq);
	if (state_of(seq) == PAUSED || is_inherited(seq))
		power_off(seq);
	late = state_of(seq) == LATE;
	mutex_unlock(&seq->lock);

	/* A panel cannot stop its signal, so its power cycle takes another modeset. */
	if (late)
		panel_seq_display_restart(seq);
}

/* A probe that defers never gets here, and so leaves the bootloader's picture alone. */
void panel_seq_on_probed(struct panel_seq *seq)
{
	mutex_lock(&seq->lock);
	if (is_inherited(seq))
		panel_seq_handover_hold(seq);
	/* pwm-backlight has turned the light off if it could not read the PWM. */
	if (state_of(seq) == KEPT)
		backlight_enable(seq->panel->backlight);
	if (state_of(seq) == LEFT_ON && !delayed_work_pending(&seq->state->timer))
		start_timer(seq, LEFT_ON_GRACE_US);
	mutex_unlock(&seq->lock);
}

/* Without the board's word, any host may have stopped the bootloader's signal as it probed. */
void panel_seq_on_display_bound(struct panel_seq *seq)
{
	mutex_lock(&seq->lock);
	if (state_of(seq) == SPLASH || state_of(seq) == LEFT_ON)
		start_timer(seq, 0);
	if (state_of(seq) == KEPT && panel_seq_probe_stops_signal(seq))
		take_over(seq, false);
	mutex_unlock(&seq->lock);
}

static int prepare(struct panel_seq *seq)
{
	if (state_of(seq) == KEPT)
		take_over(seq, true);

	switch (state_of(seq)) {
	case PAUSED:
		if (panel_seq_pause_will_fit(seq)) {
			enter(seq, RESUMED);
			return 0;
		}
		panel_seq_pause_missed(seq);
		fallthrough;
	case SPLASH:
	case KEPT:
	case LEFT_ON:
		power_off(seq);
		fallthrough;
	case OFF:
		return power_on(seq);
	case CLOSED:
		return -ESHUTDOWN;
	default:
		/* Linux 6.1 passes a second prepare on. */
		return 0;
	}
}

int panel_seq_on_prepare(struct panel_seq *seq)
{
	int ret;

	mutex_lock(&seq->lock);
	ret = prepare(seq);
	seq->state->error = ret;
	panel_seq_pause_host_starts(seq);
	mutex_unlock(&seq->lock);

	return ret;
}

static int enable(struct panel_seq *seq)
{
	int ret;

	switch (state_of(seq)) {
	case LIT:
		return 0;
	case ASLEEP:
		ret = wake(seq);
		if (ret)
			return ret;
		break;
	case PAUSED:
	case LATE:
		return -ETIMEDOUT;
	case RESUMED:
		panel_seq_pause_signal_runs(seq);
		if (!panel_seq_pause_end(seq)) {
			enter(seq, LATE);
			start_timer(seq, 0);
			return -ETIMEDOUT;
		}
		enter(seq, POWERED);
		panel_seq_note_moment(seq, PANEL_SEQ_SIGNAL_ON);
		break;
	case POWERED:
		panel_seq_pause_signal_runs(seq);
		panel_seq_note_moment(seq, PANEL_SEQ_SIGNAL_ON);
		break;
	default:
		break;
	}

	return light_on(seq);
}

int panel_seq_on_enable(struct panel_seq *seq)
{
	int ret;

	mutex_lock(&seq->lock);
	ret = enable(seq);
	if (!seq->state->error)
		seq->state->error = ret;
	mutex_unlock(&seq->lock);

	return ret;
}

void panel_seq_on_disable(struct panel_seq *seq)
{
	mutex_lock(&seq->lock);
	if (state_of(seq) == LIT)
		light_off(seq);
	mutex_unlock(&seq->lock);
}

void panel_seq_on_unprepare(struct panel_seq *seq)
{
	u32 pause_us = panel_seq_pause_allowed_us(seq);

	mutex_lock(&seq->lock);
	if (state_of(seq) == DARK && pause_us && panel_seq_display_state(seq)) {
		enter(seq, PAUSED);
		/* The panel must not wait for ever if no prepare follows after all. */
		start_timer(seq, pause_us);
	} else if (panel_seq_is_driven(seq)) {
		power_off(seq);
	}
	mutex_unlock(&seq->lock);
}

/* No signal outlasts a suspend, and the host will not bring the bootloader's back. */
void panel_seq_on_suspend(struct panel_seq *seq)
{
	mutex_lock(&seq->lock);
	if (is_inherited(seq) || state_of(seq) == PAUSED)
		power_off(seq);
	mutex_unlock(&seq->lock);
}

/* Turn the panel off in order, whoever lit it, and keep it off. DRM's locks must not be held. */
void panel_seq_on_close(struct panel_seq *seq)
{
	unsigned int i;

	panel_seq_display_close(seq);

	mutex_lock(&seq->lock);
	power_off(seq);
	for (i = 0; i < PANEL_SEQ_NUM_SUPPLIES; i++)
		panel_seq_supply_release(seq->supplies[i]);
	enter(seq, CLOSED);
	mutex_unlock(&seq->lock);
}

int panel_seq_state_init(struct panel_seq *seq)
{
	struct panel_seq_state_machine *machine;

	machine = devm_kzalloc(seq->dev, sizeof(*machine), GFP_KERNEL);
	if (!machine)
		return -ENOMEM;

	machine->seq = seq;
	if (panel_seq_pause_allowed_us(seq) && panel_seq_handover_may_keep(seq)) {
		machine->state = KEPT;
	} else if (panel_seq_handover_is_lit(seq)) {
		machine->state = SPLASH;
	} else {
		backlight_disable(seq->panel->backlight);
		machine->state = panel_seq_handover_is_powered(seq) ? LEFT_ON : OFF;
	}
	seq->state = machine;

	return devm_delayed_work_autocancel(seq->dev, &machine->timer, on_timer);
}

void panel_seq_state_report(struct panel_seq *seq, struct seq_file *file)
{
	panel_seq_put_number(file, "power", "on", panel_seq_is_lit(seq), "");
	panel_seq_put_number(file, "power", "error", seq->state->error, "");
}
