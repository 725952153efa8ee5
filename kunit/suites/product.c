// SPDX-License-Identifier: GPL-2.0-only
/*
 * One boot of a product: the kernel made the devices, and the drivers probed in
 * whatever order it chose. With all built in, this runs before there is a root
 * file system. It ends by powering the system off.
 */

#include <linux/of_platform.h>

#include "rig.h"

static void adopt(struct rig *rig, struct kunit *test, const struct panel *panel)
{
	struct platform_device *pins;
	struct device_node *np;
	u32 off_ms;

	rig->test = test;
	rig->panel = panel;
	rig->excuses = "";
	for_each_child_of_node(of_root, np)
		if (str_has_prefix(np->full_name, panel->name))
			rig->np = np;
	RIG_ASSERT(rig, rig->np);
	strscpy(rig->context, rig->np->full_name, sizeof(rig->context));
	rig->panel_np = rig_node(rig, "dsi/panel@0") ?: rig_node(rig, "panel");
	rig->devices[RIG_PANEL] = of_find_device_by_node(rig->panel_np);
	strscpy(rig->log_name, dev_name(rig_panel_device(rig)), sizeof(rig->log_name));

	pins = of_find_device_by_node(rig_node(rig, "pins"));
	rig->board = vboard_of(&pins->dev);
	RIG_ASSERT(rig, rig_connector(rig));
	if (!of_property_read_u32(rig->panel_np, "off-at-boot-ms", &off_ms))
		rig->board->since[VB_POWER] = -ms_to_ktime(off_ms);
	if (of_property_read_bool(pins->dev.of_node, "vboard,lit"))
		rig->excuses = panel->takeover_excuses;
}

/* As a splash does, light the panel as soon as there is a display. */
static void light_at_once(struct rig *rig)
{
	ktime_t request = ktime_get_boottime();

	rig_on(rig);
	kunit_info(rig->test, "first light: %s %lld %lld\n", rig->panel->name, ktime_to_us(request),
		   ktime_to_us(rig->board->since[VB_LIGHT]));
	rig_expect_rules(rig);
	rig->excuses = "";
	if (rig->panel == &panels[DEM])
		KUNIT_EXPECT_STREQ(rig->test, &vboard_jd9168s(rig->board)->writes[0],
				   vboard_options.imported ?: rig_built_in_init);
}

static void each_panel_keeps_its_rules_from_boot_to_poweroff(struct kunit *test)
{
	static struct rig rigs[NUM_PANELS];
	struct rig *rig, *end = rigs;
	ktime_t suspended;
	unsigned int i;

	wait_for_device_probe();
	for (i = 0; i < NUM_PANELS; i++)
		if (strstr(vboard_options.panels, panels[i].name))
			adopt(end++, test, &panels[i]);
	for (rig = rigs; rig < end; rig++)
		light_at_once(rig);

	suspended = ktime_get_boottime();
	rig_suspend(rigs, 5);
	for (rig = rigs; rig < end; rig++) {
		RIG_EXPECT(rig, rig->board->since[VB_POWER] > suspended);
		RIG_EXPECT(rig, rig_is_lit(rig));
	}

	rig_power_off();
	for (rig = rigs; rig < end; rig++) {
		rig_expect_off(rig);
		rig_expect_rules(rig);
		rig_expect_quiet(rig);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(each_panel_keeps_its_rules_from_boot_to_poweroff),
	{ }
};

RIG_SUITE(product, cases);
