// SPDX-License-Identifier: GPL-2.0-only
/* Measures each driver on the virtual clock, for tests/bench. It judges no speed. */

#include <linux/kernel_stat.h>

#include "rig.h"

#define RISE_US		3000
#define VDDB_RISE_US	25000
#define IDLE_SECONDS	80

static const struct entry {
	const char *name;
	int panel;
	const char *compatible;
	u32 timing[9], width_mm, height_mm;
} entries[] = {
	{ "tianma panel-tianma-p0650vgf1ma10", TIANMA },
	{ "tianma panel-simple", TIANMA, "bench,tianma" },
	{ "tianma panel-lvds", TIANMA, "panel-lvds",
	  { 20710000, 640, 16, 2, 16, 480, 14, 4, 14 }, 132, 99 },
	{ "auo panel-auo-p650hvn05", AUO },
	{ "auo panel-simple", AUO, "bench,auo" },
	{ "auo panel-lvds", AUO, "panel-lvds",
	  { 148500000, 1920, 88, 44, 148, 1080, 4, 5, 36 }, 1428, 804 },
	{ "dem panel-jadard-jd9168s", DEM },
};

RIG_TABLE(entries);

static struct rig *build(struct kunit *test, const struct entry *entry)
{
	struct rig *rig = rig_new(test, &panels[entry->panel], entry->width_mm ? "timing" : NULL);

	rig_set_rise(rig, 0, RISE_US);
	rig_set_rise(rig, 1, entry->panel == AUO ? VDDB_RISE_US : RISE_US);
	if (entry->compatible) {
		rig_set_string(rig, ".", "compatible", entry->compatible);
		/* The only place that these drivers leave for the LED supply */
		rig_set_u32(rig, "backlight-panel", "power-supply",
			    rig_node(rig, rig->panel->supplies[1])->phandle);
	}
	if (entry->width_mm) {
		rig_set_timing(rig, entry->timing);
		rig_set_u32(rig, ".", "width-mm", entry->width_mm);
		rig_set_u32(rig, ".", "height-mm", entry->height_mm);
	}
	rig_start(rig);

	return rig;
}

/* The rest of the kernel wakes up too, so only lit less dark says anything. */
static unsigned long idle_interrupts(void)
{
	unsigned long before = kstat_cpu_irqs_sum(0);

	rig_sleep(IDLE_SECONDS * MSEC_PER_SEC);

	return kstat_cpu_irqs_sum(0) - before;
}

static void measure(struct kunit *test)
{
	const struct entry *entry = test->param_value;
	struct rig *rig = build(test, entry);
	struct vboard *board = rig->board;
	s64 us, on_tick = 0, sum = 0, worst = 0, off = 0;
	unsigned long dark, lit;
	char broken[128] = "";
	ktime_t request;
	unsigned int i;

	for (i = 0; i < RIG_PHASES; i++) {
		rig_sleep(4000);
		rig_sleep_to_phase(i);
		request = ktime_get_boottime();
		rig_on(rig);
		us = ktime_us_delta(board->since[VB_LIGHT], request);
		on_tick = on_tick ?: us;
		sum += us;
		worst = max(worst, us);

		request = ktime_get_boottime();
		KUNIT_ASSERT_EQ(test, rig_commit(rig, false), 0);
		rig_sleep(4000);
		KUNIT_ASSERT_FALSE(test, board->level[VB_POWER]);
		off += ktime_us_delta(board->since[VB_POWER], request);
	}

	dark = idle_interrupts();
	rig_on(rig);
	lit = idle_interrupts();

	/* Off and straight on again, for the off time */
	KUNIT_ASSERT_EQ(test, rig_commit(rig, false), 0);
	rig_on(rig);
	KUNIT_ASSERT_EQ(test, rig_commit(rig, false), 0);
	rig_sleep(4000);

	for (i = 0; i < board->model->num_rules; i++) {
		if (!board->verdicts[i].breaches)
			continue;
		strlcat(broken, " ", sizeof(broken));
		strlcat(broken, board->model->rules[i].name, sizeof(broken));
	}

	/* Microseconds, and wake-ups in a thousand seconds */
	kunit_info(test, "bench: %s %lld %lld %lld %lld %lu%s\n", entry->name, on_tick,
		   sum / RIG_PHASES, worst, off / RIG_PHASES,
		   (max(lit, dark) - dark) * USEC_PER_MSEC / IDLE_SECONDS, broken);

	/* Broken rules are a result here, not a failure. */
	rig_remove(rig, RIG_PANEL, RIG_DISPLAY);
	memset(board->verdicts, 0, sizeof(board->verdicts));
	rig_forget_log(rig);
}

static struct kunit_case cases[] = {
	FOR_EACH(entries, measure),
	{ }
};

RIG_SUITE(bench, cases);
