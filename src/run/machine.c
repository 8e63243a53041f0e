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

gsize nr_machine_cgroup_headroom(const char *root, const char *group)
{
    g_autofree char *path = g_strdup(group);
    gsize least = G_MAXSIZE;
    for (;;) {
        g_autofree char *folder = g_build_filename(root, path, NULL);
        gsize room = folder_headroom(folder);
        least = MIN(least, room);
        char *slash = strrchr(path, '/');
        if (!slash)
            return least;
        *slash = '\0';
    }
}

static gsize own_cgroup_headroom(void)
{
    g_autofree char *text = NULL;
    if (!g_file_get_contents("/proc/self/cgroup", &text, NULL, NULL))
        return G_MAXSIZE;
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    gsize least = G_MAXSIZE;
    for (char **line = lines; *line; line++) {
        const char *version1 = strstr(*line, ":memory:");
        gsize room = G_MAXSIZE;
        if (version1)
            room =
                nr_machine_cgroup_headroom("/sys/fs/cgroup/memory", version1 + strlen(":memory:"));
        else if (g_str_has_prefix(*line, "0::"))
            room = nr_machine_cgroup_headroom("/sys/fs/cgroup", *line + strlen("0::"));
        least = MIN(least, room);
    }
    return least;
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
    gsize installed = (gsize)sysconf(_SC_PHYS_PAGES) / 1024 * (gsize)sysconf(_SC_PAGESIZE);
    const gsize rooms[] = {
        1024 * read_number("/proc", "meminfo", "MemAvailable:", installed),
        own_cgroup_headroom(),
        rlimit_headroom(RLIMIT_AS, "VmSize:"),
        rlimit_headroom(RLIMIT_DATA, "VmData:"),
    };
    gsize least = G_MAXSIZE;
    for (gsize i = 0; i < G_N_ELEMENTS(rooms); i++)
        least = MIN(least, rooms[i]);
    return least;
}

guint nr_machine_cores(void)
{
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (guint)MAX(1, CPU_COUNT(&allowed));
#endif
    return g_get_num_processors();
}
