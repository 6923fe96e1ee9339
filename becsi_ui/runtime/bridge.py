"""The bridge to the browser: one component, whose modules are served as static files."""

import json
from collections.abc import Callable
from typing import Any

import streamlit as st

from becsi_ui.messages.exchange import Message, Reply, as_json, read_message
from becsi_ui.navigation import PAGES
from becsi_ui.paths import ASSETS, package_folder, vis_folder
from becsi_ui.runtime.static_files import publish

_SHELL = "shell"
# The loader is all that travels with each message; it hands over to assets/js/main.js.
_LOADER = """
const pages = %(pages)s;
const root = location.origin + location.pathname.replace(RegExp(`(/(${pages.join("|")}))?/*$`), "");
import(`${root}/%(assets)s/js/runtime/styles.js`);
const main = import(`${root}/%(assets)s/js/main.js`);
const libraries = {
  Plotly: `${root}/%(plotly)s/plotly.min.js`,
  vis: `${root}/%(vis)s/vis-network.min.js`,
};
export default (given) => { main.then((module) => module.mount(given, libraries, pages)); };
"""


@st.cache_resource(show_spinner=False)
def _component() -> Callable[..., Any]:
    plotly, vis = package_folder("plotly") / "package_data", vis_folder()
    names = {
        "pages": json.dumps(list(PAGES)),
        "assets": publish("assets", ASSETS, [*ASSETS.rglob("*.js"), *ASSETS.rglob("*.css")]),
        "plotly": publish("plotly", plotly, [plotly / "plotly.min.js"]),
        "vis": publish("vis", vis, [vis / "vis-network.min.js"]),
    }
    return st.components.v2.component("becsi", js=_LOADER % names, isolate_styles=False)


def place_panel(key: str, live: bool) -> None:
    _component()(key=key, data={"panel": key, "live": live})


def send_reply(reply: Reply) -> None:
    # As text, because Streamlit would walk a dict on both sides, and load pandas to look at it.
    # A component can send a message only if it has a callback for it, even an empty one.
    _component()(key=_SHELL, data={"shell": as_json(reply)}, on_message_change=lambda: None)


def received_message() -> Message | None:
    """What the browser sent to start this run, if it did."""
    return read_message(st.session_state.get(_SHELL, {}).get("message"))
