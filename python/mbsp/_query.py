"""Writes keywords as the query of a URL."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any
from urllib.parse import quote, urlencode

from ._values import as_number


def encode_query(fields: Mapping[str, Any]) -> str:
    """None leaves a field out, and a list repeats it."""
    pairs = [
        (key, _text(key, item))
        for key, value in fields.items()
        for item in (value if isinstance(value, list) else [value])
        if item is not None
    ]
    return urlencode(pairs, quote_via=quote)


def type_parameters(types: Iterable[Mapping[str, Any]]) -> list[str]:
    """The values of the parameter `type`, such as "gpu,count=2,memory=16G"."""
    parameters = []
    for entry in types:
        if not isinstance(entry, Mapping) or not entry.get("name"):
            raise ValueError(f'types must be a list of dicts that have a "name", but has {entry!r}')
        texts = {key: _text(key, value) for key, value in entry.items() if value is not None}
        for text in (*texts, *texts.values()):
            if "," in text or "=" in text:
                raise ValueError(f'a processor type cannot hold "," or "=", as in {text!r}')
        name = texts.pop("name")
        parameters.append(",".join([name, *(f"{key}={text}" for key, text in texts.items())]))
    return parameters


def _text(key: str, value: Any) -> str:
    if isinstance(value, str):
        return value
    number = as_number(value)
    if number is None:
        raise TypeError(f"{key} must be a string, a number or a bool, not {type(value).__name__}")
    return str(number).lower()
