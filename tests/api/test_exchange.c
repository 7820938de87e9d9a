/* import and export: uploads, raw replies, chains and the libraries' JSON. */
#include <stdio.h>
#include <string.h>

#include "support/ask.h"
#include "support/files.h"
#include "support/scene.h"

#define ARC "{'degree':2,'knots':[0,0,0,1,1,1],'points':[[1,0],[1,1],[0,1]],'weights':[1,0.5,1]}"
#define KNOTS "'degree':2,'knots':[0,0,0,1,1,1]"
#define DRAWING                                                                                    \
    "0\nSECTION\n2\nHEADER\n9\n$INSUNITS\n70\n4\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n"             \
    "0\nLINE\n8\n\"<\xe4>\n11\n3\n31\n4\n0\nENDSEC\n0\nEOF\n"

static void a_file_may_be_the_body(void **state)
{
    (void)state;
    const api_reply *reply = ask_with_query("import", "format=DXF&dimension=2", DRAWING);
    assert_reply(reply, "/curves", "[{'type':'bezier','domain':[0,1],'points':[[0,0],[3,0]]}]", 0);
    assert_reply(reply, "/units", "'mm'", 0);
    assert_reply(reply, "/sources", "[{'type':'LINE','layer':'\\'<ä>','effective_layer':'\\'<ä>'}]",
                 0);
    assert_reply(reply, "/warnings/0/pointer", "'/dimension'", 0);
    assert_reply(ask_with_query("import", "format=points&dimension=3", "1;2,5"), "",
                 "{'points':[[1,2.5,0]]}", 0);
    assert_reply(ask_with_query("import", "format=scipy", "[[0,0,1,1],[3,4,0,0],1]"),
                 "/curves/0/points", "[[3],[4]]", 0);
    assert_problem(ask_with_query("import", "format=dxf&size=2", ""), 422, "unknown-field",
                   "/size");
    assert_problem(ask_with_query("import", "format=dxf&data=x", ""), 400, "repeated-field", "");
    assert_problem(ask_with_query("import", "format=dxf", ""), 422, "truncated", "/data");
}

static void a_flag_in_the_query_is_spelled_as_raw_is(void **state)
{
    (void)state;
    static const char *const cases[][2] = {{"format=points&flip_y=1", "[[1,-2]]"},
                                           {"format=points&flip_y=", "[[1,-2]]"},
                                           {"format=points&flip_y=True", "[[1,-2]]"},
                                           {"format=points&flip_y=0", "[[1,2]]"}};
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_reply(ask_with_query("import", cases[i][0], "1 2"), "/points", cases[i][1], 0);
    assert_problem(ask_with_query("import", "format=points&flip_y=2", "1 2"), 422, "wrong-type",
                   "/flip_y");
}

static void the_reply_may_be_the_file(void **state)
{
    (void)state;
    const char *request = "{\"format\":\"svg-path\",\"curve\":{\"points\":[[0,0],[4,2]]}}";
    const api_reply *reply = ask_with_query("export", "raw=1", request);
    assert_string_equal(reply->content_type, "text/plain");
    assert_string_equal(reply->body, "M0 0L4 2");
    assert_reply(ask_with_query("export", "raw=0", request), "",
                 "{'data':'M0 0L4 2','max_error':0}", 0);
    assert_problem(ask_with_query("export", "raw=yes", request), 422, "unknown-value", "");
}

static void an_import_may_be_a_step(void **state)
{
    (void)state;
    assert_reply(ask("export", "{'format':'svg-path','curves':[" LINE ",{'op':'import',"
                               "'format':'svg-path','data':'M1 1h1m1 1v1'}]}"),
                 "/data", "'M0 0L4 2M1 1L2 1M3 2L3 3'", 0);
    assert_problem(ask("sample", "{'curve':{'op':'import','format':'svg-path','data':'M1'}}"), 422,
                   "truncated", "/curve/data");
    assert_problem(ask("sample", "{'curve':{'op':'import','format':'points','data':'1 2'}}"), 422,
                   "no-curve", "/curve/op");
}

/* The layers of the entities that an export writes with these fields, each followed by a space. */
static const char *exported_layers(const char *fields)
{
    json_t *reply = json_of(ask_for("export", "{'format':'dxf',%s}", fields), 200);
    return effective_layers_in(json_string_value(json_at(reply, "/data")));
}

