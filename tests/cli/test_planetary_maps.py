"""Conventions, picture frames, labels and images, from the command line to the files."""

import csv
import io
import json

import numpy as np
import pytest
from click.testing import CliRunner
from PIL import Image

from mapviewer.cli import convert, render
from tests.formats.labels import pds_label
from tests.known import cases

MAP2 = ["--latitude", "planetocentric", "--longitude", "west360"]
CASES = cases("planetary")["cases"]


def run(module, *arguments, table=None):
    result = CliRunner().invoke(module.command, list(map(str, arguments)), table)
    assert result.exit_code == 0, result.exception
    return result.stdout


def test_a_parallel_and_a_meridian_cross_at_the_reports_line_and_sample(qapp, tmp_path):
    case = next(case for case in CASES if case["kind"] == "oblique stereographic")
    pixels = ",".join(map(str, case["pixels"]))
    options = ["--pixels", pixels, "--size", "1000x600", "--step", "10,14", "--layers", "graticule"]
    colours = ["--color", "background=none", "--color", "graticule=#000000"]
    run(render, case["definition"], *MAP2, *options, *colours, "-o", tmp_path / "a.png")
    ink = np.asarray(Image.open(tmp_path / "a.png"))[:, :, 3].astype(float)
    assert ink.shape == (600, 1000)
    # Within a disc about the crossing of two lines, the ink's centre is the crossing.
    line, sample = np.indices(ink.shape) + 1
    ink *= np.clip(9 - np.hypot(line - case["line"], sample - case["sample"]), 0, 1)
    centre = np.average(line, weights=ink), np.average(sample, weights=ink)
    assert centre == pytest.approx((case["line"], case["sample"]), abs=0.15)


def test_an_image_exported_in_its_labels_frame_is_unchanged(qapp, tmp_path):
    noise = np.random.default_rng(3).integers(0, 256, (90, 180, 3), np.uint8)
    Image.fromarray(noise).save(tmp_path / "moon.png")
    offsets = {"SAMPLE_PROJECTION_OFFSET": 89.5, "LINE_PROJECTION_OFFSET": 44.5}
    label = tmp_path / "moon.lbl"
    label.write_text(pds_label(size=(180, 90), MAP_SCALE=None, MAP_RESOLUTION=0.5, **offsets))
    run(render, label, "--image", label, "--layers", "ocean", "-o", tmp_path / "a.png")
    assert np.array_equal(np.asarray(Image.open(tmp_path / "a.png"))[:, :, :3], noise)


def test_a_label_gives_convert_its_frame_and_conventions(tmp_path):
    (tmp_path / "moon.lbl").write_text(pds_label())
    output = run(convert, tmp_path / "moon.lbl", "--inverse", table="line,sample\n1,1440\n")
    (row,) = csv.DictReader(io.StringIO(output))
    assert (float(row["lon"]), float(row["lat"])) == pytest.approx((359.875, 89.875))


def test_saturns_parallels_are_at_round_planetocentric_latitudes(tmp_path):
    a, b, output = 60268000, 54364000, tmp_path / "a.geojson"
    saturn = f"+proj=ortho +a={a} +b={b}"
    run(render, saturn, *MAP2, "--step", "30", "--layers", "graticule", "-o", output)
    features = json.loads(output.read_text())["features"]
    wanted = {"kind": "parallel", "degrees": 30}.items()
    pieces = [f["geometry"]["coordinates"] for f in features if f["properties"].items() >= wanted]
    x, y = np.concatenate(pieces).T
    # Seen from the equator's plane, a parallel is a straight line that ends on the limb.
    assert np.degrees(np.arctan2(y, x.max())) == pytest.approx(30, abs=0.01)
