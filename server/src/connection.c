/* The pace that a connection must keep. libmicrohttpd's own timeout would let a dribble go on. */
#include "connection.h"

#include "clock.h"

#include <errno.h>
#include <linux/tcp.h>
#include <math.h>

/* The lag allowed to a transfer that holds up other requests, or the daemon's exit. */
#define SHORT_LAG_SECONDS 5.0

void connection_enter(struct connection *connection, enum phase phase)
{
    connection->phase = phase;
    connection->entered = connection->paid_until = clock_now();
}

void connection_credit(struct connection *connection, size_t bytes)
{
    double earned = (double)bytes / (double)connection->service->settings->min_rate;
    connection->paid_until = fmin(connection->paid_until + earned, clock_now());
}

/* Only the kernel knows how much of a reply the client has taken. */
static void credit_reading(struct connection *connection)
{
    struct tcp_info info = {0};
    socklen_t size = sizeof info;
    if (getsockopt(connection->socket, IPPROTO_TCP, TCP_INFO, &info, &size) != 0)
        return;
    connection_credit(connection, (size_t)(info.tcpi_bytes_acked - connection->acknowledged));
    connection->acknowledged = info.tcpi_bytes_acked;
}

/* Whether the client has closed its side, and all that it sent has been read. */
static bool has_hung_up(const struct connection *connection)
{
    char byte;
    ssize_t size = recv(connection->socket, &byte, 1, MSG_PEEK | MSG_DONTWAIT);
    return size == 0 || (size < 0 && errno != EAGAIN && errno != EINTR);
}

static void hang_up(struct connection *connection)
{
    if (connection->phase == SENDING) { /* A reset frees the kernel's copy of the reply too. */
        struct linger reset = {.l_onoff = 1};
        setsockopt(connection->socket, SOL_SOCKET, SO_LINGER, &reset, sizeof reset);
    }
    shutdown(connection->socket, SHUT_RDWR);
    connection->dropped = true;
}

void connection_drop(struct connection *connection, enum drop_reason reason)
{
    metrics_count_drop(connection->service->metrics, reason);
    hang_up(connection);
}

/* A client that has closed its side may still want its reply, so it gives way only to others. */
static void patrol_work(struct connection *connection)
{
    if (has_hung_up(connection) && pool_measure(connection->service->pool).waiting)
        connection->exchange.job.unwanted = true;
}

static void patrol_transfer(struct connection *connection, double now, double stopping)
{
    const struct service *service = connection->service;
    double lag = now - connection->paid_until;
    bool tardy = lag > SHORT_LAG_SECONDS ||
                 now - connection->entered > SHORT_LAG_SECONDS + service->settings->deadline;
    if (lag > service->settings->idle_timeout)
        connection_drop(connection, DROP_SLOW);
    else if (tardy && stopping > 0)
        connection_drop(connection, DROP_STOPPING);
    else if (tardy && connection->exchange.job.account.held > BUDGET_SMALL_BODY &&
             budget_is_tight(&service->budget, now))
        connection_drop(connection, DROP_MEMORY);
}

/* When stopping, a request that is already on its way gets a moment to arrive. */
static void patrol_idle(struct connection *connection, double now, double stopping)
{
    if (now - connection->entered > connection->service->settings->idle_timeout)
        connection_drop(connection, DROP_IDLE);
    else if (stopping > 0 && now - stopping >= CONNECTION_PATROL_SECONDS)
        connection_drop(connection, DROP_STOPPING);
}

void connection_patrol(struct connection *connection, double now, double stopping)
{
    if (connection->dropped || now - connection->paid_until < CONNECTION_PATROL_SECONDS)
        return;
    if (connection->phase == WORKING) {
        patrol_work(connection);
    } else if (connection->phase == SENDING) {
        credit_reading(connection);
        patrol_transfer(connection, now, stopping);
    } else if (has_hung_up(connection)) {
        hang_up(connection); /* Under epoll, libmicrohttpd misses a close that comes with data. */
    } else if (connection->phase == RECEIVING) {
        patrol_transfer(connection, now, stopping);
    } else {
        patrol_idle(connection, now, stopping);
    }
}
