/*
 * Each stretch becomes a span. Then neighbours merge if they are one span of the input, or one
 * straight.
 */
#include "overlay/ring.h"

#include "base/vector.h"
#include "curve/piece.h"
#include "overlay/junction.h"

/* The share of the tolerance by which lines from different places may bend and still merge. */
static const double MOST_BEND = 0.1;

/* A control point that is this many times the largest coordinate would cost too many digits. */
static const double FARTHEST_CONTROL = 1e4;

/* Weights within this factor of the first can be multiplied together without overflow. */
static const double WIDEST_WEIGHT_RATIO = 1e50;

size_t spl_first_group(const spl_ring *ring, spl_span_relation *together)
{
    for (size_t i = 0; i < ring->count; i++)
        if (!together(ring, spl_ring_span(ring, i + ring->count - 1), spl_ring_span(ring, i)))
            return i;
    return 0;
}

size_t spl_group_size(const spl_ring *ring, spl_span_relation *together, size_t first, size_t end)
{
    size_t next = first + 1;
    while (next < end && together(ring, spl_ring_span(ring, next - 1), spl_ring_span(ring, next)))
        next++;
    return next - first;
}

/* Spans */

static void move_end(const spl_sources *sources, spl_contour_span *span, size_t end, spl_control to)
{
    spl_control *control = &span->controls[end * span->degree];
    span->is_intact &= spl_control_distance(*control, to) <= sources->rounding;
    control->x = to.x;
    control->y = to.y;
}

static bool cut_span(spl_context *context, const spl_sources *sources, const spl_stretch *stretch,
                     spl_contour_span *span)
{
    const spl_overlay_source *source = stretch->start.source;
    double from = (stretch->is_forward ? stretch->start : stretch->end).u;
    double to = (stretch->is_forward ? stretch->end : stretch->start).u;
    *span =
        (spl_contour_span){.first = stretch,
                           .last = stretch,
                           .degree = source->degree,
                           .controls = spl_scratch_copy(context, source->controls,
                                                        source->degree + 1, sizeof(spl_control)),
                           .is_intact = from == 0 && to == 1,
                           .follows = stretch->entry == SPL_ENTRY_JOINT};
    if (!span->controls || !spl_charge(context, 300 + 40 * span->degree * span->degree))
        return false;
    if (from < to && to > 0)
        spl_restrict_controls(span->controls, span->degree, from, to, sources->room);
    else
        span->degree = 1; /* Its ends have passed each other, so they are close. */
    if (!stretch->is_forward)
        spl_reverse_controls(span->controls, span->degree);
    return true;
}

/* A span that is next to nothing is left out, and the one after it starts a little earlier. */
static bool cut_spans(spl_context *context, const spl_stretches *stretches, spl_ring *ring)
{
    const spl_sources *sources = ring->sources;
    spl_control first = {stretches->items[0].corner[0], stretches->items[0].corner[1], 1},
                reached = first;
    for (size_t i = 0; i < stretches->count; i++) {
        spl_contour_span *span = &ring->spans[ring->count];
        const double *end = stretches->items[(i + 1) % stretches->count].corner;
        if (!cut_span(context, sources, &stretches->items[i], span))
            return false;
        span->follows &= ring->count == 0 || span[-1].last + 1 == span->first;
        move_end(sources, span, 0, reached);
        move_end(sources, span, 1, (spl_control){end[0], end[1], 1});
        if (spl_stays_near(span->controls, span->degree, reached, sources->flatness))
            continue;
        reached = span->controls[span->degree];
        ring->count++;
    }
    if (ring->count > 0)
        move_end(sources, &ring->spans[ring->count - 1], 1, first);
    return true;
}

/* Spans of the input whose uneven weights made several pieces of them */

static bool are_of_one_span(const spl_ring *ring, const spl_contour_span *before,
                            const spl_contour_span *after)
{
    (void)ring;
    const spl_outline_piece *a = spl_stretch_piece(before->last),
                            *b = spl_stretch_piece(after->first);
    return after->follows && before->degree > 1 && after->degree > 1 && a->segment &&
           a->segment == b->segment && a->span == b->span &&
           (after->first->is_forward ? a->from < b->from : b->from < a->from);
}

static double share_of_span(const spl_source_place *place)
{
    return spl_between(place->source->piece->from, place->source->piece->to,
                       spl_clamp_share(place->u));
}

/*
 * Whether a span that was cut from the input's own is as good as its stretches. Very uneven weights
 * crowd the curve into so little of the parameter that the cuts may miss their places.
 */
static bool is_accurate(const spl_sources *sources, const spl_contour_span *span)
{
    for (size_t i = 0; i <= span->degree; i++) {
        spl_control control = span->controls[i];
        double ratio = control.weight / span->controls[0].weight;
        if (!(ratio > 1 / WIDEST_WEIGHT_RATIO && ratio < WIDEST_WEIGHT_RATIO) ||
            !(fabs(control.x) + fabs(control.y) <= FARTHEST_CONTROL * sources->scale))
            return false;
    }
    const spl_source_place *ends[] = {&span->first->start, &span->last->end};
    for (size_t end = 0; end < 2; end++) {
        spl_source_place place =
            spl_place_at(sources, ends[end]->source, spl_clamp_share(ends[end]->u));
        spl_control control = span->controls[end * span->degree];
        if (spl_distance(place.point, (double[]){control.x, control.y}, 2) >
            spl_greater(sources->flatness / 16, 16 * sources->rounding))
            return false;
    }
    return true;
}

