// SPDX-License-Identifier: GPL-2.0-only
/* The DEM's init sequence from a firmware file, and from a trial through debugfs. */

#include <linux/file.h>
#include <linux/fs.h>
#include <linux/fs_struct.h>
#include <linux/sizes.h>

#include "rig.h"

#define NAME		"display-elektronik,dem640480lvmx.bin"
#define FIRMWARE	"/lib/firmware/" NAME
#define CONTROL		"/sys/kernel/debug/panel-seq/dem:dsi.0"

#define V1		"MIPI DBI\0\0\0\0\0\0\0\1"
#define V2		"MIPI DBI\0\0\0\0\0\0\0\2"
#define UNLOCK		"\xdf\3\x91\x68\xf9"
#define SIMPLE		V1 UNLOCK "\xb2\2\0\x4a"
#define SIMPLE_SENT	"DF9168F9,B2004A,11,29,"
#define BYTES(text)	text, sizeof(text) - 1

/* In the newest kernels, a kernel thread has no root file system unless it asks. */
#ifndef scoped_with_init_fs
#define scoped_with_init_fs()
#endif

static void put_file(struct rig *rig, const char *path, const void *data, size_t size)
{
	struct file *file = NULL;
	loff_t position = 0;

	rig_shell(rig, "mkdir -p /lib/firmware");
	scoped_with_init_fs()
		file = filp_open(path, O_WRONLY | O_CREAT | O_TRUNC, 0644);
	RIG_ASSERT(rig, !IS_ERR(file));
	RIG_EXPECT(rig, kernel_write(file, data, size, &position) == size);

	/* The loader refuses a file that is still open for writing. */
	__fput_sync(file);
	rig->has_firmware = true;
}

static struct rig *dem_with(struct kunit *test, const void *data, size_t size)
{
	struct rig *rig = rig_new(test, &panels[DEM], NULL);

	if (data)
		put_file(rig, FIRMWARE, data, size);
	rig_start(rig);

	return rig;
}

static void expect_sent(struct rig *rig, const char *writes)
{
	rig_on(rig);
	KUNIT_EXPECT_STREQ(rig->test, &vboard_jd9168s(rig->board)->writes[0], writes);
	rig_off(rig);
}

static void expect_finding(struct rig *rig, const char *pattern)
{
	char command[160];

	snprintf(command, sizeof(command), "panel-test --check >/report || :; grep -q '%s' /report",
		 pattern);
	rig_shell(rig, command);
}

static const struct good_file {
	const char *name;
	const char *data;
	size_t size;
	const char *sent;
	unsigned int min_ms;	/* from the release of reset to display-on */
} good_files[] = {
	{ "no sleep-out and no display-on", BYTES(SIMPLE), SIMPLE_SENT, 240 },
	{ "no sleep-out", BYTES(V1 UNLOCK "\x29\0\x35\1\0"), "DF9168F9,11,29,3500,", 240 },
	{ "a page before the unlock", BYTES(V1 "\xde\1\0" UNLOCK), "DE00,DF9168F9,11,29,", 240 },
	{ "a wait that the rule covers", BYTES(V1 UNLOCK "\x11\0\0\1\x78\x29\0"),
	  "DF9168F9,11,29,", 240 },
	{ "longer waits", BYTES(V1 "\0\1\xc8" UNLOCK "\x11\0\0\1\xff\0\1\x2d"),
	  "DF9168F9,11,29,", 505 },
	{ "a soft reset", BYTES(V1 "\0\1\x64\1\0" UNLOCK), "01,DF9168F9,11,29,", 240 },
	{ "a sleep on the way", BYTES(V1 UNLOCK "\x11\0\x10\0\x11\0"), "DF9168F9,11,10,11,29,",
	  480 },
	{ "version 2", BYTES(V2 "\xdf\0\3\x91\x68\xf9\0\0\1\x80\0\xff\xff\xc8"),
	  "DF9168F9,0080,11,29,", 325 },
};

