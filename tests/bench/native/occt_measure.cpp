/* Open CASCADE's measurements. */
#include <GCPnts_AbscissaPoint.hxx>
#include <GCPnts_QuasiUniformDeflection.hxx>
#include <Geom2dAPI_InterCurveCurve.hxx>
#include <GeomAPI_ProjectPointOnCurve.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <IntRes2d_IntersectionPoint.hxx>
#include <algorithm>

#include "measurer.h"
#include "occt.hpp"

namespace
{

/* What splined promises of a length, and its tolerance for a contact on curves of this size. */
constexpr double LENGTH_TOLERANCE = 1e-9, CONTACT_TOLERANCE = 1e-8;

const occt_handles &handles(void *curve)
{
    return *static_cast<occt_handles *>(curve);
}

size_t flatten(void *curve, double tolerance, double *t)
{
    GeomAdaptor_Curve adaptor(handles(curve).in_space);
    GCPnts_QuasiUniformDeflection polyline(adaptor, tolerance);
    for (int i = 0; i < polyline.NbPoints(); i++)
        t[i] = polyline.Parameter(i + 1);
    return static_cast<size_t>(polyline.NbPoints());
}

size_t intersect(void *curve, void *other, double *t)
{
    Geom2dAPI_InterCurveCurve found(handles(curve).in_plane, handles(other).in_plane,
                                    CONTACT_TOLERANCE);
    for (int i = 0; i < found.NbPoints(); i++)
        t[i] = found.Intersector().Point(i + 1).ParamOnFirst();
    return static_cast<size_t>(found.NbPoints());
}

/* Each step starts from the last, which is far quicker than from the start. */
void divide(void *curve, size_t count, double *t)
{
    GeomAdaptor_Curve adaptor(handles(curve).in_space);
    double length = GCPnts_AbscissaPoint::Length(adaptor, LENGTH_TOLERANCE);
    double step = length / static_cast<double>(count - 1);
    t[0] = 0;
    t[count - 1] = 1;
    for (size_t j = 1; j + 1 < count; j++)
        t[j] = GCPnts_AbscissaPoint(LENGTH_TOLERANCE, adaptor, step, t[j - 1]).Parameter();
}

/* It finds only perpendicular feet, so the ends are tried as well. */
void project(void *curve, const double *points, size_t count, double *distances)
{
    const auto &spline = handles(curve).in_space;
    GeomAPI_ProjectPointOnCurve projector;
    projector.Init(spline, 0, 1);
    for (size_t j = 0; j < count; j++) {
        gp_Pnt point(points[3 * j], points[3 * j + 1], points[3 * j + 2]);
        projector.Perform(point);
        distances[j] =
            std::min(point.Distance(spline->StartPoint()), point.Distance(spline->EndPoint()));
        if (projector.NbPoints() > 0)
            distances[j] = std::min(distances[j], projector.LowerDistance());
    }
}

} // namespace

const measurer measurer_occt = {flatten, intersect, divide, project};
