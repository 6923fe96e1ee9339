"""Rate regions that move with the sliders."""

import streamlit as st

from becsi_ui.runtime.page import open_page
from becsi_ui.views.regions import answer, equal_rate, panels

with open_page("regions") as page:
    picture, controls, numbers = st.columns([43, 23, 34])
    with picture:
        page.panel("tools", panels.tools)
        page.panel("picture", panels.picture, live=True)
    with controls:
        page.panel("controls", panels.region_controls, live=True)
    with numbers:
        page.panel("answer", answer.answer, live=True)
        page.panel("formula", panels.formula, live=True)
        page.panel("equal-rate", equal_rate.equal_rate)
