"""A solve by plp under a launcher. The model and the result pass through files, which keep every bit."""

from __future__ import annotations

import json
import os
import shlex
import shutil
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

from ._files import executable
from ._handle import Handle
from ._library import EXCEPTIONS, SolverError
from ._progress import Log
from ._result import Result, from_json

INTERRUPTED = 130
SECONDS_TO_STOP = 10


def solve(
    model: Handle, options: dict[str, str], ranks: int, launcher: str | Sequence[str] | None, log: Log | None
) -> Result:
    with tempfile.TemporaryDirectory(prefix="plp-") as folder:
        problem, answer = Path(folder, "model.mps"), Path(folder, "result.json")
        model.call("write", os.fsencode(problem))
        command = [*_launcher(launcher), "-n", str(ranks), executable(), str(problem), "--json", str(answer)]
        code, complaint = _run([*command, *(f"--{name}={word}" for name, word in options.items())], log)
        if code not in (0, INTERRUPTED) or not answer.exists():
            unseen = folder in complaint and "no such" in complaint
            advice = "; set TMPDIR to a folder that every host sees" if unseen else ""
            kind = EXCEPTIONS.get(code, SolverError) if "plp: error" in complaint else SolverError
            raise kind(f"{command[0]} ended with exit code {code}: {complaint.strip()}{advice}")
        return from_json(json.loads(answer.read_bytes()))


def _launcher(chosen: str | Sequence[str] | None) -> list[str]:
    """One that the user has named is taken as it is."""
    chosen = chosen or os.environ.get("PLP_MPIEXEC")
    if chosen:
        return shlex.split(chosen) if isinstance(chosen, str) else list(chosen)
    program = shutil.which("mpiexec")
    if program is None:
        raise SolverError("more than one rank needs mpiexec: install MPICH or Open MPI, or name a launcher")
    version = subprocess.run([program, "--version"], stdin=subprocess.DEVNULL, capture_output=True).stdout
    if not any(mark in version for mark in (b"Open MPI", b"OpenRTE", b"PRRTE")):
        return [program]
    # Open MPI's would refuse root, and more ranks than cores, and would leave each rank one core.
    return [program, "--oversubscribe", "--bind-to", "none", *["--allow-run-as-root"] * (os.geteuid() == 0)]


def _run(command: list[str], log: Log | None) -> tuple[int, str]:
    with tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace") as complaint:
        try:
            process = subprocess.Popen(
                command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE if log else subprocess.DEVNULL,
                stderr=complaint, encoding="utf-8", errors="replace",
            )
        except OSError as fault:
            raise SolverError(f"cannot run {command[0]}: {fault.strerror}") from fault
        with process:
            try:
                if log and process.stdout:
                    for line in process.stdout:
                        log(line.rstrip("\n"))
                process.wait()
            except BaseException:
                # A launcher that is killed outright may leave its ranks running.
                process.terminate()
                try:
                    process.communicate(timeout=SECONDS_TO_STOP)
                except subprocess.TimeoutExpired:
                    process.kill()
                raise
        complaint.seek(0)
        return process.returncode, complaint.read()
