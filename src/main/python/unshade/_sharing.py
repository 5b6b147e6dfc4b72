"""Which worker a call gets: the one that stays up for this process, or one of its own."""

from __future__ import annotations

import atexit
import os
import threading
from contextlib import contextmanager
from typing import Iterator

from ._worker import Worker

_shared: Worker | None = None
_turn = threading.Lock()


@contextmanager
def own_worker(verbose: bool, master: str | None = None) -> Iterator[Worker]:
    worker = Worker(verbose, master)
    try:
        worker.greet()
        yield worker
    finally:
        worker.stop()


@contextmanager
def shared_worker() -> Iterator[Worker]:
    """Threads take turns. A worker that has died or was interrupted is replaced."""
    global _shared
    with _turn:
        if _shared is None or not _shared.is_usable():
            _stop_shared()
            _shared = Worker()
            _shared.greet()
        yield _shared


@atexit.register
def _stop_shared() -> None:
    if _shared:
        _shared.stop()


def _forget_parents() -> None:
    global _shared, _turn
    _shared = None
    _turn = threading.Lock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_forget_parents)
