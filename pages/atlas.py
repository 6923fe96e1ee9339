"""Small index coding problems, each with its rate."""

from becsi_ui.parts.widgets import page_question
from becsi_ui.runtime.page import open_page
from becsi_ui.views.atlas import sheet

QUESTION = "How many slots does each small graph need?"

with open_page("atlas") as page:
    if page.is_presenting:
        page.panel("stage", sheet.stage)
    else:
        page.panel("question", lambda _: page_question(QUESTION))
        page.panel("atlas", sheet.atlas)
