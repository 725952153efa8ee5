/* SPDX-License-Identifier: GPL-2.0-only */
/* Edits to a rig's device tree, which are undone when the rig is freed */

#ifndef VBOARD_TREE_H
#define VBOARD_TREE_H

#include "rig-state.h"

struct device_node *rig_node(struct rig *rig, const char *path);
void rig_set(struct rig *rig, const char *path, const char *name, const void *value, int len);
void rig_set_u32(struct rig *rig, const char *path, const char *name, u32 value);
void rig_set_string(struct rig *rig, const char *path, const char *name, const char *value);
void rig_add_compatible(struct rig *rig, const char *path, const char *compatible);
void rig_set_flag(struct rig *rig, const char *path, const char *name);
void rig_delete(struct rig *rig, const char *path, const char *name);
void rig_delete_node(struct rig *rig, const char *path);
void rig_set_lanes(struct rig *rig, unsigned int lanes);
void rig_set_rise(struct rig *rig, unsigned int supply, u32 us);
void rig_swap_links(struct rig *rig);
void rig_set_timing(struct rig *rig, const u32 timing[9]);
void rig_undo_edits(struct rig *rig);

#endif
