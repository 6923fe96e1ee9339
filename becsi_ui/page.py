"""What all pages share: the scenario, the toolbar, and the exchange with the browser.

A page's script lays out empty places. One fragment then fills them all, and answers each edit
without running the script again, which takes half the time.
"""

import json
import logging
import secrets
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from becsi_ui import components, navigation, presenter, warm_up
from becsi_ui.dialogs.frame import show_dialog
from becsi_ui.examples import EXAMPLES
from becsi_ui.painter import FAULT, Painter, View
from becsi_ui.run_order import wait_for_earlier_run
from becsi_ui.screen import Screen
from becsi_ui.toolbar import toolbar
from becsi_ui.tree import Node
from becsi_ui.widgets import note
from becsi_ui.workspace import Workspace

_log = logging.getLogger(__name__)


class Page:
    def __init__(self, name: str, workspace: Workspace, is_first: bool) -> None:
        self.name, self.workspace, self.layout = name, workspace, workspace.layout
        self.is_first = is_first
        """Whether this user has had no reply yet."""
        self.visit = secrets.token_hex(4)
        """Tells the browser one run of a page's script from the next."""
        self.painter = Painter(workspace)
        self.formula_place: DeltaGenerator | None = None

    def panel(self, name: str, view: View, live: bool = False) -> None:
        """A place for a view. A `live` one follows the sliders while they are dragged."""
        key = f"{self.name}-{name}"
        self.painter.add(key, view, live)
        components.mount(key, {"panel": key, "live": live})

    def formula(self, write: Callable[[Screen], str]) -> None:
        """Markdown with LaTeX. It is made of numbers alone, never of the user's text."""
        self.painter.write_formula = write
        self.formula_place = st.container(key="formula").empty()

    def top_row(self, screen: Screen) -> Node:
        if presenter.is_presenting(screen.options):
            return presenter.presenter_bar(self.name)
        row = toolbar(screen, bool(self.workspace.past), bool(self.workspace.future))
        if "s" not in self.workspace.address():
            row.append(note("Too large for the address: export it to keep it."))
        return row


@contextmanager
def open_page(name: str) -> Iterator[Page]:
    navigation.require_route()
    first_visit = "workspace" not in st.session_state
    workspace: Workspace = st.session_state.get("workspace") or Workspace(
        EXAMPLES.get(name, EXAMPLES["graph"])
    )
    workspace.follow(st.query_params.to_dict(), first_visit)
    # A run can be stopped at any call to Streamlit, so a workspace is kept only once it is whole.
    st.session_state["workspace"] = workspace
    if destination := workspace.destination:
        workspace.destination = ""
        navigation.go_to(destination)
    page, exchange_place = Page(name, workspace, first_visit), st.container(key="exchange")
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
    wait_for_earlier_run()
    workspace, message = page.workspace, components.message("shell") or {}
    workspace.receive(message.get("events", []))
    if workspace.layout == page.layout:
        page.painter.refresh()
    if workspace.incoming.is_plain_scenario:
        workspace.handle({"take": True})
    if workspace.layout != page.layout:
        st.rerun()
    if page.formula_place:
        page.formula_place.markdown(page.painter.formula)
    # A new address makes the browser render the whole app again, so it too follows the answer.
    # The first one waits until the browser's side is ready to keep it out of the history.
    has_sequel, page.is_first = page.painter.is_edit or page.is_first, False
    about = {"page": page.name, "visit": page.visit, "hasSequel": has_sequel}
    reply = page.painter.reply(message) | about
    # As text, because Streamlit would walk a dict on both sides, and load pandas to look at it.
    components.mount("shell", {"shell": json.dumps(reply, separators=(",", ":"))}, lambda: None)
    address = workspace.address()
    if not has_sequel and st.query_params.to_dict() != address:
        st.query_params.from_dict(address)