#define LAYERED                                                                                    \
    "'op':'import','format':'dxf','data':'0\\nSECTION\\n2\\nENTITIES\\n"                           \
    "0\\nLINE\\n8\\nCut\\n11\\n3\\n0\\nCIRCLE\\n8\\nA|b\\n40\\n1\\n0\\nENDSEC\\n0\\nEOF'"

static void curves_straight_from_an_import_keep_their_layers(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"'entities':'native','curves':[{" LAYERED "}," LINE ",{" LAYERED ",'pick':0}]",
         "Cut A_b 0 Cut "},
        {"'entities':'arcs','curve':{" LAYERED ",'pick':1}", "A_b "},
        {"'entities':'arcs','curves':{" LAYERED "},'layers':['All']", "All All "},
        {"'entities':'native','curve':{'op':'reverse','curve':{" LAYERED ",'pick':1}}", "0 "},
        {"'entities':'native','region':{" LAYERED ",'pick':1}", "0 "},
        {"'curves':{" LAYERED "}", "0 0 "},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_string_equal(exported_layers(cases[i][0]), cases[i][1]);
}

#define SLOPE "{'points':[[0,0,0],[1,1,1]]}"

static void an_export_points_at_the_curve_that_it_refuses(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {"'curve':" SLOPE, "dimension", "/curve"},
        {"'curves':[{" LAYERED "}," SLOPE "]", "dimension", "/curves/1"},
        {"'region':{'curves':[" LINE "]}", "not-closed", "/region/curves/0"},
        {"'region':" LINE ",'curve':" LINE, "conflict", "/region"},
        {"'curves':[" LINE "," LINE "],'layers':['a','b?']", "bad-name", "/layers/1"},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_problem(ask_for("export", "{'format':'dxf','entities':'arcs',%s}", cases[i][0]), 422,
                       cases[i][1], cases[i][2]);
}

static void each_library_has_its_own_weights(void **state)
{
    (void)state;
    static const char *const requests[] = {
        "{'format':'verb','data':{" KNOTS ",'controlPoints':[[1,0,1],[0.5,0.5,0.5],[0,1,1]]}}",
        "{'format':'three','dimension':2,'data':{" KNOTS
        ",'controlPoints':[{'x':1,'y':0},{'x':1,'y':1,'z':0,'w':0.5},[0,1,0]]}}",
    };
    for (size_t i = 0; i < COUNT(requests); i++) {
        assert_reply(ask("import", requests[i]), "/curves/0/points", "[[1,0],[1,1],[0,1]]", 0);
        assert_reply(ask("import", requests[i]), "/curves/0/weights", "[1,0.5,1]", 0);
    }
    json_t *verb = json_of(ask("export", "{'format':'verb','curve':" ARC "}"), 200);
    assert_non_null(strstr(json_string_value(json_at(verb, "/data")), "[0.5,0.5,0.5]"));
    assert_reply(ask("export", "{'format':'scipy','decimals':1,'curve':{'domain':[0,0.125],"
                               "'points':[[0.26,1],[2,-0.01]]}}"),
                 "/data", "'[[0,0,0.125,0.125],[[0.3,2],[1,0]],1]'", 0);
}

static void scipy_warns_where_its_lists_can_be_read_both_ways(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"[[1,2],[3,4]]", "[[1,3],[2,4]]"},
        {"[[1,2],[3,4],[0,0],[0,0]]", "[[1,2],[3,4]]"},
        {"[[1,2],[3,4],[3,4],[3,4]]", "[[1,2],[3,4]]"},
        {"[[1,2],[3,4],[5,6],[7,8]]", "[[1,3,5,7],[2,4,6,8]]"},
        {"[[1,2,0,0],[3,4,0,0]]", "[[1,3],[2,4]]"},
        {"[[1,2,3,4],[5,6,7,8],[0,0,0,0],[0,0,0,0]]", "[[1,2,3,4],[5,6,7,8]]"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        char request[200];
        snprintf(request, sizeof request, "{'format':'scipy','data':[[0,0,1,1],%s,1]}",
                 cases[i][0]);
        const api_reply *reply = ask("import", request);
        assert_reply(reply, "/curves/0/points", cases[i][1], 0);
        assert_reply(reply, "/warnings/0/code", "'ambiguous'", 0);
    }
    assert_null(
        strstr(ask("import", "{'format':'scipy','data':[[0,0,1,1],[[1,2],[3,4],[5,6]],1]}")->body,
               "warnings"));
}

