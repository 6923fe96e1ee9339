"""What programs can see of a release. version_1/ holds what these functions gave for 1afc6ca."""

import contextlib
import dataclasses
import inspect
import io
import json

from becsi_ui.cli import main


def parameters(function):
    """Each as [name, kind, default], with None where the argument is required."""
    return [
        [each.name, each.kind.name, None if each.default is each.empty else repr(each.default)]
        for each in inspect.signature(function).parameters.values()
    ]


def fields(kind):
    if dataclasses.is_dataclass(kind):
        return [field.name for field in dataclasses.fields(kind)]
    return list(getattr(kind, "_fields", ()))


def printed(arguments):
    with contextlib.redirect_stdout(io.StringIO()) as output, contextlib.suppress(SystemExit):
        assert main(arguments) == 0
    return output.getvalue()


def answer(arguments):
    return json.loads(printed([*arguments, "--json"]))


def key_paths(value, path=""):
    if isinstance(value, list):
        return {found for entry in value for found in key_paths(entry, f"{path}[]")}
    if not isinstance(value, dict):
        return set()
    inner = (key_paths(entry, f"{path}.{key}") for key, entry in value.items())
    return {f"{path}.{key}" for key in value}.union(*inner)


def method_names(data):
    return {key: value for key, value in data.items() if key.endswith(("method", "scheme"))}


def plain(value):
    """As JSON holds it."""
    return json.loads(json.dumps(value, default=dataclasses.asdict))
