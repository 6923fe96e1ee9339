"""A measured figure, and the means of taking one."""

import subprocess
import sys
import time
from collections.abc import Sequence
from pathlib import Path
from statistics import median
from typing import NamedTuple

BECSI = (sys.executable, "-m", "becsi_ui")


class Figure(NamedTuple):
    work: str
    reached: str
    target: str = ""
    is_met: bool = True

    def __str__(self) -> str:
        return (
            f"| {self.work} | {self.reached} | {self.target}{'' if self.is_met else ': MISSED'} |"
        )


class Process(NamedTuple):
    seconds: float
    status: int
    output: str


def run(command: Sequence[str | Path]) -> Process:
    start = time.perf_counter()
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    return Process(time.perf_counter() - start, done.returncode, done.stdout)


def middle_run(command: Sequence[str | Path], times: int = 3) -> Process:
    """The run with the median time."""
    runs = sorted(run(command) for _ in range(times))
    if failed := next((each for each in runs if each.status), None):
        raise RuntimeError(f"{command} failed: {failed.output[-500:]}")
    return runs[times // 2]


def milliseconds(seconds: Sequence[float]) -> str:
    return f"{1000 * median(seconds):.0f} ms"
