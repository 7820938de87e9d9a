/* Heavy requests: the pool, its queue and the deadline. */
#include "harness.h"

#include <pthread.h>
#include <sys/socket.h>

static void a_full_pool_holds_up_nothing_small(void **state)
{
    (void)state;
    struct daemon daemon;
    struct client *client = &daemon.client;
    daemon_start(&daemon, "--threads 1 --max-queue 1 --deadline 600");
    int running = raw_post_endless(client->port);
    await_metric(client, "splined_workers_busy", 1, 1);
    int waiting = raw_post(client->port, "sample", HEAVY);
    await_metric(client, "splined_queue_length", 1, 1);

    for (int i = 0; i < 50; i++) {
        assert_serving(client);
        assert_int_equal(get(client, "/readyz"), 200);
    }
    post(client, "sample", HEAVY);
    assert_problem(client, 503, "busy");
    assert_string_equal(header(client, "Retry-After"), "1");
    assert_false(raw_is_readable(running) || raw_is_readable(waiting));

    /* Work whose client has left gives way. */
    close(running);
    assert_int_equal(raw_finish(waiting).size, HEAVY_REPLY_SIZE);
    daemon_stop(&daemon);
}

static void the_deadline_stops_exact_work(void **state)
{
    (void)state;
    struct daemon daemon;
    daemon_start(&daemon, "--deadline 0.3");
    struct raw_reply reply = raw_finish(raw_post_endless(daemon.client.port));
    assert_int_equal(reply.status, 422);
    assert_contains(reply.body, "\"deadline\"");
    assert_true(metric(&daemon.client, "splined_workers_busy") == 0);

    /* Only the second attempt counts. */
    assert_true(metric(&daemon.client,
                       "splined_request_duration_seconds_count{operation=\"coefficients\"}") == 1);
    daemon_stop(&daemon);
}

static void time_lost_in_the_queue_is_worth_a_retry(void **state)
{
    (void)state;
    struct daemon daemon;
    daemon_start(&daemon, "--threads 1 --deadline 1");
    int first = raw_post_endless(daemon.client.port), second = raw_post_endless(daemon.client.port);
    assert_int_equal(raw_finish(first).status, 422);
    assert_int_equal(raw_finish(second).status, 503);
    daemon_stop(&daemon);
}

static void a_client_that_half_closes_gets_its_reply(void **state)
{
    (void)state;
    struct daemon daemon;
    daemon_start(&daemon, "--deadline 1");
    int socket = raw_post_endless(daemon.client.port);
    shutdown(socket, SHUT_WR);
    assert_int_equal(raw_finish(socket).status, 422);
    daemon_stop(&daemon);
}

enum { CLIENTS = 8, ROUNDS = 40 };

struct caller {
    pthread_t thread;
    struct client client;
    int number, right;
};

/* Each request has a constant curve of its own, so a reply that went astray would show. */
static void *call(void *user)
{
    struct caller *caller = user;
    struct client *client = &caller->client;
    for (int i = 0; i < ROUNDS; i++) {
        int mark = caller->number * ROUNDS + i + 1;
        size_t count = i % 8 ? 10 : 600000;
        post(client, "sample",
             "{'curve': {'points': [[%d],[%d]]}, 'count': %zu, 'format': 'f32', 'fields': "
             "['points']}",
             mark, mark, count);
        caller->right += client->status == 200 && client->size == count * sizeof(float) &&
                         ((const float *)client->body)[count / 2] == (float)mark;
    }
    return NULL;
}

static void many_clients_each_get_their_own_reply(void **state)
{
    (void)state;
    struct daemon daemon;
    daemon_start(&daemon, "--threads 3 --deadline 600");
    struct caller callers[CLIENTS];
    for (int i = 0; i < CLIENTS; i++) {
        callers[i] = (struct caller){.number = i};
        client_open(&callers[i].client, daemon.client.port);
        assert_int_equal(pthread_create(&callers[i].thread, NULL, call, &callers[i]), 0);
    }
    await_metric(&daemon.client, "splined_request_duration_seconds_count{operation=\"sample\"}",
                 CLIENTS * ROUNDS, CLIENTS * ROUNDS);
    for (int i = 0; i < CLIENTS; i++) {
        pthread_join(callers[i].thread, NULL);
        client_close(&callers[i].client);
        assert_int_equal(callers[i].right, ROUNDS);
    }
    daemon_stop(&daemon);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_full_pool_holds_up_nothing_small),
        cmocka_unit_test(the_deadline_stops_exact_work),
        cmocka_unit_test(time_lost_in_the_queue_is_worth_a_retry),
        cmocka_unit_test(a_client_that_half_closes_gets_its_reply),
        cmocka_unit_test(many_clients_each_get_their_own_reply),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
