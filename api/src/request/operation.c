/* Running an operation, and what several handlers share. */
#include "request/operation.h"

#include <string.h>

#include "request/curve.h"
#include "request/region.h"

const api_operation *api_read_op(api_call *call, const api_json *object)
{
    const api_json *name = api_json_member(object, "op");
    if (object->kind != API_JSON_OBJECT)
        return api_wrong_type(call, object, call->path, "an object");
    if (!name)
        return api_refuse(call, "missing-field", "op", "\"op\" is needed, to name the operation.");
    if (name->kind != API_JSON_TEXT)
        return api_wrong_type(call, name, &(api_path){call->path, "op", 0}, "an operation's name");
    const api_operation *nearest = api_nearest_operation(name->text);
    if (api_word_distance(name->text, nearest->name) == 0 && name->count == strlen(name->text))
        return nearest;
    return api_refuse(call, "unknown-operation", "op", "There is no operation \"%s\". %s",
                      api_json_excerpt(name).text, api_suggest(name->text, nearest->name).text);
}

/* The name of the last field that was given and is a curve or a space, or NULL. */
static const char *last_curve_field(const api_field *fields, const api_value *values, size_t count)
{
    for (size_t i = count; i-- > 0;)
        if (values[i].given && (fields[i].kind == API_CURVE || fields[i].kind == API_SPACE))
            return fields[i].name;
    return NULL;
}

api_node *api_run(api_call *call, const api_operation *operation, const api_json *request,
                  const api_object *others)
{
    const api_operation *outer = call->operation;
    const char *outer_curve_field = call->curve_field;
    const api_field *fields = operation->request->fields;
    size_t count = operation->request->count;
    api_value *values = api_allocate(call, count, sizeof *values);
    api_node *out = api_make_result(call);
    if (!values || !out || !api_decode(call, request, operation->request, others, values))
        return NULL;
    /* Curves come last, since a chain may be long work. */
    for (size_t i = 0; i < count; i++)
        if (values[i].given && !(api_decode_curves(call, &fields[i], &values[i]) &&
                                 api_decode_regions(call, &fields[i], &values[i])))
            return NULL;
    call->operation = operation;
    call->curve_field = last_curve_field(fields, values, count);
    bool ok = operation->handler(call, values, out);
    for (size_t i = 0; !ok && i < count; i++) {
        api_blame_entry(call, &fields[i], &values[i]);
        api_blame_region(call, &fields[i], &values[i]);
    }
    call->operation = outer;
    call->curve_field = outer_curve_field;
    return ok && api_ok(call) ? out : NULL;
}

bool api_check_dimension(api_call *call, const api_value *in, size_t index, size_t dimension)
{
    const char *name = call->operation->request->fields[index].name;
    if (!in[index].given || in[index].dimension == dimension)
        return true;
    return api_refuse(call, "dimension", name,
                      "\"%s\" has %zu coordinates, but the curve has %zu. Give it as many.", name,
                      in[index].dimension, dimension);
}

bool api_give_curve(api_call *call, spl_status status, spl_curve **result, api_node *out)
{
    if (!api_take(call, status, result))
        return false;
    api_put_curve(out, "curve", *result);
    return true;
}

bool api_give_refinement(api_call *call, spl_status status, spl_refinement **result, api_node *out)
{
    if (!api_take(call, status, result))
        return false;
    api_put_refinement(out, *result);
    return true;
}

bool api_check_curve_or_space(api_call *call, const api_value *curve, const api_value *space)
{
    return curve->given || space->given ||
           api_refuse(call, "missing-field", "curve", "\"curve\" is needed, or else \"space\".");
}

spl_curve_list api_curves_of(const api_value *curve, const api_value *curves)
{
    return curve->given ? (spl_curve_list){1, &curve->curve}
                        : (spl_curve_list){curves->count, curves->curves};
}

void api_blame_single_curve(api_call *call, const api_value *curve)
{
    if (curve->given && call->problem.field && strcmp(call->problem.field, "curves") == 0)
        api_blame(call, "curve", SPL_NONE);
}

static bool has_alpha(const spl_curve *curve, bool bsplines_only)
{
    size_t count;
    const spl_curve *const *segments = spl_curve_segments(curve, &count);
    for (size_t i = 0; i < count; i++)
        if (spl_space_alpha(spl_curve_space(segments[i])) != 0 &&
            (!bsplines_only || spl_curve_type(segments[i]) == SPL_BSPLINE))
            return true;
    return false;
}

void api_note_conversion(api_node *out, const spl_curve *before, const spl_curve *after)
{
    bool composite = spl_curve_type(after) == SPL_COMPOSITE;
    if (has_alpha(before, composite) && !has_alpha(after, composite))
        api_put_flag(out, "converted", true);
}
