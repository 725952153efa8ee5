// SPDX-License-Identifier: GPL-2.0-only
/* What is known of a panel, in debugfs, one fact to a line. panel-test puts it into words. */

#include <linux/backlight.h>
#include <linux/module.h>
#include <linux/seq_file.h>

#include <drm/drm_mipi_dsi.h>

#include "internal.h"

static void report_dsi(struct panel_seq *seq, struct seq_file *file)
{
	unsigned long flags = seq->dsi->mode_flags;

	panel_seq_sequence_report(seq, file);
	panel_seq_put_number(file, "dsi", "lanes", seq->dsi->lanes, "");
	panel_seq_put_number(file, "dsi", "burst", !!(flags & MIPI_DSI_MODE_VIDEO_BURST), "");
	panel_seq_put_number(file, "dsi", "sync_pulses",
			     !!(flags & MIPI_DSI_MODE_VIDEO_SYNC_PULSE), "");
	panel_seq_put_number(file, "dsi", "clock_stops",
			     !!(flags & MIPI_DSI_CLOCK_NON_CONTINUOUS), "");
	panel_seq_watch_report(seq, file);
	if (panel_seq_is_lit(seq))
		panel_seq_controller_report(seq, file);
}

static int report_show(struct seq_file *file, void *unused)
{
	struct panel_seq *seq = file->private;
	struct backlight_device *backlight = seq->panel->backlight;

	panel_seq_display_report(seq, file);

	mutex_lock(&seq->lock);
	panel_seq_state_report(seq, file);
	if (panel_seq_is_lit(seq))
		panel_seq_modes_report(seq, file);
	if (backlight)
		panel_seq_put_text(file, "backlight", "name", dev_name(&backlight->dev));
	panel_seq_supplies_report(seq, file);
	panel_seq_timings_report(seq, file);
	if (seq->dsi)
		report_dsi(seq, file);
	if (seq->det)
		panel_seq_det_report(seq, file);
	mutex_unlock(&seq->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(report);

int panel_seq_report_add(struct panel_seq *seq)
{
	int ret = panel_seq_add_file(seq, "", 0400, &report_fops);

	if (!ret && seq->dsi)
		ret = panel_seq_trials_add(seq);

	return ret;
}
