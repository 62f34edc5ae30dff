"""Getting numba ready for the kernels. Importing this module does not load it."""

import contextlib
import os
import tempfile
from collections.abc import Iterator
from pathlib import Path

import damrisk


@contextlib.contextmanager
def kernel_cache() -> Iterator[None]:
    """numba refuses to work where it can write nowhere, as in a read-only install with no home."""
    home = os.environ.get("XDG_CACHE_HOME") or os.environ.get("HOME", "")
    places = (Path(damrisk.__file__).parent, home)
    if "NUMBA_CACHE_DIR" in os.environ or any(os.access(at, os.W_OK) for at in places):
        yield
        return
    with tempfile.TemporaryDirectory(prefix="damrisk-kernels-") as folder:
        os.environ["NUMBA_CACHE_DIR"] = folder
        yield


def load_compiler() -> None:
    """Half a second that each worker would spend on its first kernel, even a cached one."""
    from numba.core.registry import cpu_target

    cpu_target.target_context.refresh()
