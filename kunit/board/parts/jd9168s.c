// SPDX-License-Identifier: GPL-2.0-only
/* The JD9168S, as far as its datasheet and its known drivers describe it. */

#include <linux/units.h>

#include <video/mipi_display.h>

#include <drm/drm_mipi_dsi.h>

#include "parts.h"

#define FIRST_VENDOR_REGISTER	0xb0
#define PAGE_REGISTER		0xde	/* makers' files write this before the unlock too */

/* A reset does this, and so can a static discharge. */
void vboard_jd9168s_forget(struct vboard *board)
{
	vboard_preset(board, VB_AWAKE, false);
	vboard_preset(board, VB_DISPLAY, false);
	vboard_jd9168s(board)->unlocked = false;
	vboard_jd9168s(board)->page = 0;
	vboard_jd9168s(board)->self_test = false;
	vboard_jd9168s(board)->lane_write = false;
}
EXPORT_SYMBOL_GPL(vboard_jd9168s_forget);

/* Without a reset line of its own, it is taken to be reset with its power. */
static void jd9168s_edge(struct vboard *board, unsigned int signal, bool released)
{
	if (board->model != &vboard_dem ||
	    signal != (test_bit(VB_RESET, &board->wired) ? VB_RESET : VB_POWER))
		return;

	vboard_set(board, VB_BLANKING, !released && board->level[VB_AWAKE]);
	vboard_jd9168s_forget(board);
	if (released)
		vboard_jd9168s(board)->writes[0] = '\0';
}

struct vboard_part vboard_jd9168s_part = {
	.size = sizeof(struct vboard_jd9168s),
	.edge = jd9168s_edge,
};
EXPORT_SYMBOL_GPL(vboard_jd9168s_part);

static bool receive(struct vboard *board)
{
	vboard_set(board, VB_COMMAND, true);
	vboard_set(board, VB_COMMAND, false);

	return vboard_powered(board) && vboard_high(board, VB_RESET);
}

/* What these do is inferred from other modules' tables, as is all that the search tries. */
static void write_register(struct vboard_jd9168s *chip, u8 reg, u8 value)
{
	if (reg == PAGE_REGISTER)
		chip->page = value;
	if (reg == 0xc2 && !chip->page)
		chip->self_test = value == 0x30;
	if (reg == 0xcc && !chip->page)
		chip->lane_write = value == 0x35;
}

bool vboard_jd9168s_takes_video(struct vboard *board)
{
	const struct drm_display_mode *mode = &board->link.mode;
	struct vboard_jd9168s *chip = vboard_jd9168s(board);
	bool c4_porches = mode->vsync_start - mode->vdisplay == chip->c4[4] &&
			  mode->vtotal - mode->vsync_start == chip->c4[5] + 1 &&
			  mode->htotal - mode->hsync_end == chip->c4[6];

	if (chip->self_test)
		return false;

	return !chip->picky ||
	       (board->link.video == chip->wants_video && c4_porches == chip->wants_c4_porches &&
		board->link.clock_stops == chip->wants_clock_stops &&
		chip->lane_write == chip->wants_lane_write);
}

void vboard_jd9168s_write(struct vboard *board, const u8 *data, size_t len, bool low_power)
{
	static const u8 unlock[] = { 0xdf, 0x91, 0x68, 0xf9 };
	struct vboard_jd9168s *chip = vboard_jd9168s(board);
	size_t used = strlen(chip->writes), i;

	if (!receive(board))
		return;

	for (i = 0; i < len; i++)
		used += scnprintf(chip->writes + used, sizeof(chip->writes) - used, "%02X%s",
				  data[i], i + 1 == len ? "," : "");

	if (len == sizeof(unlock) && !memcmp(data, unlock, len))
		chip->unlocked = true;
	if (len == 2 && chip->unlocked)
		write_register(chip, data[0], data[1]);
	if (len == 1 + sizeof(chip->c4) && data[0] == 0xc4 && chip->unlocked && !chip->page)
		memcpy(chip->c4, data + 1, sizeof(chip->c4));

	vboard_judge(board, VB_FAST_COMMAND, MEGA * !low_power);
	vboard_judge(board, VB_LOCKED_WRITE,
		     MEGA * (data[0] >= FIRST_VENDOR_REGISTER && data[0] != PAGE_REGISTER &&
			     !chip->unlocked));

	switch (data[0]) {
	case MIPI_DCS_SOFT_RESET:
		vboard_jd9168s_forget(board);
		board->since[VB_RESET] = ktime_get_boottime();
		break;
	case MIPI_DCS_EXIT_SLEEP_MODE:
	case MIPI_DCS_ENTER_SLEEP_MODE:
		vboard_set(board, VB_AWAKE, data[0] == MIPI_DCS_EXIT_SLEEP_MODE);
		break;
	case MIPI_DCS_SET_DISPLAY_ON:
	case MIPI_DCS_SET_DISPLAY_OFF:
		vboard_set(board, VB_DISPLAY, data[0] == MIPI_DCS_SET_DISPLAY_ON);
		break;
	}
}

int vboard_jd9168s_read(struct vboard *board, u8 command)
{
	/* What one known module answers */
	static const u8 id[] = { 0x91, 0x68, 0x03 };

	if (!receive(board))
		return -ETIMEDOUT;

	if (command >= 0xda && command <= 0xdc)
		return id[command - 0xda];

	if (command == MIPI_DCS_GET_POWER_MODE)
		return MIPI_DSI_DCS_POWER_MODE_NORMAL |
		       (board->level[VB_AWAKE] ? BIT(7) | MIPI_DSI_DCS_POWER_MODE_SLEEP : 0) |
		       (board->level[VB_DISPLAY] ? MIPI_DSI_DCS_POWER_MODE_DISPLAY : 0);

	return -ETIMEDOUT;
}
