"""Where the least broadcast time lies: the best bound from below and the best code from above."""

from dataclasses import dataclass, replace
from fractions import Fraction

from becsi_core import limits
from becsi_core.bitsets import members
from becsi_core.bounds.mwais import AcyclicSet, mwais
from becsi_core.bounds.pooled import pooled_bound
from becsi_core.bounds.shannon import shannon_on_parts
from becsi_core.bounds.time_bound import bound_source, time_bound
from becsi_core.budget import Budget
from becsi_core.codes.best import joined, open_parts, part_codes
from becsi_core.codes.decoder import decodes
from becsi_core.codes.xor_code import XorCode
from becsi_core.exact import ZERO, exact
from becsi_core.feedback.programme import FeedbackProgramme
from becsi_core.knowledge import LinearKnowledge
from becsi_core.scenario import Scenario
from becsi_core.simulation.algorithm_one import proposition_one

_SHANNON_LEFT_OUT = (
    f"The Shannon bound covers parts of up to {limits.SHANNON_RECEIVERS} receivers, "
    "as far as time allows."
)
_FEEDBACK_LEFT_OUT = (
    f"The feedback LP covers up to {limits.FEEDBACK_RECEIVERS} receivers, as far as time allows."
)
_TOO_CLOSE = "A gap this small may come from rounding in the solver."
_PARTS_LEFT_OUT = "The codes do not use what receivers know of parts of other messages."


@dataclass(frozen=True)
class Mark:
    """One exact value, how it was found, and what backs it."""

    value: Fraction
    method: str
    witness: object = None


@dataclass(frozen=True)
class Verdict:
    """For long messages, the least time is at least each bound and at most each code."""

    bounds: tuple[Mark, ...]
    codes: tuple[Mark, ...]
    remarks: tuple[str, ...] = ()
    """What was left out for its size or for lack of time."""

    @property
    def lower(self) -> Mark:
        return max(self.bounds, key=lambda mark: mark.value)

    @property
    def upper(self) -> Mark:
        return min(self.codes, key=lambda mark: mark.value)

    @property
    def settled(self) -> bool:
        return self.lower.value == self.upper.value

    @property
    def gap(self) -> Fraction:
        """How much longer the best code is than the best bound, as a share of the bound."""
        return ZERO if self.settled else self.upper.value / self.lower.value - 1


def solve(
    scenario: Scenario, budget: Budget | None = None, *, acyclic: AcyclicSet | None = None
) -> Verdict:
    """Both sides in exact rationals: a code passes its decoder, and a bound its dual.

    Pass `acyclic` if the MWAIS is at hand already.

    >>> verdict = solve(Scenario([[2, 5], [1, 3], [2, 4], [3, 5], [1, 4]]))
    >>> print(verdict.lower.value, verdict.lower.method, verdict.settled)
    5/2 Shannon bound True
    """
    budget = budget or Budget()
    graph = _graph_problem(scenario)
    if acyclic is None or not scenario.all_or_nothing:
        acyclic = mwais(graph, budget.part(0.4))
    by_part = part_codes(graph, acyclic, budget.part(0.4))
    code = joined(graph, by_part)
    if not decodes(graph, code):
        raise AssertionError("the best code does not decode")
    codes = _plain_codes(scenario, graph, code)
    remarks = [] if acyclic.proven else ["The search for the MWAIS ran out of time."]
    if scenario.channel.errorless and scenario.all_or_nothing:
        bounds = [Mark(acyclic.value, "MWAIS" if acyclic.proven else "acyclic set", acyclic)]
        shannon = shannon_on_parts(graph, acyclic.set, open_parts(graph, acyclic, by_part), budget)
        bounds += [Mark(shannon.value, "Shannon bound", shannon)] if shannon.proofs else []
        remarks += [] if shannon.complete else [_SHANNON_LEFT_OUT]
    else:
        ordered = time_bound(scenario, budget, acyclic=acyclic)
        source = bound_source(scenario)
        bounds = [Mark(ordered.value, source, ordered)]
        remarks += [] if scenario.all_or_nothing else [_PARTS_LEFT_OUT]
    verdict = Verdict(tuple(bounds), tuple(codes), tuple(remarks))
    if not verdict.settled:
        verdict = _with_feedback(verdict, scenario, graph, budget.part(0.7))
    if not verdict.settled and scenario.all_or_nothing and not scenario.channel.errorless:
        verdict = _with_pooling(verdict, scenario, budget.part(0.8, at_most=5))
    if 0 < verdict.gap < Fraction(1, 10**6):
        return replace(verdict, remarks=(*verdict.remarks, _TOO_CLOSE))
    return verdict


