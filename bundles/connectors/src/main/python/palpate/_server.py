"""Sends a scan to `palpate serve`, over its HTTP API."""

from __future__ import annotations

import base64
import contextlib
import http.client
import json
import os
import time
from pathlib import Path
from typing import Any, Mapping
from urllib.parse import quote, urlencode, urlsplit

from palpate._errors import InputError, PalpateError

_SECONDS_PER_REQUEST = 60
# A job survives a restart of its server, so polling carries on for this long.
_SECONDS_UNREACHABLE = 60
_LONGEST_PAUSE = 1.0
_WRONG_INPUT = (400, 404, 413)


class _Unreachable(PalpateError):
    """No answer came."""


class Server:
    """One server. Requests go straight to it, with no proxy, and follow no redirect."""

    def __init__(self, address: str, password: str | None) -> None:
        self._url = urlsplit(address)
        if self._url.scheme not in ("http", "https") or not self._url.hostname:
            raise InputError(f"server must be like http://127.0.0.1:8080, not {address!r}")
        if "@" in self._url.netloc:
            raise InputError("give the server's password as password=, and not in its address")
        secret = password or os.environ.get("PALPATE_PASSWORD")
        # Without this, an unknown option is only a warning.
        self._headers = {"Prefer": "handling=strict"}
        if secret:
            login = base64.b64encode(f"palpate:{secret}".encode()).decode()
            self._headers["Authorization"] = f"Basic {login}"

    def sample(
        self,
        model: str,
        scan: Path,
        flags: Mapping[str, str | Path | None],
        folder: Path,
        timeout: float | None,
    ) -> Path:
        """Has the scan answered, and downloads the result under the folder."""
        deadline = None if timeout is None else time.monotonic() + timeout
        job = self._submit(model, scan, flags)
        path = f"jobs/{quote(job['id'])}"
        try:
            job = self._wait(path, deadline)
        except BaseException:
            # After a timeout or Ctrl-C, nobody waits for the job any more.
            with contextlib.suppress(PalpateError):
                self._request("POST", f"{path}/cancel", b"")
            raise
        if job["state"] == "FAILED":
            raise InputError(job["detail"])
        if job["state"] != "DONE":
            raise PalpateError(f"the job is {job['state'].lower()}: {job['detail']}")
        result = folder / "result"
        result.mkdir()
        summary = self._request("GET", f"{path}/files/summary.json")
        (result / "summary.json").write_bytes(summary)
        for name in json.loads(summary)["files"]:
            if Path(name).name != name:
                raise PalpateError(f"the server lists a file whose name is not plain: {name!r}")
            (result / name).write_bytes(self._request("GET", f"{path}/files/{quote(name)}"))
        return result

    def _submit(self, model: str, scan: Path, flags: Mapping[str, str | Path | None]) -> Any:
        # The command line reads this file by itself, so the server must get it too.
        beside = scan.parent / "habits.yaml"
        if beside.is_file():
            if flags.get("habits", beside) != beside:
                raise InputError(f"a server takes one file of habits, but there is also {beside}")
            flags = {**flags, "habits": beside}
        if flags:
            self._require_options()
        query = {}
        for name, value in flags.items():
            if isinstance(value, Path):
                query[name] = self._upload("files", value, {})["id"]
            else:
                query[name] = "true" if value is None else value
        return self._upload(f"models/{quote(model, safe='')}/scans", scan, query)

    def _require_options(self) -> None:
        """Options came in the same release as the API's description."""
        try:
            self._request("GET", "openapi.json")
        except InputError:
            raise PalpateError(
                "this server is too old for options, and would ignore them"
            ) from None

    def _upload(self, path: str, file: Path, query: Mapping[str, str]) -> Any:
        try:
            body = file.read_bytes()
        except OSError as error:
            raise InputError(f"{file}: {error.strerror}") from error
        target = urlencode({"name": file.name, **query}, quote_via=quote)
        return self._json("POST", f"{path}?{target}", body)

    def _wait(self, path: str, deadline: float | None) -> Any:
        pause = 0.05
        last_answer = time.monotonic()
        while True:
            try:
                job = self._json("GET", path)
            except _Unreachable:
                if time.monotonic() - last_answer > _SECONDS_UNREACHABLE:
                    raise
            else:
                last_answer = time.monotonic()
                if job["state"] in ("DONE", "FAILED", "DEAD", "CANCELLED"):
                    return job
            if deadline is not None and time.monotonic() > deadline:
                raise TimeoutError("the server did not answer the scan in time")
            time.sleep(pause)
            pause = min(1.5 * pause, _LONGEST_PAUSE)

    def _json(self, method: str, path: str, body: bytes | None = None) -> Any:
        try:
            return json.loads(self._request(method, path, body))
        except json.JSONDecodeError:
            raise PalpateError(f"{self._url.geturl()} is not a Palpate server") from None

    def _request(self, method: str, path: str, body: bytes | None = None) -> bytes:
        secure = self._url.scheme == "https"
        kind = http.client.HTTPSConnection if secure else http.client.HTTPConnection
        target = f"{self._url.path.rstrip('/')}/api/{path}"
        try:
            with contextlib.closing(kind(self._url.netloc, timeout=_SECONDS_PER_REQUEST)) as link:
                link.connect()
                # A server that refuses an upload says why, and closes without reading the rest.
                with contextlib.suppress(BrokenPipeError, ConnectionResetError):
                    link.request(method, target, body, self._headers)
                response = link.getresponse()
                content = response.read()
        except (OSError, http.client.HTTPException) as error:
            raise _Unreachable(f"cannot reach {self._url.geturl()}: {error}") from error
        if response.status < 300:
            return content
        try:
            reason = json.loads(content)["error"]
        except (ValueError, KeyError, TypeError):
            failure = _Unreachable if response.status in (502, 503, 504) else PalpateError
            raise failure(
                f"{self._url.geturl()} answered {response.status} {response.reason}"
            ) from None
        raise (InputError if response.status in _WRONG_INPUT else PalpateError)(reason)
