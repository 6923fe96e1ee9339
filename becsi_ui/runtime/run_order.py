"""One user's runs of the app happen one after another, whatever Streamlit's settings are.

With `runner.fastReruns` on, Streamlit starts a new run in a new thread while the old one is still
on its way to a point where it can stop. The old run could then cancel the new page's jobs, or
register its fragment over the new one, after which the old page would answer every event.
"""

import threading

import streamlit as st

_LOCK = threading.Lock()


def wait_for_earlier_run() -> None:
    """Waits for the whole thread, since Streamlit tidies up there after the script has ended."""
    latest: list[threading.Thread] = st.session_state.setdefault("latest_run", [])
    this_run = threading.current_thread()
    with _LOCK:
        earlier, latest[:] = latest[:], [this_run]
    for thread in earlier:
        if thread is not this_run:
            thread.join()
