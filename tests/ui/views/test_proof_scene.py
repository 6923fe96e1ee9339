"""A proof on the page, on the command line and in LaTeX."""

import json
from fractions import Fraction

from becsi_core import load, prove
from becsi_core.proofs.proof import Proof
from becsi_ui.cli.command import main
from becsi_ui.exports.proof_files import as_latex
from becsi_ui.views.graph.proof_scene import proof_scene


def test_a_receiver_is_shown_to_decode_only_from_lit_messages():
    ring = load("cycle-5")
    scene = proof_scene(ring, prove(ring))
    assert (scene["length"], scene["total"]) == (5, "2·T + 5 ≥ 10, so T ≥ 5/2")
    for line in scene["lines"]:
        lit = {*line["one"], *line["other"]}
        for receiver in line["decoders"]:
            assert set(ring.knows[receiver - 1]) <= lit
            lit.add(receiver)


def test_a_long_proof_opens_with_its_length_and_outline():
    ring = load("cycle-5")
    long = Proof(Fraction(5, 2), "Shannon bound", prove(ring).lines * 60)
    scene = proof_scene(ring, long)
    assert scene["opening"][2:4] == [
        "This proof has 240 lines:",
        "120 × a slot holds one packet at most",
    ]
    assert scene["sentences"][-1].startswith("The other 40 lines")


def test_the_command_prints_the_proof(capsys):
    assert main(["solve", "cycle-5", "--why"]) == 0
    assert capsys.readouterr().out.endswith("so T ≥ 5/2\n")
    assert main(["solve", "cycle-5", "--why", "--json"]) == 0
    proof = json.loads(capsys.readouterr().out)["proof"]
    assert (proof["value"], [line["multiplier"] for line in proof["lines"]]) == ("5/2", ["1/2"] * 4)


def test_the_latex_has_an_item_for_each_line():
    text = as_latex(prove(load("cycle-5")))
    assert text.isascii()
    assert text.count(r"\item") == 4
