"""A feedback code for any number of receivers, beside its lower bound."""

import streamlit as st

from becsi_ui.runtime.page import open_page
from becsi_ui.views.feedback import panels

with open_page("feedback") as page:
    picture, controls, answer = st.columns([58, 19, 23])
    with picture:
        page.panel("tools", panels.tools)
        page.panel("player", panels.player)
    with controls:
        page.panel("controls", panels.feedback_controls)
    with answer:
        page.panel("answer", panels.answer)
