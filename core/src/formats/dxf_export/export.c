/* Exporting DXF: an entity for each part of a curve between its jumps. */
#include "base/check.h"
#include "base/number.h"
#include "base/vector.h"
#include "construct/embed.h"
#include "curve/gap.h"
#include "formats/dxf_export/choose_entity.h"
#include "formats/dxf_export/sections.h"
#include "formats/dxf_export/write_spline.h"
#include "refine/refine.h"

struct job {
    spl_dxf_writer writer;
    spl_export_input input;
    spl_dxf_entities entities;
    double max_error;
};

static bool is_allowed_in_name(uint32_t c)
{
    bool is_control = c < ' ' || (c >= 0x7f && c < 0xa0);
    return !is_control && (c > '~' || !strchr("<>/\\\":;?*|,=`", (int)c));
}

static const spl_layer_rules layer_rules = {.format = "DXF",
                                            .allows = is_allowed_in_name,
                                            .most_characters = 255,
                                            .name_for_none = "0",
                                            .ignores_case = true};

/* Writes a curve's start, its jumps and its end to `bounds`, and counts the parts between them. */
static bool find_parts(spl_context *context, const spl_curve *curve, double *bounds, size_t *count)
{
    double joint_slack = spl_meeting_distance(curve);
    bounds[0] = spl_start(curve);
    *count = 1;
    for (size_t i = 1; i < curve->span_count; i++) {
        bool jumps;
        if (!spl_jumps_at(context, curve, i, joint_slack, &jumps))
            return false;
        if (jumps) {
            bounds[*count] = curve->breaks[i];
            *count += 1;
        }
    }
    bounds[*count] = spl_end(curve);
    return true;
}

static bool write_as_arcs(struct job *job, const spl_curve *part)
{
    /* Rounding moves an arc by up to twice as far as it moves a coordinate, and it moves z too. */
    double rounding = sqrt(5) * spl_coordinate_rounding(&job->writer.text);
    double finest = fmax(SPL_ROUNDING * part->scale, 64 * DBL_MIN);
    double tolerance = spl_approximation_tolerance(&job->input, rounding, finest);
    double error;
    if (!spl_write_dxf_arcs(&job->writer, part, tolerance, &error))
        return false;
    job->max_error = fmax(job->max_error, error);
    return spl_check_export_error(&job->writer.text, &job->input, error);
}

static bool write_part(struct job *job, const spl_curve *part)
{
    switch (job->entities) {
    case SPL_DXF_NATIVE:
        return spl_write_dxf_native(&job->writer, part);
    case SPL_DXF_ARCS:
        return write_as_arcs(job, part);
    default:
        return spl_write_dxf_spline(&job->writer, part);
    }
}

static bool write_curve(spl_context *context, struct job *job, const spl_curve *curve)
{
    if (job->entities == SPL_DXF_SPLINE && !spl_check_convertible(context, curve, SPL_BSPLINE))
        return false;
    const spl_curve *in_3d = spl_embed(context, curve, 3, NULL);
    double *bounds = spl_doubles(context, curve->span_count + 1);
    size_t count;
    if (!in_3d || !bounds || !find_parts(context, in_3d, bounds, &count))
        return false;
    const spl_curve **parts = count > 1 ? spl_subdivide(context, in_3d, bounds, count) : &in_3d;
    if (!parts)
        return false;
    spl_mark mark = spl_scratch_mark(context);
    for (size_t i = 0; i < count; i++) {
        if (!write_part(job, parts[i]))
            return false;
        spl_rewind(context, mark);
    }
    return true;
}

/* Checks that each curve can become arcs, and finds the bounds that their tolerance may need. */
static bool prepare_arcs(spl_context *context, spl_export_input *input)
{
    if (!spl_embed_export(context, 3, input))
        return false;
    for (size_t i = 0; i < input->count; i++) {
        spl_box box = spl_control_box(&input->curves[i], 1);
        if (box.max[2] - box.min[2] > spl_box_meeting_distance(&box))
            return spl_invalid(
                context, "dimension", "curves", i,
                "This curve's z runs from %s to %s, but arcs need it constant. Write "
                "native entities, or use transform to flatten the curve.",
                spl_format_number(box.min[2]).text, spl_format_number(box.max[2]).text);
    }
    return input->tolerance != 0 || spl_bound_export(context, input);
}

static const spl_file *export_dxf(spl_context *context, spl_export_input input,
                                  const spl_export_options *options)
{
    struct job job = {.input = input, .entities = options->entities};
    bool approximates = options->entities == SPL_DXF_ARCS;
    spl_export_layers layers;
    if (!spl_open_export(context, options, approximates, &job.input, &job.writer.text) ||
        !spl_read_export_layers(context, options, &job.input, &layer_rules, &layers) ||
        (approximates && !prepare_arcs(context, &job.input)))
        return NULL;
    spl_mark mark = spl_scratch_mark(context);
    for (size_t i = 0; i < job.input.count; i++) {
        job.writer.layer = layers.count > 0 ? layers.names[layers.firsts[i]] : "0";
        if (!write_curve(context, &job, job.input.curves[i]))
            return NULL;
        spl_rewind(context, mark);
    }
    spl_add_dxf_sections(&job.writer, &layers);
    return spl_finish_export(&job.writer.text, job.max_error);
}

spl_status spl_dxf_export(spl_context *context, const spl_curve *const *curves, size_t count,
                          const spl_export_options *options, spl_file **result)
{
    spl_export_input input = {.count = count, .curves = curves};
    return spl_run_export(context, export_dxf, input, options, result);
}

spl_status spl_dxf_export_region(spl_context *context, const spl_region_def *region,
                                 const spl_export_options *options, spl_file **result)
{
    return spl_run_export(context, export_dxf, (spl_export_input){.region = region}, options,
                          result);
}
