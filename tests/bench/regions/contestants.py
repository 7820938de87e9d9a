"""Each contestant has `load`, `run`, which gives the CPU seconds for all cases, and `results`.

A result is an Outline, or None if the contestant gave up. Only the daemon's time includes reading
the shapes and writing the results.
"""

import json
import subprocess
import time
import urllib.request
from ctypes import c_char_p, c_double, c_int, c_size_t, c_void_p

from bench_service import cpu_seconds
from harness import HERE, native
from regions.judge import Outline
from regions.outlines import is_closed, path_data
from regions.workloads import BOOLEANS

try:
    import pathops
except ImportError:
    pathops = None

native.bench_open_regions.argtypes = [c_void_p, c_size_t]
native.bench_open_regions.restype = c_void_p
native.bench_boolean.argtypes = [c_void_p, c_size_t, c_int]
native.bench_inflate.argtypes = native.bench_stroke.argtypes = [c_void_p, c_double]
for function in native.bench_boolean, native.bench_inflate, native.bench_stroke:
    function.restype = c_double


class Daemon:
    """One batch of all the cases. The shapes are steps that import SVG path data."""

    MOST_REQUESTS = 1000

    def __init__(self, pid, url):
        self.pid, self.url = pid, url.replace("sample", "batch")

    @staticmethod
    def request(case):
        steps = [{"op": "import", "format": "svg-path", "data": path_data(shape)}
                 for shape in case.shapes]
        if case.operation == "stroke":
            return {"op": "stroke", "curves": steps, "width": 2 * case.distance, "cap": "round"}
        if case.operation == "inflate":
            return {"op": "inflate", "region": steps[0], "distance": case.distance}
        return {"op": "boolean", "operation": case.operation, "regions": steps}

    def post(self, requests):
        body = json.dumps({"requests": requests}, separators=(",", ":")).encode()
        with urllib.request.urlopen(self.url, body) as reply:
            return [result["body"] for result in json.load(reply)["results"]]

    def load(self, cases):
        self.requests = [self.request(case) for case in cases]

    def run(self):
        before = cpu_seconds(self.pid)
        self.replies = self.post(self.requests)
        return cpu_seconds(self.pid) - before

    def outline(self, curves):
        requests, segments = [{"op": "beziers", "curve": curve} for curve in curves], []
        for first in range(0, len(requests), self.MOST_REQUESTS):
            for reply in self.post(requests[first:first + self.MOST_REQUESTS]):
                for piece in reply["curves"]:
                    weights = piece.get("weights", [1] * len(piece["points"]))
                    segments.append([(*p, w) for p, w in zip(piece["points"], weights)])
        return Outline(segments)

    def results(self):
        return [self.outline(reply["curves"]) if "curves" in reply else None
                for reply in self.replies]


class Library:
    """It gives only areas, to show that its results are the daemon's."""

    @staticmethod
    def call(case):
        paths = [path_data(shape).encode() for shape in case.shapes]
        regions = native.bench_open_regions((c_char_p * len(paths))(*paths), len(paths))
        if case.operation == "stroke":
            return native.bench_stroke, (regions, 2 * case.distance)
        if case.operation == "inflate":
            return native.bench_inflate, (regions, case.distance)
        return native.bench_boolean, (regions, len(paths), BOOLEANS.index(case.operation))

    def load(self, cases):
        self.calls = [self.call(case) for case in cases]

    def run(self):
        start = time.thread_time()
        self.areas = [function(*arguments) for function, arguments in self.calls]
        return time.thread_time() - start


class Skia:
    """Skia's own calls, without the repairs that skia-pathops can add for fonts."""

    BARE = {"fix_winding": False, "keep_starting_points": False}

    @staticmethod
    def is_present():
        return pathops is not None

    @staticmethod
    def path(shape):
        path = pathops.Path()
        draw = {2: path.lineTo, 3: path.quadTo, 4: path.cubicTo}
        for contour in shape:
            path.moveTo(contour[0][0].real, contour[0][0].imag)
            for segment in contour:
                draw[len(segment)](*(c for point in segment[1:] for c in (point.real, point.imag)))
            if is_closed(contour):
                path.close()
        return path

    def load(self, cases):
        self.cases = [(case, [self.path(shape) for shape in case.shapes]) for case in cases]

    def solve(self, case, paths):
        if len(paths) == 2:
            operation = getattr(pathops.PathOp, case.operation.upper())
            return pathops.op(*paths, operation, **self.BARE)
        result = pathops.Path()
        for path in paths:
            result.addPath(path)
        if case.distance:
            result.stroke(2 * case.distance, pathops.LineCap.ROUND_CAP,
                          pathops.LineJoin.ROUND_JOIN, 4)
        if case.operation == "inflate":
            return pathops.op(paths[0], result, pathops.PathOp.UNION, **self.BARE)
        # Glyphs all wind the same way, so this is their union. It is far quicker than OpBuilder.
        result.simplify(**self.BARE)
        return result

    def attempt(self, case, paths):
        try:
            return self.solve(case, paths)
        except pathops.PathOpsError:
            return None

    def run(self):
        start = time.thread_time()
        self.paths = [self.attempt(*case) for case in self.cases]
        return time.thread_time() - start

    @staticmethod
    def outline(path):
        segments, start, current = [], None, None
        for verb, arguments in [*path, (pathops.PathVerb.CLOSE, ())]:
            if verb == pathops.PathVerb.CONIC:
                control, end, weight = arguments
                points = [(*control, weight), (*end, 1)]
            else:
                points = [(*point, 1) for point in arguments]
            if verb in (pathops.PathVerb.MOVE, pathops.PathVerb.CLOSE):
                segments += [[current, start]] if current != start else []
                start = current = points[0] if points else start
            else:
                segments.append([current, *points])
                current = points[-1]
        return Outline(segments, path.fillType == pathops.FillType.EVEN_ODD)

    def results(self):
        return [None if path is None else self.outline(path) for path in self.paths]


class NodeProcess:
    """A script that stays warm from round to round. It answers `line` with a line of JSON."""

    def __init__(self, *command):
        self.node = subprocess.Popen(["node", *command], stdin=subprocess.PIPE,
                                     stdout=subprocess.PIPE, text=True)

    def run(self):
        print(self.line, file=self.node.stdin, flush=True)
        self.reply = json.loads(self.node.stdout.readline())
        return self.reply["seconds"]


class Paper(NodeProcess):
    SCRIPT = HERE / "regions/paper.js"

    @classmethod
    def is_present(cls):
        try:
            trial = subprocess.run(["node", cls.SCRIPT], input=b"", capture_output=True)
            return trial.returncode == 0
        except FileNotFoundError:
            return False

    def __init__(self):
        super().__init__(self.SCRIPT)

    def load(self, cases):
        self.line = json.dumps([
            {"operation": case.operation, "distance": case.distance,
             "paths": [path_data(shape) for shape in case.shapes]} for case in cases])

    def results(self):
        return [result and Outline(result["segments"], result["evenOdd"])
                for result in self.reply["results"]]
