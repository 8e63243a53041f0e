/* What this machine lets the process use. */
#pragma once

#include <glib.h>

/* The least of free memory, the control groups' headroom and the address-space limit's. */
gsize nr_machine_available_memory(void);

/* The least headroom of the control group GROUP (such as "/a/b") and those above it, in the
 * hierarchy of either version mounted at ROOT; G_MAXSIZE without a limit. */
gsize nr_machine_cgroup_headroom(const char *root, const char *group);
/* Likewise the least CPU quota, in cores rounded up. */
gsize nr_machine_cgroup_cores(const char *root, const char *group);

/* The cores that the process may run on, and its control groups' quotas let it keep busy. */
guint nr_machine_cores(void);
