// SPDX-License-Identifier: GPL-2.0-only
/*
 * Random events on random boards. Each run has a seed of its own, which decides
 * the board and every step, and is short enough to read when it fails.
 */

#include <linux/prandom.h>
#include <linux/regulator/consumer.h>

#include "rig.h"

#define STEPS_PER_RUN	100

struct run {
	struct rnd_state random;
	struct rig *rig, *second;
	struct regulator *sharer;	/* another user of the logic supply */
	bool on, dimmed, sharing, second_on;
};

static unsigned int roll(struct run *run, unsigned int sides)
{
	return prandom_u32_state(&run->random) % sides;
}

static bool one_in(struct run *run, unsigned int n)
{
	return !roll(run, n);
}

/* The kept picture ends with the first modeset, or with a suspend, a reboot or an unbinding. */
static void keep_boot_picture(struct run *run)
{
	struct rig *rig = run->rig;
	unsigned int ending = roll(run, 6);

	/* The shipped fragment takes the regulator's own off time out too. */
	rig->as_shipped = false;
	rig_add_compatible(rig, "pins", "brcm,bcm2835-pwm");
	rig_keep_boot_picture(rig);
	rig_start(rig);
	run->sharer = regulator_get(NULL, rig->panel->supply_name);
	rig_sleep(roll(run, 3) * roll(run, 2000));
	RIG_EXPECT(rig, rig_is_lit(rig));

	run->on = ending > 2;
	if (run->on) {
		rig_on(rig);
		RIG_EXPECT(rig, !rig_edges(rig, VB_POWER, false));
		return;
	}

	rig->excuses = POWER_OFF_UNDER_SIGNAL;
	if (ending == 0)
		rig_suspend(rig, 2);
	if (ending == 1)
		rig_shutdown(rig, one_in(run, 2));
	if (ending)
		rig_rebind(rig);
	rig_lose_boot_signal(rig);
	rig_expect_rules(rig);
}

static void build(struct run *run, struct kunit *test, const struct panel *panel)
{
	static const char *const variants[NUM_PANELS][3] = {
		[TIANMA] = { NULL, "codec", "sn65" }, [AUO] = { NULL, NULL, "sn65" },
	};
	const char *variant = variants[panel - panels][roll(run, 3)];
	struct rig *rig = rig_new(test, panel, variant);
	void (*boot)(struct rig *rig) = NULL;

	run->rig = rig;
	vboard_display(rig->board)->late_crtc = one_in(run, 2);
	vboard_display(rig->board)->no_shutdown = one_in(run, 2);
	rig->as_shipped = one_in(run, 2);
	vboard_pins(rig->board)->pwm_reads_off = one_in(run, 4);
	vboard_pins(rig->board)->slow = one_in(run, 4);
	if (panel == &panels[DEM]) {
		vboard_dsi(rig->board)->deaf_after_video = one_in(run, 2);
		if (one_in(run, 3))
			rig_invert_reset(rig);
	}

	switch (roll(run, 9)) {
	case 0:
		rig_without_backlight(rig);
		break;
	case 1:
		rig_without_options(rig);
		break;
	case 2:
		rig_always_on(rig);
		break;
	case 3:
		boot = rig_boot_lit;
		break;
	case 4:
		boot = one_in(run, 2) ? rig_boot_lit : rig_boot_powered;
		break;
	case 5:
		if (!variant && panel->led_property) {
			keep_boot_picture(run);
			return;
		}
		fallthrough;
	default:
		rig_fallible_supplies(rig);
	}

	if (boot) {
		boot(rig);
		rig->excuses = panel->takeover_excuses;
	}
	rig_start(rig);
	run->sharer = regulator_get(NULL, panel->supply_name);
	if (boot) {
		/* The first modeset comes at once, or later, or is left to chance. */
		run->on = one_in(run, 2);
		rig_sleep(run->on ? roll(run, 3) * roll(run, 200) : 200);
		if (run->on)
			rig_on(rig);
		rig_expect_rules(rig);
	}

	if (one_in(run, 4)) {
		run->second = rig_new_beside(rig, &panels[roll(run, NUM_PANELS)]);
		rig_start(run->second);
	}
}

