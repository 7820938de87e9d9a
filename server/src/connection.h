/*
 * A client's connection, and the pace that it must keep.
 *
 * One measure covers clients that idle, stall, dribble or never read. A connection's lag grows
 * with the clock, and every byte moved takes 1/min_rate seconds off it, down to zero.
 */
#ifndef CONNECTION_H
#define CONNECTION_H

#include "address.h"
#include "exchange.h"

/** How often connections are looked over. */
#define CONNECTION_PATROL_SECONDS 0.25

enum phase { IDLE, RECEIVING, WORKING, SENDING };

/** It belongs to one HTTP thread, but while it is WORKING a worker has its exchange's job. */
struct connection {
    struct loop *loop;
    struct service *service;
    int socket;
    char client[ADDRESS_HOST_SIZE];
    bool dropped;
    enum phase phase;
    double entered;        /**< When the phase began. */
    double started;        /**< When the request began. */
    double paid_until;     /**< The lag is the time since then. */
    uint64_t acknowledged; /**< Bytes that the client had taken at the last look. */
    struct exchange exchange;
    struct task task;
    LIST_ENTRY(connection) link;
};

void connection_enter(struct connection *connection, enum phase phase);

/** Credits the connection with bytes moved. */
void connection_credit(struct connection *connection, size_t bytes);

/** Makes libmicrohttpd close the connection. */
void connection_drop(struct connection *connection, enum drop_reason reason);

/** Drops the connection if it lags too far. `stopping` is since when the daemon is, or 0. */
void connection_patrol(struct connection *connection, double now, double stopping);

#endif
