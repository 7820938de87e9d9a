/* A polynomial has no more roots than its Bernstein coefficients have changes of sign. */
#include "base/roots.h"

#include "base/bernstein.h"
#include "base/vector.h"

enum { MOST_STEPS = 100, MOST_HALVINGS = 48 };

double spl_solve(spl_equation *equation, void *data, double below, double above, double guess)
{
    double x = guess, last = fabs(above - below), resolution = 1e-20 * last;
    for (size_t i = 0; i < MOST_STEPS; i++) {
        double slope, value = equation(data, x, &slope), step = -value / slope;
        if (value == 0)
            break;
        *(value < 0 ? &below : &above) = x;
        bool inside = below < above ? below <= x + step && x + step <= above
                                    : above <= x + step && x + step <= below;
        if (!inside || fabs(step) > last / 2)
            step = (below + above) / 2 - x;
        else if (i > 0 && fabs(step) <= 1e-10 * fabs(x) && fabs(step) <= 1e-4 * last)
            return x + step; /* The digits are doubling, so the next step would be rounding. */
        x += step;
        last = fabs(step);
        if (last <= DBL_EPSILON * fabs(x) + resolution)
            break;
    }
    return x;
}

struct search {
    size_t degree, count;
    const double *binomials;
    double *terms; /* The coefficients in hand, times their binomials. */
    double *roots;
};

static double value_and_slope(void *data, double u, double *slope)
{
    const struct search *search = data;
    double v = 1 - u, value = search->terms[0], power = 1, rate = 0;
    for (size_t i = 1; i <= search->degree; i++) {
        rate = v * rate - value + (double)i * power * search->terms[i];
        power *= u;
        value = v * value + power * search->terms[i];
    }
    *slope = rate;
    return value;
}

/* The one root of coefficients that change sign once, on the way to number `change`. */
static double only_root(struct search *search, const double *c, size_t change)
{
    size_t n = search->degree;
    double guess = ((double)change - c[change] / (c[change] - c[change - 1])) / (double)n;
    if (n == 1)
        return c[0] / (c[0] - c[1]);
    for (size_t i = 0; i <= n; i++)
        search->terms[i] = search->binomials[i] * c[i];
    return spl_solve(value_and_slope, search, c[change]<0, c[change]> 0, guess);
}

/* The number of changes, with zeros passed over. `change` gets the place of the last. */
static size_t count_changes(const double *c, size_t degree, size_t stride, size_t *change)
{
    size_t changes = 0;
    double last = 0;
    for (size_t i = 0; i <= degree; i++) {
        double x = c[i * stride];
        if ((x < 0 && last > 0) || (x > 0 && last < 0)) {
            changes++;
            *change = i;
        }
        last = x != 0 ? x : last;
    }
    return changes;
}

static void keep(struct search *search, double root)
{
    double last = search->count ? search->roots[search->count - 1] : 0;
    if (root > last && root < 1 && search->count < search->degree)
        search->roots[search->count++] = root;
}

static bool isolate(spl_context *context, struct search *search, double *c, double from,
                    double width, size_t depth)
{
    size_t n = search->degree, change = 0;
    for (size_t changes; (changes = count_changes(c, n, 1, &change)) > 0; from += width) {
        if (changes == 1 || depth++ == MOST_HALVINGS) {
            keep(search, from + width * (changes == 1 ? only_root(search, c, change) : 0.5));
            return spl_charge(context, 20 * n);
        }
        double *before = spl_doubles(context, n + 1);
        if (!before || !spl_charge(context, n * n))
            return false;
        spl_bernstein_split(c, n, 1, 0.5, before);
        width /= 2;
        if (!isolate(context, search, before, from, width, depth))
            return false;
        if (c[0] == 0)
            keep(search, from + width);
    }
    return true;
}

/* In the ratio u/(1 − u), whose formula subtracts nothing and minds no vanishing term. */
static size_t quadratic_roots(const double *c, size_t stride, double *roots)
{
    double size = spl_largest_of(c, 3, stride, 1);
    double first = c[0] / size, middle = c[stride] / size, last = c[2 * stride] / size;
    double square = middle * middle - first * last;
    if (square < 0)
        return 0;
    double q = -middle - copysign(sqrt(square), middle);
    double u = q / (q + last), v = first / (first + q);
    struct search search = {.degree = 2, .roots = roots};
    keep(&search, u < v ? u : v);
    keep(&search, u < v ? v : u);
    return search.count;
}

bool spl_find_roots(spl_context *context, const double *coefficients, size_t degree, size_t stride,
                    double *roots, size_t *count)
{
    size_t n = degree + 1, change;
    *count = 0;
    if (count_changes(coefficients, degree, stride, &change) == 0)
        return true;
    if (degree == 2) {
        *count = quadratic_roots(coefficients, stride, roots);
        return true;
    }
    spl_mark mark = spl_scratch_mark(context);
    double *c = spl_doubles(context, 3 * n);
    if (!c)
        return false;
    for (size_t i = 0; i < n; i++)
        c[i] = coefficients[i * stride];
    spl_binomials(degree, c + n);
    struct search search = {degree, 0, c + n, c + 2 * n, roots};
    bool ok = isolate(context, &search, c, 0, 1, 0);
    *count = search.count;
    spl_rewind(context, mark);
    return ok;
}
