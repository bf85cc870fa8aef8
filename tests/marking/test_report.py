"""The report's words, and what hints hold back."""

import json
from decimal import Decimal

import pytest
from support import examples

from tutor.marking.report import report_data, report_page
from tutor.marking.tolerance import slip_figures, tolerance
from tutor.methods import method_names
from tutor.rendering.documents import render_page
from tutor.rendering.options import Options

SMOOTHING = {"method": "exponential-smoothing", "alpha": 0.3}
ANSWERS = {"mad": "9.99", "forecast": {2: "10", 3: "11.40", 4: "12.52", 5: "15.71"}, "mse": "<b>lots"}


def prose(task, answers, hints=False, form="text"):
    page = report_page(task.report(**answers), task.trace, hints)
    return " ".join(render_page(page, form, Options()).replace("│", " ").split())


def test_it_leads_with_the_first_wrong_line_and_sets_the_workings_together(sheds):
    text = prose(sheds(**SMOOTHING), ANSWERS)
    pieces = [
        "First mistake",
        "Forecast for March. You wrote 11.40; it should be 10.60. α and 1 − α have changed places.",
        "explains 1 more figure.",
        "Yours F₃ = (1 − α)Y₂ + αF₂ = (1 − 0.3)(12) + 0.3(10",
        "0.3(12 − 10",
        "Mistake 2. Forecast for May",
        "From your figures",
        "12.52 + 0.3(16 − 12.52) = 13.56",
        "Score: 20%",
        "cannot be read as a number",
    ]
    places = [text.index(piece) for piece in pieces]
    assert places == sorted(places)


def test_a_lone_figure_is_traced_to_the_line_where_the_slip_began(sheds):
    text = prose(sheds(method="weighted-moving-average", weights=[3, 2, 1]), {"mad": "7.52"})
    assert "This starts earlier, with: Forecast for April." in text
    assert "3(10) + 2(12) + 1(13)" in text


def test_hints_give_no_right_figure(sheds):
    task = sheds(**SMOOTHING)
    data = report_data(task.report(**ANSWERS), hints=True)
    assert {mark["expected"] for mark in data["marks"]} == {None}
    text = prose(task, ANSWERS, hints=True)
    assert "Forecast for March" in text and "changed places" in text
    for right in ("10.6", "11.32", "12.72", "13.56", "5.62", "39.7"):
        assert right not in text + json.dumps(data)


def test_the_data(sheds):
    data = report_data(sheds(**SMOOTHING).report(forecast={"March": "11,40"}))
    [mark] = data["marks"]
    assert data["score"] == 0
    assert "changed places" in mark.pop("hint")
    wanted = {"part": "a", "name": "forecast", "index": 3, "given": "11,40", "expected": 10.6}
    assert mark == {**wanted, "verdict": "wrong", "slip": "alpha-swapped"}


def test_a_students_text_stays_text(sheds):
    assert "&lt;b&gt;lots" in prose(sheds(**SMOOTHING), ANSWERS, form="html")


def test_a_long_report_lists_only_what_is_not_correct(exercise):
    task = exercise(data=list(range(1, 201)), method="naive")
    text = prose(task, {"forecast": {t: t - 1 if t != 150 else 7 for t in range(2, 202)}})
    assert "199 correct answers are not listed" in text
    assert "Score: 99%" in text


@pytest.mark.parametrize("method", method_names())
def test_every_methods_slips_can_be_shown(exercise, method):
    task = exercise(**examples()[method])
    question = [question for question in task.questions if question.line.shape][-1]
    slips = slip_figures(task.problem, task.trace, question.line)
    for figure in [figure for _, figure in slips[:2]] + [question.line.value + 77]:
        answers = task.as_answers({question: f"{figure:.6f}"})
        assert question.label in prose(task, answers)
    assert "You wrote" in prose(task, answers, hints=True)


def test_margins_and_slip_figures_for_a_gradebook(exercise):
    task = exercise(data=[74, 79, 80, 90, 105, 142, 122], method="trend-line")
    sheet = task.trace.parts[0].sheet
    # Render and Stair print 141.03, where the exact forecast is 141.
    assert Decimal("0.03") <= tolerance(task.problem, task.trace, sheet["next"]) < Decimal("0.1")
    figures = slip_figures(task.problem, task.trace, sheet["intercept"])
    assert ("intercept-sign", 141) in [(slip.name, round(figure)) for slip, figure in figures]
