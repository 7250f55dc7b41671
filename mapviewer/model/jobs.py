"""Slow work off the interface thread."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cache, partial
from typing import ClassVar
from weakref import WeakSet

from PySide6.QtCore import QObject, Signal, Slot
from shiboken6 import isValid

from mapviewer.errors import InputError

Progress = Callable[[float], None]
"""Reports the fraction done, and raises `Cancelled` once the result is no longer wanted."""
Work = Callable[[Progress], object]


class Cancelled(Exception):
    """Unwinds work whose result nobody waits for."""


@dataclass(eq=False)
class _Request:
    work: Work | None
    wanted: bool = True
    result: object = None
    error: Exception | None = None
    reported: float | None = None


class _Courier(QObject):
    """Carries calls from the workers to the interface thread, and is never deleted.

    A worker must not emit a job's own signal: the job may be deleted at that very moment, with its
    dialog, and the program would crash.
    """

    sent = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.sent.connect(self._call)

    @Slot(object)
    def _call(self, call: Callable[[], None]) -> None:
        call()


@cache
def _courier() -> _Courier:
    return _Courier()


class Job(QObject):
    """Runs one piece of work at a time; a newer request cancels an older one.

    The work must use only immutable data, never a widget. Every signal arrives on the interface
    thread, and any error other than bad input or a file's is raised again there.
    """

    finished = Signal(object)
    failed = Signal(str)
    progressed = Signal(float)
    busy_changed = Signal(bool)

    synchronous: ClassVar[bool] = False
    """For tests: `start` does the work itself, and emits before it returns."""
    _all: ClassVar[WeakSet["Job"]] = WeakSet()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._worker: ThreadPoolExecutor | None = None
        self._request: _Request | None = None
        self._courier = _courier()
        Job._all.add(self)

    @property
    def busy(self) -> bool:
        return self._request is not None

    def start(self, work: Work) -> None:
        """Calls `work(progress)`; `finished` carries what it returns."""
        request = _Request(work)
        self._await(request)
        if self.synchronous:
            self._run(request)
        else:
            self._worker = self._worker or self._new_worker()
            self._worker.submit(self._run, request)

    def cancel(self) -> None:
        """Drop the present work. It stops at its next report of progress, and gives no result."""
        self._await(None)

    @classmethod
    def shut_down(cls) -> None:
        """Cancels all work and waits until it has unwound, so that the program can end."""
        jobs = list(cls._all)
        for job in jobs:
            if job._request:
                job._request.wanted = False
            job._request = None
        for job in jobs:
            if job._worker:
                job._worker.shutdown(cancel_futures=True)
            job._worker = None

    def _new_worker(self) -> ThreadPoolExecutor:
        """Its thread holds PROJ's database and Qt's fonts, and so ends with the job."""
        worker = ThreadPoolExecutor(1, "mapviewer-job")
        self.destroyed.connect(lambda: worker.shutdown(wait=False))
        return worker

    def _await(self, request: _Request | None) -> None:
        """Make `request` the one whose result is wanted, in place of any other."""
        older, self._request = self._request, request
        if older:
            older.wanted = False
        if bool(older) != bool(request):
            self.busy_changed.emit(self.busy)

    def _run(self, request: _Request) -> None:
        def progress(fraction: float) -> None:
            if not request.wanted:
                raise Cancelled
            if fraction != request.reported:  # Each report takes the interpreter from the work.
                request.reported = fraction
                self._courier.sent.emit(partial(self._report, request, fraction))

        try:
            if request.wanted and request.work:
                request.result = request.work(progress)
        except Exception as error:
            request.error = error
        self._courier.sent.emit(partial(self._deliver, request))

    def _report(self, request: _Request, fraction: float) -> None:
        if not isValid(self):
            request.wanted = False
        elif request is self._request:
            self.progressed.emit(fraction)

    def _deliver(self, request: _Request) -> None:
        # Emptied here, so that what the work refers to is freed on the interface thread.
        result, error = request.result, request.error
        request.work = request.result = request.error = None
        if request is not self._request or not isValid(self):
            return
        self._await(None)
        if error is None:
            self.finished.emit(result)
        elif isinstance(error, InputError | OSError):
            self.failed.emit(str(error))
        elif not isinstance(error, Cancelled):
            raise error