RIG_TABLE(good_files);

static void a_file_is_sent_with_the_waits_that_the_rules_ask(struct kunit *test)
{
	const struct good_file *row = test->param_value;
	struct rig *rig = dem_with(test, row->data, row->size);
	const ktime_t *since = rig->board->since;
	s64 ms;

	KUNIT_EXPECT_EQ(test, rig_log_count(rig, "init sequence: " NAME), 1);
	rig_on(rig);
	ms = ktime_ms_delta(since[VB_DISPLAY], since[VB_RESET]);
	KUNIT_EXPECT_GE(test, ms, row->min_ms);
	KUNIT_EXPECT_LE(test, ms, row->min_ms + 2);
	expect_sent(rig, row->sent);
}

static const struct bad_file {
	const char *name;
	const char *data;
	size_t size;
	const char *message;
} bad_files[] = {
	{ "empty", BYTES(""), NAME " is empty or cannot be read" },
	{ "half a header", BYTES("MIPI DBI"), NAME " is refused at byte 0: it is cut short" },
	{ "a listing", BYTES("DF 91 68 F9\nDE 00\nB2 00 4A\n"), "not a file from import-init" },
	{ "version 3", BYTES("MIPI DBI\0\0\0\0\0\0\0\3" UNLOCK), "neither 1 nor 2" },
	{ "no count", BYTES(V1 UNLOCK "\xb2"), "at byte 21: it is cut short" },
	{ "half a command", BYTES(V1 UNLOCK "\xb2\2\0"), "at byte 21: it is cut short" },
	{ "no unlock", BYTES(V1 "\x11\0"), "the unlock is missing" },
	{ "another controller", BYTES(V1 "\xdf\3\x90\x62\xf2"), "before the unlock" },
	{ "a late unlock", BYTES(V1 "\xb2\1\0" UNLOCK), "at byte 16: a vendor register" },
	{ "sleep-in last", BYTES(V1 UNLOCK "\x11\0\x10\0"), "leaves the panel off" },
	{ "display-off last", BYTES(V1 UNLOCK "\x29\0\x28\0"), "leaves the panel off" },
	{ "sleep-in after display-on", BYTES(V1 UNLOCK "\x29\0\x10\0"), "leaves the panel off" },
	{ "a reset last", BYTES(V1 UNLOCK "\x11\0\1\0"), "leaves the panel off" },
};

RIG_TABLE(bad_files);

static void expect_refusal(struct rig *rig, const char *message)
{
	rig_expect_complaint(rig, message);
	KUNIT_EXPECT_EQ(rig->test, rig_commit(rig, true), 0);
	KUNIT_EXPECT_EQ(rig->test, rig_edges(rig, VB_POWER, true), 0);
	KUNIT_EXPECT_EQ(rig->test, rig_edges(rig, VB_COMMAND, true), 0);
	rig_off(rig);
}

static void a_wrong_file_is_named_and_the_panel_stays_off(struct kunit *test)
{
	const struct bad_file *row = test->param_value;
	struct rig *rig = dem_with(test, row->data, row->size);

	expect_refusal(rig, row->message);
	expect_finding(rig, "FAULT  firmware: " NAME);

	/* A right one mends it, with no reboot. */
	put_file(rig, FIRMWARE, BYTES(SIMPLE));
	rig_shell(rig, "echo firmware >" CONTROL ".reload");
	expect_sent(rig, SIMPLE_SENT);
}

static void a_file_that_is_too_large_is_named(struct kunit *test)
{
	char *data = kunit_kzalloc(test, SZ_1M + 1, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, data);
	memcpy(data, BYTES(SIMPLE));
	expect_refusal(dem_with(test, data, SZ_1M + 1), "it is over 1 MiB");
}

