import pytest
from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QApplication, QMessageBox

from mapviewer.model.jobs import Job
from mapviewer.model.map_model import MapModel


@pytest.fixture(autouse=True)
def settings_folder(qapp, tmp_path_factory):
    """Keeps settings and recovery files away from the user's own."""
    folder = tmp_path_factory.mktemp("settings")
    qapp.setOrganizationName("mapviewer")
    qapp.setApplicationName("mapviewer")
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(folder))
    return folder / "mapviewer"


@pytest.fixture(autouse=True)
def _synchronous_jobs(monkeypatch):
    monkeypatch.setattr(Job, "synchronous", True)
    yield
    Job.shut_down()


@pytest.fixture
def threaded(_synchronous_jobs, monkeypatch):
    """Lets jobs run on their threads, as they do outside the tests."""
    monkeypatch.setattr(Job, "synchronous", False)


@pytest.fixture
def model(qapp):
    return MapModel()


@pytest.fixture
def messages(qapp):
    """Call it to close the open message boxes and get their texts."""

    def take():
        widgets = QApplication.topLevelWidgets()
        boxes = [box for box in widgets if isinstance(box, QMessageBox) and box.isVisible()]
        texts = [box.text() for box in boxes]
        for box in boxes:
            box.done(0)
        return texts

    yield take
    take()
