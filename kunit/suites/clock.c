// SPDX-License-Identifier: GPL-2.0-only
/* Waits on the virtual clock. */

#include <linux/delay.h>

#include "rig.h"

void rig_sleep(unsigned int ms)
{
	usleep_range(ms * USEC_PER_MSEC, ms * USEC_PER_MSEC + 1);
}

void rig_sleep_to_phase(unsigned int phase)
{
	unsigned int us = phase % RIG_PHASES * TICK_NSEC / RIG_PHASES / NSEC_PER_USEC;

	/* This returns on a tick. */
	schedule_timeout_uninterruptible(1);
	usleep_range(us, us + 1);
}
