/*
 * Starts the real daemon on a free port and talks to it, through libcurl or a raw socket.
 * A function here fails the running test if it cannot do its job, unless it says otherwise.
 */
#ifndef HARNESS_H
#define HARNESS_H

#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <cmocka.h>
#include <curl/curl.h>
#include <jansson.h>

#define PRINTF(index) __attribute__((format(printf, index, (index) + 1)))
#define COUNT_OF(array) (sizeof(array) / sizeof *(array))
#define HEADERS(...) ((const char *const[]){__VA_ARGS__, NULL})

/** How long to wait for what must happen. It is only there to end a test that has failed. */
enum { PATIENCE_SECONDS = 60 };

/** The exit status that makes CTest report a test as skipped. */
enum { EXIT_SKIPPED = 77 };

/* Requests that several tests use. In these and in `post`, ' stands for ". */

#define PARABOLA "{'degree': 2, 'points': [[0,0],[1,2],[2,0]]}"

/** For `sample`: answered on the spot. */
#define SMALL "{'curve': " PARABOLA ", 'count': 3}"
#define SMALL_REPLY "{\"t\":[0,0.5,1],\"points\":[[0,0],[1,1],[2,0]]}"

/** For `sample`: needs a worker, and gives 9.6 MB. */
#define HEAVY "{'curve': " PARABOLA ", 'count': 400000, 'format': 'f64'}"
enum { HEAVY_REPLY_SIZE = 400000 * 3 * 8 };

/** For `sample`: gives 24 MB, which is more than a socket's buffers hold. */
#define BULKY "{'curve': " PARABOLA ", 'count': 1000000, 'format': 'f64'}"
enum { BULKY_REPLY_SIZE = 1000000 * 3 * 8 };

/* Clients (client.c) */

/** A keep-alive connection, and its last reply. */
struct client {
    CURL *curl;
    int port;
    long status; /**< 0 if the exchange failed. */
    char *body;  /**< With a NUL after it. */
    size_t size;
    json_t *json; /**< NULL if the body is not JSON. */
};

void client_open(struct client *client, int port);
void client_close(struct client *client);

/** Returns the status, or 0, and never fails a test, so any thread may call it. */
long client_send(struct client *client, const char *method, const char *path,
                 const char *const *headers, const char *body, size_t size);

long get(struct client *client, const char *path);

/** Posts to /v1/`operation`, which may have a query. */
PRINTF(3) long post(struct client *client, const char *operation, const char *format, ...);

/** Posts SMALL with more headers. */
long post_small(struct client *client, const char *const *headers);

/** A header of the last reply, or "". Valid until the next call. */
const char *header(struct client *client, const char *name);

/** Requires that the last reply is a whole problem with this status and, unless NULL, code. */
void assert_problem(struct client *client, long status, const char *code);

/** Requires that SMALL gets its reply. */
void assert_serving(struct client *client);

/** One series of /metrics, named with its labels; 0 if it is absent. */
double metric(struct client *client, const char *series);

/** Waits until a series lies in [least, most]. */
void await_metric(struct client *client, const char *series, double least, double most);

/* Text (text.c) */

/** From malloc. */
PRINTF(1) char *text_format(const char *format, ...);

/** A copy from malloc with each ' made ", and spaces after it up to `least_size` bytes. */
char *text_json(const char *text, size_t least_size);

/** The rest of a stream, or a whole file, from malloc. */
char *text_read(FILE *stream);
char *text_load(const char *path);

void assert_contains(const char *text, const char *part);

/* Processes (process.c) */

struct daemon {
    pid_t pid;
    struct client client;
    char log[64]; /**< The file that has its standard error. */
};

/** `flags` goes through the shell. Unless it says otherwise, there are two threads. */
PRINTF(2) void daemon_start(struct daemon *daemon, const char *flags, ...);

/** Waits for it to exit, and requires status 0, which also shows that no sanitizer objected. */
void daemon_await(struct daemon *daemon);

/** Requires that no request holds memory; then sends SIGTERM and waits. */
void daemon_stop(struct daemon *daemon);

/** Sends SIGKILL and waits. */
void daemon_kill(struct daemon *daemon);

/** A cmocka test whose state is a `struct daemon` of its own, with the default settings. */
#define daemon_test(test) cmocka_unit_test_setup_teardown(test, daemon_setup, daemon_teardown)
int daemon_setup(void **state);
int daemon_teardown(void **state);

/** Starts a shell command that gets the signal `farewell` if the test ends. `out` is its output. */
pid_t process_start(const char *command, int farewell, FILE **out);

/** Runs a shell command. Returns its exit status, and keeps the start of its output. */
PRINTF(3) int shell(char *output, size_t capacity, const char *format, ...);

/** If a program is not installed, says so and exits with EXIT_SKIPPED. */
void require_program(const char *name);

/** Pauses for a moment, and fails the test if `*turns` shows that patience has run out. */
void keep_waiting(int *turns, const char *what);

/* Raw sockets, for what a good client would never do (raw.c) */

/** A socket on loopback, or -1 if it is refused. */
int raw_connect(int port);

/** Returns false if the connection is closed. */
bool raw_send(int socket, const char *bytes, size_t size);

/** Connects and sends some text. */
PRINTF(2) int raw_open(int port, const char *format, ...);

/** Connects, announces a body of `size` bytes, and sends the first `sent` of it. */
int raw_upload(int port, const char *operation, const char *body, size_t size, size_t sent);

/** Connects and sends a whole request, in which ' stands for ". */
int raw_post(int port, const char *operation, const char *body);

/** Connects and asks for exact work that would take many minutes. */
int raw_post_endless(int port);

struct raw_reply {
    int status; /**< 0 if the connection ended before the reply did. */
    size_t size;
    char head[1024], body[1024]; /**< Their starts. */
};

/** Reads one reply. */
struct raw_reply raw_read(int socket);

/** The same, and closes the socket. */
struct raw_reply raw_finish(int socket);

bool raw_is_readable(int socket);

#endif
