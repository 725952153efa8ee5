// SPDX-License-Identifier: GPL-2.0-only
/* Stand-in clocks, which make exactly the rate that is asked of them. */

#include "soc.h"

static struct soc_clock *to_clock(struct clk_hw *hw)
{
	return container_of(hw, struct soc_clock, hw);
}

static unsigned long clock_rate(struct clk_hw *hw, unsigned long parent_rate)
{
	return to_clock(hw)->rate;
}

static int clock_determine(struct clk_hw *hw, struct clk_rate_request *request)
{
	return 0;
}

static int clock_set(struct clk_hw *hw, unsigned long rate, unsigned long parent_rate)
{
	if (!to_clock(hw)->fixed)
		to_clock(hw)->rate = rate;

	return 0;
}

int soc_add_clock(struct device *dev, struct soc_clock *clock, const char *name)
{
	static const struct clk_ops ops = {
		.recalc_rate = clock_rate, .determine_rate = clock_determine, .set_rate = clock_set,
	};

	clock->hw.init = CLK_HW_INIT_NO_PARENT(name, &ops, 0);

	return devm_clk_hw_register(dev, &clock->hw);
}
