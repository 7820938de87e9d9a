/* contours: loose curves, put end to end as parts and holes. */
#include "reply/region.h"
#include "request/operation.h"

enum { CURVES, TOLERANCE };

static const api_field fields[] = {
    [CURVES] = {"curves", API_CURVES, .required = true, .may_be_empty = true,
                .about = "Curves in any order and direction, in 2-D or with a constant z."},
    [TOLERANCE] = {"tolerance", API_NUMBER, .positive = true, .schema = "Tolerance",
                   .default_text = "1e-6 of the diagonal of the curves' bounds",
                   .about = "The widest gap to close."},
};

static const api_field reply[] = {
    {"curves", API_CURVES, .required = true,
     .about = "The closed contours, in 2-D. One that lies inside an even number of others runs "
              "counter-clockwise, and the rest clockwise. A step stands for these."},
    API_REGION_MEMBERS,
    {"open", API_CURVES, .required = true,
     .about = "What closes no contour, in 2-D, joined into curves that end wherever more than two "
              "ends meet."},
    {"members", API_WHOLES, .list = true, .required = true,
     .about = "For each contour, the indexes of its curves, in order from its start."},
    {"open_members", API_WHOLES, .list = true, .required = true,
     .about = "The same for each curve of `open`."},
};

static void put_members(api_call *call, api_node *out, const char *key, const spl_members *members,
                        size_t count)
{
    api_node *list = api_put_list(out, key);
    for (size_t i = 0; i < count && api_charge(call, 20); i++)
        api_put_wholes(list, NULL, members[i].indexes, members[i].count);
}

static bool contours(api_call *call, const api_value *in, api_node *out)
{
    spl_contours_options options = {.tolerance = in[TOLERANCE].number};
    spl_contours *found;
    spl_status status =
        spl_curve_contours(call->core, in[CURVES].curves, in[CURVES].count, &options, &found);
    if (!api_take(call, status, &found))
        return false;
    api_put_region(call, out, found->region);
    if (call->steps > 0) /* A chain takes only the contours. */
        return true;
    api_put_curves(out, "open", found->open_curves, found->open_count);
    put_members(call, out, "members", found->members, found->region->curve_count);
    put_members(call, out, "open_members", found->open_members, found->open_count);
    return true;
}

const api_operation api_contours = {
    .name = "contours",
    .group = "Regions",
    .summary = "Loose curves to parts",
    .about = "Puts loose curves end to end, such as those of a DXF file, and nests the contours "
             "that they close as parts and holes.",
    .example = "{'curves': [{'points': [[0, 0], [3, 6], [6, 0]]}, {'points': [[0, 0], [6, 0]]}, "
               "{'op': 'conic', 'center': [3, 1], 'radius': 0.5}]}",
    .request = API_FIELDS(fields),
    .reply = API_FIELDS(reply),
    .handler = contours,
};
