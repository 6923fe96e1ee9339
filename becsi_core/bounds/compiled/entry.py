"""The one compiled function that Python calls. Importing this compiles it, or reads the cache."""

import zlib
from collections.abc import Callable
from pathlib import Path

import numba

from becsi_core.bounds.compiled import search
from becsi_core.bounds.compiled.state import Search, new_search


def _compiled() -> Callable[[Search, int], bool]:
    sources = sorted(Path(__file__).parent.glob("*.py"))
    stamp = zlib.crc32(b"".join(path.read_bytes() for path in sources))

    # numba's cache watches this file and this closure, so the stamp makes it watch the others.
    def entry(state: Search, nodes: int) -> bool:
        return stamp >= 0 and search.advance(state, nodes)

    try:
        ready: Callable[[Search, int], bool] = numba.njit(nogil=True, cache=True, _nrt=False)(entry)
    except RuntimeError:  # No folder can be written to.
        ready = numba.njit(nogil=True, _nrt=False)(entry)
    ready(new_search([[1], [0]], [1, 1], [True, True]), 1)
    return ready


advance = _compiled()
