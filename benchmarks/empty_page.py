"""The peer of the pages: Streamlit with one slider."""

import streamlit as st

st.text(f"Value {st.slider('Slider', 0, 100)}")
