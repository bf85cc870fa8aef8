"""A folder that Tutor writes into more than once, without ever losing a file that someone else put or changed there."""

import hashlib
import json
from contextlib import suppress
from itertools import count
from pathlib import Path

from tutor.errors import InputError
from tutor.files import write_file

# For each file that Tutor wrote, a digest of its content and one of what it was made from.
LEDGER = ".written.json"
REPLACED = "replaced"


def digest(content: str | bytes) -> str:
    return hashlib.sha256(content.encode() if isinstance(content, str) else content).hexdigest()[:20]


class Folder:
    """Use it in a `with` block, which saves the ledger however the block ends."""

    def __init__(self, path: Path) -> None:
        if path.exists() and not path.is_dir():
            raise InputError("This is a file, and not a folder.", "Choose another name.", str(path))
        self.path = path
        self.set_aside: list[Path] = []
        self._changed, self._existed = False, path.exists()
        self._created: list[str] = []
        try:
            entries = json.loads((path / LEDGER).read_bytes()).items()
            self._ledger = {name: (str(content), str(source)) for name, (content, source) in entries}
        except (OSError, ValueError, TypeError, AttributeError):
            # Without it every file counts as someone else's, which loses nothing.
            self._ledger = {}

    def __enter__(self) -> "Folder":
        return self

    def __exit__(self, *_: object) -> None:
        if self._changed:
            write_file(self.path / LEDGER, json.dumps(self._ledger, sort_keys=True))

    def is_current(self, name: str, source: str) -> bool:
        """Whether the file is there, and was made from `source`. It may have been edited since."""
        return self._ledger.get(name, ("", ""))[1] == source and (self.path / name).is_file()

    def write(self, name: str, content: str | bytes, source: str = "", ours: bool = False) -> None:
        """`ours` is for a file whose old content is known to be carried over into the new."""
        target, raw = self.path / name, content.encode() if isinstance(content, str) else content
        new, old = digest(raw), self._digest_of(target)
        if old is not None and not ours and old not in (new, self._ledger.get(name, ("",))[0]):
            self._set_aside(name)
        if old is None:
            self._created.append(name)
        if old != new:
            write_file(target, raw)
        self._ledger[name], self._changed = (new, source), True

    def take_back(self) -> None:
        """Removes the files that were not there before, and the folders that this leaves empty."""
        for name in self._created:
            self._ledger.pop(name, None)
            with suppress(OSError):
                (self.path / name).unlink(missing_ok=True)
                (self.path / name).parent.rmdir()
        self._changed &= bool(self._ledger)
        if not self._existed:
            with suppress(OSError):
                self.path.rmdir()

    @staticmethod
    def _digest_of(path: Path) -> str | None:
        try:
            return digest(path.read_bytes())
        except OSError:
            return "unreadable" if path.exists() else None

    def _set_aside(self, name: str) -> None:
        first = self.path / REPLACED / name
        copies = (first if copy == 1 else first.with_stem(f"{first.stem}-{copy}") for copy in count(1))
        kept = next(path for path in copies if not path.exists())
        try:
            kept.parent.mkdir(parents=True, exist_ok=True)
            (self.path / name).rename(kept)
        except OSError as error:
            cause = f"This file is in the way, and cannot be moved: {error.strerror or error}."
            raise InputError(cause, "Close it if it is open in another program.", str(self.path / name)) from None
        self.set_aside.append(kept)
