// SPDX-License-Identifier: GPL-2.0-only
/*
 * panel-test --bring-up for an LVDS panel: shows one picture, asks what is on the glass,
 * and prints the settings that mend it. It changes nothing.
 */

#include <stdio.h>
#include <string.h>

#include "bring-up.h"
#include "keys.h"
#include "lvds.h"

#define STRIPES_NEAR \
	"Has the lowest bar stripes, however faint, in the half by the blue square?"
#define STRIPES_FAR \
	"Has the lowest bar stripes, however faint, in the half away from the blue square?"

enum ramps { SMOOTH = '1', TEETH, DIM };

/* What the user sees. A mirror is on the panel's own axes, however it is mounted. */
struct sight {
	bool mirrored;
	bool upside_down;
	enum ramps ramps;
	bool lacks_fourth_pair;
	bool links_crossed;
};

static bool sends(const struct lvds_setup *setup, const char *mapping)
{
	return !strcmp(setup->mapping, mapping);
}

/* These two return false if the user stops. */
static bool ask_for_corner(struct target *panel, struct sight *sight)
{
	bool sideways = output_is_sideways(&panel->out), right, bottom;
	char key;

	puts("1: top left   2: top right   3: bottom left   4: bottom right");
	key = choose("In which corner is the red square?", "1234");
	right = key == '2' || key == '4';
	bottom = key == '3' || key == '4';
	sight->mirrored = sideways ? bottom : right;
	sight->upside_down = sideways ? right : bottom;

	return key;
}

static bool look(struct target *panel, const struct lvds_setup *setup, struct sight *sight)
{
	enum answer answer = YES;

	if (!ask_for_corner(panel, sight))
		return false;

	puts("1: each rises once, to a full color   2: they break into teeth   3: all is dim");
	sight->ramps = choose("How are the four wide ramps?", "123");
	if (!sight->ramps)
		return false;

	if (setup->is_dual) {
		answer = ask("Close up, are the diagonal lines clean, and not ragged?");
		sight->links_crossed = answer == NO;
	} else if (!sends(setup, "jeida-18")) {
		answer = ask(sends(setup, "vesa-24") ? STRIPES_NEAR : STRIPES_FAR);
		sight->lacks_fourth_pair = answer == NO;
	}

	return answer != STOP;
}

static const char *right_mapping(const struct lvds_setup *setup, const struct sight *sight)
{
	if (setup->is_dual)
		return sight->ramps == SMOOTH ? setup->mapping : "jeida-24";
	if (sight->lacks_fourth_pair)
		return "jeida-18";
	if (sight->ramps == SMOOTH)
		return setup->mapping;

	/* Six bits are dim on a panel that waits for the top two on the fourth pair. */
	return sends(setup, "vesa-24") ? "jeida-24" : "vesa-24";
}

static struct lvds_setup mended(const char *name, const struct lvds_setup *setup,
				const struct sight *sight)
{
	struct lvds_setup right = *setup;

	snprintf(right.mapping, sizeof(right.mapping), "%s", right_mapping(setup, sight));
	right.flip_horizontal ^= sight->mirrored && lvds_has(name, "rl-gpios");
	right.flip_vertical ^= sight->upside_down && lvds_has(name, "ud-gpios");
	right.links_swapped ^= sight->links_crossed;

	return right;
}

static void print_flag(const char *name, bool is, bool wanted)
{
	if (is != wanted)
		printf("    %s %s;\n", wanted ? "add" : "take out", name);
}

static void print_parameter(const char *name, bool is, bool wanted)
{
	if (is != wanted)
		printf("    dtparam=%s=%s\n", name, wanted ? "on" : "off");
}

static void print_settings(const struct lvds_setup *is, const struct lvds_setup *right)
{
	const char *first = right->links_swapped ? "even" : "odd";
	const char *second = right->links_swapped ? "odd" : "even";

	puts("  On a Raspberry Pi, below the overlay's line in config.txt:");
	if (!sends(is, right->mapping))
		printf("    dtparam=data-mapping=%s\n", right->mapping);
	print_parameter("flip-horizontal", is->flip_horizontal, right->flip_horizontal);
	print_parameter("flip-vertical", is->flip_vertical, right->flip_vertical);
	print_parameter("swap-links", is->links_swapped, right->links_swapped);

	puts("  Elsewhere, in the panel's node:");
	if (!sends(is, right->mapping))
		printf("    data-mapping = \"%s\";\n", right->mapping);
	print_flag("flip-horizontal", is->flip_horizontal, right->flip_horizontal);
	print_flag("flip-vertical", is->flip_vertical, right->flip_vertical);
	if (is->links_swapped != right->links_swapped) {
		printf("    port@0 { dual-lvds-%s-pixels; };\n", first);
		printf("    port@1 { dual-lvds-%s-pixels; };\n", second);
		puts("  Those replace the other two. If the host refuses them, swap the cables.");
	}
}

/* Returns true if there is something that no setting of ours can mend. */
static bool print_other_remedies(const char *name, const struct lvds_setup *setup,
				 const struct sight *sight)
{
	bool mirror = sight->mirrored && !lvds_has(name, "rl-gpios");
	bool flip = sight->upside_down && !lvds_has(name, "ud-gpios");
	bool host = setup->is_dual && sight->ramps != SMOOTH && sends(setup, "jeida-24");

	if (setup->is_dual && (mirror || flip))
		puts("  This panel cannot reverse its scan. Change rotation, or its mounting.");
	if (!setup->is_dual && mirror)
		puts("  R/L has no GPIO. Tie that pin to its other level.");
	if (!setup->is_dual && flip)
		puts("  U/D has no GPIO. Tie that pin to its other level.");
	if (host)
		puts("  The host does not send JEIDA. check-overlay names what overrides ours.");

	return mirror || flip || host;
}

int bring_up_lvds(struct target *panel)
{
	struct lvds_setup setup = lvds_read_setup(panel->name), right;
	struct sight sight = { };
	bool answered, changes;

	keys_begin();
	target_restart(panel);
	puts("Look at the glass. If it is black, stop, and run panel-test --check.");
	answered = look(panel, &setup, &sight);
	output_set_power(&panel->out, false);
	if (!answered)
		return 1;

	right = mended(panel->name, &setup, &sight);
	changes = !sends(&setup, right.mapping) || setup.links_swapped != right.links_swapped ||
		  setup.flip_horizontal != right.flip_horizontal ||
		  setup.flip_vertical != right.flip_vertical;
	putchar('\n');
	if (changes) {
		puts("Make these changes, and reboot:");
		print_settings(&setup, &right);
	}
	if (!print_other_remedies(panel->name, &setup, &sight) && !changes)
		puts("The panel works as it is set up.");
	if (sends(&right, "jeida-18"))
		puts("That is 6 bits a color. For 8, wire the fourth pair and raise Mode.");

	return 0;
}
