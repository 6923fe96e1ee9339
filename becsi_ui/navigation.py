"""The pages and their addresses."""

from becsi_ui.messages.events import PageName

PAGES: dict[PageName, str] = {
    "graph": "Graph",
    "regions": "Regions",
    "xor_code": "XOR code",
    "two_receivers": "Two receivers",
    "feedback": "Feedback",
    "atlas": "Atlas",
    "lessons": "Lessons",
}
"""Each page's title by its address, which is also the name of its script in pages/."""

EVERY_NETWORK = ("", "0.0.0.0", "::")
"""The values of `server.address` with which Streamlit listens on every network."""
