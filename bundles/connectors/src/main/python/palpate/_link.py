"""The connection to Palpate, and its protocol.

A message is a JSON header, a newline and little-endian doubles, with its length in front. It goes
over a Unix socket, which nothing else writes to. Where that is out of reach, as in a container,
requests come on standard input, and replies leave as marked lines of Base64 on standard output.
"""

from __future__ import annotations

import base64
import json
import os
import select
import socket
import struct
import sys
from io import BufferedIOBase
from typing import Any


class Link:
    """One interpreter's connection. Under MPI, rank 0 holds it and passes requests on."""

    def __init__(self, address: str, mark: str, inherited: dict[str, str]) -> None:
        self.mark = mark
        # The link takes over the standard streams, so that scripts and C libraries cannot use them.
        self._requests: BufferedIOBase = open(os.dup(0), "rb")  # noqa: SIM115
        self._output = os.dup(1)
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)
        self._socket: socket.socket | None = None
        self.ranks = _join_ranks(inherited)
        self.leads = self.ranks is None or self.ranks.rank == 0
        if self.leads:
            self._connect(address)

    def receive(self) -> tuple[dict[str, Any], bytes] | None:
        """The next request, or None when Palpate has closed the connection."""
        message = b""
        if self.leads:
            length = self._requests.read(4)
            if len(length) == 4:
                message = self._requests.read(struct.unpack(">I", length)[0])
        if self.ranks is not None:
            message = self.ranks.bcast(message)
        header, _, values = message.partition(b"\n")
        return (json.loads(header.decode()), values) if message else None

    def send(self, header: dict[str, Any], values: bytes = b"") -> None:
        """Replies to the last request."""
        message = json.dumps(header).encode() + b"\n" + values
        if self._socket is not None:
            self._socket.sendall(struct.pack(">I", len(message)) + message)
        elif self.leads:
            # A write this short is atomic, so a wrapper's own output cannot land inside it.
            step = (getattr(select, "PIPE_BUF", 512) - 64) // 4 * 3
            for start in range(0, len(message), step):
                self._write_line(b"+" + base64.b64encode(message[start : start + step]))
            self._write_line(b".")

    def _connect(self, address: str) -> None:
        try:
            connection = socket.socket(socket.AF_UNIX)
            connection.connect(address)
        except (AttributeError, OSError):
            self._write_line(b">")
        else:
            self._socket = connection
            self._requests = connection.makefile("rb")

    def _write_line(self, text: bytes) -> None:
        os.write(self._output, b"\n" + self.mark.encode() + text + b"\n")


def _join_ranks(inherited: dict[str, str]) -> Any:
    """A communicator of our own if a launcher between Palpate and here started several ranks."""
    if all(os.environ.get(name, "") in ("", "1", value) for name, value in inherited.items()):
        return None
    try:
        from mpi4py import MPI
    except ImportError:
        sys.exit(f"{sys.executable} needs the module mpi4py to run on several MPI ranks")
    return MPI.COMM_WORLD.Dup()
