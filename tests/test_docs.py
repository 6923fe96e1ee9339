import doctest
import re
from pathlib import Path

import pytest

import becsi_core
from becsi_core import Scenario, limits
from becsi_core.formats.reader import FORMATS
from becsi_ui.cli import main
from becsi_ui.lessons.lesson_file import read_lesson
from becsi_ui.lessons.quantities import NAMES

ROOT = Path(__file__).parents[1]


def text(name):
    return (ROOT / name).read_text(encoding="utf-8")


def test_the_stated_limits_are_the_real_ones():
    rows = re.findall(r"\| ([\d,]+) \| `(\w+)` \|", text("docs/limits.md"))
    real = {name: value for name, value in vars(limits).items() if name.isupper()}
    assert {name: int(value.replace(",", "")) for value, name in rows} == real


@pytest.mark.parametrize(
    ("page", "names"),
    [
        ("library", becsi_core.__all__),
        ("formats", [*Scenario.__dataclass_fields__, *FORMATS]),
        ("lessons", NAMES),
    ],
)
def test_every_public_name_is_described(page, names):
    assert [name for name in names if not re.search(rf"`{name}\b", text(f"docs/{page}.md"))] == []


def test_the_examples_hold(capsys):
    outcome = doctest.testfile(
        str(ROOT / "docs/library.md"), module_relative=False, encoding="utf-8"
    )
    assert (outcome.failed, outcome.attempted > 5) == (0, True)
    lesson = re.search(r"```toml\n(.*?)```", text("docs/lessons.md"), re.DOTALL)[1]
    assert len(read_lesson(lesson).steps) == 2
    graph, shown = re.search(
        r'\$ becsi solve "(.*?)"\n(.*?)```', text("README.md"), re.DOTALL
    ).groups()
    main(["solve", graph])
    assert capsys.readouterr().out == shown


def test_links_lead_somewhere():
    for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
        for target in re.findall(r"\]\((?!https)([^)#]+)", text(page)):
            assert (page.parent / target).exists(), f"{page.name}: {target}"
