"""tutor check"""

import json

import pytest
from pypdf import PdfReader
from support import run_tutor

PROBLEM = "data: [10, 12, 13, 16]\nmethod: moving-average\nperiods: 3\n"


@pytest.fixture
def check(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(answers, *options, problem=PROBLEM):
        (tmp_path / "sheds.yaml").write_text(problem)
        (tmp_path / "mine.yaml").write_text(answers or "")
        return run_tutor("check", "sheds.yaml", *["mine.yaml"] * (answers is not None), *options)

    return run


@pytest.mark.parametrize(
    ("answers", "status"), [("next: 13.67", 0), ("mad: 4", 0), ("next: 13.76", 1), ("next: soon", 1), ("nxt: 1", 2)]
)
def test_exit_status(check, answers, status):
    assert check(answers).exit_code == status


def test_json(check):
    result = json.loads(check("mad: 4.33\nnext: 41", "--format", "json").stdout)
    assert [(mark["name"], mark["slip"]) for mark in result["marks"]] == [("next", "total-not-divided"), ("mad", None)]
    assert result["score"] == 0.5


def test_hints(check):
    assert "13.67" in check("next: 41").stdout
    assert "13.67" not in check("next: 41", "--hints").stdout


def test_a_problems_own_answers(check):
    assert check(None, problem=PROBLEM + "answers: {next: 13.76}").exit_code == 1
    assert "sheds.yaml, line 5: There is no answer 'nxt'" in check(None, problem=PROBLEM + "answers:\n  nxt: 1").stderr
    assert "has no answers to check" in check(None).stderr


def test_an_empty_file_is_not_a_pass(check):
    result = check("mad:\n")
    assert (result.exit_code, result.stderr.split(".yaml: ")[1][:28]) == (2, "No answer has been filled in")


def test_files(check, tmp_path):
    assert check("next: 41", "-o", "report.pdf").exit_code == 1
    assert "First mistake" in PdfReader(tmp_path / "report.pdf").pages[0].extract_text()
    check("next: 41", "-o", "out/", "--format", "html")
    assert "First mistake" in (tmp_path / "out" / "mine-checked.html").read_text("utf-8")


def test_the_answers_are_never_written_over(check, tmp_path):
    assert check("next: 41", "-o", "mine.yaml", "--format", "text").exit_code == 2
    assert (tmp_path / "mine.yaml").read_text() == "next: 41"
