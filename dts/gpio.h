/* SPDX-License-Identifier: GPL-2.0-only */
/* The GPIO flags of the device-tree binding, so that overlays build without a kernel. */

#define GPIO_ACTIVE_HIGH	0
#define GPIO_ACTIVE_LOW		1
#define GPIO_PULL_UP		16
