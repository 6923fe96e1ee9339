"""Thirty users on one server. Each speaks the browser's protocol, as thirty Chromiums would not
fit beside the server on one small machine."""

import asyncio
import json
import random
import time
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from statistics import median, quantiles
from typing import Any
from urllib.parse import parse_qs, urlencode

import psutil
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect

from becsi_core import Scenario, from_link, to_link
from becsi_ui.actions import applied
from becsi_ui.tree import Event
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
        self.components: dict[str, tuple[str, str]] = {}
        self.data: dict[str, dict[str, Any]] = {}

    async def send(self, name: str = "", value: object = None) -> None:
        """Runs the page, or the part that the component is in, and reads to the end of the run."""
        message = BackMsg()
        state = message.rerun_script
        state.query_string, state.page_name = self.query, self.page
        state.page_script_hash = self.page_hash
        if name:
            identity, state.fragment_id = self.components[name]
            trigger = state.widget_states.widgets.add(
                id=f"$$STREAMLIT_INTERNAL_KEY_{identity}__events"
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
        elif element.HasField("bidi_component"):
            component = element.bidi_component
            text = component.json or component.mixed.json
            name = component.id.split("-", 2)[2]
            self.components[name] = component.id, message.delta.fragment_id
            self.data[name] = json.loads(text)
            self.faults += "could not be drawn" in text
        self.faults += element.HasField("exception") or element.HasField("alert")
        return (
            kind == "script_finished"
            and message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN
        )

    @property
    def is_answered(self) -> bool:
        """Whether the page's main number is up to date."""
        main = self.data.get("graph-bounds") or self.data[f"{self.page}-answer"]
        return "stale" not in main["tree"][1]["class"]

    @property
    def is_complete(self) -> bool:
        return not self.data["relay"]["relay"]["activity"]


def _edit(rng: random.Random, scenario: Scenario) -> Event:
    one, other = rng.sample(range(1, scenario.receivers + 1), 2)
    events: list[Event] = [
        {"do": "erasure", "receivers": [one], "value": rng.randint(0, 70) / 100},
        {"do": "weight", "receiver": one, "value": rng.randint(1, 4)},
        {"do": "arcs", "arcs": [[one, other]], "present": other not in scenario.knows[one - 1]},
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
            await user.send("shell", [event | {"id": time.time_ns() // 10**6}])
            while not user.is_answered:
                await user.send("relay", {"id": time.time_ns()})
            record.answers.append(time.monotonic() - start)
            moves_on = time.monotonic() + rng.uniform(*_PAUSE_SECONDS)
            while not user.is_complete and time.monotonic() < moves_on:
                await user.send("relay", {"id": time.time_ns()})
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
    count, slow = len(record.answers), quantiles(record.answers, n=20)[-1]
    work = f"{_USERS} users for {minutes:g} minutes, {count:,} edits"
    reached = f"median {median(record.answers):.2f} s, 95% within {slow:.2f} s"
    yield Figure(work, reached, "95% ≤ 1.5 s", slow <= 1.5)
    share = len(record.complete) / count
    yield Figure("Edits whose slower results all came before the next edit", f"{share:.0%}")
    yield Figure("Faults, or another user's state", str(record.faults), "0", not record.faults)
    fifths = [median(memory[len(memory) * i // 5 : len(memory) * (i + 1) // 5]) for i in range(5)]
    reached = f"{' → '.join(f'{size:.0f}' for size in fifths)} MB; peak {max(memory):.0f} MB"
    is_met = max(memory) <= 1500 and fifths[4] <= 1.05 * fifths[3]
    yield Figure(
        "Server memory in each fifth of the time", reached, "≤ 1.5 GB, not growing", is_met
    )
