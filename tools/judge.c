// SPDX-License-Identifier: GPL-2.0-only
/* Holds panel-seq's facts against their limits, and puts them into words. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "files.h"
#include "finding.h"
#include "judge.h"

#define COUNT(array)	(sizeof(array) / sizeof(*(array)))

/* A host whose frames are further than this from its own mode has another clock than it says. */
#define TOLERANCE	0.01
#define MAX_DECIMALS	3

/* The bits of a DSI controller's power mode for "out of sleep" and "display on" */
#define AWAKE_AND_ON	0x14

struct range {
	double min;
	double max;
	bool has_max;
};

static const struct {
	const char *group;
	const char *words;
	bool follows_clock;
} quantities[] = {
	{ "mode.hactive", "the width" },
	{ "mode.vactive", "the height" },
	{ "mode.odd_values", "the count of odd horizontal values" },
	{ "mode.scan_flags", "the count of interlace and doubling flags" },
	{ "mode.shortest_porch", "the shortest porch or sync" },
	{ "mode.htotal", "the horizontal total" },
	{ "mode.vtotal", "the vertical total" },
	{ "mode.clock", "clock-frequency", true },
	{ "mode.line_rate", "the line rate", true },
	{ "mode.frame_rate", "the frame rate", true },
	{ "mode.lane_rate", "the lane rate", true },
	{ "mode.back_porch", "hsync-len plus hback-porch" },
	{ "mode.front_porch", "hfront-porch" },
};

static const struct {
	const char *group;
	const char *words;
} spans[] = {
	{ "rule.power_to_signal", "power stable to signal on" },
	{ "rule.power_to_late_pin", "power stable to the pin high" },
	{ "rule.signal_to_light", "signal on to light" },
	{ "rule.dark_to_signal_off", "dark to signal off" },
	{ "rule.dark_to_power_off", "dark to power off" },
	{ "rule.signal_to_power_off", "signal off to power off" },
	{ "rule.power_off_to_on", "power off to power on" },
	{ "rule.signal_pause", "signal off to on in a change of mode" },
};

static struct range range_of(const struct facts *facts, const char *group, double divisor)
{
	return (struct range){
		.min = fact_number(facts, group, "min") / divisor,
		.max = fact_number(facts, group, "max") / divisor,
		.has_max = fact_find(facts, group, "max"),
	};
}

static bool is_within(double value, struct range range)
{
	return value >= range.min && (!range.has_max || value <= range.max);
}

static double as_printed(double value, int decimals)
{
	char text[48];

	snprintf(text, sizeof(text), "%.*f", decimals, value);

	return atof(text);
}

/* As many decimals as the limits have, and more if rounding would put @value on their other side */
static int decimals_for(double value, struct range range)
{
	int decimals = 0;

	while (decimals < MAX_DECIMALS &&
	       (as_printed(range.min, decimals) != range.min ||
		as_printed(range.max, decimals) != range.max ||
		is_within(as_printed(value, decimals), range) != is_within(value, range)))
		decimals++;

	return decimals;
}

static const char *allowed(struct range range)
{
	static char text[64];

	if (!range.has_max)
		snprintf(text, sizeof(text), "%.15g or more", range.min);
	else if (range.min == range.max)
		snprintf(text, sizeof(text), "%.15g", range.min);
	else
		snprintf(text, sizeof(text), "%.15g to %.15g", range.min, range.max);

	return text;
}

static void with_range(struct range range, const char *min_key, const char *max_key)
{
	with_number(min_key, range.min);
	if (range.has_max)
		with_number(max_key, range.max);
}

static void judge_power(const struct facts *facts)
{
	long long error = fact_number(facts, "power", "error");
	bool on = fact_number(facts, "power", "on");

	with_flag("on", on);
	with_number("error", error);
	if (error && !strcmp(fact_text(facts, "init", "source"), "refused"))
		with_remedy("Replace the firmware file that is refused below.");
	if (error)
		finding("FAULT", "power", "the last power-on failed with error %lld", error);
	else
		finding("ok", "power", "%s", on ? "on" : "off");
}

