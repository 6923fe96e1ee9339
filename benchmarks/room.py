"""Thirty users on one server. Each speaks the browser's protocol, as thirty Chromiums would not
fit beside the server on one small machine."""

import asyncio
import json
import random
import time
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import count
from statistics import median, quantiles
from typing import Any
from urllib.parse import parse_qs, urlencode

import psutil
from msgspec import to_builtins
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect

from becsi_core import Scenario, from_link, to_link
from becsi_ui.messages.events import Event, SetArcs, SetErasure, SetWeight
from becsi_ui.state.actions import applied
from benchmarks.figures import Figure
from benchmarks.mwais import random_digraph
from scripts.browser import serving

_USERS = 30
_PAGES = ("", "", "regions", "xor_code", "two_receivers", "feedback")
_PAUSE_SECONDS = (1, 5)


@dataclass
class Record:
    answers: list[float] = field(default_factory=list)
    complete: list[float] = field(default_factory=list)
    faults: int = 0


class User:
    def __init__(self, socket: ClientConnection, page: str, scenario: Scenario) -> None:
        self.socket, self.page = socket, page
        self.query = urlencode({"s": to_link(scenario)})
        self.page_hash, self.faults = "", 0
        self.shell = self.fragment = self.revision = ""
        self.trees: dict[str, Any] = {}
        self.is_complete = self.asks_again = False

    async def send(self, events: list[dict[str, Any]] | None = None) -> None:
        """Sends events, or none to ask for news, and reads to the end of the server's run."""
        message = BackMsg()
        state = message.rerun_script
        state.query_string, state.page_name = self.query, self.page
        state.page_script_hash = self.page_hash
        if self.shell:
            state.fragment_id, value = (
                self.fragment,
                {"events": events or [], "revision": self.revision},
            )
            trigger = state.widget_states.widgets.add(
                id=f"$$STREAMLIT_INTERNAL_KEY_{self.shell}__events"
            )
            trigger.json_trigger_value = json.dumps([{"event": "message", "value": value}])
        await self.socket.send(message.SerializeToString())
        while not self._is_last(ForwardMsg.FromString(await self.socket.recv(decode=False))):
            pass

    def _is_last(self, message: ForwardMsg) -> bool:
        kind, element = message.WhichOneof("type"), message.delta.new_element
        if kind == "navigation":
            self.page_hash = message.navigation.page_script_hash
        elif kind == "page_info_changed":
            self.query = message.page_info_changed.query_string
        elif element.bidi_component.id.endswith("-shell"):
            text = element.bidi_component.json or element.bidi_component.mixed.json
            reply = json.loads(json.loads(text)["shell"])
            self.shell, self.fragment = element.bidi_component.id, message.delta.fragment_id
            self.revision, self.trees = reply["revision"], reply["trees"] or self.trees
            self.is_complete = not reply["activity"]
            self.asks_again = reply["askAgain"]
            self.faults += "could not be drawn" in text
        self.faults += element.HasField("exception") or element.HasField("alert")
        return (
            kind == "script_finished"
            and message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN
        )

    @property
    def is_answered(self) -> bool:
        """Whether the page's main number is up to date."""
        main = self.trees.get("graph-bounds") or self.trees[f"{self.page}-answer"]
        return "stale" not in main[1]["class"]

    async def poll(self, pauses: Iterator[float]) -> None:
        await asyncio.sleep(next(pauses))
        await self.send()


def _edit(rng: random.Random, scenario: Scenario) -> Event:
    one, other = rng.sample(range(1, scenario.receivers + 1), 2)
    events: list[Event] = [
        SetErasure((one,), rng.randint(0, 70) / 100),
        SetWeight(one, rng.randint(1, 4)),
        SetArcs([(one, other)], other not in scenario.knows[one - 1]),
    ]
    return rng.choice(events)


async def _work(address: str, number: int, until: float, record: Record) -> None:
    rng = random.Random(number)
    scenario = replace(random_digraph(3 + number % 8, 0.35, number), name=f"User {number}")
    await asyncio.sleep(rng.uniform(0, 3))
    async with connect(f"ws{address[4:]}/_stcore/stream", proxy=None, max_size=None) as socket:
        user = User(socket, _PAGES[number % len(_PAGES)], scenario)
        await user.send()
        while time.monotonic() < until:
            event, start = _edit(rng, scenario), time.monotonic()
            scenario = applied(scenario, {}, event)[0]
            await user.send([{"id": time.time_ns() // 10**6, "event": to_builtins(event)}])
            pauses = (min(0.5, 0.03 * 1.6 ** min(n, 9)) for n in count())
            while not user.is_answered:
                await user.poll(pauses)
            record.answers.append(time.monotonic() - start)
            moves_on = time.monotonic() + rng.uniform(*_PAUSE_SECONDS)
            if user.asks_again:
                await user.poll(pauses)
            while not user.is_complete and time.monotonic() < moves_on:
                await user.poll(pauses)
            record.complete += [time.monotonic() - start] * user.is_complete
            record.faults += from_link(parse_qs(user.query)["s"][0]) != scenario
            await asyncio.sleep(moves_on - time.monotonic())
        record.faults += user.faults


def _megabytes(server: psutil.Process) -> float:
    return float(sum(p.memory_info().rss for p in (server, *server.children(True))) / 2**20)


async def _lesson(
    address: str, server: psutil.Process, seconds: float
) -> tuple[Record, list[float]]:
    record, until, memory = Record(), time.monotonic() + seconds, []
    users = asyncio.gather(*(_work(address, number, until, record) for number in range(_USERS)))
    while not users.done():
        await asyncio.wait([users], timeout=1)
        memory.append(_megabytes(server))
    await users
    return record, memory


def measure(minutes: float) -> Iterator[Figure]:
    with serving() as server:
        process = psutil.Process(server.process.pid)
        record, memory = asyncio.run(_lesson(server.address, process, 60 * minutes))
    edits, slow = len(record.answers), quantiles(record.answers, n=20)[-1]
    work = f"{_USERS} users for {minutes:g} minutes, {edits:,} edits"
    reached = f"median {median(record.answers):.2f} s, 95% within {slow:.2f} s"
    yield Figure(work, reached, "95% ≤ 1.5 s", slow <= 1.5)
    share = len(record.complete) / edits
    yield Figure("Edits whose slower results all came before the next edit", f"{share:.0%}")
    yield Figure("Faults, or another user's state", str(record.faults), "0", not record.faults)
    fifths = [median(memory[len(memory) * i // 5 : len(memory) * (i + 1) // 5]) for i in range(5)]
    reached = f"{' → '.join(f'{size:.0f}' for size in fifths)} MB; peak {max(memory):.0f} MB"
    is_met = max(memory) <= 1500 and fifths[4] <= 1.05 * fifths[3]
    yield Figure(
        "Server memory in each fifth of the time", reached, "≤ 1.5 GB, not growing", is_met
    )
