/* SPDX-License-Identifier: GPL-2.0-only */
/* What a test knows of its rig. Every file of the suites stands on this. */

#ifndef VBOARD_RIG_STATE_H
#define VBOARD_RIG_STATE_H

#include <kunit/test.h>
#include <linux/of.h>

#include "../board/parts/parts.h"

enum { TIANMA = PANEL_tianma, AUO = PANEL_auo, DEM = PANEL_dem };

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

/* Nor can it stop the bootloader's signal, when it has to cut the power before any modeset. */
#define POWER_OFF_UNDER_SIGNAL "TP9 t5 hold*"

#define RIG_EXPECT(rig, condition) \
	KUNIT_EXPECT_TRUE_MSG((rig)->test, condition, "%s", (rig)->context)
#define RIG_ASSERT(rig, condition) \
	KUNIT_ASSERT_TRUE_MSG((rig)->test, condition, "%s", (rig)->context)

#endif
