/* import: what only SVG documents have. */
#include "operations/import_svg.h"

#include <string.h>

#include "reply/region.h"
#include "request/status.h"

/* A byte-order mark counts for more than a declaration. */
const api_json *api_svg_text(api_call *call, const api_json *data)
{
    static const char mark[] = {'\xef', '\xbb', '\xbf'};
    if (data->uploaded || strncmp(data->text, "<?xml", strlen("<?xml")) != 0)
        return data;
    api_json *marked = api_allocate(call, 1, sizeof *marked);
    char *text = api_allocate(call, sizeof mark + data->count, 1);
    if (!marked || !text)
        return NULL;
    memcpy(text, mark, sizeof mark);
    memcpy(text + sizeof mark, data->text, data->count);
    *marked = (api_json){.kind = API_JSON_TEXT, .count = sizeof mark + data->count, .text = text};
    return marked;
}

void api_put_svg_source(api_node *out, const spl_svg_source *source)
{
    if (source->id)
        api_put_text(out, "id", source->id);
    api_put_whole(out, "shape", source->shape);
    api_put_text(out, "fill", source->fill);
    api_put_text(out, "fill_rule", source->fill_rule == SPL_FILL_EVENODD ? "evenodd" : "nonzero");
    api_put_text(out, "stroke", source->stroke);
}

bool api_give_silhouette(api_call *call, const api_json *data, const spl_import_options *options,
                         double tolerance, api_node *out)
{
    const char *units;
    spl_region *region;
    spl_status status = spl_svg_silhouette(call->core, data->text, data->count, tolerance, options,
                                           &region, &units);
    if (!api_take(call, status, &region))
        return false;
    api_put_region(call, out, region);
    api_put_number(out, "max_error", region->max_error);
    api_put_text(out, "units", units);
    return true;
}
