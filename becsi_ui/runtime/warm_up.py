"""Loads what pages will need while nobody waits for it."""

import gc
import importlib
import threading
from collections.abc import Callable
from functools import cache

_FOR_THE_FIRST_PAGE = ("becsi_ui.runtime.page", "becsi_ui.views.graph.verdict")


def _later(seconds: float, work: Callable[[], None]) -> None:
    timer = threading.Timer(seconds, work)
    timer.daemon = True
    timer.start()


def _import_for_the_first_page() -> None:
    try:
        for name in _FOR_THE_FIRST_PAGE:
            importlib.import_module(name)
    finally:
        gc.freeze()
        gc.enable()


def _load_the_rest() -> None:
    from becsi_core import fields, programmes
    from becsi_core.bounds.compiled.loader import start_loading

    importlib.import_module("scipy.sparse.csgraph")
    programmes.load_solver()
    fields.tables()
    start_loading(apart=True)


def while_the_browser_starts() -> None:
    """Modules are never garbage, so none is collected until they are loaded and set aside."""
    gc.disable()
    importlib.import_module("streamlit.web.cli")
    _later(0.4, _import_for_the_first_page)


@cache
def after_the_first_page() -> None:
    _later(1.0, _load_the_rest)
