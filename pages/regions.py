"""Rate regions that move with the sliders."""

import streamlit as st

from becsi_ui.page import open_page
from becsi_ui.views.regions import panels

with open_page("regions") as page:
    picture, controls, answer = st.columns([45, 25, 30])
    with picture:
        page.panel("picture", panels.picture, live=True)
    with controls:
        page.panel("controls", panels.region_controls, live=True)
    with answer:
        page.panel("answer", panels.answer, live=True)
        page.formula(panels.formula)
