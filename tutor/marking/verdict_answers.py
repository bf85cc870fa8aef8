"""Answers that are words or lists: the best part, the pattern, the periods that tripped a signal."""

import re
from collections.abc import Sequence
from typing import Any

from tutor import names
from tutor.marking.entries import Entry, part_named
from tutor.marking.marks import Verdict
from tutor.marking.naming import Naming
from tutor.marking.reworking import Reworking
from tutor.trace.line import Line
from tutor.trace.solution import Trace

_NOTHING = ("none", "no", "never", "nothing", "nil", "-", "–", "—", "[]", "n/a")
_FILLERS = ("and", "with", "the", "a", "is")


def judge_verdict(entry: Entry, trace: Trace, right: Sequence[Reworking], own: Sequence[Reworking]) -> Verdict:
    """`right` rework the trace as right work might, and `own` from the student's figures."""
    expected = entry.naming.part.verdicts[entry.name]
    if isinstance(expected, list):
        given = _listed(entry, expected)
        return Verdict.UNREADABLE if given is None else Verdict.CORRECT if given == set(expected) else Verdict.WRONG
    if _words(entry.text) == _words(expected) or (expected == "none" and entry.text.casefold() in _NOTHING):
        return Verdict.CORRECT
    rivals = _rivals(entry.naming, expected)
    if not rivals:
        return Verdict.WRONG
    titles = {part.title: part.id for part in trace.parts if part.id in rivals}
    choice = part_named(entry.text, list(rivals)) or titles.get(names.match(entry.text, titles) or "")
    if choice is None:
        return Verdict.WRONG if part_named(entry.text, [part.id for part in trace.parts]) else Verdict.UNREADABLE
    if choice == expected or any(_wins(choice, rivals, reworking) for reworking in right):
        return Verdict.CORRECT
    return Verdict.FOLLOW_THROUGH if any(_wins(choice, rivals, reworking) for reworking in own) else Verdict.WRONG


def spoken(naming: Naming, name: str) -> str:
    """The right verdict, with periods and rows by their labels."""
    expected = naming.part.verdicts[name]
    if isinstance(expected, str):
        return expected
    return (
        ", ".join(naming.labels(name).get(item, str(item)) if isinstance(item, int) else item for item in expected)
        or "none"
    )


def _words(text: str) -> set[str]:
    """'Trend and seasonality' says trend-seasonal."""
    words = re.findall(r"[^\W_]+", text.casefold())
    return {word.removesuffix("ity") for word in words if word not in _FILLERS or len(words) == 1}


def _listed(entry: Entry, expected: list[int] | list[str]) -> set[Any] | None:
    text = entry.text.strip()
    if text.casefold() in _NOTHING:
        return set()
    items = entry.given if isinstance(entry.given, list) else re.split(r"[,;]| and |&", text.strip("[]"))
    if re.fullmatch(r"[0-9 ]+", text):
        items = text.split()
    found: set[Any] = set()
    for item in filter(None, map(str.strip, items)):
        keys = entry.naming.subscripts(entry.name, item, ())
        if expected and isinstance(expected[0], str):
            found.add(names.match(item, map(str, expected)) or item)
        elif keys:
            # Of the periods that share a label, the student means one that is right, if any is.
            found.add(next((key for key in keys if key in expected and key not in found), keys[0]))
        elif expected and not item.isdecimal():
            return None
        else:
            found.add(item)
    return found


def _rivals(naming: Naming, winner: str) -> dict[str, Line]:
    """The figures that a choice was made among: the column that holds the winner's side of a contest."""
    leaders = [first for first, _ in naming.part.contests]
    for column in naming.columns.values():
        if column.get(winner) in leaders:
            return {str(index): line for index, line in column.items()}
    return {}


def _wins(choice: str, rivals: dict[str, Line], reworking: Reworking) -> bool:
    values = {name: reworking.value(line) for name, line in rivals.items()}
    chosen = values[choice]
    return chosen is not None and all(value is not None and chosen <= value for value in values.values())
