/* A benchmark's curve as Open CASCADE's, in 2-D or 3-D. */
#ifndef BENCH_OCCT_HPP
#define BENCH_OCCT_HPP

#include <Geom2d_BSplineCurve.hxx>
#include <Geom_BSplineCurve.hxx>
#include <vector>

#include "peer.h"

/* What a peer's curve points to. One of the two is set. */
struct occt_handles {
    Handle(Geom_BSplineCurve) in_space;
    Handle(Geom2d_BSplineCurve) in_plane;
};

template <typename Curve, typename Point> opencascade::handle<Curve> occt_curve(const spline &s)
{
    int n = static_cast<int>(s.count), d = static_cast<int>(s.dimension);
    NCollection_Array1<Point> points(1, n);
    for (int i = 0; i < n * d; i++)
        points(1 + i / d).SetCoord(1 + i % d, s.points[i]);
    std::vector<double> values;
    std::vector<int> counts;
    for (size_t i = 0; i <= s.count + s.degree; i++) {
        if (i == 0 || s.knots[i] != values.back()) {
            values.push_back(s.knots[i]);
            counts.push_back(0);
        }
        counts.back()++;
    }
    int m = static_cast<int>(values.size()), degree = static_cast<int>(s.degree);
    TColStd_Array1OfReal knots(values[0], 1, m);
    TColStd_Array1OfInteger repeats(counts[0], 1, m);
    if (s.weights)
        return new Curve(points, TColStd_Array1OfReal(*s.weights, 1, n), knots, repeats, degree);
    return new Curve(points, knots, repeats, degree);
}

#endif
