import numpy as np
import pytest
import shapely

from mapviewer.cartography.geometry.paths import Paths
from mapviewer.cartography.geometry.scanlines import filled, spans

WIDTH, HEIGHT = 70, 50


def star(rng):
    """A ring that does not cross itself, and may reach beyond any side of the picture."""
    turn = np.linspace(0, 2 * np.pi, 30)[:-1]
    ring = complex(*rng.uniform(0, (WIDTH, HEIGHT))) + rng.uniform(3, 30, 29) * np.exp(1j * turn)
    return np.column_stack([ring.real, ring.imag])[[*range(29), 0]]


@pytest.mark.parametrize("seed", range(8))
def test_pixels_are_filled_by_the_non_zero_rule(seed):
    rng = np.random.default_rng(seed)
    rings, ways = [star(rng) for _ in range(5)], rng.choice([-1, 1], 5)
    x, y = np.meshgrid(np.arange(WIDTH) + 0.5, np.arange(HEIGHT) + 0.5)
    inside = [shapely.contains_xy(shapely.Polygon(ring), x, y) for ring in rings]
    paths = Paths.of(ring[::way] for ring, way in zip(rings, ways, strict=True))
    assert np.array_equal(filled(paths, WIDTH, HEIGHT), np.tensordot(ways, inside, 1) != 0)


def test_a_ring_round_the_whole_picture_gives_one_run_to_a_row():
    ring = Paths.of([[(-5, -5), (99, -5), (99, 99), (-5, 99), (-5, -5)]])
    starts, stops = spans(ring, 4, 3)
    assert (starts.tolist(), stops.tolist()) == ([0, 5, 10], [4, 9, 14])


@pytest.mark.parametrize("rings", [[], [[(1, -9), (5, -9), (3, -2), (1, -9)]]])
def test_no_ring_in_the_picture_fills_nothing(rings):
    assert not filled(Paths.of(rings), WIDTH, HEIGHT).any()
