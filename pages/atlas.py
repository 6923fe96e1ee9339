"""All index coding problems on up to five receivers."""

from becsi_ui.runtime.page import open_page
from becsi_ui.views.atlas import sheet

with open_page("atlas") as page:
    if page.is_presenting:
        page.panel("stage", sheet.stage)
    else:
        page.panel("atlas", sheet.atlas)
