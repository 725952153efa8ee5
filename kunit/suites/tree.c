// SPDX-License-Identifier: GPL-2.0-only
/*
 * Edits to a rig's device tree. A path is relative to the rig, or to the panel
 * if it starts with a dot.
 */

#include <linux/slab.h>

#include "tree.h"

struct edit {
	struct list_head list;
	struct of_changeset changeset;
};

/* The node, or NULL. The tree holds it, so the caller need not. */
struct device_node *rig_node(struct rig *rig, const char *path)
{
	bool in_panel = path[0] == '.';
	struct device_node *np;
	char full[128];

	snprintf(full, sizeof(full), "%pOF%s%s", in_panel ? rig->panel_np : rig->np,
		 in_panel || !*path ? "" : "/", path + in_panel);
	np = of_find_node_by_path(full);
	of_node_put(np);

	return np;
}

static void edit(struct rig *rig, unsigned long action, struct device_node *np,
		 struct property *property)
{
	struct edit *edit = kzalloc(sizeof(*edit), GFP_KERNEL);

	RIG_ASSERT(rig, edit && np);
	of_changeset_init(&edit->changeset);
	RIG_ASSERT(rig, !of_changeset_action(&edit->changeset, action, np, property));
	RIG_ASSERT(rig, !of_changeset_apply(&edit->changeset));
	list_add(&edit->list, &rig->edits);
}

void rig_undo_edits(struct rig *rig)
{
	struct edit *edit, *next;

	list_for_each_entry_safe(edit, next, &rig->edits, list) {
		RIG_EXPECT(rig, !of_changeset_revert(&edit->changeset));
		of_changeset_destroy(&edit->changeset);
		kfree(edit);
	}
}

void rig_set(struct rig *rig, const char *path, const char *name, const void *value, int len)
{
	/* The node owns a property for good, even once it is removed. */
	struct property *property = kzalloc(sizeof(*property) + len, GFP_KERNEL);
	struct device_node *np = rig_node(rig, path);

	RIG_ASSERT(rig, property);
	property->name = (char *)name;
	property->length = len;
	property->value = memcpy(property + 1, value, len);
	edit(rig, of_find_property(np, name, NULL) ? OF_RECONFIG_UPDATE_PROPERTY :
						     OF_RECONFIG_ADD_PROPERTY, np, property);
}

void rig_set_u32(struct rig *rig, const char *path, const char *name, u32 value)
{
	__be32 cell = cpu_to_be32(value);

	rig_set(rig, path, name, &cell, sizeof(cell));
}

void rig_set_string(struct rig *rig, const char *path, const char *name, const char *value)
{
	rig_set(rig, path, name, value, strlen(value) + 1);
}

/* The node keeps its driver, but looks like that part to the panel's. */
void rig_add_compatible(struct rig *rig, const char *path, const char *compatible)
{
	const char *own = of_get_property(rig_node(rig, path), "compatible", NULL);
	char both[80];

	rig_set(rig, path, "compatible", both,
		scnprintf(both, sizeof(both), "%s%c%s", own, '\0', compatible) + 1);
}

void rig_set_flag(struct rig *rig, const char *path, const char *name)
{
	rig_set(rig, path, name, "", 0);
}

void rig_delete(struct rig *rig, const char *path, const char *name)
{
	struct device_node *np = rig_node(rig, path);
	struct property *property = of_find_property(np, name, NULL);

	RIG_ASSERT(rig, property);
	edit(rig, OF_RECONFIG_REMOVE_PROPERTY, np, property);
}

/* Only for a node with no children */
void rig_delete_node(struct rig *rig, const char *path)
{
	edit(rig, OF_RECONFIG_DETACH_NODE, rig_node(rig, path), NULL);
}

void rig_set_lanes(struct rig *rig, unsigned int lanes)
{
	__be32 cells[8];
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cells); i++)
		cells[i] = cpu_to_be32(i + 1);
	rig_set(rig, "dsi/port/endpoint", "data-lanes", cells, lanes * sizeof(cells[0]));
	rig_set(rig, "./port/endpoint", "data-lanes", cells, lanes * sizeof(cells[0]));
}

/* The rise time of the logic supply (0) or the other one (1) */
void rig_set_rise(struct rig *rig, unsigned int supply, u32 us)
{
	unsigned int other = rig->panel->led_property ? VB_LED : VB_VCI;

	rig_set_u32(rig, rig->panel->supplies[supply], "startup-delay-us", us);
	rig->board->rise_us[supply ? other : VB_POWER] = us;
}

void rig_swap_links(struct rig *rig)
{
	rig_delete(rig, "./ports/port@0", "dual-lvds-odd-pixels");
	rig_delete(rig, "./ports/port@1", "dual-lvds-even-pixels");
	rig_set_flag(rig, "./ports/port@0", "dual-lvds-even-pixels");
	rig_set_flag(rig, "./ports/port@1", "dual-lvds-odd-pixels");
}

/* The clock, then active, front porch, sync and back porch across and down */
void rig_set_timing(struct rig *rig, const u32 timing[9])
{
	static const char *const names[] = {
		"clock-frequency", "hactive", "hfront-porch", "hsync-len", "hback-porch",
		"vactive", "vfront-porch", "vsync-len", "vback-porch",
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(names); i++)
		rig_set_u32(rig, "./panel-timing", names[i], timing[i]);
}
