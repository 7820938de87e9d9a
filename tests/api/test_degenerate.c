/* Requests at the edge of what makes sense, whose answers can be worked out by hand. */
#include <string.h>

#include "support/scene.h"

#define SQUARE "{'degree':1,'periodic':true,'knots':[0,1,2,3,4],'points':[[0,0],[1,0],[1,1],[0,1]]}"

static void whole_periods_away_is_the_seam_from_either_side(void **state)
{
    (void)state;
    const char *request = "{'curve':{'degree':0,'periodic':true,'knots':[0,1,2],"
                          "'points':[[5],[7]]},'at':[4,-2],'side':'%s'}";
    assert_reply(ask_for("sample", request, "left"), "/points", "[[7],[7]]", 0);
    assert_reply(ask_for("sample", request, "right"), "/points", "[[5],[5]]", 0);
    assert_reply(ask("trim", "{'curve':" SQUARE ",'from':4,'to':1,'by':'length'}"), "/curve/points",
                 "[[0,0],[1,0]]", 1e-15);
}

/* The Bernstein values 9, 6 and 1 sixteenths, times the weights 1, 6 and 3, over their sum. */
static void a_common_factor_of_the_weights_changes_no_function(void **state)
{
    (void)state;
    for (int exponent = -300; exponent <= 300; exponent += 300)
        assert_reply(ask_for("basis",
                             "{'space':{'degree':2,'knots':[0,0,0,1,1,1],"
                             "'weights':[1e%d,6e%d,3e%d]},'at':[0.25]}",
                             exponent, exponent, exponent),
                     "/values", "[[0.1875,0.75,0.0625]]", 1e-15);
}

/* The functions are 1, t, t², t³ and (t − 1)³. */
static void truncated_powers_have_their_higher_derivatives(void **state)
{
    (void)state;
    assert_reply(ask("basis", "{'space':{'degree':3,'knots':[0,0,0,0,1,3,3,3,3]},"
                              "'family':'truncated','at':[2],'derivatives':3}"),
                 "/derivatives", "[[[0,1,4,12,3]],[[0,0,2,12,6]],[[0,0,0,6,6]]]", 0);
}

/* In doubles 1 − α is 1. The middle of the line is at ρ/(ρ + 1), where ρ = α/(α − 1). */
static void a_tiny_alpha_survives_reversal(void **state)
{
    (void)state;
    assert_reply(ask("sample", "{'curve':{'op':'reverse','curve':{'degree':1,'alpha':-1e-20,"
                               "'points':[[0],[1]]}},'at':[0.5]}"),
                 "/points", "[[1e-20]]", 1e-35);
}

static void all_of_a_long_rest_has_the_tangent_of_its_side(void **state)
{
    (void)state;
    const char *request = "{'curve':{'degree':1,'points':[[0,0],[1,0],[1,0],[1,0],[1,0],[1,1]]},"
                          "'at':[0.25,0.35,0.7],'fields':['tangents'],'side':'%s'}";
    assert_reply(ask_for("sample", request, "left"), "/tangents", "[[1,0],[1,0],[1,0]]", 0);
    assert_reply(ask_for("sample", request, "right"), "/tangents", "[[0,1],[0,1],[0,1]]", 0);
}

static void what_is_straight_or_still_has_no_curvature(void **state)
{
    (void)state;
    assert_reply(ask("sample", "{'curve':{'points':[[0,0],[1,0],[1,1]]},'at':[-1,0,2],"
                               "'fields':['curvatures'],'outside':'tangent'}"),
                 "/curvatures", "[0,0.5,0]", 1e-15);
    assert_reply(ask("extrema", "{'of':'curvature','curve':{'points':[[1,1],"
                                "[1.0000000000000002,1],[1,1.0000000000000002]]}}"),
                 "/maxima", "[{'t':0.5,'value':0}]", 0);
    assert_reply(ask("sample", "{'curve':{'points':[[1,1],[1,1]]},'by':'length','count':3}"), "/t",
                 "[0,0.5,1]", 0);
}

