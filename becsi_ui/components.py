"""The bridge to the browser: one component, whose modules are served as static files."""

import json
import zlib
from collections.abc import Callable
from typing import Any

import streamlit as st
import streamlit.components.v1 as static_files

from becsi_ui.navigation import PAGES
from becsi_ui.paths import ASSETS, package_folder, vis_folder

# The loader is all that travels with each message; it hands over to assets/js/main.js.
_LOADER = """
const pages = %(pages)s;
const root = location.origin + location.pathname.replace(RegExp(`(/(${pages.join("|")}))?/*$`), "");
import(`${root}/component/%(assets)s/js/styles.js`);
const main = import(`${root}/component/%(assets)s/js/main.js`);
const libraries = {
  Plotly: `${root}/component/%(plotly)s/plotly.min.js`,
  vis: `${root}/component/%(vis)s/vis-network.min.js`,
};
export default (given) => { main.then((module) => module.mount(given, libraries, pages)); };
"""


@st.cache_resource(show_spinner=False)
def _component() -> Callable[..., Any]:
    # The address changes with the content, so no browser runs old modules after an upgrade.
    files = sorted(path for path in ASSETS.rglob("*") if path.is_file())
    stamp = zlib.crc32(b"".join(path.read_bytes() for path in files))
    assets = static_files.declare_component(f"assets{stamp:x}", path=ASSETS)
    plotly = static_files.declare_component(
        "plotly", path=package_folder("plotly") / "package_data"
    )
    vis = static_files.declare_component("vis", path=vis_folder())
    names = {
        "pages": json.dumps(list(PAGES)),
        "assets": assets.name,
        "plotly": plotly.name,
        "vis": vis.name,
    }
    return st.components.v2.component("becsi", js=_LOADER % names, isolate_styles=False)


def mount(key: str, data: dict[str, Any], on_message: Callable[[], None] | None = None) -> None:
    callbacks = {"on_message_change": on_message} if on_message else {}
    _component()(key=key, data=data, **callbacks)


def message(key: str) -> Any:
    """What the component with this key sent for this run, or None."""
    return st.session_state.get(key, {}).get("message")
