"""Times whole processes."""

import os
import resource
import signal
import subprocess
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Optional, Sequence

GB = 10**9
MEMORY_CAP = 6 * GB
# A short run is repeated, and its best time kept, until either of these is reached.
MAX_REPEATS, REPEAT_SECONDS = 9, 1.0


@dataclass(frozen=True)
class Run:
    seconds: float
    cpu_seconds: float
    peak_bytes: int
    output: str
    status: Optional[int]  # None when it was stopped at the time cap
    message: str

    @property
    def ok(self) -> bool:
        return self.status == 0


def run_once(command: Sequence[str], seconds: float, memory: int = MEMORY_CAP) -> Run:
    def cap_memory() -> None:
        resource.setrlimit(resource.RLIMIT_AS, (memory, memory))

    with tempfile.TemporaryDirectory() as folder:
        peak, output, errors = (Path(folder, name) for name in ("peak", "output", "errors"))
        with output.open("w") as stdout, errors.open("w") as stderr:
            start = time.perf_counter()
            # A child of Python inherits its high-water mark of memory; one of GNU time does not.
            process = subprocess.Popen(
                ["time", "--quiet", "--format=%M", f"--output={peak}", *command],
                stdin=subprocess.DEVNULL, stdout=stdout, stderr=stderr, start_new_session=True,
                preexec_fn=cap_memory)
        # Waiting with a timeout would poll, and so round the time up.
        timer = threading.Timer(seconds, os.killpg, (process.pid, signal.SIGTERM))
        timer.start()
        try:
            _, status, usage = os.wait4(process.pid, 0)
        except KeyboardInterrupt:
            os.killpg(process.pid, signal.SIGTERM)
            raise
        finally:
            timer.cancel()
        elapsed = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        return Run(seconds=elapsed, cpu_seconds=usage.ru_utime + usage.ru_stime,
                   peak_bytes=int(peak.read_text() or 0) * 1024, output=output.read_text("utf-8"),
                   status=None if process.returncode == -signal.SIGTERM else process.returncode,
                   message=errors.read_text("utf-8", "replace").strip())


def measure(command: Sequence[str], seconds: float, memory: int = MEMORY_CAP) -> Run:
    """The best run of COMMAND within the caps, or the first one that fails."""
    best = run = run_once(command, seconds, memory)
    spent, repeats = run.seconds, 1
    while run.ok and spent < REPEAT_SECONDS and repeats < MAX_REPEATS:
        run = run_once(command, seconds, memory)
        spent, repeats = spent + run.seconds, repeats + 1
        if run.seconds < best.seconds or not run.ok:
            best = run
    return best
