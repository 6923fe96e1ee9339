"""XOR codes for the errorless channel, played slot by slot."""

import streamlit as st

from becsi_ui.page import open_page
from becsi_ui.views import xor

with open_page("xor_code") as page:
    picture, answer = st.columns([72, 28])
    with picture:
        page.panel("modes", xor.modes)
        page.panel("player", xor.player)
    with answer:
        page.panel("answer", xor.answer)
        page.panel("controls", xor.xor_controls)
