// SPDX-License-Identifier: GPL-2.0-only
/*
 * panel-test --bring-up: tries what is unknown of the DEM, likeliest first, and asks
 * what is on the glass. Documentation/troubleshooting.md has the source of each value.
 */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "bring-up.h"
#include "finding.h"
#include "glass.h"
#include "judge.h"
#include "keys.h"
#include "link.h"
#include "sequence.h"

#define PROGRESS	"/var/lib/drm-panels/bring-up-progress"
#define WINNER		"/var/lib/drm-panels/bring-up.bin"

#define SELF_TEST_REGISTER	0xc2
#define SELF_TEST_VALUE		0x30
#define LANE_REGISTER		0xcc
#define LANE_VALUE		0x35

/* The bits of a trial's number. Each link gets these four trials, which need no reboot. */
#define WITH_LANE_WRITE		1
#define WITH_C4_PORCHES		2
#define TRIALS_PER_LINK		4

static const struct link all_links[] = {
	{ "pulses", false }, { "events", false }, { "burst", false },
	{ "pulses", true }, { "events", true }, { "burst", true },
};

#define MAX_LINKS	(sizeof(all_links) / sizeof(*all_links))

struct search {
	struct target *panel;
	char source[16];	/* of the sequence that was in use, which is @sequence */
	struct bytes sequence;
	drmModeModeInfo c4_mode;
	bool has_c4_mode;	/* or else the trials with C4's porches are left out */

	struct link links[MAX_LINKS];	/* the one that the search began with comes first */
	unsigned int num_links;

	/* This is kept across a reboot, with the first link. */
	int self_test;		/* YES, NO, or -1 before it has been tried */
	unsigned int next;	/* the number of the next trial */
};

static void save_progress(const struct search *search)
{
	char text[64];

	snprintf(text, sizeof(text), "%d %u %s %d\n", search->self_test, search->next,
		 search->links[0].video, search->links[0].clock_stops);
	replace_file(PROGRESS, text, strlen(text));
}

static void load_progress(struct search *search)
{
	char *text = read_text(PROGRESS);
	struct link *first = search->links;
	int clock_stops;

	if (text && sscanf(text, "%d %u %7s %d", &search->self_test, &search->next, first->video,
			   &clock_stops) == 4) {
		first->clock_stops = clock_stops;
		printf("Going on from trial %u.\n", search->next + 1);
	} else {
		*first = link_in_use(&search->panel->facts);
		search->self_test = -1;
		search->next = 0;
	}
	free(text);
}

static void list_links(struct search *search)
{
	bool one_video = link_host_has_one_video(search->panel);
	size_t i;

	search->num_links = 1;
	for (i = 0; i < MAX_LINKS && search->num_links < MAX_LINKS; i++) {
		if (link_equal(all_links[i], search->links[0]) ||
		    (one_video && strcmp(all_links[i].video, search->links[0].video)))
			continue;

		search->links[search->num_links++] = all_links[i];
	}
}

/*
 * The line keeps its length and the clock its rate, so the lanes keep theirs. Returns false if
 * C4's porches do not fit in @mode, or are its own.
 */
static bool give_c4_porches(drmModeModeInfo *mode, struct bytes sequence)
{
	int hsync = mode->hsync_end - mode->hsync_start;
	int vsync = mode->vsync_end - mode->vsync_start;
	struct glass glass;

	if (!glass_of_sequence(sequence, &glass) || glass_fits_porches(&glass, mode))
		return false;
	if (!glass.vfront_porch || !glass.hback_porch || glass.vsync_and_back_porch < 2 ||
	    glass.hback_porch + hsync >= mode->htotal - mode->hdisplay)
		return false;

	if (vsync >= glass.vsync_and_back_porch)
		vsync = glass.vsync_and_back_porch - 1;
	mode->hsync_end = mode->htotal - glass.hback_porch;
	mode->hsync_start = mode->hsync_end - hsync;
	mode->vsync_start = mode->vdisplay + glass.vfront_porch;
	mode->vsync_end = mode->vsync_start + vsync;
	mode->vtotal = mode->vsync_start + glass.vsync_and_back_porch;

	return true;
}

