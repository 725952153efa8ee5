#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# dracut calls this. It takes the DEM's firmware file along, since the driver declares it.

installkernel()
{
	# shellcheck disable=SC2046 # a word for each module
	hostonly='' instmods $(/usr/lib/drm-panels/boot-modules)
}
