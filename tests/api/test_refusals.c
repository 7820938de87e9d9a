/* A request that the host refuses at any point gets a whole problem, and leaks nothing. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "grammar/trial.h"
#include "support/random.h"
#include "support/refusals.h"

/* A file of the project's, with a NUL after it, in memory of the test's. */
static char *read_source(const char *name, size_t *size)
{
    enum { ROOM = 1 << 20 };
    char path[4096], *bytes = test_memory(ROOM, 1);
    snprintf(path, sizeof path, "%s/%s", SOURCE_FOLDER, name);
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    *size = fread(bytes, 1, ROOM - 1, file);
    assert_true(feof(file));
    fclose(file);
    return bytes;
}

/* A record with `flags` is meant for other limits, and one with a `body` is not JSON. */
static void refuse_record(const char *line)
{
    json_t *record = json_loads(line, JSON_ALLOW_NUL, NULL);
    char *body = json_dumps(json_object_get(record, "request"), JSON_ENCODE_ANY);
    subject = line;
    if (body && !json_object_get(record, "flags"))
        refuse_everywhere(&(api_request){json_string_value(json_object_get(record, "op")),
                                         .body = body, .body_size = strlen(body)});
    free(body);
    json_decref(record);
}

static void each_promised_request_is_refused_whole(void **state)
{
    (void)state;
    const char *const names[] = {"tests/project/promises/records/replies.jsonl",
                                 "tests/project/promises/records/approximations.jsonl",
                                 "tests/project/promises/records/errors.jsonl"};
    for (size_t i = 0; i < COUNT(names); i++) {
        char *text = read_source(names[i], &(size_t){0});
        for (char *line = strtok(text, "\n"); line; line = strtok(NULL, "\n"))
            refuse_record(line);
    }
}

/* Each request that the grammar draws passes through here. */
WRAP(json_t *, check_request, const char *operation, const char *body, size_t size)
{
    subject = body;
    refuse_everywhere(&(api_request){operation, .body = body, .body_size = size});
    return __real_check_request(operation, body, size);
}

static void each_request_of_the_grammar_is_refused_whole(void **state)
{
    (void)state;
    enum { TRIALS = 1000, INPUT_WORDS = 512 };
    for (size_t i = 0; i < TRIALS; i++) {
        uint64_t input[INPUT_WORDS];
        for (size_t w = 0; w < INPUT_WORDS; w++)
            input[w] = random_bits();
        run_trial((const uint8_t *)input, sizeof input);
    }
}

#define FIELDS(...)                                                                                \
    (const api_parameter[]){__VA_ARGS__}, COUNT(((const api_parameter[]){__VA_ARGS__}))
#define STEPS(...) (const api_step[]){__VA_ARGS__}, COUNT(((const api_step[]){__VA_ARGS__}))

static void refuse_pipeline(const char *file, const api_step *steps, size_t step_count)
{
    api_request request = {.steps = steps, .step_count = step_count};
    request.body = read_source(file, &request.body_size);
    subject = file;
    assert_int_equal(refuse_everywhere(&request), 200);
}

static void each_sample_file_is_refused_whole(void **state)
{
    (void)state;
    const char *const files[][2] = {{"dxf", "dxf/binary-hatches"},
                                    {"dxf", "dxf/binary-layouts"},
                                    {"dxf", "dxf/blocks"},
                                    {"dxf", "dxf/curves"},
                                    {"dxf", "dxf/hatches"},
                                    {"dxf", "dxf/layouts"},
                                    {"dxf", "dxf/splines"},
                                    {"svg", "svg/references"},
                                    {"svg", "svg/shapes"},
                                    {"svg", "svg/styles"},
                                    {"svg", "svg/variables"},
                                    {"svg-path", "svg_path/arcs"},
                                    {"svg-path", "svg_path/commands"},
                                    {"points", "point_table/airfoil"},
                                    {"points", "point_table/columns"},
                                    {"points", "point_table/semicolons"},
                                    {"points", "point_table/utf16"}};
    for (size_t i = 0; i < COUNT(files); i++) {
        char name[64];
        snprintf(name, sizeof name, "tests/fuzz/corpus/%s", files[i][1]);
        api_request request = {"import", FIELDS({"format", files[i][0]})};
        request.body = read_source(name, &request.body_size);
        subject = name;
        assert_int_equal(refuse_everywhere(&request), 200);
    }
}

static void each_kind_of_pipeline_is_refused_whole(void **state)
{
    (void)state;
    refuse_pipeline("docs/examples/plate.dxf",
                    STEPS({"import", FIELDS({"format", "dxf"}, {"layers", "outline,holes"})},
                          {"transform", FIELDS({"matrix", "[[2,0,0,0],[0,2,0,0],[0,0,1,0]]"})},
                          {"contours"}, {"inflate", FIELDS({"distance", "1"})},
                          {"export", FIELDS({"format", "dxf"}, {"entities", "arcs"})}));
    refuse_pipeline("tests/fuzz/corpus/point_table/airfoil",
                    STEPS({"import", FIELDS({"format", "points"}, {"columns", "1,0"})},
                          {"interpolate"}, {"sample", FIELDS({"at", "0,0.5"})}));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        API_TEST(each_promised_request_is_refused_whole),
        API_TEST(each_sample_file_is_refused_whole),
        API_TEST(each_kind_of_pipeline_is_refused_whole),
        API_TEST(each_request_of_the_grammar_is_refused_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