static void judge_quantity(const struct facts *facts, const char *group, const char *words)
{
	long long value = fact_number(facts, group, "value");
	struct range range = range_of(facts, group, 1);
	const char *unit;

	if (!fact_number(facts, group, "outside"))
		return;

	unit = fact_find(facts, group, "min")->unit;
	with_text("quantity", strchr(group, '.') + 1);
	with_number("value", value);
	with_text("unit", unit);
	with_range(range, "min", "max");
	finding("FAULT", "mode", "%s is %lld%s%s, allowed: %s", words, value, *unit ? " " : "",
		unit, allowed(range));
}

static void judge_mode(const struct facts *facts)
{
	long long clock = fact_number(facts, "mode.clock", "value");
	long long htotal = fact_number(facts, "mode.htotal", "value");
	long long vtotal = fact_number(facts, "mode.vtotal", "value");
	size_t i;

	if (!clock)
		return;

	with_number("clock_hz", clock);
	with_number("htotal", htotal);
	with_number("vtotal", vtotal);
	finding("ok", "mode", "%lld kHz, totals %lld x %lld, %s", clock / 1000, htotal, vtotal,
		clock == fact_number(facts, "mode.clock", "asked") ?
		"as asked for; a host may round that without saying so" :
		"as the host has rounded it");
	for (i = 0; i < COUNT(quantities); i++)
		judge_quantity(facts, quantities[i].group, quantities[i].words);
}

static void judge_supply(const struct facts *facts, const char *group, bool must_switch)
{
	const char *name = fact_text(facts, group, "name");
	bool switched = fact_number(facts, group, "switched");

	with_text("name", name);
	with_flag("switched", switched);
	if (switched)
		finding("ok", "supply", "%s-supply is switched", name);
	else
		finding(must_switch ? "FAULT" : "note", "supply", "%s-supply is always on", name);
}

static void judge_rule(const struct facts *facts, const char *group, const char *words)
{
	double shortest = fact_number(facts, group, "shortest") / 1000.0;
	double longest = fact_number(facts, group, "longest") / 1000.0;
	struct range range = range_of(facts, group, 1000);
	const char *name = fact_text(facts, group, "name");
	bool kept = is_within(shortest, range) && is_within(longest, range);

	if (!*name)
		return;

	with_text("name", name);
	with_text("span", strchr(group, '.') + 1);
	with_range(range, "min_ms", "max_ms");
	with_number("count", fact_number(facts, group, "count"));
	if (!fact_number(facts, group, "count")) {
		with_remedy("-n 1 times a power cycle; only a change of mode times a pause.");
		finding("note", "rule", "%s, %s, has not been timed; allowed: %s", name, words,
			allowed(range));
		return;
	}

	with_number("shortest_ms", shortest);
	with_number("longest_ms", longest);
	finding(kept ? "ok" : "FAULT", "rule", "%s, %s, took %.*f to %.*f ms; allowed: %s", name,
		words, decimals_for(shortest, range), shortest, decimals_for(longest, range),
		longest, allowed(range));
}

static void judge_link(const struct facts *facts)
{
	bool clock_stops = fact_number(facts, "dsi", "clock_stops");
	long long lanes = fact_number(facts, "dsi", "lanes");
	const char *video = "sync events";

	if (fact_number(facts, "dsi", "burst"))
		video = "burst";
	else if (fact_number(facts, "dsi", "sync_pulses"))
		video = "sync pulses";

	with_number("lanes", lanes);
	with_text("video", video);
	with_flag("clock_stops", clock_stops);
	finding("ok", "link", "%lld lanes, %s, %scontinuous clock", lanes, video,
		clock_stops ? "non-" : "");
}

static void judge_init(const struct facts *facts)
{
	const char *source = fact_text(facts, "init", "source");
	const char *name = fact_text(facts, "init", "name");

	with_text("source", source);
	if (!strcmp(source, "refused"))
		finding("FAULT", "firmware", "%s", name);
	else
		finding(strcmp(source, "table") ? "ok" : "note", "init", "%s", name);
}

