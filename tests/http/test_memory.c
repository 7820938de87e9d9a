/* The memory budget. */
#include "harness.h"

#include <poll.h>

#define MIB ((size_t)1 << 20)
#define HELD "splined_memory_bytes"

static void a_body_is_charged_as_it_arrives(void **state)
{
    (void)state;
    struct daemon daemon;
    struct client *client = &daemon.client;
    daemon_start(&daemon, "--max-memory 64M");
    char *body = text_json(SMALL, 30 * MIB);
    int sockets[10];
    for (size_t i = 0; i < COUNT_OF(sockets); i++)
        sockets[i] = raw_upload(client->port, "sample", body, 30 * MIB, MIB);
    await_metric(client, HELD, 10.0 * MIB, 12.5 * MIB);
    assert_int_equal(post(client, "sample", HEAVY), 200);
    for (size_t i = 0; i < COUNT_OF(sockets); i++)
        close(sockets[i]);
    daemon_stop(&daemon);
    free(body);
}

static void what_could_never_fit_is_not_worth_a_retry(void **state)
{
    (void)state;
    struct daemon daemon;
    struct client *client = &daemon.client;
    daemon_start(&daemon, "--max-memory 2M");
    post(client, "sample", BULKY);
    assert_problem(client, 422, "limit");
    assert_contains(client->body, "--max-memory");
    post(client, "sample", "%-3000000s", SMALL);
    assert_problem(client, 422, "limit");
    assert_contains(client->body, "--max-memory");
    assert_serving(client);
    daemon_stop(&daemon);
}

/* Reads the replies in the order that they come, and returns how many succeeded. */
static int finish_all(struct pollfd *sockets, size_t count, size_t size)
{
    int served = 0;
    for (size_t left = count; left; left--) {
        assert_true(poll(sockets, count, 1000 * PATIENCE_SECONDS) > 0);
        struct pollfd *ready = sockets;
        while (!ready->revents)
            ready++;
        struct raw_reply reply = raw_finish(ready->fd);
        ready->fd = -1;
        if (reply.status == 200) {
            assert_int_equal(reply.size, size);
            served++;
        } else {
            assert_int_equal(reply.status, 503);
            assert_contains(reply.head, "Retry-After");
        }
    }
    return served;
}

static void some_of_a_crowd_get_through(void **state)
{
    (void)state;
    struct daemon daemon;
    daemon_start(&daemon, "--threads 4 --max-memory 80M --deadline 600");
    struct pollfd sockets[24];
    for (size_t i = 0; i < COUNT_OF(sockets); i++)
        sockets[i] = (struct pollfd){raw_post(daemon.client.port, "sample", BULKY), POLLIN, 0};

    /* No reply is being read, so the budget must fill. */
    await_metric(&daemon.client, "splined_requests_total{operation=\"sample\",status=\"503\"}", 1,
                 24);
    assert_true(metric(&daemon.client, HELD) <= 80.0 * MIB);
    assert_serving(&daemon.client);
    assert_true(finish_all(sockets, COUNT_OF(sockets), BULKY_REPLY_SIZE) > 0);
    daemon_stop(&daemon);
}

static void uploads_leave_room_to_answer(void **state)
{
    (void)state;
    struct daemon daemon;
    struct client *client = &daemon.client;
    daemon_start(&daemon, "--max-memory 16M");
    char *body = text_json(SMALL, 10 * MIB);
    int socket = raw_upload(client->port, "sample", body, 10 * MIB, 9 * MIB);
    await_metric(client, HELD, 9.0 * MIB, 10.0 * MIB);
    post(client, "sample", "%-100000s", SMALL);
    assert_problem(client, 503, "busy");
    assert_serving(client);
    close(socket);
    daemon_stop(&daemon);
    free(body);
}

/* With one worker, queued bodies could otherwise starve the request ahead of them for good. */
static void queued_bodies_give_way_to_the_running_request(void **state)
{
    (void)state;
    struct daemon daemon;
    struct client *client = &daemon.client;
    daemon_start(&daemon, "--threads 1 --max-memory 80M --max-body 64M --deadline 600");
    int blocker = raw_post_endless(client->port);
    await_metric(client, "splined_workers_busy", 1, 1);
    int ahead = raw_post(client->port, "sample", BULKY);
    await_metric(client, "splined_queue_length", 1, 1);
    char *body = text_json(SMALL, 56 * MIB);
    int behind = raw_upload(client->port, "sample", body, 56 * MIB, 56 * MIB);
    await_metric(client, "splined_queue_length", 2, 2);

    close(blocker);
    assert_int_equal(raw_finish(behind).status, 503);
    assert_int_equal(raw_finish(ahead).size, BULKY_REPLY_SIZE);
    daemon_stop(&daemon);
    free(body);
}

static void a_stalled_client_loses_memory_that_others_need(void **state)
{
    (void)state;
    struct daemon daemon;
    struct client *client = &daemon.client;
    daemon_start(&daemon, "--max-memory 80M --max-body 64M --deadline 600 --idle-timeout 600");
    char *body = text_json(SMALL, 60 * MIB);
    int stalled = raw_upload(client->port, "sample", body, 60 * MIB, 59 * MIB);
    await_metric(client, HELD, 59.0 * MIB, 60.0 * MIB);
    assert_int_equal(post(client, "sample", BULKY), 200);
    assert_true(metric(client, "splined_connections_dropped_total{reason=\"memory\"}") == 1);
    assert_int_equal(raw_finish(stalled).status, 0);
    daemon_stop(&daemon);
    free(body);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_body_is_charged_as_it_arrives),
        cmocka_unit_test(what_could_never_fit_is_not_worth_a_retry),
        cmocka_unit_test(some_of_a_crowd_get_through),
        cmocka_unit_test(uploads_leave_room_to_answer),
        cmocka_unit_test(queued_bodies_give_way_to_the_running_request),
        cmocka_unit_test(a_stalled_client_loses_memory_that_others_need),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
