/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The simulated parts, each with its state and the ways in which tests make it
 * differ. A part uses the signals, and no part that stands below it in this file.
 */

#ifndef VBOARD_PARTS_H
#define VBOARD_PARTS_H

#include <linux/platform_device.h>
#include <linux/sizes.h>

#include "../vboard.h"

struct drm_bridge;
struct drm_connector;
struct drm_crtc;
struct drm_encoder;
struct mipi_dsi_device;
struct mipi_dsi_host_ops;

/* Declares a part, and vboard_NAME(board), which gives its state. */
#define VBOARD_PART(name)							\
extern struct vboard_part vboard_##name##_part;					\
static inline struct vboard_##name *vboard_##name(struct vboard *board)		\
{										\
	return board->parts[vboard_##name##_part.slot];				\
}

/* Fails the @nth call from now, and with @lasting all later calls of its kind. */
struct vboard_fault {
	unsigned int nth;
	bool lasting;
	unsigned int hits;
	int kind;
};

static inline bool vboard_fault_hits(struct vboard_fault *fault, int kind)
{
	if (fault->nth && !--fault->nth)
		fault->kind = kind;
	else if (!fault->hits || !fault->lasting || fault->kind != kind)
		return false;

	fault->hits++;

	return true;
}

/* pins.c */
struct vboard_pins {
	bool inverted_reset;
	bool slow;		/* a GPIO takes a millisecond to change, as on a busy I2C bus */
	u32 late_pin0_ms;	/* VB_PIN0 takes this long to rise, as on a busy CPU */
	bool pwm_reads_off;	/* as pwm-bcm2835 and pwm-tiecap do */
	unsigned int defer[VB_NUM_LINES];
	bool skip_glitch;	/* ignore the next PWM setting, if it is off */
	bool suspended;
	unsigned long cached, cache;	/* the lines written while suspended, and their levels */
};

VBOARD_PART(pins)

/* regulator.c */
struct vboard_regulators {
	struct vboard_fault fault;
};

VBOARD_PART(regulators)

/* jd9168s.c */
struct vboard_jd9168s {
	bool unlocked;
	u8 page;
	bool self_test;		/* C2 30 was written to page 0 */
	bool lane_write;	/* ... and CC 35 */
	u8 c4[7];		/* as last written to page 0; it ends with the porches */
	/* If @picky, it shows video only with this link, lane write and porches. */
	bool picky;
	u32 wants_video;
	bool wants_clock_stops, wants_lane_write, wants_c4_porches;
	char writes[SZ_16K];	/* since its last reset, as "B2004A,11," */
};

VBOARD_PART(jd9168s)
void vboard_jd9168s_write(struct vboard *board, const u8 *data, size_t len, bool low_power);
int vboard_jd9168s_read(struct vboard *board, u8 command);
bool vboard_jd9168s_takes_video(struct vboard *board);
void vboard_jd9168s_forget(struct vboard *board);

/* sn65dsi8x.c */
struct vboard_sn65 {
	bool never_locks;
	u8 lasting_errors;	/* these come back as soon as they are cleared */
	u8 regs[256];
};

VBOARD_PART(sn65)
u64 vboard_sn65_bit_rate(struct vboard *board, u64 dsi_rate, unsigned int lanes);
bool vboard_sn65_answers(struct vboard *board, u8 address);
u8 vboard_sn65_read(struct vboard *board, u8 reg);
void vboard_sn65_write(struct vboard *board, u8 reg, u8 value);

/* dsi-host.c */
enum vboard_reads {
	VB_READS_WORK, VB_READS_FAIL, VB_READS_TIME_OUT, VB_READS_GIVE_NOTHING, VB_READS_GIVE_ZERO
};

/* Hosts that have no panel bridge, and call the panel themselves */
enum vboard_direct { VB_NOT_DIRECT, VB_SUN6I, VB_TEGRA, VB_NXP };

struct vboard_dsi {
	enum vboard_direct direct;
	u32 burst_percent;	/* that it adds to the lane rate for burst video */
	bool rp1;		/* its encoder starts and stops the video, and a write returns 0 */
	bool deaf_after_video;	/* its disable powers the PHY down */
	enum vboard_reads reads;
	unsigned int read_ms;	/* a read takes this long */
	unsigned int defer_attach;
	void (*attached)(struct mipi_dsi_device *device);
	struct vboard_fault fault;
	struct mipi_dsi_device *device;
	unsigned long flags;	/* of the device, as they were when it attached */
	bool on;
	unsigned int read_count;
};

VBOARD_PART(dsi)
struct drm_bridge *vboard_dsi_bridge(struct device *dev, struct vboard *board);
void vboard_dsi_start_video(struct vboard *board);
int vboard_dsi_add_host(struct device *dev, const struct mipi_dsi_host_ops *ops);
extern const struct mipi_dsi_host_ops vboard_dsi_ops;

/* direct-host.c */
int vboard_direct_host_attach(struct drm_encoder *encoder, struct vboard *board);
void vboard_direct_host_enable(struct vboard *board);
void vboard_direct_host_disable(struct vboard *board);

/* display.c */
struct vboard_display {
	bool no_driver;		/* its module has yet to load */
	bool keeps_signal;	/* the bootloader's runs on, until the encoder starts again */
	bool late_crtc;		/* the CRTC starts after prepare and stops before unprepare */
	bool no_shutdown;	/* at shutdown it only stops its video, as the Pi 5's does */
	u32 start_ms;		/* it takes this much longer to start */
	u32 late_once_ms;	/* ... the next time only */
	u32 stop_ms;		/* ... and to stop */
	u32 between_ms;		/* ... and to get from its disables to its enables */
	u32 rounds_to_khz;	/* it makes this clock of any other, and says so */
	u32 slow_percent;	/* its clock is this much slower than it says; 100 is no vblanks */
	void (*found_panel)(struct vboard *board);	/* ... and has yet to attach it */
	struct drm_crtc *crtc;
	struct drm_connector *connector;
	u32 encoder_format;	/* what the first bridge asked of the encoder */
};

VBOARD_PART(display)
int vboard_display_create(struct device *dev, struct vboard *board, struct device_node *dsi);

/* picture.c */
struct vboard_glass {
	bool crossed_links;
	/* Ways in which a real Tianma, or its wiring, may differ from what is assumed */
	bool jeida, six_bits, upside_down, mirrored;
	u32 shift;		/* the picture lands this many pixels to the right */
};

VBOARD_PART(glass)
bool vboard_shows_picture(struct vboard *board);
u32 *vboard_picture(struct vboard *board);

/* report.c */
struct vboard_report {
	struct dentry *debugfs;
};

VBOARD_PART(report)
void vboard_format_verdict(struct vboard *board, unsigned int rule, char *buf, size_t size);

extern struct platform_driver vboard_pins_driver, vboard_regulator_driver, vboard_dsi_driver,
			      vboard_sn65_driver, vboard_display_driver, vboard_rp1_driver;

#endif
