"""Tells Streamlit which pages there are, and goes from one to another."""

import streamlit as st

from becsi_ui.messages.events import PageName
from becsi_ui.navigation import PAGES
from becsi_ui.paths import ASSETS, SITE
from becsi_ui.runtime.run_order import wait_for_earlier_run

_ROUTED = "routed"


def _page(name: PageName) -> "st.Page":
    return st.Page(SITE / "pages" / f"{name}.py", title=PAGES[name], default=name == "graph")


def route() -> "st.Page":
    """Registers the pages, and returns the one that the address names."""
    wait_for_earlier_run()
    st.session_state[_ROUTED] = True
    st.set_page_config(page_icon=_icon(), layout="wide")
    page = st.navigation([_page(name) for name in PAGES], position="top")
    st.set_page_config(page_title=f"{page.title} · BECSI Explorer")
    return page


def require_route() -> None:
    """A cold server runs a page without app.py; registering the pages makes it use app.py."""
    if _ROUTED not in st.session_state:
        route()
        st.rerun()


def go_to(name: PageName) -> None:
    st.switch_page(_page(name))


@st.cache_resource(show_spinner=False)
def _icon() -> str:
    return (ASSETS / "icon.svg").read_text(encoding="utf-8")
