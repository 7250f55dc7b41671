import runpy
from pathlib import Path

from mapviewer.projections.catalogue import entries

SCRIPT = runpy.run_path(str(Path(__file__).parents[2] / "packaging" / "write_reference.py"))
PAGE = SCRIPT["PAGE"].read_text(encoding="utf-8")


def test_the_page_is_current():
    is_current = SCRIPT["reference"]() == PAGE
    assert is_current, "run: python packaging/write_reference.py"


def test_the_page_has_every_name():
    for entry in entries():
        for form in entry.forms:
            assert f"+proj={form.proj} " in PAGE or f"`{form.proj}`" in PAGE