static void set(struct run *run, bool on)
{
	RIG_ASSERT(run->rig, !rig_commit(run->rig, on));
	run->on = on;
}

static void share(struct run *run, bool sharing)
{
	struct rig *rig = run->rig;

	if (sharing == run->sharing)
		return;

	/* A driver that probed with the supply on holds it until it has turned the panel off. */
	if (!sharing)
		rig_sleep(200);

	/* The other user keeps the off time too. */
	if (sharing && !rig->board->level[VB_POWER])
		rig_sleep(rig->panel->off_ms);
	RIG_EXPECT(rig, !(sharing ? regulator_enable : regulator_disable)(run->sharer));
	run->sharing = sharing;
}

/* One call fails somewhere in an on and off cycle. */
static void glitch(struct run *run)
{
	struct rig *rig = run->rig;
	struct vboard *board = rig->board;
	bool dem = rig->panel == &panels[DEM];

	set(run, false);
	share(run, false);
	rig_expect_rules(rig);
	rig_expect_quiet(rig);
	if (dem && one_in(run, 2))
		vboard_dsi(board)->fault.nth = 1 + roll(run, 29);
	else
		vboard_regulators(board)->fault.nth = 1 + roll(run, 6);

	rig->excuses = dem ? "sleep*" : UNPOWERED_SIGNAL;
	set(run, true);
	RIG_EXPECT(rig, !board->level[VB_LIGHT] || vboard_shows_picture(board));
	set(run, false);
	vboard_dsi(board)->fault.nth = 0;
	vboard_regulators(board)->fault.nth = 0;
	/* Such a host refuses the second try at sleep-in as well. */
	RIG_EXPECT(rig, rig_complaints(rig) <= 1 + vboard_dsi(board)->deaf_after_video);
	rig_forget_log(rig);
}

static void reboot(struct run *run)
{
	rig_shutdown(run->rig, one_in(run, 2));
	if (!run->sharing)
		rig_expect_off(run->rig);
	rig_rebind(run->rig);
	if (run->second)
		rig_rebind(run->second);
	run->on = false;
	run->second_on = false;
}

/* The watch finds the DEM dead. Off, suspend or shutdown comes at any point of what follows. */
static void discharge(struct run *run)
{
	struct rig *rig = run->rig;

	set(run, true);
	rig_parameter(rig, "watch_ms", "100");
	vboard_dsi(rig->board)->read_ms = roll(run, 2) * 20;
	vboard_jd9168s_forget(rig->board);
	rig_sleep(90 + roll(run, one_in(run, 2) ? 60 : 600));

	switch (roll(run, 4)) {
	case 0:
		set(run, false);
		break;
	case 1:
		rig_suspend(rig, 2);
		break;
	case 2:
		reboot(run);
	}

	rig_sleep(1000);
	rig_parameter(rig, "watch_ms", "0");
	RIG_EXPECT(rig, rig_complaints(rig) == rig_log_count(rig, "restarting the panel"));
	rig_forget_log(rig);
}

/* The host may be slower than ever before, and that is then the one rule that breaks. */
static void change_mode(struct run *run)
{
	struct rig *rig = run->rig;
	struct vboard_display *display = vboard_display(rig->board);
	bool late = one_in(run, 8) && rig->panel->led_property;
	unsigned int cycles;

	set(run, true);
	rig_expect_rules(rig);
	rig->board->num_edges = 0;
	display->stop_ms = one_in(run, 8) ? roll(run, 120) : 0;
	display->between_ms = one_in(run, 8) ? roll(run, 200) : 0;
	display->late_once_ms = late ? 101 : 0;
	rig_change_mode(rig);
	display->stop_ms = 0;
	display->between_ms = 0;
	display->late_once_ms = 0;
	rig_sleep(4000);
	if (late && run->sharing)
		rig_forget_log(rig);
	if (!late || run->sharing)
		return;

	/* The model must have seen it, unless the panel had no power or cannot lose it. */
	cycles = rig_edges(rig, VB_POWER, false);
	RIG_EXPECT(rig, rig->always_on || cycles == 1);
	RIG_EXPECT(rig, rig->always_on || rig_verdict(rig, "pause*")->breaches +
			rig_verdict(rig, rig_rule_from_to(rig, VB_POWER, VB_VIDEO))->breaches == 1);
	rig->excuses = "TP2> t2> pause*> pause>";
}

