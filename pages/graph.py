"""Draw a graph, see its least broadcast time, and see why no code is faster."""

import streamlit as st

from becsi_ui.parts.widgets import page_question
from becsi_ui.runtime.page import open_page
from becsi_ui.views.graph import bound, panels, stage, verdict

QUESTION = "How few slots can serve every receiver?"

with open_page("graph") as page:
    if page.is_presenting:
        page.panel("stage", stage.stage, live=True)
    else:
        page.panel("question", lambda _: page_question(QUESTION))
        picture, answer = st.columns([64, 36])
        with picture:
            page.panel("pictures", panels.pictures)
            page.panel("editor", panels.drawing)
            page.panel("argument", panels.argument, live=True)
        with answer:
            page.panel("introduction", panels.introduction)
            page.panel("verdict", verdict.verdict, live=True)
            page.panel("bounds", bound.bounds, live=True)
            page.panel("formula", panels.formula, live=True)
            page.panel("controls", panels.graph_controls, live=True)
