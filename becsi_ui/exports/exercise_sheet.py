"""Exercises laid out for printing, with or without their answers."""

from collections.abc import Sequence

from becsi_ui.exports import standalone, tikz
from becsi_ui.exports.exercises import Exercise
from becsi_ui.exports.latex import document, escaped
from becsi_ui.parts.graph import small_graph
from becsi_ui.parts.tree import Node, h

_CONVENTION = (
    "An arrow from i to j means that receiver i knows j's message; a dashed one, that it knows a "
    "part. Receiver 2's packets are 2a, 2b and so on."
)


def _title(seed: int, with_answers: bool) -> str:
    return f"{'Answers to sheet' if with_answers else 'Exercise sheet'} {seed}"


def as_html(sheet: Sequence[Exercise], seed: int, with_answers: bool) -> str:
    def section(number: int, exercise: Exercise) -> Node:
        answer = h("p.answer", exercise.answer) if with_answers else None
        words = h("div", h("h2", f"{number}. {exercise.title}"), h("p", exercise.question), answer)
        lit = exercise.lit if with_answers else ()
        return h("section", words, small_graph(exercise.scenario, lit))

    title = _title(seed, with_answers)
    sections = [section(*numbered) for numbered in enumerate(sheet, 1)]
    return standalone.page(title, h("div.sheet", h("h1", title), h("p", _CONVENTION), sections))


def as_latex(sheet: Sequence[Exercise], seed: int, with_answers: bool) -> str:
    body = [tikz.LIBRARIES, rf"\section*{{{_title(seed, with_answers)}}}", escaped(_CONVENTION)]
    for number, exercise in enumerate(sheet, 1):
        body += [
            r"\par\bigskip\noindent\begin{minipage}{0.62\linewidth}\raggedright",
            rf"\textbf{{{number}. {exercise.title}.}} {escaped(exercise.question)}",
            rf"\par\smallskip\textbf{{Answer.}} {escaped(exercise.answer)}" if with_answers else "",
            r"\end{minipage}\hfill\begin{minipage}{0.35\linewidth}\centering",
            *tikz.graph_picture(exercise.scenario, exercise.lit if with_answers else (), side=3.6),
            r"\end{minipage}",
        ]
    return document("{article}", "tikz,geometry", filter(None, body))