/* Around 1e16 the doubles are the even numbers. */
static void roots_that_round_to_one_parameter_count_once(void **state)
{
    (void)state;
    assert_reply(ask("roots", "{'curve':{'type':'bezier','domain':[1e16,10000000000000002],"
                              "'points':[[1],[-3],[4],[-3],[1]]}}"),
                 "/roots", "[1e16,10000000000000002]", 0);
    assert_reply(ask("roots", "{'curve':{'degree':1,'points':[[-1],[0.001],[0],[0]],"
                              "'knots':[1e16,1e16,10000000000000002,10000000000000002,"
                              "10000000000000004,10000000000000004]}}"),
                 "", "{'roots':[],'intervals':[[10000000000000002,10000000000000004]]}", 0);
}

static json_t *filleted(const char *curve, double radius)
{
    return json_of(
        ask_for("inspect", "{'curve':{'op':'fillet','curve':%s,'radius':%g}}", curve, radius), 200);
}

/* An arc of the radius r in a turn by θ is rθ long, and takes r·tan(θ/2) from each side. */
static void fillets_round_jumps_and_slight_turns(void **state)
{
    (void)state;
    json_t *jump =
        filleted("{'degree':1,'points':[[0,0],[4,0],[4,4],[8,4]],'knots':[0,0,1,1,2,2]}", 1);
    assert_near(json_number_value(json_at(jump, "/length")), 8 + 4 * atan(1), 1e-12);
    json_t *slight = filleted("{'degree':1,'points':[[0,0],[12,0],[24,5]]}", 5);
    assert_near(json_number_value(json_at(slight, "/length")), 23 + 10 * atan(0.2), 1e-12);
    assert_reply(ask("fillet", "{'curve':{'degree':1,'points':[[0,0,0],[2,2,2],[1,1,1]]},"
                               "'radius':0.1}"),
                 "/warnings/0/code", "'no-room'", 0);
}

/* The fourth point is dead, and the second lies on the line between its neighbours. */
static void a_period_with_a_dead_point_loses_knots_and_stays_a_period(void **state)
{
    (void)state;
    assert_reply(ask("remove-knots", "{'curve':{'degree':1,'periodic':true,'knots':[0,1,2,2,2,3,4],"
                                     "'points':[[0],[1],[2],[9],[5],[6]]},'tolerance':1e-9}"),
                 "/curve",
                 "{'type':'bspline','degree':1,'knots':[0,2,2,3,4],'points':[[0],[2],[5],[6]],"
                 "'periodic':true}",
                 1e-14);
}

static void smoothing_takes_the_least_data(void **state)
{
    (void)state;
    assert_reply(ask("smooth", "{'x':[0,1],'y':[1,3],'df':2}"), "/fitted", "[1,3]", 1e-14);
    assert_reply(ask("smooth", "{'x':[0,1,2],'y':[0,0,0]}"), "/fitted", "[0,0,0]", 0);
    /* But for rounding, two rows lie on the seam and two in the middle. */
    assert_reply(ask("smooth", "{'x':[-1e-20,0.5,3.0000000000000004,1.5],'y':[1,5,3,7],"
                               "'period':[0,1],'lambda':0}"),
                 "/fitted", "[2,6,2,6]", 1e-8);
}

static void a_plot_shows_each_x_within_the_period(void **state)
{
    (void)state;
    const char *request = "{'x':%s,'y':[1,2,3,2,1,1.5],'period':[0,8],'lambda':1,'format':'svg'}";
    const api_reply *wrapped = ask_for("smooth", request, "[9,3,-4,6,15,2]");
    assert_non_null(strstr(wrapped->body, "standard errors"));
    assert_string_equal(wrapped->body, ask_for("smooth", request, "[1,3,4,6,7,2]")->body);
}

