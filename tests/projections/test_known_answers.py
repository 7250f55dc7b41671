import numpy as np
import pytest

import mapviewer
from tests.known import WORKED_EXAMPLES, cases
from tests.projections.samples import arc_between, metres_apart

HARD = cases("hard-points")


def last_digit(printed):
    return min(10.0 ** -len(repr(printed).partition(".")[2]), 1e-4)


def by_definition(case):
    return case["definition"]


@pytest.mark.parametrize("case", WORKED_EXAMPLES["projections"], ids=lambda case: case["id"])
def test_worked_example(case):
    p, height = mapviewer.projection(case["definition"]), case.get("height")
    position, printed = (case["lon"], case["lat"]), (case["x"], case["y"])
    assert p.forward(*position, height) == pytest.approx(printed, abs=case["tolerance"], rel=0)
    miss = np.radians(arc_between(*position, *p.inverse(*printed, height))) * p.body.a
    assert miss < 2 * case["tolerance"] / p.distortion(*position).b
    for name, value in case.get("distortion", {}).items():
        computed = getattr(p.distortion(*position), name)
        assert computed == pytest.approx(value, abs=max(last_digit(value), 2e-6), rel=0)


@pytest.mark.parametrize("case", HARD["both_ways"], ids=by_definition)
def test_hard_point(case):
    p = mapviewer.projection(case["definition"])
    position, expected = (case["lon"], case["lat"]), (case["x"], case["y"])
    assert metres_apart(p, p.forward(*position), expected) < 0.002
    assert metres_apart(p, p.forward(*p.inverse(*expected)), expected) < 0.002
    assert arc_between(*position, *p.inverse(*expected)) < 1e-7
    for name in {"k", "convergence"} & set(case):
        assert getattr(p.distortion(*position), name) == pytest.approx(
            case[name], abs=last_digit(case[name])
        )


@pytest.mark.parametrize("case", HARD["off_map"], ids=by_definition)
def test_point_off_the_map(case):
    assert np.isnan(mapviewer.projection(case["definition"]).inverse(case["x"], case["y"])).all()


@pytest.mark.parametrize("case", HARD["refused"], ids=by_definition)
def test_refused_definition(case):
    with pytest.raises(mapviewer.DefinitionError, match=case["names"]):
        mapviewer.projection(case["definition"])
