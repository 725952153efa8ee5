/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef JUDGE_H
#define JUDGE_H

#include "facts.h"

void judge_facts(const struct facts *facts);

/* @hz is what was measured, or 0. */
void judge_frame_rate(const struct facts *facts, double hz);

/* The findings on a DSI controller alone */
void judge_controller(const struct facts *facts);

#endif
