/* Checking the input of operations on regions. */
#include "region/input.h"

#include "base/check.h"
#include "base/number.h"
#include "base/vector.h"
#include "construct/construct.h"
#include "curve/gap.h"

/* Of the largest coordinate. The overlay's grid needs several cells within a tolerance. */
static const double LEAST_TOLERANCE = 1e-12;

static const spl_curve *curve_in_plane(spl_context *context, const spl_curve *curve, size_t index)
{
    static const double drop_z[] = {1, 0, 0, 0, 0, 1, 0, 0};
    if (curve->dimension == 2)
        return curve;
    if (curve->dimension != 3)
        return spl_invalid(context, "dimension", "curves", index,
                           "This curve is in %zu-D. Give one in 2-D, or in 3-D with a "
                           "constant z.",
                           curve->dimension);
    spl_box box = spl_control_box(&curve, 1);
    if (box.max[2] - box.min[2] > spl_box_meeting_distance(&box))
        return spl_invalid(context, "dimension", "curves", index,
                           "This curve's z runs from %s to %s. Give one in 2-D, or in 3-D with a "
                           "constant z.",
                           spl_format_number(box.min[2]).text, spl_format_number(box.max[2]).text);
    return spl_transform(context, curve, drop_z, 2, false);
}

const spl_curve **spl_curves_in_plane(spl_context *context, const spl_curve *const *curves,
                                      size_t count, size_t first_index)
{
    const spl_curve **result = spl_scratch(context, count, sizeof *result);
    if (!result)
        return NULL;
    for (size_t i = 0; i < count; i++) {
        result[i] = curve_in_plane(context, curves[i], first_index + i);
        if (!result[i])
            return NULL;
    }
    return result;
}

bool spl_settle_tolerance(spl_context *context, const double min[2], const double max[2],
                          double margin, double share, double *tolerance)
{
    double scale = fmax(spl_largest(min, 2), spl_largest(max, 2)) + margin;
    double diagonal = hypot(max[0] - min[0] + 2 * margin, max[1] - min[1] + 2 * margin);
    if (!isfinite(scale) || !isfinite(diagonal))
        return spl_overflow(context, "The size of the result");
    if (*tolerance != 0)
        return spl_check_resolution(context, *tolerance, LEAST_TOLERANCE * scale);
    *tolerance = fmax(fmax(share * diagonal, LEAST_TOLERANCE * scale), DBL_MIN);
    return true;
}

static bool check_region(spl_context *context, const spl_region_def *region)
{
    if (!spl_check_reserved(context, region) ||
        !spl_check_enum(context, region->fill_rule, SPL_FILL_EVENODD, "fill_rule"))
        return false;
    return region->curves || region->curve_count == 0 ||
           spl_invalid(context, "missing-field", "curves", SPL_NONE,
                       "A region counts %zu curves, but has no array of them.",
                       region->curve_count);
}

bool spl_read_regions(spl_context *context, const spl_region_def *regions, size_t count,
                      spl_region_input *input)
{
    *input = (spl_region_input){0};
    for (size_t i = 0; i < count; i++) {
        if (!check_region(context, &regions[i]))
            return false;
        input->curve_count += regions[i].curve_count;
    }
    input->curves = spl_scratch(context, input->curve_count, sizeof *input->curves);
    if (!input->curves || !spl_make_outline(context, &input->outline))
        return false;
    for (size_t i = 0, index = 0; i < count; i++) {
        for (size_t j = 0; j < regions[i].curve_count; j++, index++) {
            const spl_curve *curve = curve_in_plane(context, regions[i].curves[j], index);
            if (!curve || !spl_add_loop_of_curve(context, &input->outline, curve, i))
                return false;
            input->curves[index] = curve;
        }
    }
    return spl_outline_bounds(context, &input->outline, input->min, input->max);
}

bool spl_check_closed(spl_context *context, const spl_region_def *regions,
                      const spl_region_input *input, double tolerance)
{
    for (size_t i = 0; i < input->curve_count; i++) {
        const spl_outline_loop *loop = spl_outline_loop_at(&input->outline, i);
        if (loop->curve || regions[loop->operand].close)
            continue;
        double gap;
        if (!spl_gap_at(context, input->curves[i], 0, &gap))
            return false;
        if (gap > tolerance)
            return spl_invalid(
                context, "not-closed", "curves", i,
                "The ends of this curve are %s apart, and the tolerance is %.3g. Set "
                "\"close\" to add a line, or let the operation contours put loose "
                "curves end to end.",
                spl_format_number(gap).text, tolerance);
    }
    return true;
}

spl_region *spl_combine_regions(spl_context *context, const spl_region_def *regions, size_t count,
                                const spl_region_input *input, spl_boolean operation,
                                double tolerance)
{
    spl_winding_rule *rules = spl_scratch(context, count, sizeof *rules);
    if (!rules)
        return NULL;
    for (size_t i = 0; i < count; i++)
        rules[i] = spl_winding_rule_of(regions[i].fill_rule);
    spl_overlay_job job = {
        .operand_count = count, .rules = rules, .operation = operation, .tolerance = tolerance};
    return spl_overlay(context, &input->outline, &job);
}
