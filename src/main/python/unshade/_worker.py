"""One Java process behind pipes. Its protocol is described in org.unshade.cli.worker."""

from __future__ import annotations

import contextlib
import json
import logging
import os
import shutil
import signal
import subprocess
import tempfile
import threading
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Iterator

from . import _launcher
from ._errors import UnshadeError, UsageError, WorkerError

Row = dict[str, Any]

_LOG = logging.getLogger("unshade")
_SECONDS_TO_STOP = 10
_OUTPUT_BYTES_QUOTED = 2000

# The workers whose pipes are open. No fork happens while the lock is held.
_open_workers: set[Worker] = set()
_pipes_lock = threading.RLock()


@dataclass
class Answer:
    """What a command gave. Each failure is an input's id and its error."""

    rows: list[Row] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    failures: list[tuple[str, str]] = field(default_factory=list)


class Worker:
    """For one thread at a time. It ends when its standard input does, and so with this process."""

    def __init__(self, verbose: bool = False, master: str | None = None) -> None:
        self.folder = ""
        self._in_step = True
        words = _launcher.command("worker")
        with _pipes_lock:
            self._output = tempfile.TemporaryFile(buffering=0)
            reading, writing = os.pipe()
            # Unbuffered, since a forked child could not close a buffer that a thread was using.
            self._replies = open(reading, "rb", buffering=0)
            try:
                self._process = subprocess.Popen(
                    [*words, f"/dev/fd/{writing}", *([f"--master={master}"] if master else [])],
                    bufsize=0,
                    stdin=subprocess.PIPE,
                    stdout=2 if verbose else self._output,
                    stderr=subprocess.STDOUT,
                    pass_fds=[writing],
                    env={**_launcher.environment(), "TMPDIR": tempfile.gettempdir()},
                    # A signal to our process group must leave it alive to remove its files.
                    start_new_session=True,
                )
            finally:
                os.close(writing)
            _open_workers.add(self)

    def greet(self) -> None:
        """Waits until the worker is ready, and learns its temporary folder."""
        self.run([])

    def is_usable(self) -> bool:
        """Whether it lives, still has its folder, and owes no answer to an interrupted call."""
        if not self._in_step:
            return False
        try:
            self.greet()
        except WorkerError:
            return False
        return os.path.isdir(self.folder)

    @contextlib.contextmanager
    def subfolder(self) -> Iterator[Path]:
        """For one call's files. A forked child's exit would remove a TemporaryDirectory."""
        folder = tempfile.mkdtemp(dir=self.folder)
        try:
            yield Path(folder)
        finally:
            shutil.rmtree(folder, ignore_errors=True)

    def run(self, arguments: list[str]) -> Answer:
        """Runs a command line. If the wait is interrupted, the worker is stopped with its job."""
        request = json.dumps({"folder": os.getcwd(), "arguments": arguments})
        self._in_step = False
        try:
            self._send(request.encode() + b"\n")
            return self._receive()
        finally:
            if not self._in_step:
                self.stop()

    def stop(self) -> None:
        """Returns once the process and its temporary folder are gone."""
        self._in_step = False
        self._close_pipes()
        for ending in (signal.SIGTERM, signal.SIGKILL):
            if self._process.poll() is None:
                with contextlib.suppress(
                    ProcessLookupError, PermissionError, subprocess.TimeoutExpired
                ):
                    os.killpg(self._process.pid, ending)
                    self._process.wait(_SECONDS_TO_STOP)
        if self.folder:
            shutil.rmtree(self.folder, ignore_errors=True)

    def disown(self) -> None:
        """In a forked child: leaves the process to the parent, and no longer keeps it alive."""
        self.folder = ""
        self._in_step = False
        self._process.returncode = 0
        self._close_pipes()

    def _close_pipes(self) -> None:
        with _pipes_lock:
            for file in (self._process.stdin, self._replies, self._output):
                if file:
                    file.close()
            _open_workers.discard(self)

    def _send(self, request: bytes) -> None:
        assert self._process.stdin
        # That the worker has died shows when its answer is read.
        with contextlib.suppress(BrokenPipeError):
            while request:
                request = request[self._process.stdin.write(request):]

    def _receive(self) -> Answer:
        answer = Answer()
        for kind, value in map(json.loads, self._lines()):
            if kind == "progress":
                _LOG.info("%s", value)
            elif kind == "warning":
                answer.warnings.append(value)
            elif kind == "failure":
                answer.failures.append((value[0], value[1]))
            else:
                self._in_step = True
                if kind == "ready":
                    self.folder = value
                elif kind == "rows":
                    answer.rows = value
                else:
                    raise UsageError(value) if kind == "misuse" else UnshadeError(value)
                return answer
        raise WorkerError(self._cause_of_death())

    def _lines(self) -> Iterator[bytes]:
        unfinished = bytearray()
        while chunk := self._replies.read(1 << 16):
            *endings, rest = chunk.split(b"\n")
            for ending in endings:
                yield bytes(unfinished + ending)
                unfinished.clear()
            unfinished += rest

    def _cause_of_death(self) -> str:
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._process.wait(_SECONDS_TO_STOP)
        self._output.seek(max(0, self._output.seek(0, os.SEEK_END) - _OUTPUT_BYTES_QUOTED))
        said = self._output.read().decode(errors="replace").strip().removeprefix("error: ")
        if not self.folder:
            return f"Java could not start: {said or 'it gave no reason'}"
        return (
            f"Java ended during the call, with exit code {self._process.returncode}; "
            f"if the machine ran out of memory, lower UNSHADE_HEAP\n{said}"
        ).strip()


def _disown_all() -> None:
    global _pipes_lock
    _pipes_lock = threading.RLock()
    for worker in list(_open_workers):
        worker.disown()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=lambda: _pipes_lock.acquire(),
        after_in_parent=lambda: _pipes_lock.release(),
        after_in_child=_disown_all,
    )
