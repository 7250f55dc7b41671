import errno
import os
import sys

import pytest

from mapviewer.errors import InputError
from mapviewer.formats.atomic import replacing


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "map.png"
    path.write_text("old")
    return path


def write(path, then=None):
    with replacing(path) as temporary:
        temporary.write_text("new")
        if then:
            raise then


def test_the_file_is_replaced_and_nothing_is_left(old):
    write(old)
    assert [path.read_text() for path in old.parent.iterdir()] == ["new"]


@pytest.mark.parametrize(
    ("error", "raised", "message"),
    [
        (OSError(errno.ENOSPC, "No space left on device"), InputError, r"map\.png: No space left"),
        (KeyboardInterrupt("stop"), KeyboardInterrupt, "stop"),
    ],
)
def test_a_failure_leaves_the_old_file(old, error, raised, message):
    with pytest.raises(raised, match=message):
        write(old, then=error)
    assert [path.read_text() for path in old.parent.iterdir()] == ["old"]


def test_a_missing_folder_and_a_folder_are_named(tmp_path):
    with pytest.raises(InputError, match="nowhere does not exist"):
        write(tmp_path / "nowhere" / "map.png")
    with pytest.raises(InputError, match="it is a folder"):
        write(tmp_path)


def test_a_read_only_file_is_respected(old, monkeypatch):
    monkeypatch.setattr(os, "access", lambda path, mode: False)
    with pytest.raises(InputError, match="read-only"):
        write(old)
    assert old.read_text() == "old"


@pytest.mark.skipif(sys.platform == "win32", reason="POSIX links and permissions")
def test_a_link_and_the_permissions_survive(old):
    old.chmod(0o640)
    link = old.with_name("link.png")
    link.symlink_to(old)
    write(link)
    assert link.is_symlink() and old.read_text() == "new"
    assert old.stat().st_mode & 0o777 == 0o640
