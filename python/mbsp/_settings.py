"""A client's settings. Their variables and defaults are those of the command line."""

from __future__ import annotations

import os
import re
from pathlib import Path
from urllib.parse import urlsplit


def server_url(given: str | None) -> str:
    text = given or os.environ.get("MBSP_URL") or "http://127.0.0.1:8080"
    url = text if "://" in text else f"http://{text}"
    try:
        parts = urlsplit(url)
        is_valid = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        is_valid = False
    if "@" in url:
        raise ValueError("the server's address cannot hold a user or password; give a token")
    if not is_valid or re.search(r"[?#\s]", url):
        raise ValueError(
            f"the server's address must look like http://HOST:PORT or https://HOST:PORT, "
            f"not {text!r}"
        )
    return url.rstrip("/")


def bearer_token(given: str | None) -> str | None:
    """An empty string means no token, whatever the environment holds."""
    path = os.environ.get("MBSP_TOKEN_FILE") if given is None else None
    if path:
        text = Path(path).read_text("latin-1")
    else:
        text = os.environ.get("MBSP_TOKEN", "") if given is None else given
        if not text:
            return None
    if not re.fullmatch(r"[!-~]+", text.strip()):
        place = f" in {path}" if path else ""
        raise ValueError(f"the token{place} must be one word of printable ASCII")
    return text.strip()


def retry_seconds(given: float | None) -> float:
    value = (os.environ.get("MBSP_RETRY_FOR") or 60) if given is None else given
    try:
        if float(value) >= 0:
            return float(value)
    except ValueError:
        pass
    name = "MBSP_RETRY_FOR" if given is None else "retry_for"
    raise ValueError(f"{name} must be a number of seconds, 0 or more, not {value!r}")


def ca_file(given: str | os.PathLike[str] | None) -> str | None:
    return os.fspath(given) if given else os.environ.get("MBSP_CA_CERT") or None
