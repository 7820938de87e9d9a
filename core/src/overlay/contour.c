/*
 * The spans of a ring are grouped into segments: one polyline for lines in a row, and one spline
 * for what came from one segment of the input.
 */
#include "overlay/contour.h"

#include <string.h>

#include "base/vector.h"
#include "construct/construct.h"
#include "overlay/ring.h"

/* A segment is not reused if its domain is this much longer or shorter than those of new ones. */
static const double DOMAIN_RATIO = 1e6;

static bool share_segment(const spl_ring *ring, const spl_contour_span *before,
                          const spl_contour_span *after)
{
    (void)ring;
    if (before->degree == 1 || after->degree == 1)
        return before->degree == after->degree;
    const spl_curve *segment = spl_stretch_piece(after->first)->segment;
    return after->follows && segment && segment == spl_stretch_piece(before->last)->segment;
}

/* The segment of the input that these spans are all of, or NULL. */
static const spl_curve *whole_segment(const spl_ring *ring, size_t first, size_t count)
{
    const spl_contour_span *head = spl_ring_span(ring, first),
                           *tail = spl_ring_span(ring, first + count - 1);
    for (size_t i = 0; i < count; i++)
        if (!spl_ring_span(ring, first + i)->is_intact || head->degree == 1)
            return NULL;
    const spl_outline_piece *start =
        spl_stretch_piece(head->first->is_forward ? head->first : tail->last);
    const spl_outline_piece *end =
        spl_stretch_piece(head->first->is_forward ? tail->last : head->first);
    const spl_curve *segment = start->segment;
    if (!segment || start->span > 0 || start->from > 0 || end->span + 1 < segment->span_count ||
        end->to < 1)
        return NULL;
    double length = spl_end(segment) - spl_start(segment);
    return length < DOMAIN_RATIO && length > 1 / DOMAIN_RATIO ? segment : NULL;
}

/* A B-spline whose knots are whole numbers, and whose control points are those of the spans. */
static const spl_curve *make_spline(spl_context *context, const spl_ring *ring, size_t first,
                                    size_t count)
{
    size_t degree = 1;
    for (size_t i = 0; i < count; i++)
        degree = spl_max(degree, spl_ring_span(ring, first + i)->degree);
    size_t size = count * degree + 1;
    double *points = spl_doubles(context, 2 * size), *weights = spl_doubles(context, size);
    double *knots = spl_doubles(context, size + degree + 1);
    if (!points || !weights || !knots)
        return NULL;
    bool is_rational = false;
    spl_control *controls = ring->sources->room;
    spl_fill(0, degree + 1, knots);
    for (size_t i = 0; i < count; i++) {
        const spl_contour_span *span = spl_ring_span(ring, first + i);
        memcpy(controls, span->controls, (span->degree + 1) * sizeof *controls);
        spl_standardize_weights(controls, span->degree);
        spl_elevate_controls(controls, span->degree, degree);
        for (size_t j = 0, k = i * degree; j <= degree; j++, k++) {
            points[2 * k] = controls[j].x / ring->sources->unit;
            points[2 * k + 1] = controls[j].y / ring->sources->unit;
            weights[k] = controls[j].weight;
            knots[k + degree + 1] = (double)(i + 1);
            is_rational |= weights[k] != 1;
        }
    }
    if (count == 1)
        return spl_make_bezier(context, degree, 2, points, is_rational ? weights : NULL, 0, 1);
    return spl_define_bspline(context, &(spl_bspline_def){.degree = degree,
                                                          .dimension = 2,
                                                          .point_count = size,
                                                          .points = points,
                                                          .knot_count = size + degree + 1,
                                                          .knots = knots,
                                                          .weights = is_rational ? weights : NULL});
}

/*
 * If doubles cannot keep the reversed knots apart in the same domain, it takes one that ends at 0.
 */
static const spl_curve *directed(spl_context *context, const spl_curve *curve, bool is_forward)
{
    if (is_forward)
        return curve;
    const spl_curve *reversed = spl_reparametrize(context, curve, spl_end(curve), spl_start(curve));
    return reversed || !spl_recover_from(context, SPL_INVALID)
               ? reversed
               : spl_reparametrize(context, curve, 0, spl_start(curve) - spl_end(curve));
}

static const spl_curve *make_segments(spl_context *context, const spl_ring *ring)
{
    const spl_curve **segments = spl_scratch(context, ring->count, sizeof *segments);
    if (!segments)
        return NULL;
    size_t start = spl_first_group(ring, share_segment), end = start + ring->count, count = 0;
    for (size_t first = start, size; first < end; first += size) {
        size = spl_group_size(ring, share_segment, first, end);
        const spl_curve *whole = whole_segment(ring, first, size);
        segments[count] =
            whole ? directed(context, whole, spl_ring_span(ring, first)->first->is_forward)
                  : make_spline(context, ring, first, size);
        if (!segments[count++])
            return NULL;
    }
    return count == 1 ? segments[0] : spl_make_composite(context, segments, count, 0);
}

bool spl_make_contour(spl_context *context, const spl_sources *sources,
                      const spl_stretches *stretches, const spl_curve **curve)
{
    if (stretches->whole) {
        *curve = directed(context, stretches->whole, stretches->whole_is_forward);
        return *curve != NULL;
    }
    spl_ring ring;
    if (!spl_make_ring(context, sources, stretches, &ring))
        return false;
    *curve = ring.count > 0 ? make_segments(context, &ring) : NULL;
    return *curve || ring.count == 0;
}
