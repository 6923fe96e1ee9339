"""What the browser's events do to the scenario and to the view options."""

import re
from collections.abc import Callable
from dataclasses import replace

from becsi_core import checks, edits, limits, pair_shares
from becsi_core.errors import InputError, shown
from becsi_core.exact import exact
from becsi_core.formats.notation import from_notation, receiver_numbers
from becsi_core.formats.reader import read_content
from becsi_core.formats.typed_equations import with_typed_equations
from becsi_core.presets import is_preset, preset
from becsi_core.scenario import Scenario
from becsi_ui import own_code
from becsi_ui.examples import EXAMPLES
from becsi_ui.screen import Options
from becsi_ui.tree import Event


def applied(scenario: Scenario, options: Options, event: Event) -> tuple[Scenario, Options]:
    """`do` names a change of the scenario; `set` gives options, and `option` takes `value`."""
    changed = _ACTIONS[event["do"]](scenario, event) if "do" in event else scenario
    given = {**options, **event.get("set", {})}
    if "option" in event:
        given[event["option"]] = _rates(event) if "rate" in event else event["value"]
    if "toggle" in event:
        listed, entry = given.get(event["toggle"], "").split(","), str(event["receiver"])
        kept = [other for other in listed if other and other != entry]
        given[event["toggle"]] = ",".join(kept if entry in listed else [*kept, entry])
    if "piece" in event:
        given |= own_code.toggled(changed, given, *event["piece"])
    if "add_slot" in event:
        given |= own_code.with_new_slot(changed, given)
    return changed, {name: str(value) for name, value in given.items() if value not in (None, "")}


def typed_number(event: Event, place: str) -> float:
    try:
        return float(str(event["value"]).replace(",", "."))
    except ValueError:
        raise InputError(place, f"expected a number, got {shown(event['value'])}") from None


def _rates(event: Event) -> str:
    """As many rates as the event's `rate` asks for; a single one may have a decimal comma."""
    count, text = int(event["rate"]), str(event["value"]).strip(" ()")
    words = [text] if count == 1 else re.split(r"[,;\s]+", text)
    if not text:
        return ""
    rates = (typed_number({"value": word}, "rate") for word in checks.items(words, "rates", count))
    return ",".join(str(checks.number(rate, "rate", 0, 1e6)) for rate in rates)


def _add(scenario: Scenario, event: Event) -> Scenario:
    limits.require_at_most(scenario.receivers + 1, limits.DRAWN_RECEIVERS, "drawing", "receivers")
    return edits.with_receiver(scenario, event["position"])


def _arcs(scenario: Scenario, event: Event) -> Scenario:
    scenario = edits.pinned(scenario)
    for tail, head in event["arcs"]:
        scenario = edits.with_arc(scenario, tail, head, event["present"])
    return scenario


def _knows(scenario: Scenario, event: Event) -> Scenario:
    known = receiver_numbers(event["value"], f"knows, receiver {event['receiver']}")
    changed = edits.with_entry(edits.pinned(scenario), "knows", event["receiver"], known)
    return replace(changed, name="")


def _weight(scenario: Scenario, event: Event) -> Scenario:
    weight = typed_number(event, f"weights, receiver {event['receiver']}")
    return edits.with_weight(scenario, event["receiver"], weight)


def _erasure(scenario: Scenario, event: Event) -> Scenario:
    loss = checks.erasure(typed_number(event, "erasure"), "erasure")
    receivers = event.get("receivers") or range(1, scenario.receivers + 1)
    return edits.with_erasure(scenario, receivers, loss)


def _pair_erasure(scenario: Scenario, event: Event) -> Scenario:
    joint = checks.number(typed_number(event, "joint erasure"), "joint erasure", 0, 1)
    return edits.with_pair_erasure(scenario, event["pair"], joint)


def _correlation(scenario: Scenario, event: Event) -> Scenario:
    erasure = [float(loss) for loss in scenario.channel.erasure]
    correlation = typed_number(event, "correlation")
    return replace(scenario, joint_erasure=(), erasure=erasure, correlation=correlation)


