"""Algorithm I, which reaches capacity for two receivers."""

import streamlit as st

from becsi_ui.page import open_page
from becsi_ui.views import two_receivers

with open_page("two_receivers") as page:
    picture, controls, answer = st.columns([55, 22, 23])
    with picture:
        page.panel("tools", two_receivers.tools)
        page.panel("player", two_receivers.player)
        page.panel("bases", two_receivers.preprocessing)
    with controls:
        page.panel("controls", two_receivers.pair_controls)
    with answer:
        page.panel("answer", two_receivers.answer)
