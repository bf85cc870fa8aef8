from pathlib import Path

import jsonschema
import pytest
import yaml
from support import run_tutor

import tutor
from tutor.methods import get_method, method_names
from tutor.resources import PROBLEMS
from tutor.teaching.explain import topics
from tutor.teaching.reference import generated_pages
from tutor.teaching.schema import problem_schema

DOCS = Path(__file__).parents[2] / "docs"


@pytest.mark.parametrize("name", method_names())
def test_a_new_problem_solves_and_mentions_every_key(name, tmp_path):
    path = tmp_path / "new.yaml"
    run_tutor("new", name, "-o", path)
    assert list(tutor.solve(path).answers.values())[-1]
    assert [key.name for key in get_method(name).keys if f"{key.name}:" not in path.read_text("utf-8")] == []
    assert run_tutor("new", name, "-o", path).exit_code == 2


@pytest.mark.parametrize("topic", [name for group in topics().values() for name in group])
def test_a_note_fits_one_screen(topic):
    assert 4 < len(run_tutor("explain", topic).stdout.splitlines()) <= 36


def test_a_note_has_the_styles_formula_and_the_slips():
    note = run_tutor("explain", "exponential", "smoothing", "--style", "anderson").stdout
    assert "Fₜ₊₁ = αYₜ + (1 − α)Fₜ" in note and "alpha-swapped" in note
    assert "Σeₜ²/(n − 1)" in run_tutor("explain", "MSE", "--style", "stevenson").stdout
    assert "reverse order" in run_tutor("explain", "weights-reversed").stdout
    assert "Did you mean 'winters'?" in run_tutor("explain", "wintres").stderr


def test_the_schema_takes_the_library_and_refuses_a_bad_key():
    validator = jsonschema.Draft7Validator(problem_schema())
    validator.check_schema(validator.schema)
    for path in PROBLEMS.rglob("*.yaml"):
        assert [error.message for error in validator.iter_errors(yaml.safe_load(path.read_text("utf-8")))] == [], (
            path.name
        )
    assert not validator.is_valid({"method": "holt", "alpha": 2})
    assert not validator.is_valid({"parts": [{"method": "naive", "knid": "last"}]})


def test_the_generated_pages_are_current():
    stale = [name for name, text in generated_pages().items() if (DOCS / name).read_text("utf-8") != text]
    assert stale == [], "Run: python -m tutor.teaching.reference docs"
