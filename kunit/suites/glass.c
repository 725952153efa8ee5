// SPDX-License-Identifier: GPL-2.0-only
/*
 * panel-test --bring-up for the LVDS panels. The test looks at the virtual glass once, answers
 * as a person would, makes the changes that are printed, and must then find nothing wrong.
 */

#include <linux/vmalloc.h>

#include "rig.h"

static const struct board {
	const char *name;
	int panel;
	const char *mapping, *flag;	/* what the device tree says at first */
	struct vboard_glass glass;	/* what is true */
	const char *right_mapping;
	u32 rotation;
} boards[] = {
	{ "nothing wrong", TIANMA, "vesa-24", NULL, { }, "vesa-24" },
	{ "JEIDA sent to VESA", TIANMA, "jeida-24", NULL, { }, "vesa-24" },
	{ "VESA sent to JEIDA", TIANMA, "vesa-24", NULL, { .jeida = true }, "jeida-24" },
	{ "VESA sent to 6 bits", TIANMA, "vesa-24", NULL, { .six_bits = true }, "jeida-18" },
	{ "JEIDA sent to 6 bits", TIANMA, "jeida-24", NULL, { .six_bits = true }, "jeida-18" },
	{ "6 bits sent to a Mode pin tied high", TIANMA, "jeida-18", "mode-gpios", { }, "vesa-24" },
	{ "mirrored", TIANMA, "vesa-24", NULL, { .mirrored = true }, "vesa-24" },
	{ "upside down", TIANMA, "vesa-24", NULL, { .upside_down = true }, "vesa-24" },
	{ "a flip too many", TIANMA, "vesa-24", "flip-vertical", { }, "vesa-24" },
	{ "mirrored, on its side", TIANMA, "vesa-24", NULL, { .mirrored = true }, "vesa-24", 90 },
	{ "all at once", TIANMA, "vesa-24", NULL,
	  { .jeida = true, .mirrored = true, .upside_down = true }, "jeida-24" },
	{ "all at once, with 6 bits", TIANMA, "jeida-24", "flip-horizontal",
	  { .six_bits = true, .upside_down = true }, "jeida-18" },
	{ "auo, nothing wrong", AUO, "jeida-24", NULL, { }, "jeida-24" },
	{ "auo, crossed links", AUO, "jeida-24", NULL, { .crossed_links = true }, "jeida-24" },
};

RIG_TABLE(boards);

/* The glass as its user sees it: upright, and turned so that the red square is at the top left */
struct view {
	u32 *pixels;
	int width, height;
	bool sideways, right, bottom;
};

static u32 pixel(const struct view *view, int x, int y)
{
	x = view->right ? view->width - 1 - x : x;
	y = view->bottom ? view->height - 1 - y : y;

	return view->sideways ? view->pixels[x * view->height + view->height - 1 - y] :
				view->pixels[y * view->width + x];
}

/* The middle of a cell of the pattern's grid */
static u32 cell(const struct view *view, int column, int row)
{
	return pixel(view, (2 * column + 1) * view->width / 32, (2 * row + 1) * view->height / 24);
}

static char find_corner(struct view *view)
{
	unsigned int corner;

	for (corner = 0; corner < 4; corner++) {
		view->right = corner & 1;
		view->bottom = corner & 2;
		if (cell(view, 0, 0) && !(cell(view, 0, 0) & 0xffff))
			break;
	}

	return '1' + corner;
}

static char judge_ramps(const struct view *view)
{
	int y = view->height * 13 / 24, x;
	u8 level = 0;

	for (x = view->width / 16 + 2; x < view->width * 15 / 16 - 2; x += 2) {
		if ((u8)pixel(view, x, y) < level)
			return '2';
		level = pixel(view, x, y);
	}

	return level > 200 ? '1' : '3';
}

/* A clean diagonal is two pixels wide in every line. */
static bool diagonals_are_clean(const struct view *view)
{
	int top = view->height * 7 / 24, x, y;

	for (y = top; y < top + 2; y++)
		for (x = view->width / 2; x < view->width / 2 + 32; x++)
			if (pixel(view, x, y) && !pixel(view, x - 1, y) && !pixel(view, x + 1, y))
				return false;

	return true;
}

