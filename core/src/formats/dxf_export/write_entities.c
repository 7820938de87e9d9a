/* The groups of each entity but SPLINE, as the DXF reference lists them. */
#include "formats/dxf_export/write_entities.h"

#include "base/vector.h"

/* A cutter would take a smaller bulge for an arc with a vast radius. */
static const double LEAST_BULGE = 1e-9;

/* The flag of an LWPOLYLINE. */
enum { CLOSED = 1 };

static bool is_level(const spl_dxf_plane *plane)
{
    return plane->frame.axes[2][0] == 0 && plane->frame.axes[2][1] == 0;
}

/* Writes three groups that are not rounded. */
static void put_vector(spl_writer *writer, int code, const double vector[3])
{
    for (int c = 0; c < 3; c++)
        spl_put_number_group(writer, code + 10 * c, vector[c]);
}

/* It is (0, 0, 1) by default. */
static void put_extrusion(spl_writer *writer, const spl_dxf_plane *plane)
{
    if (!is_level(plane))
        put_vector(writer, 210, plane->frame.axes[2]);
}

static void round_point(const spl_writer *writer, const double point[2], double result[2])
{
    for (size_t c = 0; c < 2; c++)
        result[c] = spl_round_coordinate(writer, point[c]);
}

void spl_write_dxf_line(spl_dxf_writer *writer, const double start[3], const double end[3])
{
    spl_start_entity(writer, "LINE", "AcDbLine");
    spl_put_point_groups(&writer->text, 10, start, 3);
    spl_put_point_groups(&writer->text, 11, end, 3);
}

/* Circles and ellipses */

/* Writes the angles at which an arc starts and ends if it runs counter-clockwise, in [0, 2π]. */
static void find_angles(const spl_elliptical_arc *arc, double angles[2])
{
    const double turn = 2 * SPL_PI, noise = 4 * DBL_EPSILON * turn;
    double start = arc->is_whole ? 0 : arc->start + fmin(arc->sweep, 0);
    start -= turn * floor((start + noise) / turn);
    double end = start + fabs(arc->sweep);
    angles[0] = start > noise ? start : 0;
    angles[1] = end > turn + noise ? end - turn : fmin(end, turn);
}

double spl_write_dxf_circle(spl_dxf_writer *writer, const spl_dxf_plane *plane,
                            const spl_elliptical_arc *arc)
{
    spl_writer *text = &writer->text;
    const spl_ellipse *circle = &arc->ellipse;
    double center[3] = {[2] = plane->elevation};
    round_point(text, circle->center, center);
    double radius = spl_round_coordinate(text, circle->radii[0]);
    if (radius == 0) /* Readers would refuse it. */
        radius = circle->radii[0];

    spl_start_entity(writer, arc->is_whole ? "CIRCLE" : "ARC", "AcDbCircle");
    spl_put_point_groups(text, 10, center, 3);
    spl_put_number_group(text, 40, radius);
    put_extrusion(text, plane);
    if (!arc->is_whole) {
        double angles[2];
        find_angles(arc, angles);
        spl_put_groups(text, "100 AcDbArc ");
        spl_put_number_group(text, 50, spl_degrees_of(angles[0]));
        spl_put_number_group(text, 51, spl_degrees_of(angles[1]));
    }
    return spl_distance(center, circle->center, 2) + fabs(radius - circle->radii[0]);
}

/* Unlike the others, this entity is in world coordinates. */
void spl_write_dxf_ellipse(spl_dxf_writer *writer, const spl_dxf_plane *plane,
                           const spl_elliptical_arc *arc)
{
    spl_writer *text = &writer->text;
    const spl_ellipse *ellipse = &arc->ellipse;
    const spl_dxf_frame *frame = &plane->frame;
    double center[] = {ellipse->center[0], ellipse->center[1], plane->elevation};
    double major[3] = {0}, rounded[3] = {0}, angles[2];
    spl_scale(ellipse->radii[0], ellipse->axis, 2, major);
    spl_move_in_frame(frame, frame->origin, center, center);
    spl_move_in_frame(frame, frame->origin, major, major);
    round_point(text, major, rounded);
    /* The major axis must stay in the plane, and keep a length. */
    bool may_round = is_level(plane) && spl_largest(rounded, 2) > 0;
    find_angles(arc, angles);

    spl_start_entity(writer, "ELLIPSE", "AcDbEllipse");
    spl_put_point_groups(text, 10, center, 3);
    put_vector(text, 11, may_round ? rounded : major);
    put_extrusion(text, plane);
    spl_put_number_group(text, 40, ellipse->radii[1] / ellipse->radii[0]);
    spl_put_number_group(text, 41, angles[0]);
    spl_put_number_group(text, 42, angles[1]);
}

/* Polylines */

struct vertex {
    double point[2], bulge;
};

/*
 * Writes the vertices as the file has them, with none that repeats the one before, and counts them.
 * An arc whose ends move by δ moves by at most δ·√(1 + bulge²), which is at its middle.
 */
static size_t round_vertices(const spl_writer *writer, const spl_bulged_polyline *polyline,
                             struct vertex *vertices, double *error)
{
    size_t count = 0;
    for (size_t i = 0; i < polyline->count; i++) {
        const double *row = polyline->vertices + 3 * i;
        struct vertex vertex = {.bulge = fabs(row[2]) < LEAST_BULGE ? 0 : row[2]};
        round_point(writer, row, vertex.point);
        if (i + 1 < polyline->count) {
            double end[2];
            round_point(writer, row + 3, end);
            double shift = fmax(spl_distance(row, vertex.point, 2), spl_distance(row + 3, end, 2));
            double lost_height = fabs(row[2] - vertex.bulge) * spl_distance(row, row + 3, 2) / 2;
            *error = fmax(*error, shift * hypot(1, row[2]) + lost_height);
        }
        if (count > 0 && spl_distance(vertices[count - 1].point, vertex.point, 2) == 0)
            count--;
        vertices[count++] = vertex;
    }
    return count;
}

double spl_write_dxf_polyline(spl_dxf_writer *writer, const spl_dxf_plane *plane,
                              const spl_bulged_polyline *polyline)
{
    spl_writer *text = &writer->text;
    struct vertex *vertices = spl_scratch(text->context, polyline->count, sizeof *vertices);
    if (!vertices || !spl_charge(text->context, 50 * polyline->count))
        return 0;
    double error = 0;
    size_t count = round_vertices(text, polyline, vertices, &error);
    bool closed = polyline->closed && count > 2;
    if (closed)
        count--;
    if (count == 1) /* Even a point needs two vertices. */
        vertices[count++] = vertices[0];

    spl_start_entity(writer, "LWPOLYLINE", "AcDbPolyline");
    spl_put_number_group(text, 90, (double)count);
    spl_put_number_group(text, 70, closed ? CLOSED : 0);
    if (plane->elevation != 0)
        spl_put_point_groups(text, 38, &plane->elevation, 1);
    for (size_t i = 0; i < count && spl_writer_is_ok(text); i++) {
        spl_put_number_group(text, 10, vertices[i].point[0]);
        spl_put_number_group(text, 20, vertices[i].point[1]);
        if (vertices[i].bulge != 0)
            spl_put_number_group(text, 42, vertices[i].bulge);
    }
    put_extrusion(text, plane);
    return error;
}