void judge_controller(const struct facts *facts)
{
	long long restarts = fact_number(facts, "controller", "restarts");
	long long error = fact_number(facts, "controller", "read_error");
	unsigned int mode = fact_number(facts, "controller", "power_mode");
	unsigned int id = fact_number(facts, "controller", "id");

	if (restarts) {
		with_number("count", restarts);
		finding("note", "restarts", "%lld since the driver loaded", restarts);
	}
	if (error) {
		with_number("error", error);
		finding("note", "reads", "no answer to reads: %lld", error);
	}
	if (fact_number(facts, "controller", "reads_stop_video")) {
		with_remedy("Look at the glass; the controller cannot be asked while it is lit.");
		finding("note", "reads", "none was made, as a read would stop this host's video");
	}
	if (!fact_find(facts, "controller", "id"))
		return;

	with_number("id", id);
	with_number("power_mode", mode);
	finding((mode & AWAKE_AND_ON) == AWAKE_AND_ON ? "ok" : "FAULT", "controller",
		"ID %02x %02x %02x, power mode 0x%02x", id >> 16, id >> 8 & 0xff, id & 0xff, mode);
}

static long backlight_number(const char *name, const char *attribute)
{
	char *text = read_text("/sys/class/backlight/%s/%s", name, attribute);
	long number = text ? atol(text) : -1;

	free(text);

	return number;
}

/* DRM sets bl_power itself while the display is off. */
static void judge_brightness(const struct facts *facts)
{
	const char *name = fact_text(facts, "backlight", "name");
	long level = backlight_number(name, "brightness");
	long max = backlight_number(name, "max_brightness");
	bool is_cut = fact_number(facts, "power", "on") && backlight_number(name, "bl_power") > 0;

	if (!*name || level < 0)
		return;

	with_text("name", name);
	with_number("level", level);
	with_number("max_level", max);
	with_flag("dark", is_cut || !level);
	if (is_cut)
		finding("note", "brightness", "the panel is dark: bl_power has turned %s off",
			name);
	else if (!level)
		finding("note", "brightness", "the panel is dark: %s is at level 0 of %ld", name,
			max);
	else
		finding("ok", "brightness", "%s is at level %ld of %ld", name, level, max);
}

static void judge_backlight(const struct facts *facts)
{
	bool failed = fact_number(facts, "backlight", "failed");

	with_flag("failed", failed);
	if (failed)
		finding("FAULT", "backlight", "DET reports a failure");
	else
		finding("ok", "backlight", "DET reports no failure");
}

void judge_facts(const struct facts *facts)
{
	bool dsi = fact_find(facts, "dsi", "lanes");
	size_t i;

	judge_power(facts);
	judge_brightness(facts);
	judge_mode(facts);

	/* Only an LVDS panel's logic has rules that a supply breaks by staying on. */
	judge_supply(facts, "supply.logic", !dsi);
	judge_supply(facts, "supply.second", false);
	for (i = 0; i < COUNT(spans); i++)
		judge_rule(facts, spans[i].group, spans[i].words);

	if (dsi) {
		judge_init(facts);
		judge_link(facts);
		judge_controller(facts);
	}
	if (fact_find(facts, "backlight", "failed"))
		judge_backlight(facts);
}

/* The frame rates at which every quantity that follows the clock is within its limits */
static struct range frame_rates(const struct facts *facts, double nominal)
{
	struct range rates = { 0 }, range;
	double value;
	size_t i;

	for (i = 0; i < COUNT(quantities); i++) {
		value = fact_number(facts, quantities[i].group, "value");
		if (!quantities[i].follows_clock || !value)
			continue;

		range = range_of(facts, quantities[i].group, value / nominal);
		if (range.min > rates.min)
			rates.min = range.min;
		if (range.has_max && (!rates.has_max || range.max < rates.max))
			rates.max = range.max;
		rates.has_max |= range.has_max;
	}

	return rates;
}

void judge_frame_rate(const struct facts *facts, double hz)
{
	double nominal = fact_number(facts, "mode.frame_rate", "value") / 1000.0;
	struct range rates;
	bool right;

	if (!nominal || !hz) {
		finding("note", "vblank", "the frame rate cannot be measured");
		return;
	}

	rates = frame_rates(facts, nominal);
	right = is_within(hz, rates) && hz >= nominal * (1 - TOLERANCE) &&
		hz <= nominal * (1 + TOLERANCE);
	with_number("measured_hz", hz);
	with_number("mode_hz", nominal);
	with_range(rates, "min_hz", "max_hz");
	finding(right ? "ok" : "FAULT", "frame rate",
		"measured %.2f Hz, for a mode of %.2f; allowed: %.2f to %.2f", hz, nominal,
		rates.min, rates.max);
}
