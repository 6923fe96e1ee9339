"""Loads the compiled search in a thread of its own, so that no caller outlasts its budget."""

import logging
import subprocess
import sys
import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from pathlib import Path
from typing import TYPE_CHECKING

from becsi_core.budget import Budget
from becsi_core.compiler import COMPILER_LOCK

if TYPE_CHECKING:
    from becsi_core.bounds.compiled.state import Search

Advance = Callable[["Search", int], bool]

_COMPILING = "Compiling the MWAIS search: about 12 seconds, the first time only"
# The other process prints a line if it has to compile, and nothing if it finds numba's cache.
_COMPILE_APART = f"""
from {__name__} import _import_search
_import_search(lambda: print("compiling", flush=True))
"""

_advance: Future[Advance] = Future()
_started = threading.Lock()
_compiling = threading.Event()


def _announce_compiling() -> None:
    if not _compiling.is_set():
        _compiling.set()
        # Python writes a warning to stderr, unless the program has set up logging of its own.
        logging.getLogger(__name__).warning("%s.", _COMPILING)


def _import_search(on_compiling: Callable[[], None]) -> Advance:
    """Calls `on_compiling` for each function that numba compiles instead of reading its cache."""
    from numba.core import event

    class CompileListener(event.Listener):  # type: ignore[misc]
        def on_start(self, _event: object) -> None:
            if threading.current_thread() is importing_thread:
                on_compiling()

        def on_end(self, _event: object) -> None:
            """numba requires this method, but only the start is of interest."""

    importing_thread = threading.current_thread()
    with event.install_listener("numba:compile", CompileListener()):
        from becsi_core.bounds.compiled.entry import advance
    return advance


def _fill_cache_in_another_process() -> None:
    with subprocess.Popen(
        [sys.executable, "-c", _COMPILE_APART],
        cwd=Path(__file__).parents[3],
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
    ) as process:
        for _ in process.stdout or ():
            _announce_compiling()


def _load(apart: bool) -> None:
    try:
        if apart:
            _fill_cache_in_another_process()
        with COMPILER_LOCK:
            advance = _import_search(_announce_compiling)
        _advance.set_result(advance)
    except Exception as error:
        _advance.set_exception(error)


def start_loading(apart: bool = False) -> None:
    """With `apart`, another process does the compiling, so that a server stays quick."""
    if _started.acquire(blocking=False):
        # Not a daemon: a process that ends early still leaves the cache filled.
        threading.Thread(target=_load, args=(apart,), daemon=False).start()


def is_loaded() -> bool:
    return _advance.done()


def loaded(budget: Budget) -> Advance | None:
    """None if the budget ends first. The budget is told for as long as the compiler is at work."""
    activity = budget.activity
    while not budget.spent and not _advance.done():
        start_loading()
        if _compiling.is_set():
            budget.report(_COMPILING)
        wait([_advance], timeout=0.05)
    if budget.activity != activity:
        budget.report(activity)
    return _advance.result() if _advance.done() else None
