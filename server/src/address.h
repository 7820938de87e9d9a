/* Addresses written HOST:PORT, with an IPv6 host in brackets. No host means every IPv4 one. */
#ifndef ADDRESS_H
#define ADDRESS_H

#include <netinet/in.h>
#include <stdbool.h>

union address {
    struct sockaddr any;
    struct sockaddr_in v4;
    struct sockaddr_in6 v6;
};

enum { ADDRESS_HOST_SIZE = INET6_ADDRSTRLEN, ADDRESS_TEXT_SIZE = ADDRESS_HOST_SIZE + 8 };

bool address_is_valid(const char *text);

/** A socket that listens there and never blocks. Complains and returns -1 on failure. */
int address_listen(const char *text);

/** A socket connected there, which waits `timeout` seconds at most. Fails in the same way. */
int address_connect(const char *text, int timeout);

void address_write_host(const union address *address, char host[ADDRESS_HOST_SIZE]);

/** Where a socket is bound. */
void address_write_local(int socket, char text[ADDRESS_TEXT_SIZE]);

#endif
