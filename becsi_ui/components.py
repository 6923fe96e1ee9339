"""The bridge to the browser: one component, whose modules are served as static files."""

import json
from collections.abc import Callable
from typing import Any

import streamlit as st

from becsi_ui.navigation import PAGES
from becsi_ui.paths import ASSETS, package_folder, vis_folder
from becsi_ui.static_files import publish

# The loader is all that travels with each message; it hands over to assets/js/main.js.
_LOADER = """
const pages = %(pages)s;
const root = location.origin + location.pathname.replace(RegExp(`(/(${pages.join("|")}))?/*$`), "");
import(`${root}/%(assets)s/js/styles.js`);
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


def mount(key: str, data: dict[str, Any], on_message: Callable[[], None] | None = None) -> None:
    callbacks = {"on_message_change": on_message} if on_message else {}
    _component()(key=key, data=data, **callbacks)


def message(key: str) -> Any:
    """What the component with this key sent for this run, or None."""
    return st.session_state.get(key, {}).get("message")
