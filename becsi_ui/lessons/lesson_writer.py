"""Writes a lesson as the TOML file that `read_lesson` reads back."""

from typing import Any

import tomli_w

from becsi_core.formats.notation import to_notation
from becsi_core.formats.scenario_json import to_dict
from becsi_core.scenario import Scenario
from becsi_ui.lessons.lesson_file import Lesson, Step


def _filled(table: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in table.items() if value}


def _scenario_keys(scenario: Scenario) -> dict[str, Any]:
    """The arrows go on one line, since TOML's lists take a line for each number."""
    bare = Scenario(scenario.knows)
    implied = to_dict(bare)
    rest = {key: value for key, value in to_dict(scenario).items() if value != implied.get(key)}
    return {"graph": to_notation(bare), "scenario": rest}


def _step_table(step: Step, before: Scenario | None) -> dict[str, Any]:
    return _filled(
        {
            "title": step.title,
            "say": step.say,
            "ask": step.ask,
            "answer": step.answer,
            "task": step.task,
            "explain": step.explain,
            "plain": step.plain,
            "picture": step.picture,
            "then": step.then if step.then != step.picture else "",
            "position": step.position,
            "controls": step.controls,
            **(_scenario_keys(step.scenario) if step.scenario != before else {}),
            "options": dict(step.options),
            "hints": dict(step.hints),
        }
    )


def written_lesson(lesson: Lesson) -> str:
    heading = _filled({"summary": lesson.summary, "terms": dict(lesson.terms)})
    parts = [tomli_w.dumps({"title": lesson.title, **heading})]
    befores = [None, *(step.scenario for step in lesson.steps)]
    for step, before in zip(lesson.steps, befores):
        # Short steps would be written as an inline list, and a lesson is known by its [[step]].
        table = tomli_w.dumps({"step": _step_table(step, before)}, indent=2)
        parts.append(table.replace("[step]", "[[step]]", 1))
    return "\n".join(parts)
