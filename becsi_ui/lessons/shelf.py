"""Where lessons come from: the app's own files, or a teacher's file carried in the address."""

import hashlib
import threading
from collections import OrderedDict
from functools import cache, lru_cache

from becsi_core import limits
from becsi_core.errors import InputError, shown
from becsi_core.formats.link import packed, unpacked
from becsi_core.formats.text import decoded
from becsi_core.scenario import Scenario
from becsi_ui.lessons.lesson_file import Lesson, Step, read_lesson
from becsi_ui.messages.events import Options
from becsi_ui.paths import ASSETS

_OWN, _LONG = "~", "~~"
_LONG_LESSONS_KEPT = 64
_KEPT_OPTIONS = ("present", "controls")

# Lessons too long for an address, packed, under their short names. The latest used is last.
_long_lessons: OrderedDict[str, str] = OrderedDict()
_lock = threading.Lock()


@cache
def built_in() -> dict[str, str]:
    """Each lesson's text by its name. The number before the name gives the order."""
    files = sorted((ASSETS / "lessons").glob("*.toml"))
    return {file.stem.partition("-")[2]: file.read_text(encoding="utf-8") for file in files}


def is_lesson(content: bytes | str) -> bool:
    start = content[: limits.LESSON_CHARACTERS]
    text = start if isinstance(start, str) else start.replace(b"\0", b"").decode("latin-1")
    return "[[step]]" in text


def own_lesson_name(content: bytes | str, file_name: str) -> str:
    """The name under which a teacher's lesson opens."""
    try:
        text = decoded(content, None, [])
        read_lesson(text)
    except InputError as error:
        raise error.within(file_name) from None
    return name_of_packed(packed(text))


def name_of_packed(token: str) -> str:
    """The name holds the whole lesson if an address can. Otherwise the server holds it."""
    if len(token) <= limits.LINK_CHARACTERS:
        return _OWN + token
    name = _LONG + hashlib.sha256(token.encode()).hexdigest()[:32]
    with _lock:
        _long_lessons[name] = token
        _long_lessons.move_to_end(name)
        if len(_long_lessons) > _LONG_LESSONS_KEPT:
            _long_lessons.popitem(last=False)
    return name


def fits_a_link(name: str) -> bool:
    return not name.startswith(_LONG)


def lesson_text(name: str) -> str:
    if not fits_a_link(name):
        if token := _long_lessons.get(name):
            return unpacked(token)
        raise InputError("lesson", "it is too long for a link; open its file, or your talk, again")
    if name.startswith(_OWN):
        return unpacked(name[1:])
    if name not in built_in():
        raise InputError("lesson", f"there is none named {shown(name)}")
    return built_in()[name]


@lru_cache(maxsize=32)
def lesson_named(name: str) -> Lesson:
    return read_lesson(lesson_text(name))


def step_number(lesson: Lesson, written: object) -> int:
    numbers = [str(number) for number in range(1, len(lesson.steps) + 1)]
    return numbers.index(str(written)) + 1 if str(written) in numbers else 1


def present_step(options: Options) -> tuple[Lesson, int, Step]:
    lesson = lesson_named(options["lesson"])
    number = step_number(lesson, options.get("step"))
    return lesson, number, lesson.steps[number - 1]


def opened(name: str, step: object, options: Options) -> tuple[Scenario | None, Options]:
    """The scenario and the view of a step. Without a name, the list of lessons."""
    kept = {key: options[key] for key in _KEPT_OPTIONS if key in options}
    if not name:
        return None, kept
    _, number, chosen = present_step({"lesson": name, "step": str(step)})
    place = {"lesson": name, "step": str(number)}
    return chosen.scenario, {"times": "1", **chosen.options, **kept, **place}


def step_moved_to(name: str, step: object, scenario: Scenario) -> int | None:
    """Where a saved link's step now stands, if our lesson has gained steps before it.

    The link's graph tells: it is not that of the step with this number, but of a later one.
    """
    if name not in built_in():
        return None
    lesson = lesson_named(name)
    number = step_number(lesson, step)
    fitting = (
        place
        for place, later in enumerate(lesson.steps[number - 1 :], number)
        if (later.scenario.knows, later.scenario.weights) == (scenario.knows, scenario.weights)
    )
    found = next(fitting, number)
    return found if found != number else None