def _with_feedback(
    verdict: Verdict, scenario: Scenario, graph: Scenario, budget: Budget
) -> Verdict:
    group, at_least = graph.active, verdict.lower.value
    if group.bit_count() > limits.FEEDBACK_RECEIVERS:
        remarks = () if scenario.channel.errorless else (_FEEDBACK_LEFT_OUT,)
        return replace(verdict, remarks=(*verdict.remarks, *remarks))
    needs = [graph.demands[index] for index in members(group)]
    plan = FeedbackProgramme(scenario, group).plan(needs, budget, at_least)
    if plan is None:
        return replace(verdict, remarks=(*verdict.remarks, _FEEDBACK_LEFT_OUT))
    codes = [Mark(plan.time, "feedback code", plan), *verdict.codes]
    if plan.time > at_least and (both := FeedbackProgramme(scenario, group, xor_codes=True)).codes:
        shared = both.plan(needs, budget, at_least)
        if shared and shared.time < min(code.value for code in codes) * Fraction(999_999, 10**6):
            codes.insert(0, Mark(shared.time, "feedback and XOR codes", shared))
    return replace(verdict, codes=tuple(codes))


def _with_pooling(verdict: Verdict, scenario: Scenario, budget: Budget) -> Verdict:
    budget.report("Shannon bound with erasures")
    if pooled := pooled_bound(scenario, verdict.lower.value, budget):
        mark = Mark(pooled.value, "Shannon bound with erasures", pooled)
        return replace(verdict, bounds=(*verdict.bounds, mark))
    return verdict


def _graph_problem(scenario: Scenario) -> Scenario:
    """What an XOR code has to send: the arrows, and the part of its message that each lacks."""
    if scenario.all_or_nothing:
        return Scenario(scenario.knows, scenario.weights)
    lacking = [_lacking(scenario, index, 1 << index) for index in range(scenario.receivers)]
    rounded_up = [float(x) if exact(float(x)) >= x else float(x) * (1 + 1e-15) for x in lacking]
    return Scenario(scenario.knows, rounded_up)


def _lacking(scenario: Scenario, index: int, group: int) -> Fraction:
    return LinearKnowledge(scenario).known(index, group).missing(scenario.demands[index])


def _plain_codes(scenario: Scenario, graph: Scenario, code: XorCode) -> list[Mark]:
    losses = scenario.channel.erasure
    repeated = sum((demand / (1 - loss) for demand, loss in zip(graph.demands, losses)), ZERO)
    if scenario.channel.errorless:
        codes = [Mark(code.length, "best XOR code", code), Mark(repeated, "no coding")]
    else:
        worst = max((losses[index] for index in members(graph.active)), default=ZERO)
        codes = [
            Mark(code.length / (1 - worst), "XOR code + erasure code", code),
            Mark(repeated, "retransmission"),
        ]
    if scenario.receivers == 2 and not (scenario.channel.errorless and scenario.all_or_nothing):
        nobody = [_lacking(scenario, index, 0b11) for index in (0, 1)]
        overheard = [_lacking(scenario, index, 1 << index) - nobody[index] for index in (0, 1)]
        codes.insert(0, Mark(proposition_one(scenario, overheard, nobody), "Algorithm I"))
    return codes
