/* coefficients: the explicit form of a space's functions. */
#include "request/operation.h"
#include "request/written.h"

enum { SPACE, FUNCTIONS, EXACT };

static const api_field fields[] = {
    [SPACE] = {"space", API_SPACE, .required = true,
               .about = "The space whose functions are wanted."},
    [FUNCTIONS] = {"functions", API_WHOLES, .default_text = "all",
                   .about = "The indexes of the functions to give. A function costs no more in a "
                            "long space than in a short one."},
    [EXACT] = {"exact", API_FLAG,
               .about = "Adds `exact` to each piece and beside each `beta`, with the same lists as "
                        "fractions."},
};

static const api_field truncated_power[] = {
    {"start", API_NUMBER, .required = true, .about = "The parameter at which it starts."},
    {"power", API_WHOLE, .required = true, .about = "Its exponent."},
};

/* Release 1.0 refused these spaces, so its requests still get the members that they lack. */
#define RATIONAL "α or weights"
#define NO_TRUNCATED "α, weights, a period or a knot that stands more than degree + 1 times"

static const api_field exact_piece[] = {
    {"power", API_TEXTS, .absent_for = RATIONAL, .schema = "Fractions",
     .about = "`power`, as fractions."},
    {"bernstein", API_TEXTS, .absent_for = RATIONAL, .schema = "Fractions",
     .about = "`bernstein`, as fractions."},
    {"numerator", API_TEXTS, .schema = "Fractions", .about = "`numerator`, as fractions."},
    {"denominator", API_TEXTS, .schema = "Fractions", .about = "`denominator`, as fractions."},
};

static const api_field piece_members[] = {
    {"span", API_INTERVAL, .required = true, .about = "The span's first and last parameter."},
    {"power", API_NUMBERS, .absent_for = RATIONAL,
     .about = "The coefficients of the rising powers of t − `span[0]`."},
    {"bernstein", API_NUMBERS, .absent_for = RATIONAL,
     .about = "The coefficients in the span's Bernstein basis."},
    {"numerator", API_NUMBERS,
     .about = "With α or weights: the numerator's coefficients, in rising powers of "
              "t − `span[0]`."},
    {"denominator", API_NUMBERS,
     .about = "The same for the denominator, which starts with 1 and has no factor in common with "
              "the numerator."},
    {"exact", API_OBJECT, .members = API_FIELDS(exact_piece),
     .about = "With `exact`: the same lists as fractions."},
};

static const api_object piece_object = {piece_members, API_COUNT(piece_members), .schema = "Piece",
                                        .about = "A function on one span."};

static const api_field exact_function[] = {
    {"beta", API_TEXTS, .required = true, .schema = "Fractions", .about = "`beta`, as fractions."},
    {"minors", API_TEXTS, .required = true, .schema = "Fractions",
     .about = "The minors of Shen, Wang and Yin's formula. Each beta is a minor times "
              "`normalizer`, with alternating signs."},
    {"normalizer", API_TEXT, .required = true, .about = "The normalizer of that formula."},
};

static const api_field function_members[] = {
    {"index", API_WHOLE, .required = true, .about = "The function's index in the space."},
    {"support", API_INTERVAL, .required = true,
     .about = "The function is zero outside this. In a periodic space it may wrap."},
    {"beta", API_NUMBERS, .absent_for = NO_TRUNCATED,
     .about = "On its support, the function is the sum of `beta[m]` times `truncated[index + m]`."},
    {"exact", API_OBJECT, .members = API_FIELDS(exact_function),
     .about = "With `exact` and `beta`: fractions in lowest terms, each as `\"p/q\"` or `\"p\"`."},
    {"pieces", API_OBJECTS, .required = true, .members = &piece_object,
     .about = "The function on each span on which it is not zero, in order."},
};

static const api_object function_object = {function_members, API_COUNT(function_members),
                                           .schema = "ExplicitFunction"};

static const api_field reply[] = {
    {"size", API_WHOLE, .required = true, .about = "The number of functions in the space."},
    {"truncated", API_OBJECTS, .absent_for = NO_TRUNCATED, .members = API_FIELDS(truncated_power),
     .about = "The truncated powers that the functions are sums of."},
    {"functions", API_OBJECTS, .required = true, .members = &function_object,
     .about = "The formula of each function that was asked for."},
};

static bool put_truncated(api_call *call, const spl_space *space,
                          const spl_formula_options *options, api_node *out)
{
    size_t count = spl_space_family_size(space, SPL_FAMILY_TRUNCATED);
    spl_truncated *functions = api_allocate(call, count, sizeof *functions);
    if (!functions || !api_check(call, spl_space_truncated(call->core, space, options, functions)))
        return false;
    api_node *list = api_put_list(out, "truncated");
    for (size_t i = 0; i < count; i++) {
        api_node *entry = api_put_object(list, NULL);
        api_put_number(entry, "start", functions[i].start);
        api_put_whole(entry, "power", functions[i].power);
    }
    return true;
}

static void put_texts(api_node *parent, const char *key, const spl_fractions *fractions)
{
    api_node *list = api_put_list(parent, key);
    for (size_t i = 0; list && i < fractions->count; i++)
        api_put_text(list, NULL, fractions->texts[i]);
}

