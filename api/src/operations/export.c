/* export: curves or a region as a file, in a reply or as the reply itself. */
#include <string.h>

#include "libraries/library.h"
#include "request/ignored.h"
#include "request/query.h"

enum { FORMAT, CURVE, CURVES, REGION, TOLERANCE, DECIMALS, UNITS, FLIP_Y, ARCS, ENTITIES, LAYERS };
enum { SVG_PATH, SVG, DXF, VERB, THREE, SCIPY };

typedef spl_status exporter(spl_context *context, const spl_curve *const *curves, size_t count,
                            const spl_export_options *options, spl_file **result);

typedef spl_status region_exporter(spl_context *context, const spl_region_def *region,
                                   const spl_export_options *options, spl_file **result);

struct format {
    const char *content_type;
    exporter *write;
    region_exporter *write_region;
    const api_library *library; /* In place of those two. */
};

static const char SVG_PATH_TYPE[] = "text/plain", SVG_TYPE[] = "image/svg+xml",
                  DXF_TYPE[] = "image/vnd.dxf";

static const struct format formats[] = {
    [SVG_PATH] = {SVG_PATH_TYPE, spl_svg_path_export, spl_svg_path_export_region},
    [SVG] = {SVG_TYPE, spl_svg_export, spl_svg_export_region},
    [DXF] = {DXF_TYPE, spl_dxf_export, spl_dxf_export_region},
    [VERB] = {"application/json", .library = &api_verb},
    [THREE] = {"application/json", .library = &api_three},
    [SCIPY] = {"application/json", .library = &api_scipy},
};

static const api_choice format_names[] = {
    {"svg-path", SVG_PATH}, {"svg", SVG},     {"dxf", DXF}, {"verb", VERB},
    {"three", THREE},       {"scipy", SCIPY}, {0},
};

static const api_choice entity_names[] = {
    {"spline", SPL_DXF_SPLINE},
    {"native", SPL_DXF_NATIVE},
    {"arcs", SPL_DXF_ARCS},
    {0},
};

static const api_field fields[] = {
    [FORMAT] = {"format", API_CHOICE, .required = true, .choices = format_names,
                .about = "The file's format. `svg-path` is the `d` attribute of an SVG path, and "
                         "`svg` is a whole document. `dxf` is ASCII DXF. `three`, `verb` and "
                         "`scipy` are that library's JSON, and hold one curve."},
    [CURVE] = {"curve", API_CURVE, .keeps_layers = true, .exclusive = 1,
               .about = "The curve to write. It, `curves` or `region` is needed."},
    [CURVES] = {"curves", API_CURVES, .keeps_layers = true, .exclusive = 1,
                .about = "The curves to write."},
    [REGION] = {"region", API_REGION, .exclusive = 1,
                .about = "The region to write, in normal form. In SVG it is one filled path. Each "
                         "contour comes before any that surrounds it, as they are cut."},
    [TOLERANCE] = {"tolerance", API_NUMBER, .positive = true, .schema = "Tolerance",
                   .default_text = "1e-4 of the diagonal of the curves' bounds",
                   .about = "For `svg`, `svg-path` and the entities `arcs`: how far the drawing "
                            "may be from the curves."},
    [DECIMALS] = {"decimals", API_WHOLE, .schema = "Decimals",
                  .about = "Rounds coordinates and radii to this many places, but not knots, "
                           "weights, bulges or the angles of a DXF."},
    [UNITS] = {"units", API_TEXT,
               .about =
                   "For `dxf` and `svg`: names the units, and converts nothing. They are "
                   "`mm`, `cm`, `m`, `km`, `in`, `ft`, `yd`, `mi`, `mil`, `uin`, "
                   "`angstrom`, `nm`, `um`, `dm`, `dam`, `hm`, `Gm`, `au`, `ly`, `pc`, "
                   "`us-in`, `us-ft`, `us-yd`, `us-mi` or `px`, which DXF writes as no units."},
    [FLIP_Y] = {"flip_y", API_FLAG,
                .about = "Makes y into −y, so that a drawing whose y runs up looks right in SVG."},
    [ARCS] = {"arcs", API_FLAG,
              .about = "For `svg` and `svg-path`: writes circular and elliptical arcs as `A`, "
                       "where that is within the tolerance."},
    [ENTITIES] = {"entities", API_CHOICE, .choices = entity_names, .fallback = SPL_DXF_SPLINE,
                  .about = "For `dxf`. `spline` writes only `SPLINE`. `native` writes `LINE`, "
                           "`CIRCLE`, `ARC`, `ELLIPSE` or `LWPOLYLINE` wherever a curve has that "
                           "shape. `arcs` writes only `LWPOLYLINE` and `CIRCLE`, for a cutter."},
    [LAYERS] = {"layers", API_TEXTS,
                .about = "For `dxf` and `svg`: a layer's name for each curve, or one for all. "
                         "Without it, the entities `native` and `arcs` keep the layers of curves "
                         "that come straight from an `import` step."},
};

static const api_choice switches[] = {{"0", 0}, {"1", 1}, {0}};

static const api_field query[] = {
    {"raw", API_INTEGER, .choices = switches, .default_text = "0",
     .about = "In the query: 1 makes the reply the file itself, without the warnings. For "
              "`three`, `verb` and `scipy` that is the library's JSON."},
};

static const api_field reply[] = {
    {"data", API_TEXT, .required = true, .about = "The file's text."},
    {"max_error", API_NUMBER, .range = API_AT_LEAST(0), .schema = "MaxError",
     .about = "For `svg`, `svg-path` and the entities `arcs`: a proven bound on the distance "
              "between the drawing and the curves. It includes the rounding by `decimals`."},
};

static bool is_svg(const api_value *in)
{
    return in[FORMAT].choice == SVG_PATH || in[FORMAT].choice == SVG;
}

