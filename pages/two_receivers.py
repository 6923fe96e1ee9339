"""Algorithm I, which reaches capacity for two receivers."""

import streamlit as st

from becsi_ui.parts.widgets import page_question
from becsi_ui.runtime.page import open_page
from becsi_ui.views.two_receivers import panels, stage

QUESTION = "How do two receivers reach capacity?"

with open_page("two_receivers") as page:
    if page.is_presenting:
        page.panel("stage", stage.stage)
    else:
        page.panel("question", lambda _: page_question(QUESTION))
        picture, beside = st.columns([73, 27])
        with picture:
            page.panel("tools", panels.tools)
            page.panel("player", panels.player)
        with beside:
            page.panel("answer", panels.answer)
            page.panel("controls", panels.pair_controls)
            page.panel("long-runs", panels.long_runs)
