"""Loads the compiled search in a thread of its own, so that no caller outlasts its budget."""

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

_advance: Future[Advance] = Future()
_started = threading.Lock()


def _load(apart: bool) -> None:
    try:
        if apart:
            command = [sys.executable, "-c", "import becsi_core.bounds.compiled.entry"]
            subprocess.run(command, cwd=Path(__file__).parents[3], capture_output=True, check=False)
        with COMPILER_LOCK:
            from becsi_core.bounds.compiled.entry import advance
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
    """None if the budget ends first."""
    while not budget.spent and not _advance.done():
        start_loading()
        wait([_advance], timeout=0.05)
    return _advance.result() if _advance.done() else None
