"""A run with feedback, in the form that the player draws: tokens that move between bins."""

import re
from collections import Counter
from collections.abc import Callable, Sequence

from becsi_core.naming import basis_name
from becsi_core.scenario import Scenario
from becsi_core.simulation.run import Run
from becsi_ui.messages.feedback_scene import TokenScene

BinOf = Callable[[int, Sequence[int]], int]
"""The bin of a token, from its owner and its holders."""

_OWNER = re.compile(r"\d+(?=[a-z])")
_DEFINITION_LENGTH = 34


def renumbered(name: str, receivers: Sequence[int]) -> str:
    """A packet's name in a sub-problem, with the receiver's number in the whole scenario."""
    return _OWNER.sub(lambda match: str(receivers[int(match[0]) - 1]), name)


def token_names(run: Run, receivers: Sequence[int]) -> list[tuple[str, str]]:
    """Each token's short name and, for a combination of packets, what it stands for."""
    names, places = [], Counter[int]()
    for token in run.tokens:
        places[token.owner] += 1
        if token.name.isalnum():
            names.append((renumbered(token.name, receivers), ""))
            continue
        written = renumbered(token.name[: 2 * _DEFINITION_LENGTH], receivers)
        if len(written) > _DEFINITION_LENGTH:
            written = written[:_DEFINITION_LENGTH].rpartition(" + ")[0] + " + …"
        names.append((basis_name(receivers[token.owner - 1], places[token.owner]), written))
    return names


def token_scene(
    scenario: Scenario,
    receivers: Sequence[int],
    run: Run,
    bins: Sequence[Sequence[str]],
    bin_of: BinOf,
    operator: str,
) -> TokenScene:
    """The run numbers `receivers` from 1. Each has a row of `bins`, and the last means done."""
    stages = list(dict.fromkeys(slot.stage for slot in run.trace))
    stage_number = {stage: number for number, stage in enumerate(stages)}
    return {
        "scene": "feedback",
        "length": run.slots,
        "operator": operator,
        "decoded": run.decoded,
        "rows": [
            {"receiver": r, "label": scenario.labels[r - 1] if scenario.labels else "", "bins": row}
            for r, row in zip(receivers, bins)
        ],
        "tokens": [
            (token.owner - 1, bin_of(token.owner, token.holders), *name)
            for token, name in zip(run.tokens, token_names(run, receivers))
        ],
        "stages": stages,
        "slots": [
            (
                stage_number[slot.stage],
                slot.tokens[:12],
                [receiver - 1 for receiver in slot.received],
                [
                    (token, bin_of(run.tokens[token].owner, holders))
                    for token, holders in slot.moves
                ],
            )
            for slot in run.trace
        ],
        "flips": scenario.flips,
    }