static void warn_of_ignored_fields(api_call *call, const api_value *in)
{
    int format = in[FORMAT].choice;
    if (in[ARCS].flag && !is_svg(in))
        api_warn_ignored(call, "arcs",
                         "Only SVG has the command A. A DXF gets its arcs by \"entities\".");
    if (in[ENTITIES].given && format != DXF)
        api_warn_ignored(call, "entities", "Only DXF has entities.");
    if (in[LAYERS].given && format != DXF && format != SVG)
        api_warn_ignored(call, "layers", "Only DXF files and SVG documents have layers.");
}

static bool take_imported_layers(api_call *call, const api_value *in, spl_export_options *options)
{
    size_t count = api_curves_of(&in[CURVE], &in[CURVES]).count;
    const char *name = in[CURVE].given ? in[CURVE].layers : in[CURVES].layers;
    const char **names = api_allocate(call, count, sizeof *names);
    if (!names)
        return false;
    for (size_t i = 0; i < count; i++) {
        names[i] = name;
        name += strlen(name) + 1;
    }
    options->layer_count = count;
    options->layers = names;
    options->repair_layers = true;
    return true;
}

static bool write_drawing(api_call *call, const struct format *format, const api_value *in,
                          spl_file *result)
{
    spl_export_options options = {.tolerance = in[TOLERANCE].number,
                                  .rounded = in[DECIMALS].given,
                                  .decimals = in[DECIMALS].whole,
                                  .units = in[UNITS].text,
                                  .entities = (spl_dxf_entities)in[ENTITIES].choice,
                                  .layer_count = in[LAYERS].count,
                                  .layers = in[LAYERS].texts,
                                  .flip_y = in[FLIP_Y].flag,
                                  .arcs = in[ARCS].flag};
    bool keeps_layers =
        in[FORMAT].choice == DXF && options.entities != SPL_DXF_SPLINE && !in[LAYERS].given;
    if (keeps_layers && !take_imported_layers(call, in, &options))
        return false;
    spl_curve_list list = api_curves_of(&in[CURVE], &in[CURVES]);
    spl_file *file;
    spl_status status = in[REGION].given
                            ? format->write_region(call->core, in[REGION].regions, &options, &file)
                            : format->write(call->core, list.curves, list.count, &options, &file);
    if (api_take(call, status, &file)) {
        *result = *file;
        return true;
    }
    api_blame_single_curve(call, &in[CURVE]);
    return false;
}

/* The one curve that a library's format holds, or NULL. */
static const spl_curve *only_curve(api_call *call, const api_value *in, const char *field)
{
    spl_curve_list list = api_curves_of(&in[CURVE], &in[CURVES]);
    if (in[REGION].given) {
        spl_region *region;
        if (!api_take(call, spl_region_boolean(call->core, in[REGION].regions, 1, NULL, &region),
                      &region))
            return NULL;
        list = (spl_curve_list){region->curve_count, region->curves};
    }
    if (list.count != 1)
        return api_refuse(call, "list-length", field,
                          "This format holds one curve, but there are %zu. Export each on its "
                          "own, or join them first.",
                          list.count);
    if (!in[FLIP_Y].flag)
        return list.curves[0];
    spl_drawing *mirrored;
    spl_status status = spl_curve_import(call->core, list.curves[0],
                                         &(spl_import_options){.flip_y = true}, &mirrored);
    return api_take(call, status, &mirrored) ? mirrored->curves[0] : NULL;
}

static bool write_json(api_call *call, const struct format *format, const api_value *in,
                       spl_file *result)
{
    const char *field = in[REGION].given ? "region" : in[CURVE].given ? "curve" : "curves";
    const spl_curve *curve = only_curve(call, in, field);
    size_t decimals = in[DECIMALS].given ? in[DECIMALS].whole : SPL_NONE;
    api_buffer *buffer = curve ? api_make_buffer(call) : NULL;
    if (!buffer || !api_write_library(buffer, format->library, curve, decimals, field))
        return false;
    *result = (spl_file){.size = buffer->size, .text = buffer->bytes};
    return true;
}

static bool export(api_call *call, const api_value *in, api_node *out)
{
    const struct format *format = &formats[in[FORMAT].choice];
    spl_file file = {0};
    bool raw;
    if (!in[CURVE].given && !in[CURVES].given && !in[REGION].given)
        return api_refuse(call, "missing-field", "curve",
                          "There is nothing to export. Give \"curve\", \"curves\" or \"region\".");
    if (!api_query_flag(call, "raw", &raw))
        return false;
    warn_of_ignored_fields(call, in);
    bool written = format->library ? write_json(call, format, in, &file)
                                   : write_drawing(call, format, in, &file);
    if (!written)
        return false;
    if (raw) {
        api_buffer *body = api_open_file(call, format->content_type, "op");
        if (body)
            api_write(body, file.text, file.size);
        return body;
    }
    api_put_bytes(out, "data", file.text, file.size);
    if (is_svg(in) || (in[FORMAT].choice == DXF && in[ENTITIES].choice == SPL_DXF_ARCS))
        api_put_number(out, "max_error", file.max_error);
    return true;
}

const api_operation api_export = {
    .name = "export",
    .group = "Exchange",
    .summary = "Write a file",
    .about = "One `curve`, several `curves` or a `region`, as a drawing or for another library.",
    .example = "{'format': 'svg-path', 'curve': " API_EXAMPLE_CUBIC ", 'decimals': 3}",
    .request = API_FIELDS(fields),
    .reply = API_FIELDS(reply),
    .query = API_FIELDS(query),
    .media_types = (const char *const[]){SVG_PATH_TYPE, SVG_TYPE, DXF_TYPE, NULL},
    .handler = export,
};
