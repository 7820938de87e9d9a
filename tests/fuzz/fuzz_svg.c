/* SVG documents: their curves in and out, and their silhouettes. */
#include "importing.h"

static void check_sources(const uint8_t *data, size_t size)
{
    size_t spent = 0;
    spl_context *context = rationed_context(&spent);
    spl_drawing *drawing;
    if (spl_svg_import(context, (const char *)data, size, NULL, &drawing) == SPL_OK) {
        const spl_svg_source *sources = spl_drawing_svg_sources(drawing);
        for (size_t i = 0; i < drawing->count; i++) {
            require_utf8(sources[i].id ? sources[i].id : "");
            require_utf8(sources[i].fill);
            require_utf8(sources[i].stroke);
        }
    }
    spl_drawing_destroy(drawing);
    spl_context_destroy(context);
}

static void check_silhouette(const uint8_t *data, size_t size)
{
    size_t spent = 0;
    spl_context *context = rationed_context(&spent);
    spl_import_options options = {.flip_y = size % 2};
    spl_region *region;
    spl_status status =
        spl_svg_silhouette(context, (const char *)data, size, 0, &options, &region, NULL);
    check_outcome(context, status, region);
    require(!region || region->area >= 0, "a silhouette has an area");
    spl_region_destroy(region);
    spl_context_destroy(context);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    check_round_trip(spl_svg_import, spl_svg_export, data, size);
    check_sources(data, size);
    check_silhouette(data, size);
    return 0;
}
