"""BECSI Explorer: `streamlit run app.py`.

Streamlit imports this file once to build the server, and then runs it as a script for each page.
"""

import streamlit as st
from starlette.middleware import Middleware

from becsi_ui.runtime.routing import route
from becsi_ui.runtime.server import open_browser_on_start
from becsi_ui.runtime.static_files import BrowserCaching

if __name__ == "__main__":
    route().run()
else:
    app = st.App(__file__, middleware=[Middleware(BrowserCaching)], lifespan=open_browser_on_start)
