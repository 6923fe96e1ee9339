"""A feedback code for any number of receivers, beside its lower bound."""

import streamlit as st

from becsi_ui.page import open_page
from becsi_ui.views import feedback

with open_page("feedback") as page:
    picture, controls, answer = st.columns([58, 19, 23])
    with picture:
        page.panel("tools", feedback.tools)
        page.panel("player", feedback.player)
    with controls:
        page.panel("controls", feedback.feedback_controls)
    with answer:
        page.panel("answer", feedback.answer)
