"""Draw a graph and see its bounds."""

import streamlit as st

from becsi_ui.runtime.page import open_page
from becsi_ui.views.graph import bound, editor, verdict

with open_page("graph") as page:
    picture, controls, answer = st.columns([37, 21, 42])
    with picture:
        page.panel("editor", editor.editor)
    with controls:
        page.panel("controls", bound.graph_controls, live=True)
    with answer:
        page.panel("verdict", verdict.verdict, live=True)
        page.panel("bounds", bound.bounds, live=True)
        page.panel("order", bound.order, live=True)
        with st.container(key="formula"):
            page.panel("formula", bound.formula, live=True)
