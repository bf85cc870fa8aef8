"""Reads and writes one place in a problem file's plain values."""

from typing import Any

from tutor.reading.document import KeyPath


def get(value: Any, path: KeyPath) -> Any:
    for step in path:
        value = value[step]
    return value


def put(value: Any, path: KeyPath, new: Any) -> None:
    get(value, path[:-1])[path[-1]] = new
