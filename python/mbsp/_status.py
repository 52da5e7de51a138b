"""What the server reports about a job. docs/api.md explains the fields."""

from __future__ import annotations

from dataclasses import dataclass, field, fields
from typing import Any, Literal


@dataclass(frozen=True)
class Status:
    """A job's status at one moment. `raw` is the whole document, with the rarer fields."""

    id: str
    name: str | None
    state: Literal["queued", "running", "succeeded", "cancelled", "failed"]
    queue_position: int | None
    stage: str | None
    progress: float
    elapsed: float | None
    baseline_cost: float | None
    cost: float | None
    lower_bound: float | None
    gap: float | None
    optimal: bool
    incumbents: int
    stop_reason: str | None
    cached: bool
    warnings: list[str]
    error: dict[str, str] | None
    raw: dict[str, Any] = field(repr=False)

    @property
    def ended(self) -> bool:
        return self.state not in ("queued", "running")


@dataclass(frozen=True)
class Incumbent:
    """An improvement: the job found a schedule that is cheaper than all before it."""

    index: int
    cost: float
    lower_bound: float | None
    elapsed: float
    found_by: str


def read_status(document: dict[str, Any]) -> Status:
    members = {each.name: document[each.name] for each in fields(Status) if each.name != "raw"}
    return Status(**members, raw=document)


def read_incumbents(document: dict[str, Any]) -> list[Incumbent]:
    return [
        Incumbent(**{each.name: entry[each.name] for each in fields(Incumbent)})
        for entry in document["incumbents"]
    ]
