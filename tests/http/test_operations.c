/* What an operator relies on: draining, metrics, logs and tokens. */
#include "harness.h"

#include <fcntl.h>
#include <sys/stat.h>

static void serving_goes_on_through_the_drain_delay(void **state)
{
    (void)state;
    struct daemon daemon;
    struct client *client = &daemon.client;
    daemon_start(&daemon, "--drain-delay 600");
    assert_int_equal(get(client, "/readyz"), 200);
    kill(daemon.pid, SIGTERM);
    await_metric(client, "splined_draining", 1, 1);
    get(client, "/readyz");
    assert_problem(client, 503, "draining");
    assert_int_equal(get(client, "/healthz"), 200);
    assert_int_equal(post(client, "sample", HEAVY), 200);
    assert_serving(client);
    assert_string_equal(header(client, "Connection"), "close");
    kill(daemon.pid, SIGINT);
    daemon_await(&daemon);
}

static void stopping_loses_no_request(void **state)
{
    (void)state;
    struct daemon daemon;
    struct client *client = &daemon.client;
    daemon_start(&daemon, "--threads 1 --deadline 600 --idle-timeout 600");
    int port = client->port, idle = raw_connect(port);
    int unread = raw_post(port, "sample", BULKY);
    await_metric(client, "splined_requests_total{operation=\"sample\",status=\"200\"}", 1, 1);
    int running = raw_post_endless(port);
    await_metric(client, "splined_workers_busy", 1, 1);
    int queued = raw_post(port, "sample", HEAVY);
    await_metric(client, "splined_queue_length", 1, 1);
    char *body = text_json(SMALL, 100);
    int uploading = raw_upload(port, "sample", body, 100, 50);

    kill(daemon.pid, SIGTERM);
    assert_int_equal(raw_finish(idle).status, 0);
    assert_int_equal(raw_connect(port), -1);
    assert_true(raw_send(uploading, body + 50, 50));
    assert_contains(raw_finish(uploading).body, SMALL_REPLY);
    assert_int_equal(raw_finish(unread).size, BULKY_REPLY_SIZE);
    assert_false(raw_is_readable(running));
    close(running);
    assert_int_equal(raw_finish(queued).size, HEAVY_REPLY_SIZE);
    daemon_await(&daemon);
    free(body);
}

static void metrics_count_by_operation_and_status(void **state)
{
    struct client *client = &((struct daemon *)*state)->client;
    assert_serving(client);
    post(client, "sample", HEAVY);
    post(client, "elevate", "{");
    post(client, "made-up", "{}");
    const struct {
        const char *series;
        double value;
    } wanted[] = {
        {"splined_requests_total{operation=\"sample\",status=\"200\"}", 2},
        {"splined_requests_total{operation=\"sample\",status=\"503\"}", 0},
        {"splined_requests_total{operation=\"elevate\",status=\"400\"}", 1},
        {"splined_requests_total{operation=\"none\",status=\"404\"}", 1},
        {"splined_request_duration_seconds_bucket{operation=\"sample\",le=\"+Inf\"}", 2},
        {"splined_request_duration_seconds_count{operation=\"sample\"}", 2},
        {"splined_workers", 2},
    };
    for (size_t i = 0; i < COUNT_OF(wanted); i++)
        if (metric(client, wanted[i].series) != wanted[i].value)
            fail_msg("%s is not %g", wanted[i].series, wanted[i].value);
    assert_null(strstr(client->body, "made-up"));
    assert_true(metric(client, "splined_request_duration_seconds_sum{operation=\"sample\"}") > 0);
    assert_true(metric(client, "process_resident_memory_bytes") > 0);
}

/* Stops the daemon, and returns its log as a list. */
static json_t *stop_and_read_log(struct daemon *daemon)
{
    FILE *log = fopen(daemon->log, "r");
    kill(daemon->pid, SIGTERM);
    daemon_await(daemon);
    char *text = text_read(log), *rest = text;
    assert_null(strstr(text, "secret"));
    json_t *lines = json_array();
    for (const char *line; *(line = strsep(&rest, "\n"));)
        if (json_array_append_new(lines, json_loads(line, JSON_REJECT_DUPLICATES, NULL)) != 0)
            fail_msg("this line is not JSON: %s", line);
    fclose(log);
    free(text);
    return lines;
}

static const char *text_at(const json_t *lines, size_t index, const char *field)
{
    const char *text = json_string_value(json_object_get(json_array_get(lines, index), field));
    return text ? text : "";
}

