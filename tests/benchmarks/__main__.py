"""Speed and memory, each beside its peer in the same run: `python packaging/run.py benchmark`.

Name sections to run only those; SECTIONS has their names. `loads:overlay,points` runs only those
loads. With BENCHMARK_CPU=1, frames and the engine are timed by CPU time, for a busy machine.
"""

import json
import os
import platform
import statistics
import subprocess
import sys
import tempfile
import time
from importlib.util import find_spec

from tests.benchmarks import convert, engine, peers, warp
from tests.benchmarks.maps import WORLD_MAPS


def run(module, *arguments, **environment):
    """In a process of its own, with fresh settings."""
    with tempfile.TemporaryDirectory() as folder:
        headless = sys.platform == "linux" and not os.environ.get("DISPLAY")
        environment["XDG_CONFIG_HOME"] = folder
        if headless:
            environment["QT_QPA_PLATFORM"] = "offscreen"
        command = [sys.executable, "-m", f"tests.benchmarks.{module}", *arguments]
        return subprocess.run(
            command, env=os.environ | environment, check=True, stdout=subprocess.PIPE
        ).stdout


def in_window(*measurement, **environment):
    return json.loads(run("window", *measurement, **environment))


def medians(pairs):
    """Rows from the times of our frames and of their peer's, by name.

    Each frame is compared with its peer of the same turn, as the machine's speed drifts.
    """
    for name, (ours, peer) in pairs.items():
        ratio = statistics.median(a / b for a, b in zip(ours, peer, strict=True))
        yield f"{name} (ms)", statistics.median(ours), statistics.median(peer), ratio


def has_cartopy():
    if not (found := find_spec("cartopy")):
        print("cartopy is missing: it comes with the extra `benchmark`")
    return found


def skia():
    """A dragged frame against d3-geo on Skia, both at 1:110m: no slower"""
    if missing := peers.d3_missing():
        print(missing)
    else:
        yield from medians(in_window("skia"))


def loads(*names):
    """A dragged frame with more on the map, against a plain one: at most 1.5 times"""
    yield from medians(in_window("loads", *names))


def turn():
    """A frame of a globe that is turned and tilted by hand, against one of the slider"""
    yield from medians(in_window("turn"))


def spread(times):
    return statistics.median(times), statistics.quantiles(times, n=20)[-1]


def drag():
    """A dragged frame against cartopy, both at 1:110m: at least 50 times faster"""
    for name, times in in_window("drag").items() if has_cartopy() else ():
        median, slow = spread(times)
        peer = peers.cartopy_milliseconds(WORLD_MAPS[name], "110m")
        yield f"{name} (ms; 95th percentile {slow:.1f})", median, peer, peer / median


def catalogue():
    """The slowest entries' dragged frames against orthographic's: at most 4 times slower"""
    frames = {name: statistics.median(times) for name, times in in_window("catalogue").items()}
    ortho = frames["ortho"]
    for name in sorted(frames, key=frames.get, reverse=True)[:8]:
        yield f"{name} (ms)", frames[name], ortho, frames[name] / ortho
    middle = statistics.median(frames.values())
    yield f"median of {len(frames)} entries (ms)", middle, ortho, middle / ortho


def rest():
    """The finished frame against cartopy, both at 1:50m: at least 30 times faster"""
    for name, times in in_window("rest").items() if has_cartopy() else ():
        median, peer = statistics.median(times), peers.cartopy_milliseconds(WORLD_MAPS[name], "50m")
        yield f"{name} (ms)", median, peer, peer / median


def pan():
    """Against a world frame: panning at 1:10m at most 2 times, 200% scaling at most 2.5 times"""
    panned = {name: statistics.median(times) for name, times in in_window("pan").items()}
    world = panned.pop("world")
    for name, median in panned.items():
        yield f"panning {name} (ms)", median, world, median / world
    plain, doubled = in_window("drag"), in_window("drag", QT_SCALE_FACTOR="2")
    for name in plain:
        ours, peer = statistics.median(doubled[name]), statistics.median(plain[name])
        yield f"{name} at 200% (ms)", ours, peer, ours / peer


def start():
    """Start to first map against a bare pyqtgraph window: at most 1.5 times"""

    def milliseconds(program):
        begun = time.perf_counter()
        # As installed: with compiled bytecode, which the first run leaves behind.
        run("start", program, PYTHONDONTWRITEBYTECODE="")
        return 1000 * (time.perf_counter() - begun)

    pairs = [(milliseconds("mapviewer"), milliseconds("bare")) for _ in range(12)][1:]
    ours, peer = map(statistics.median, zip(*pairs, strict=True))
    yield "start (ms)", ours, peer, ours / peer


def memory():
    """Resident memory with the 1:10m data loaded, or every layer on: under 400 MB, and flat"""
    first, *_, last = sizes = in_window("memory")
    yield "after 5,000 changes, against after 500 (MB)", last, first, last / first
    yield "the most, against the limit (MB)", max(sizes), 400, max(sizes) / 400
    most = max(in_window("everything"))
    yield "with every layer on, against the limit (MB)", most, 400, most / 400


def survey():
    """A survey of 900 stations against one of 90, in CPU time: at most 15 times"""
    for name, (small, large) in json.loads(run("survey", OPENBLAS_NUM_THREADS="1")).items():
        yield f"{name} (ms)", large, small, large / small


SECTIONS = {
    each.__name__: each
    for each in (skia, loads, turn, drag, catalogue, rest, pan, start, memory, survey)
}
SECTIONS["engine"] = engine.run
SECTIONS["convert"] = convert.run
SECTIONS["warp"] = warp.run

if __name__ == "__main__":
    print(
        platform.platform(),
        f"{os.cpu_count()} cores",
        f"Python {platform.python_version()}",
        sep=", ",
    )
    for argument in sys.argv[1:] or SECTIONS:
        title, _, parts = argument.partition(":")
        section = SECTIONS[title]
        print(f"\n{section.__doc__}\n{'':48}{'ours':>10}{'peer':>10}{'ratio':>8}")
        for name, ours, peer, ratio in section(*filter(None, parts.split(","))):
            print(f"{name:48}{ours:10.2f}{peer:10.2f}{ratio:8.2f}", flush=True)
