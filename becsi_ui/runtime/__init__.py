"""How an event becomes a reply: the server, the pages' frame, and the bridge to the browser.

It is the only package that imports Streamlit. It may import every package but `cli`.
"""
