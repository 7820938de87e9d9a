/* sample: points on a curve. */
#include "operations/tabular.h"
#include "reply/plot.h"

enum { CURVE = TABULAR_FIELD_COUNT, FIELDS };
enum { T, POINTS };

static const char *const lists[] = {"t", "points", NULL};

static const api_field fields[] = {
    API_TABULAR_FIELDS,
    [CURVE] = {"curve", API_CURVE, .required = true},
    [FIELDS] = {"fields", API_CHOICES, .choices = lists},
};

static bool choose_columns(api_call *call, const api_value *chosen, size_t dimension,
                           api_table *table)
{
    static const size_t usual[] = {T, POINTS};
    const size_t *wanted = chosen->given ? chosen->wholes : usual;
    for (size_t i = 0, seen = 0; i < (chosen->given ? chosen->count : 2);
         seen |= 1u << wanted[i++]) {
        if (seen >> wanted[i] & 1) {
            api_refuse(call, "conflict", "fields", "\"%s\" is there twice.", lists[wanted[i]]);
            return api_blame(call, "fields", i);
        }
        api_add_column(table, wanted[i] == T
                                  ? (api_column){"t", "t", API_SCALAR, 1, NULL}
                                  : (api_column){"points", "", API_AXES, dimension, NULL});
    }
    return true;
}

static bool sample(api_call *call, const api_value *in, api_node *out)
{
    const spl_curve *curve = in[CURVE].curve;
    size_t d = spl_curve_dimension(curve);
    spl_sample_options options = {.derivatives = in[DERIVATIVES].whole,
                                  .side = (spl_side)in[SIDE].choice,
                                  .outside = (spl_outside)in[OUTSIDE].choice};
    api_table table = {0};
    if (!choose_columns(call, &in[FIELDS], d, &table))
        return false;
    double domain[2], width = (double)d * (double)options.derivatives;
    for (size_t c = 0; c < table.column_count; c++)
        width += (double)table.columns[c].width;
    spl_curve_domain(curve, domain);
    if (!api_choose_parameters(call, in, domain, width, &table))
        return false;
    double *points = api_doubles(call, (table.order + 1) * table.rows * d);
    if (!points ||
        !api_check_parameters(
            call, in, spl_curve_sample(call->core, curve, table.t, table.rows, &options, points)))
        return false;
    if (in[FORMAT].choice == API_SVG)
        return api_plot_curve(call, curve, table.t, points, table.rows);
    for (size_t c = 0; c < table.column_count; c++)
        table.columns[c].values = table.columns[c].naming == API_AXES ? points : NULL;
    table.derivatives = (api_column){NULL, "", API_AXES, d, points + table.rows * d};
    return api_finish_table(call, in, &table, out);
}

const api_operation api_sample = {"sample", fields, API_COUNT(fields), sample};
