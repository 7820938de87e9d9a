/*
 * An HTTP thread. Each drives a libmicrohttpd daemon of its own, which no other thread touches:
 * new connections and finished jobs reach it through a pipe. So connections need no locks.
 */
#ifndef LOOP_H
#define LOOP_H

#include "service.h"

struct loop;

/** Starts a thread that keeps up to `capacity` connections. NULL on failure. */
struct loop *loop_create(struct service *service, size_t capacity);

/** Hands over an accepted socket. */
void loop_adopt(struct loop *loop, int socket);

/** Its connections, with those on their way to it. */
size_t loop_load(const struct loop *loop);

/** Tells the thread to end once its requests are answered. */
void loop_stop(struct loop *loop);

/** Waits for a stopped thread to end. */
void loop_join(struct loop *loop);

/** Frees a joined loop. No worker may be running. */
void loop_destroy(struct loop *loop);

#endif
