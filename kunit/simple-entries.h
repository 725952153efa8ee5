/* SPDX-License-Identifier: GPL-2.0-only */
/* The best entries that panel-simple allows for the LVDS panels, for tests/bench. */

/* Ranges, so that an overlay's panel-timing is taken. The typical values suit an SN65DSI83. */
static const struct display_timing bench_tianma_timing = {
	.pixelclock = { 20000000, 25175000, 51100000 },
	.hactive = { 640, 640, 640 },
	.hfront_porch = { 1, 16, 200 }, .hsync_len = { 1, 96, 200 }, .hback_porch = { 1, 48, 200 },
	.vactive = { 480, 480, 480 },
	.vfront_porch = { 1, 10, 99 }, .vsync_len = { 1, 2, 99 }, .vback_porch = { 1, 33, 99 },
};

static const struct panel_desc bench_tianma = {
	.timings = &bench_tianma_timing,
	.num_timings = 1,
	.bpc = 8,
	.size = { 132, 99 },
	.delay = { .prepare = 5, .enable = 200, .disable = 200, .unprepare = 2000 },
	.bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_SPWG,
	.connector_type = DRM_MODE_CONNECTOR_LVDS,
};

static const struct display_timing bench_auo_timing = {
	.pixelclock = { 100000000, 148500000, 164000000 },
	.hactive = { 1920, 1920, 1920 },
	.hfront_porch = { 2, 88, 200 }, .hsync_len = { 2, 44, 200 }, .hback_porch = { 2, 148, 200 },
	.vactive = { 1080, 1080, 1080 },
	.vfront_porch = { 1, 4, 99 }, .vsync_len = { 1, 5, 99 }, .vback_porch = { 1, 36, 99 },
};

/* The backlight's own 200 ms make up the rest of t3. */
static const struct panel_desc bench_auo = {
	.timings = &bench_auo_timing,
	.num_timings = 1,
	.bpc = 8,
	.size = { 1428, 804 },
	.delay = { .prepare = 1, .enable = 450 - 200, .unprepare = 500 },
	.bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA,
	.connector_type = DRM_MODE_CONNECTOR_LVDS,
};

#define BENCH_ENTRIES						\
	{ .compatible = "bench,tianma", .data = &bench_tianma },	\
	{ .compatible = "bench,auo", .data = &bench_auo },