/* Cuts a span whose stretches are set from the input's own. Its degree is 0 if that fails. */
static bool cut_from_input(spl_context *context, const spl_sources *sources, spl_contour_span *span)
{
    const spl_outline_piece *listed = spl_stretch_piece(span->first);
    double start = share_of_span(&span->first->start), end = share_of_span(&span->last->end);
    spl_piece whole, part;
    if (!spl_make_piece(context, listed->segment, listed->span, &whole))
        return false;
    whole.from = 0;
    whole.to = 1;
    span->controls = spl_scratch(context, whole.degree + 1, sizeof *span->controls);
    if (!span->controls ||
        !spl_restrict_piece(context, &whole, fmin(start, end), fmax(start, end), &part))
        return false;
    span->degree = part.degree;
    for (size_t i = 0; i <= part.degree; i++) {
        const double *row = part.rows + 3 * i;
        double point[2], weight = row[2] / part.rows[2];
        spl_move(part.origin, 1 / row[2], row, 2, point);
        span->controls[i] =
            (spl_control){point[0] * sources->unit, point[1] * sources->unit, weight};
    }
    if (!span->first->is_forward)
        spl_reverse_controls(span->controls, part.degree);
    if (!is_accurate(sources, span))
        span->degree = 0;
    return true;
}

/* Appends a group of spans to `result`, as one if that is possible. */
static bool rejoin_group(spl_context *context, const spl_ring *ring, size_t first, size_t count,
                         spl_ring *result)
{
    const spl_contour_span *head = spl_ring_span(ring, first),
                           *tail = spl_ring_span(ring, first + count - 1);
    spl_contour_span joined = {
        .first = head->first, .last = tail->last, .is_intact = true, .follows = head->follows};
    if (count > 1 && !cut_from_input(context, ring->sources, &joined))
        return false;
    for (size_t i = 0; i < count; i++) {
        joined.is_intact &= spl_ring_span(ring, first + i)->is_intact;
        if (joined.degree == 0)
            result->spans[result->count++] = *spl_ring_span(ring, first + i);
    }
    if (joined.degree > 0) {
        move_end(ring->sources, &joined, 0, head->controls[0]);
        move_end(ring->sources, &joined, 1, tail->controls[tail->degree]);
        result->spans[result->count++] = joined;
    }
    return true;
}

static bool rejoin_pieces(spl_context *context, spl_ring *ring)
{
    spl_ring result = {.sources = ring->sources,
                       .spans = spl_scratch(context, ring->count, sizeof *result.spans)};
    if (!result.spans)
        return false;
    size_t start = spl_first_group(ring, are_of_one_span), end = start + ring->count;
    for (size_t first = start, count; first < end; first += count) {
        count = spl_group_size(ring, are_of_one_span, first, end);
        if (!rejoin_group(context, ring, first, count, &result))
            return false;
    }
    *ring = result;
    return true;
}

/* Lines */

/* How far the vertex between two spans is from the line that would replace them. */
static double bend_between(const spl_contour_span *before, const spl_contour_span *after)
{
    if (before->degree > 1 || after->degree > 1)
        return INFINITY;
    return spl_distance_from_chord(after->controls[0], before->controls[0], after->controls[1]);
}

/* The vertices of the user's own polyline stay, unless they are on a straight but for rounding. */
static double most_bend(const spl_sources *sources, const spl_contour_span *after)
{
    return after->follows ? sources->rounding : MOST_BEND * sources->tolerance;
}

static bool are_on_one_straight(const spl_ring *ring, const spl_contour_span *before,
                                const spl_contour_span *after)
{
    return bend_between(before, after) <= most_bend(ring->sources, after);
}

static bool merge_lines(spl_context *context, spl_ring *ring)
{
    size_t corner = spl_first_group(ring, are_on_one_straight);
    spl_contour_span *merged = spl_scratch(context, ring->count, sizeof *merged);
    if (!merged)
        return false;
    size_t count = 0;
    double strayed = 0; /* At most this far are the vertices that the last line has replaced. */
    for (size_t i = 0; i < ring->count; i++) {
        const spl_contour_span *span = spl_ring_span(ring, corner + i);
        double bend = count > 0 ? bend_between(&merged[count - 1], span) : INFINITY;
        if (bend <= most_bend(ring->sources, span) + strayed &&
            strayed + bend <= MOST_BEND * ring->sources->tolerance) {
            merged[count - 1].controls[1] = span->controls[1];
            strayed += bend;
        } else {
            merged[count++] = *span;
            strayed = 0;
        }
    }
    ring->spans = merged;
    ring->count = count;
    return true;
}

bool spl_make_ring(spl_context *context, const spl_sources *sources, const spl_stretches *stretches,
                   spl_ring *ring)
{
    spl_stretch *items = stretches->items;
    for (size_t i = 0; i < stretches->count; i++)
        spl_join_stretches(sources, &items[(i > 0 ? i : stretches->count) - 1], &items[i]);
    *ring = (spl_ring){.sources = sources,
                       .spans = spl_scratch(context, stretches->count, sizeof *ring->spans)};
    return ring->spans && cut_spans(context, stretches, ring) && rejoin_pieces(context, ring) &&
           merge_lines(context, ring);
}
