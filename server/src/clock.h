/* Time, in seconds, on a clock that never steps. */
#ifndef CLOCK_H
#define CLOCK_H

#include <time.h>

static inline double clock_read(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static inline double clock_now(void)
{
    return clock_read(CLOCK_MONOTONIC);
}

static inline void clock_sleep(double seconds)
{
    time_t whole = (time_t)seconds;
    struct timespec length = {.tv_sec = whole, .tv_nsec = (long)(1e9 * (seconds - (double)whole))};
    nanosleep(&length, NULL);
}

#endif
