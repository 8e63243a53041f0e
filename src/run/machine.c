#include "run/machine.h"

#include <sched.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

/* The number after LABEL in the file, or MISSING. */
static gsize read_number(const char *folder, const char *name, const char *label, gsize missing)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autofree char *text = NULL;
    if (!g_file_get_contents(path, &text, NULL, NULL))
        return missing;
    const char *found = strstr(text, label);
    if (!found)
        return missing;
    const char *start = found + strlen(label);
    char *end = NULL;
    guint64 value = g_ascii_strtoull(start, &end, 10);
    return end == start ? missing : (gsize)MIN(value, G_MAXSIZE);
}

static gsize headroom(gsize limit, gsize used)
{
    return limit > used ? limit - used : 0;
}

static gsize folder_headroom(const char *folder)
{
    static const struct {
        const char *limit, *usage, *reclaimable[2];
    } versions[] = {
        {"memory.max", "memory.current", {"\ninactive_file ", "\nactive_file "}},
        {"memory.limit_in_bytes",
         "memory.usage_in_bytes",
         {"\ntotal_inactive_file ", "\ntotal_active_file "}},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(versions); i++) {
        gsize limit = read_number(folder, versions[i].limit, "", G_MAXSIZE);
        if (limit == G_MAXSIZE)
            continue;
        gsize used = read_number(folder, versions[i].usage, "", 0);
        for (gsize kind = 0; kind < 2; kind++)
            used = headroom(used,
                            read_number(folder, "memory.stat", versions[i].reclaimable[kind], 0));
        return headroom(limit, used);
    }
    return G_MAXSIZE;
}

/* A quota of 1.5 cores counts as 2, since a second thread can use the half. */
static gsize folder_cores(const char *folder)
{
    gsize quota = read_number(folder, "cpu.max", "", G_MAXSIZE);
    gsize period = read_number(folder, "cpu.max", " ", 0);
    if (period == 0) {
        /* Version 1 writes -1 for no quota, which reads as the greatest number. */
        quota = read_number(folder, "cpu.cfs_quota_us", "", G_MAXSIZE);
        period = read_number(folder, "cpu.cfs_period_us", "", 0);
    }
    return quota == G_MAXSIZE || quota == 0 || period == 0 ? G_MAXSIZE : (quota - 1) / period + 1;
}

/* What the control group in FOLDER allows of a resource; G_MAXSIZE without a limit. */
typedef gsize (*AllowanceFunc)(const char *folder);

static gsize least_allowance(const char *root, const char *group, AllowanceFunc allowance)
{
    g_autofree char *path = g_strdup(group);
    gsize least = G_MAXSIZE;
    for (;;) {
        g_autofree char *folder = g_build_filename(root, path, NULL);
        gsize allowed = allowance(folder);
        least = MIN(least, allowed);
        char *slash = strrchr(path, '/');
        if (!slash)
            return least;
        *slash = '\0';
    }
}

gsize nr_machine_cgroup_headroom(const char *root, const char *group)
{
    return least_allowance(root, group, folder_headroom);
}

gsize nr_machine_cgroup_cores(const char *root, const char *group)
{
    return least_allowance(root, group, folder_cores);
}

/* Each line of /proc/self/cgroup is "ID:CONTROLLERS:GROUP"; version 2 lists no controllers. */
static gsize own_allowance(const char *controller, AllowanceFunc allowance)
{
    g_autofree char *text = NULL;
    if (!g_file_get_contents("/proc/self/cgroup", &text, NULL, NULL))
        return G_MAXSIZE;
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    gsize least = G_MAXSIZE;
    for (char **line = lines; *line; line++) {
        g_auto(GStrv) fields = g_strsplit(*line, ":", 3);
        if (g_strv_length(fields) < 3)
            continue;
        g_auto(GStrv) controllers = g_strsplit(fields[1], ",", -1);
        if (*fields[1] && !g_strv_contains((const char *const *)controllers, controller))
            continue;
        g_autofree char *root =
            g_build_filename("/sys/fs/cgroup", *fields[1] ? controller : NULL, NULL);
        gsize allowed = least_allowance(root, fields[2], allowance);
        least = MIN(least, allowed);
    }
    return least;
}

typedef struct {
    gsize value;
    gint64 expiry;
} Reading;

/* The dozens of files take longer than a small evaluation, so runs in quick succession share one
 * reading. */
static gsize recent_allowance(Reading *last, const char *controller, AllowanceFunc allowance)
{
    gint64 now = g_get_monotonic_time();
    if (now >= last->expiry)
        *last = (Reading){own_allowance(controller, allowance), now + G_USEC_PER_SEC / 20};
    return last->value;
}

static gsize rlimit_headroom(int resource, const char *usage_label)
{
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
        return G_MAXSIZE;
    return headroom(limit.rlim_cur, 1024 * read_number("/proc/self", "status", usage_label, 0));
}

gsize nr_machine_available_memory(void)
{
    static _Thread_local Reading cgroup;
    gsize installed = (gsize)sysconf(_SC_PHYS_PAGES) / 1024 * (gsize)sysconf(_SC_PAGESIZE);
    const gsize rooms[] = {
        1024 * read_number("/proc", "meminfo", "MemAvailable:", installed),
        recent_allowance(&cgroup, "memory", folder_headroom),
        rlimit_headroom(RLIMIT_AS, "VmSize:"),
        rlimit_headroom(RLIMIT_DATA, "VmData:"),
    };
    gsize least = G_MAXSIZE;
    for (gsize i = 0; i < G_N_ELEMENTS(rooms); i++)
        least = MIN(least, rooms[i]);
    return least;
}

static guint allowed_cores(void)
{
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (guint)MAX(1, CPU_COUNT(&allowed));
#endif
    return g_get_num_processors();
}

guint nr_machine_cores(void)
{
    static _Thread_local Reading cgroup;
    guint allowed = allowed_cores();
    gsize quota = recent_allowance(&cgroup, "cpu", folder_cores);
    return (guint)MIN(allowed, quota);
}
