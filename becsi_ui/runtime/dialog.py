"""Puts the dialog that the user asked for on the page, and hands over the file asked for."""

from collections.abc import Callable
from functools import partial
from typing import Literal

import streamlit as st

from becsi_core import limits
from becsi_core.errors import BecsiError
from becsi_ui.dialogs.exporting import exporting
from becsi_ui.dialogs.opening import opening
from becsi_ui.dialogs.sharing import sharing
from becsi_ui.dialogs.talk import talk_editor
from becsi_ui.exports.catalogue import exported
from becsi_ui.messages.events import PageName
from becsi_ui.messages.specs import DownloadSpec
from becsi_ui.parts import presenter
from becsi_ui.parts.tree import Node, h
from becsi_ui.parts.widgets import working
from becsi_ui.runtime.run_order import wait_for_earlier_run
from becsi_ui.state.incoming import Incoming
from becsi_ui.state.screen import Screen, StillWorkingError
from becsi_ui.state.workspace import Workspace

Draw = Callable[[str, Callable[[Screen], Node]], None]

_TITLES = {
    "open": "Open",
    "export": "Export",
    "share": "Share this view",
    "present": "Present",
    "talk": "Your talk",
}


def show_dialog(page: PageName, workspace: Workspace, draw: Draw) -> None:
    name, url = workspace.dialog, st.context.url or ""
    listening_on = st.get_option("server.address") or ""
    views: dict[str, Callable[[Screen], Node]] = {
        "open": lambda screen: opening(workspace.incoming, screen),
        "export": partial(_exports, page, workspace),
        "share": lambda screen: sharing(url, listening_on, workspace.address(), screen),
        "present": partial(presenter.choice_of_controls, page),
        "talk": partial(_talk, page, workspace),
    }

    def content() -> None:
        wait_for_earlier_run()
        # An upload runs the dialog alone, and its preview belongs to a run of the whole page.
        if name == "open" and _uploaded(workspace):
            st.rerun()
        draw(f"dialog-{name}", views[name])

    if name in _TITLES:
        width: Literal["large", "medium"] = "large" if name == "talk" else "medium"
        st.dialog(_TITLES[name], width=width, on_dismiss=workspace.close_dialog)(content)()


def _uploaded(workspace: Workspace) -> bool:
    """Shows the uploader, and says whether its file has just changed."""

    def receive() -> None:
        upload = st.session_state["upload"]
        workspace.incoming = Incoming(upload.getvalue(), upload.name) if upload else Incoming()
        st.session_state["upload_is_new"] = True

    st.file_uploader(
        "A graph, a scenario or a lesson",
        key="upload",
        on_change=receive,
        max_upload_size=limits.FILE_BYTES >> 20,
    )
    return bool(st.session_state.pop("upload_is_new", False))


def _exports(page: str, workspace: Workspace, screen: Screen) -> Node:
    return h("div.stack", exporting(page, screen), _delivery(page, workspace, screen))


def _talk(page: PageName, workspace: Workspace, screen: Screen) -> Node:
    talk = workspace.talk
    delivery = _delivery("lessons", workspace, screen.viewed(lesson=talk.name))
    return h("div.stack", talk_editor(page, talk, screen), delivery)


def _delivery(page: str, workspace: Workspace, screen: Screen) -> Node | None:
    """The file travels with the dialog until the browser reports that it has saved it."""
    delivery = None
    if workspace.wanted_export:
        number, file_name = workspace.wanted_export
        try:
            text = exported(page, screen, file_name)
            spec = DownloadSpec(number=number, name=file_name, text=text)
            delivery = h("becsi-download", spec=spec)
        except StillWorkingError:
            delivery = working(f"Making {file_name}…")
        except BecsiError as error:
            delivery = h("div.notice.bad", str(error), role="alert")
    return delivery
