import numpy as np
import pytest

from mapviewer.cartography.layout import fit_viewport
from mapviewer.cartography.plotter import Plotter
from mapviewer.cartography.presets import presets


def view_of(spec):
    return Plotter(spec.projection, fit_viewport(spec, 800, 600), spec.extent)


@pytest.mark.parametrize("preset", presets(), ids=lambda preset: preset.name)
def test_each_preset_opens_on_a_map_that_spans_the_view(preset):
    surface = view_of(preset.spec).surface
    assert max(np.ptp(surface.x) / 800, np.ptp(surface.y) / 600) > 0.75


@pytest.mark.parametrize(
    ("word", "places"),
    [
        (
            "Conterminous",
            [(-124.7, 48.4), (-67, 44.8), (-81.8, 24.6), (-117.1, 32.5), (-95.2, 49.4)],
        ),
        ("Fifty states", [(-155.7, 18.9), (173, 52.9), (-156.5, 71.4), (-67, 44.8), (-81.8, 24.6)]),
        ("Alaska: ", [(-131.6, 55.3), (-135.3, 57.1)]),
        ("New Brunswick", [(-66.6, 46), (-69, 47.3), (-63.8, 46.1)]),
        ("Guam", [(144.75, 13.47)]),
        ("Saipan", [(145.74, 15.18)]),
    ],
)
def test_presets_show_the_places_that_they_name(word, places):
    named = [preset.spec for preset in presets() if word in preset.name]
    assert named
    for spec in named:
        assert np.isfinite(view_of(spec).points(*np.transpose(places))).all()
