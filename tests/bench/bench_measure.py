"""Flattening, arc length, nearest points and intersections against Open CASCADE, on one thread."""

from ctypes import CFUNCTYPE, Structure, c_double, c_size_t, c_void_p

import numpy as np

from harness import Spline, agree, native, peer, print_race, print_table, race

LIBRARIES = {"splined": "splined", "OCCT": "occt"}
ROOM = 1_000_000


class Measurer(Structure):
    """`measurer` of native/measurer.h."""

    _fields_ = [("flatten", CFUNCTYPE(c_size_t, c_void_p, c_double, c_void_p)),
                ("intersect", CFUNCTYPE(c_size_t, c_void_p, c_void_p, c_void_p)),
                ("divide", CFUNCTYPE(None, c_void_p, c_size_t, c_void_p)),
                ("project", CFUNCTYPE(None, c_void_p, c_void_p, c_size_t, c_void_p))]


def contest(measure, *splines):
    """Each library's time and answer. `measure` gets its Measurer, an array and its curves."""
    contestants = {}
    for name, symbol in LIBRARIES.items():
        curves = [peer(symbol).open(spline.definition()) for spline in splines]
        arguments = Measurer.in_dll(native, f"measurer_{symbol}"), np.empty(ROOM), *curves
        contestants[name] = lambda arguments=arguments: measure(*arguments)
    return race(contestants), {name: run() for name, run in contestants.items()}


def points_at(spline, t):
    at, out = np.ascontiguousarray(t), np.empty((*np.shape(t), spline.dimension))
    ours = peer("splined")
    ours.sample(ours.open(spline.definition()), at.ctypes.data, at.size, 0, out.ctypes.data)
    return out


def polyline_error(spline, t):
    """The largest distance from its chord of 31 points between each two parameters."""
    arcs = points_at(spline, np.linspace(t[:-1], t[1:], 33, axis=1))
    offsets = arcs - arcs[:, :1]
    chords = offsets[:, -1:]
    shares = np.clip((offsets * chords).sum(2) / (chords * chords).sum(2), 0, 1)
    return np.linalg.norm(offsets - shares[..., None] * chords, axis=2).max()


def flatten(spline, tolerance):
    times, answers = contest(
        lambda library, out, curve: out[:library.flatten(curve, tolerance, out.ctypes.data)],
        spline)
    return times, {name: f"{len(t) - 1:,} segments, off by "
                         f"{polyline_error(spline, t) / tolerance:.2f} tolerances"
                   for name, t in answers.items()}


def divide(spline, count):
    def measure(library, out, curve):
        library.divide(curve, count, out.ctypes.data)
        return out[:count]

    times, answers = contest(measure, spline)
    agree("OCCT", answers["OCCT"], answers["splined"], 1e-4)
    return times, {"OCCT": f"t differs by {np.abs(answers['OCCT'] - answers['splined']).max():.0e}"}


def project(spline, count):
    points = np.random.default_rng(4).uniform(-10, 10, (count, 3))

    def measure(library, out, curve):
        library.project(curve, points.ctypes.data, count, out.ctypes.data)
        return out[:count]

    times, answers = contest(measure, spline)
    nearest = np.minimum(*answers.values())
    return times, {name: f"{np.sum(distances > nearest + 1e-7)} not the nearest"
                   for name, distances in answers.items()}


def intersect(spline):
    other = Spline(dimension=2, count=spline.count)
    other.points = np.random.default_rng(5).uniform(-10, 10, other.points.shape)
    times, answers = contest(
        lambda library, out, *curves: out[:library.intersect(*curves, out.ctypes.data)],
        spline, other)
    return times, {name: f"{len(t):,} crossings, {np.sum(~near(t, answers['splined']))} of them "
                         "not splined's" if name != "splined" else f"{len(t):,} crossings"
                   for name, t in answers.items()}


def near(values, others):
    return np.abs(values[:, None] - others).min(1) < 1e-6


def main():
    plain, weighted = Spline(), Spline(weighted=True)
    results = {
        "flatten to 1e-1": flatten(plain, 1e-1),
        "flatten to 1e-2": flatten(plain, 1e-2),
        "flatten to 1e-2, with weights": flatten(weighted, 1e-2),
        "flatten to 1e-5": flatten(plain, 1e-5),
        "flatten to 1e-5, with weights": flatten(weighted, 1e-5),
        "1,000 equal lengths": divide(plain, 1000),
        "1,000 equal lengths, with weights": divide(weighted, 1000),
        "project 1,000 points": project(plain, 1000),
        "project 1 point": project(plain, 1),
        "intersect": intersect(Spline(dimension=2)),
        "intersect, 12 control points": intersect(Spline(dimension=2, count=12)),
    }
    print_race("Measuring a cubic of 100 points, in microseconds",
               {workload: times for workload, (times, _) in results.items()}, 1e-6)
    print_table("What the answers are worth", ["workload", *LIBRARIES],
                [[workload, *(notes.get(name, "") for name in LIBRARIES)]
                 for workload, (_, notes) in results.items()])


if __name__ == "__main__":
    main()
