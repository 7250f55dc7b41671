"""Adds mapviewer to the user's Linux desktop: a menu entry, an icon and the .mapview file type.

    python packaging/install_desktop.py [PROGRAM]

PROGRAM is the mapviewer executable; by default, the checkout's own or else the one on the PATH.
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent


def install(program: Path, data: Path) -> None:
    # The Exec key has its own quoting, within the file's own escapes.
    quoted = re.sub(r'(["`$\\])', r"\\\1", str(program)).replace("\\", "\\\\").replace("%", "%%")
    entry = (HERE / "mapviewer.desktop").read_text(encoding="utf-8")
    files = {
        "applications/mapviewer.desktop": entry.replace(
            "Exec=mapviewer", f'Exec="{quoted}"'
        ).encode(),
        "mime/packages/mapviewer.xml": (HERE / "mapviewer-mime.xml").read_bytes(),
        "icons/hicolor/scalable/apps/mapviewer.svg": (
            HERE.parent / "resources/icon.svg"
        ).read_bytes(),
    }
    for name, content in files.items():
        file = data / name
        file.parent.mkdir(parents=True, exist_ok=True)
        partial = file.with_suffix(".partial")
        partial.write_bytes(content)
        partial.replace(file)
        print(file)
    caches = {"update-mime-database": "mime", "update-desktop-database": "applications"}
    for tool, folder in caches.items():
        if shutil.which(tool):
            subprocess.call([tool, data / folder])


if __name__ == "__main__":
    choices = sys.argv[1:2] or [str(HERE.parent / ".venv/bin/mapviewer"), "mapviewer"]
    found = next(filter(None, map(shutil.which, choices)), None)
    if found is None:
        sys.exit("No mapviewer program was found: install it first, or give its path.")
    home = os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share"
    install(Path(found).absolute(), Path(home))
