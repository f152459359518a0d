"""Files and folders that appear whole or not at all."""

import os
import shutil
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from impeller.errors import InputError


def refuse_to_replace(paths: Iterable[Path], force: bool) -> None:
    """Stop before an earlier result is lost."""
    for path in paths:
        if path.is_dir():
            raise InputError(f"{path} is a folder; expected a file name that is free")
        if path.exists() and not force:
            raise InputError(f"{path} exists: choose another place, or replace it with --force")


def _flush(path: Path) -> None:
    with path.open("rb+") as file:
        os.fsync(file.fileno())


@contextmanager
def whole_file(path: Path, force: bool = True) -> Iterator[Path]:
    """Yield a hidden path to write to, which becomes `path` only if the block ends well."""
    refuse_to_replace([path], force)
    with _draft_folder(path.parent) as folder:
        yield folder / path.name
        _flush(folder / path.name)
        path.parent.mkdir(parents=True, exist_ok=True)
        (folder / path.name).replace(path)


@contextmanager
def whole_folder(path: Path, force: bool = False) -> Iterator[Path]:
    """Yield a hidden folder to write into; its files move to `path` only if the block ends well.

    Files in `path` under other names stay. Without `force`, so do those of the same name, and nothing moves.
    """
    if path.exists() and not path.is_dir():
        raise InputError(f"{path} is a file; expected a folder")
    with _draft_folder(path) as holder:
        draft = holder / "files"
        draft.mkdir()
        yield draft
        files = sorted(file.relative_to(draft) for file in draft.rglob("*") if file.is_file())
        refuse_to_replace((path / file for file in files), force)
        for file in files:
            _flush(draft / file)
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            draft.rename(path)
            return
        for file in files:
            (path / file).parent.mkdir(parents=True, exist_ok=True)
            (draft / file).replace(path / file)


@contextmanager
def _draft_folder(near: Path) -> Iterator[Path]:
    """In the nearest folder that exists, so that a rename does not cross to another disk."""
    near = near.absolute()
    home = next(folder for folder in (near, *near.parents) if folder.exists())
    try:
        folder = Path(tempfile.mkdtemp(prefix=".unfinished-", dir=home))
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(home)) from None
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)
