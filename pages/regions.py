"""Rate regions that move with the sliders."""

import streamlit as st

from becsi_ui.parts.widgets import page_question
from becsi_ui.runtime.page import open_page
from becsi_ui.views.regions import answer, equal_rate, panels, stage

QUESTION = "Which rates can the receivers get at once?"

with open_page("regions") as page:
    if page.is_presenting:
        page.panel("stage", stage.stage, live=True)
    else:
        page.panel("question", lambda _: page_question(QUESTION))
        picture, beside = st.columns([71, 29])
        with picture:
            page.panel("tools", panels.tools)
            page.panel("picture", panels.picture_with_graph, live=True)
        with beside:
            page.panel("answer", answer.answer, live=True)
            page.panel("controls", panels.region_controls, live=True)
            page.panel("equal-rate", equal_rate.equal_rate)