/* A piece has two lists: `power` and `bernstein`, or `numerator` and `denominator`. */
static void put_piece(api_node *pieces, const double span[2], const char *first_key,
                      const spl_fractions *first, const char *second_key,
                      const spl_fractions *second)
{
    api_node *entry = api_put_object(pieces, NULL);
    api_put_numbers(entry, "span", span, 2);
    api_put_numbers(entry, first_key, first->values, first->count);
    api_put_numbers(entry, second_key, second->values, second->count);
    if (first->texts) {
        api_node *texts = api_put_object(entry, "exact");
        put_texts(texts, first_key, first);
        put_texts(texts, second_key, second);
    }
}

static void put_polynomials(api_node *out, const spl_formula_piece *pieces, size_t count)
{
    api_node *list = api_put_list(out, "pieces");
    for (const spl_formula_piece *piece = pieces; piece < pieces + count; piece++)
        put_piece(list, piece->span, "power", &piece->power, "bernstein", &piece->bernstein);
}

static void put_rationals(api_node *out, const spl_rational_piece *pieces, size_t count)
{
    api_node *list = api_put_list(out, "pieces");
    for (const spl_rational_piece *piece = pieces; piece < pieces + count; piece++)
        put_piece(list, piece->span, "numerator", &piece->numerator, "denominator",
                  &piece->denominator);
}

static bool put_formula(api_call *call, const spl_space *space, size_t index,
                        const spl_formula_options *options, api_node *out)
{
    spl_formula *formula;
    if (!api_take(call, spl_space_formula(call->core, space, index, options, &formula), &formula))
        return false;
    api_put_numbers(out, "support", formula->support, 2);
    api_put_numbers(out, "beta", formula->beta.values, formula->beta.count);
    if (options->exact) {
        api_node *texts = api_put_object(out, "exact");
        put_texts(texts, "beta", &formula->beta);
        put_texts(texts, "minors", &formula->minors);
        api_put_text(texts, "normalizer", formula->normalizer.texts[0]);
    }
    put_polynomials(out, formula->pieces, formula->piece_count);
    return true;
}

static bool put_piecewise(api_call *call, const spl_space *space, size_t index,
                          const spl_formula_options *options, api_node *out)
{
    spl_piecewise *function;
    spl_status status = spl_space_piecewise(call->core, space, index, options, &function);
    if (!api_take(call, status, &function))
        return false;
    api_put_numbers(out, "support", function->support, 2);
    if (function->polynomials)
        put_polynomials(out, function->polynomials, function->piece_count);
    else
        put_rationals(out, function->rationals, function->piece_count);
    return true;
}

/* A span has degree + 1 functions, or all of a shorter period. Each has two lists and a span. */
static bool expect_all_functions(api_call *call, const spl_space *space)
{
    size_t count;
    double numbers = 0, domain[2];
    const double *breaks = spl_space_breaks(space, &count);
    for (size_t s = 0; spl_space_domain(space, domain) && s + 1 < count; s++) {
        double n = (double)spl_space_span_degree(space, s) + 1;
        bool is_in_domain = breaks[s] >= domain[0] && breaks[s] < domain[1];
        if (is_in_domain)
            numbers += fmin(n, (double)spl_space_size(space)) * (2 * n + 2);
    }
    return api_expect_numbers(call, numbers, "space");
}

static bool coefficients(api_call *call, const api_value *in, api_node *out)
{
    const spl_space *space = in[SPACE].space;
    const api_value *chosen = &in[FUNCTIONS];
    bool has_truncated = spl_space_has_truncated(space);
    spl_formula_options options = {.exact = in[EXACT].flag};
    api_put_whole(out, "size", spl_space_size(space));
    if (!api_find_written_numbers(call, &in[SPACE], &options) ||
        (!chosen->given && !expect_all_functions(call, space)) ||
        (has_truncated && !put_truncated(call, space, &options, out)))
        return false;
    api_node *functions = api_put_list(out, "functions");
    size_t count = chosen->given ? chosen->count : spl_space_size(space);
    for (size_t i = 0; i < count; i++) {
        size_t index = chosen->given ? chosen->wholes[i] : i;
        api_node *entry = api_put_object(functions, NULL);
        api_put_whole(entry, "index", index);
        bool ok = has_truncated ? put_formula(call, space, index, &options, entry)
                                : put_piecewise(call, space, index, &options, entry);
        if (!ok) {
            if (index >= spl_space_size(space))
                api_blame(call, "functions", i);
            return false;
        }
    }
    return true;
}

const api_operation api_coefficients = {
    .name = "coefficients",
    .group = "Evaluate",
    .summary = "Explicit formulas",
    .about = "Each basis function span by span: in powers and in Bernstein form, or with α or "
             "weights as a ratio of polynomials. An open polynomial space also gives truncated "
             "powers. The work is exact: 0.1 is read as 1/10, and a result is rounded once.",
    .example = "{'space': {'type': 'cdspline', 'breaks': [0, 1, 2, 3], 'degrees': [3, 2, 3], "
               "'continuity': [1, 1]}, 'functions': [3], 'exact': true}",
    .request = API_FIELDS(fields),
    .reply = API_FIELDS(reply),
    .handler = coefficients,
};
