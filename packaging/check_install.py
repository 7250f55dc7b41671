"""Tries an installed or frozen mapviewer, away from the checkout.

    python packaging/check_install.py PROGRAM

It runs the commands that depend on bundled data and on each optional library, then opens the window
off screen and sees that it stays up.
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

SQUARE = {"type": "Polygon", "coordinates": [[[-74, 40], [-73, 40], [-73, 41], [-74, 40]]]}
COMMANDS = {
    "list": "Mollweide",
    "render +proj=robin --layers land,labels,isolines --size 800x400 -o map.png": "",
    "render +proj=moll -o map.pdf": "",
    "render +proj=moll --image map.png -o map.dxf": "",
    "render EPSG:2263 --overlay square.geojson -o map.svg": "",
    "measure EPSG:32618 --from 18TWL8395907350 --to 41N,73W": "Geodesic",
    "fit --country Peru --keep distance": "+proj=",
}


def check(program: str, folder: Path) -> None:
    (folder / "square.geojson").write_text(json.dumps(SQUARE))
    settings = {"QT_QPA_PLATFORM": "offscreen", "XDG_CONFIG_HOME": str(folder)}
    how = {"cwd": folder, "env": os.environ | settings, "encoding": "utf-8"}
    for command, expected in COMMANDS.items():
        done = subprocess.run([program, *command.split()], capture_output=True, **how)
        if done.returncode or expected not in done.stdout:
            sys.exit(f"mapviewer {command} failed:\n{done.stdout}{done.stderr}")
    if not all(
        f'id="{layer}"' in (folder / "map.svg").read_text("utf-8") for layer in ("land", "overlay")
    ):
        sys.exit("the exported map lacks its land or its overlay")
    with subprocess.Popen([program], stderr=subprocess.PIPE, **how) as window:
        try:
            sys.exit(f"the window closed by itself:\n{window.communicate(timeout=6)[1]}")
        except subprocess.TimeoutExpired:
            window.kill()
        if "Traceback" in (errors := window.communicate()[1]):
            sys.exit(errors)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        check(str(Path(sys.argv[1]).absolute()), Path(scratch))
    print(f"{sys.argv[1]} works.")