static void json_text_overrides_the_encoding_that_a_document_declares(void **state)
{
    (void)state;
    assert_reply(ask("import", "{'format':'svg','data':'<?xml version=\\'1.0\\' "
                               "encoding=\\'ISO-8859-1\\'?><svg><path id=\\'é\\' "
                               "d=\\'M0 0L1 1\\'/></svg>'}"),
                 "/sources/0/id", "'é'", 0);
}

static void what_has_no_answer_is_refused_at_its_field(void **state)
{
    (void)state;
    static const char *const cases[][4] = {
        {"smooth", "{'x':[],'y':[]}", "point-count", "/x"},
        {"smooth", "{'x':[0,1,2],'y':[1,2,3],'weights':[0,0,0]}", "point-count", "/weights"},
        {"smooth", "{'x':[0,1],'y':[[0,0],[1,1]],'monotone':'rising'}", "conflict", "/monotone"},
        {"smooth", "{'x':[-1e308,0,1e308],'y':[1,3,2]}", "overflow", "/x"},
        {"smooth", "{'x':[0,1,2],'y':[1,2,4],'interior_knots':[1e-100,2e-100]}", "overflow",
         "/penalty"},
        {"fillet", "{'curve':" LINE ",'radius':1,'corners':[0.5]}", "out-of-range", "/corners/0"},
        {"transform", "{'curve':" LINE ",'matrix':[[1,0,0],[0,1,0],[0,0,0]]}", "zero-denominator",
         "/matrix"},
        {"basis",
         "{'space':{'type':'bezier','degree':3,'domain':[0,1e-200]},'at':[5e-201],"
         "'derivatives':3}",
         "overflow", ""},
        {"drag", "{'curve':{'points':[[-1e308],[-1e308]]},'at':0.5,'target':[1e308]}", "overflow",
         ""},
        {"reparametrize",
         "{'curve':{'degree':1,'knots':[-1e300,0,1,1e300],'points':[[0],[1]]},"
         "'domain':[0,1e100]}",
         "overflow", ""},
        {"integral", "{'curve':" CUBIC ",'range':[0,1e200],'outside':'extrapolate'}", "overflow",
         ""},
        {"offset", "{'curve':{'points':[[0,0,0],[1,0,0]]},'vector':[0,1],'tolerance':1}",
         "dimension", "/vector"},
        {"conic", "{'points':[[0,0],[1,1],[2,0]]}", "missing-field", "/weight"},
        {"elevate", "{}", "missing-field", "/curve"},
        {"batch", "{'requests':{}}", "wrong-type", "/requests"},
        {"import", "{'format':'scipy','data':[[0,0,1,1],[0,1]]}", "wrong-type", "/data"},
        {"import",
         "{'format':'three','data':{'degree':1,'knots':[0,0,1,1],"
         "'controlPoints':[[0],[1]]}}",
         "dimension", "/data/controlPoints/0"},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_problem(ask(cases[i][0], cases[i][1]), 422, cases[i][2], cases[i][3]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        API_TEST(whole_periods_away_is_the_seam_from_either_side),
        API_TEST(a_common_factor_of_the_weights_changes_no_function),
        API_TEST(truncated_powers_have_their_higher_derivatives),
        API_TEST(a_tiny_alpha_survives_reversal),
        API_TEST(all_of_a_long_rest_has_the_tangent_of_its_side),
        API_TEST(what_is_straight_or_still_has_no_curvature),
        API_TEST(roots_that_round_to_one_parameter_count_once),
        API_TEST(fillets_round_jumps_and_slight_turns),
        API_TEST(a_period_with_a_dead_point_loses_knots_and_stays_a_period),
        API_TEST(smoothing_takes_the_least_data),
        API_TEST(a_plot_shows_each_x_within_the_period),
        API_TEST(json_text_overrides_the_encoding_that_a_document_declares),
        API_TEST(what_has_no_answer_is_refused_at_its_field),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
