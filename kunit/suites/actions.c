// SPDX-License-Identifier: GPL-2.0-only
/* Ways to build a board, and things that happen to it. */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/rtc.h>
#include <linux/sched/signal.h>
#include <linux/suspend.h>

#include <dt-bindings/gpio/gpio.h>

#include "rig.h"

/* The LED driver's inputs are tied high, so its supply switches the light. */
void rig_without_backlight(struct rig *rig)
{
	rig_delete(rig, ".", "backlight");
	rig->absent |= BIT(RIG_BACKLIGHT);
}

void rig_without_options(struct rig *rig)
{
	const char *const *pin;

	for (pin = rig->panel->pins; *pin; pin++)
		rig_delete(rig, ".", *pin);
	if (rig->panel == &panels[AUO])
		rig_delete(rig, ".", "auo,local-dimming");

	if (rig->panel->led_property) {
		rig_delete(rig, ".", rig->panel->led_property);
		rig->absent |= BIT(RIG_SUPPLY2);
	}
}

static void supplies_on_at_boot(struct rig *rig)
{
	rig_set_flag(rig, rig->panel->supplies[0], "regulator-boot-on");
	rig_set_flag(rig, rig->panel->supplies[1], "regulator-boot-on");
	vboard_preset(rig->board, VB_POWER, true);
	if (!(rig->absent & BIT(RIG_SUPPLY2)))
		vboard_preset(rig->board, rig->panel->led_property ? VB_LED : VB_VCI, true);
}

void rig_always_on(struct rig *rig)
{
	supplies_on_at_boot(rig);
	rig_set_flag(rig, rig->panel->supplies[0], "regulator-always-on");
	rig_set_flag(rig, rig->panel->supplies[1], "regulator-always-on");
}

void rig_invert_reset(struct rig *rig)
{
	__be32 cells[] = {
		cpu_to_be32(rig_node(rig, "pins")->phandle), cpu_to_be32(VB_RESET),
		cpu_to_be32(GPIO_ACTIVE_HIGH),
	};

	rig_set(rig, ".", "reset-gpios", cells, sizeof(cells));
	rig->board->quirks.inverted_reset = true;
}

void rig_fallible_supplies(struct rig *rig)
{
	rig_set_string(rig, rig->panel->supplies[0], "compatible", "vboard,regulator");
	rig_set_string(rig, rig->panel->supplies[1], "compatible", "vboard,regulator");
}

/* Add the devices that the panel needs, with the panel lit as by a bootloader. */
void rig_boot_lit(struct rig *rig)
{
	unsigned long high = rig->panel->high_when_lit | BIT(VB_VIDEO) | BIT(VB_LIGHT);
	struct vboard *board = rig->board;
	unsigned int signal;

	if (!(rig->absent & BIT(RIG_BACKLIGHT)))
		high |= BIT(VB_PWM) | BIT(VB_BACKLIGHT);

	supplies_on_at_boot(rig);
	for_each_set_bit(signal, &high, VB_NUM_SIGNALS)
		vboard_preset(board, signal, true);
	board->scanout = true;
	board->unlocked = true;
	rig_add(rig, RIG_PINS, RIG_BACKLIGHT);

	/* pwm-backlight drops the duty to 0 for a moment as it probes: not the panel's doing. */
	memset(board->verdicts, 0, sizeof(board->verdicts));
	board->num_edges = 0;
}

void rig_brightness(struct rig *rig, unsigned int percent)
{
	struct backlight_device *backlight = platform_get_drvdata(rig->devices[RIG_BACKLIGHT]);
	unsigned int level = DIV_ROUND_UP(percent * backlight->props.max_brightness, 100);

	RIG_EXPECT(rig, !backlight_device_set_brightness(backlight, level));
}

/* Suspend the whole system, until an alarm wakes it. */
void rig_suspend(struct rig *rig, unsigned int seconds)
{
	struct rtc_device *rtc = rtc_class_open("rtc0");
	struct rtc_wkalrm alarm = { .enabled = true };
	struct task_struct *task;

	/* insmod waits for the suites in a sleep that the freezer cannot break. */
	rcu_read_lock();
	for_each_process(task)
		if (!strcmp(task->comm, "insmod"))
			task->flags |= PF_NOFREEZE;
	rcu_read_unlock();

	RIG_ASSERT(rig, rtc && !rtc_read_time(rtc, &alarm.time));
	rtc_time64_to_tm(rtc_tm_to_time64(&alarm.time) + seconds, &alarm.time);
	RIG_ASSERT(rig, !rtc_set_alarm(rtc, &alarm));
	RIG_EXPECT(rig, !pm_suspend(PM_SUSPEND_MEM));
	rtc_class_close(rtc);
}

static void shutdown(struct device *dev)
{
	if (dev->bus->shutdown)
		dev->bus->shutdown(dev);
	else if (dev->driver->shutdown)
		dev->driver->shutdown(dev);
}

/* The kernel's order depends on the order of the probes, so both must do. */
void rig_shutdown(struct rig *rig, bool backlight_first)
{
	struct platform_device *backlight = rig->devices[RIG_BACKLIGHT];

	if (backlight && backlight_first)
		shutdown(&backlight->dev);
	shutdown(&rig->devices[RIG_DISPLAY]->dev);
	shutdown(rig_panel_device(rig));
	if (backlight && !backlight_first)
		shutdown(&backlight->dev);
}

static void add_users(struct rig *rig)
{
	rig_add(rig, RIG_CODEC, RIG_DISPLAY);
	RIG_ASSERT(rig, rig->board->connector);
}

void rig_rebind(struct rig *rig)
{
	rig_unbind(rig);
	RIG_ASSERT(rig, rig_bind(rig) == 0);
	add_users(rig);
}

/* Unloads every module of the drivers, the shared ones too. */
void rig_reload(struct rig *rig)
{
	rig_remove(rig, RIG_CODEC, RIG_DISPLAY);
	rig_shell(rig, "panel-modules unload; panel-modules load");
	add_users(rig);
}

void rig_sleep(unsigned int ms)
{
	usleep_range(ms * USEC_PER_MSEC, ms * USEC_PER_MSEC + 1);
}
