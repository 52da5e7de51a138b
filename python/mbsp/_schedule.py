"""A schedule as plain objects. Its nodes are the caller's own, so their type is `Any`."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Compute:
    """Computes `node`, and then drops the values in `delete` from fast memory."""

    node: Any
    delete: list[Any]


@dataclass(frozen=True)
class Phases:
    """What one processor does in one superstep, in this order."""

    compute: list[Compute]
    save: list[Any]
    delete: list[Any]
    load: list[Any]


@dataclass(frozen=True)
class Superstep:
    processors: list[Phases]


@dataclass(frozen=True)
class Schedule:
    """`raw` is the server's document, in which nodes go by their ids."""

    job: str
    final: bool
    cost_model: str
    cost: float
    sync_cost: float
    async_cost: float
    sync_parts: dict[str, float]
    supersteps: list[Superstep] = field(repr=False)
    raw: dict[str, Any] = field(repr=False)

    def by_processor(self) -> list[list[Any]]:
        """For each processor, the nodes that it computes, in order."""
        return [
            [compute.node for phases in column for compute in phases.compute]
            for column in zip(*(superstep.processors for superstep in self.supersteps))
        ]


def read_schedule(document: dict[str, Any], node_of: Callable[[Any], Any]) -> Schedule:
    def nodes(entry: dict[str, Any], key: str) -> list[Any]:
        return [node_of(id) for id in entry.get(key, [])]

    def phases(entry: dict[str, Any]) -> Phases:
        computes = [
            Compute(node_of(compute["node"]), nodes(compute, "delete"))
            for compute in entry.get("compute", [])
        ]
        return Phases(computes, nodes(entry, "save"), nodes(entry, "delete"), nodes(entry, "load"))

    return Schedule(
        job=document["job"],
        final=document["final"],
        cost_model=document["cost_model"],
        cost=document["cost"],
        sync_cost=document["sync_cost"],
        async_cost=document["async_cost"],
        sync_parts=document["sync_parts"],
        supersteps=[
            Superstep([phases(entry) for entry in superstep["processors"]])
            for superstep in document["supersteps"]
        ],
        raw=document,
    )
