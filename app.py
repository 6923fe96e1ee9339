"""BECSI Explorer: `streamlit run app.py`."""

from becsi_ui.navigation import route

route().run()
