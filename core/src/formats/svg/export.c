/* Exporting SVG path data and documents, within a tolerance. */
#include "base/check.h"
#include "base/vector.h"
#include "formats/svg/write_document.h"
#include "formats/svg/write_path.h"

struct job {
    spl_writer writer;
    spl_export_input input; /* In 2-D. */
    bool is_document;       /* Otherwise it is bare path data. */
    bool wants_arcs;
    spl_export_layers layers;
    spl_path_format format;
    double max_error;
};

static void choose_tolerances(struct job *job, const spl_curve *curve)
{
    const spl_export_input *input = &job->input;
    spl_path_format *format = &job->format;

    /* Rounding moves a point by up to half the diagonal of a square of the grid. */
    double rounding = job->writer.rounds ? sqrt(0.5) / job->writer.power_of_ten : 0;
    double finest = fmax(4 * spl_rounding_allowance(curve->scale), DBL_MIN);
    format->tolerance = spl_approximation_tolerance(input, rounding, finest);

    /* A document's paths must also stay inside its margin. */
    if (job->is_document) {
        double margin = SPL_SVG_MARGIN * spl_distance(input->min, input->max, 2);
        format->tolerance = fmin(format->tolerance, fmax(margin / 2, finest));
    }
    if (job->wants_arcs)
        format->arc_tolerance =
            fmin(format->tolerance + rounding, input->tolerance != 0 ? input->tolerance : INFINITY);
}

/* Writes the path data of the curves from `first` up to `end`. */
static bool write_data(struct job *job, size_t first, size_t end)
{
    for (size_t i = first; i < end; i++) {
        const spl_curve *curve = job->input.curves[i];
        double error;
        choose_tolerances(job, curve);
        if (!spl_write_path(&job->writer, curve, &job->format, &error) ||
            !spl_check_export_error(&job->writer, &job->input, error))
            return false;
        job->max_error = fmax(job->max_error, error);
    }
    return true;
}

/* Writes the element of one curve, or that of the whole region. */
static bool write_element(struct job *job, size_t curve)
{
    bool is_region = job->input.region != NULL;
    spl_write_path_start(&job->writer, job->layers.count > 0, is_region);
    if (!write_data(job, curve, is_region ? job->input.count : curve + 1))
        return false;
    spl_write_path_end(&job->writer);
    return true;
}

static bool write_layer(struct job *job, size_t first, size_t element_count)
{
    spl_write_layer_start(&job->writer, job->layers.names[first]);
    for (size_t i = first; i < element_count; i = job->layers.nexts[i])
        if (!write_element(job, i))
            return false;
    spl_write_layer_end(&job->writer);
    return true;
}

static bool write_document(struct job *job)
{
    bool has_layers = job->layers.count > 0;
    size_t element_count = job->input.region ? 1 : job->input.count;
    spl_write_document_start(&job->writer, &job->input, has_layers, job->format.origin);
    for (size_t i = 0; i < element_count; i++) {
        if (!has_layers && !write_element(job, i))
            return false;
        if (has_layers && job->layers.firsts[i] == i && !write_layer(job, i, element_count))
            return false;
    }
    spl_write_document_end(&job->writer);
    return true;
}

static const spl_file *export_svg(spl_context *context, spl_export_input given,
                                  const spl_export_options *options, bool is_document)
{
    struct job job = {.input = given, .is_document = is_document, .wants_arcs = options->arcs};
    spl_export_input *input = &job.input;
    if (!spl_open_export(context, options, true, input, &job.writer) ||
        !spl_embed_export(context, 2, input))
        return NULL;
    if (is_document &&
        !spl_read_export_layers(context, options, input, &spl_svg_layer_rules, &job.layers))
        return NULL;
    bool needs_bounds = is_document || input->tolerance == 0;
    if (needs_bounds && !spl_bound_export(context, input))
        return NULL;
    bool written = is_document ? write_document(&job) : write_data(&job, 0, input->count);
    return written ? spl_finish_export(&job.writer, job.max_error) : NULL;
}

static const spl_file *export_path(spl_context *context, spl_export_input input,
                                   const spl_export_options *options)
{
    return export_svg(context, input, options, false);
}

static const spl_file *export_document(spl_context *context, spl_export_input input,
                                       const spl_export_options *options)
{
    return export_svg(context, input, options, true);
}

spl_status spl_svg_path_export(spl_context *context, const spl_curve *const *curves, size_t count,
                               const spl_export_options *options, spl_file **result)
{
    spl_export_input input = {.count = count, .curves = curves};
    return spl_run_export(context, export_path, input, options, result);
}

spl_status spl_svg_path_export_region(spl_context *context, const spl_region_def *region,
                                      const spl_export_options *options, spl_file **result)
{
    return spl_run_export(context, export_path, (spl_export_input){.region = region}, options,
                          result);
}

spl_status spl_svg_export(spl_context *context, const spl_curve *const *curves, size_t count,
                          const spl_export_options *options, spl_file **result)
{
    spl_export_input input = {.count = count, .curves = curves};
    return spl_run_export(context, export_document, input, options, result);
}

spl_status spl_svg_export_region(spl_context *context, const spl_region_def *region,
                                 const spl_export_options *options, spl_file **result)
{
    return spl_run_export(context, export_document, (spl_export_input){.region = region}, options,
                          result);
}
