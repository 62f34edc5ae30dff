"""Starting `damrisk serve` from another program."""

import os
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

from damrisk.errors import DamriskError
from damrisk_services.cli.children import on_parent_death

DAMRISK = (sys.executable, "-P", "-m", "damrisk_services")
READY = "damrisk is ready at "
QUIET = {"DAMRISK_LOG_FORMAT": "text", "DAMRISK_LOG_LEVEL": "warning"}


@contextmanager
def running_stack(
    folder: Path, settings: Mapping[str, str] = {}, command: Sequence[str] = DAMRISK
) -> Iterator[tuple[str, int]]:
    """`damrisk serve` on a free port, with only these settings. Yields its URL and process id."""
    inherited = {name: text for name, text in os.environ.items() if not name.startswith("DAMRISK_")}
    with subprocess.Popen(
        [*command, "serve", "--port", "0", "--data-dir", str(folder)],
        env={**inherited, **QUIET, **settings},
        stdout=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=on_parent_death(signal.SIGTERM),
    ) as server:
        try:
            line = next(iter(server.stdout or ()), "")
            if not line.startswith(READY):
                raise DamriskError("The services did not start.")
            yield line.removeprefix(READY).strip(), server.pid
        finally:
            server.terminate()
            server.wait()


@contextmanager
def temporary_stack() -> Iterator[str]:
    with (
        tempfile.TemporaryDirectory(prefix="damrisk-", ignore_cleanup_errors=True) as folder,
        running_stack(Path(folder), {"DAMRISK_GATEWAY_PROCESSES": "1"}) as (url, pid),
    ):
        try:
            yield url
        finally:
            # Nothing of it is kept, so the seconds of an orderly stop would be wasted.
            os.kill(pid, signal.SIGQUIT)
