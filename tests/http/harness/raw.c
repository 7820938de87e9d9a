/* Raw sockets, for what a good client would never do. */
#include "harness.h"

#include <netinet/in.h>
#include <poll.h>
#include <sys/socket.h>

int raw_connect(int port)
{
    int fd = socket(AF_INET, SOCK_STREAM, 0), buffer = 256 << 10;
    assert_true(fd >= 0);
    struct timeval patience = {.tv_sec = PATIENCE_SECONDS};
    setsockopt(fd, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
    setsockopt(fd, SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof patience);
    setsockopt(fd, SOL_SOCKET, SO_RCVBUF, &buffer, sizeof buffer);
    struct sockaddr_in address = {.sin_family = AF_INET,
                                  .sin_port = htons((uint16_t)port),
                                  .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    if (connect(fd, (struct sockaddr *)&address, sizeof address) == 0)
        return fd;
    close(fd);
    return -1;
}

bool raw_send(int socket, const char *bytes, size_t size)
{
    return send(socket, bytes, size, MSG_NOSIGNAL) == (ssize_t)size;
}

int raw_open(int port, const char *format, ...)
{
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    int socket = raw_connect(port);
    assert_true(socket >= 0 && raw_send(socket, text, strlen(text)));
    return socket;
}

int raw_upload(int port, const char *operation, const char *body, size_t size, size_t sent)
{
    int socket = raw_open(port, "POST /v1/%s HTTP/1.1\r\nHost: test\r\nContent-Length: %zu\r\n\r\n",
                          operation, size);
    assert_true(raw_send(socket, body, sent));
    return socket;
}

int raw_post(int port, const char *operation, const char *body)
{
    char *json = text_json(body, 0);
    int socket = raw_upload(port, operation, json, strlen(json), strlen(json));
    free(json);
    return socket;
}

/* High degrees on breaks with many digits make for large fractions, but a small reply. */
int raw_post_endless(int port)
{
    char *body;
    size_t size;
    FILE *out = open_memstream(&body, &size);
    fputs("{'space': {'degree': 60, 'knots': [0", out);
    for (int i = 1; i < 400; i++)
        fprintf(out, ", '%d/%d'", 1000003 * i + i * i, 1000003 + i % 97);
    fputs("]}}", out);
    fclose(out);
    int socket = raw_post(port, "coefficients", body);
    free(body);
    return socket;
}

struct raw_reply raw_read(int socket)
{
    struct raw_reply reply = {0};
    for (size_t i = 0; !strstr(reply.head, "\r\n\r\n"); i++)
        if (i + 1 == sizeof reply.head || recv(socket, &reply.head[i], 1, 0) != 1)
            return reply;
    const char *length = strcasestr(reply.head, "Content-Length:");
    size_t size = length ? strtoul(strchr(length, ':') + 1, NULL, 10) : 0;

    char rest[1 << 16];
    while (reply.size < size) {
        size_t room = reply.size ? sizeof rest : sizeof reply.body - 1, left = size - reply.size;
        ssize_t got =
            recv(socket, reply.size ? rest : reply.body, left < room ? left : room, MSG_WAITALL);
        if (got <= 0)
            return reply;
        reply.size += (size_t)got;
    }
    reply.status = (int)strtol(reply.head + strlen("HTTP/1.1"), NULL, 10);
    return reply;
}

struct raw_reply raw_finish(int socket)
{
    struct raw_reply reply = raw_read(socket);
    close(socket);
    return reply;
}

bool raw_is_readable(int socket)
{
    return poll(&(struct pollfd){.fd = socket, .events = POLLIN}, 1, 0) > 0;
}