/* Waits for the question that has those words, and gives it the key. */
static void answer(struct rig *rig, const char *words, char key)
{
	char command[128];

	snprintf(command, sizeof(command), "grep -q '%s' /report && echo %c >/keys", words, key);
	if (!rig_run(command))
		rig_sleep(100);
}

static void look_and_answer(struct rig *rig, const struct board *row)
{
	const struct drm_display_mode *mode = &rig->board->link.mode;
	struct view view = { vboard_picture(rig->board), mode->hdisplay, mode->vdisplay };

	RIG_ASSERT(rig, view.pixels);
	view.sideways = row->rotation;
	if (view.sideways)
		swap(view.width, view.height);

	answer(rig, "red square", find_corner(&view));
	answer(rig, "wide ramps", judge_ramps(&view));
	answer(rig, "diagonal", diagonals_are_clean(&view) ? 'y' : 'n');
	answer(rig, "half by the", cell(&view, 2, 10) != cell(&view, 3, 10) ? 'y' : 'n');
	answer(rig, "half away", cell(&view, 10, 10) != cell(&view, 11, 10) ? 'y' : 'n');
	vfree(view.pixels);
}

static bool printed(const char *first, const char *second)
{
	char command[128];

	snprintf(command, sizeof(command), "grep -q -e '%s%s' /report", first, second);

	return !rig_run(command);
}

/* Each change must be there both for a device tree and as a Raspberry Pi's parameter. */
static void make_the_changes(struct rig *rig)
{
	static const char *const mappings[] = { "vesa-24", "jeida-24", "jeida-18" };
	static const char *const flips[] = { "flip-horizontal", "flip-vertical" };
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(mappings); i++) {
		if (printed("data-mapping = .", mappings[i]))
			rig_set_string(rig, ".", "data-mapping", mappings[i]);
		RIG_EXPECT(rig, printed("data-mapping = .", mappings[i]) ==
				printed("dtparam=data-mapping=", mappings[i]));
	}

	for (i = 0; i < ARRAY_SIZE(flips); i++) {
		if (printed("add ", flips[i]))
			rig_set_flag(rig, ".", flips[i]);
		if (printed("take out ", flips[i]))
			rig_delete(rig, ".", flips[i]);
		RIG_EXPECT(rig, printed("add ", flips[i]) == printed(flips[i], "=on"));
		RIG_EXPECT(rig, printed("take out ", flips[i]) == printed(flips[i], "=off"));
	}

	if (printed("port@0 { dual-lvds-even", "")) {
		RIG_EXPECT(rig, printed("swap-links", "=on"));
		rig_swap_links(rig);
	}
}

static void run_bring_up(struct rig *rig, const struct board *row)
{
	rig_shell(rig, "rm -f /keys; mkfifo /keys; panel-test --bring-up <>/keys >/report 2>&1 &");
	rig_sleep(5000);
	look_and_answer(rig, row);
	rig_sleep(1000);
	rig_expect_off(rig);
}

static void one_look_and_one_reboot_settle_it(struct kunit *test)
{
	const struct board *row = test->param_value;
	struct rig *rig = rig_new(test, &panels[row->panel], NULL);

	*vboard_glass(rig->board) = row->glass;
	rig_set_string(rig, ".", "data-mapping", row->mapping);
	rig_set_u32(rig, ".", "rotation", row->rotation);
	if (row->flag && str_has_prefix(row->flag, "flip"))
		rig_set_flag(rig, ".", row->flag);
	else if (row->flag)
		rig_delete(rig, ".", row->flag);
	rig_start(rig);

	run_bring_up(rig, row);
	KUNIT_EXPECT_EQ(test, printed("works as it is", ""), !!strstr(row->name, "nothing wrong"));
	make_the_changes(rig);
	KUNIT_EXPECT_STREQ(test, (const char *)of_get_property(rig->panel_np, "data-mapping", NULL),
			   row->right_mapping);

	rig_rebind(rig);
	run_bring_up(rig, row);
	KUNIT_EXPECT_TRUE(test, printed("works as it is", ""));
}

static struct kunit_case cases[] = {
	FOR_EACH(boards, one_look_and_one_reboot_settle_it),
	{ }
};

RIG_SUITE(glass, cases);
