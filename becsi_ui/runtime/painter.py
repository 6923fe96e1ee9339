"""Turns a page's views into trees for the browser. No traceback ever gets into one."""

import logging
import secrets
import time
from collections.abc import Callable
from contextlib import suppress

from becsi_core.errors import BecsiError
from becsi_ui.jobs.scheduler import SCHEDULER
from becsi_ui.messages.exchange import Question, Trees, read_event
from becsi_ui.parts import presenter
from becsi_ui.parts.tree import Node, h
from becsi_ui.parts.widgets import notice, working
from becsi_ui.runtime.session import Session
from becsi_ui.state.actions import applied
from becsi_ui.state.screen import Screen, StillWorkingError

View = Callable[[Screen], Node | None]
"""A view that gives None takes no room."""

FAULT = "This part could not be drawn. Your scenario is safe; the server's log has the details."
_SECONDS_FOR_FRAMES = 0.08
_log = logging.getLogger(__name__)


class Painter:
    """It draws the panels of one run of a page's script."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self._views: dict[str, View] = {}
        self._live_views: dict[str, View] = {}
        self.screen = Screen(session.workspace.scenario, session.workspace.options, session.jobs)
        self.trees: Trees = {}
        self.last_event: int | None = None
        """The last event that the trees take into account, once they are drawn."""
        self.version = self.revision = ""

    def add(self, key: str, view: View, live: bool) -> None:
        self._views[key] = view
        if live:
            self._live_views[key] = view

    def refresh(self) -> None:
        """Draws again, if an event has come or slow work has ended."""
        workspace, jobs = self._session.workspace, self._session.jobs
        if not jobs.has_news() and self.last_event == workspace.last_event:
            return
        with workspace.lock, SCHEDULER.drawing():
            self.screen = Screen(workspace.scenario, workspace.options, jobs)
            jobs.begin_page()
            self.trees = {key: self._tree(key, view) for key, view in self._views.items()}
            jobs.end_page()
            self.last_event, self.revision = workspace.last_event, secrets.token_hex(4)
            options = sorted(workspace.options.items())
            self.version = str(hash((*self._live_views, workspace.scenario, *options)))

    def _tree(self, key: str, view: View) -> Node:
        last_drawn = self._session.last_drawn
        try:
            last_drawn[key] = _panel(view, self.screen)
        except StillWorkingError:
            old_content = last_drawn[key].children if key in last_drawn else []
            return h("div.panel.stale", old_content or h("div"), working("Working…"))
        return last_drawn[key]

    def frames(self, question: Question | None) -> list[tuple[float, Trees]]:
        """The live panels at as many of a slider's values as a moment allows."""
        if question is None or question.version != self.version or not question.values:
            return []
        frames, until, now = [], time.monotonic() + _SECONDS_FOR_FRAMES, self.screen
        with suppress(StillWorkingError, BecsiError):
            for value in question.values:
                event = read_event(question.event, value)
                screen = now.frame(*applied(now.scenario, now.options, event))
                trees = {key: _panel(view, screen) for key, view in self._live_views.items()}
                frames.append((value, trees))
                if time.monotonic() > until:
                    break
        return frames


def _panel(view: View, screen: Screen) -> Node:
    tree = _guarded(view, screen)
    shown = tree and presenter.pruned(tree, presenter.hidden_groups(screen.options))
    return h("div.panel", shown) if shown else h("div.panel.empty")


def _guarded(view: View, screen: Screen) -> Node | None:
    try:
        return view(screen)
    except StillWorkingError:
        raise
    except BecsiError as error:
        return notice(str(error))
    except Exception:
        _log.exception("A view failed")
        return notice(FAULT)
