"""What all pages share: the scenario, the toolbar, panels that never show a traceback."""

import logging
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

import streamlit as st

from becsi_core.errors import BecsiError
from becsi_ui import components, navigation, presenter, warm_up
from becsi_ui.actions import applied
from becsi_ui.dialogs.frame import show_dialog
from becsi_ui.examples import EXAMPLES
from becsi_ui.screen import Screen, StillWorkingError
from becsi_ui.toolbar import toolbar
from becsi_ui.tree import Node, h
from becsi_ui.widgets import notice, working
from becsi_ui.workspace import Workspace

View = Callable[[Screen], Node]

_FAULT = "This part could not be drawn. Your scenario is safe; the server's log has the details."
_FRAME_SECONDS = 0.15
_log = logging.getLogger(__name__)


class Page:
    def __init__(self, name: str, workspace: Workspace) -> None:
        self.name, self.workspace = name, workspace
        with workspace.lock:
            self.screen = Screen(workspace.scenario, workspace.options, workspace.jobs)
            self.receipt = {"session": workspace.identity, "seen": workspace.last_event}
        self.version = str(hash((name, self.screen.scenario, *sorted(self.screen.options.items()))))
        self._live: dict[str, View] = {}

    def panel(self, name: str, view: View, live: bool = False) -> None:
        """Draws a view. A `live` one follows the sliders while they are dragged."""
        key = f"{self.name}-{name}"
        if live:
            self._live[key] = view
        try:
            tree = self.workspace.drawn[key] = _panel(view, self.screen)
        except StillWorkingError:
            before = self.workspace.drawn.get(key, h("div"))[2:]
            tree = h("div.panel.stale", before or h("div"), working("Working…"))
        data = {"panel": key, "tree": tree, "live": live}
        components.mount(key, data | self.receipt)

    def formula(self, write: Callable[[Screen], str]) -> None:
        """Markdown with LaTeX. It is made of numbers alone, never of the user's text."""
        if "details" in presenter.hidden_groups(self.screen.options):
            return
        text = ""
        # The panel beside the formula reports the wait or the error.
        with suppress(StillWorkingError, BecsiError):
            text = write(self.screen)
        st.container(key="formula").markdown(text)

    def frames(self, request: dict[str, Any]) -> list[tuple[float, dict[str, Node]]]:
        """The live panels at as many of the requested slider values as a moment allows."""
        frames, until = [], time.monotonic() + _FRAME_SECONDS
        with suppress(StillWorkingError, BecsiError):
            for value in request["values"]:
                event = request["event"] | {"value": value}
                screen = self.screen.frame(
                    *applied(self.screen.scenario, self.screen.options, event)
                )
                trees = {key: _panel(view, screen) for key, view in self._live.items()}
                frames.append((value, trees))
                if time.monotonic() > until:
                    break
        return frames


def _panel(view: View, screen: Screen) -> Node:
    shown = presenter.pruned(_guarded(view, screen), presenter.hidden_groups(screen.options))
    return h("div.panel", shown) if shown else h("div.panel.empty")


def _guarded(view: View, screen: Screen) -> Node:
    try:
        return view(screen)
    except StillWorkingError:
        raise
    except BecsiError as error:
        return notice(str(error))
    except Exception:
        _log.exception("A view failed")
        return notice(_FAULT)


@contextmanager
def open_page(name: str) -> Iterator[Page]:
    navigation.require_route()
    first_visit = "workspace" not in st.session_state
    if first_visit:
        st.session_state["workspace"] = Workspace(EXAMPLES.get(name, EXAMPLES["graph"]))
    workspace: Workspace = st.session_state["workspace"]
    workspace.follow(st.query_params.to_dict(), first_visit)
    if destination := workspace.destination:
        workspace.destination = ""
        navigation.go_to(destination)
    workspace.jobs.begin_page()
    page = Page(name, workspace)
    _shell(page)
    try:
        _top_row(page)
        yield page
        show_dialog(name, workspace, page.panel)
    except Exception:
        _log.exception("A page failed")
        st.error(_FAULT)
    workspace.jobs.end_page()
    if st.query_params.to_dict() != (address := workspace.address()):
        st.query_params.from_dict(address)
    _relay(page)
    warm_up.after_the_first_page()


def _top_row(page: Page) -> None:
    history = bool(page.workspace.past), bool(page.workspace.future)
    if presenter.is_presenting(page.screen.options):
        page.panel("toolbar", lambda _: presenter.presenter_bar(page.name))
    else:
        page.panel("toolbar", lambda screen: toolbar(screen, *history))


def _shell(page: Page) -> None:
    """Carries the browser's events to the workspace, and its errors back."""
    workspace = page.workspace
    data = {"error": workspace.error, "version": page.version, **page.receipt}
    data["present"] = presenter.is_presenting(page.screen.options)
    components.mount(
        "shell", {"shell": data}, lambda: workspace.receive(components.message("shell") or [])
    )


@st.fragment
def _relay(page: Page) -> None:
    """Answers requests for frames and for news of slow work, without running the page again."""
    request, jobs = components.message("relay") or {}, page.workspace.jobs
    reply: dict[str, Any] = {"version": page.version, "request": request.get("id")}
    if request.get("version") == page.version and "values" in request:
        reply["frames"] = page.frames(request)
    elif request and jobs.news(0.25):
        st.rerun()
    reply["activity"] = [job.activity for job in jobs.awaited]
    components.mount("relay", {"relay": reply}, lambda: None)
