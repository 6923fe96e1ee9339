"""Which of the Atlas's problems are shown, and the controls that choose them."""

from collections.abc import Callable
from functools import cache, lru_cache

from becsi_core.schemes.all_rungs import SCHEMES
from becsi_ui.messages import events
from becsi_ui.parts.tree import Node, h
from becsi_ui.parts.widgets import button, select
from becsi_ui.state.screen import Screen
from becsi_ui.views.atlas.table import NO_SCHEME, Problem, problems

_FILTERS: dict[str, Callable[[Problem], object]] = {
    "size": lambda problem: problem.receivers,
    "rate": lambda problem: problem.rate,
    "arcs": lambda problem: problem.arcs,
    "first": lambda problem: problem.scheme,
    "loose": lambda problem: int(problem.is_loose),
}


@cache
def _choices() -> dict[str, list[str]]:
    """For each filter, the values that occur."""
    schemes = {problem.scheme for problem in problems()}
    return {
        "size": [str(size) for size in sorted({problem.receivers for problem in problems()})],
        "rate": [str(rate) for rate in sorted({problem.rate for problem in problems()})],
        "arcs": [str(arcs) for arcs in sorted({problem.arcs for problem in problems()})],
        "first": [name for name in (*SCHEMES, NO_SCHEME) if name in schemes],
        "loose": ["1"],
    }


@lru_cache(maxsize=32)
def _filtered(*filters: tuple[str, str]) -> tuple[Problem, ...]:
    if not filters:
        return problems()
    (name, wanted), rest = filters[-1], filters[:-1]
    return tuple(problem for problem in _filtered(*rest) if str(_FILTERS[name](problem)) == wanted)


def matching(screen: Screen) -> tuple[Problem, ...]:
    given = ((name, screen.options.get(name, "")) for name in _FILTERS)
    return _filtered(*((name, wanted) for name, wanted in given if wanted in _choices()[name]))


def _menu(screen: Screen, name: str, label: str) -> Node:
    choices = {"": "Any"} | {value: value.capitalize() for value in _choices()[name]}
    event = events.SetOption(name, options={"sheet": None})
    menu = select(label, choices, screen.choice(name, choices), event)
    return h("div.row", h("span.note", label), menu)


def controls(screen: Screen) -> Node:
    is_loose = screen.options.get("loose") == "1"
    return h(
        "div.row.choices",
        _menu(screen, "size", "Receivers"),
        _menu(screen, "rate", "Rate"),
        _menu(screen, "arcs", "Arcs"),
        _menu(screen, "first", "First optimal scheme"),
        button(
            "MWAIS is not tight",
            events.view(loose=None if is_loose else 1, sheet=None),
            aria_pressed=str(is_loose).lower(),
        ),
    )
