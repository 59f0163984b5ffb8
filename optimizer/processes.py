"""Ending a child process, and whatever it has started."""

import contextlib
import os
import signal
import subprocess


def kill_with_children(process: subprocess.Popen[bytes]) -> None:
    """The process must have been started in a process group of its own."""
    with contextlib.suppress(OSError):
        if hasattr(os, "killpg"):
            os.killpg(process.pid, signal.SIGKILL)
        process.kill()
    process.wait()
