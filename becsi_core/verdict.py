"""Where the least broadcast time lies: the best bound from below and the best code from above."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import partial

from becsi_core import limits
from becsi_core.bitsets import mask_of, members
from becsi_core.bounds.mwais import AcyclicSet, mwais
from becsi_core.bounds.pooled import pooled_search
from becsi_core.bounds.shannon import COVERED, shannon_on_parts
from becsi_core.bounds.time_bound import bound_source, time_bound
from becsi_core.budget import Budget
from becsi_core.codes.best import joined, open_parts, part_codes
from becsi_core.codes.best_linear import improve_on_xor, search_part
from becsi_core.codes.decoder import decodes
from becsi_core.codes.pricing import ALWAYS_EXACT
from becsi_core.codes.xor_code import XorCode
from becsi_core.exact import ZERO
from becsi_core.feedback.columns import ONE_WAY_RECEIVERS
from becsi_core.feedback.programme import FeedbackProgramme
from becsi_core.graphs import partial_arcs
from becsi_core.marks import LeftOut, Mark, Verdict
from becsi_core.needs import graph_problem, own_needs, retransmission_time
from becsi_core.scenario import Scenario
from becsi_core.simulation.algorithm_one import limit_time

__all__ = ["LeftOut", "Mark", "Verdict", "solve"]

_Method = Callable[[Verdict, Scenario, Budget], Verdict]
_PARTS_UNUSED = "The codes do not use what receivers know of parts of other messages."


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
    graph = graph_problem(scenario)
    if acyclic is None or not scenario.all_or_nothing:
        acyclic = mwais(graph, budget.part(0.4))
    verdict, by_part = _first_bracket(scenario, graph, acyclic, budget)
    with_linear_code = partial(_with_linear_code, graph=graph, acyclic=acyclic, by_part=by_part)
    # Each is tried while a gap is left, and adds its marks or says that it was left out.
    methods: list[_Method] = [_with_feedback, _with_pooled_bound]
    methods.insert(0 if scenario.channel.errorless else len(methods), with_linear_code)
    for tighten in methods:
        if not verdict.settled:
            verdict = tighten(verdict, scenario, budget)
    if verdict.settled:
        return replace(verdict, left_out=())
    left_out = tuple(dict.fromkeys(verdict.left_out))
    knows_parts_of_others = any(holder != about for holder, about in partial_arcs(scenario))
    remarks = [*map(str, left_out), *([_PARTS_UNUSED] if knows_parts_of_others else [])]
    return replace(verdict, left_out=left_out, remarks=tuple(remarks))


def _first_bracket(
    scenario: Scenario, graph: Scenario, acyclic: AcyclicSet, budget: Budget
) -> tuple[Verdict, dict[int, XorCode]]:
    """The XOR code against the paper's bound and, without erasures, the Shannon bound."""
    code_budget = budget.part(0.4)
    by_part = part_codes(graph, acyclic, code_budget)
    code = joined(graph, by_part)
    if not decodes(graph, code):
        raise AssertionError("the best code does not decode")
    gaps = open_parts(graph, acyclic, by_part)
    largest_gap = max((part.bit_count() for part in gaps), default=0)
    left_out = [] if acyclic.proven else [LeftOut("search for the MWAIS")]
    if scenario.channel.errorless and scenario.all_or_nothing:
        bounds = [Mark(acyclic.value, "MWAIS" if acyclic.proven else "acyclic set", acyclic)]
        achieved = {part: _ceiling(graph, part, by_part[part], budget) for part in gaps}
        shannon = shannon_on_parts(graph, acyclic.set, gaps, budget.part(0.9), achieved)
        bounds += [Mark(shannon.value, "Shannon bound", shannon)] if shannon.proofs else []
        left_out += [LeftOut("Shannon bound", COVERED)] if shannon.too_large else []
        left_out += [LeftOut("Shannon bound")] if shannon.out_of_time else []
    else:
        ordered = time_bound(scenario, budget, acyclic=acyclic)
        bounds = [Mark(ordered.value, bound_source(scenario), ordered)]
        if not ordered.proven:
            size = f"up to {limits.EXACT_ORDER_RECEIVERS} receivers, with few parts known"
            left_out.append(LeftOut("search of all orders", size))
    if gaps and code_budget.ran_out:
        left_out.append(LeftOut("search for XOR codes"))
    elif largest_gap > ALWAYS_EXACT:
        size = f"parts of up to {ALWAYS_EXACT} receivers"
        left_out.append(LeftOut("full search for XOR codes", size))
    codes = tuple(_plain_codes(scenario, graph, code))
    return Verdict(tuple(bounds), codes, (), tuple(left_out)), by_part


