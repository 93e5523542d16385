"""Lets Ctrl-C stop a long call of the library.

Python handles a signal only on its main thread, and not while that is in C. So such a call goes to another thread.
That one is kept, since starting a thread takes longer than solving a model again.
"""

from __future__ import annotations

import functools
import os
import queue
import threading
import time
from collections.abc import Callable

from ._handle import Handle

# A signal that lands on another thread does not wake the main one, which therefore looks this often.
SECONDS_BETWEEN_LOOKS = 0.05


class Job:
    def __init__(self, work: Callable[[], object]) -> None:
        self.work: Callable[[], object] | None = work
        self.is_running = False
        self.fault: Exception | None = None
        self.ended = threading.Lock()
        self.ended.acquire()

    def run(self) -> None:
        self.is_running = True
        try:
            if work := self.work:
                work()
        except Exception as fault:
            self.fault = fault
        self.is_running = False
        self.ended.release()


@functools.cache
def _jobs() -> queue.SimpleQueue[Job]:
    jobs: queue.SimpleQueue[Job] = queue.SimpleQueue()

    def serve() -> None:
        while True:
            jobs.get().run()

    threading.Thread(target=serve, name="parallellp", daemon=True).start()
    return jobs


os.register_at_fork(after_in_child=_jobs.cache_clear)


def interruptibly(model: Handle, work: Callable[[], object]) -> None:
    """Does some work on a model, which is cancelled if a signal's handler raises an exception."""
    if threading.current_thread() is not threading.main_thread():
        work()
        return
    job = Job(work)
    try:
        _jobs().put(job)
        while not job.ended.acquire(timeout=SECONDS_BETWEEN_LOOKS):
            pass
    finally:
        job.work = None
        # It is asked again and again, since a call that has not yet begun cannot be cancelled.
        while job.is_running:
            model.call("cancel")
            time.sleep(SECONDS_BETWEEN_LOOKS / 10)
    if job.fault is not None:
        raise job.fault
