"""The npm package's `load` engine in Node, against three.js, verb and paper.js."""

import json
import math
import subprocess
from pathlib import Path

from bench_regions import best_times
from bench_service import daemon, running
from harness import HERE, Spline, print_race
from regions.contestants import Daemon, NodeProcess, Paper
from regions.workloads import workloads

ROUNDS = 7  # The first few are spent on compiling hot code.


class Package(NodeProcess):
    """It gives only areas, to show that its results are the daemon's."""

    def __init__(self, folder):
        super().__init__(HERE / "npm/regions.js", folder)

    def load(self, cases):
        self.line = json.dumps([Daemon.request(case) for case in cases])


def sample_request(samples, **options):
    spline = Spline(**options)
    curve = {"degree": spline.degree, "knots": spline.knots.tolist(),
             "points": spline.points.tolist()}
    if spline.weights is not None:
        curve["weights"] = spline.weights.tolist()
    return {"curve": curve, "count": samples}


def race_sampling(folder):
    requests = {
        "10,000 points of 12": sample_request(10_000, count=12),
        "10,000 points of 100": sample_request(10_000, count=100),
        "the same, with weights": sample_request(10_000, count=100, weighted=True),
        "100 points of 12": sample_request(100, count=12),
    }
    output = subprocess.check_output(["node", HERE / "npm/sample.js", folder],
                                     input=json.dumps(requests), text=True)
    times = json.loads(output.splitlines()[-1])  # verb prints its version first.
    print_race("Sampling to f32: microseconds a call", times, 1e-6)


def check_areas(package, reference, cases):
    reference.load(cases)
    reference.run()
    for area, reply in zip(package.reply["areas"], reference.replies, strict=True):
        if not math.isclose(area, reply["area"], rel_tol=1e-6, abs_tol=1e-6):
            raise SystemExit(f"The package gives an area of {area}, and the daemon {reply['area']}")


def race_regions(folder):
    contestants = {"splined": Package(folder), "paper.js": Paper()}
    results = {}
    with running(daemon()) as (pid, url):
        for workload, cases in workloads(150).items():
            results[workload] = best_times(contestants, cases, ROUNDS)
            check_areas(contestants["splined"], Daemon(pid, url), cases)
    print_race("Regions: milliseconds a case", results, 1e-3)


def main():
    tarball = subprocess.check_output([HERE.parent.parent / "scripts/package-npm"], text=True)
    tarball = Path(tarball.splitlines()[-1])
    print(f"\nThe tarball has {tarball.stat().st_size:,} bytes.")
    race_sampling(tarball.parent / "package")
    race_regions(tarball.parent / "package")


if __name__ == "__main__":
    main()
