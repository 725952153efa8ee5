/* SPDX-License-Identifier: GPL-2.0-only */
/* What the board and the kernel log must show */

#ifndef VBOARD_EXPECT_H
#define VBOARD_EXPECT_H

#include "tree.h"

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

#endif
