/* SPDX-License-Identifier: GPL-2.0-only */
/* A rig is one board of rig.dtso, brought up and torn down by a test. */

#ifndef VBOARD_RIG_H
#define VBOARD_RIG_H

#include <drm/drm_gem.h>

#include "expect.h"
#include "options.h"

extern const char rig_built_in_init[];

/* Each of the files below calls only those above it. */

/* clock.c: the virtual clock */
void rig_sleep(unsigned int ms);

/* msleep() ends on a tick, so times are taken at this many points between two ticks. */
#define RIG_PHASES 10
void rig_sleep_to_phase(unsigned int phase);

/* rig.c: devices and modesets */
bool rig_selected(const char *suite);
int rig_suite_init(struct kunit *test, const char *suite);
void rig_suite_exit(struct kunit *test);
struct rig *rig_new(struct kunit *test, const struct panel *panel, const char *variant);
struct rig *rig_new_beside(struct rig *rig, const struct panel *panel);
void rig_add(struct rig *rig, enum rig_device first, enum rig_device last);
void rig_remove(struct rig *rig, enum rig_device first, enum rig_device last);
void rig_start(struct rig *rig);
void rig_free(struct rig *rig);
struct device *rig_panel_device(struct rig *rig);
int rig_bind(struct rig *rig);
void rig_unbind(struct rig *rig);
int rig_run(const char *command);
void rig_shell(struct rig *rig, const char *command);
const struct drm_display_mode *rig_mode(struct rig *rig, unsigned int index);
void rig_set_frame(struct rig *rig, struct drm_gem_object *object, u32 width, u32 height);
int rig_commit(struct rig *rig, bool on);
void rig_change_mode(struct rig *rig);
void rig_on(struct rig *rig);
void rig_off(struct rig *rig);
void rig_cycle(struct rig *rig);

/* actions.c: what happens to a board, for the event tests and the random one */
void rig_without_backlight(struct rig *rig);
void rig_without_options(struct rig *rig);
void rig_without_reset(struct rig *rig);
void rig_supplies_without_switches(struct rig *rig);
void rig_always_on(struct rig *rig);
void rig_invert_reset(struct rig *rig);
void rig_fallible_supplies(struct rig *rig);
void rig_boot_off_for(struct rig *rig, u32 ms);
void rig_boot_powered(struct rig *rig);
void rig_boot_lit(struct rig *rig);
void rig_keep_boot_picture(struct rig *rig);
void rig_lose_boot_signal(struct rig *rig);
void rig_brightness(struct rig *rig, unsigned int percent);
void rig_suspend(struct rig *rig, unsigned int seconds);
void rig_shutdown(struct rig *rig, bool backlight_first);
void rig_power_off(void);
void rig_start_display_first(struct rig *rig);
void rig_rebind(struct rig *rig);
void rig_reload(struct rig *rig);
void rig_parameter(struct rig *rig, const char *name, const char *value);

static inline struct drm_connector *rig_connector(struct rig *rig)
{
	return vboard_display(rig->board)->connector;
}

#define RIG_SUITE(id, cases)						\
static int id##_begin(struct kunit *test)				\
{									\
	return rig_suite_init(test, #id);				\
}									\
static struct kunit_suite id##_suite = {				\
	.name = #id, .init = id##_begin, .exit = rig_suite_exit, .test_cases = cases,	\
};									\
kunit_test_suite(id##_suite)

/* Run a case once for each row of a table whose rows have a name. */
#define RIG_TABLE(table)						\
static void table##_name(typeof(table[0]) *row, char *desc)	\
{									\
	strscpy(desc, row->name, KUNIT_PARAM_DESC_SIZE);		\
}									\
KUNIT_ARRAY_PARAM(table, table, table##_name)
#define FOR_EACH(table, case) KUNIT_CASE_PARAM(case, table##_gen_params)

static inline struct rig *rig_for_panel(struct kunit *test)
{
	return rig_new(test, test->param_value, NULL);
}

#endif
