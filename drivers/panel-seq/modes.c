// SPDX-License-Identifier: GPL-2.0-only
/*
 * Measures the mode in use. It need not be one that the driver offered: video=
 * and user space can set any mode, and hosts round the clock.
 */

#include <linux/math64.h>

#include <video/videomode.h>

#include <drm/drm_crtc.h>

#include "internal.h"

static const struct {
	const char *key;
	const char *unit;
	const char *words;	/* for the log */
} quantities[PANEL_SEQ_NUM_QUANTITIES] = {
	[PANEL_SEQ_HACTIVE] = { "hactive", "pixels", "hactive" },
	[PANEL_SEQ_VACTIVE] = { "vactive", "lines", "vactive" },
	[PANEL_SEQ_ODD_VALUES] = { "odd_values", "", "the count of odd horizontal values" },
	[PANEL_SEQ_SCAN_FLAGS] = { "scan_flags", "", "the count of interlace and doubling flags" },
	[PANEL_SEQ_SHORTEST_PORCH] = { "shortest_porch", "", "the shortest porch or sync" },
	[PANEL_SEQ_HTOTAL] = { "htotal", "pixels", "horizontal total" },
	[PANEL_SEQ_VTOTAL] = { "vtotal", "lines", "vertical total" },
	[PANEL_SEQ_CLOCK] = { "clock", "Hz", "clock-frequency" },
	[PANEL_SEQ_LINE_RATE] = { "line_rate", "Hz", "line rate in Hz" },
	[PANEL_SEQ_FRAME_RATE] = { "frame_rate", "mHz", "frame rate in mHz" },
	[PANEL_SEQ_LANE_RATE] = { "lane_rate", "bit/s", "lane rate in bit/s" },
	[PANEL_SEQ_BACK_PORCH] = { "back_porch", "ns", "hsync-len plus hback-porch in ns" },
	[PANEL_SEQ_FRONT_PORCH] = { "front_porch", "ns", "hfront-porch in ns" },
};

/* One quantity of the mode in use, and what the datasheet allows */
struct measure {
	u64 value;
	bool limited;
	u32 min;
	u32 max;
};

struct panel_seq_modes {
	struct measure of[PANEL_SEQ_NUM_QUANTITIES];
	int asked_khz;		/* the clock, before the host said what it makes of it */
	char logged_fault[PANEL_SEQ_TEXT];
};

void panel_seq_limit(struct panel_seq *seq, enum panel_seq_quantity quantity, u32 min, u32 max)
{
	seq->modes->of[quantity] = (struct measure){ .limited = true, .min = min, .max = max };
}

/* Every panel takes only progressive pictures of its own size. */
int panel_seq_modes_init(struct panel_seq *seq, const struct drm_display_mode *native)
{
	seq->modes = devm_kzalloc(seq->dev, sizeof(*seq->modes), GFP_KERNEL);
	if (!seq->modes)
		return -ENOMEM;

	panel_seq_limit(seq, PANEL_SEQ_HACTIVE, native->hdisplay, native->hdisplay);
	panel_seq_limit(seq, PANEL_SEQ_VACTIVE, native->vdisplay, native->vdisplay);
	panel_seq_limit(seq, PANEL_SEQ_SCAN_FLAGS, 0, 0);

	return 0;
}

