// SPDX-License-Identifier: GPL-2.0-only
/*
 * What some hosts do that no call of the kernel tells a panel. Each fact was read from the
 * host's driver. scripts/overlay/hosts.py names that file, and a test holds the two together.
 */

#include <linux/math64.h>
#include <linux/of.h>
#include <linux/of_graph.h>

#include <drm/drm_mipi_dsi.h>

#include "internal.h"

struct host {
	bool transfer_stops_video;	/* until the next modeset */
	bool probe_stops_signal;	/* the one that the bootloader left running */
	unsigned int extra_percent;	/* that it adds to the lane rate */
	unsigned int burst_percent;	/* ... or adds only for burst video */
};

static const struct host plain;
static const struct host stops_video = { .transfer_stops_video = true };
static const struct host resets = { .probe_stops_signal = true };
static const struct host rockchip = { .extra_percent = 25 };
static const struct host rockchip2 = { .burst_percent = 11 };
static const struct host stm32 = { .burst_percent = 20 };

static const struct {
	const char *compatible;
	const struct host *host;
} hosts[] = {
	{ "allwinner,sun6i-a31-mipi-dsi", &stops_video },
	{ "allwinner,sun50i-a64-mipi-dsi", &stops_video },
	{ "allwinner,sun50i-a100-mipi-dsi", &stops_video },
	{ "nvidia,tegra20-dsi", &stops_video },
	{ "nvidia,tegra30-dsi", &stops_video },
	{ "nvidia,tegra114-dsi", &stops_video },
	{ "nvidia,tegra124-dsi", &stops_video },
	{ "nvidia,tegra132-dsi", &stops_video },
	{ "nvidia,tegra210-dsi", &stops_video },
	{ "rockchip,px30-mipi-dsi", &rockchip },
	{ "rockchip,rk3128-mipi-dsi", &rockchip },
	{ "rockchip,rk3288-mipi-dsi", &rockchip },
	{ "rockchip,rk3368-mipi-dsi", &rockchip },
	{ "rockchip,rk3399-mipi-dsi", &rockchip },
	{ "rockchip,rk3506-mipi-dsi", &rockchip },
	{ "rockchip,rk3568-mipi-dsi", &rockchip },
	{ "rockchip,rv1126-mipi-dsi", &rockchip },
	{ "rockchip,rk3576-mipi-dsi2", &rockchip2 },
	{ "rockchip,rk3588-mipi-dsi2", &rockchip2 },
	{ "st,stm32-dsi", &stm32 },
	{ "ti,am625-dss", &resets },
	{ "ti,sn65dsi83", &resets },
	{ "ti,sn65dsi84", &resets },
};

/* The node of the device that sends the panel its signal, with a reference; or NULL */
static struct device_node *get_host_node(struct panel_seq *seq)
{
	struct device_node *np;

	if (seq->dsi)
		return of_get_parent(seq->dev->of_node);

	np = of_graph_get_remote_node(seq->dev->of_node, 0, -1);
	while (np && !of_property_present(np, "compatible"))
		np = of_get_next_parent(np);

	return np;
}

static const struct host *host_of(struct panel_seq *seq)
{
	struct device_node *np __free(device_node) = get_host_node(seq);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(hosts); i++)
		if (of_device_is_compatible(np, hosts[i].compatible))
			return hosts[i].host;

	return &plain;
}

bool panel_seq_transfer_stops_video(struct panel_seq *seq)
{
	return host_of(seq)->transfer_stops_video;
}

bool panel_seq_probe_stops_signal(struct panel_seq *seq)
{
	return host_of(seq)->probe_stops_signal;
}

/* These PWMs cannot report their state, so pwm-backlight turns the light off as it probes. */
bool panel_seq_pwm_reads_as_off(struct panel_seq *seq)
{
	static const char *const blind[] = {
		"brcm,bcm2835-pwm", "ti,am3352-ecap", "ti,am3352-ehrpwm", NULL
	};
	struct device_node *backlight __free(device_node) =
		of_parse_phandle(seq->dev->of_node, "backlight", 0);
	struct device_node *pwm __free(device_node) = of_parse_phandle(backlight, "pwms", 0);

	return of_device_compatible_match(pwm, blind);
}

/* In bit/s. Most hosts take it from the pixel clock alone, even for burst video. */
u64 panel_seq_lane_rate(struct panel_seq *seq, const struct drm_display_mode *mode)
{
	struct device_node *np __free(device_node) = get_host_node(seq);
	u64 bits = mode->clock * 1000ULL * mipi_dsi_pixel_format_to_bpp(seq->dsi->format);
	const struct host *host = host_of(seq);
	unsigned int percent = 100 + host->extra_percent;
	u32 fixed_rate = 0;

	of_property_read_u32(np, "samsung,burst-clock-frequency", &fixed_rate);
	if (fixed_rate)
		return fixed_rate;

	if (seq->dsi->mode_flags & MIPI_DSI_MODE_VIDEO_BURST)
		percent += host->burst_percent;

	return div_u64(bits * percent, seq->dsi->lanes * 100);
}
