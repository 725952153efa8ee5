# SPDX-License-Identifier: GPL-2.0-only
# The kernel's own call for each call that a driver makes through panel-seq.
# scripts/upstream-text applies this; drivers/panel-seq/panel-seq.h says what each one adds.
s/panel_seq_get_regulator(/devm_regulator_get(/
s/panel_seq_get_bulk_regulators(/devm_regulator_bulk_get_const(/
s/panel_seq_enable_bulk_regulators([^,]*, /regulator_bulk_enable(/
s/panel_seq_disable_regulator([^,]*, /regulator_disable(/
s/panel_seq_disable_bulk_regulators([^,]*, /regulator_bulk_disable(/
s/panel_seq_get_gpio(/devm_gpiod_get_optional(/
s/panel_seq_add_panel(/devm_drm_panel_add(/
s/panel_seq_attach_dsi(/devm_mipi_dsi_attach(/
s/panel_seq_is_prepared(panel)/panel->prepared/
