// SPDX-License-Identifier: GPL-2.0-only
/* Holds edges and measurements against the rules of a panel model. */

#include <linux/units.h>

#include "vboard.h"

static void measure(const struct vboard_rule *rule, struct vboard_verdict *verdict, s64 value)
{
	verdict->min = verdict->measurements ? min(verdict->min, value) : value;
	verdict->max = verdict->measurements ? max(verdict->max, value) : value;
	verdict->measurements++;
	if (value < rule->min || value > rule->max)
		verdict->breaches++;
}

/* Whether @signal, which is low, went so while @steady was high, as that still is */
static bool fell_during(struct vboard *board, unsigned int signal, unsigned int steady)
{
	return board->level[steady] && board->since[signal] != VB_NEVER &&
	       board->since[steady] != VB_NEVER && board->since[steady] <= board->since[signal];
}

static void judge_gap(struct vboard *board, unsigned int i, unsigned int signal, ktime_t now)
{
	const struct vboard_rule *rule = &board->model->rules[i];

	if (!fell_during(board, signal, __ffs(rule->from)))
		return;

	board->verdicts[i].checks++;
	measure(rule, &board->verdicts[i], now - board->since[signal]);
}

/* Called before the board takes the new level. */
void vboard_judge_edge(struct vboard *board, unsigned int signal, bool level, ktime_t now)
{
	unsigned int i, other;

	for (i = 0; i < board->model->num_rules; i++) {
		const struct vboard_rule *rule = &board->model->rules[i];
		struct vboard_verdict *verdict = &board->verdicts[i];
		unsigned long from = rule->from & board->wired;

		if (rule->quantity == VB_GAP && rule->to & BIT(signal) && level)
			judge_gap(board, i, signal, now);

		if (rule->quantity != VB_DELAY || !(rule->to & BIT(signal)) ||
		    rule->to_level != level)
			continue;

		for_each_set_bit(other, &from, VB_NUM_SIGNALS) {
			bool in_order = board->level[other] == rule->from_level;

			if (!in_order && rule->if_so)
				continue;
			if (rule->first_only && fell_during(board, signal, other))
				continue;

			verdict->checks++;
			if (!in_order) {
				verdict->out_of_order++;
				verdict->breaches++;
			} else if (board->since[other] != VB_NEVER) {
				measure(rule, verdict, now - board->since[other]);
			}
		}
	}
}

void vboard_judge(struct vboard *board, enum vboard_quantity quantity, s64 millionths)
{
	unsigned long flags;
	unsigned int i;

	spin_lock_irqsave(&board->lock, flags);
	for (i = 0; i < board->model->num_rules; i++) {
		if (board->model->rules[i].quantity != quantity)
			continue;

		board->verdicts[i].checks++;
		measure(&board->model->rules[i], &board->verdicts[i], millionths);
	}
	spin_unlock_irqrestore(&board->lock, flags);
}

/* @signal is VB_POWER or VB_LED, which has just come on. */
void vboard_judge_supply(struct vboard *board, unsigned int signal)
{
	bool logic = signal == VB_POWER;

	vboard_judge(board, logic ? VB_POWER_RISE : VB_LED_RISE,
		     (s64)board->rise_us[signal] * NSEC_PER_USEC);
	if (board->microvolts[signal])
		vboard_judge(board, logic ? VB_POWER_VOLTAGE : VB_LED_VOLTAGE,
			     board->microvolts[signal]);
}

static void judge_dsi(struct vboard *board)
{
	const struct vboard_link *link = &board->link;
	const struct drm_display_mode *mode = &link->mode;
	/* Section 3, note 1 */
	bool lans1 = link->lanes != 2, lans0 = link->lanes != 3;

	vboard_judge(board, VB_RATE_2_LANES + clamp(link->lanes, 2U, 4U) - 2, link->bit_rate);
	vboard_judge(board, VB_BACK_PORCH,
		     (mode->htotal - mode->hsync_start) * MEGA * MEGA / mode->clock);
	vboard_judge(board, VB_FRONT_PORCH,
		     (mode->hsync_start - mode->hdisplay) * MEGA * MEGA / mode->clock);
	if (link->line_ns)
		vboard_judge(board, VB_LINE_MATCH,
			     100ULL * link->line_ns * mode->clock / mode->htotal);
	if (test_bit(VB_PIN0, &board->wired) && vboard_high(board, VB_ENABLE))
		vboard_judge(board, VB_LANS_ERROR, MEGA *
			     (board->level[VB_PIN0] != lans0 || board->level[VB_PIN1] != lans1));
}

void vboard_judge_link(struct vboard *board)
{
	const struct vboard_link *link = &board->link;
	const struct drm_display_mode *mode = &link->mode;
	unsigned int links = link->dual ? 2 : 1;
	s64 clock = mode->clock * 1000LL;

	vboard_judge(board, VB_CLOCK, clock / links);
	vboard_judge(board, VB_HTOTAL, mode->htotal * MEGA / links);
	vboard_judge(board, VB_VTOTAL, mode->vtotal * MEGA);
	vboard_judge(board, VB_LINE_RATE, clock * 1000 / mode->htotal);
	vboard_judge(board, VB_FRAME_RATE, clock * MEGA / mode->htotal / mode->vtotal);
	/* To a hundredth, as a mode's clock is in whole kHz */
	if (link->bit_rate)
		vboard_judge(board, VB_BITS_PER_CLOCK,
			     DIV_ROUND_CLOSEST(link->bit_rate * links * 100, clock) * (MEGA / 100));
	if (link->swing_mv)
		vboard_judge(board, VB_SWING, link->swing_mv * MEGA);
	if (board->model == &vboard_dem)
		judge_dsi(board);
}
