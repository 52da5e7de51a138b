"""Sends a request, and tries it again while the server is away or busy.

The rules are those of the command line, in cli/client/request.h. An attempt whose answer was lost
may still have taken effect, so every request must be safe to repeat.
"""

from __future__ import annotations

import io
import json
import logging
import math
import socket
import ssl
import urllib.request
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from email.utils import parsedate_to_datetime
from http.client import HTTPException, HTTPResponse, IncompleteRead
from time import monotonic, sleep, time
from typing import Any, TypeVar
from urllib.error import URLError
from urllib.parse import urlsplit

from ._errors import Error, Problem, Unreachable
from ._query import encode_query
from ._version import __version__

_FIRST_PAUSE_SECONDS = 0.1
_MAX_PAUSE_SECONDS = 2.0
# An attempt fails after this much silence, beyond the wait that it asked the server for.
_STALL_SECONDS = 120.0
# An answer may come this long after the request's deadline.
_GRACE_SECONDS = 2.0

_log = logging.getLogger("mbsp")
T = TypeVar("T")


@dataclass(frozen=True)
class Request:
    method: str
    path: str
    query: Mapping[str, Any] = field(default_factory=dict)
    body: bytes | None = None
    headers: Mapping[str, str] = field(default_factory=dict)
    wait: float = 0  # seconds for which the server may hold the answer
    deadline: float = math.inf  # on the monotonic clock; no retry starts after it


class _Retry(Exception):
    """An attempt failed, and another may succeed."""

    def __init__(self, error: Error, after: float = 0) -> None:
        self.error = error
        self.after = after


class Transport:
    def __init__(self, url: str, token: str | None, retry_for: float, ca_file: str | None) -> None:
        self.url = url
        self._token = token
        self._retry_for = retry_for
        self._was_reached = False
        self._opener = _make_opener(url, ca_file)

    def send(self, request: Request) -> bytes:
        """The body of a 2xx answer. Raises Problem or Unreachable."""
        give_up = None
        pause = _FIRST_PAUSE_SECONDS
        while True:
            try:
                return self._attempt(request)
            except _Retry as retry:
                error, after = retry.error, retry.after
            now = monotonic()
            if give_up is None:
                give_up = min(now + self._retry_for, request.deadline)
                if now < give_up:
                    _log.warning("%s (trying again for %.3g s)", error, give_up - now)
            if now >= give_up:
                raise error
            sleep(min(max(pause, after), give_up - now))
            pause = min(2 * pause, _MAX_PAUSE_SECONDS)

    def fetch(self, request: Request, read: Callable[[Any], T]) -> T:
        """What `read` makes of the JSON in the answer."""
        body = self.send(request)
        try:
            return read(json.loads(body))
        except (KeyError, TypeError, ValueError) as cause:
            raise Error(f"{self.url} sent an unexpected answer; is it an mbsp server?") from cause

    def _attempt(self, request: Request) -> bytes:
        query = encode_query({**request.query, "wait": request.wait or None})
        url = self.url + request.path + (f"?{query}" if query else "")
        headers = {"User-Agent": f"mbsp-python/{__version__}", **request.headers}
        if self._token:
            headers["Authorization"] = f"Bearer {self._token}"
        # A stream is sent block by block, so that the timeout bounds a stall and not the upload.
        blocks = None
        if request.body is not None:
            blocks = io.BytesIO(request.body)
            headers["Content-Length"] = str(len(request.body))
        message = urllib.request.Request(url, blocks, headers, method=request.method)
        try:
            with self._opener.open(message, timeout=_timeout(request)) as response:
                body: bytes = response.read()
        except (OSError, HTTPException) as cause:
            raise self._no_answer(cause) from cause
        self._was_reached = True
        if response.status // 100 == 2:
            return body
        problem = self._problem(response, body)
        if means_busy_or_away(problem):
            raise _Retry(problem, _retry_after(response.headers.get("Retry-After", "")))
        raise problem

    def _no_answer(self, failure: Exception) -> Exception:
        cause = failure.reason if isinstance(failure, URLError) else failure
        text = f"cannot reach {self.url}: {str(cause).strip()}"
        if isinstance(cause, ssl.SSLCertVerificationError):
            return Unreachable(f"{text}; to trust its certificate, give ca_cert")
        if isinstance(cause, ConnectionRefusedError) and not self._was_reached:
            text += '; start a server with "mbsp serve", or set MBSP_URL'
        if isinstance(cause, (socket.gaierror, ssl.SSLError)):
            # Before any answer, these suggest a wrong address.
            may_pass = self._was_reached
        else:
            may_pass = isinstance(cause, (OSError, IncompleteRead))
        return _Retry(Unreachable(text)) if may_pass else Unreachable(text)

    def _problem(self, response: HTTPResponse, body: bytes) -> Problem:
        with suppress(ValueError):
            document = json.loads(body)
            if isinstance(document, dict) and isinstance(document.get("detail"), str):
                if response.status == 401 and not self._token:
                    document["detail"] += "; give a token, or set MBSP_TOKEN"
                return Problem(response.status, document)
        detail = f"{self.url} answered {response.reason!r}"
        if "Location" in response.headers:
            detail = (
                f"{self.url} redirects to {response.headers['Location']}; use that server's URL"
            )
        return Problem(response.status, {"detail": detail})


def means_busy_or_away(error: Error) -> bool:
    if isinstance(error, Problem):
        return error.status in (429, 502, 503, 504)
    return isinstance(error, Unreachable)


def _make_opener(url: str, ca_file: str | None) -> urllib.request.OpenerDirector:
    """Unlike urllib's own, it follows no redirect, which could take the token to another host."""
    opener = urllib.request.OpenerDirector()
    opener.add_handler(urllib.request.HTTPHandler())
    parts = urlsplit(url)
    if parts.scheme == "https":
        try:
            context = ssl.create_default_context(cafile=ca_file)
        except OSError as cause:
            raise ValueError(f"cannot read a certificate from {ca_file}: {cause}") from cause
        opener.add_handler(urllib.request.HTTPSHandler(context=context))
    # A proxy from the environment runs elsewhere, and cannot reach this machine's loopback.
    if parts.hostname not in ("localhost", "127.0.0.1", "::1"):
        opener.add_handler(urllib.request.ProxyHandler())
    opener.add_handler(urllib.request.UnknownHandler())
    return opener


def _timeout(request: Request) -> float:
    silence = _STALL_SECONDS + max(request.wait, 0)
    return min(silence, max(request.deadline - monotonic(), 0) + _GRACE_SECONDS)


def _retry_after(header: str) -> float:
    """The header holds seconds or a date."""
    if header.strip().isdecimal():
        return float(header)
    try:
        return parsedate_to_datetime(header).timestamp() - time()
    except (TypeError, ValueError):
        return 0
