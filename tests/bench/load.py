#!/usr/bin/env python3
"""Measure the daemon under load, on loopback: fairness, the deadline, and memory.

    tests/bench/load.py build/splined [fairness] [deadline] [crowd] [soak] [stalled]

It exits with 1 if a figure misses its goal.
"""

import argparse
import http.client
import json
import math
import random
import re
import socket
import statistics
import subprocess
import sys
import threading
import time
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

MIB = 2**20


def spiral(size: int) -> dict[str, object]:
    return {"points": [[math.cos(i), math.sin(i), math.sqrt(i)] for i in range(size)]}


def encode(**fields: object) -> bytes:
    return json.dumps(fields).encode()


SMALL = encode(curve=spiral(12), count=100)
HEAVY = encode(curve=spiral(12), count=1_500_000)


@dataclass
class Daemon:
    pid: int
    port: int

    def call(self, path: str, body: bytes | None = None) -> tuple[int, float]:
        """One request on a new connection: its status, and the seconds until its reply ends."""
        start = time.perf_counter()
        with closing(http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)) as connection:
            connection.request("POST" if body else "GET", path, body)
            reply = connection.getresponse()
            while reply.read(MIB):
                pass
            if reply.length:
                raise http.client.IncompleteRead(b"", reply.length)
        return reply.status, time.perf_counter() - start

    def open(self, start: bytes) -> socket.socket:
        connection = socket.create_connection(("127.0.0.1", self.port))
        connection.sendall(start)
        return connection

    def mebibytes(self, field: str) -> float:
        status = Path(f"/proc/{self.pid}/status").read_text()
        return int(re.findall(rf"{field}:\s*(\d+)", status)[0]) / 1024

    def latency(self, path: str, body: bytes | None = None) -> tuple[float, float]:
        """The median and 99th percentile of 500 requests, in seconds."""
        times = []
        for _ in range(500):
            status, seconds = self.call(path, body)
            times.append(seconds if status == 200 else math.inf)
            time.sleep(0.002)
        return statistics.median(times), sorted(times)[494]


@contextmanager
def start(program: str, *flags: str) -> Iterator[Daemon]:
    command = [program, "--listen", "127.0.0.1:0", *flags]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        try:
            assert process.stdout
            yield Daemon(process.pid, int(process.stdout.readline().split(b":")[-1]))
        finally:
            process.terminate()


def post_head(size: int) -> bytes:
    return b"POST /v1/sample HTTP/1.1\r\nHost: bench\r\nContent-Length: %d\r\n\r\n" % size


def show_latency(name: str, figures: tuple[float, float]) -> None:
    print(f"  {name}: median {1e3 * figures[0]:.2f} ms, 99th percentile {1e3 * figures[1]:.2f} ms")


def fairness(program: str) -> bool:
    """Probes and small requests, while 6 clients keep 2 workers busy."""
    finished = threading.Event()
    with start(program, "--threads", "2") as daemon, ThreadPoolExecutor(6) as clients:
        def keep_busy() -> None:
            while not finished.is_set():
                daemon.call("/v1/sample", HEAVY)

        alone = min(daemon.call("/v1/sample", HEAVY)[1] for _ in range(3))
        for _ in range(6):
            clients.submit(keep_busy)
        try:
            probe, small = daemon.latency("/healthz"), daemon.latency("/v1/sample", SMALL)
        finally:
            finished.set()
    print(f"  a heavy request alone: {1e3 * alone:.0f} ms")
    show_latency("/healthz", probe)
    show_latency("a small request", small)
    return max(probe[1], small[1]) < alone / 10


def deadline(program: str) -> bool:
    """Exact work that would take minutes, with a deadline of 1 s."""
    knots = [f"{1000003 * i + i * i}/{1000003 + i % 97}" for i in range(400)]
    with start(program, "--deadline", "1") as daemon:
        body = encode(space={"degree": 60, "knots": knots})
        status, seconds = daemon.call("/v1/coefficients", body)
    print(f"  status {status} after {seconds:.3f} s")
    return status == 422 and 1 <= seconds < 1.2


