/* splined's SVG documents, with no JSON. */
#include "ours.h"

/* Gives the number of curves. */
size_t bench_import_svg(const char *text, size_t size)
{
    spl_drawing *drawing;
    bench_check(spl_svg_import(bench_context(), text, size, NULL, &drawing));
    size_t count = drawing->count;
    spl_drawing_destroy(drawing);
    return count;
}

/* Gives the area. */
double bench_silhouette(const char *text, size_t size)
{
    spl_region *region;
    bench_check(spl_svg_silhouette(bench_context(), text, size, 0, NULL, &region, NULL));
    double area = region->area;
    spl_region_destroy(region);
    return area;
}
