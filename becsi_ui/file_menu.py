"""Opening and saving scenario files."""

import streamlit as st

from becsi_core import limits
from becsi_core.formats.reader import read_content
from becsi_core.formats.scenario_json import to_json
from becsi_ui.workspace import Workspace


def file_menu(workspace: Workspace) -> None:
    def read() -> None:
        if upload := st.session_state["upload"]:
            with workspace.attempt():
                workspace.change(read_content(upload.getvalue(), upload.name).scenarios[0])

    with st.popover("File"):
        megabytes = limits.FILE_BYTES >> 20
        st.file_uploader("Open a scenario", key="upload", on_change=read, max_upload_size=megabytes)
        st.download_button("Save the scenario", to_json(workspace.scenario) + "\n", "scenario.json")
