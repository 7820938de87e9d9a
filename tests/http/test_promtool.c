/* Prometheus's own check of /metrics. */
#include "harness.h"

static void promtool_accepts_the_metrics(void **state)
{
    struct client *client = &((struct daemon *)*state)->client;
    assert_serving(client);
    post(client, "insert-knots", "{");
    assert_int_equal(get(client, "/metrics"), 200);
    assert_contains(header(client, "Content-Type"), "text/plain");
    assert_contains(client->body, "_bucket{");
    assert_int_equal(shell(NULL, 0, "promtool check metrics <<'END'\n%sEND\n", client->body), 0);
}

int main(void)
{
    require_program("promtool");
    const struct CMUnitTest tests[] = {daemon_test(promtool_accepts_the_metrics)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
