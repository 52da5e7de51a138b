"""The exceptions. Each keeps its arguments in `args`, so it can be pickled to another process."""

from __future__ import annotations

from typing import Any

from ._status import Status


class Error(Exception):
    """The base of this package's exceptions."""


class Unreachable(Error):
    """The server gave no answer, even after any retries."""


class Problem(Error):
    """The server refused a request. Programs should go by `code`; `detail` is for people.

    `code` is None if the answer holds no problem document, as when it comes from a proxy.
    """

    def __init__(self, status: int, document: dict[str, Any]) -> None:
        super().__init__(status, document)
        self.status = status
        self.document = document
        self.code: str | None = document.get("code")
        self.detail: str = document.get("detail", "")
        self.pointer: str | None = document.get("pointer")
        self.line: int | None = document.get("line")
        self.column: int | None = document.get("column")

    def __str__(self) -> str:
        facts = [f"HTTP {self.status} {self.code}" if self.code else f"HTTP {self.status}"]
        facts += [f"at {self.pointer}"] if self.pointer else []
        facts += [f"line {self.line}"] if self.line else []
        return f"{self.detail} ({', '.join(facts)})"


class _JobError(Error):
    """An outcome of waiting for a job. `status` is the last one seen."""

    def __init__(self, status: Status) -> None:
        super().__init__(status)
        self.status = status


class JobFailed(_JobError):
    """The job ended as `failed`. `status.error` has the `code` and `detail`."""

    def __str__(self) -> str:
        return f"job {self.status.id} failed: {(self.status.error or {}).get('detail')}"


class JobCancelled(_JobError):
    """The job was cancelled before it had a schedule."""

    def __str__(self) -> str:
        return f"job {self.status.id} was cancelled before it had a schedule"


class WaitTimeout(_JobError, TimeoutError):
    """The timeout passed before the job was seen to end. The job goes on."""

    def __str__(self) -> str:
        return f"timed out waiting for job {self.status.id}, last seen {self.status.state}"