static bool is_left_out(const struct search *search, unsigned int trial)
{
	return trial & WITH_C4_PORCHES && !search->has_c4_mode;
}

static void show(struct search *search, struct bytes sequence, bool c4_porches)
{
	struct target *panel = search->panel;

	sequence_try(panel->name, sequence);
	panel->out.mode = c4_porches ? &search->c4_mode : panel->out.connector->modes;
	target_restart(panel);
	if (fact_number(&panel->facts, "power", "error"))
		puts("The power-on failed: the host gets no commands out. dmesg says more.");
	judge_controller(&panel->facts);
}

static enum answer try_self_test(struct search *search)
{
	struct bytes sequence = sequence_with_write(search->sequence, SELF_TEST_REGISTER,
						    SELF_TEST_VALUE);

	puts("\nThe controller's self-test, which needs no video.");
	show(search, sequence, false);
	free(sequence.data);

	return ask("Does the glass show colors or patterns of its own, and not just black?");
}

static void describe_trial(const struct search *search, unsigned int trial)
{
	const struct link *link = &search->links[trial / TRIALS_PER_LINK];

	printf("video %s, %s clock, %s CC 35, %s porches", link->video,
	       link->clock_stops ? "non-continuous" : "continuous",
	       trial & WITH_LANE_WRITE ? "with" : "without",
	       trial & WITH_C4_PORCHES ? "C4's" : "the usual");
}

static enum answer try_next(struct search *search)
{
	struct bytes with_write = sequence_with_write(search->sequence, LANE_REGISTER, LANE_VALUE);
	unsigned int trial = search->next;

	printf("\nTrial %u of %u: ", trial + 1, search->num_links * TRIALS_PER_LINK);
	describe_trial(search, trial);
	putchar('\n');
	show(search, trial & WITH_LANE_WRITE ? with_write : search->sequence,
	     trial & WITH_C4_PORCHES);
	free(with_write.data);

	return ask("Is there a steady pattern with a red corner, an F and all four borders?");
}

static void print_timing(const drmModeModeInfo *mode)
{
	unsigned int hfront = mode->hsync_start - mode->hdisplay;
	unsigned int hsync = mode->hsync_end - mode->hsync_start;
	int hback = mode->htotal - mode->hsync_end;
	int vfront = mode->vsync_start - mode->vdisplay;
	int vsync = mode->vsync_end - mode->vsync_start;
	int vback = mode->vtotal - mode->vsync_end;

	puts("  On a Raspberry Pi, below the overlay's line in config.txt:");
	printf("    dtparam=clock-frequency=%u,hfp=%u,hsync=%u,hbp=%d,vfp=%d,vsync=%d,vbp=%d\n",
	       mode->clock * 1000, hfront, hsync, hback, vfront, vsync, vback);
	puts("  Elsewhere, in the panel's node:");
	printf("    panel-timing {\n      clock-frequency = <%u>;\n", mode->clock * 1000);
	printf("      hactive = <%u>; hfront-porch = <%u>; hsync-len = <%u>; hback-porch = <%d>;\n",
	       mode->hdisplay, hfront, hsync, hback);
	printf("      vactive = <%u>; vfront-porch = <%d>; vsync-len = <%d>; vback-porch = <%d>;\n",
	       mode->vdisplay, vfront, vsync, vback);
	puts("    };");
}

static void print_how_to_keep(const struct search *search)
{
	bool is_trial = !strcmp(search->source, "trial");
	unsigned int trial = search->next;
	struct bytes sequence = search->sequence;

	if (!trial && !is_trial) {
		puts("\nThe panel works as it is set up.");
		return;
	}

	puts("\nTo make this permanent:");
	if (trial & WITH_LANE_WRITE)
		sequence = sequence_with_write(sequence, LANE_REGISTER, LANE_VALUE);
	if (trial & WITH_LANE_WRITE || is_trial) {
		replace_file(WINNER, sequence.data, sequence.size);
		puts("  sudo panel-test --init " WINNER " --keep -t 2");
	}
	if (trial >= TRIALS_PER_LINK)
		link_print_setting(search->links[trial / TRIALS_PER_LINK]);
	if (trial & WITH_C4_PORCHES)
		print_timing(&search->c4_mode);
}