def crowd(program: str) -> bool:
    """24 requests at once for 1,500,000 points each, with a budget of 512M."""
    met = True
    for threads in ("2", "24"):
        with start(program, "--max-memory", "512M", "--threads", threads) as daemon:
            with ThreadPoolExecutor(24) as clients:
                calls = [clients.submit(daemon.call, "/v1/sample", HEAVY) for _ in range(24)]
            statuses = Counter(call.result()[0] for call in calls)
            peak = daemon.mebibytes("VmHWM")
        print(f"  {threads} threads: statuses {dict(statuses)}, peak {peak:.0f} MiB")
        met &= statuses[200] > 0 and set(statuses) <= {200, 503} and peak < 640
    return met


def soak(program: str) -> bool:
    """Resident memory after each of 10 rounds of 2,000 mixed requests from 4 clients."""
    upload = encode(curve=spiral(20_000), count=100)
    mix = [
        (70, "/v1/sample", SMALL),
        (5, "/v1/sample", encode(curve=spiral(12), count=10_000)),
        (1, "/v1/sample", encode(curve=spiral(12), count=200_000)),
        (2, "/v1/sample", upload),
        (2, "/v1/beziers", encode(curve=spiral(3000))),
        (5, "/v1/coefficients", encode(space={"degree": 4, "size": 12}, exact=True)),
        (5, "/v1/elevate", encode(curve=spiral(100), by=2)),
        (5, "/v1/sample", SMALL[:-9]),
        (3, "/metrics", None),
        (2, "cut off", upload),
    ]
    choices = random.Random(1).choices(mix, [weight for weight, _, _ in mix], k=2000)
    sizes = []
    with start(program, "--threads", "2") as daemon, ThreadPoolExecutor(4) as clients:
        def send(choice: tuple[int, str, bytes | None]) -> bool:
            _, path, body = choice
            if path != "cut off":
                return daemon.call(path, body)[0] in (200, 400)
            daemon.open(post_head(len(upload)) + upload[:len(upload) // 2]).close()
            return True

        for _ in range(10):
            assert all(list(clients.map(send, choices)))
            time.sleep(0.6)
            sizes.append(daemon.mebibytes("VmRSS"))
    print("  MiB:", *(f"{size:.0f}" for size in sizes))
    return max(sizes[5:]) < max(sizes[:5]) + 8


def stalled(program: str) -> bool:
    """Small requests, beside 900 stalled connections and 8 readers that never read."""
    starts = [b"", b"POST /v1/sa", post_head(30_000_000) + b"{"]
    with start(program, "--threads", "2") as daemon, ExitStack() as held:
        before = daemon.latency("/v1/sample", SMALL)
        for text in starts * 300:
            held.enter_context(daemon.open(text))
        for _ in range(8):
            reader = held.enter_context(daemon.open(post_head(len(HEAVY)) + HEAVY))
            reader.recv(1)
        during = daemon.latency("/v1/sample", SMALL)
    show_latency("without them", before)
    show_latency("with them", during)
    return during[0] < 2 * before[0]


MEASURES: dict[str, Callable[[str], bool]] = {
    measure.__name__: measure for measure in (fairness, deadline, crowd, soak, stalled)
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("program", help="the daemon, such as build/splined")
    parser.add_argument("measures", nargs="*", help="some of: " + ", ".join(MEASURES))
    arguments = parser.parse_args()
    if unknown := set(arguments.measures) - set(MEASURES):
        parser.error("no such measure: " + ", ".join(sorted(unknown)))
    missed = []
    for name in arguments.measures or MEASURES:
        print(f"{name}: {MEASURES[name].__doc__}", flush=True)
        if not MEASURES[name](arguments.program):
            missed.append(name)
    print("Missed: " + ", ".join(missed) if missed else "Every goal was met.")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
