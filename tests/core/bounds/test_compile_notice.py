"""The real search takes too long to compile here, so a small numba function takes its place."""

import json
import shutil
import subprocess
import sys
import threading
from concurrent.futures import Future
from pathlib import Path

import pytest

import becsi_core
from becsi_core.bounds.compiled import loader
from becsi_core.budget import Budget

SMALL_ENTRY = """
import numba

@numba.njit
def double(number):
    return 2 * number

@numba.njit(cache=True)
def advance(number):
    return double(number)

advance(1)
"""
PROGRAM = """
from becsi_core.bounds.compiled.loader import loaded, start_loading
from becsi_core.budget import Budget

start_loading(apart={apart})
print(loaded(Budget(300))(21))
"""


@pytest.mark.parametrize("apart", [False, True])
def test_compiling_is_announced_once_on_stderr_and_reading_the_cache_is_not(tmp_path, apart):
    package = tmp_path / "becsi_core"
    shutil.copytree(Path(becsi_core.__file__).parent, package, ignore=lambda *_: ["__pycache__"])
    (package / "bounds" / "compiled" / "entry.py").write_text(SMALL_ENTRY)
    command = [sys.executable, "-c", PROGRAM.format(apart=apart)]
    first, second = (
        subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
        for _ in range(2)
    )
    assert json.loads(first.stdout) == json.loads(second.stdout) == 42
    assert first.stderr.count("Compiling the MWAIS search") == 1
    assert second.stderr == ""


def test_a_waiting_search_reports_the_compiling_and_then_its_own_activity_again(monkeypatch):
    search, reports = Future(), []

    class WatchedBudget(Budget):
        def report(self, activity):
            super().report(activity)
            reports.append(activity.partition(":")[0])
            if activity.startswith("Compiling"):
                search.set_result("the search")

    monkeypatch.setattr(loader, "_advance", search)
    monkeypatch.setattr(loader, "_compiling", threading.Event())
    monkeypatch.setattr(loader, "start_loading", loader._announce_compiling)
    budget = WatchedBudget()
    budget.report("Searching")
    assert loader.loaded(budget) == "the search"
    assert reports == ["Searching", "Compiling the MWAIS search", "Searching"]
