"""The project's own virtual environment, made and filled with the standard library alone."""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
_FOLDER = ROOT / ".venv"
PYTHON = _FOLDER / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
_OLDEST_PYTHON = (3, 11)


def run(*command: str | Path) -> None:
    """Runs a command in the checkout, and stops with its status if it fails."""
    path = f"{PYTHON.parent}{os.pathsep}{os.environ.get('PATH', '')}"
    try:
        status = subprocess.call(command, cwd=ROOT, env=os.environ | {"PATH": path})
    except KeyboardInterrupt:
        status = 130
    if status:
        sys.exit(status)


def install(extra: str = "") -> None:
    """Installs once for each state of pyproject.toml, so later starts need no network."""
    if sys.version_info < _OLDEST_PYTHON:
        sys.exit("BECSI Explorer needs Python 3.11 or newer.")
    if not PYTHON.exists():
        venv.create(_FOLDER, with_pip=True)
    stamp = _FOLDER / f"installed-{extra or 'app'}"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes()).hexdigest()
    if not stamp.exists() or stamp.read_text() != wanted:
        print("Installing into .venv; this takes a minute or two, once.", flush=True)
        run(
            PYTHON, "-m", "pip", "install", "--quiet", "--editable", f".[{extra}]" if extra else "."
        )
        # Its first import compiles a little, which no click should wait for.
        run(PYTHON, "-c", "import galois")
        stamp.write_text(wanted)
