"""One run of one system on one case."""

from __future__ import annotations

import os
import signal
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import suppress
from dataclasses import dataclass

from programs import Program
from suites import Case

START_UP_LIMIT = 30.0


@dataclass
class Run:
    program: str
    # None if the operation failed or passed its limit.
    seconds: float | None = None
    megabytes: float = 0.0
    size: int | None = None


def stop_after(seconds: float, process: int) -> threading.Timer:
    def stop() -> None:
        with suppress(ProcessLookupError):
            os.killpg(process, signal.SIGKILL)

    timer = threading.Timer(seconds, stop)
    timer.daemon = True
    timer.start()
    return timer


def measure(program: Program, case: Case, limit: float, threads: int = 2) -> Run | None:
    """None if the system lacks the operation."""
    script = program.script(case)
    if script is None:
        return None
    run = Run(program.name)
    with tempfile.NamedTemporaryFile("w", suffix=".lsk") as file:
        file.write(script)
        file.flush()
        began = time.perf_counter()
        with subprocess.Popen(
            [*program.command, file.name],
            env={**os.environ, "LASKER_THREADS": str(threads)},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        ) as child:
            assert child.stdout
            timer = stop_after(START_UP_LIMIT if program.own_clock else limit, child.pid)
            try:
                for line in child.stdout:
                    if line.startswith(b"began"):
                        timer.cancel()
                        timer = stop_after(limit, child.pid)
                    elif line.lstrip().startswith(b"? "):  # Singular goes on after an error.
                        os.killpg(child.pid, signal.SIGKILL)
                        break
                    elif run.seconds is None and line.startswith(program.finished.encode()):
                        elapsed = time.perf_counter() - began
                        run.seconds = int(line.split()[1]) / 1e6 if program.own_clock else elapsed
                    elif line.startswith(b"size "):
                        run.size = int(line.split()[1])
            except KeyboardInterrupt:
                os.killpg(child.pid, signal.SIGKILL)
                raise
            finally:
                timer.cancel()
            peak = os.wait4(child.pid, 0)[2].ru_maxrss
    # A peer that buffers its output can outlast the timer.
    if run.seconds is not None and run.seconds > limit:
        run.seconds = None
    run.megabytes = peak / (2**20 if sys.platform == "darwin" else 2**10)
    return run


def best_peer(peers: list[Program], case: Case, limit: float) -> Run | None:
    """The fastest run. A peer is stopped once it can no longer be that."""
    best = None
    for peer in peers:
        record = best.seconds if best else None
        run = measure(peer, case, limit if record is None else record + 0.05)
        if run and (record is None or (run.seconds is not None and run.seconds < record)):
            best = run
    return best
