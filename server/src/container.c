/* What the process may use, by its control groups. */
#include "container.h"

#include <limits.h>
#include <math.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* A file's number `index`, or NaN, which fmin ignores. "max" and -1 both mean no limit. */
static double read_number(const char *folder, const char *name, int index)
{
    char path[2 * PATH_MAX], line[64];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "r");
    if (!file)
        return NAN;
    char *at = fgets(line, sizeof line, file);
    fclose(file);
    double number = 0;
    for (int i = 0; at && i <= index; i++)
        number = strtod(at, &at);
    return number > 0 ? number : NAN;
}

static void narrow_to_group(struct container *limits, const char *group)
{
    double share = fmin(read_number(group, "cpu.max", 0) / read_number(group, "cpu.max", 1),
                        read_number(group, "cpu.cfs_quota_us", 0) /
                            read_number(group, "cpu.cfs_period_us", 0));
    double memory =
        fmin(read_number(group, "memory.max", 0), read_number(group, "memory.limit_in_bytes", 0));
    limits->processors = fmin(limits->processors, share);
    limits->memory = fmin(limits->memory, memory);
}

/* Every ancestor's limits bind too, and a container may see its own group as the root. */
static void narrow_to_lineage(struct container *limits, const char *mount, const char *controllers,
                              const char *path)
{
    char group[PATH_MAX];
    if (snprintf(group, sizeof group, "%s/%s%s", mount, controllers, path) >= PATH_MAX)
        return;
    char *below_root = group + strlen(group) - strlen(path);
    for (char *end = strchr(group, '\0'); end; end = strrchr(below_root, '/')) {
        *end = '\0';
        narrow_to_group(limits, group);
    }
}

void container_narrow(struct container *limits, const char *membership, const char *mount)
{
    FILE *file = fopen(membership, "r");
    if (!file)
        return;
    char line[PATH_MAX];
    while (fgets(line, sizeof line, file)) { /* ID:CONTROLLERS:PATH */
        char *rest = line;
        strsep(&rest, ":");
        const char *controllers = strsep(&rest, ":"), *path = strsep(&rest, "\n");
        if (path)
            narrow_to_lineage(limits, mount, controllers, path);
    }
    fclose(file);
}

struct container container_limits(void)
{
    struct container limits = {.processors = (double)sysconf(_SC_NPROCESSORS_ONLN),
                               .memory =
                                   (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE)};
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        limits.processors = CPU_COUNT(&allowed);
    container_narrow(&limits, "/proc/self/cgroup", "/sys/fs/cgroup");
    return limits;
}
