"""A connection to the server on which a test decides when the replies arrive."""

from contextlib import contextmanager

from playwright.sync_api import expect


class SlowLine:
    def __init__(self):
        self._held = None

    def connect(self, page):
        self._page = page
        page.route_web_socket("**/_stcore/stream", self._relay)

    def _relay(self, socket):
        self._socket = socket
        socket.connect_to_server().on_message(self._deliver)

    def _deliver(self, message):
        if self._held is None:
            self._socket.send(message)
        else:
            self._held.append(message)

    @contextmanager
    def holding_replies(self):
        """Lets the replies through at the end, and waits until every event has its answer."""
        self._held = []
        yield
        while self._held:
            self._socket.send(self._held.pop(0))
        self._held = None
        expect(self._page.locator("html[data-busy]")).to_have_count(0)
