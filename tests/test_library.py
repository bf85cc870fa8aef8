"""The exercises in problems/. Their answers come from the books or from other programs, never from Tutor."""

import re
from collections import Counter
from decimal import ROUND_HALF_UP, Decimal
from functools import cache
from pathlib import Path

import pytest

from tutor import load
from tutor.methods import method_names
from tutor.problem.style import style_names
from tutor.solver import solve_problem
from tutor.trace.line import Line

ROOT = Path(__file__).parent.parent
PATHS = sorted((ROOT / "problems").rglob("*.yaml"))
# Words from the one warning that an exercise is meant to raise.
WARNINGS = {"computer-sales": "outside"}

every_problem = pytest.mark.parametrize("path", PATHS, ids=lambda path: path.stem)
problem = cache(load)


@cache
def trace(path):
    return solve_problem(problem(path))


def flattened(answers, where=()):
    for key, value in answers.items():
        if isinstance(value, dict):
            yield from flattened(value, (*where, str(key)))
        else:
            yield (*where, str(key)), value


def as_typed(found, typed):
    """A solution's answer and the file's, in forms that compare: a figure is rounded to the digits typed."""
    if isinstance(found, Line):
        return found.value.quantize(Decimal(str(typed)), ROUND_HALF_UP), Decimal(str(typed))
    if isinstance(found, list):
        return list(map(str, found)), list(map(str, typed))
    return found, typed


@every_problem
def test_answers_agree_to_their_last_digit(path):
    parts = trace(path).parts
    typed = problem(path).document.value["answers"]
    typed = typed if len(parts) > 1 else {parts[0].id: typed}
    assert list(typed) == [part.id for part in parts]
    assert all(typed.values())
    found = dict(flattened({part.id: part.answers for part in parts}))
    pairs = {where: as_typed(found[where], value) for where, value in flattened(typed)}
    assert {where: pair for where, pair in pairs.items() if pair[0] != pair[1]} == {}


@every_problem
def test_no_unexpected_warning(path):
    warnings = [*trace(path).warnings, *(warning for part in trace(path).parts for warning in part.warnings)]
    if path.stem in WARNINGS:
        assert [WARNINGS[path.stem] in warning for warning in warnings] == [True]
    else:
        assert warnings == []


@every_problem
def test_is_set_in_full(path):
    keys = problem(path).document.value
    assert all(keys.get(key) for key in ("title", "statement", "source", "style"))
    assert all(part.get("statement") for part in keys.get("parts", ()))


def test_every_method_appears():
    assert {part.method for path in PATHS for part in trace(path).parts} == set(method_names())


def test_every_style_appears():
    assert {problem(path).document.value["style"] for path in PATHS} == set(style_names())


def test_names_and_titles_are_unique():
    # Solving the library into one folder names each output by its stem.
    for names in ([path.stem for path in PATHS], [problem(path).title for path in PATHS]):
        assert [name for name, times in Counter(names).items() if times > 1] == []


def test_misprints_link_to_exercises_by_their_titles():
    links = re.findall(r"\[([^]]+)\]\(\.\./(problems/[^)]+)\)", (ROOT / "docs" / "misprints.md").read_text("utf-8"))
    assert links
    assert [title for title, _ in links] == [problem(ROOT / path).title for _, path in links]
