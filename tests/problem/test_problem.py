import pytest
from support import answers, refusal, solved

import tutor

SERIES = [10, 12, 13, 16, 19, 23]


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"method": "moving-avrage"}, "Did you mean 'moving-average'?"),
        ({"metod": "naive"}, "Did you mean 'method'?"),
        ({}, "No method is given."),
        ({"method": "exponential-smoothing"}, "needs 'alpha'"),
        ({"method": "exponential-smoothing", "alpah": 0.2}, "Did you mean 'alpha'?"),
        ({"method": "exponential-smoothing", "alpha": 1.5}, "'alpha' cannot be 1.5. Give a number from 0 to 1"),
        ({"method": "exponential-smoothing", "alpha": 0.2, "intial": 3}, "Did you mean 'initial'?"),
        ({"method": "exponential-smoothing", "alpha": 0.2, "initial": {"mean_off": 3}}, "Did you mean 'mean_of'?"),
        ({"method": "naive", "alpha": 0.2}, "naive takes no 'alpha'"),
        ({"method": "moving-average", "periods": 2.5}, "a whole number"),
        ({"method": "moving-average", "periods": 8}, "at least 8 values"),
        ({"method": "naive", "horizon": 10**6}, "from 1 to 1000"),
        ({"method": "naive", "style": "stevensen"}, "Did you mean 'stevenson'?"),
        ({"method": "naive", "decimals": {"mda": 2}}, "Did you mean 'mad'?"),
        ({"method": "naive", "version": 2}, "'version' cannot be 2"),
        ({"parts": "naive"}, "must be a list"),
        ({"parts": [{"method": "naive", "title": "x"}]}, "Move it to the top"),
        ({"parts": [{"method": "naive", "id": "A"}, {"method": "naive", "id": "a"}]}, "Two parts"),
        ({"parts": [{"method": "compare"}]}, "two earlier parts"),
        ({"parts": [{"method": "naive"}, {"method": "accuracy", "of": "z"}]}, "No part before this one"),
        ({"method": "naive", "data": None}, "needs data"),
        ({"method": "naive", "data": [1, "two", 3]}, "'two' is not a number"),
        ({"method": "naive", "data": {"Month": ["Jan", "Feb", "Mar"], "Sales": [1, None, 3]}}, "Sales, Feb"),
        ({"method": "naive", "data": {"Month": ["Jan", "Feb"], "A": [1, 2], "B": [3, 4]}}, "could be 'A' or 'B'"),
    ],
)
def test_bad_input_says_what_and_how_to_fix_it(keys, words):
    assert words in refusal(**{"data": SERIES, **keys})


def test_a_message_names_the_file_and_line(tmp_path):
    path = tmp_path / "sheds.yaml"
    path.write_text("data: [1, 2]\nparts:\n  - method: naive\n  - method: holt\n    alpha: 0.2\n    beta: 7\n")
    with pytest.raises(tutor.InputError, match=r"sheds\.yaml, line 6: 'beta' cannot be 7"):
        tutor.load(path)


def test_an_empty_file_is_refused(tmp_path):
    (tmp_path / "empty.yaml").touch()
    with pytest.raises(tutor.InputError, match="not a problem file"):
        tutor.load(tmp_path / "empty.yaml")


def test_spelling_is_forgiving():
    keys = {"Data": SERIES, "METHOD": "Weighted Moving_Average", "Weights": "3, 2, 1", "Mse Divisor": "N - 1"}
    assert answers(**keys) == answers(
        data=SERIES, method="weighted-moving-average", weights=[3, 2, 1], mse_divisor="n-1"
    )


@pytest.mark.parametrize("typed", ["15%", "0,15", ".15"])
def test_constants_are_read_as_people_type_them(typed):
    assert answers(data=SERIES, method="exponential-smoothing", alpha=typed)["alpha"] == 0.15


def test_a_top_level_key_is_the_default_for_the_parts_that_take_it():
    parts = [
        {"method": "naive"},
        {"method": "moving-average"},
        {"method": "moving-average", "periods": 2, "id": "short"},
    ]
    trace = solved(data=SERIES, periods=3, parts=parts)
    assert [(part.id, float(part.sheet["next"].value)) for part in trace.parts] == [
        ("a", 23),
        ("b", 58 / 3),
        ("short", 21),
    ]


def test_measurements_in_the_first_column_are_not_silently_taken_for_labels():
    [part] = solved(data={"Sales": [31, 17, 44], "Price": [2, 3, 4]}, method="naive").parts
    assert "add 'y: Sales'" in part.warnings[0]


FORECASTS = {"Sold": [20, 22, 25, 27], "F1": [21, 21, 24, 28], "F2": [20, 20, 26, 23]}


def test_one_forecast_is_never_scored_against_another():
    parts = [{"method": "accuracy", "forecast": name} for name in ("F1", "F2")]
    assert answers(data=FORECASTS, parts=[*parts, {"method": "compare"}])["mad"] == {"a": 1, "b": 1.75}
    assert "could be 'Sold' or 'F2'" in refusal(data=FORECASTS, **parts[0])


@pytest.mark.parametrize("other", ["X", "Ads"])
def test_a_column_called_y_is_y_wherever_it_stands(other):
    assert answers(data={"Y": [5, 7, 11], other: [1, 2, 4]}, method="regression")["slope"] == 2


def test_weights_may_be_fractions():
    assert answers(data=[3, 6, 12], method="weighted-moving-average", weights=["1/2", "2/6", "1/6"])["next"] == 8.5


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"method": "exponential-smoothing", "alpha": 20}, "write 20%"),
        ({"method": "moving-average", "n": 3}, "Did you mean 'periods'?"),
        ({"method": "trend-line", "predict": 12}, "Did you mean 'horizon'?"),
        ({"method": "regression"}, "trend-line"),
        ({"method": "regression", "data": FORECASTS, "y": "Sold", "x": ["F1", "F1^2"]}, "{square: X}"),
    ],
)
def test_a_natural_guess_is_pointed_to_the_real_key(keys, words):
    assert words in refusal(**{"data": SERIES, **keys})


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (
            {"data": {"X": [1000, 2000, 3000], "Y": [2, 3, 5]}, "method": "regression", "decimals": 2},
            "slope rounds to 0",
        ),
        ({"data": SERIES, "method": "weighted-moving-average", "weights": ["50%", "30%", "10%"]}, "add up to 0.90"),
        (
            {
                "data": {"When": ["Q3 2020", "Q4 2020", "Q1 2021"], "Sales": [3, 4, 1]},
                "method": "naive",
                "adjust_by": [0.4, 0.8, 1.2, 1.6],
            },
            "add 'first_season'",
        ),
    ],
)
def test_a_likely_mistake_gets_a_warning(keys, words):
    assert words in " ".join(solved(**keys).parts[0].warnings)


def test_a_number_sign_in_a_title_is_no_comment(tmp_path):
    (tmp_path / "p.yaml").write_text("title: Ann's problem #4\nsource: Notes # to check\nmethod: naive\ndata: [1, 2]\n")
    problem = tutor.load(tmp_path / "p.yaml")
    assert (problem.title, problem.source) == ("Ann's problem #4", "Notes")
