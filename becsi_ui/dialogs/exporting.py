"""The list of files that a page offers."""

from collections.abc import Sequence
from itertools import groupby

from becsi_ui.exports.catalogue import SHEETS, Export, exports_of, sheet_seed
from becsi_ui.messages import events
from becsi_ui.parts.tree import Child, Node, h
from becsi_ui.parts.widgets import note, number_field
from becsi_ui.state.screen import Screen


def _rows(exports: Sequence[Export]) -> Child:
    def link(export: Export) -> Node:
        label = f"Save {export.file_name}"
        event = events.RequestExport(export.file_name)
        return h("button", export.kind, click=event, type="button", aria_label=label, title=label)

    return [
        h("div.row.spread", subject, h("span.row", map(link, same)))
        for subject, same in groupby(exports, key=lambda export: export.subject)
    ]


def exporting(page: str, screen: Screen) -> Node:
    seed = number_field("Sheet number", sheet_seed(screen), events.SetOption("exercises"))
    return h(
        "div.exports",
        h("section", h("h2", "Pictures on this page"), h("becsi-figures", spec={})),
        h(
            "section",
            h("h2", "Files"),
            _rows(exports_of(page, screen)),
            note("An HTML file plays with no server and no network."),
        ),
        h(
            "section",
            h("h2", "Exercises"),
            _rows(SHEETS),
            h("label.row.spread", "Sheet number", seed),
            note("The same number gives the same six exercises."),
        ),
    )
