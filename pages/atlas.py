"""All index coding problems on up to five receivers."""

from becsi_ui.page import open_page
from becsi_ui.views import atlas

with open_page("atlas") as page:
    page.panel("atlas", atlas.atlas)
