// SPDX-License-Identifier: GPL-2.0-only
/* Holds video timings against a datasheet. A check that fails says why in @text. */

#include <linux/device.h>
#include <linux/math64.h>

#include <video/videomode.h>

#include <drm/drm_modes.h>

#include "panel-seq.h"

bool seq_outside(const char *name, u64 value, struct seq_range range, char *text)
{
	if (value >= range.min && (!range.max || value <= range.max))
		return false;

	if (range.max)
		return scnprintf(text, PANEL_SEQ_TEXT, "%s is %llu, allowed: %u to %u",
				 name, value, range.min, range.max);

	return scnprintf(text, PANEL_SEQ_TEXT, "%s is %llu, allowed: %u or more",
			 name, value, range.min);
}

bool seq_timing_outside(const struct seq_limits *limits, const struct videomode *vm, char *text)
{
	u64 htotal = (u64)vm->hactive + vm->hfront_porch + vm->hsync_len + vm->hback_porch;
	u64 vtotal = (u64)vm->vactive + vm->vfront_porch + vm->vsync_len + vm->vback_porch;
	u64 clock = vm->pixelclock;

	if (vm->hactive != limits->hactive || vm->vactive != limits->vactive)
		return scnprintf(text, PANEL_SEQ_TEXT,
				 "hactive x vactive is %u x %u, allowed: %u x %u",
				 vm->hactive, vm->vactive, limits->hactive, limits->vactive);

	if (limits->dual_link && (vm->hfront_porch | vm->hsync_len | vm->hback_porch) & 1)
		return scnprintf(text, PANEL_SEQ_TEXT,
				 "hfront-porch, hsync-len, hback-porch are %u, %u, %u, allowed: even values",
				 vm->hfront_porch, vm->hsync_len, vm->hback_porch);

	if (vm->flags & (DISPLAY_FLAGS_INTERLACED | DISPLAY_FLAGS_DOUBLESCAN |
			 DISPLAY_FLAGS_DOUBLECLK | DISPLAY_FLAGS_DE_LOW))
		return scnprintf(text, PANEL_SEQ_TEXT,
				 "has interlaced, doublescan, doubleclk or de-active = <0>, allowed: none of them");

	return seq_outside("hfront-porch", vm->hfront_porch, limits->porch, text) ||
	       seq_outside("hsync-len", vm->hsync_len, limits->porch, text) ||
	       seq_outside("hback-porch", vm->hback_porch, limits->porch, text) ||
	       seq_outside("vfront-porch", vm->vfront_porch, limits->porch, text) ||
	       seq_outside("vsync-len", vm->vsync_len, limits->porch, text) ||
	       seq_outside("vback-porch", vm->vback_porch, limits->porch, text) ||
	       seq_outside("horizontal total", htotal, limits->htotal, text) ||
	       seq_outside("vertical total", vtotal, limits->vtotal, text) ||
	       seq_outside("clock-frequency", clock, limits->clock, text) ||
	       seq_outside("line rate in Hz", div64_u64(clock, htotal), limits->line_rate, text) ||
	       seq_outside("frame rate in mHz", div64_u64(clock * 1000, htotal * vtotal),
			   limits->frame_rate, text);
}

/* A panel cannot refuse a mode, so it names a wrong one, once for as long as it is in use. */
void seq_check_mode(struct panel_seq *seq, const struct drm_display_mode *mode)
{
	char text[PANEL_SEQ_TEXT] = "";
	struct videomode vm;

	drm_mode_copy(&seq->mode, mode);
	drm_display_mode_to_videomode(mode, &vm);
	if ((seq_timing_outside(&seq->limits, &vm, text) ||
	     (seq->sheet->dsi && seq_dsi_mode_outside(seq, &vm, text))) &&
	    strcmp(text, seq->mode_fault))
		dev_warn(seq->dev, "the mode in use is outside the datasheet: %s\n", text);

	strscpy(seq->mode_fault, text, sizeof(seq->mode_fault));
}
