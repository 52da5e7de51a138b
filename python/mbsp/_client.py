"""The entry point: a server, to which jobs are submitted."""

from __future__ import annotations

import os
import re
import secrets
from collections.abc import Iterable, Mapping
from typing import Any
from urllib.parse import quote

from . import _settings
from ._body import Graph, Source, make_body
from ._job import Job, job_path
from ._node_ids import NodeIds
from ._query import type_parameters
from ._status import read_status
from ._transport import Request, Transport

# The server holds no answer for longer.
_MAX_WAIT_SECONDS = 300


class Client:
    """A server. It keeps no connection open, and threads may share it.

    What is not given comes from MBSP_URL, MBSP_TOKEN_FILE or MBSP_TOKEN, MBSP_RETRY_FOR and
    MBSP_CA_CERT. A request is tried again for `retry_for` seconds while the server is away or busy.
    """

    def __init__(
        self,
        url: str | None = None,
        token: str | None = None,
        *,
        retry_for: float | None = None,
        ca_cert: str | os.PathLike[str] | None = None,
    ) -> None:
        self._transport = Transport(
            _settings.server_url(url),
            _settings.bearer_token(token),
            _settings.retry_seconds(retry_for),
            _settings.ca_file(ca_cert),
        )

    @property
    def url(self) -> str:
        return self._transport.url

    def __repr__(self) -> str:
        return f"<mbsp.Client {self.url}>"

    def submit(
        self,
        graph: Source,
        *,
        types: Iterable[Mapping[str, Any]] | None = None,
        idempotency_key: str | None = None,
        wait: float | None = None,
        **fields: Any,
    ) -> Job:
        """Submits a NetworkX graph, a dict, or a file by its path or its bytes.

        `fields` are the API's query parameters, such as `processors=4` or `memory="64K"`. `types`
        are processor types, such as `[{"name": "gpu", "count": 2}]`. Retries make one job only;
        give an `idempotency_key` to extend that to repeated calls.
        """
        if isinstance(graph, Graph) and not graph.is_directed() and not fields.get("direction"):
            raise ValueError("the graph is undirected; use a DiGraph, from producer to consumer")
        key = secrets.token_hex(16) if idempotency_key is None else idempotency_key
        if not re.fullmatch(r"[!-~]{1,255}", key):
            raise ValueError("idempotency_key must be one word of 1 to 255 ASCII characters")
        if types is not None:
            if fields.get("type") is not None:
                raise ValueError("give either types or type, not both")
            fields["type"] = type_parameters(types)

        body = make_body(graph)
        headers = {"Content-Type": "application/octet-stream", "Idempotency-Key": key}
        if body.file_name:
            headers["Content-Disposition"] = f"attachment; filename*=UTF-8''{quote(body.file_name)}"
        wait = min(wait or 0, _MAX_WAIT_SECONDS)
        request = Request("POST", "/v1/jobs", fields, body.data, headers, wait)
        return Job(self._transport, self._transport.fetch(request, read_status), body.ids)

    def job(self, id: str, graph: Source | None = None) -> Job:
        """An existing job. Given the graph that was submitted, results hold that graph's nodes."""
        if not id:
            raise ValueError("the job's id is empty")
        status = self._transport.fetch(Request("GET", job_path(id)), read_status)
        return Job(self._transport, status, NodeIds() if graph is None else make_body(graph).ids)
