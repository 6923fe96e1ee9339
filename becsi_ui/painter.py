"""Turns a page's views into trees for the browser. No traceback ever gets into one."""

import logging
import secrets
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from becsi_core.errors import BecsiError
from becsi_ui import presenter
from becsi_ui.actions import applied
from becsi_ui.lane import LANE
from becsi_ui.screen import Screen, StillWorkingError
from becsi_ui.tree import Node, h
from becsi_ui.widgets import notice, working
from becsi_ui.workspace import Workspace

View = Callable[[Screen], Node]

FAULT = "This part could not be drawn. Your scenario is safe; the server's log has the details."
_FRAME_SECONDS = 0.08
_log = logging.getLogger(__name__)


class Painter:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._views: dict[str, View] = {}
        self._live: dict[str, View] = {}
        self._trees: dict[str, Node] = {}
        self._screen = Screen(workspace.scenario, workspace.options, workspace.jobs)
        self._seen, self._revision = -1, ""
        self.write_formula: Callable[[Screen], str] = lambda _: ""
        self.formula = self._next_formula = self._version = ""
        self.is_edit = False
        """Whether this reply answers an edit. The browser then asks for the rest at once."""

    def add(self, key: str, view: View, live: bool) -> None:
        self._views[key] = view
        if live:
            self._live[key] = view

    def refresh(self) -> None:
        """Draws again, if an event has come or slow work has ended."""
        workspace = self._workspace
        self.is_edit = -1 != self._seen != workspace.last_event
        if workspace.jobs.has_news() or self._seen != workspace.last_event:
            self._draw()
        # Typesetting would hold up the answer to an edit, so the formula follows in the next reply.
        if not self.is_edit:
            self.formula = self._next_formula

    def _draw(self) -> None:
        workspace = self._workspace
        with workspace.lock, LANE.drawing():
            screen = self._screen = Screen(workspace.scenario, workspace.options, workspace.jobs)
            workspace.jobs.begin_page()
            self._trees = {key: self._tree(key, view) for key, view in self._views.items()}
            self._next_formula = ""
            if "details" not in presenter.hidden_groups(screen.options):
                # The panel beside the formula reports the wait or the error.
                with suppress(StillWorkingError, BecsiError):
                    self._next_formula = self.write_formula(screen)
            workspace.jobs.end_page()
            self._seen, self._revision = workspace.last_event, secrets.token_hex(4)
            self._version = str(
                hash((*self._live, screen.scenario, *sorted(screen.options.items())))
            )

    def _tree(self, key: str, view: View) -> Node:
        drawn = self._workspace.drawn
        try:
            drawn[key] = _panel(view, self._screen)
        except StillWorkingError:
            return h(
                "div.panel.stale", drawn.get(key, h("div"))[2:] or h("div"), working("Working…")
            )
        return drawn[key]

    def reply(self, message: dict[str, Any]) -> dict[str, Any]:
        """The trees go along unless the browser says that it has them."""
        workspace, screen, request = self._workspace, self._screen, message.get("request") or {}
        wants_frames = request.get("version") == self._version and "values" in request
        return {
            "session": workspace.identity,
            "seen": self._seen,
            "error": workspace.error,
            "present": presenter.is_presenting(screen.options),
            "lesson": screen.options.get("lesson", ""),
            "step": screen.options.get("step", "1"),
            "version": self._version,
            "revision": self._revision,
            "trees": None if message.get("revision") == self._revision else self._trees,
            "request": request.get("id"),
            "frames": self._frames(request) if wants_frames else None,
            "isFormulaBehind": self.formula != self._next_formula,
            "activity": [job.activity for job in workspace.jobs.awaited],
        }

    def _frames(self, request: dict[str, Any]) -> list[tuple[float, dict[str, Node]]]:
        """The live panels at as many of the requested slider values as a moment allows."""
        frames, until, now = [], time.monotonic() + _FRAME_SECONDS, self._screen
        with suppress(StillWorkingError, BecsiError):
            for value in request["values"]:
                event = request["event"] | {"value": value}
                screen = now.frame(*applied(now.scenario, now.options, event))
                frames.append((value, {k: _panel(view, screen) for k, view in self._live.items()}))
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
        return notice(FAULT)
