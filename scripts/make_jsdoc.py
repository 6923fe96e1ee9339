"""Writes the shapes in becsi_ui/messages as JSDoc: `python -m scripts.make_jsdoc`."""

import json
import pkgutil
from collections.abc import Iterator, Mapping, Sequence
from importlib import import_module
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints, is_typeddict

from msgspec import Struct, structs

from becsi_ui import messages
from becsi_ui.messages.events import Event
from becsi_ui.paths import ASSETS

TARGET = ASSETS / "js" / "messages.js"
_HEADING = """// The shapes that pass between Python and the browser.
// They are declared in becsi_ui/messages; `python -m scripts.make_jsdoc` writes this file.
"""
_EXPORT = (
    "\n// An export makes this a module, so its types can be imported.\nexport default null;\n"
)
_PLAIN = {
    str: "string",
    int: "number",
    float: "number",
    bool: "boolean",
    NoneType: "null",
    Any: "any",
    Event: "AnyEvent",
}


def _written(kind: Any) -> str:
    origin, parts = get_origin(kind), get_args(kind)
    if origin is Literal:
        return " | ".join(map(json.dumps, parts))
    if origin in (Union, UnionType):
        return " | ".join(dict.fromkeys(map(_written, parts)))
    if origin in (list, Sequence) or (origin is tuple and parts[-1] is ...):
        return f"Array<{_written(parts[0])}>"
    if origin is tuple:
        return f"[{', '.join(map(_written, parts))}]"
    if origin in (dict, Mapping):
        return f"Record<string, {_written(parts[1])}>"
    return _PLAIN.get(kind) or str(kind.__name__)


def _typedef(shape: Any) -> str:
    if is_typeddict(shape):
        optional, tag = shape.__optional_keys__, None
    else:
        optional = {field.name for field in structs.fields(shape) if not field.required}
        tag = shape.__struct_config__.tag
    lines = [f"@typedef {{object}} {shape.__name__}"]
    lines += [f'@property {{"{tag}"}} do'] if tag else []
    for name, kind in get_type_hints(shape).items():
        if not (tag and name in Event.__struct_fields__):
            lines.append(
                f"@property {{{_written(kind)}}} {f'[{name}]' if name in optional else name}"
            )
    return "/**\n" + "".join(f" * {line}\n" for line in lines) + " */"


def _shapes() -> Iterator[Any]:
    for found in pkgutil.iter_modules(messages.__path__):
        module = import_module(f"{messages.__name__}.{found.name}")
        for value in vars(module).values():
            is_own_class = isinstance(value, type) and value.__module__ == module.__name__
            if is_own_class and (is_typeddict(value) or issubclass(value, Struct)):
                yield value


def jsdoc() -> str:
    names = "\n *   | ".join(event.__name__ for event in Event.__subclasses__())
    shared = "{ options?: Record<string, string | null>, go?: string }"
    any_event = f"/**\n * @typedef {{{shared} & (\n *   | {names}\n * )}} AnyEvent\n */"
    typedefs = [_typedef(shape) for shape in _shapes() if shape is not Event]
    return "\n".join([_HEADING, *typedefs, any_event, _EXPORT])


if __name__ == "__main__":
    TARGET.write_text(jsdoc(), encoding="utf-8", newline="\n")
