// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the suites are asked to do. These are parameters of the board's module,
 * because 6.1 runs a module's suites before it reads that module's parameters.
 */

#include <linux/module.h>

#include "options.h"

struct vboard_options vboard_options = {
	.suites = "",
	.seed = 1,
	.steps = 100,
};
EXPORT_SYMBOL_GPL(vboard_options);

module_param_named(suites, vboard_options.suites, charp, 0);
MODULE_PARM_DESC(suites, "The suites to run, with commas between");
module_param_named(panels, vboard_options.panels, charp, 0);
MODULE_PARM_DESC(panels, "The panels to test, with commas between; by default all");
module_param_named(imported, vboard_options.imported, charp, 0);
MODULE_PARM_DESC(imported, "The writes to expect of an imported init sequence, as B2004A,11,");
module_param_named(seed, vboard_options.seed, uint, 0);
MODULE_PARM_DESC(seed, "The seed of the first random run; each later run adds one");
module_param_named(steps, vboard_options.steps, uint, 0);
MODULE_PARM_DESC(steps, "Random steps for each panel");
module_param_named(fail_fast, vboard_options.fail_fast, bool, 0);
MODULE_PARM_DESC(fail_fast, "Skip every case after one that fails");
module_param_named(rival, vboard_options.rival, bool, 0);
MODULE_PARM_DESC(rival, "Another driver has the panel, so a broken rule is a result and no failure");
module_param_named(bare, vboard_options.bare, bool, 0);
MODULE_PARM_DESC(bare, "The drivers are the text that goes upstream, without panel-seq");
module_param_named(start, vboard_options.start, charp, 0);
MODULE_PARM_DESC(start, "For the benchmark: an entry's number, a colon, and cold, stated, lit or kept");