static void degree_1_with_a_point_for_each_knot_gets_a_warning(void **state)
{
    (void)state;
    const api_reply *reply =
        ask("sample", "{'curve':{'degree':1,'knots':[0,0,1,2,2],'points':[[1],[2],[3],[0],[0]]}}");
    assert_reply(reply, "/warnings/0/code", "'ambiguous'", 0);
    assert_reply(reply, "/warnings/0/pointer", "'/curve/knots'", 0);
}

static void a_refused_file_gets_advice_on_the_fields(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {"format=dxf", " <svg/>", "is \\\"svg\\\""},
        {"format=svg", "M0 0h1", "is \\\"svg-path\\\""},
        {"format=points", "{}", "is \\\"three\\\""},
        {"format=points", "1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17", "Give \\\"dimension\\\""},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_non_null(
            strstr(ask_with_query("import", cases[i][0], cases[i][1])->body, cases[i][2]));
}

static void problems_point_at_the_field(void **state)
{
    (void)state;
    static const char *const cases[][4] = {
        {"import", "{'data':'M0 0h1'}", "missing-field", "/format"},
        {"import", "{'format':'dxf','data':'AC1032\\u0000\\u0000'}", "wrong-format", "/data"},
        {"import", "{'format':'svg-path','data':'M1e308 0h1e308'}", "overflow", "/data"},
        {"export", "{'format':'dxf','units':'m\\u0000m','curve':" LINE "}", "unknown-value",
         "/units"},
        {"import", "{'format':'dxf','data':[]}", "wrong-type", "/data"},
        {"import", "{'format':'points','data':'1 2','dimension':17}", "limit", "/dimension"},
        {"import", "{'format':'verb','data':'[1,'}", "not-json", "/data"},
        {"import", "{'format':'scipy','data':[[0,0,1,1],[[1,2,3]],1]}", "knot-count", "/data"},
        {"import", "{'format':'scipy','data':[[0,2,1,1],[[1,2]],1]}", "order", "/data"},
        {"import", "{'format':'verb','data':{" KNOTS ",'controlPoints':[[1,1],[1,0],[2,1]]}}",
         "overflow", "/data/controlPoints"},
        {"import", "{'format':'three','data':{" KNOTS ",'controlPoints':[[1,1]],'weights':[2]}}",
         "unknown-field", "/data/weights"},
        {"import",
         "{'format':'three','data':{" KNOTS ",'controlPoints':[[0,0],[1,1],[2,0]],'endKnot':6}}",
         "out-of-range", "/data/endKnot"},
        {"export", "{'format':'dxf'}", "missing-field", "/curve"},
        {"export", "{'format':'dxf','units':'<mm>','curve':" LINE "}", "unsupported", "/units"},
        {"export", "{'format':'scipy','curve':" ARC "}", "not-polynomial", "/curve"},
        {"export", "{'format':'three','curves':[" LINE "," LINE "]}", "list-length", "/curves"},
        {"export", "{'format':'svg','tolerance':1e-30,'curve':" ARC "}", "tolerance", "/tolerance"},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_problem(ask(cases[i][0], cases[i][1]), 422, cases[i][2], cases[i][3]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        API_TEST(a_file_may_be_the_body),
        API_TEST(a_flag_in_the_query_is_spelled_as_raw_is),
        TEST(the_reply_may_be_the_file),
        API_TEST(an_import_may_be_a_step),
        API_TEST(curves_straight_from_an_import_keep_their_layers),
        API_TEST(an_export_points_at_the_curve_that_it_refuses),
        API_TEST(each_library_has_its_own_weights),
        API_TEST(scipy_warns_where_its_lists_can_be_read_both_ways),
        API_TEST(degree_1_with_a_point_for_each_knot_gets_a_warning),
        API_TEST(a_refused_file_gets_advice_on_the_fields),
        API_TEST(problems_point_at_the_field),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
