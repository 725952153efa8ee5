// SPDX-License-Identifier: GPL-2.0-only
/* Holds edges and measurements against the rules of a panel model. */

#include <linux/units.h>

#include <drm/drm_mipi_dsi.h>

#include "vboard.h"

static void measure(const struct vboard_rule *rule, struct vboard_verdict *verdict, s64 value)
{
	verdict->min = verdict->measurements ? min(verdict->min, value) : value;
	verdict->max = verdict->measurements ? max(verdict->max, value) : value;
	verdict->measurements++;
	if (value < rule->min || value > rule->max)
		verdict->breaches++;
}

/* Called before the board takes the new level. */
void vboard_judge_edge(struct vboard *board, unsigned int signal, bool level, ktime_t now)
{
	unsigned int i, other;

	for (i = 0; i < board->model->num_rules; i++) {
		const struct vboard_rule *rule = &board->model->rules[i];
		struct vboard_verdict *verdict = &board->verdicts[i];
		unsigned long from = rule->from & board->wired;

		if (!(rule->to & BIT(signal)) || rule->to_level != level)
			continue;

		for_each_set_bit(other, &from, VB_NUM_SIGNALS) {
			bool in_order = board->level[other] == rule->from_level;

			if (!in_order && rule->if_so)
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
	unsigned int i;

	guard(mutex)(&board->lock);
	for (i = 0; i < board->model->num_rules; i++) {
		if (board->model->rules[i].quantity != quantity)
			continue;

		board->verdicts[i].checks++;
		measure(&board->model->rules[i], &board->verdicts[i], millionths);
	}
}

static void judge_lanes(struct vboard *board, struct mipi_dsi_device *dsi, s64 clock)
{
	bool burst = dsi->mode_flags & MIPI_DSI_MODE_VIDEO_BURST;
	/* Section 3, note 1 */
	bool lans1 = dsi->lanes != 2, lans0 = dsi->lanes != 3;
	s64 rate = clock * mipi_dsi_pixel_format_to_bpp(dsi->format) / dsi->lanes;

	vboard_judge(board, VB_RATE_2_LANES + clamp(dsi->lanes, 2U, 4U) - 2,
		     burst ? dsi->hs_rate : rate);
	if (test_bit(VB_PIN0, &board->wired) && board->level[VB_RESET])
		vboard_judge(board, VB_LANS_ERROR, MEGA *
			     (board->level[VB_PIN0] != lans0 || board->level[VB_PIN1] != lans1));
}

void vboard_judge_mode(struct vboard *board)
{
	const struct drm_display_mode *mode = &board->link.mode;
	unsigned int links = board->link.dual ? 2 : 1;
	s64 clock = mode->clock * 1000LL;

	vboard_judge(board, VB_CLOCK, clock / links);
	vboard_judge(board, VB_HTOTAL, mode->htotal * MEGA / links);
	vboard_judge(board, VB_VTOTAL, mode->vtotal * MEGA);
	vboard_judge(board, VB_LINE_RATE, clock * 1000 / mode->htotal);
	vboard_judge(board, VB_FRAME_RATE, clock * MEGA / mode->htotal / mode->vtotal);
	if (board->model == &vboard_dem)
		judge_lanes(board, board->dsi, clock);
}