static void each_request_is_one_line_without_secrets(void **state)
{
    (void)state;
    struct daemon daemon;
    struct client *client = &daemon.client;
    daemon_start(&daemon, "--threads 1");
    post_small(client, HEADERS("X-Request-Id: first", "Authorization: Bearer secret"));
    post(client, "sample", HEAVY);
    post(client, "sample", "{'secret': 1}");
    get(client, "/a%22%5C%FF?secret");
    char *long_path = text_format("/%05000d", 0);
    get(client, long_path);
    free(long_path);

    json_t *lines = stop_and_read_log(&daemon);
    assert_int_equal(json_array_size(lines), 6);
    assert_string_equal(text_at(lines, 0, "id"), "first");
    assert_string_equal(text_at(lines, 0, "client"), "127.0.0.1");
    assert_string_equal(text_at(lines, 0, "method"), "POST");
    assert_string_equal(text_at(lines, 0, "path"), "/v1/sample");
    assert_int_equal(strlen(text_at(lines, 0, "time")), strlen("2000-01-01T00:00:00.000Z"));
    int status, size;
    assert_int_equal(json_unpack(json_array_get(lines, 1), "{s:i, s:i}", "status", &status,
                                 "reply_bytes", &size),
                     0);
    assert_true(status == 200 && size == HEAVY_REPLY_SIZE);
    assert_string_equal(text_at(lines, 3, "path"), "/a%22%5C%FF");
    assert_string_equal(text_at(lines, 3, "code"), "not-found");
    assert_true(*text_at(lines, 4, "event") || *text_at(lines, 5, "event"));
    json_decref(lines);
}

static void the_log_can_be_quieter(void **state)
{
    (void)state;
    const char *const levels[] = {"none", "failures"};
    for (size_t i = 0; i < COUNT_OF(levels); i++) {
        struct daemon daemon;
        daemon_start(&daemon, "--log %s", levels[i]);
        get(&daemon.client, "/nowhere");
        assert_serving(&daemon.client);
        json_t *lines = stop_and_read_log(&daemon);
        assert_int_equal(json_array_size(lines), 2 * i);
        assert_string_equal(text_at(lines, 0, "path"), i ? "/nowhere" : "");
        json_decref(lines);
    }
}

static void a_stuck_log_stops_nothing(void **state)
{
    (void)state;
    char *pipe = text_format("/tmp/splined-pipe-%d", getpid());
    assert_int_equal(mkfifo(pipe, 0600), 0);
    int never_read = open(pipe, O_RDONLY | O_NONBLOCK);
    struct daemon daemon;
    daemon_start(&daemon, "2>%s", pipe);
    unlink(pipe);

    int socket = raw_connect(daemon.client.port);
    char *request =
        text_format("GET /healthz HTTP/1.1\r\nHost: a\r\nX-Request-Id: %0128d\r\n\r\n", 0);
    for (int round = 0; metric(&daemon.client, "splined_log_lines_dropped_total") == 0; round++) {
        assert_true(round < 1000);
        for (int i = 0; i < 100; i++)
            assert_true(raw_send(socket, request, strlen(request)));
        for (int i = 0; i < 100; i++)
            assert_int_equal(raw_read(socket).status, 200);
    }
    close(socket);
    daemon_stop(&daemon);
    close(never_read);
    free(request);
    free(pipe);
}

static void operations_need_a_token_and_pages_do_not(void **state)
{
    (void)state;
    struct daemon daemon;
    struct client *client = &daemon.client;
    daemon_start(&daemon, "--token-file /dev/stdin <<END\nold-token\r\n\n new-token\nEND\n");
    const char *const wrong[] = {NULL,
                                 "Authorization: Bearer",
                                 "Authorization: Bearer old-toke",
                                 "Authorization: Bearer old-tokens",
                                 "Authorization: Bearer Old-token",
                                 "Authorization: Bearer old-token x",
                                 "Authorization: Basic old-token"};
    for (size_t i = 0; i < COUNT_OF(wrong); i++) {
        post_small(client, HEADERS(wrong[i]));
        assert_problem(client, 401, "unauthorized");
        assert_string_equal(header(client, "WWW-Authenticate"), "Bearer");
    }
    assert_int_equal(post_small(client, HEADERS("Authorization: Bearer old-token")), 200);
    assert_int_equal(post_small(client, HEADERS("authorization: bearer  new-token")), 200);

    const char *const open[] = {"/healthz", "/readyz", "/metrics", "/openapi.json", "/"};
    for (size_t i = 0; i < COUNT_OF(open); i++)
        assert_int_equal(get(client, open[i]), 200);
    assert_int_equal(client_send(client, "OPTIONS", "/v1/sample", NULL, NULL, 0), 204);
    daemon_stop(&daemon);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(serving_goes_on_through_the_drain_delay),
        cmocka_unit_test(stopping_loses_no_request),
        daemon_test(metrics_count_by_operation_and_status),
        cmocka_unit_test(each_request_is_one_line_without_secrets),
        cmocka_unit_test(the_log_can_be_quieter),
        cmocka_unit_test(a_stuck_log_stops_nothing),
        cmocka_unit_test(operations_need_a_token_and_pages_do_not),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
