"""Matching the names people type against the real ones."""

import re
from collections.abc import Iterable, Sequence


def fold(name: str) -> str:
    """Letter case does not matter, and a space, a hyphen and an underscore are alike."""
    return re.sub(r"[\s_-]+", "_", name.strip().casefold())


def match(name: str, known: Iterable[str]) -> str | None:
    """The known name that `name` spells. An exact spelling wins over a folded one."""
    known = list(known)
    if name in known:
        return name
    folded = fold(name)
    return next((candidate for candidate in known if fold(candidate) == folded), None)


def suggest(name: str, known: Iterable[str], most: int = 24) -> str:
    """A sentence that offers the nearest real name, or else lists them."""
    import difflib

    by_fold = {fold(candidate): candidate for candidate in known}
    if close := difflib.get_close_matches(fold(name)[:80], by_fold, n=1, cutoff=0.65):
        return f"Did you mean '{by_fold[close[0]]}'?"
    names = list(by_fold.values())
    return f"Choose from: {', '.join(names[:most])}{', ...' if len(names) > most else '.'}" if names else ""


def listing(items: Sequence[str], word: str = "and") -> str:
    """'a', 'a and b', 'a, b and c'."""
    return f"{', '.join(items[:-1])} {word} {items[-1]}" if len(items) > 1 else "".join(items)


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"
