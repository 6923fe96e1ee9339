"""Finished results of pure functions, shared by all users."""

import pickle
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Any, NamedTuple

Work = Callable[..., Any]
Key = tuple[Work, tuple[Hashable, ...]]
"""A function and its arguments."""


class Result(NamedTuple):
    value: Any = None
    error: Exception | None = None
    seconds: float = 0
    """The processor time that it took."""


class ResultCache:
    """The least recently used results go first."""

    def __init__(self, most_entries: int, most_bytes: int) -> None:
        self._entries: OrderedDict[Key, tuple[Result, int]] = OrderedDict()
        self._most_entries, self._most_bytes, self._bytes = most_entries, most_bytes, 0
        self._lock = threading.Lock()

    def get(self, key: Key) -> Result | None:
        with self._lock:
            if key not in self._entries:
                return None
            self._entries.move_to_end(key)
            return self._entries[key][0]

    def put(self, key: Key, result: Result) -> None:
        _, arguments = key
        size = len(pickle.dumps((arguments, result.value)))
        # One large result must not push out everyone else's.
        if size > self._most_bytes // 8:
            return
        with self._lock:
            _, replaced_size = self._entries.pop(key, (result, 0))
            self._entries[key] = result, size
            self._bytes += size - replaced_size
            while len(self._entries) > self._most_entries or self._bytes > self._most_bytes:
                _, (_, oldest_size) = self._entries.popitem(last=False)
                self._bytes -= oldest_size


CACHE = ResultCache(most_entries=1_000, most_bytes=16 * 2**20)
