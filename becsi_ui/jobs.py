"""Work that may be slow runs beside the page, and ends when its user moves on."""

import pickle
import threading
import time
from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Any

from becsi_core.budget import Budget
from becsi_ui.lane import LANE

Work = Callable[..., Any]
Key = tuple[Work, tuple[Hashable, ...]]

SECONDS = 10.0
_SILENCE_MEANS_GONE = 5.0
# A lecturer's browser shares the processor, and needs this long to paint an answer.
_PAINTING_SECONDS = 0.07
_SLOW_ANYWAY = 0.3


class ResultCache:
    """Finished results of pure functions. The least recently used go first."""

    def __init__(self, most_entries: int, most_bytes: int) -> None:
        self._entries: OrderedDict[Key, tuple[Job, int]] = OrderedDict()
        self._most_entries, self._most_bytes, self._bytes = most_entries, most_bytes, 0
        self._lock = threading.Lock()

    def get(self, key: Key) -> "Job | None":
        with self._lock:
            if key not in self._entries:
                return None
            self._entries.move_to_end(key)
            return self._entries[key][0]

    def put(self, key: Key, job: "Job") -> None:
        size = len(pickle.dumps((key[1], job.value)))
        if size > self._most_bytes // 8:
            return
        with self._lock:
            self._bytes += size - self._entries.pop(key, (job, 0))[1]
            self._entries[key] = job, size
            while len(self._entries) > self._most_entries or self._bytes > self._most_bytes:
                self._bytes -= self._entries.popitem(last=False)[1][1]


_CACHE = ResultCache(most_entries=1_000, most_bytes=16 * 2**20)


class Job(Budget):
    """One call in a thread of its own. It is that call's budget too.

    Unless a page is watching it, it waits for its turn whenever it looks at the budget. The
    budget's clock stops meanwhile.
    """

    def __init__(self, key: Key, is_watched: bool, can_wait: bool) -> None:
        self._paused, self._rest = 0.0, _PAINTING_SECONDS * can_wait
        super().__init__(SECONDS)
        self.finished = threading.Event()
        self.value: Any = None
        self.error: Exception | None = None
        self.abandoned, self.is_watched = False, is_watched
        self.seconds, self.wanted_at = 0.0, time.monotonic()
        threading.Thread(target=self._run, args=(key,), daemon=True).start()

    def now(self) -> float:
        return time.monotonic() - self._paused

    @property
    def remaining(self) -> float:
        if not self.is_watched:
            start, rest, self._rest = time.monotonic(), self._rest, 0.0
            if rest:
                time.sleep(rest)
            LANE.take_turn(self, time.thread_time(), lambda: self.is_watched or self._is_unwanted())
            self._paused += time.monotonic() - start
        if self._is_unwanted():
            self.cancel()
        return super().remaining

    def _is_unwanted(self) -> bool:
        return self.abandoned or time.monotonic() - self.wanted_at > _SILENCE_MEANS_GONE

    def cancel(self) -> None:
        if not self.finished.is_set():
            self.abandoned = True
            super().cancel()

    def _run(self, key: Key) -> None:
        work, arguments = key
        try:
            if self.spent:
                return
            self.value = work(*arguments, budget=self)
            self.seconds = time.thread_time()
            # What ran out of time might go further on a quieter server, so it is not kept.
            if super().remaining:
                _CACHE.put(key, self)
        except Exception as error:
            self.error = error
        finally:
            self.finished.set()
            LANE.leave(self)


class Jobs:
    """The jobs of one user."""

    def __init__(self) -> None:
        self._jobs: dict[Key, Job] = {}
        self._asked: set[Key] = set()
        self.awaited: list[Job] = []
        self.cost: dict[Work, float] = {}
        """The processor time that each kind of work took when last asked for."""

    def begin_page(self) -> None:
        self._asked, self.awaited = set(), []

    def finished(self, key: Key, patience: float, can_wait: bool = False) -> Job | None:
        """The job, if it ends in time. One of a kind that took longer before is not waited for.

        It rests while the page is painted if it `can_wait`, or if it is slow anyway.
        """
        expected = self.cost.get(key[0], 0)
        is_worth_waiting = key not in self._asked and expected < patience
        self._asked.add(key)
        job = self._jobs.get(key) or _CACHE.get(key)
        if job is None or job.abandoned:
            job = Job(key, is_worth_waiting, can_wait or expected > _SLOW_ANYWAY)
            job.finished.wait(patience if is_worth_waiting else 0)
        self._jobs[key] = job
        job.wanted_at, job.is_watched = time.monotonic(), False
        if job.finished.is_set() and not job.abandoned:
            self.cost[key[0]] = job.seconds
            return job
        self.cost[key[0]] = SECONDS
        self.awaited.append(job)
        return None

    def peek(self, key: Key) -> Job | None:
        job = self._jobs.get(key) or _CACHE.get(key)
        return job if job and job.finished.is_set() and not job.abandoned else None

    def end_page(self) -> None:
        for key in self._jobs.keys() - self._asked:
            if job := self._jobs.pop(key, None):
                job.cancel()

    def has_news(self) -> bool:
        """Whether an awaited job has ended. Asking keeps them all alive."""
        for job in self.awaited:
            job.wanted_at = time.monotonic()
        return any(job.finished.is_set() for job in self.awaited)
