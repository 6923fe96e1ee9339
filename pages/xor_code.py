"""XOR codes for the errorless channel, played slot by slot."""

import streamlit as st

from becsi_ui.parts.widgets import page_question
from becsi_ui.runtime.page import open_page
from becsi_ui.views.xor_code import panels, stage

QUESTION = "Which XORs serve all, if nothing is lost?"

with open_page("xor_code") as page:
    if page.is_presenting:
        page.panel("stage", stage.stage)
    else:
        page.panel("question", lambda _: page_question(QUESTION))
        picture, answer = st.columns([72, 28])
        with picture:
            page.panel("player", panels.picture)
        with answer:
            page.panel("answer", panels.answer)
            page.panel("workbench", panels.own_workbench)
            page.panel("controls", panels.xor_controls)
            page.panel("comparison", panels.other_codes)
