/* Lines gather in one buffer while a thread writes the other, so a request makes no system call. */
#include "logger.h"

#include "clock.h"

#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define BUFFER_SIZE ((size_t)2 << 20)
#define GATHER_SECONDS 0.01
#define STUCK_MILLISECONDS 500

struct logger {
    pthread_t writer;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    atomic_bool closed;
    atomic_size_t dropped;
    char *filling;
    size_t size;
    char buffers[2][BUFFER_SIZE];
};

/* Writing */

/* Whole lines, and no more than a pipe takes at once: that neither blocks nor interleaves. */
static const char *write_some(const char *text, const char *end)
{
    size_t size = (size_t)(end - text);
    if (size > PIPE_BUF)
        size = (size_t)((const char *)memrchr(text, '\n', PIPE_BUF) + 1 - text);
    ssize_t written = write(STDERR_FILENO, text, size);
    if (written < 0)
        return errno == EAGAIN || errno == EINTR ? text : NULL;
    return text + written;
}

static void write_lines(struct logger *logger, const char *text, const char *end)
{
    while (text < end) {
        struct pollfd out = {.fd = STDERR_FILENO, .events = POLLOUT};
        bool ready = poll(&out, 1, STUCK_MILLISECONDS) > 0;
        if (!ready && !logger->closed)
            continue;
        const char *rest = ready ? write_some(text, end) : NULL;
        if (!rest)
            break;
        text = rest;
    }
    for (; text < end; text++)
        if (*text == '\n')
            logger->dropped++;
}

static void *keep_writing(void *user)
{
    struct logger *logger = user;
    for (;;) {
        pthread_mutex_lock(&logger->lock);
        while (!logger->size && !logger->closed)
            pthread_cond_wait(&logger->changed, &logger->lock);
        const char *text = logger->filling, *end = text + logger->size;
        logger->filling = logger->buffers[text == logger->buffers[0]];
        logger->size = 0;
        pthread_mutex_unlock(&logger->lock);
        if (text == end)
            return NULL;
        write_lines(logger, text, end);
        clock_sleep(GATHER_SECONDS);
    }
}

struct logger *logger_create(void)
{
    struct logger *logger = calloc(1, sizeof *logger);
    if (!logger)
        return NULL;
    pthread_mutex_init(&logger->lock, NULL);
    pthread_cond_init(&logger->changed, NULL);
    logger->filling = logger->buffers[0];
    if (pthread_create(&logger->writer, NULL, keep_writing, logger) != 0) {
        free(logger);
        return NULL;
    }
    return logger;
}

void logger_destroy(struct logger *logger)
{
    if (!logger)
        return;
    pthread_mutex_lock(&logger->lock);
    logger->closed = true;
    pthread_cond_signal(&logger->changed);
    pthread_mutex_unlock(&logger->lock);
    pthread_join(logger->writer, NULL);
    pthread_cond_destroy(&logger->changed);
    pthread_mutex_destroy(&logger->lock);
    free(logger);
}

size_t logger_dropped(const struct logger *logger)
{
    return logger->dropped;
}

/* Composing, without printf, which would cost a twentieth of a small request */

struct line {
    size_t size;
    char text[1024];
};

static void put(struct line *line, const char *text)
{
    size_t size = strnlen(text, sizeof line->text - 1 - line->size);
    memcpy(line->text + line->size, text, size);
    line->size += size;
}

static void put_text(struct line *line, const char *before, const char *text)
{
    put(line, before);
    put(line, text);
    put(line, "\"");
}

static void put_number(struct line *line, const char *before, size_t number, int least_digits)
{
    char digits[24], *first = digits + sizeof digits;
    for (*--first = '\0'; least_digits-- > 0 || number; number /= 10)
        *--first = (char)('0' + number % 10);
    put(line, before);
    put(line, first);
}

static void begin_line(struct line *line)
{
    static _Thread_local time_t second;
    static _Thread_local char date[32];
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    if (now.tv_sec != second) {
        second = now.tv_sec;
        strftime(date, sizeof date, "%Y-%m-%dT%H:%M:%S", gmtime_r(&second, &(struct tm){0}));
    }
    line->size = 0;
    put(line, "{\"time\":\"");
    put(line, date);
    put_number(line, ".", (size_t)now.tv_nsec / 1000000, 3);
    put(line, "Z\"");
}

static void end_line(struct logger *logger, struct line *line)
{
    put(line, "}");
    line->text[line->size++] = '\n';
    pthread_mutex_lock(&logger->lock);
    if (!logger->size)
        pthread_cond_signal(&logger->changed);
    if (line->size <= BUFFER_SIZE - logger->size) {
        memcpy(logger->filling + logger->size, line->text, line->size);
        logger->size += line->size;
    } else {
        logger->dropped++;
    }
    pthread_mutex_unlock(&logger->lock);
}

void logger_request(struct logger *logger, const struct log_entry *entry)
{
    struct line line;
    begin_line(&line);
    put_text(&line, ",\"id\":\"", entry->id);
    put_text(&line, ",\"client\":\"", entry->client);
    put_text(&line, ",\"method\":\"", entry->method);
    put_text(&line, ",\"path\":\"", entry->path);
    put_number(&line, ",\"status\":", entry->status, 1);
    if (entry->code)
        put_text(&line, ",\"code\":\"", entry->code);
    size_t microseconds = (size_t)(1e6 * entry->seconds);
    put_number(&line, ",\"seconds\":", microseconds / 1000000, 1);
    put_number(&line, ".", microseconds % 1000000, 6);
    put_number(&line, ",\"request_bytes\":", entry->received, 1);
    put_number(&line, ",\"reply_bytes\":", entry->sent, 1);
    if (!entry->complete)
        put(&line, ",\"incomplete\":true");
    end_line(logger, &line);
}

void logger_event(struct logger *logger, const char *event)
{
    struct line line;
    begin_line(&line);
    put_text(&line, ",\"event\":\"", event);
    end_line(logger, &line);
}

void logger_escape(const char *text, char *escaped, size_t capacity)
{
    const char *last = escaped + capacity - sizeof "%00";
    for (; *text && escaped <= last; text++) {
        unsigned char c = (unsigned char)*text;
        if (c > ' ' && c <= '~' && c != '"' && c != '\\' && c != '%')
            *escaped++ = *text;
        else
            escaped += snprintf(escaped, sizeof "%00", "%%%02X", c);
    }
    *escaped = '\0';
}
