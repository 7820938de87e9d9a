/* Samples a curve with no daemon: cc sample.c $(pkg-config --cflags --libs splined) */
#include <splined.h>
#include <stdio.h>

enum { COUNT = 5 };

int main(void)
{
    const double points[] = {0, 0, 1, 2, 2, 0};
    const double knots[] = {0, 0, 0, 1, 1, 1};
    const spl_bspline_def arch = {.degree = 2,
                                  .dimension = 2,
                                  .point_count = 3,
                                  .points = points,
                                  .knot_count = 6,
                                  .knots = knots};
    const double t[COUNT] = {0, 0.25, 0.5, 0.75, 1};
    double xy[2 * COUNT];

    spl_context *context = spl_context_create();
    if (!context)
        return 1;

    spl_curve *curve = NULL;
    spl_status status = spl_bspline_create(context, &arch, &curve);
    if (status == SPL_OK)
        status = spl_curve_sample(context, curve, t, COUNT, NULL, xy);

    if (status == SPL_OK) {
        for (size_t i = 0; i < COUNT; i++)
            printf("%g %g\n", xy[2 * i], xy[2 * i + 1]);
    } else {
        (void)fprintf(stderr, "%s\n", spl_context_error(context)->message);
    }

    spl_curve_destroy(curve);
    spl_context_destroy(context);
    return status == SPL_OK ? 0 : 1;
}
