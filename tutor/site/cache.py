"""The folder where downloads and compiled runtimes wait for the next build."""

import contextlib
import hashlib
import os
import shutil
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path

import platformdirs

from tutor.errors import InputError


def cache_folder() -> Path:
    return Path(os.environ.get("TUTOR_CACHE") or platformdirs.user_cache_path("forecast-tutor", False)).absolute()


def cached(name: str, fill: Callable[[Path], None]) -> Path:
    """A folder that `fill` has filled, now or before. It gets its name last, so one that has the name is whole."""
    folder = cache_folder() / name
    if folder.is_dir():
        return folder
    try:
        folder.parent.mkdir(parents=True, exist_ok=True)
        partial = Path(tempfile.mkdtemp(prefix="partial-", dir=folder.parent))
    except OSError as error:
        fix = "Set TUTOR_CACHE to a folder that you can write to."
        raise InputError(f"The cache cannot be written: {error.strerror}.", fix, str(folder.parent)) from None
    try:
        fill(partial)
        try:
            partial.rename(folder)
        except OSError:
            # Another build may have finished the same folder first.
            if not folder.is_dir():
                raise
    finally:
        shutil.rmtree(partial, ignore_errors=True)
    return folder


def forget_older(pattern: str, keep: int) -> None:
    # Another build may be renaming or removing these at the same time.
    with contextlib.suppress(OSError):
        for folder in sorted(cache_folder().glob(pattern), key=lambda path: path.stat().st_mtime)[:-keep]:
            shutil.rmtree(folder)


def digest(pieces: Iterable[str | bytes]) -> str:
    total = hashlib.sha256()
    for piece in pieces:
        total.update(hashlib.sha256(piece.encode(errors="replace") if isinstance(piece, str) else piece).digest())
    return total.hexdigest()[:12]


def files_under(folder: Path) -> dict[str, Path]:
    """By relative name, in order, without hidden files or Python's own caches."""
    found = {path.relative_to(folder).as_posix(): path for path in folder.rglob("*") if path.is_file()}
    return {
        name: found[name]
        for name in sorted(found)
        if not any(step.startswith(".") or step == "__pycache__" for step in name.split("/"))
    }