def _share(scenario: Scenario, event: Event) -> Scenario:
    top = float(pair_shares.whole_message(scenario))
    size = checks.number(typed_number(event, "side information"), "side information", 0, top)
    owner, other = event["pair"]
    now = pair_shares.read_shares(scenario, owner, other)
    wanted = replace(now, **{event["part"]: exact(size)})
    return pair_shares.with_shares(scenario, owner, other, wanted)


def _seed(scenario: Scenario, event: Event) -> Scenario:
    return replace(
        scenario, seed=checks.whole(typed_number(event, "seed"), "seed", 0, 2**53), flips=()
    )


def _with_same_channel(graph: Scenario, before: Scenario) -> Scenario:
    """A slider that was set for everyone stays set; unequal ones belonged to the old graph."""
    losses = set(before.channel.erasure)
    return replace(graph, erasure=[float(*losses)] * graph.receivers) if len(losses) == 1 else graph


def _resize(scenario: Scenario, event: Event) -> Scenario:
    size = checks.whole(typed_number(event, "N"), "N", 1, limits.RECEIVERS)
    graph = preset(event["family"], size, event.get("seed", scenario.seed))
    return _with_same_channel(graph, scenario)


def _adds_one_receiver(smaller: Scenario, larger: Scenario) -> bool:
    last = larger.receivers
    if not 2 < last == smaller.receivers + 1 <= limits.DRAWN_RECEIVERS:
        return False
    return all(set(old) == set(new) - {last} for old, new in zip(smaller.knows, larger.knows))


def _typed(scenario: Scenario, event: Event) -> Scenario:
    """A bare graph takes over the weights and the channel if it is an edit of this one."""
    text = event["value"]
    if is_preset(text):
        return _with_same_channel(preset(text, seed=scenario.seed), scenario)
    reading = read_content(text, "typed graph")
    if reading.remarks or len(reading.scenarios) > 1:
        doubt = reading.remarks[0] if reading.remarks else "It holds several graphs."
        raise InputError("typed graph", f"{doubt} Paste it under Open to see a preview.")
    typed = reading.scenarios[0]
    if typed != Scenario(typed.knows):
        return typed
    if typed.receivers == scenario.receivers:
        return replace(scenario, knows=typed.knows, name="")
    if _adds_one_receiver(scenario, typed):
        return replace(edits.with_receiver(scenario, (0, 0)), knows=typed.knows, positions=())
    if _adds_one_receiver(typed, scenario):
        return edits.without_receiver(scenario, scenario.receivers)
    return _with_same_channel(typed, scenario)


def _entry(key: str) -> Callable[[Scenario, Event], Scenario]:
    return lambda s, e: edits.with_entry(s, key, e["receiver"], e["value"])


_ACTIONS: dict[str, Callable[[Scenario, Event], Scenario]] = {
    "add": _add,
    "remove": lambda s, e: edits.without_receiver(s, e["receiver"]),
    "move": lambda s, e: _entry("positions")(edits.pinned(s), e),
    "arrange": lambda s, _: replace(s, positions=()),
    "clear": lambda s, _: Scenario([[]], positions=[(0.5, 0.08)], seed=s.seed),
    "arcs": _arcs,
    "knows": _knows,
    "weight": _weight,
    "weights": lambda s, e: edits.with_weights(s, e["weights"]),
    "label": _entry("labels"),
    "message": _entry("messages"),
    "erasure": _erasure,
    "pair_erasure": _pair_erasure,
    "correlation": _correlation,
    "share": _share,
    "share_unit": lambda s, e: pair_shares.with_share_unit(s, e["unit"]),
    "equations": lambda s, e: with_typed_equations(s, e["value"]),
    "graph_only": lambda s, _: replace(s, equations=(), shares=()),
    "field": lambda s, e: replace(s, field=e["field"]),
    "flip": lambda s, e: edits.with_flip(s, e["slot"], e["receiver"]),
    "unflip": lambda s, _: replace(s, flips=()),
    "seed": _seed,
    "gallery": lambda s, e: _with_same_channel(preset(e["value"], seed=s.seed), s),
    "resize": _resize,
    "typed": _typed,
    "example": lambda _, e: EXAMPLES[e["page"]],
    "open": lambda _, e: from_notation(e["notation"]),
}
