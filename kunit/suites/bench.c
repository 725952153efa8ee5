// SPDX-License-Identifier: GPL-2.0-only
/* Measures each driver on the virtual clock, for tests/bench. It judges no speed. */

#include "rig.h"

#define RISE_US		3000
#define VDDB_RISE_US	25000

static const struct entry {
	const char *name;
	int panel;
	const char *compatible;
} entries[] = {
	{ "tianma ours", TIANMA },
	{ "tianma panel-simple", TIANMA, "bench,tianma" },
	{ "auo ours", AUO },
	{ "auo panel-simple", AUO, "bench,auo" },
	{ "dem ours", DEM },
};

RIG_TABLE(entries);

static struct rig *build(struct kunit *test, const struct entry *entry)
{
	struct rig *rig = rig_new(test, &panels[entry->panel], NULL);

	rig_set_rise(rig, 0, RISE_US);
	rig_set_rise(rig, 1, entry->panel == AUO ? VDDB_RISE_US : RISE_US);
	if (entry->compatible) {
		rig_set_string(rig, ".", "compatible", entry->compatible);
		/* The only place that panel-simple leaves for the LED supply */
		rig_set_u32(rig, "backlight-panel", "power-supply",
			    rig_node(rig, rig->panel->supplies[1])->phandle);
	}

	return rig;
}

/* Broken rules are a result here, not a failure. */
static void report(struct rig *rig, const char *what, s64 us)
{
	const struct entry *entry = rig->test->param_value;
	struct vboard *board = rig->board;
	unsigned int i;

	kunit_info(rig->test, "bench: %s %s %lld\n", entry->name, what, us);
	for (i = 0; i < board->model->num_rules; i++)
		if (board->verdicts[i].breaches)
			kunit_info(rig->test, "broken: %s %s %s\n", entry->name, what,
				   board->model->rules[i].name);
}

static void forgive(struct rig *rig)
{
	rig_remove(rig, RIG_PANEL, RIG_DISPLAY);
	memset(rig->board->verdicts, 0, sizeof(rig->board->verdicts));
	rig_forget_log(rig);
}

static void from_request_to_light(struct kunit *test)
{
	struct rig *rig = build(test, test->param_value);
	ktime_t request;
	unsigned int i;

	rig_start(rig);
	for (i = 0; i < RIG_PHASES; i++) {
		rig->board->num_edges = 0;
		rig_sleep(4000);
		rig_sleep_to_phase(i);
		request = ktime_get_boottime();
		rig_on(rig);
		report(rig, "on", ktime_us_delta(rig->board->since[VB_LIGHT], request));

		rig_sleep_to_phase(i);
		rig_change_mode(rig);
		report(rig, "change", rig_last_darkness_us(rig));

		rig_sleep_to_phase(i);
		KUNIT_ASSERT_EQ(test, rig_commit(rig, false), 0);
		rig_on(rig);
		report(rig, "wake", rig_last_darkness_us(rig));
		KUNIT_ASSERT_EQ(test, rig_commit(rig, false), 0);
	}
	forgive(rig);
}

/* A kernel starts only once, so the option "start" names one entry and how its board starts. */
static void from_the_kernels_start_to_light(struct kunit *test)
{
	const struct entry *entry = test->param_value;
	const char *how = strrchr(vboard_options.start, ':') + 1;
	struct rig *rig;

	if (entry - entries != vboard_options.start[0] - '0')
		kunit_skip(test, "not selected");

	rig = build(test, entry);
	/* With a splash or a stated off time, the manual says to take off-on-delay-us out. */
	rig->as_shipped = !strcmp(how, "cold");
	if (!strcmp(how, "stated"))
		rig_boot_off_for(rig, 2000);
	if (!strcmp(how, "lit"))
		rig_boot_lit(rig);
	if (!strcmp(how, "kept"))
		rig_keep_boot_picture(rig);
	rig_start(rig);
	rig_on(rig);
	report(rig, how, strcmp(how, "kept") ? ktime_to_us(rig->board->since[VB_LIGHT]) :
					       rig_last_darkness_us(rig));
	forgive(rig);
}

static struct kunit_case cases[] = {
	FOR_EACH(entries, from_request_to_light),
	{ }
};

RIG_SUITE(bench, cases);

static struct kunit_case start_cases[] = {
	FOR_EACH(entries, from_the_kernels_start_to_light),
	{ }
};

RIG_SUITE(start, start_cases);
