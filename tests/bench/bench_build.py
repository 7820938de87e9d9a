"""Interpolation against scipy's make_interp_spline, and fitting against its splprep.

splprep takes a sum of squares, not a tolerance. It is given the largest sum, found beforehand by
bisection, at which its worst error is within the tolerance, and only that one call is timed.
"""

from ctypes import c_bool, c_double, c_size_t, c_void_p

import numpy as np
from scipy.interpolate import make_interp_spline, splev, splprep

from harness import agree, figure, native, peer, print_race, print_table, race

OURS = peer("splined")
native.bench_interpolate.argtypes = [c_void_p, c_size_t, c_void_p, c_size_t, c_bool]
native.bench_fit.argtypes = [c_void_p, c_size_t, c_double, c_bool, c_void_p]
native.bench_interpolate.restype = native.bench_fit.restype = c_void_p
native.bench_point_count.argtypes, native.bench_point_count.restype = [c_void_p], c_size_t


def flower(count, noise=0.0):
    angle = np.linspace(0, 2 * np.pi, count, endpoint=False)
    points = (2 + np.sin(7 * angle))[:, None] * np.column_stack([np.cos(angle), np.sin(angle)])
    return points + np.random.default_rng(1).uniform(-noise, noise, points.shape)


def scribble(count):
    """A pen that turns at random."""
    heading = np.cumsum(np.random.default_rng(1).normal(0, 0.3, count))
    return np.cumsum(np.column_stack([np.cos(heading), np.sin(heading)]), axis=0)


def points_of(curve, at):
    out = np.empty((len(at), 2))
    OURS.sample(curve, at.ctypes.data, len(at), 0, out.ctypes.data)
    return out


def interpolation(count, degree=3, closed=False):
    points = flower(count, 0.01)
    t = np.cumsum(np.random.default_rng(2).uniform(0.2, 2, count + closed))
    values = np.vstack([points, points[:1]]) if closed else points

    def ours():
        return native.bench_interpolate(points.ctypes.data, count, t.ctypes.data, degree, closed)

    def theirs():
        return make_interp_spline(t, values, degree, bc_type="periodic" if closed else None)

    between = (t[1:] + t[:-1]) / 2
    agree("scipy", theirs()(between), points_of(ours(), between))
    return race({"splined": lambda: OURS.close(ours()), "scipy": theirs})


def smoothing_within(points, tolerance, least):
    """The largest sum of squares above `least` that keeps splprep within the tolerance."""
    low, high, best = least, len(points) * tolerance**2, None
    for _ in range(10):
        middle = np.sqrt(low * high)
        spline, at = splprep(points.T, s=middle)
        if np.hypot(*(np.array(splev(at, spline)) - points.T)).max() <= tolerance:
            low, best = middle, (middle, len(spline[1][0]))
        else:
            high = middle
    if not best:
        raise SystemExit(f"splprep does not come within {tolerance}")
    return best


def fitting(name, points, tolerance, noise=0.0):
    count, t = len(points), np.empty(len(points))

    def ours():
        return native.bench_fit(points.ctypes.data, count, tolerance, False, t.ctypes.data)

    curve = ours()
    if not np.hypot(*(points_of(curve, t) - points).T).max() <= tolerance:
        raise SystemExit(f"{name}: splined misses the tolerance")
    # Below the noise's own sum of squares, splprep would take minutes to follow it.
    smoothing, size = smoothing_within(points, tolerance, count * max(noise, tolerance / 30) ** 2)
    times = race({"splined": lambda: OURS.close(ours()),
                  "scipy": lambda: splprep(points.T, s=smoothing)}, rounds=3, patience=1)
    return [name, f"{count:,}", tolerance, native.bench_point_count(curve), size,
            *(figure(seconds * 1e3) for seconds in times.values()),
            f"{times['scipy'] / times['splined']:.1f}×"]


def main():
    results = {f"{count:,} points": interpolation(count) for count in (100, 100_000)}
    results["100,000 points, degree 5"] = interpolation(100_000, degree=5)
    results["100,000 points, closed"] = interpolation(100_000, closed=True)
    print_race("Interpolating in 2-D, in microseconds", results, 1e-6)
    rows = [fitting("smooth", flower(count), tolerance)
            for count in (1_000, 100_000) for tolerance in (1e-2, 1e-5)]
    rows += [fitting("noisy", flower(count, 1e-3), 5e-3, 1e-3) for count in (1_000, 10_000)]
    rows += [fitting("scribble", scribble(count), 0.25) for count in (300, 10_000)]
    print_table("Fitting a cubic to a tolerance",
                ["data", "points", "tolerance", "splined's control points", "splprep's",
                 "splined's ms", "splprep's ms", "lead"], rows)


if __name__ == "__main__":
    main()
