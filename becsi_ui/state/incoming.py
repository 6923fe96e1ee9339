"""A file or pasted text that waits in the Open dialog, and how the user wants it read."""

from dataclasses import dataclass, field, replace

from becsi_core.formats.reader import Reading, with_arcs_reversed
from becsi_core.formats.text import number_in
from becsi_core.scenario import Scenario
from becsi_ui.messages.events import IncomingField


@dataclass
class Incoming:
    content: bytes | str = ""
    name: str = "pasted text"
    format: str = ""
    encoding: str = ""
    reverse: bool = False
    number: int = 1
    reading: Reading | None = field(default=None, repr=False)
    """Set once the preview has read the content."""

    def changed(self, name: IncomingField, value: str | bool) -> "Incoming":
        if name == "content":
            return Incoming(str(value), reverse=self.reverse)
        if name == "reverse":
            return replace(self, reverse=bool(value))
        if name == "number":
            count = len(self.reading.scenarios) if self.reading else 1
            return replace(self, number=int(min(count, max(1, number_in(str(value)) or 1))))
        if name == "format":
            return replace(self, format=str(value), number=1, reading=None)
        return replace(self, encoding=str(value), number=1, reading=None)

    def chosen(self, reading: Reading) -> Scenario:
        scenario = reading.scenarios[self.number - 1]
        return with_arcs_reversed(scenario) if self.reverse else scenario

    @property
    def is_plain_scenario(self) -> bool:
        """A saved scenario leaves nothing to check or to choose, so it opens at once."""
        reading = self.reading
        is_one = reading and reading.format == "json" and len(reading.scenarios) == 1
        return bool(is_one and isinstance(self.content, bytes) and reading and not reading.remarks)
