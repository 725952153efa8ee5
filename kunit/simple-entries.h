/* SPDX-License-Identifier: GPL-2.0-only */
/* The best entries that panel-simple allows for the LVDS panels, for tests/bench. */

static const struct drm_display_mode bench_tianma_mode = {
	DRM_MODE("640x480", 0, 20710, 640, 656, 658, 674, 0, 480, 494, 498, 512, 0, 0)
};

static const struct panel_desc bench_tianma = {
	.modes = &bench_tianma_mode,
	.num_modes = 1,
	.bpc = 8,
	.size = { 132, 99 },
	.delay = { .prepare = 5, .enable = 200, .disable = 200, .unprepare = 2000 },
	.bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_SPWG,
	.connector_type = DRM_MODE_CONNECTOR_LVDS,
};

static const struct drm_display_mode bench_auo_mode = {
	DRM_MODE("1920x1080", 0, 148500, 1920, 2008, 2052, 2200, 0, 1080, 1084, 1089, 1125, 0, 0)
};

/* The backlight's own 200 ms make up the rest of t3. */
static const struct panel_desc bench_auo = {
	.modes = &bench_auo_mode,
	.num_modes = 1,
	.bpc = 8,
	.size = { 1428, 804 },
	.delay = { .prepare = 1, .enable = 450 - 200, .unprepare = 500 },
	.bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA,
	.connector_type = DRM_MODE_CONNECTOR_LVDS,
};

#define BENCH_ENTRIES						\
	{ .compatible = "bench,tianma", .data = &bench_tianma },	\
	{ .compatible = "bench,auo", .data = &bench_auo },
