// SPDX-License-Identifier: GPL-2.0-only
/* Ways to build a board, and things that happen to it. */

#include <linux/backlight.h>
#include <linux/kallsyms.h>
#include <linux/kthread.h>
#include <linux/reboot.h>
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

void rig_without_reset(struct rig *rig)
{
	rig_delete(rig, ".", "reset-gpios");
}

/* Both supplies come from the rig's source, which alone has a switch. */
void rig_supplies_without_switches(struct rig *rig)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(rig->panel->supplies); i++) {
		rig_delete(rig, rig->panel->supplies[i], "gpio");
		rig_set_u32(rig, rig->panel->supplies[i], "vin-supply",
			    rig_node(rig, "regulator-source")->phandle);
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
	rig->always_on = true;
}

void rig_invert_reset(struct rig *rig)
{
	__be32 cells[] = {
		cpu_to_be32(rig_node(rig, "pins")->phandle), cpu_to_be32(VB_RESET),
		cpu_to_be32(GPIO_ACTIVE_HIGH),
	};

	rig_set(rig, ".", "reset-gpios", cells, sizeof(cells));
	vboard_pins(rig->board)->inverted_reset = true;
}

void rig_fallible_supplies(struct rig *rig)
{
	rig_set_string(rig, rig->panel->supplies[0], "compatible", "vboard,regulator");
	rig_set_string(rig, rig->panel->supplies[1], "compatible", "vboard,regulator");
}

static void boot_with(struct rig *rig, unsigned long high)
{
	struct vboard *board = rig->board;
	unsigned int signal;

	supplies_on_at_boot(rig);
	for_each_set_bit(signal, &high, VB_NUM_SIGNALS)
		vboard_preset(board, signal, true);
	rig_add(rig, RIG_PINS, RIG_BACKLIGHT);

	/* pwm-backlight drops the duty to 0 for a moment as it probes: not the panel's doing. */
	memset(board->verdicts, 0, sizeof(board->verdicts));
	board->num_edges = 0;
}

/* The logic supply went off this long before the kernel started, and the board says so. */
void rig_boot_off_for(struct rig *rig, u32 ms)
{
	rig_set_u32(rig, ".", "off-at-boot-ms", ms);
	rig->board->since[VB_POWER] = -ms_to_ktime(ms);
}

/* Add the devices that the panel needs, with its supplies left on and nothing else. */
void rig_boot_powered(struct rig *rig)
{
	boot_with(rig, 0);
}

/* ... or with the panel lit, as by a bootloader. */
void rig_boot_lit(struct rig *rig)
{
	unsigned long high = rig->panel->high_when_lit | BIT(VB_SCANOUT) | BIT(VB_VIDEO) |
			     BIT(VB_LIGHT);

	if (!(rig->absent & BIT(RIG_BACKLIGHT)))
		high |= BIT(VB_PWM) | BIT(VB_BACKLIGHT);
	if (rig_node(rig, "codec") || rig_node(rig, "i2c"))
		high |= BIT(VB_BRIDGE);
	if (rig_node(rig, "i2c"))
		high |= BIT(VB_BRIDGE_PLL);

	vboard_jd9168s(rig->board)->unlocked = true;
	boot_with(rig, high);
}

/* ... on a board that says so, and whose host leaves the signal running. */
void rig_keep_boot_picture(struct rig *rig)
{
	rig_set_flag(rig, ".", "keep-boot-picture");
	vboard_display(rig->board)->keeps_signal = true;
	rig_boot_lit(rig);
}

/* The signal that the bootloader started is gone, with no edge to judge. */
void rig_lose_boot_signal(struct rig *rig)
{
	vboard_preset(rig->board, VB_SCANOUT, false);
	vboard_preset(rig->board, VB_VIDEO, false);
}

/* The display's device is the oldest, as in a SoC's tree, and so the last to suspend. */
void rig_start_display_first(struct rig *rig)
{
	vboard_display(rig->board)->no_driver = true;
	rig_add(rig, RIG_DISPLAY, RIG_DISPLAY);
	rig_add(rig, RIG_PINS, RIG_BACKLIGHT);
	if (vboard_display(rig->board)->no_shutdown)
		rig->parent = &rig->devices[RIG_DISPLAY]->dev;
	rig_add(rig, RIG_PANEL, RIG_I2C);

	vboard_display(rig->board)->no_driver = false;
	RIG_ASSERT(rig, device_attach(&rig->devices[RIG_DISPLAY]->dev) == 1);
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

	/* insmod, or the kernel's own init, waits for the suites in a sleep that cannot freeze. */
	rcu_read_lock();
	for_each_process(task)
		if (!strcmp(task->comm, "insmod") || str_has_prefix(task->comm, "swapper"))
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

/* The chain is not exported, but a notifier that is put at its head leads to the others. */
static void call_reboot_notifiers(void)
{
	struct notifier_block head = { .priority = INT_MAX }, *nb;
	char name[KSYM_SYMBOL_LEN];

	register_reboot_notifier(&head);
	for (nb = rcu_dereference_raw(head.next); nb; nb = rcu_dereference_raw(nb->next)) {
		sprint_symbol(name, (unsigned long)nb->notifier_call);
		if (str_has_prefix(name, "panel_seq_"))
			nb->notifier_call(nb, SYS_POWER_OFF, NULL);
	}
	unregister_reboot_notifier(&head);
}

/* The kernel's order depends on the order of the probes, so both must do. */
void rig_shutdown(struct rig *rig, bool backlight_first)
{
	struct platform_device *backlight = rig->devices[RIG_BACKLIGHT];

	call_reboot_notifiers();
	if (backlight && backlight_first)
		shutdown(&backlight->dev);
	shutdown(&rig->devices[RIG_DISPLAY]->dev);
	shutdown(rig_panel_device(rig));
	if (backlight && !backlight_first)
		shutdown(&backlight->dev);
}

static DECLARE_COMPLETION(devices_are_down);

/* This comes after every device's shutdown. It holds the test's poweroff for good. */
static int hold_power_off(struct sys_off_data *data)
{
	static DECLARE_COMPLETION(never);

	if (!completion_done(&devices_are_down)) {
		complete_all(&devices_are_down);
		wait_for_completion_state(&never, TASK_IDLE);
	}

	return NOTIFY_DONE;
}

static int power_off(void *unused)
{
	kernel_power_off();

	return 0;
}

/* The kernel's own poweroff, but for its last step. No later case can run. */
void rig_power_off(void)
{
	register_sys_off_handler(SYS_OFF_MODE_POWER_OFF_PREPARE, SYS_OFF_PRIO_HIGH, hold_power_off,
				 NULL);
	kthread_run(power_off, NULL, "poweroff");
	wait_for_completion(&devices_are_down);
}

static void add_users(struct rig *rig)
{
	rig_add(rig, RIG_CODEC, RIG_DISPLAY);
	RIG_ASSERT(rig, rig_connector(rig));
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

/* Set a parameter of panel-seq, until the rig is freed. */
void rig_parameter(struct rig *rig, const char *name, const char *value)
{
	char command[96];

	snprintf(command, sizeof(command), "echo %s >/sys/module/panel_seq/parameters/%s", value,
		 name);
	rig_shell(rig, command);
	rig->has_parameters = true;
}
