/*
 * These take the place of wasi-libc's functions, which are often off by one in the last bit. With
 * the 113 bits of a long double they round correctly, as the daemon's glibc nearly always does, so
 * both give the same digits.
 */
#include <math.h>

double sin(double x)
{
    return (double)sinl(x);
}

double cos(double x)
{
    return (double)cosl(x);
}

double tan(double x)
{
    return (double)tanl(x);
}

double atan(double x)
{
    return (double)atanl(x);
}

double atan2(double y, double x)
{
    return (double)atan2l(y, x);
}
