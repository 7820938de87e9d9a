/*
 * The sampling loop: the one source of every instruction set's kernel, and of its specialisations.
 *
 * The including file defines LANES, the type `lanes` that holds that many doubles, and the
 * functions splat, load, store, all_inside and store_points. Constant arguments then unroll the
 * loops for the common degrees and dimensions.
 */

#define SPECIALISED static inline __attribute__((always_inline))

/* Horner's rule in Bernstein form. The coordinates are followed by the weight, if it is wanted. */
SPECIALISED void sum_piece(const double *restrict rows, const double *restrict binomials,
                           size_t degree, size_t dimension, bool rational, lanes u, lanes v,
                           lanes *sums)
{
    lanes power = u;
#pragma GCC unroll 4
    for (size_t c = 0; c < dimension + rational; c++)
        sums[c] = splat(rows[c]);
#pragma GCC unroll 3
    for (size_t i = 1; i <= degree; i++) {
        lanes share = i < degree ? power * binomials[i] : power;
#pragma GCC unroll 4
        for (size_t c = 0; c < dimension + rational; c++)
            sums[c] = sums[c] * v + share * rows[i * (dimension + 1) + c];
        power *= u;
    }
}

/* The Cox–de Boor recursion with α, and then the sum of the span's control points. */
SPECIALISED void sum_alpha(const spl_alpha_patch *alpha, const double *restrict rows, size_t degree,
                           size_t dimension, lanes after, lanes before, lanes *sums)
{
    const double *knots = alpha->knots;
    double *restrict values = alpha->values;
    store(values, splat(1));
    for (size_t count = 1; count <= degree; count++) {
        lanes carried = splat(0);
        for (size_t i = 0; i < count; i++) {
            lanes rising = alpha->rho * (after + (knots[0] - *(knots + i + 1 - count)));
            lanes falling = before + (knots[i + 1] - knots[1]);
            lanes share = load(values + i * LANES) / (rising + falling);
            store(values + i * LANES, carried + share * falling);
            carried = share * rising;
        }
        store(values + count * LANES, carried);
    }
#pragma GCC unroll 4
    for (size_t c = 0; c <= dimension; c++) {
        sums[c] = splat(0);
        for (size_t i = 0; i <= degree; i++)
            sums[c] += load(values + i * LANES) * rows[i * (dimension + 1) + c];
    }
}

enum form { POLYNOMIAL, RATIONAL, ALPHA };

SPECIALISED size_t run(const spl_patch *patch, size_t r, const double *restrict at, size_t count,
                       double *restrict points, enum form form, size_t degree, size_t dimension)
{
    const spl_piece *piece = &patch->pieces[r];
    const double *restrict rows = piece->rows, *restrict origin = piece->origin;
    const double from = patch->from, to = patch->to, inverse = patch->inverse;
    const double early = patch->drifts[0], late = patch->drifts[1];
    size_t j = 0;
    for (; j + LANES <= count; j += LANES) {
        lanes t = load(at + j), sums[SPL_MAX_DIMENSION + 1];
        if (!all_inside(t, from, to))
            break;
        lanes after = t - from - early, before = to - t + late;
        if (form == ALPHA)
            sum_alpha(patch->alpha, rows, degree, dimension, after, before, sums);
        else
            sum_piece(rows, patch->binomials + r * (patch->pieces->degree + 1), degree, dimension,
                      form == RATIONAL, after * inverse, before * inverse, sums);
        lanes lift = form == POLYNOMIAL ? splat(1) : 1 / sums[dimension];
#pragma GCC unroll 4
        for (size_t c = 0; c < dimension; c++)
            sums[c] = origin[c] + (form == POLYNOMIAL ? sums[c] : sums[c] * lift);
        store_points(points + j * dimension, sums, dimension);
    }
    return j;
}

SPECIALISED size_t run_by_dimension(const spl_patch *patch, size_t r, const double *at,
                                    size_t count, double *points, enum form form, size_t degree)
{
    switch (patch->pieces->dimension) {
    case 1:
        return run(patch, r, at, count, points, form, degree, 1);
    case 2:
        return run(patch, r, at, count, points, form, degree, 2);
    case 3:
        return run(patch, r, at, count, points, form, degree, 3);
    default:
        return run(patch, r, at, count, points, form, degree, patch->pieces->dimension);
    }
}

SPECIALISED size_t run_by_degree(const spl_patch *patch, size_t r, const double *at, size_t count,
                                 double *points, enum form form)
{
    switch (patch->pieces[r].degree) {
    case 1:
        return run_by_dimension(patch, r, at, count, points, form, 1);
    case 2:
        return run_by_dimension(patch, r, at, count, points, form, 2);
    case 3:
        return run_by_dimension(patch, r, at, count, points, form, 3);
    default:
        return run_by_dimension(patch, r, at, count, points, form, patch->pieces[r].degree);
    }
}

SPECIALISED size_t run_by_form(const spl_patch *patch, size_t r, const double *at, size_t count,
                               double *points)
{
    if (patch->alpha)
        return run_by_dimension(patch, r, at, count, points, ALPHA, patch->pieces->degree);
    if (patch->pieces->rational)
        return run_by_degree(patch, r, at, count, points, RATIONAL);
    return run_by_degree(patch, r, at, count, points, POLYNOMIAL);
}
