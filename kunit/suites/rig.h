/* SPDX-License-Identifier: GPL-2.0-only */
/* A rig is one board of rig.dtso, brought up and torn down by a test. */

#ifndef VBOARD_RIG_H
#define VBOARD_RIG_H

#include <kunit/test.h>
#include <linux/kmsg_dump.h>
#include <linux/of.h>

#include <drm/drm_gem.h>

#include "../board/parts/parts.h"
#include "options.h"

enum { TIANMA = PANEL_tianma, AUO = PANEL_auo, DEM = PANEL_dem };

extern const char rig_built_in_init[];

/* Devices in the order of their probes; from RIG_CODEC on, they use the panel. */
enum rig_device {
	RIG_PINS, RIG_SOURCE, RIG_SUPPLY, RIG_SUPPLY2, RIG_BACKLIGHT, RIG_PANEL, RIG_DSI,
	RIG_CODEC, RIG_I2C, RIG_DISPLAY, RIG_NUM_DEVICES
};

struct rig {
	struct list_head list;
	struct kunit *test;
	const struct panel *panel;
	struct vboard *board;
	struct device_node *np, *panel_np;
	unsigned int panel_np_refs;
	struct list_head edits;
	struct platform_device *devices[RIG_NUM_DEVICES];
	struct device *parent;		/* of the devices that are added next */
	bool as_shipped;		/* keep off-on-delay-us, which hides the driver's wait */
	bool has_firmware;		/* the test has put a file into /lib/firmware */
	bool has_parameters;		/* those of panel-seq are not at their defaults */
	bool always_on;			/* so the log may say that */
	bool any_rise;			/* the test gives a supply an illegal rise time */
	bool may_taint;			/* the kernel has a warning of its own */
	unsigned long absent;		/* devices to leave out */
	struct drm_framebuffer *fb;
	bool force_modeset;		/* the next commit turns a lit panel off and on */
	unsigned int mode;		/* which of the connector's modes to set */
	const struct drm_display_mode *own_mode;	/* or this one, as video= can */
	u64 log_start;
	char log_name[40];		/* the name of the panel's device */
	char context[96];		/* goes into each failure message */
	/* Rules that may break, by name with spaces between; "TP2>" excuses only a maximum */
	const char *excuses;
};

/* The encoder sends its signal even when prepare has failed; no panel driver can stop it. */
#define UNPOWERED_SIGNAL "TP2 t2"

#define RIG_EXPECT(rig, condition) \
	KUNIT_EXPECT_TRUE_MSG((rig)->test, condition, "%s", (rig)->context)
#define RIG_ASSERT(rig, condition) \
	KUNIT_ASSERT_TRUE_MSG((rig)->test, condition, "%s", (rig)->context)

/* Each of the files below calls only those above it. */

/* clock.c: the virtual clock */
void rig_sleep(unsigned int ms);

/* msleep() ends on a tick, so times are taken at this many points between two ticks. */
#define RIG_PHASES 10
void rig_sleep_to_phase(unsigned int phase);

/* tree.c: edits to the device tree, undone when the rig is freed */
struct device_node *rig_node(struct rig *rig, const char *path);
void rig_set(struct rig *rig, const char *path, const char *name, const void *value, int len);
void rig_set_u32(struct rig *rig, const char *path, const char *name, u32 value);
void rig_set_string(struct rig *rig, const char *path, const char *name, const char *value);
void rig_set_flag(struct rig *rig, const char *path, const char *name);
void rig_delete(struct rig *rig, const char *path, const char *name);
void rig_delete_node(struct rig *rig, const char *path);
void rig_set_lanes(struct rig *rig, unsigned int lanes);
void rig_set_rise(struct rig *rig, unsigned int supply, u32 us);
void rig_swap_links(struct rig *rig);
void rig_set_timing(struct rig *rig, const u32 timing[9]);
void rig_undo_edits(struct rig *rig);

/* expect.c: what the board and the kernel log must show */
unsigned int rig_edges(struct rig *rig, unsigned int signal, bool level);
s64 rig_last_darkness_us(struct rig *rig);
bool rig_is_lit(struct rig *rig);
struct regulator_dev *rig_regulator(struct rig *rig, enum rig_device which);
void rig_expect_off(struct rig *rig);
void rig_expect_rules(struct rig *rig);
const char *rig_rule_from_to(struct rig *rig, unsigned int from, unsigned int to);
const struct vboard_verdict *rig_verdict(struct rig *rig, const char *rule);
void rig_forget_log(struct rig *rig);
unsigned int rig_log_count(struct rig *rig, const char *text);
unsigned int rig_complaints(struct rig *rig);
void rig_expect_quiet(struct rig *rig);
void rig_expect_complaints(struct rig *rig, unsigned int count, const char *text);
void rig_expect_complaint(struct rig *rig, const char *text);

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
void rig_boot_powered(struct rig *rig);
void rig_boot_lit(struct rig *rig);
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
