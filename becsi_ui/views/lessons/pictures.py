"""The live picture of a step, and the controls that it offers."""

from collections.abc import Callable, Sequence

from becsi_core.bounds.mwais import mwais
from becsi_core.bounds.time_bound import time_bound
from becsi_ui.messages import events
from becsi_ui.messages.events import Event
from becsi_ui.parts import controls, graph
from becsi_ui.parts.tree import Node, h
from becsi_ui.parts.widgets import figure
from becsi_ui.state.screen import Screen
from becsi_ui.views.feedback import panels as feedback
from becsi_ui.views.graph import bound
from becsi_ui.views.graph.bracket import bracket
from becsi_ui.views.graph.editor import editor
from becsi_ui.views.lessons.progress import has_strayed, marked_so_far, step_of
from becsi_ui.views.regions import panels
from becsi_ui.views.two_receivers import panels as two_receivers
from becsi_ui.views.xor_code import panels as xor
from becsi_ui.views.xor_code.workbench import workbench


def _graph(
    screen: Screen,
    style: str = "",
    lit: Sequence[int] = (),
    ranked: bool = False,
    picks: Sequence[Event] = (),
) -> Node:
    spec = graph.graph_spec(screen.scenario, lit, "pick" if picks else "view")
    spec.update({"bold": True, "ranked": ranked, "picks": list(picks)})
    return figure("graph", h(f"becsi-editor.still.{style}", spec=spec))


def _with_mwais(screen: Screen, style: str = "") -> Node:
    return _graph(screen, style, lit=screen.need(mwais, screen.problem).set)


_PICTURES: dict[str, Callable[[Screen], Node]] = {
    "graph": _graph,
    "mwais": _with_mwais,
    "editor": editor,
    "verdict": bracket,
    "order": bound.order,
    "code": xor.player,
    "region": panels.picture,
    "algorithm": two_receivers.player,
    "feedback": feedback.player,
}


def _picking(screen: Screen, in_order: bool) -> Node:
    everyone = range(1, screen.scenario.receivers + 1)
    picks = [events.PickReceiver(receiver, options={"shown": None}) for receiver in everyone]
    return _graph(screen, picks=picks, lit=screen.receivers("picked"), ranked=in_order)


def _task(screen: Screen, task: str) -> Node:
    if "shown" not in screen.options:
        if task == "code":
            return h("div.stack", workbench(screen), _graph(screen, "half"))
        return _picking(screen, in_order=task == "order")
    if task == "order":
        return _graph(screen, lit=screen.need(time_bound, screen.problem).order, ranked=True)
    if task == "code":
        return xor.player(screen.viewed(code="best" if "pieces" in screen.options else "whole"))
    return _with_mwais(screen)


def picture(screen: Screen) -> Node:
    step = step_of(screen)
    if has_strayed(screen):
        return editor(screen)
    if step.task:
        return _task(screen, step.task)
    return _PICTURES[step.then if screen.once(marked_so_far).is_done else step.picture](screen)


def step_controls(screen: Screen) -> Node:
    scenario, pair = screen.scenario, screen.picked(2)
    if has_strayed(screen) or not screen.once(marked_so_far).is_done:
        return h("div")
    groups: dict[str, Callable[[], Node | None]] = {
        "erasure": lambda: controls.erasures(
            scenario, with_correlation=len(pair) == scenario.receivers
        ),
        "packets": lambda: controls.packets(scenario),
        "side": lambda: controls.side_information(scenario, pair) if len(pair) > 1 else None,
        "seed": lambda: controls.channel_seed(scenario),
    }
    # The lesson's step names the controls that it needs, so presenter mode does not hide them.
    chosen = (groups[name]() for name in step_of(screen).controls)
    return h("div.controls", chosen, data_kept=True)
