"""Turns a NetworkX graph, a dict or a file into the body of a submission."""

from __future__ import annotations

import json
import os
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Protocol, Union, runtime_checkable

from ._node_ids import NodeIds
from ._values import attributes, clean_text, json_fallback

# Only the native reader knows these keys of a DAG.
_NATIVE_KEYS = {"time_unit", "size_unit", "measured"}
_DAG_KEYS = {"nodes", "edges", "sources"} | _NATIVE_KEYS


@runtime_checkable
class Graph(Protocol):
    """What is used of a NetworkX graph."""

    @property
    def nodes(self) -> Any: ...

    @property
    def edges(self) -> Any: ...

    def is_directed(self) -> bool: ...


Source = Union[Graph, Mapping[str, Any], str, os.PathLike[str], bytes]


@dataclass(frozen=True)
class Body:
    data: bytes
    ids: NodeIds = field(default_factory=NodeIds)
    file_name: str | None = None


def make_body(source: Source) -> Body:
    if isinstance(source, bytes):
        return Body(source)
    if isinstance(source, (str, os.PathLike)):
        path = Path(source)
        return Body(path.read_bytes(), file_name=clean_text(path.name))
    if isinstance(source, Graph):
        document, ids = _from_graph(source)
    elif isinstance(source, Mapping):
        document, ids = _from_dict(source)
    else:
        raise TypeError(
            f"expected a NetworkX graph, a dict, a path or bytes, not {type(source).__name__}"
        )
    return Body(json.dumps(document, separators=(",", ":"), default=json_fallback).encode(), ids)


def _from_graph(graph: Graph) -> tuple[dict[str, Any], NodeIds]:
    ids = NodeIds(graph.nodes)
    name = getattr(graph, "name", None)
    document = {
        "name": clean_text(str(name)) if name else None,
        "directed": bool(graph.is_directed()),
        "nodes": [{**attributes(data), "id": ids.id_of(n)} for n, data in graph.nodes(data=True)],
        "edges": [
            {**attributes(data), "source": ids.id_of(source), "target": ids.id_of(target)}
            for source, target, data in graph.edges(data=True)
        ],
    }
    return document, ids


def _from_dict(given: Mapping[str, Any]) -> tuple[dict[str, Any], NodeIds]:
    """What has an unexpected form is sent as it is, so that the server says what is wrong."""
    keys = set(given)
    # Mere nodes and edges are also node-link data, and are read as such, as they are from a file.
    if "nodes" in keys and keys <= _DAG_KEYS and (keys & _NATIVE_KEYS or "edges" not in keys):
        given = {"dag": given}
    if isinstance(given.get("dag"), Mapping):
        dag, ids = _with_ids(given["dag"])
        return {**given, "dag": dag}, ids
    return _with_ids(given)


def _with_ids(graph: Mapping[str, Any]) -> tuple[dict[str, Any], NodeIds]:
    """A copy of a native DAG or of NetworkX's data, with ids in place of its nodes."""
    copy = dict(graph)
    if not isinstance(graph.get("nodes"), (list, tuple)):
        return copy, NodeIds()
    nodes = (node.get("id") for node in graph["nodes"] if isinstance(node, Mapping))
    ids = NodeIds(node for node in nodes if node is not None and isinstance(node, Hashable))

    def convert(item: Any, *node_keys: str) -> Any:
        if isinstance(item, Mapping):
            return {**attributes(item), **{k: ids.id_of(item[k]) for k in node_keys if k in item}}
        return [ids.id_of(node) for node in item] if isinstance(item, (list, tuple)) else item

    def convert_all(items: Any, *node_keys: str) -> Any:
        is_list = isinstance(items, Iterable) and not isinstance(items, (str, Mapping))
        return [convert(item, *node_keys) for item in items] if is_list else items

    copy["nodes"] = convert_all(graph["nodes"], "id")
    for key in copy.keys() & {"edges", "links"}:
        copy[key] = convert_all(graph[key], "source", "target")
    if isinstance(graph.get("adjacency"), list):
        copy["adjacency"] = [convert_all(neighbours, "id") for neighbours in graph["adjacency"]]
    copy.pop("graph", None)  # NetworkX's attributes of the whole graph, which the server ignores
    return copy, ids
