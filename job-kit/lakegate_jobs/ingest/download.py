"""One file over HTTP, with time-outs, retries and a length check."""

from __future__ import annotations

import http.client
import time
from collections.abc import Callable, Iterator
from urllib.error import HTTPError, URLError
from urllib.parse import quote, urlsplit
from urllib.request import Request, urlopen

from lakegate_jobs.core.task import Json, Log, Verdict

CHUNK_BYTES = 1 << 20
FIRST_PAUSE_SECONDS = 0.5


class Transient(Exception):
    """A fault of the network or the server that another attempt may not meet."""


def shown(url: str) -> str:
    """The URL without what may be secret in it."""
    parts = urlsplit(url)
    return f"{parts.scheme}://{parts.netloc.rsplit('@', 1)[-1]}{parts.path}"


def describe(error: Exception, timeout: float) -> str:
    cause = error.reason if isinstance(error, URLError) else error
    if "timed out" in str(cause):
        return f"no answer for {timeout:g} s"
    if isinstance(cause, http.client.IncompleteRead):
        return "the download was cut short"
    return str(cause) or type(cause).__name__


def stream(url: str, task: Json) -> Iterator[bytes]:
    """Only reading happens in here, so a full disk is never taken for a network fault."""
    request = Request(quote(url, safe="%/:=&?~#+!$,;'@()*[]"), headers={"User-Agent": "lakegate"})
    try:
        with urlopen(request, timeout=task["timeoutSeconds"]) as response:
            promised = response.headers.get("Content-Length", "")
            received = 0
            while chunk := response.read(CHUNK_BYTES):
                received += len(chunk)
                yield chunk
    except HTTPError as error:
        answer = f"{shown(url)} answered {error.code}"
        # CloudFront says 403, not 404, for a file that is not there yet.
        if error.code in (403, 404):
            message = f"{answer}, so the month is probably not published yet. {task['notPublishedNote']}"
            raise Verdict("SOURCE_NOT_PUBLISHED", message.strip()) from error
        if error.code >= 500 or error.code in (408, 429):
            raise Transient(f"the server answered {error.code}") from error
        raise Verdict("SOURCE_UNREACHABLE", f"{answer} ({error.reason}).") from error
    except http.client.InvalidURL as error:
        raise Verdict("SOURCE_UNREACHABLE", f"{shown(url)} is not a URL that can be fetched.") from error
    except (OSError, http.client.HTTPException) as error:
        raise Transient(describe(error, task["timeoutSeconds"])) from error
    if promised.isdigit() and received != int(promised):
        raise Transient(f"the download was cut short at {received} of {promised} bytes")


def download(url: str, save: Callable[[Iterator[bytes]], str], task: Json, log: Log) -> str:
    """Gives each attempt's bytes to `save`, and returns what it returns for the first whole one."""
    attempt = 1
    while True:
        try:
            return save(stream(url, task))
        except Transient as fault:
            if attempt >= task["attempts"]:
                tries = "1 attempt" if attempt == 1 else f"{attempt} attempts"
                raise Verdict("SOURCE_UNREACHABLE", f"Could not fetch {shown(url)} in {tries}: {fault}.") from fault
            log(f"attempt {attempt} failed: {fault}")
            time.sleep(FIRST_PAUSE_SECONDS * 2 ** (attempt - 1))
            attempt += 1
