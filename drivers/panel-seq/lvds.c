// SPDX-License-Identifier: GPL-2.0-only
/* Takes an LVDS panel's limits from its driver's descriptor. */

#include <linux/of.h>

#include "internal.h"
#include "panel-timed-lvds.h"

static void take_range(struct panel_seq *seq, enum panel_seq_quantity quantity,
		       const struct timing_entry *range)
{
	if (range->max)
		panel_seq_limit(seq, quantity, range->min, range->max);
}

static void take_limits(struct panel_seq *seq, const struct timed_lvds_desc *desc)
{
	if (desc->dual_link)
		panel_seq_limit(seq, PANEL_SEQ_ODD_VALUES, 0, 0);

	take_range(seq, PANEL_SEQ_CLOCK, &desc->limits.clock);
	take_range(seq, PANEL_SEQ_HTOTAL, &desc->limits.htotal);
	take_range(seq, PANEL_SEQ_VTOTAL, &desc->limits.vtotal);
	take_range(seq, PANEL_SEQ_LINE_RATE, &desc->limits.line_rate);
	take_range(seq, PANEL_SEQ_FRAME_RATE, &desc->limits.frame_rate);
}

/* The delays that the driver waits are the minima of their rules. */
static void take_rules(struct panel_seq *seq, const struct timed_lvds_desc *desc)
{
	const struct timed_lvds_delays *delays = &desc->delays;
	struct panel_seq_rule *rules = seq->rules;

	memcpy(rules, desc->rules, sizeof(seq->rules));
	rules[PANEL_SEQ_POWER_TO_SIGNAL].min_us = delays->power_to_signal;
	rules[PANEL_SEQ_SIGNAL_TO_LIGHT].min_us = delays->signal_to_light;
	rules[PANEL_SEQ_DARK_TO_SIGNAL_OFF].min_us = delays->dark_to_signal_off;
	rules[PANEL_SEQ_SIGNAL_TO_POWER_OFF].min_us = delays->signal_to_power_off;
	rules[PANEL_SEQ_POWER_OFF_TO_ON].min_us = delays->power_off;

	/* Assumed: the signal may pause for as long as the panel may first wait for it. */
	rules[PANEL_SEQ_SIGNAL_PAUSE].name = "pause";
	rules[PANEL_SEQ_SIGNAL_PAUSE].max_us = rules[PANEL_SEQ_POWER_TO_SIGNAL].max_us;

	seq->blanking_us = delays->signal_to_power_off;
}

int panel_seq_begin_lvds_probe(struct device *dev, const struct timed_lvds_desc *desc)
{
	struct panel_seq *seq = panel_seq_create(dev, desc->modes);

	if (!seq)
		return -ENOMEM;

	seq->lvds = desc;
	seq->keep_boot_picture = of_property_read_bool(dev->of_node, "keep-boot-picture");
	take_limits(seq, desc);
	take_rules(seq, desc);

	return panel_seq_check_lvds_properties(seq);
}
EXPORT_SYMBOL_GPL(panel_seq_begin_lvds_probe);
