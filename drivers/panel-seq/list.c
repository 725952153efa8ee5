// SPDX-License-Identifier: GPL-2.0-only
/* The panels that have probed. */

#include "internal.h"

/* The lock is never taken inside DRM's. */
static LIST_HEAD(panels);
static DEFINE_MUTEX(panels_lock);

void panel_seq_list_add(struct panel_seq *seq)
{
	mutex_lock(&panels_lock);
	list_add(&seq->list, &panels);
	mutex_unlock(&panels_lock);
}

void panel_seq_list_remove(struct panel_seq *seq)
{
	mutex_lock(&panels_lock);
	list_del(&seq->list);
	mutex_unlock(&panels_lock);
}

void panel_seq_for_each(void (*function)(struct panel_seq *seq, void *data), void *data)
{
	struct panel_seq *seq;

	mutex_lock(&panels_lock);
	list_for_each_entry(seq, &panels, list)
		function(seq, data);
	mutex_unlock(&panels_lock);
}
