"""Installs the app into .venv and opens it. Arguments go to `becsi`."""

import sys

from environment import PYTHON, install, run

if __name__ == "__main__":
    install()
    run(PYTHON, "-m", "becsi_ui", *sys.argv[1:])
