"""Turns Python's values into JSON's."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any


def clean_text(text: str) -> str:
    """The text with escapes for what the server refuses: NULs and lone surrogates."""
    return text.replace("\0", "\\0").encode("utf-8", "backslashreplace").decode()


def as_number(value: Any) -> int | float | None:
    """The built-in equal of any kind of number, such as NumPy's or a Decimal. Otherwise None."""
    if isinstance(value, (int, float)):
        return value
    if not hasattr(value, "__float__") or getattr(value, "ndim", 0) != 0:
        return None
    try:
        if getattr(getattr(value, "dtype", None), "kind", None) == "b":  # NumPy's bool
            return bool(value)
        real = float(value)
        if not real.is_integer():
            return real
        return int(value) if hasattr(value, "__index__") else int(real)
    except (ArithmeticError, TypeError, ValueError):
        return None


def json_fallback(value: Any) -> Any:
    """The `default` of json.dumps."""
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, (set, frozenset)):
        return sorted(value, key=str)
    number = as_number(value)
    if number is None:
        raise TypeError(f"the job holds a value of type {type(value).__name__}, which is not JSON")
    return number


def attributes(given: Mapping[Any, Any]) -> dict[str, Any]:
    """The attributes of a node, an edge or a graph, which may hold any objects."""
    return {clean_text(k): _attribute(k, value) for k, value in given.items() if isinstance(k, str)}


def _attribute(key: str, value: Any) -> Any:
    if value is None or key == "on":
        return value
    if isinstance(value, str):
        return clean_text(value)
    if key == "label":
        return clean_text(str(value))
    number = as_number(value)
    # The name of its type stands in for any other object. If that is meant as a weight, the server
    # refuses it, where it would take a missing weight for 1.
    return f"<{type(value).__name__}>" if number is None else number
