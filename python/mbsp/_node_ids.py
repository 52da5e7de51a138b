"""The server knows a node by a string or an integer. These ids stand for any other object."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable
from numbers import Integral
from typing import Any

from ._values import clean_text


class NodeIds:
    """Gives each node an id of its own. The same nodes in the same order get the same ids."""

    def __init__(self, nodes: Iterable[Hashable] = ()) -> None:
        self._ids: dict[Hashable, str | int] = {}
        self._nodes: dict[str, Hashable] = {}  # by the id's text: to the server, 7 and "7" are one
        uses: Counter[str] = Counter()
        # Strings and integers choose first, so that no other node takes their names.
        for node in sorted(nodes, key=lambda node: not isinstance(node, (str, int))):
            if node in self._ids:
                continue
            id = name = _preferred_id(node)
            while str(id) in self._nodes:
                uses[str(name)] += 1
                id = f"{name} #{uses[str(name)] + 1}"
            self._ids[node] = id
            self._nodes[str(id)] = node

    def id_of(self, node: Any) -> Any:
        """A value that is no known node stays as it is, for the server to judge."""
        return self._ids.get(node, node) if isinstance(node, Hashable) else node

    def node_of(self, id: str | int) -> Any:
        return self._nodes.get(str(id), id)


def _preferred_id(node: Any) -> str | int:
    if isinstance(node, Integral) and not isinstance(node, bool):
        return int(node)
    if isinstance(node, float) and node.is_integer():
        return int(node)
    if isinstance(node, tuple):  # as the server names it in a NetworkX file
        return f"({', '.join(str(_preferred_id(part)) for part in node)})"
    text = clean_text(str(node))
    # An address differs from run to run, which would defeat the cache and idempotency keys.
    if not isinstance(node, str) and " at 0x" in text:
        return str(getattr(node, "__name__", type(node).__name__))
    return text
