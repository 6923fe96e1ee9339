"""Loads what pages will need while nobody waits for it."""

import importlib
import threading
from collections.abc import Callable
from functools import cache

_FOR_THE_FIRST_PAGE = ("becsi_ui.page", "becsi_ui.views.verdict", "scipy.optimize")


def _later(seconds: float, work: Callable[[], None]) -> None:
    timer = threading.Timer(seconds, work)
    timer.daemon = True
    timer.start()


def _import_for_the_first_page() -> None:
    for name in _FOR_THE_FIRST_PAGE:
        importlib.import_module(name)


def _load_the_rest() -> None:
    from becsi_core import fields
    from becsi_core.bounds.compiled.loader import start_loading

    _import_for_the_first_page()
    fields.tables()
    start_loading(apart=True)


def while_the_browser_starts() -> None:
    _later(0.4, _import_for_the_first_page)


@cache
def after_the_first_page() -> None:
    _later(1.0, _load_the_rest)
