/* Counts and times, in Prometheus's text format. No label comes from a client. */
#include "metrics.h"

#include <api.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

static const double bounds[] = {0.0001, 0.00025, 0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025,
                                0.05,   0.1,     0.25,   0.5,   1,      2.5,   5,    10};

static const char *const drop_names[DROP_REASON_COUNT] = {[DROP_IDLE] = "idle",
                                                          [DROP_SLOW] = "slow",
                                                          [DROP_MEMORY] = "memory",
                                                          [DROP_CROWDED] = "crowded",
                                                          [DROP_STOPPING] = "stopping"};

enum { BOUND_COUNT = sizeof bounds / sizeof *bounds, STATUS_COUNT = 600 };

struct series {
    atomic_ullong buckets[BOUND_COUNT + 1];
    atomic_ullong microseconds;
    atomic_ullong statuses[STATUS_COUNT];
};

struct metrics {
    time_t started;
    atomic_ullong drops[DROP_REASON_COUNT];
    size_t operation_count;
    struct series series[]; /* One an operation, and one more for all other requests. */
};

struct metrics *metrics_create(void)
{
    size_t count = api_operation_count();
    struct metrics *metrics = calloc(1, sizeof *metrics + (count + 1) * sizeof *metrics->series);
    if (metrics) {
        metrics->started = time(NULL);
        metrics->operation_count = count;
    }
    return metrics;
}

void metrics_count_request(struct metrics *metrics, size_t operation, unsigned status,
                           double seconds)
{
    struct series *series =
        &metrics->series[operation == SPL_NONE ? metrics->operation_count : operation];
    size_t bucket = 0;
    while (bucket < BOUND_COUNT && seconds > bounds[bucket])
        bucket++;
    series->buckets[bucket]++;
    series->microseconds += (unsigned long long)(1e6 * seconds + 0.5);
    series->statuses[status % STATUS_COUNT]++;
}

void metrics_count_drop(struct metrics *metrics, enum drop_reason reason)
{
    metrics->drops[reason]++;
}

static void introduce(FILE *out, const char *name, const char *type, const char *help)
{
    fprintf(out, "# HELP %s %s\n# TYPE %s %s\n", name, help, name, type);
}

void metrics_write_figure(FILE *out, const char *name, const char *help, double value)
{
    introduce(out, name, strcmp(strrchr(name, '_'), "_total") == 0 ? "counter" : "gauge", help);
    fprintf(out, "%s %.15g\n", name, value);
}

static const char *label(const struct metrics *metrics, size_t index)
{
    return index < metrics->operation_count ? api_operation_name(index) : "none";
}

static void write_counts(const struct metrics *metrics, FILE *out)
{
    const char *name = "splined_requests_total";
    introduce(out, name, "counter", "Requests, by operation and status.");
    for (size_t i = 0; i <= metrics->operation_count; i++)
        for (unsigned status = 0; status < STATUS_COUNT; status++) {
            unsigned long long count = metrics->series[i].statuses[status];
            if (count || status == 200)
                fprintf(out, "%s{operation=\"%s\",status=\"%u\"} %llu\n", name, label(metrics, i),
                        status, count);
        }

    name = "splined_connections_dropped_total";
    introduce(out, name, "counter", "Connections that the daemon closed, by reason.");
    for (size_t i = 0; i < DROP_REASON_COUNT; i++)
        fprintf(out, "%s{reason=\"%s\"} %llu\n", name, drop_names[i], metrics->drops[i]);
}

static void write_histogram(const struct series *series, const char *name, const char *operation,
                            FILE *out)
{
    unsigned long long count = 0;
    for (size_t i = 0; i < BOUND_COUNT; i++) {
        count += series->buckets[i];
        fprintf(out, "%s_bucket{operation=\"%s\",le=\"%g\"} %llu\n", name, operation, bounds[i],
                count);
    }
    count += series->buckets[BOUND_COUNT];
    fprintf(out, "%s_bucket{operation=\"%s\",le=\"+Inf\"} %llu\n", name, operation, count);
    fprintf(out, "%s_sum{operation=\"%s\"} %.6f\n", name, operation,
            1e-6 * (double)series->microseconds);
    fprintf(out, "%s_count{operation=\"%s\"} %llu\n", name, operation, count);
}

static bool is_used(const struct series *series)
{
    for (size_t i = 0; i <= BOUND_COUNT; i++)
        if (series->buckets[i])
            return true;
    return false;
}

static double resident_bytes(void)
{
    char line[128] = "";
    FILE *file = fopen("/proc/self/statm", "r");
    if (!file)
        return 0;
    const char *second = fgets(line, sizeof line, file) ? strchr(line, ' ') : NULL;
    fclose(file);
    return second ? strtod(second, NULL) * (double)sysconf(_SC_PAGESIZE) : 0;
}

void metrics_write(const struct metrics *metrics, FILE *out)
{
    write_counts(metrics, out);

    const char *name = "splined_request_duration_seconds";
    introduce(out, name, "histogram", "Time from a request's last byte until its reply is ready.");
    for (size_t i = 0; i <= metrics->operation_count; i++)
        if (is_used(&metrics->series[i]))
            write_histogram(&metrics->series[i], name, label(metrics, i), out);

    introduce(out, "splined_build_info", "gauge", "The daemon's version.");
    fprintf(out, "splined_build_info{version=\"%s\"} 1\n", spl_version());
    metrics_write_figure(out, "process_cpu_seconds_total", "Processor time used.",
                         (double)clock() / CLOCKS_PER_SEC);
    metrics_write_figure(out, "process_resident_memory_bytes", "Resident memory.",
                         resident_bytes());
    metrics_write_figure(out, "process_start_time_seconds", "When the daemon started.",
                         (double)metrics->started);
}
