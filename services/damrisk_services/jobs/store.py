"""The file store: whole files under relative paths, in a folder or in S3."""

import errno
import logging
import os
import shutil
import uuid
from collections.abc import Iterable
from pathlib import Path
from typing import BinaryIO, Protocol

from damrisk_services.contract.problems import Problem
from damrisk_services.settings import SettingsError

NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)

log = logging.getLogger(__name__)


class StoreFull(Problem):
    def __init__(self) -> None:
        super().__init__(507, "The file store is full. Ask the operator, then try again.")


class StoreUnavailable(Problem):
    def __init__(self) -> None:
        super().__init__(503, "The file store cannot be used. Try again shortly.")


class Store(Protocol):
    def write(self, path: str, chunks: Iterable[bytes]) -> None:
        """Whole or not at all, and durable before this returns."""

    def open(self, path: str) -> BinaryIO:
        """A file that can seek. Raises FileNotFoundError if there is no such file."""

    def read(self, path: str) -> bytes:
        """Raises FileNotFoundError if there is no such file."""

    def exists(self, path: str) -> bool: ...

    def names(self, folder: str) -> list[str]:
        """The files directly in it, sorted. It need not exist."""

    def remove(self, folder: str) -> None:
        """With all that is in it. It need not exist."""

    def check(self) -> None:
        """Raises a `SettingsError` that says why, if files could not be stored."""


class FolderStore:
    def __init__(self, root: Path) -> None:
        self.root = root.resolve()

    def write(self, path: str, chunks: Iterable[bytes]) -> None:
        try:
            _write_durably(self.root / path, chunks)
        except OSError as error:
            if error.errno in NO_ROOM:
                log.error("No room for %s in %s: %s", path, self.root, error.strerror)
                raise StoreFull from error
            raise

    def open(self, path: str) -> BinaryIO:
        try:
            return (self.root / path).open("rb")
        except (IsADirectoryError, NotADirectoryError):
            raise FileNotFoundError(path) from None

    def read(self, path: str) -> bytes:
        with self.open(path) as file:
            return file.read()

    def exists(self, path: str) -> bool:
        return (self.root / path).is_file()

    def names(self, folder: str) -> list[str]:
        try:
            with os.scandir(self.root / folder) as found:
                return sorted(one.name for one in found if one.is_file() and one.name[0] != ".")
        except FileNotFoundError:
            return []

    def remove(self, folder: str) -> None:
        shutil.rmtree(self.root / folder, ignore_errors=True)

    def check(self) -> None:
        nearest = next(folder for folder in (self.root, *self.root.parents) if folder.exists())
        if not (nearest.is_dir() and os.access(nearest, os.W_OK | os.X_OK)):
            raise SettingsError(f"Cannot store files in {self.root}. Set DAMRISK_DATA_DIR.")


def open_store(location: str | Path) -> Store:
    """`location` is a folder, or a URL such as s3://bucket/prefix."""
    if not str(location).startswith("s3://"):
        return FolderStore(Path(location))
    try:
        from damrisk_services.jobs.s3_store import S3Store
    except ModuleNotFoundError:
        raise SettingsError("A file store in S3 needs damrisk's extra `s3` installed.") from None
    return S3Store(str(location))


def _write_durably(target: Path, chunks: Iterable[bytes]) -> None:
    changed_folders = [target.parent]
    while not changed_folders[-1].exists():
        changed_folders.append(changed_folders[-1].parent)
    if len(changed_folders) > 1:
        target.parent.mkdir(parents=True, exist_ok=True)
    draft = target.with_name(f".{uuid.uuid4().hex}")
    try:
        with draft.open("wb") as file:
            file.writelines(chunks)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    except BaseException:
        draft.unlink(missing_ok=True)
        raise
    for folder in changed_folders:
        _sync(folder)


def _sync(folder: Path) -> None:
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)
