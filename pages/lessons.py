"""Short lessons that drive the live pictures."""

import streamlit as st

from becsi_ui.runtime.page import open_page
from becsi_ui.views.lessons import pictures, stage, words

with open_page("lessons") as page:
    if page.is_presenting:
        page.panel("stage", stage.stage, live=True)
    elif "lesson" in page.workspace.options:
        picture, text = st.columns([63, 37])
        with picture:
            page.panel("picture", pictures.picture, live=True)
        with text:
            page.panel("words", words.words, live=True)
            page.panel("controls", pictures.step_controls, live=True)
    else:
        page.panel("contents", words.contents)
