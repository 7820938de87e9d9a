/* The operations that build curves: their fields reach the core, and their faults are named. */
#include "support/ask.h"

#define THREE "'points':[[0,0],[3,4],[6,0]]"
#define ARC "{'points':[[1,0],[1,1],[0,1]],'weights':[1,2,1]}"

static void fields_reach_the_core(void **state)
{
    (void)state;
    static const char *const cases[][4] = {
        {"interpolate", "{" THREE "}", "/t", "[0,5,10]"},
        {"interpolate", "{" THREE ",'parametrization':'uniform','method':'lagrange'}",
         "/curve/points", "[[0,0],[3,8],[6,0]]"},
        {"interpolate", "{'points':[[0],[3]],'start_derivative':[0],'end_derivative':[2]}",
         "/curve/points", "[[0],[0],[1],[3]]"},
        {"interpolate", "{'points':[[0],[3],[1],[0]],'closed':true,'parameters':[0,1,2,5]}",
         "/curve/knots", "[0,1,2,5]"},
        {"fit", "{" THREE ",'size':2,'pin_ends':false}", "/max_error", "2.6666666666666667"},
        {"fit", "{" THREE ",'tolerance':0.1,'degree':2,'corner_angle':0}", "/curve/knots",
         "[0,0,0,5,5,10,10,10]"},
        {"fit", "{" THREE ",'size':3,'degree':1,'closed':true,'parameters':[0,1,2]}",
         "/curve/knots", "[0,1,2,3.2]"},
        {"conic", "{'center':[1,1],'axes':[[2,0],[0,1]]}", "/curve/points/1", "[3,2]"},
        {"conic", "{'through':[[1,0],[0.6,0.8],[0,1]]}", "/curve/points/1", "[1,1]"},
        {"conic", "{" THREE ",'weight':2}", "/curve/weights", "[1,2,1]"},
        {"trim", "{'curve':" LINE ",'from':1,'to':0.5}", "/curve/points", "[[4,2],[2,1]]"},
        {"extend", "{'curve':" LINE ",'domain':[0.5,2],'mode':'extrapolate'}", "/curve/points",
         "[[2,1],[8,4]]"},
        {"reparametrize", "{'curve':" LINE ",'domain':[2,4]}", "/curve/knots", "[2,2,4,4]"},
        {"reparametrize",
         "{'domain':[0,1],'curve':{'type':'composite','start':1.7e9,'segments':[{" THREE
         ",'domain':[0,0.3]}]}}",
         "/curve/segments/0/knots", "[0,0,0,1,1,1]"},
        {"reverse", "{'curve':{" THREE ",'alpha':3}}", "/curve/alpha", "-2"},
        {"transform", "{'curve':" LINE ",'matrix':[[0,1,1],[1,0,0],[0,0,2]]}", "/curve/points",
         "[[0.5,0],[1.5,2]]"},
        {"offset", "{'curve':{'points':[[0,0],[1,0]]},'distance':2,'tolerance':1e-9}",
         "/curve/points", "[[0,2],[1,2]]"},
        {"offset", "{'curve':{" THREE "},'distance':-9,'tolerance':0.1}", "/warnings/0/code",
         "'turns-back'"},
        {"bridge", "{'curves':[{'points':[[0],[1]]},{'points':[[4],[5]]}]}", "/curve/points",
         "[[1],[2],[3],[4]]"},
        {"join", "{'curves':[" LINE "],'gaps':'line','closed':true}", "/curve/segments/1/points",
         "[[4,2],[0,0]]"},
        {"drag", "{'curve':" LINE ",'at':0.5,'target':[2,2]}", "/curve/points", "[[0,1],[4,3]]"},
        {"drag",
         "{'at':1.5,'target':[5],'curve':{'type':'composite','segments':[{'degree':0,"
         "'knots':[0,1,1],'points':[[2],[9]]},{'points':[[2]]}]}}",
         "/curve/segments/1/points", "[[5]]"},
        {"remove-knots", "{'curve':{'degree':1,'points':[[0],[1.1],[2]]},'tolerance':0.2}",
         "/max_error", "0.1"},
        {"remove-knots",
         "{'tolerance':3,'curve':{'type':'composite','segments':[{'points':[[9],[0]]},"
         "{'degree':0,'points':[[0],[2],[4]]}]}}",
         "/curve/segments/1/points", "[[0],[4]]"},
        {"reduce", "{'curve':{'points':[[0],[1],[2]]},'degree':1,'tolerance':1e-9}",
         "/curve/points", "[[0],[2]]"},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_reply(ask(cases[i][0], subject = cases[i][1]), cases[i][2], cases[i][3], 1e-12);
}

static void assert_problems(const char *const (*cases)[4], size_t count)
{
    for (size_t i = 0; i < count; i++)
        assert_problem(ask(cases[i][0], subject = cases[i][1]), 422, cases[i][2], cases[i][3]);
}

static void bad_points_are_named(void **state)
{
    (void)state;
    static const char *const cases[][4] = {
        {"interpolate", "{'points':[]}", "point-count", "/points"},
        {"interpolate", "{'points':[[1,1],[1,1]]}", "point-count", "/points"},
        {"interpolate", "{'points':[[-1e308],[1e308]]}", "overflow", "/points"},
        {"interpolate", "{" THREE ",'parameters':[0,1,1]}", "order", "/parameters/2"},
        {"interpolate", "{" THREE ",'parameters':[0,1,2],'closed':true}", "parameter-count",
         "/parameters"},
        {"interpolate", "{" THREE ",'method':'hermite'}", "missing-field", "/derivatives"},
        {"interpolate", "{" THREE ",'method':'hermite','derivatives':[[1,1]]}", "point-count",
         "/derivatives"},
        {"interpolate", "{" THREE ",'method':'lagrange','closed':true}", "conflict", "/closed"},
        {"interpolate", "{" THREE ",'end_derivative':[1]}", "dimension", "/end_derivative"},
        {"interpolate", "{" THREE ",'end_derivative':[1,1],'closed':true}", "conflict",
         "/end_derivative"},
        {"interpolate", "{" THREE ",'degree':999,'closed':true}", "limit", "/degree"},
        {"fit", "{" THREE "}", "missing-field", "/tolerance"},
        {"fit", "{" THREE ",'tolerance':1e-30}", "tolerance", "/tolerance"},
        {"fit", "{" THREE ",'tolerance':1,'parameters':[0,0,1]}", "tolerance", "/points/1"},
        {"fit", "{" THREE ",'size':4}", "point-count", "/size"},
        {"fit", "{" THREE ",'size':3,'degree':3}", "point-count", "/size"},
        {"fit", "{" THREE ",'degree':1,'knots':[0,0,1,2,9,9]}", "singular", "/knots"},
        {"fit", "{" THREE ",'degree':1,'knots':[0,0,1,1],'parameters':[0,1,2]}", "outside-domain",
         "/parameters/2"},
        {"conic", "{}", "missing-field", "/center"},
        {"conic", "{'center':[0,0]}", "missing-field", "/radius"},
        {"conic", "{'center':[0,0,0],'axes':[[1,0],[0,1]]}", "dimension", "/axes"},
        {"conic", "{'center':[0],'radius':1}", "dimension", "/center"},
        {"conic", "{'center':[0,0],'radius':1,'angles':[1,1]}", "empty-domain", "/angles"},
        {"conic", "{'center':[0,0],'radius':1,'angles':[0,1e12]}", "limit", "/angles"},
        {"conic", "{'through':[[0,0],[0.1,0.3],[0.3,0.9]]}", "collinear", "/through/1"},
        {"conic", "{'through':[[0,0],[1,1],[0,0]]}", "collinear", "/through/2"},
        {"conic", "{" THREE ",'weight':-1}", "zero-denominator", "/weight"},
        {"conic", "{" THREE ",'weight':1,'radius':1}", "conflict", "/radius"},
    };
    assert_problems(cases, COUNT(cases));
}

static void bad_derivations_are_named(void **state)
{
    (void)state;
    static const char *const cases[][4] = {
        {"trim", "{'curve':" LINE ",'from':0.5,'to':0.5}", "empty-domain", "/to"},
        {"trim", "{'curve':" LINE ",'from':-1,'to':1}", "outside-domain", "/from"},
        {"trim", "{'curve':" LINE ",'from':0,'to':1,'direction':2}", "out-of-range", "/direction"},
        {"extend", "{'curve':" LINE ",'domain':[1,0]}", "order", "/domain/1"},
        {"extend", "{'curve':" ARC ",'domain':[0,3],'mode':'extrapolate'}", "zero-denominator",
         "/domain"},
        {"extend", "{'curve':{" THREE ",'periodic':true},'domain':[0,1e9]}", "limit", "/domain"},
        {"extend",
         "{'curve':{'points':[[0],[3],[1],[4],[1]],'degree':4,'alpha':1.3},'domain':[-0.7,1],'mode'"
         ":'extrapolate'}",
         "zero-denominator", "/domain"},
        {"transform", "{'curve':" LINE ",'matrix':[[1,0],[0,1]]}", "dimension", "/matrix"},
        {"transform", "{'curve':" LINE ",'matrix':[[1,0,0],[0,1,0],[1,0,-1]]}", "zero-denominator",
         "/matrix"},
        {"transform", "{'curve':{" THREE "},'matrix':[[1,0,0],[0,1,0],[0,1,-4]]}", "overflow",
         "/matrix"},
        {"offset", "{'curve':" LINE ",'tolerance':1}", "missing-field", "/distance"},
        {"offset", "{'curve':" LINE ",'tolerance':1,'vector':[0,0,1]}", "dimension", "/vector"},
        {"offset", "{'curve':{'points':[[0],[1]]},'tolerance':1,'distance':1}", "dimension",
         "/curve"},
        {"offset", "{'curve':" ARC ",'tolerance':1e-30,'distance':1}", "tolerance", "/tolerance"},
        {"offset", "{'curve':" LINE ",'tolerance':1,'distance':1,'miter_limit':0.5}",
         "out-of-range", "/miter_limit"},
        {"bridge", "{'curves':[" LINE "]}", "list-length", "/curves"},
        {"bridge", "{'curves':[" LINE ",{'points':[[0],[1]]}]}", "dimension", "/curves/1"},
        {"bridge", "{'curves':[" LINE "," LINE "],'continuity':3}", "out-of-range", "/continuity"},
        {"join", "{'curves':[" LINE "," LINE "]}", "gap", "/curves/1"},
        {"join", "{'curves':[" LINE "],'closed':true}", "gap", "/curves/0"},
        {"drag", "{'curve':" LINE ",'at':2,'target':[0,0]}", "outside-domain", "/at"},
        {"drag", "{'curve':" LINE ",'at':0,'target':[0]}", "dimension", "/target"},
        {"remove-knots", "{'curve':" LINE ",'tolerance':0}", "out-of-range", "/tolerance"},
        {"reduce", "{'curve':" ARC ",'degree':3,'tolerance':1e-30}", "tolerance", "/tolerance"},
    };
    assert_problems(cases, COUNT(cases));
    limits.core.points = 100;
    assert_problem(ask("reduce", "{'curve':" ARC ",'degree':1,'tolerance':1e-9}"), 422, "limit",
                   "/tolerance");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        API_TEST(fields_reach_the_core),
        API_TEST(bad_points_are_named),
        API_TEST(bad_derivations_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