static void print_report(const struct search *search, bool found)
{
	unsigned int trial;

	puts("\nA report to mail to the panel's vendor, or to the drivers' maintainers:\n");
	report_begin(false);
	report_panel(search->panel->name, search->panel->known->driver);
	judge_facts(&search->panel->facts);
	printf("The trials began with the %s sequence.\n", search->source);
	printf("Self-test (C2 30): %s\n", search->self_test == YES ? "a picture" : "no picture");
	for (trial = 0; trial < search->next + found; trial++) {
		if (is_left_out(search, trial))
			continue;

		describe_trial(search, trial);
		puts(trial == search->next ? ": RIGHT" : ": wrong");
	}
}

static void end_search(struct search *search)
{
	unlink(PROGRESS);
	link_stop_asking();
	if (!link_equal(link_in_use(&search->panel->facts), search->links[0]))
		puts("\nUnless you keep it, the link is as before from the next boot.");
}

static int ask_for_reboot(struct search *search)
{
	puts("\nThe next trials need another link, which a host takes only as it starts.");
	save_progress(search);
	link_ask_for(search->links[search->next / TRIALS_PER_LINK]);
	if (!strcmp(search->source, "trial"))
		puts("The sequence from --init does not outlast a reboot; give it again first.");
	puts("Reboot, and run sudo panel-test --bring-up again. It goes on from here.");

	return NEEDS_REBOOT;
}

static int run_trials(struct search *search)
{
	unsigned int trials = search->num_links * TRIALS_PER_LINK;
	struct link link = link_in_use(&search->panel->facts);
	enum answer answer = NO;

	for (; search->next < trials; search->next++) {
		if (is_left_out(search, search->next))
			continue;

		if (link_equal(link, search->links[search->next / TRIALS_PER_LINK])) {
			answer = try_next(search);
		} else {
			answer = ask("\nNo trial on this link is left. Set up the next boot?");
			if (answer == YES)
				return ask_for_reboot(search);
			answer = STOP;
		}
		if (answer != NO)
			break;
	}

	if (answer == YES)
		print_how_to_keep(search);
	else if (answer == NO)
		puts("\nNo trial gave a picture. Ask Display Elektronik for their init code.");
	if (answer != STOP)
		print_report(search, answer == YES);
	end_search(search);

	return answer != YES;
}

static int run_search(struct search *search)
{
	if (search->self_test < 0) {
		search->self_test = try_self_test(search);
		if (search->self_test == STOP)
			return 1;

		if (search->self_test == YES) {
			puts("The supplies, the commands and the glass work. The video is left.");
		} else {
			puts("Then suspect the wiring or the registers.");
			puts("The self-test is itself a guess, though, so the search goes on.");
		}
	}

	return run_trials(search);
}

int bring_up_dsi(struct target *panel)
{
	struct search search = { .panel = panel };
	int status;

	snprintf(search.source, sizeof(search.source), "%s",
		 fact_text(&panel->facts, "init", "source"));
	if (!strcmp(search.source, "refused"))
		errx(1, "%s", fact_text(&panel->facts, "init", "name"));

	search.sequence = sequence_in_use(panel->name);
	search.c4_mode = panel->out.connector->modes[0];
	search.has_c4_mode = give_c4_porches(&search.c4_mode, search.sequence);
	if (!search.has_c4_mode)
		puts("The sequence's C4 has no other porches, so those trials are left out.");
	load_progress(&search);
	list_links(&search);
	keys_begin();
	sequence_put_back_at_exit(panel->name, &panel->facts);

	status = run_search(&search);
	output_set_power(&panel->out, false);

	return status;
}
