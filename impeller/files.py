"""Files and folders that appear whole or not at all."""

import errno
import os
import shutil
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from impeller.errors import InputError

_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EIO)


def refuse_to_replace(paths: Iterable[Path], force: bool) -> None:
    """Stop before an earlier result is lost."""
    for path in paths:
        if path.exists() and not path.is_file():
            raise InputError(f"{path} is a folder or a device; expected a file name that is free")
        if path.exists() and not force:
            raise InputError(f"{path} exists: choose another place, or replace it with --force")


def require_folder(path: Path) -> None:
    """Before a long job: stop if `path` cannot become a folder to write into."""
    with _draft_folder(path, near=path):
        pass


@contextmanager
def whole_file(path: Path, force: bool = True) -> Iterator[Path]:
    """Yield a hidden path to write to, which becomes `path` only if the block ends well."""
    refuse_to_replace([path], force)
    with _draft_folder(path, near=path.parent) as folder:
        yield folder / path.name
        _flush(folder / path.name)
        refuse_to_replace([path], force)
        path.parent.mkdir(parents=True, exist_ok=True)
        (folder / path.name).replace(path)


@contextmanager
def whole_folder(
    path: Path, force: bool = False, outdated: Callable[[Path], Iterable[Path]] | None = None
) -> Iterator[Path]:
    """Yield a hidden folder to write into; its files move to `path` only if the block ends well.

    Files of the same names in `path` are replaced, and those that `outdated(draft)` lists are removed; both
    need `force`. Other files stay. At no time does `path` hold some of the old and some of the new.
    """
    with _draft_folder(path, near=path) as holder:
        draft = holder / "new"
        draft.mkdir()
        yield draft
        names = sorted(file.relative_to(draft) for file in draft.rglob("*") if file.is_file())
        for name in names:
            _flush(draft / name)
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            draft.rename(path)
            return
        doomed = [*(path / name for name in names), *(outdated(draft) if outdated else ())]
        earlier = [file for file in dict.fromkeys(doomed) if file.exists()]
        refuse_to_replace(earlier, force)
        moves_out = [(file, holder / "earlier" / file.relative_to(path)) for file in earlier]
        _move_all([*moves_out, *((draft / name, path / name) for name in names)])
        shutil.rmtree(holder / "earlier", ignore_errors=True)


def _move_all(moves: Sequence[tuple[Path, Path]]) -> None:
    """All or none: on Windows, a file that another program has open cannot be moved."""
    begun = []
    try:
        for source, target in moves:
            target.parent.mkdir(parents=True, exist_ok=True)
            begun.append((source, target))
            source.replace(target)
    except BaseException:
        for source, target in reversed(begun):
            if not source.exists():
                target.replace(source)
        raise


def _flush(path: Path) -> None:
    with path.open("rb+") as file:
        os.fsync(file.fileno())


@contextmanager
def _draft_folder(goal: Path, near: Path) -> Iterator[Path]:
    """In the nearest folder that exists, so that a rename does not cross to another disk."""
    home = next(place for place in (near, *near.parents, *near.absolute().parents) if place.exists())
    if not home.is_dir():
        raise InputError(f"{home} is a file; expected a folder")
    folder = home.absolute() / f".unfinished-{os.urandom(6).hex()}"
    try:
        folder.mkdir()  # not by `mkdtemp`, whose files on Windows stay closed to colleagues after the move
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(goal)) from None
    try:
        yield folder
    except OSError as error:
        # The user knows nothing of the draft, so the error names what they asked for.
        if folder.name in str(error.filename) or (error.filename is None and error.errno in _NO_ROOM):
            raise OSError(error.errno, error.strerror, str(goal)) from None
        raise
    finally:
        # Earlier files that could not be put back are left here sooner than lost.
        if not any(file.is_file() for file in folder.glob("earlier/**/*")):
            shutil.rmtree(folder, ignore_errors=True)
