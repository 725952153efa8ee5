// SPDX-License-Identifier: GPL-2.0-only
/*
 * What is known of a panel, in debugfs. Each line is one fact: a key, a value and
 * a unit, with tabs between. panel-test words the facts and judges them.
 */

#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include <drm/drm_mipi_dsi.h>

#include "internal.h"

static struct dentry *reports;

static void put_number(struct seq_file *file, const char *group, const char *key, s64 value,
		       const char *unit)
{
	seq_printf(file, "%s.%s\t%lld\t%s\n", group, key, value, unit);
}

/* Text has the unit "text". Its tabs, newlines and backslashes are written in octal. */
static void put_text(struct seq_file *file, const char *group, const char *key, const char *text)
{
	seq_printf(file, "%s.%s\t", group, key);
	seq_escape(file, text, "\t\n\\");
	seq_puts(file, "\ttext\n");
}

static void report_mode(struct seq_file *file, struct panel_seq *seq)
{
	char group[32];
	unsigned int i;

	for (i = 0; i < PANEL_SEQ_NUM_QUANTITIES; i++) {
		const struct panel_seq_measure *measure = &seq->mode[i];
		const char *unit = panel_seq_quantities[i].unit;

		snprintf(group, sizeof(group), "mode.%s", panel_seq_quantities[i].key);
		put_number(file, group, "value", measure->value, unit);
		if (measure->limited)
			put_number(file, group, "min", measure->min, unit);
		if (measure->limited && measure->max != PANEL_SEQ_NO_LIMIT)
			put_number(file, group, "max", measure->max, unit);
	}
}

static void report_supply(struct seq_file *file, const char *group,
			  const struct panel_seq_supply *supply)
{
	put_text(file, group, "name", supply->name);
	put_number(file, group, "switched", supply->switched, "");
}

static void report_rule(struct seq_file *file, struct panel_seq *seq, enum panel_seq_span span)
{
	const struct panel_seq_timing *timing = &seq->timings[span];
	const struct panel_seq_rule *rule = &seq->rules[span];
	char group[32];

	if (!rule->name || !panel_seq_spans[span].key)
		return;

	snprintf(group, sizeof(group), "rule.%s", panel_seq_spans[span].key);
	put_text(file, group, "name", rule->name);
	put_number(file, group, "min", rule->min_us, "us");
	if (rule->max_us)
		put_number(file, group, "max", rule->max_us, "us");
	put_number(file, group, "count", timing->count, "");
	if (timing->count) {
		put_number(file, group, "shortest", timing->shortest_us, "us");
		put_number(file, group, "longest", timing->longest_us, "us");
	}
}

static void report_dsi(struct seq_file *file, struct panel_seq *seq)
{
	static const char *const sources[] = {
		[PANEL_SEQ_TABLE] = "table",
		[PANEL_SEQ_STORED] = "stored",
		[PANEL_SEQ_FIRMWARE] = "firmware",
		[PANEL_SEQ_TRIAL] = "trial",
		[PANEL_SEQ_REFUSED] = "refused",
	};
	unsigned long flags = seq->dsi->mode_flags;
	struct panel_seq_status status;
	int ret;

	put_text(file, "init", "source", sources[seq->sequence.source]);
	put_text(file, "init", "name", seq->sequence.name);
	put_text(file, "init", "firmware", seq->firmware_name);
	put_number(file, "dsi", "lanes", seq->dsi->lanes, "");
	put_number(file, "dsi", "burst", !!(flags & MIPI_DSI_MODE_VIDEO_BURST), "");
	put_number(file, "dsi", "sync_pulses", !!(flags & MIPI_DSI_MODE_VIDEO_SYNC_PULSE), "");
	put_number(file, "dsi", "clock_stops", !!(flags & MIPI_DSI_CLOCK_NON_CONTINUOUS), "");
	put_number(file, "controller", "restarts", seq->watch.restarts, "");
	if (!seq->enabled)
		return;

	ret = panel_seq_read_status(seq, &status);
	put_number(file, "controller", "read_error", ret, "");
	if (ret)
		return;

	put_number(file, "controller", "id", status.id[0] << 16 | status.id[1] << 8 | status.id[2],
		   "");
	put_number(file, "controller", "power_mode", status.power_mode, "");
}

static int report_show(struct seq_file *file, void *unused)
{
	struct panel_seq *seq = file->private;
	enum panel_seq_span span;
	char connector[32];
	int card;

	card = panel_seq_display_name(seq, connector, sizeof(connector));
	if (card >= 0) {
		put_number(file, "display", "card", card, "");
		put_text(file, "display", "connector", connector);
	}

	mutex_lock(&seq->lock);
	put_number(file, "power", "on", seq->enabled, "");
	put_number(file, "power", "error", seq->error, "");
	if (seq->enabled && seq->mode[PANEL_SEQ_CLOCK].value)
		report_mode(file, seq);
	report_supply(file, "supply.logic", &seq->supplies[PANEL_SEQ_LOGIC_SUPPLY]);
	report_supply(file, "supply.second", &seq->supplies[PANEL_SEQ_SECOND_SUPPLY]);
	for (span = 0; span < PANEL_SEQ_NUM_SPANS; span++)
		report_rule(file, seq, span);
	if (seq->dsi)
		report_dsi(file, seq);
	if (seq->det.gpio)
		put_number(file, "backlight", "failed", seq->det.failed, "");
	mutex_unlock(&seq->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(report);

void panel_seq_report_add(struct panel_seq *seq)
{
	seq->report = debugfs_create_file(dev_name(seq->dev), 0400, reports, seq, &report_fops);
	if (seq->dsi)
		panel_seq_trials_add(seq, reports);
}

void panel_seq_report_remove(struct panel_seq *seq)
{
	debugfs_remove(seq->reload_file);
	debugfs_remove(seq->sequence_file);
	debugfs_remove(seq->report);
}

void panel_seq_reports_init(void)
{
	reports = debugfs_create_dir("panel-seq", NULL);
}

void panel_seq_reports_exit(void)
{
	debugfs_remove(reports);
}
