"""Doing work on a second core. Such work must have no effect but its result and its warnings."""

import contextlib
import gc
import multiprocessing
import os
import sys
import threading
import warnings
from collections.abc import Callable, Iterator, Sequence
from multiprocessing.connection import Connection
from typing import TypeVar

T = TypeVar("T")
A = TypeVar("A")

Begin = Callable[[A], Callable[[], T]]
"""Hands over the argument, and returns at once with a function that gives the result."""


def _can_fork() -> bool:
    """Only a fork starts fast enough to gain anything. It is safe only on Linux, with no other thread."""
    return (
        sys.platform == "linux"
        and threading.active_count() == 1
        and len(os.sched_getaffinity(0)) > 1
        and not multiprocessing.current_process().daemon
    )


def _serve(
    work: Callable[[A], T], prepare: Callable[[], object], ours: Connection, theirs: Connection
) -> None:
    # Whatever goes wrong here goes wrong again, and is told, when the parent does the work itself.
    with contextlib.suppress(BaseException), warnings.catch_warnings(record=True) as warned:
        theirs.close()
        gc.freeze()  # searching the parent's objects for garbage would copy all its memory
        prepare()
        ours.send((work(ours.recv()), [each.message for each in warned]))


@contextlib.contextmanager
def standing_by(work: Callable[[A], T], prepare: Callable[[], object] = tuple) -> Iterator[Begin[A, T]]:
    """A second core gets ready with `prepare`, beside the block, and then waits for the argument of `work`.

    Where that is not possible, the work is done when its result is asked for.
    """
    if not _can_fork():
        yield lambda argument: lambda: work(argument)
        return
    ours, theirs = multiprocessing.Pipe()
    child = multiprocessing.get_context("fork").Process(target=_serve, args=(work, prepare, theirs, ours))

    def begin(argument: A) -> Callable[[], T]:
        def result() -> T:
            found: T
            try:
                found, warned = ours.recv()
            except (EOFError, OSError):
                return work(argument)
            for each in warned:
                warnings.warn(each, stacklevel=1)
            return found

        with contextlib.suppress(OSError):
            ours.send(argument)
        return result

    with ours:
        with theirs, contextlib.suppress(OSError):
            child.start()
        try:
            yield begin
        finally:
            if child.pid is not None:
                child.kill()
                child.join()


@contextlib.contextmanager
def on_second_core(work: Callable[[], T]) -> Iterator[Callable[[], T]]:
    """Yields a function that gives the result of `work`, which is computed beside the block."""
    with standing_by(lambda _: work()) as begin:
        yield begin(None)


def on_both_cores(work: Callable[[A], T], arguments: Sequence[A]) -> list[T]:
    """The results in order. Each core takes the next argument when it is free."""
    if len(arguments) < 2 or not _can_fork():
        return [work(each) for each in arguments]
    # The cores work towards each other. Without a lock, both may take the one where they meet.
    taken = multiprocessing.RawArray("b", len(arguments))

    def worked(order: Iterator[int]) -> dict[int, T]:
        found = {}
        for index in order:
            if taken[index]:
                break
            taken[index] = True
            found[index] = work(arguments[index])
        return found

    places = range(len(arguments))
    with on_second_core(lambda: worked(reversed(places))) as theirs:
        found = worked(iter(places)) | theirs()
    return [found[index] if index in found else work(arguments[index]) for index in places]
