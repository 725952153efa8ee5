// SPDX-License-Identifier: GPL-2.0-only
/*
 * What is known of a panel, in debugfs, for panel-test --check. Each line is
 * "ok", "note" or "FAULT", a topic and a colon, then text.
 */

#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/math64.h>
#include <linux/seq_file.h>

#include "panel-seq.h"

static void report_mode(struct seq_file *file, struct panel_seq *seq)
{
	const struct drm_display_mode *mode = &seq->mode;
	const struct seq_limits *limits = &seq->limits;

	seq_printf(file, "ok mode: %d kHz, totals %u x %u, as the host has rounded it\n",
		   mode->clock, mode->htotal, mode->vtotal);
	if (seq->mode_fault[0])
		seq_printf(file, "FAULT mode: %s\n", seq->mode_fault);
	seq_printf(file, "ok limits: clock %u to %u Hz, frame rate %u to %u mHz\n",
		   seq->sheet->dsi ? seq_dsi_lowest_clock(seq) : limits->clock.min,
		   limits->clock.max, limits->frame_rate.min, limits->frame_rate.max);
}

/* Only an LVDS panel's logic has rules that a supply breaks by staying on. */
static void report_supplies(struct seq_file *file, struct panel_seq *seq)
{
	const struct seq_supply *supply;

	for (supply = seq->supplies; supply < seq->supplies + SEQ_SUPPLIES; supply++) {
		if (supply->switched)
			seq_printf(file, "ok supply: %s-supply is switched\n", supply->name);
		else
			seq_printf(file, "%s supply: %s-supply is always on\n",
				   supply == seq->supplies && !seq->sheet->dsi ? "FAULT" : "note",
				   supply->name);
	}
}

static void report_rules(struct seq_file *file, struct panel_seq *seq)
{
	const struct seq_rule *rule = seq->sheet->rules;
	const struct seq_timing *timing = seq->timings;

	for (; timing < seq->timings + SEQ_MAX_RULES && rule->name; rule++, timing++) {
		bool broken = timing->count && (timing->min_us < rule->us.min ||
						(rule->us.max && timing->max_us > rule->us.max));

		seq_printf(file, "%s rule: %s, %s, ", broken ? "FAULT" : "ok", rule->name,
			   rule->span);
		if (timing->count)
			seq_printf(file, "took %lld to %lld ms",
				   div_s64(timing->min_us + 500, 1000),
				   div_s64(timing->max_us + 500, 1000));
		else
			seq_puts(file, "has not been timed");
		seq_printf(file, "; allowed: %u.%u ", rule->us.min / 1000, rule->us.min / 100 % 10);
		seq_printf(file, rule->us.max ? "to %u\n" : "or more\n", rule->us.max / 1000);
	}
}

static void report_dsi(struct seq_file *file, struct panel_seq *seq)
{
	char text[PANEL_SEQ_TEXT];
	int mode;

	seq_printf(file, "%s init: %s\n",
		   str_has_prefix(seq->init_name, "imported") ? "ok" : "note",
		   seq->init_name);
	seq_printf(file, "ok link: %s\n", seq_dsi_describe_link(seq, text));
	if (seq->watch.restarts)
		seq_printf(file, "note restarts: %u since the driver loaded\n",
			   seq->watch.restarts);
	if (!seq->enabled)
		return;

	mode = seq_dsi_read_status(seq, text);
	if (mode < 0)
		seq_printf(file, "note reads: %s\n", text);
	else
		seq_printf(file, "%s controller: %s\n", seq_dsi_is_on(mode) ? "ok" : "FAULT", text);
}

static int report_show(struct seq_file *file, void *unused)
{
	struct panel_seq *seq = file->private;
	char text[PANEL_SEQ_TEXT];

	if (seq_display_name(seq, text))
		seq_printf(file, "ok display: %s\n", text);

	mutex_lock(&seq->lock);
	if (seq->error)
		seq_printf(file, "FAULT power: the last power-on failed with error %d\n",
			   seq->error);
	else
		seq_printf(file, "ok power: %s\n", seq->enabled ? "on" : "off");
	if (seq->enabled && seq->mode.clock)
		report_mode(file, seq);
	report_supplies(file, seq);
	report_rules(file, seq);
	if (seq->sheet->dsi)
		report_dsi(file, seq);
	if (seq->det.gpio)
		seq_puts(file, seq->det.failed ? "FAULT backlight: DET reports a failure\n" :
						 "ok backlight: DET reports no failure\n");
	mutex_unlock(&seq->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(report);

struct dentry *seq_report_add(struct panel_seq *seq, struct dentry *directory)
{
	return debugfs_create_file(dev_name(seq->dev), 0400, directory, seq, &report_fops);
}
