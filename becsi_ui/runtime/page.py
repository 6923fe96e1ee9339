"""What all pages share: the scenario, the toolbar, and the exchange with the browser.

A page's script lays out empty places. One fragment then fills them all, and answers each edit
without running the script again, which takes half the time.
"""

import logging
import secrets
from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from becsi_ui.dialogs.step_view import view_as_step
from becsi_ui.examples import EXAMPLES
from becsi_ui.messages import events
from becsi_ui.messages.events import PageName
from becsi_ui.messages.exchange import Message, Reply
from becsi_ui.parts import presenter
from becsi_ui.parts.toolbar import toolbar
from becsi_ui.parts.tree import Node
from becsi_ui.parts.widgets import note
from becsi_ui.runtime import bridge, routing, warm_up
from becsi_ui.runtime.dialog import show_dialog
from becsi_ui.runtime.painter import FAULT, Painter, View
from becsi_ui.runtime.run_order import wait_for_earlier_run
from becsi_ui.runtime.session import Session
from becsi_ui.state.screen import Screen
from becsi_ui.state.workspace import Workspace

_log = logging.getLogger(__name__)


class Page:
    """One run of a page's script."""

    def __init__(self, name: PageName, session: Session) -> None:
        self.name, self.session, self.workspace = name, session, session.workspace
        self.layout = session.workspace.layout
        self.visit = secrets.token_hex(4)
        self.painter = Painter(session)
        workspace = session.workspace
        workspace.page = name
        workspace.view_as_step = lambda position: view_as_step(
            name, Screen(workspace.scenario, workspace.options), position
        )

    @property
    def is_presenting(self) -> bool:
        """A page's script then places its stage alone."""
        return presenter.is_presenting(self.workspace.options)

    def panel(self, name: str, view: View, live: bool = False) -> None:
        """A place for a view. A `live` one follows the sliders while they are dragged."""
        key = f"{self.name}-{name}"
        self.painter.add(key, view, live)
        bridge.place_panel(key, live)

    def top_row(self, screen: Screen) -> Node:
        if presenter.is_presenting(screen.options):
            return presenter.presenter_bar(self.name)
        row = toolbar(screen, bool(self.workspace.past), bool(self.workspace.future))
        if "s" not in self.workspace.address():
            row.append(note("Too large for the address: export it to keep it."))
        return row

    def reply_to(self, message: Message, is_address_to_come: bool) -> Reply:
        painter, options, awaited = (
            self.painter,
            self.painter.screen.options,
            self.session.jobs.awaited,
        )
        return {
            "session": self.session.identity,
            "page": self.name,
            "visit": self.visit,
            "seen": painter.last_event or 0,
            "error": self.workspace.error,
            "present": presenter.is_presenting(options),
            "lesson": options.get("lesson", ""),
            "step": options.get("step", "1"),
            "talk": None if message.revision == painter.revision else self.workspace.talk.packed,
            "talkEdits": self.workspace.talk.edits,
            "version": painter.version,
            "revision": painter.revision,
            "trees": None if message.revision == painter.revision else painter.trees,
            "question": message.question.id if message.question else None,
            "frames": painter.frames(message.question),
            "activity": [job.activity for job in awaited],
            "askAgain": bool(awaited) or is_address_to_come,
        }


@contextmanager
def open_page(name: PageName) -> Iterator[Page]:
    routing.require_route()
    is_first_visit = "session" not in st.session_state
    example = EXAMPLES.get(name, EXAMPLES["graph"])
    session: Session = st.session_state.get("session") or Session(Workspace(example))
    workspace = session.workspace
    workspace.follow(st.query_params.to_dict(), is_first_visit)
    # A run can be stopped at any call to Streamlit, so a session is kept only once it is whole.
    st.session_state["session"] = session
    if destination := workspace.destination:
        workspace.destination = None
        routing.go_to(destination)
    page, exchange_place = Page(name, session), st.container(key="exchange")
    try:
        page.panel("toolbar", page.top_row)
        yield page
        show_dialog(name, workspace, page.panel)
    except Exception:
        _log.exception("A page failed")
        st.error(FAULT)
    with exchange_place:
        _exchange(page)
    warm_up.after_the_first_page()


@st.fragment
def _exchange(page: Page) -> None:
    """Applies the browser's events, and replies with the panels as they then are."""
    wait_for_earlier_run()
    workspace, message = page.workspace, bridge.received_message()
    has_new_events = message is not None and workspace.receive(message.events)
    if workspace.layout == page.layout:
        page.painter.refresh()
    if workspace.incoming.is_plain_scenario:
        workspace.handle(events.TakeIncoming())
    if workspace.layout != page.layout:
        st.rerun()
    # A new address makes the browser render the whole app again, which would delay the answer.
    # So it is written in a round of its own, when the browser asks again.
    address = workspace.address()
    is_address_new = st.query_params.to_dict() != address
    is_round_free = message is not None and not has_new_events
    bridge.send_reply(page.reply_to(message or Message(), is_address_new and not is_round_free))
    if is_address_new and is_round_free:
        st.query_params.from_dict(address)
