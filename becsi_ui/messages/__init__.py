"""Every shape that passes between Python and the browser, declared once.

`events` go to Python and replies come back, as `exchange` describes. `specs` and `scenes` travel
inside a reply to the elements that draw them.
`python -m scripts.make_jsdoc` writes the same shapes for JavaScript.

It imports nothing else of the app.
"""

# The events are found as subclasses of Event, so each module of them must have been imported.
from becsi_ui.messages import events, talk_events

__all__ = ["events", "talk_events"]
