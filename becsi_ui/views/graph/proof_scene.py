"""A proof in entropies, as steps for the player."""

from becsi_core.proofs.proof import Line, Proof
from becsi_core.scenario import Scenario
from becsi_ui.messages.proof_scene import ProofLine, ProofScene, ProofWord
from becsi_ui.parts.graph import graph_spec
from becsi_ui.words import proofs

_MOST_LINES_PLAYED = 200
_OPENING = (
    "Each line that follows is true of every code, and their sum is the bound. An arrow from i to "
    "j means that i has j's message, so i can decode once all that it points to is known."
)


def _words(line: Line) -> list[ProofWord]:
    words: list[ProofWord] = []
    for side, lead in ((line.left, ""), (line.right, "≥")):
        for place, summand in enumerate(side):
            if sign := "+" if place else lead:
                words.append({"text": sign, "style": "plain", "cancels": False})
            text, cancels = proofs.summand_text(summand), summand.symbol in "hN"
            words.append({"text": text, "style": "plain", "cancels": cancels})
            if not lead and (place or summand.symbol == "h"):
                words[-1]["style"] = "other" if place else "one"
    return words


def _played(line: Line, times: str, receivers: int) -> ProofLine:
    one, other = ((), *line.sets) if line.rule == "count" else (*line.sets, ())[:2]
    tags = dict.fromkeys(line.decoders, "decodes")
    if line.rule == "combine":
        tags |= dict.fromkeys(line.sets[2], "in both")
    else:
        tags |= dict.fromkeys(other, "given")
    return {
        "words": _words(line),
        "rule": proofs.RULES[line.rule],
        "times": times,
        "one": list(one),
        "other": list(other),
        "decoders": list(line.decoders),
        "tags": [tags.get(receiver, "") for receiver in range(1, receivers + 1)],
    }


def proof_scene(scenario: Scenario, proof: Proof) -> ProofScene:
    lines = proof.lines[:_MOST_LINES_PLAYED]
    closing = proofs.conclusion(proof)
    if rest := len(proof.lines) - len(lines):
        closing = f"The other {rest:,} lines are under Export. {closing}"
    plan = proofs.outline(proof) or [f"{len(lines)} lines will show that {_claim(proof)}."]
    return {
        "scene": "proof",
        "length": len(lines) + 1,
        "unit": "step",
        "keepsPosition": True,
        "graph": graph_spec(scenario),
        "opening": ["What h means", proofs.meaning(proof), *plan],
        "lines": [
            _played(line, times, scenario.receivers)
            for line, times in zip(lines, proofs.multipliers(proof))
        ],
        "total": proofs.total(proof),
        "sentences": [_OPENING, *map(proofs.reason, lines), closing],
    }


def _claim(proof: Proof) -> str:
    return f"T is at least {proofs.number(proof.value)}"
