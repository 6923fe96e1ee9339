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
    run(PYTHON, "-m", "pytest", "--numprocesses=auto", "--maxprocesses=4", *sys.argv[1:])
