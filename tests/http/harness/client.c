/* A well-behaved client, on libcurl. */
#include "harness.h"

void client_open(struct client *client, int port)
{
    *client = (struct client){.curl = curl_easy_init(), .port = port};
    assert_non_null(client->curl);
}

static void forget_reply(struct client *client)
{
    free(client->body);
    json_decref(client->json);
    *client = (struct client){.curl = client->curl, .port = client->port};
}

void client_close(struct client *client)
{
    curl_easy_cleanup(client->curl);
    client->curl = NULL;
    forget_reply(client);
}

long client_send(struct client *client, const char *method, const char *path,
                 const char *const *headers, const char *body, size_t size)
{
    forget_reply(client);
    char *url = text_format("http://127.0.0.1:%d%s", client->port, path);
    struct curl_slist *list = NULL;
    for (; headers && *headers; headers++)
        list = curl_slist_append(list, *headers);
    FILE *sink = open_memstream(&client->body, &client->size);

    CURL *curl = client->curl;
    curl_easy_reset(curl);
    curl_easy_setopt(curl, CURLOPT_URL, url);
    curl_easy_setopt(curl, CURLOPT_PROXY, "");
    curl_easy_setopt(curl, CURLOPT_PATH_AS_IS, 1L);
    curl_easy_setopt(curl, CURLOPT_NOSIGNAL, 1L);
    curl_easy_setopt(curl, CURLOPT_TIMEOUT, (long)PATIENCE_SECONDS);
    curl_easy_setopt(curl, CURLOPT_CUSTOMREQUEST, method);
    curl_easy_setopt(curl, CURLOPT_NOBODY, (long)(strcmp(method, "HEAD") == 0));
    curl_easy_setopt(curl, CURLOPT_ACCEPT_ENCODING, "gzip");
    curl_easy_setopt(curl, CURLOPT_HTTPHEADER, list);
    curl_easy_setopt(curl, CURLOPT_WRITEDATA, sink);
    if (body) {
        curl_easy_setopt(curl, CURLOPT_POSTFIELDS, body);
        curl_easy_setopt(curl, CURLOPT_POSTFIELDSIZE, (long)size);
    }
    if (curl_easy_perform(curl) == CURLE_OK)
        curl_easy_getinfo(curl, CURLINFO_RESPONSE_CODE, &client->status);

    fclose(sink);
    curl_slist_free_all(list);
    free(url);
    client->json = json_loadb(client->body, client->size, JSON_DECODE_INT_AS_REAL, NULL);
    return client->status;
}

long get(struct client *client, const char *path)
{
    return client_send(client, "GET", path, NULL, NULL, 0);
}

static long post_text(struct client *client, const char *operation, const char *const *headers,
                      const char *text)
{
    char *path = text_format("/v1/%s", operation), *body = text_json(text, 0);
    client_send(client, "POST", path, headers, body, strlen(body));
    free(path);
    free(body);
    return client->status;
}

long post(struct client *client, const char *operation, const char *format, ...)
{
    char *text;
    va_list arguments;
    va_start(arguments, format);
    assert_true(vasprintf(&text, format, arguments) >= 0);
    va_end(arguments);
    post_text(client, operation, NULL, text);
    free(text);
    return client->status;
}

long post_small(struct client *client, const char *const *headers)
{
    return post_text(client, "sample", headers, SMALL);
}

const char *header(struct client *client, const char *name)
{
    struct curl_header *found;
    bool present = curl_easy_header(client->curl, name, 0, CURLH_HEADER, -1, &found) == CURLHE_OK;
    return present ? found->value : "";
}

void assert_problem(struct client *client, long status, const char *code)
{
    const char *title, *found = "", *detail;
    double stated = 0;
    if (client->status != status ||
        json_unpack(client->json, "{s:s, s:F, s:s, s:s}", "title", &title, "status", &stated,
                    "code", &found, "detail", &detail) != 0)
        fail_msg("wanted a problem %ld, but got %ld: %.600s", status, client->status, client->body);
    assert_string_equal(header(client, "Content-Type"), "application/problem+json");
    assert_int_equal((long)stated, status);
    if (code)
        assert_string_equal(found, code);
}

void assert_serving(struct client *client)
{
    assert_int_equal(post_small(client, NULL), 200);
    assert_contains(client->body, SMALL_REPLY);
}

double metric(struct client *client, const char *series)
{
    assert_int_equal(get(client, "/metrics"), 200);
    char *start = text_format("\n%s ", series);
    const char *line = strstr(client->body, start);
    double value = line ? strtod(line + strlen(start), NULL) : 0;
    free(start);
    return value;
}

void await_metric(struct client *client, const char *series, double least, double most)
{
    for (int turns = 0;; keep_waiting(&turns, series)) {
        double value = metric(client, series);
        if (value >= least && value <= most)
            return;
    }
}