static void measure(struct panel_seq *seq, const struct drm_display_mode *mode)
{
	struct measure *of = seq->modes->of;
	u64 clock = mode->clock * 1000ULL;
	struct videomode vm;

	drm_display_mode_to_videomode(mode, &vm);
	of[PANEL_SEQ_HACTIVE].value = vm.hactive;
	of[PANEL_SEQ_VACTIVE].value = vm.vactive;
	of[PANEL_SEQ_ODD_VALUES].value = vm.hfront_porch % 2 + vm.hsync_len % 2 +
					 vm.hback_porch % 2;
	of[PANEL_SEQ_SCAN_FLAGS].value = hweight32(vm.flags & (DISPLAY_FLAGS_INTERLACED |
							       DISPLAY_FLAGS_DOUBLESCAN |
							       DISPLAY_FLAGS_DOUBLECLK));
	of[PANEL_SEQ_SHORTEST_PORCH].value = min3(vm.hfront_porch, vm.hsync_len, vm.hback_porch);
	of[PANEL_SEQ_SHORTEST_PORCH].value = min_t(u32, of[PANEL_SEQ_SHORTEST_PORCH].value,
						   min3(vm.vfront_porch, vm.vsync_len,
							vm.vback_porch));
	of[PANEL_SEQ_HTOTAL].value = mode->htotal;
	of[PANEL_SEQ_VTOTAL].value = mode->vtotal;
	of[PANEL_SEQ_CLOCK].value = clock;
	of[PANEL_SEQ_LINE_RATE].value = div_u64(clock, mode->htotal);
	of[PANEL_SEQ_FRAME_RATE].value = div_u64(clock * 1000, (u32)mode->htotal * mode->vtotal);
	of[PANEL_SEQ_LANE_RATE].value = seq->dsi ? panel_seq_lane_rate(seq, mode) : 0;
	of[PANEL_SEQ_BACK_PORCH].value =
		div64_u64((u64)(vm.hsync_len + vm.hback_porch) * NSEC_PER_SEC, clock);
	of[PANEL_SEQ_FRONT_PORCH].value = div64_u64((u64)vm.hfront_porch * NSEC_PER_SEC, clock);
}

static bool is_outside(const struct measure *is)
{
	return is->limited && (is->value < is->min || is->value > is->max);
}

/* Leaves @text as it is if the mode is within every limit. */
static void describe_first_fault(struct panel_seq *seq, char *text)
{
	unsigned int i;

	for (i = 0; i < PANEL_SEQ_NUM_QUANTITIES && !text[0]; i++) {
		const struct measure *is = &seq->modes->of[i];
		const char *words = quantities[i].words;

		if (!is_outside(is))
			continue;

		if (is->max == PANEL_SEQ_NO_LIMIT)
			scnprintf(text, PANEL_SEQ_TEXT, "%s is %llu, allowed: %u or more", words,
				  is->value, is->min);
		else
			scnprintf(text, PANEL_SEQ_TEXT, "%s is %llu, allowed: %u to %u", words,
				  is->value, is->min, is->max);
	}
}

/* A panel cannot refuse a mode, so it names a wrong one, once for as long as it is in use. */
void panel_seq_check_mode(struct panel_seq *seq, const struct drm_crtc_state *state)
{
	char text[PANEL_SEQ_TEXT] = "";

	seq->modes->asked_khz = state->mode.clock;
	measure(seq, &state->adjusted_mode);
	describe_first_fault(seq, text);
	if (text[0] && strcmp(text, seq->modes->logged_fault))
		dev_warn(seq->dev, "the mode in use is outside the datasheet: %s\n", text);

	strscpy(seq->modes->logged_fault, text, sizeof(seq->modes->logged_fault));
}

void panel_seq_modes_report(struct panel_seq *seq, struct seq_file *file)
{
	char group[32];
	unsigned int i;

	/* No mode is known until the connector is. */
	if (!seq->modes->of[PANEL_SEQ_CLOCK].value)
		return;

	panel_seq_put_number(file, "mode.clock", "asked", seq->modes->asked_khz * 1000LL, "Hz");
	for (i = 0; i < PANEL_SEQ_NUM_QUANTITIES; i++) {
		const struct measure *is = &seq->modes->of[i];
		const char *unit = quantities[i].unit;

		snprintf(group, sizeof(group), "mode.%s", quantities[i].key);
		panel_seq_put_number(file, group, "value", is->value, unit);
		if (is->limited)
			panel_seq_put_number(file, group, "min", is->min, unit);
		if (is->limited && is->max != PANEL_SEQ_NO_LIMIT)
			panel_seq_put_number(file, group, "max", is->max, unit);
		if (is_outside(is))
			panel_seq_put_number(file, group, "outside", true, "");
	}
}
