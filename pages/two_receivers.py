"""Algorithm I, which reaches capacity for two receivers."""

import streamlit as st

from becsi_ui.runtime.page import open_page
from becsi_ui.views.two_receivers import panels

with open_page("two_receivers") as page:
    picture, controls, answer = st.columns([55, 22, 23])
    with picture:
        page.panel("tools", panels.tools)
        page.panel("player", panels.player)
        page.panel("bases", panels.preprocessing)
    with controls:
        page.panel("controls", panels.pair_controls)
    with answer:
        page.panel("answer", panels.answer)
