"""The one door to pyproj, which is slow to import and must never reach for the network."""

from functools import cache
from typing import Any


@cache
def offline_pyproj() -> Any:
    """The pyproj module, with downloads of grids off whatever PROJ_NETWORK says."""
    import pyproj

    pyproj.network.set_network_enabled(False)
    return pyproj


def reason(error: Exception) -> str:
    """The cause in one of PROJ's errors, without the input and the call stack that it quotes."""
    cause = str(error).rpartition("proj_create: ")[2].rpartition("): ")[2]
    return " ".join(cause.removesuffix(")").split())[:160]
