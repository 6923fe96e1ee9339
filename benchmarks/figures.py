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


def middle_runs(commands: Sequence[Sequence[str | Path]], times: int = 3) -> list[Process]:
    """Each command's run with the median time. They take turns, so a slow spell falls on all."""
    rounds = [[run(command) for command in commands] for _ in range(times)]
    for runs in rounds:
        for command, each in zip(commands, runs):
            if each.status:
                raise RuntimeError(f"{command} failed: {each.output[-500:]}")
    return [sorted(runs)[times // 2] for runs in zip(*rounds)]


def middle_run(command: Sequence[str | Path], times: int = 3) -> Process:
    return middle_runs([command], times)[0]


def milliseconds(seconds: Sequence[float]) -> str:
    return f"{1000 * median(seconds):.0f} ms"
