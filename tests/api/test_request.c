/* Spellings, problems, chains, limits and batches. */
#include <stdio.h>
#include <string.h>

#include "support/ask.h"

static void lenient_spellings_give_the_canonical_one(void **state)
{
    (void)state;
    assert_reply(
        ask("elevate", "{'by':'0','spans':[],'curve':{'type':'BSpline','degree':1.0,"
                       "'points':[{'x':'1/4','y':2},[' 3',4e0]],'weights':null,"
                       "'alpha':'-inf','periodic':'false','segments':[]}}"),
        "", "{'curve':{'type':'bspline','degree':1,'knots':[0,0,1,1],'points':[[0.25,2],[3,4]]}}",
        0);
    assert_reply(ask("elevate", "{'curve':{'type':'bezier','points':[[0],[2]],'alpha':2}}"),
                 "/curve", "{'type':'bezier','domain':[0,1],'points':[[0],[1],[2]],'alpha':2}", 0);
    assert_reply(
        ask("convert", "{'to':'cdspline','curve':" LINE "}"), "/curve",
        "{'type':'cdspline','breaks':[0,1],'degrees':[1],'continuity':[],'points':[[0,0],[4,2]]}",
        0);
    assert_reply(ask("convert", "{'curve':{'points':[1,2,4]}}"), "/curve/points", "[[1],[2],[4]]",
                 0);
    assert_reply(ask("convert", "{'curve':{'points':['1/2',3]}}"), "/curve/points", "[[0.5],[3]]",
                 0);
    assert_reply(ask("sample", "{'curve':" LINE ",'at':[]}"), "", "{'t':[],'points':[]}", 0);
    assert_reply(ask("sample", "{'curve':" LINE ",'at':[],'count':2}"), "/t", "[0,1]", 0);
}