static void step(struct run *run)
{
	struct rig *rig = run->rig;
	unsigned int percent;
	char command[64];

	rig->excuses = run->sharing ? rig->panel->shared_excuses : "";

	switch (roll(run, 100)) {
	case 0 ... 7:
		if (rig->panel == &panels[DEM]) {
			discharge(run);
			break;
		}
		fallthrough;
	case 8 ... 36:
		set(run, !run->on);
		break;
	case 37 ... 44:
		change_mode(run);
		break;
	case 45 ... 59:
		percent = one_in(run, 3) ? 0 : 1 + roll(run, 100);
		if (rig->devices[RIG_BACKLIGHT]) {
			rig_brightness(rig, percent);
			run->dimmed = !percent;
		}
		break;
	case 60 ... 72:
		rig_sleep(1 << roll(run, 12));
		break;
	case 73 ... 76:
		rig_suspend(rig, 2 + roll(run, 3));
		break;
	case 77 ... 80:
		reboot(run);
		break;
	case 81 ... 84:
		/* Its supplier goes, or the display does first. */
		if (one_in(run, 2) && !rig->devices[RIG_I2C] && !rig->devices[RIG_CODEC])
			device_release_driver(rig_panel_device(rig));
		rig_rebind(rig);
		run->on = false;
		break;
	case 85:
		/* The second panel would go with the modules. */
		if (!run->second) {
			snprintf(command, sizeof(command), "! rmmod %s 2>&-", rig->panel->driver);
			rig_shell(rig, command);
			rig_reload(rig);
			run->on = false;
		}
		break;
	case 86 ... 90:
		share(run, !run->sharing);
		break;
	case 91 ... 94:
		glitch(run);
		break;
	default:
		if (run->second) {
			run->second_on = !run->second_on;
			(run->second_on ? rig_on : rig_off)(run->second);
		}
	}

	RIG_EXPECT(rig, rig_is_lit(rig) == (run->on && !run->dimmed));
	RIG_EXPECT(rig, vboard_shows_picture(rig->board) == run->on);
	if (!run->on && !run->sharing)
		rig_expect_off(rig);
	rig_expect_rules(rig);
	rig_expect_quiet(rig);
}

struct run_id {
	const struct panel *panel;
	unsigned int seed;
};

static void no_sequence_of_events_breaks_a_rule(struct kunit *test)
{
	const struct run_id *id = test->param_value;
	struct run run = { };
	unsigned int i;

	prandom_seed_state(&run.random, id->seed);
	build(&run, test, id->panel);
	for (i = 0; i < STEPS_PER_RUN && test->status != KUNIT_FAILURE; i++) {
		snprintf(run.rig->context, sizeof(run.rig->context),
			 "step %u; replay with: make kunit SUITES=random PANELS=%s SEED=%u STEPS=%u",
			 i, id->panel->name, id->seed, STEPS_PER_RUN);
		step(&run);
	}

	run.rig->excuses = run.sharing ? id->panel->shared_excuses : "";
	set(&run, false);
	share(&run, false);
	regulator_put(run.sharer);
}

static const void *runs_gen_params(KUNIT_GENERATOR_ARGS const void *previous, char *desc)
{
	unsigned int seed = vboard_options.seed;
	static struct run_id id;

	if (!previous) {
		id = (struct run_id){ panels, seed };
	} else if (++id.panel == panels + NUM_PANELS) {
		id.panel = panels;
		if ((++id.seed - seed) * STEPS_PER_RUN >= vboard_options.steps ||
		    !rig_selected("random"))
			return NULL;
	}
	snprintf(desc, KUNIT_PARAM_DESC_SIZE, "%s, seed %u", id.panel->name, id.seed);

	return &id;
}

static struct kunit_case cases[] = {
	FOR_EACH(runs, no_sequence_of_events_breaks_a_rule),
	{ }
};

RIG_SUITE(random, cases);