static const struct slow_file {
	const char *name;
	const char *step;
	size_t size;
	unsigned int most;	/* of these steps in a file that is taken */
} slow_files[] = {
	{ "waits", BYTES("\0\1\xfa"), 240 },
	{ "sleep-outs", BYTES("\x11\0"), 500 },
};

RIG_TABLE(slow_files);

static void a_file_may_wait_for_a_minute_and_no_longer(struct kunit *test)
{
	const struct slow_file *row = test->param_value;
	char *data = kunit_kzalloc(test, SZ_4K, GFP_KERNEL);
	size_t size = sizeof(V1 UNLOCK) - 1;
	struct rig *rig;
	unsigned int i;

	KUNIT_ASSERT_NOT_NULL(test, data);
	memcpy(data, BYTES(V1 UNLOCK));
	for (i = 0; i <= row->most; i++, size += row->size)
		memcpy(data + size, row->step, row->size);

	rig = dem_with(test, data, size);
	expect_refusal(rig, "its waits add up to over 60 s");
	put_file(rig, FIRMWARE, data, size - row->size);
	rig_shell(rig, "echo firmware >" CONTROL ".reload");
	rig_cycle(rig);
}

/* The firmware loader adds a managed resource, which an unbinding device must not get. */
static void a_reload_waits_while_the_device_is_locked(struct kunit *test)
{
	struct rig *rig = dem_with(test, NULL, 0);

	put_file(rig, FIRMWARE, BYTES(SIMPLE));
	device_lock(rig_panel_device(rig));
	rig_run("echo firmware >" CONTROL ".reload &");
	rig_sleep(500);
	KUNIT_EXPECT_EQ(test, rig_log_count(rig, "init sequence: " NAME), 0);
	device_unlock(rig_panel_device(rig));
	rig_sleep(500);
	KUNIT_EXPECT_EQ(test, rig_log_count(rig, "init sequence: " NAME), 1);
}

static void the_built_in_table_reads_as_a_file_that_sends_the_same(struct kunit *test)
{
	struct rig *rig = dem_with(test, NULL, 0);

	rig_shell(rig, "cat " CONTROL ".sequence >/trial");
	KUNIT_EXPECT_EQ(test, rig->board->num_edges, 0);
	rig_shell(rig, "dd if=/trial of=" CONTROL ".sequence bs=4096 2>&-");
	KUNIT_EXPECT_EQ(test, rig_log_count(rig, "init sequence: a trial, 27 commands"), 1);
	expect_sent(rig, rig_built_in_init);
}

static void the_file_is_not_read_in_a_modeset_or_a_resume(struct kunit *test)
{
	struct rig *rig = dem_with(test, BYTES(SIMPLE));

	expect_finding(rig, "ok  *firmware: " FIRMWARE " is in use");
	put_file(rig, FIRMWARE, BYTES(V1 UNLOCK));
	rig_on(rig);
	rig_suspend(rig, 2);
	expect_sent(rig, SIMPLE_SENT);
	expect_finding(rig, "FAULT  firmware: .* not the sequence in use");
	rig_shell(rig, "rm " FIRMWARE);
	expect_finding(rig, "note  *firmware: .* but not on disk");
}

/* As when the probe comes before the root file system */
static void a_link_to_nothing_is_a_fault(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[DEM], NULL);

	rig->has_firmware = true;
	rig_shell(rig, "mkdir -p /lib/firmware; busybox ln -s gone " FIRMWARE);
	rig_start(rig);
	expect_finding(rig, "FAULT  firmware: .* is a link to nothing");
}

static void a_refused_file_is_not_blamed_on_the_wiring(struct kunit *test)
{
	struct rig *rig = rig_new(test, &panels[DEM], NULL);

	put_file(rig, FIRMWARE, BYTES("wrong"));
	rig->has_firmware = true;
	rig_start(rig);
	expect_finding(rig, "Replace the firmware file");
	rig_shell(rig, "! grep 'its wiring' /report");
	rig_forget_log(rig);
}