static void problems_point_at_the_field(void **state)
{
    (void)state;
    static const char *const cases[][4] = {
        {"sample", "[]", "wrong-type", ""},
        {"sample", "{'curve':3}", "wrong-type", "/curve"},
        {"sample", "{'curve':{'points':[]}}", "point-count", "/curve/points"},
        {"sample", "{'curve':{'points':[1,[2]]}}", "wrong-type", "/curve/points/1"},
        {"sample", "{'curve':{'points':[[1],2]}}", "wrong-type", "/curve/points/1"},
        {"project", "{'curve':{'points':[[0,0],[1,2]]},'points':[1,2]}", "dimension", "/points"},
        {"sample", "{'curve':{'points':[[1],[1,2]]}}", "dimension", "/curve/points/1"},
        {"sample", "{'curve':{'points':[{'x':1,'w':2}]}}", "unknown-field", "/curve/points/0/w"},
        {"sample", "{'curve':{'points':[[1],['1,5']]}}", "not-a-number", "/curve/points/1/0"},
        {"sample", "{'curve':{'points':[[1],[2]],'alpha':0}}", "alpha-range", "/curve/alpha"},
        {"sample", "{'curve':{'points':[[1],[2]],'breaks':[0,1]}}", "unknown-field",
         "/curve/breaks"},
        {"sample", "{'curve':{'points':[[1],[2]],'knots':[0,2,1,3]}}", "order", "/curve/knots/2"},
        {"sample", "{'curve':{'points':[[1],[2]],'domain':[0]}}", "list-length", "/curve/domain"},
        {"sample", "{'curve':" LINE ",'a/~':1}", "unknown-field", "/a~1~0"},
        {"sample", "{'curve':" LINE ",'count':2.5}", "not-whole", "/count"},
        {"sample", "{'curve':" LINE ",'count':1}", "out-of-range", "/count"},
        {"sample", "{'curve':" LINE ",'count':2,'at':[1]}", "conflict", "/at"},
        {"sample", "{'curve':" LINE ",'at':[0,2]}", "outside-domain", "/at/1"},
        {"sample", "{'curve':" LINE ",'range':[0,2]}", "outside-domain", "/range"},
        {"sample", "{'curve':" LINE ",'side':'up'}", "unknown-value", "/side"},
        {"basis", "{'space':{'size':4}}", "missing-field", "/space/degree"},
        {"basis", "{'space':{'degree':1,'size':2,'alpha':2},'family':'mspline'}", "not-polynomial",
         "/space/alpha"},
        {"coefficients", "{'space':" LINE ",'functions':[0,2]}", "out-of-range", "/functions/1"},
        {"insert-knots", "{'curve':" LINE "}", "missing-field", "/knots"},
        {"sample", "{'curve':{'op':'elevat'}}", "unknown-operation", "/curve/op"},
        {"sample", "{'curve':{'op':'sample','curve':" LINE "}}", "no-curve", "/curve/op"},
        {"sample", "{'curve':{'op':'subdivide','curve':" LINE "}}", "missing-field", "/curve"},
        {"sample", "{'curve':{'op':'subdivide','curve':" LINE ",'pick':2}}", "out-of-range",
         "/curve/pick"},
        {"sample", "{'curve':{'op':'subdivide','curve':" LINE ",'at':[3]}}", "outside-domain",
         "/curve/at/0"},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_problem(ask(cases[i][0], cases[i][1]), 422, cases[i][2], cases[i][3]);
    const api_reply *reply = ask("sample", "{'curve':{'controlPoints':[[1]]}}");
    assert_non_null(
        strstr(assert_problem(reply, 422, "unknown-field", "/curve/controlPoints"), "\"points\""));
    assert_non_null(
        strstr(assert_problem(ask("smaple", "{}"), 404, "not-found", ""), "\"sample\""));
}

static void steps_stand_for_curves(void **state)
{
    (void)state;
    assert_reply(ask("sample", "{'count':2,'curve':{'op':'Subdivide','pick':1,'curve':" LINE "}}"),
                 "", "{'t':[0.5,1],'points':[[2,1],[4,2]]}", 0);
    assert_reply(ask("sample", "{'at':[2],'curve':{'type':'composite','segments':[{'op':'beziers',"
                               "'curve':" CUBIC "}]}}"),
                 "/points", "[[2.4875,2.7916666666666665]]", 1e-14);
    assert_reply(ask("basis", "{'at':[0.5],'space':{'op':'elevate','curve':" LINE "}}"), "/values",
                 "[[0.25,0.5,0.25]]", 0);
    assert_reply(ask("sample", "{'curve':{'op':'elevate','spans':[0],'curve':{'periodic':true,"
                               "'points':[[0],[1],[3]]}}}"),
                 "/warnings/0/pointer", "'/curve/spans'", 0);
    assert_reply(ask("elevate", "{'curve':{'points':[[0],[1],[3]],'alpha':2}}"), "/converted",
                 "true", 0);
}

#define RAISED "{'op':'elevate','space':{'degree':1,'size':2}}"

static void a_refined_space_stands_for_a_space(void **state)
{
    (void)state;
    assert_reply(ask("basis", "{'at':[0.5],'space':" RAISED "}"), "/values", "[[0.25,0.5,0.25]]",
                 0);
    assert_reply(
        ask("inspect-space", "{'space':{'op':'insert-knots','knots':[0.5],'space':" RAISED "}}"),
        "/greville", "[0,0.25,0.75,1]", 1e-15);
    assert_problem(ask("sample", "{'curve':" RAISED "}"), 422, "no-curve", "/curve/op");
    assert_problem(
        ask("gram", "{'space':{'op':'elevate','space':{'degree':1,'size':2,'alpha':2}}}"), 422,
        "not-polynomial", "/space/space/alpha");
}

static void a_problem_points_at_the_entry_that_gave_the_curve(void **state)
{
    (void)state;
#define STEP "{'op':'beziers','curve':" CUBIC "}"
    assert_problem(ask("join", "{'curves':[" STEP "," LINE "]}"), 422, "gap", "/curves/1");
    assert_problem(ask("join", "{'curves':" STEP ",'closed':true}"), 422, "gap", "/curves");
    assert_problem(ask("sample", "{'curve':{'type':'composite','segments':[" STEP "," STEP "]}}"),
                   422, "gap", "/curve/segments/1");
}

static void a_parameter_that_misses_a_break_by_rounding_is_on_it(void **state)
{
    (void)state;
    const api_reply *reply =
        ask("subdivide", "{'at':[0.10000000000000009,1.1000000000000003],'curve':{'start':0.1,"
                         "'type':'composite','segments':[{'points':[[0],[1]],'domain':[8,9]},"
                         "{'points':[[1],[3]],'domain':[8,9]}]}}");
    assert_int_equal(json_array_size(json_at(json_of(reply, 200), "/curves")), 2);
    assert_reply(reply, "/curves/1/start", "1.1", 0);
    assert_reply(ask("extend", "{'domain':[0,1.0000000000000002],'curve':" LINE "}"),
                 "/curve/knots", "[0,0,1,1]", 0);
    assert_reply(ask("sample", "{'at':[1700000001.0000002],'curve':{'points':[[0],[1]],"
                               "'domain':[1700000000,1700000001]}}"),
                 "/points", "[[1]]", 0);
}

static void a_composite_may_begin_with_a_sliver(void **state)
{
    (void)state;
    assert_reply(ask("sample", "{'at':[9.5],'curve':{'type':'composite','start':9,'segments':["
                               "{'points':[[0],[1]],'domain':[0,1e-15]},{'points':[[1],[3]]}]}}"),
                 "/points", "[[2]]", 1e-14);
}

static void each_limit_names_its_flag(void **state)
{
    (void)state;
    limits = (api_limits){{20, 2, 5, 2, 3, 500, .exact_bits = 300}, .steps = 1, .batch = 1};
    static const char *const cases[][4] = {
        {"basis", "{'space':{'degree':1,'size':21}}", "/space/size", "--max-points"},
        {"insert-knots", "{'curve':" LINE ",'midpoints':5}", "/midpoints", "--max-points"},
        {"sample", "{'curve':{'points':[[1,2,3]]}}", "/curve/points", "--max-dimension"},
        {"elevate", "{'curve':" LINE ",'by':5}", "/by", "--max-degree"},
        {"basis", "{'space':{'degree':3,'size':5,'alpha':2}}", "/space/degree",
         "--max-alpha-degree"},
        {"sample", "{'curve':" LINE ",'derivatives':4}", "/derivatives", "--max-derivatives"},
        {"sample", "{'curve':" LINE ",'count':167}", "/count", "--max-numbers"},
        {"subdivide", "{'curve':" LINE ",'levels':9}", "/levels", "--max-numbers"},
        {"coefficients", "{'space':{'degree':1,'knots':[0,1e-200,1]}}", "", "--max-exact-bits"},
        {"sample", "{'curve':{'op':'elevate','curve':{'op':'elevate'}}}", "/curve/curve",
         "--max-steps"},
        {"batch", "{'requests':[{},{}]}", "/requests", "--max-batch"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const char *detail =
            assert_problem(ask(cases[i][0], cases[i][1]), 422, "limit", cases[i][2]);
        assert_non_null(strstr(detail, cases[i][3]));
    }
    json_of(ask("sample", "{'curve':" LINE ",'count':166}"), 200);
}

/* Requires that the detail of the reply's problem holds `advice`, or lacks it. */
static void assert_advice(const api_reply *reply, const char *advice, bool given)
{
    const char *detail = json_string_value(json_at(json_of(reply, reply->status), "/detail"));
    assert_non_null(detail);
    if ((strstr(detail, advice) != NULL) != given)
        fail_msg("%s should be %s: %s", advice, given ? "there" : "absent", detail);
}

static void a_flag_is_advised_only_if_it_can_help(void **state)
{
    (void)state;
    const char *wide = "{'curve':{'points':[[1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17]]}}";
    assert_advice(ask("sample", wide), "--max", false);
    assert_advice(ask("sample", "{'curve':" LINE ",'derivatives':1000}"), "up to 1000.", true);
    assert_advice(ask("sample", "{'curve':" LINE ",'derivatives':1001}"), "--max", false);
    assert_advice(ask("sample", "{'curve':" LINE ",'count':1e9}"), "--max", false);
    assert_advice(ask("elevate", "{'curve':" LINE ",'by':2000}"), "--max", false);

    char deep[API_NESTING_CEILING + 1];
    memset(deep, '[', sizeof deep);
    assert_advice(ask_bytes("sample", deep, sizeof deep), "--max-depth", true);
    limits = (api_limits){.core = {.points = API_COUNT_CEILING,
                                   .degree = API_DEGREE_CEILING,
                                   .numbers = API_COUNT_CEILING},
                          .depth = API_NESTING_CEILING};
    assert_advice(ask_bytes("sample", deep, sizeof deep), "--max", false);
    assert_advice(ask("elevate", "{'curve':" LINE ",'by':1000}"), "--max", false);
    assert_advice(ask("basis", "{'space':{'degree':1,'size':1e30}}"), "--max", false);
}

static void a_vast_number_is_quoted_as_given(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {"sample", "{'curve':" LINE ",'count':1e30}", "1e+30 is"},
        {"coefficients", "{'space':" LINE ",'functions':[0,1e30]}", "1e+30 is"},
        {"coefficients", "{'space':" LINE ",'functions':[7,1e30]}", "no function 7"},
        {"sample", "{'curve':" LINE ",'decimals':1e30,'derivatives':17}", "17"},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_advice(ask(cases[i][0], cases[i][1]), cases[i][2], true);
    const api_reply *reply =
        ask("batch", "{'requests':[{'op':'sample','decimals':1e30,'curve':" LINE "},"
                     "{'op':'sample','decimals':-1,'curve':" LINE "}]}");
    assert_non_null(strstr(reply->body, "but is -1"));
}

static void only_a_near_name_is_suggested(void **state)
{
    (void)state;
    static const char *const near[][3] = {
        {"sample", "{'cuont':1}", "nearest is \"count\""},
        {"sample", "{'Count':1}", "nearest is \"count\""},
        {"sample", "{'tol':1}", "nearest is \"tolerance\""},
        {"sample", "{'curve':{'op':'reverse','pik':1}}", "nearest is \"pick\""},
        {"sample", "{'curve':{'op':'insert_knots'}}", "nearest is \"insert-knots\""},
        {"sample", "{'curve':{'op':'trim\\u0000x'}}", "\"trim\\u0000x\". The nearest is \"trim\""},
        {"remove", "{}", "nearest is \"remove-knots\""},
    };
    static const char *const far[][2] = {
        {"sample", "{'zebra':1}"},
        {"sample", "{'':1}"},
        {"sample", "{'x':1}"},
        {"sample", "{'amount_of':1}"},
        {"zebra", "{}"},
        {"", "{}"},
        {"sample", "{'curve':{'op':'zebra'}}"},
    };
    for (size_t i = 0; i < COUNT(near); i++)
        assert_advice(ask(near[i][0], near[i][1]), near[i][2], true);
    for (size_t i = 0; i < COUNT(far); i++)
        assert_advice(ask(far[i][0], far[i][1]), "nearest", false);
}

static void a_field_is_advised_only_where_it_helps(void **state)
{
    (void)state;
    const char *outside = "\"outside\"";
    assert_advice(ask("sample", "{'curve':" LINE ",'at':[2]}"), outside, true);
    assert_advice(ask("sample", "{'curve':" LINE ",'range':[0,2]}"), outside, true);
    assert_advice(ask("basis", "{'space':" LINE ",'at':[2]}"), outside, true);
    assert_advice(ask("sample", "{'curve':" LINE ",'range':[0,2],'by':'length'}"), outside, false);
    assert_advice(ask("sample", "{'curve':{'op':'subdivide','curve':" LINE ",'at':[2]}}"), outside,
                  false);
    assert_advice(ask("sample", "{'curve':{'points':[{'x':1,'w':2}]}}"), "weights", true);
    assert_advice(ask("sample", "{'curve':{'points':[{'x':1,'z':2}]}}"), "weights", false);
    assert_advice(ask("sample", "{'curve':{'op':'import','format':'svg-path','data':''}}"), "pick",
                  false);
}

static void an_entrys_failure_is_its_own_but_limits_are_the_batchs(void **state)
{
    (void)state;
    limits.core.numbers = 500;
    const api_reply *reply =
        ask("batch", "{'requests':[{'op':'sample','id':'a\\n','curve':" LINE ",'at':[1]},7,"
                     "{'op':'elevate','curve':" LINE ",'by':-1},{'op':'batch','requests':[]},"
                     "{'op':'sample','curve':" LINE ",'format':'csv'},{'op':'sample','curve':" LINE
                     ",'count':999},"
                     "{'op':'sample','id':3},{'op':'beziers','curve':" LINE "}]}");
    assert_reply(reply, "/results/0",
                 "{'id':'a\\n','status':200,'body':{'t':[1],'points':[[4,2]]}}", 0);
    assert_reply(reply, "/results/1/status", "422", 0);
    assert_reply(reply, "/results/2/body/pointer", "'/by'", 0);
    assert_reply(reply, "/results/3/body/pointer", "'/op'", 0);
    assert_reply(reply, "/results/4/body/pointer", "'/format'", 0);
    assert_reply(reply, "/results/5/body/code", "'limit'", 0);
    assert_reply(reply, "/results/6/body/pointer", "'/id'", 0);
    assert_reply(reply, "/results/7/status", "200", 0);
    assert_problem(ask("batch", "{'requests':[{'op':'sample','curve':" LINE
                                "},{'op':'sample','curve':" LINE "}]}"),
                   422, "limit", "/requests");
}

static api_verdict run_out_of_time(void *user, size_t units)
{
    (void)user, (void)units;
    return API_PAST_DEADLINE;
}

static void a_batch_cannot_swallow_the_deadline(void **state)
{
    (void)state;
    static const char body[] =
        "{\"requests\":[{\"op\":\"coefficients\",\"space\":{\"degree\":30,\"size\":99}}]}";
    api_reply reply;
    api_answer(NULL, &(api_host){.work = run_out_of_time},
               &(api_request){"batch", .body = body, .body_size = sizeof body - 1}, &reply);
    assert_problem(&reply, 422, "deadline", "");
    api_reply_free(&reply);
}

static void tables_come_in_each_format(void **state)
{
    (void)state;
    assert_string_equal(
        ask("sample", "{'curve':" LINE ",'count':2,'derivatives':1,'format':'csv'}")->body,
        "t,x,y,d1x,d1y\n0,0,0,4,2\n1,4,2,4,2\n");
    const api_reply *reply = ask("basis", "{'space':" LINE ",'at':[0.25],'format':'f32'}");
    assert_string_equal(reply->columns, "t,N0,N1");
    assert_int_equal(reply->rows, 1);
    assert_int_equal(reply->body_size, 12);
    assert_memory_equal(reply->body, ((float[]){0.25f, 0.75f, 0.25f}), 12);
    reply = ask("sample", "{'curve':" LINE
                          ",'at':[0.0625],'fields':['points','t'],'decimals':1,'format':'f64'}");
    assert_memory_equal(reply->body, NUMBERS(0.3, 0.1, 0.0625), 24);
    assert_reply(
        ask("basis", "{'space':{'degree':1,'knots':[0,1,2,3]},'at':[0.5,1.5],'sparse':true}"), "",
        "{'size':2,'domain':[1,2],'first':[0,0],'t':[0.5,1.5],'values':[[0.5],[0.5,0.5]]}", 0);
    assert_problem(ask("sample", "{'curve':{'points':[[1e39]]},'format':'f32'}"), 422, "overflow",
                   "/format");
}

/* Samples the line from 0 to (1, 2, …) at 1,001 parameters, which fill several blocks. */
static const api_reply *sample_diagonal(size_t dimension, const char *format)
{
    char body[200];
    snprintf(body, sizeof body, "{'curve':{'points':[[%.*s],[%.*s]]},'count':1001,'format':'%s'}",
             2 * (int)dimension - 1, "0,0,0,0,0", 2 * (int)dimension - 1, "1,2,3,4,5", format);
    return ask("sample", body);
}

static void raw_floats_are_the_numbers_of_the_json(void **state)
{
    (void)state;
    for (size_t d = 1; d <= 5; d++) {
        json_t *json = json_of(sample_diagonal(d, "json"), 200);
        const api_reply *doubles = sample_diagonal(d, "f64"), *singles = sample_diagonal(d, "f32");
        for (size_t i = 0; i < 1001 * (d + 1); i++) {
            char pointer[60];
            if (i % (d + 1) == 0)
                snprintf(pointer, sizeof pointer, "/t/%zu", i / (d + 1));
            else
                snprintf(pointer, sizeof pointer, "/points/%zu/%zu", i / (d + 1), i % (d + 1) - 1);
            double want = json_number_value(json_at(json, pointer));
            assert_memory_equal(doubles->body + i * sizeof want, &want, sizeof want);
            assert_memory_equal(singles->body + i * sizeof(float), &(float){(float)want},
                                sizeof(float));
        }
    }
    for (int misfit = 0; misfit < 5; misfit++) {
        char body[200];
        snprintf(
            body, sizeof body,
            "{'curve':{'points':[[%.*s1e39%.*s]]},'at':[0],'fields':['points'],'format':'f32'}",
            2 * misfit, "0,0,0,0,", 2 * (4 - misfit), ",0,0,0,0");
        assert_problem(ask("sample", body), 422, "overflow", "/format");
    }
}

static void plots_have_a_line_for_each_function_and_the_polygon(void **state)
{
    (void)state;
    size_t lines = 0, dots = 0;
    const char *svg = ask("basis", "{'space':" CUBIC ",'derivatives':1,'format':'svg'}")->body;
    for (const char *at = svg; (at = strstr(at + 1, "stroke-width=\"2\""));)
        lines++;
    svg = ask("sample", "{'curve':" CUBIC ",'format':'svg'}")->body;
    for (const char *at = svg; (at = strstr(at + 1, "<circle"));)
        dots++;
    assert_int_equal(lines, 2 * 6);
    assert_int_equal(dots, 6 + 4);
    assert_int_equal(ask("sample", "{'curve':{'points':[[2,7]]},'at':[],'format':'svg'}")->status,
                     200);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        API_TEST(lenient_spellings_give_the_canonical_one),
        API_TEST(problems_point_at_the_field),
        API_TEST(steps_stand_for_curves),
        API_TEST(a_refined_space_stands_for_a_space),
        API_TEST(a_problem_points_at_the_entry_that_gave_the_curve),
        API_TEST(a_parameter_that_misses_a_break_by_rounding_is_on_it),
        API_TEST(a_composite_may_begin_with_a_sliver),
        API_TEST(each_limit_names_its_flag),
        API_TEST(a_flag_is_advised_only_if_it_can_help),
        API_TEST(a_vast_number_is_quoted_as_given),
        API_TEST(only_a_near_name_is_suggested),
        API_TEST(a_field_is_advised_only_where_it_helps),
        API_TEST(an_entrys_failure_is_its_own_but_limits_are_the_batchs),
        API_TEST(a_batch_cannot_swallow_the_deadline),
        API_TEST(tables_come_in_each_format),
        API_TEST(raw_floats_are_the_numbers_of_the_json),
        API_TEST(plots_have_a_line_for_each_function_and_the_polygon),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
