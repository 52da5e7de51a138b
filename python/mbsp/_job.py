"""A job on the server."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from time import monotonic
from typing import Any, Literal, TypeVar
from urllib.parse import quote

from ._errors import Error, JobCancelled, JobFailed, WaitTimeout
from ._node_ids import NodeIds
from ._schedule import Schedule, read_schedule
from ._status import Incumbent, Status, read_incumbents, read_status
from ._transport import Request, Transport, means_busy_or_away

# The longest wait of one poll. It is short while someone watches, so that the time keeps advancing.
_POLL_SECONDS = 10.0
_WATCHED_POLL_SECONDS = 1.0

T = TypeVar("T")
Which = Literal["best", "baseline"]


def job_path(id: str) -> str:
    # Dots are encoded too, because an id of ".." would otherwise name the parent path.
    return "/v1/jobs/" + quote(id, safe="").replace(".", "%2E")


class Job:
    """Comes from `Client.submit` or `Client.job`. `status` is the last status seen."""

    def __init__(self, transport: Transport, status: Status, ids: NodeIds) -> None:
        self.id = status.id
        self.status = status
        self._transport = transport
        self._ids = ids
        self._path = job_path(status.id)

    def __repr__(self) -> str:
        return f"<mbsp.Job {self.id} {self.status.state}>"

    def refresh(self) -> Status:
        """Fetches the status."""
        self.status = self._transport.fetch(Request("GET", self._path), read_status)
        return self.status

    def wait(
        self, timeout: float | None = None, *, progress: Callable[[Status], object] | None = None
    ) -> Schedule:
        """Waits until the job ends, and returns its best schedule, also if it was cancelled.

        `progress` gets the status at first, at each improvement, every second and at the end.
        Raises JobFailed, JobCancelled if there is no schedule, or WaitTimeout.
        """
        seconds = _WATCHED_POLL_SECONDS if progress else _POLL_SECONDS
        for status in self._watch(_deadline(timeout), seconds):
            if progress:
                progress(status)
        if self.status.state == "failed":
            raise JobFailed(self.status)
        if self.status.state == "cancelled" and self.status.cost is None:
            raise JobCancelled(self.status)
        return self.schedule()

    def incumbents(self, timeout: float | None = None) -> Iterator[Incumbent]:
        """Yields every improvement, from the first, until the job ends.

        Raises JobFailed or WaitTimeout.
        """
        deadline = _deadline(timeout)
        seen = 0
        for status in self._watch(deadline, _POLL_SECONDS):
            if status.incumbents > seen:
                path = f"{self._path}/incumbents"
                request = Request("GET", path, {"after": seen}, deadline=deadline)
                for incumbent in self._fetch_in_time(request, read_incumbents):
                    seen = incumbent.index
                    yield incumbent
        if self.status.state == "failed":
            raise JobFailed(self.status)

    def cancel(self) -> Status:
        """Stops the job, which keeps its best schedule, and returns once it has ended."""
        self.status = self._transport.fetch(Request("POST", f"{self._path}/cancel"), read_status)
        while not self.status.ended:
            self._poll(math.inf, _POLL_SECONDS)
        return self.status

    def schedule(self, which: Which = "best") -> Schedule:
        """The best schedule so far. While there is none, raises the Problem `conflict`."""
        request = Request("GET", f"{self._path}/schedule", {"which": which})
        return self._transport.fetch(request, lambda found: read_schedule(found, self.node))

    def download(self, format: str, *, which: Which = "best", labels: bool = False) -> str:
        """The schedule as the text of a file: "svg", "csv", "dot", "trace" or another format."""
        query = {"format": format, "which": which, "labels": labels or None}
        return self._transport.send(Request("GET", f"{self._path}/schedule", query)).decode()

    def node(self, id: str | int) -> Any:
        """The submitted node that has this id in a download or in `raw`."""
        return self._ids.node_of(id)

    def _watch(self, deadline: float, poll_seconds: float) -> Iterator[Status]:
        """Yields the status, and again after each poll, up to the first one that has ended."""
        status = self.status
        yield status
        while not status.ended:
            status = self._poll(deadline, poll_seconds)
            yield status
            if not status.ended and monotonic() >= deadline:
                raise WaitTimeout(status)

    def _poll(self, deadline: float, seconds: float) -> Status:
        """Returns once the job has a new incumbent or has ended, or the seconds are over."""
        wait = round(min(seconds, max(deadline - monotonic(), 0)), 3)
        query = {"after": self.status.incumbents}
        request = Request("GET", self._path, query, wait=wait, deadline=deadline)
        self.status = self._fetch_in_time(request, read_status)
        return self.status

    def _fetch_in_time(self, request: Request, read: Callable[[Any], T]) -> T:
        try:
            return self._transport.fetch(request, read)
        except Error as cause:
            if monotonic() >= request.deadline and means_busy_or_away(cause):
                raise WaitTimeout(self.status) from cause
            raise


def _deadline(timeout: float | None) -> float:
    if timeout is not None and not timeout >= 0:
        raise ValueError(f"timeout must be a number of seconds, 0 or more, not {timeout!r}")
    return math.inf if timeout is None else monotonic() + timeout
