"""Installs all that the checks need, a browser too, and runs them. Arguments go to pytest."""

import sys

from environment import PYTHON, ROOT, install, run

if __name__ == "__main__":
    install("dev")
    run(PYTHON, "-m", "ruff", "check")
    run(PYTHON, "-m", "ruff", "format", "--check")
    run(PYTHON, "-m", "mypy")
    run(PYTHON.with_name("lint-imports"), "--no-cache")
    run(PYTHON.with_name("oxlint"), "--deny-warnings", "assets", "benchmarks")
    run(PYTHON, ROOT / "scripts" / "browser.py")
    # Without work stealing, one process would be handed all of the slow browser tests.
    in_parallel = ["--numprocesses=auto", "--maxprocesses=4", "--dist=worksteal"]
    run(PYTHON, "-m", "pytest", *in_parallel, *sys.argv[1:])
