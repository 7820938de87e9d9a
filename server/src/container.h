/* What the process may use, by its control groups. */
#ifndef CONTAINER_H
#define CONTAINER_H

struct container {
    double processors; /**< May be a fraction. */
    double memory;     /**< In bytes. */
};

/** The machine's resources, lowered to the limits of this process's control groups. */
struct container container_limits(void);

/**
 * Lowers `limits` to those of the control groups, of version 1 or 2, that the file `membership`
 * lists and that are mounted under `mount`.
 */
void container_narrow(struct container *limits, const char *membership, const char *mount);

#endif
