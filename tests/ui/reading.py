"""A view's tree as text that a test can search."""

import json

import msgspec


def tree_text(tree):
    return json.dumps(tree, default=msgspec.to_builtins, ensure_ascii=False, allow_nan=False)
