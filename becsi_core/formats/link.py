"""A whole scenario as one address parameter: its file, deflated, in URL-safe Base64."""

import base64
import json
import zlib

from becsi_core import limits
from becsi_core.errors import InputError, LimitError
from becsi_core.formats.scenario_json import read_json, to_dict
from becsi_core.scenario import Scenario

_BROKEN = "it is damaged or cut short; ask for the whole address again"


def packed(text: str) -> str:
    return base64.urlsafe_b64encode(zlib.compress(text.encode())).decode().rstrip("=")


def unpacked(token: str) -> str:
    inflater = zlib.decompressobj()
    try:
        deflated = base64.urlsafe_b64decode(token.strip() + "===")
        raw = inflater.decompress(deflated, limits.FILE_BYTES + 1)
        text = raw.decode() if len(raw) <= limits.FILE_BYTES else ""
    except (ValueError, zlib.error):
        raise InputError("link", _BROKEN) from None
    if len(raw) > limits.FILE_BYTES:
        raise LimitError("link", f"it unpacks past the limit of {limits.FILE_BYTES >> 20} MB")
    if not inflater.eof or not text.strip():
        raise InputError("link", _BROKEN)
    return text


def to_link(scenario: Scenario) -> str:
    """The value of `s` in a page's address."""
    return packed(json.dumps(to_dict(scenario), separators=(",", ":"), ensure_ascii=False))


def from_link(token: str) -> Scenario:
    """The scenario behind the value of `s`.

    >>> from_link(to_link(Scenario([[2], []])))
    Scenario(knows=((2,), ()))
    """
    text = unpacked(token)
    try:
        return next(read_json(text))
    except InputError as error:
        raise error.within("link") from None