def _ceiling(graph: Scenario, part: int, xor: XorCode, budget: Budget) -> Fraction:
    """A length at which the Shannon LP may stop. On a large part a linear code costs far less."""
    if part.bit_count() <= limits.SHANNON_RECEIVERS:
        return xor.length
    return (search_part(graph, part, xor, ZERO, budget.part(0.1)).code or xor).length


def _plain_codes(scenario: Scenario, graph: Scenario, code: XorCode) -> Iterator[Mark]:
    errorless = scenario.channel.errorless
    if scenario.receivers == 2 and not (errorless and scenario.all_or_nothing):
        yield Mark(limit_time(scenario), "Algorithm I")
    name = "best XOR code" if errorless else "XOR code + erasure code"
    yield Mark(code.length / _worst_reception(scenario, graph), name, code)
    yield Mark(retransmission_time(scenario), "no coding" if errorless else "retransmission")


def _worst_reception(scenario: Scenario, graph: Scenario) -> Fraction:
    """The rate of an erasure code that reaches every receiver that needs something."""
    losses = scenario.channel.erasure
    return 1 - max((losses[index] for index in members(graph.active)), default=ZERO)


def _with_linear_code(
    verdict: Verdict,
    scenario: Scenario,
    budget: Budget,
    *,
    graph: Scenario,
    acyclic: AcyclicSet,
    by_part: Mapping[int, XorCode],
) -> Verdict:
    rate = _worst_reception(scenario, graph)
    if acyclic.value / rate >= verdict.upper.value:
        return verdict
    found = improve_on_xor(graph, acyclic, by_part, verdict.lower.value * rate, budget.part(0.7))
    if found.code and (time := found.code.length / rate) < verdict.upper.value:
        name = "linear code" if scenario.channel.errorless else "linear code + erasure code"
        verdict = verdict.adding(codes=[Mark(time, name, found.code)])
    return verdict.adding(left_out=found.left_out)


def _with_feedback(verdict: Verdict, scenario: Scenario, budget: Budget) -> Verdict:
    budget, at_least = budget.part(0.7), verdict.lower.value
    needs = {index: need for index, need in enumerate(own_needs(scenario)) if need}
    if len(needs) > limits.FEEDBACK_RECEIVERS:
        size = f"up to {limits.FEEDBACK_RECEIVERS} receivers"
        return verdict.adding(left_out=[LeftOut("feedback LP", size)])
    group, amounts = mask_of(needs), list(needs.values())
    plan = FeedbackProgramme(scenario, group).plan(amounts, budget, at_least)
    if plan is None:
        return verdict.adding(left_out=[LeftOut("feedback LP")])
    verdict = verdict.adding(codes=[Mark(plan.time, "feedback code", plan)])
    is_exact = plan.exact
    if not verdict.settled and (both := FeedbackProgramme(scenario, group, xor_codes=True)).codes:
        shared = both.plan(amounts, budget, at_least)
        is_exact = is_exact and shared is not None and shared.exact
        if shared and shared.time < verdict.upper.value:
            verdict = verdict.adding(codes=[Mark(shared.time, "feedback and XOR codes", shared)])
    left_out = [] if is_exact else [LeftOut("feedback LP")]
    if len(needs) > ONE_WAY_RECEIVERS:
        left_out.append(LeftOut("one-way mix", f"up to {ONE_WAY_RECEIVERS} receivers"))
    return verdict.adding(left_out=left_out)


def _with_pooled_bound(verdict: Verdict, scenario: Scenario, budget: Budget) -> Verdict:
    if scenario.channel.errorless or not scenario.all_or_nothing:
        return verdict
    method, budget = "Shannon bound with erasures", budget.part(0.8, at_most=5)
    budget.report(method)
    pooled, too_large = pooled_search(scenario, verdict.lower.value, budget)
    left_out = [LeftOut("Shannon bound", COVERED)] if too_large else []
    return verdict.adding(
        bounds=[Mark(pooled.value, method, pooled)] if pooled else [],
        left_out=[*left_out, LeftOut(method)] if budget.ran_out else left_out,
    )
