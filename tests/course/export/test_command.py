import zipfile

import pytest
from support import run_tutor

PROBLEM = "title: Sheds\ndata: [10, 12, 13, 16]\nmethod: naive\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "p.yaml").write_text(PROBLEM)
    return tmp_path


@pytest.mark.parametrize(
    ("options", "file", "zipped"),
    [
        ("-o a.xml", "a.xml", False),
        ("-o a.ZIP", "a.ZIP", True),
        ("--format qti -o a.imscc", "a.imscc", True),
        ("--to Moodle -o out/", "out/p.xml", False),
    ],
)
def test_the_site_comes_from_the_option_or_the_name(folder, options, file, zipped):
    assert run_tutor("export", "p.yaml", *options.split()).exit_code == 0
    assert (folder / file).stat().st_size
    assert zipfile.is_zipfile(folder / file) == zipped


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("-o a.txt", "which site"),
        ("--to moodle -o a.zip", "End the name in .xml"),
        ("--seed 3 -o a.xml", "without --count"),
        ("--to moodle -o p.yaml", "replace one of the input files"),
        ("missing.yaml -o a.xml", "missing.yaml"),
    ],
)
def test_bad_input_gets_a_message_and_writes_nothing(folder, options, message):
    result = run_tutor("export", "p.yaml", *options.split())
    assert result.exit_code == 2
    assert message in result.stderr
    assert [path.read_text() for path in folder.iterdir()] == [PROBLEM]


def test_exercises_with_one_title_get_categories_of_their_own():
    exported = run_tutor("export", "p.yaml", "p.yaml", "--to", "moodle", "-o", "-").stdout
    assert "$course$/Sheds<" in exported
    assert "$course$/Sheds (2)<" in exported


def test_a_problem_that_does_not_vary_is_exported_once(folder):
    (folder / "p.yaml").write_text(PROBLEM + "vary: false\n")
    assert "1 version of 1 exercise" in run_tutor("export", "p.yaml", "--count", 9, "-o", "a.xml").stdout


def test_too_many_boxes_are_refused(folder):
    (folder / "p.yaml").write_text(f"data: {list(range(1, 120))}\nmethod: naive\n")
    assert "--ask final" in run_tutor("export", "p.yaml", "--ask", "all", "-o", "a.xml").stderr