static void a_file_that_came_too_late_is_a_fault(struct kunit *test)
{
	struct rig *rig = dem_with(test, NULL, 0);

	put_file(rig, FIRMWARE ".xz", BYTES(SIMPLE));
	expect_finding(rig, "FAULT  firmware: .*xz is not the sequence in use");
	put_file(rig, FIRMWARE, BYTES(SIMPLE));
	expect_finding(rig, "FAULT  firmware: .* not the sequence in use");
}

static void a_trial_lasts_until_the_next_and_a_wrong_one_changes_nothing(struct kunit *test)
{
	struct rig *rig = dem_with(test, NULL, 0);

	put_file(rig, "/trial", BYTES(SIMPLE));
	rig_shell(rig, "dd if=/trial of=" CONTROL ".sequence 2>&-");
	rig_shell(rig, "cmp /trial " CONTROL ".sequence; cmp /trial " CONTROL ".in-use");
	expect_sent(rig, SIMPLE_SENT);

	rig_shell(rig, "! echo wrong 2>&- >" CONTROL ".sequence");
	rig_expect_complaint(rig, "a trial is refused");
	rig_shell(rig, "! echo wrong 2>&- >" CONTROL ".reload");
	expect_sent(rig, SIMPLE_SENT);

	rig_shell(rig, "echo builtin >" CONTROL ".reload");
	expect_sent(rig, rig_built_in_init);
}

static void a_write_that_fails_ends_the_sequence(struct kunit *test)
{
	struct rig *rig = dem_with(test, BYTES(SIMPLE));

	vboard_dsi(rig->board)->fault.nth = 2;
	KUNIT_EXPECT_EQ(test, rig_commit(rig, true), 0);
	rig_expect_complaint(rig, "DCS command 0xb2 failed: -5");
	KUNIT_EXPECT_STREQ(test, &vboard_jd9168s(rig->board)->writes[0], "DF9168F9,");
	rig_off(rig);
	expect_sent(rig, SIMPLE_SENT);
}

static void lack_of_memory_never_gives_the_other_sequence(struct kunit *test)
{
	struct rig *rig = dem_with(test, BYTES(SIMPLE));
	bool hit = true;
	unsigned int n;
	int ret;

	for (n = 1; hit; n++) {
		rig_unbind(rig);
		rig_forget_log(rig);
		current->fail_nth = n;
		ret = rig_bind(rig);
		hit = !xchg(&current->fail_nth, 0);
		KUNIT_EXPECT_TRUE_MSG(test, ret || rig_log_count(rig, "init sequence: " NAME),
				      "failing allocation %u", n);
	}
	rig_forget_log(rig);
}

static struct kunit_case cases[] = {
	FOR_EACH(good_files, a_file_is_sent_with_the_waits_that_the_rules_ask),
	FOR_EACH(bad_files, a_wrong_file_is_named_and_the_panel_stays_off),
	KUNIT_CASE(a_file_that_is_too_large_is_named),
	FOR_EACH(slow_files, a_file_may_wait_for_a_minute_and_no_longer),
	KUNIT_CASE(a_reload_waits_while_the_device_is_locked),
	KUNIT_CASE(the_built_in_table_reads_as_a_file_that_sends_the_same),
	KUNIT_CASE(the_file_is_not_read_in_a_modeset_or_a_resume),
	KUNIT_CASE(a_file_that_came_too_late_is_a_fault),
	KUNIT_CASE(a_link_to_nothing_is_a_fault),
	KUNIT_CASE(a_refused_file_is_not_blamed_on_the_wiring),
	KUNIT_CASE(a_trial_lasts_until_the_next_and_a_wrong_one_changes_nothing),
	KUNIT_CASE(a_write_that_fails_ends_the_sequence),
	KUNIT_CASE(lack_of_memory_never_gives_the_other_sequence),
	{ }
};

RIG_SUITE(firmware, cases);
