"""Writing files so that none is ever left half-written."""

import os
import re
import unicodedata
from pathlib import Path

from tutor.errors import InputError

_RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)


def write_file(path: Path, content: str | bytes) -> None:
    """Writes beside the target and renames, so that an interruption leaves the old file or the new one."""
    raw = content.encode("utf-8") if isinstance(content, str) else content
    partial = path.with_name(f".tutor-{os.getpid()}.partial")
    try:
        if path.exists() and not path.is_file():
            # Renaming would replace a device such as /dev/stdout.
            path.write_bytes(raw)
            return
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            partial.write_bytes(raw)
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        fix = "Close it if it is open in another program, or choose another place."
        raise InputError(f"The file cannot be written: {error.strerror or error}.", fix, str(path)) from None


def safe_name(text: str) -> str:
    """A user's text as a file name that every system takes, with no way out of its folder."""
    name = re.sub(r"[^\w.-]+", "-", unicodedata.normalize("NFC", text)).strip(".-_")
    name = name.encode("utf-8")[:100].decode("utf-8", "ignore").rstrip(".-") or "unnamed"
    return f"_{name}" if _RESERVED.fullmatch(name) else name
