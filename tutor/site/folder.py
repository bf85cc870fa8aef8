"""The folder that a site is built into. A build touches only the files that it, or an earlier build, put there."""

import contextlib
import json
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from tutor.errors import InputError
from tutor.files import write_file

RECORD = ".tutor-site.json"


def read_record(folder: Path) -> dict[str, Any]:
    """What an earlier build left: its `files`, and the `sources` that it was built from."""
    with contextlib.suppress(OSError, ValueError):
        record = json.loads((folder / RECORD).read_text(encoding="utf-8"))
        if isinstance(record, dict) and isinstance(record.get("files"), list):
            return record
    return {"files": [], "sources": ""}


def refuse_overwriting(folder: Path, names: Iterable[str]) -> None:
    if folder.exists() and not folder.is_dir():
        raise InputError("This is a file, and a site needs a folder.", "Name a new or empty folder.", str(folder))
    ours = {".nojekyll", *map(str, read_record(folder)["files"])}
    for name in names:
        if name not in ours and (folder / name).exists():
            cause = "The site would replace this file, which it did not make."
            raise InputError(cause, "Move the file, or name a new or empty folder.", str(folder / name))


def write_site(folder: Path, files: Mapping[str, str | bytes | Path], sources: str) -> None:
    refuse_overwriting(folder, files)
    stale = [name for name in map(str, read_record(folder)["files"]) if name not in files]
    # Recorded first, so that the next build can finish or clear what an interrupted one began.
    write_file(folder / RECORD, json.dumps({"sources": "", "files": [*files, *stale]}))
    for name, content in files.items():
        write_file(folder / name, content.read_bytes() if isinstance(content, Path) else content)
    for name in stale:
        _remove(folder.resolve(), name)
    write_file(folder / RECORD, json.dumps({"sources": sources, "files": list(files)}))


def _remove(folder: Path, name: str) -> None:
    path = (folder / name).resolve()
    if folder not in path.parents:
        return
    with contextlib.suppress(OSError):
        path.unlink()
        for parent in path.parents[: path.parents.index(folder)]:
            parent.rmdir()
