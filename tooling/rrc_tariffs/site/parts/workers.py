"""Doing independent tasks on every core, or in this process where that cannot be."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import ExitStack, contextmanager

Task = Callable[[], None]
# Each holds a utility in memory, and beyond this many the disk sets the pace.
_MOST_WORKERS = 8


@contextmanager
def started(tasks: Sequence[Task], *, in_parallel: bool) -> Iterator[list[Task]]:
    """Yield, for each task, a call that waits for it or raises its error. Leaving drops tasks not yet begun."""
    with ExitStack() as stack:
        waits = list(tasks)
        if in_parallel and tasks and cores() > 1:
            try:
                pool = _pool(min(len(tasks), cores(), _MOST_WORKERS))
                stack.callback(pool.shutdown, cancel_futures=True)
                waits = [_waiting_for(pool.submit(task), task) for task in tasks]
            except (OSError, NotImplementedError, BrokenProcessPool):
                stack.close()  # this system gives no processes or no semaphores
        yield waits


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def can_fork() -> bool:
    """Return whether a fork is safe. It starts at once, but is not safe on macOS or beside other threads."""
    return sys.platform == "linux" and threading.active_count() == 1


def _pool(workers: int) -> ProcessPoolExecutor:
    context = multiprocessing.get_context("fork" if can_fork() else "spawn")
    return ProcessPoolExecutor(workers, context, initializer=_end_with_parent)


def _waiting_for(future: Future[None], task: Task) -> Task:
    def wait() -> None:
        try:
            future.result()
        except BrokenProcessPool:
            task()  # a worker was killed, perhaps for want of memory

    return wait


def _end_with_parent() -> None:
    """Make a worker end silently on Ctrl-C, and also when its parent is killed outright."""

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_DFL)
    threading.Thread(target=watch, daemon=True).start()
