"""A run of Algorithm I, in the form that the player draws."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from becsi_core.naming import basis_name
from becsi_core.scenario import Scenario
from becsi_core.simulation.algorithm_one import STAGES
from becsi_core.simulation.run import Run, Token
from becsi_core.simulation.subspaces import Subspaces
from becsi_ui.messages.scenes import Bookmark
from becsi_ui.messages.subspace_scene import MessageSpace, PartName, SubspaceScene
from becsi_ui.views.two_receivers import words

_OWNER = re.compile(r"\d+(?=[a-z])")
_MEANING_LENGTH = 34
_SLOTS_AT_NORMAL_PACE = 60


def _part(owner: int, holders: Sequence[int]) -> PartName:
    if len(holders) == 1:
        return "owner" if owner in holders else "other"
    return "both" if holders else "nobody"


def _vectors(
    basis: Sequence[Token], pair: Sequence[int]
) -> Iterator[tuple[int, PartName, str, str]]:
    """A packet keeps its name. A combination of packets gets a short one, and a meaning."""
    places = Counter[int]()
    for vector in basis:
        places[vector.owner] += 1
        row, part = vector.owner - 1, _part(vector.owner, vector.holders)
        written = _OWNER.sub(str(pair[row]), vector.name[: 2 * _MEANING_LENGTH])
        if written.isalnum():
            yield row, part, written, ""
            continue
        if len(written) > _MEANING_LENGTH:
            written = written[:_MEANING_LENGTH].rpartition(" + ")[0] + " + …"
        yield row, part, basis_name(pair[row], places[vector.owner]), written


def subspace_scene(
    scenario: Scenario, pair: Sequence[int], run: Run, known: Subspaces
) -> SubspaceScene:
    """The run calls the receivers of `pair` 1 and 2."""
    rows: list[MessageSpace] = [
        {
            "receiver": owner,
            "label": scenario.labels[owner - 1] if scenario.labels else "",
            "dimension": sum(vector.owner == place for vector in known.basis),
            "parts": words.parts(owner, other),
        }
        for place, (owner, other) in enumerate((pair, pair[::-1]), 1)
    ]
    marks: list[Bookmark] = [
        {"label": label, "title": title, "at": sum(s.stage in STAGES[:done] for s in run.trace)}
        for done, (label, title) in enumerate(words.panel_titles(pair).items())
    ]
    decoders = [
        row["receiver"]
        for row, ranks in zip(rows, known.ranks[marks[3]["at"]])
        if ranks.owner == row["dimension"]
    ]
    kinds = [
        (
            slot.stage,
            tuple(pair[known.basis[token].owner - 1] for token in slot.tokens),
            tuple(pair[receiver - 1] for receiver in slot.received),
        )
        for slot in run.trace
    ]
    story_numbers = {kind: number for number, kind in enumerate(dict.fromkeys(kinds))}
    return {
        "scene": "subspaces",
        "length": run.slots,
        "pace": max(1, run.slots // _SLOTS_AT_NORMAL_PACE),
        "marks": marks,
        "panels": False,
        "remarks": words.panel_remarks(pair, marks[3]["at"] - marks[2]["at"], decoders),
        "rows": rows,
        "vectors": list(_vectors(known.basis, pair)),
        "ranks": known.ranks,
        "phases": words.PHASES,
        "stories": [words.story(pair, *kind) for kind in story_numbers],
        "slots": [
            (
                story_numbers[kind],
                slot.tokens,
                [receiver - 1 for receiver in slot.received],
                [(token, _part(known.basis[token].owner, holders)) for token, holders in moves],
            )
            for kind, slot, moves in zip(kinds, run.trace, known.moves)
        ],
        "flips": scenario.flips,
        "opening": words.OPENING,
        "decoded": bool(run.decoded),
    }


def as_panels(scene: SubspaceScene) -> SubspaceScene:
    """Panels (a) to (d) side by side, with nothing to play."""
    return scene | {"panels": True, "length": 0, "opening": words.PANELS_CAPTION}
