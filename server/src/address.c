/* Reading and writing addresses, and opening sockets on them. */
#include "address.h"

#include "complain.h"

#include <arpa/inet.h>
#include <errno.h>
#include <netdb.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

/* Copies the host out and returns the port, or NULL if the text is malformed. */
static const char *split(const char *text, char host[NI_MAXHOST])
{
    const char *colon = strrchr(text, ':');
    if (!colon || colon - text >= NI_MAXHOST)
        return NULL;
    const char *port = colon + 1;
    if (!*port || port[strspn(port, "0123456789")] || strtoul(port, NULL, 10) > UINT16_MAX)
        return NULL;
    int bracket = text[0] == '[' && colon[-1] == ']';
    snprintf(host, NI_MAXHOST, "%.*s", (int)(colon - text) - 2 * bracket, text + bracket);
    return bracket || !strchr(host, ':') ? port : NULL;
}

bool address_is_valid(const char *text)
{
    char host[NI_MAXHOST];
    return split(text, host) != NULL;
}

static bool listen_at(int socket, const struct addrinfo *place)
{
    int yes = 1, no = 0;
    setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
    if (place->ai_family == AF_INET6) /* [::] takes IPv4 too */
        setsockopt(socket, IPPROTO_IPV6, IPV6_V6ONLY, &no, sizeof no);
    return bind(socket, place->ai_addr, place->ai_addrlen) == 0 && listen(socket, SOMAXCONN) == 0;
}

static bool connect_to(int socket, const struct addrinfo *place, int timeout)
{
    struct timeval patience = {.tv_sec = timeout};
    setsockopt(socket, SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof patience);
    setsockopt(socket, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
    return connect(socket, place->ai_addr, place->ai_addrlen) == 0;
}

/* Tries each address that the host has. */
static int open_socket(const char *text, bool listening, int timeout)
{
    char host[NI_MAXHOST];
    const char *port = split(text, host);
    struct addrinfo hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV}, *places;
    int failure = getaddrinfo(*host ? host : "0.0.0.0", port, &hints, &places);
    if (failure) {
        complain("cannot find the host in --listen %s: %s.", text, gai_strerror(failure));
        return -1;
    }
    int opened = -1;
    for (const struct addrinfo *place = places; place && opened < 0; place = place->ai_next) {
        int trial = socket(place->ai_family, SOCK_STREAM | (listening ? SOCK_NONBLOCK : 0), 0);
        if (trial >= 0 && (listening ? listen_at(trial, place) : connect_to(trial, place, timeout)))
            opened = trial;
        failure = errno;
        if (trial != opened)
            close(trial);
    }
    freeaddrinfo(places);
    if (opened < 0)
        complain("cannot %s %s: %s. --listen chooses the address.",
                 listening ? "listen on" : "connect to", text, strerror(failure));
    return opened;
}

int address_listen(const char *text)
{
    return open_socket(text, true, 0);
}

int address_connect(const char *text, int timeout)
{
    return open_socket(text, false, timeout);
}

void address_write_host(const union address *address, char host[ADDRESS_HOST_SIZE])
{
    if (address->any.sa_family == AF_INET6)
        inet_ntop(AF_INET6, &address->v6.sin6_addr, host, ADDRESS_HOST_SIZE);
    else
        inet_ntop(AF_INET, &address->v4.sin_addr, host, ADDRESS_HOST_SIZE);
}

void address_write_local(int socket, char text[ADDRESS_TEXT_SIZE])
{
    union address local = {0};
    socklen_t size = sizeof local;
    getsockname(socket, &local.any, &size);
    char host[ADDRESS_HOST_SIZE];
    address_write_host(&local, host);
    if (local.any.sa_family == AF_INET6)
        snprintf(text, ADDRESS_TEXT_SIZE, "[%s]:%u", host, ntohs(local.v6.sin6_port));
    else
        snprintf(text, ADDRESS_TEXT_SIZE, "%s:%u", host, ntohs(local.v4.sin_port));
}
