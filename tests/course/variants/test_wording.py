"""A statement never contradicts its variant."""

from decimal import Decimal

import pytest

from tutor import InputError, load
from tutor.course.variants import draw_variants
from tutor.course.variants.mentions import mentions_in

DATA = [180, 168, 159, 175, 190, 205, 180, 182]
SMOOTHING = {"data": DATA, "method": "exponential-smoothing", "alpha": 0.1, "initial": 175}


def drawn(count=8, **keys):
    return draw_variants(load(keys), "seed", count)


def test_a_starting_value_and_a_constant_follow():
    template = "Over the last 8 quarters, with α = {alpha} and a first forecast of {initial} tons, forecast quarter 9."
    variants = drawn(**SMOOTHING, statement=template.format(**SMOOTHING), vary={"alpha": [0.2, 0.45]})
    for variant in variants:
        assert variant.value["statement"] == template.format(**variant.value)
        assert variant.trace.statement == variant.problem.statement == variant.value["statement"]
    assert len({variant.value["initial"] for variant in variants}) > 2


@pytest.mark.parametrize(
    ("before", "vary", "after"),
    [
        ("Use .10 as the constant.", {"alpha": [0.3]}, "Use .30 as the constant."),
        ("Use a constant of 10%.", {"alpha": [0.25]}, "Use a constant of 25%."),
        ("Use 10 percent.", {"alpha": [0.3]}, "Use 30 percent."),
        ("Usa α = 0,1.", {"alpha": [0.3]}, "Usa α = 0,3."),
        ("Start from $175,000.", {"initial": [182]}, "Start from $182,000."),
        ("Start from 17.5 thousand.", {"initial": [182]}, "Start from 18.2 thousand."),
        ("F1 = 175, as in Table 175.", {"initial": [182]}, "F1 = 182, as in Table 175."),
    ],
)
def test_a_figure_is_rewritten_in_its_own_manner(before, vary, after):
    assert drawn(1, **SMOOTHING, statement=before, vary=vary)[0].value["statement"] == after


def test_lengths_follow_in_words_and_in_the_title_but_other_counts_stay():
    statement = "Use a three-month average (n = 3) for month 3 and the next 3 months."
    keys = {"data": DATA * 2, "method": "moving-average", "periods": 3, "horizon": 3, "vary": {"periods": [8]}}
    [variant] = drawn(1, **keys, title="A 3-month average", statement=statement)
    assert variant.value["statement"] == "Use an eight-month average (n = 8) for month 3 and the next 3 months."
    assert variant.trace.title == "An 8-month average"


def test_a_source_is_not_credited_with_figures_that_it_never_printed():
    assert drawn(1, **SMOOTHING, source="A book")[0].trace.source == "A book. The figures have been varied."


def test_weights_follow_in_either_order():
    keys = {"data": DATA, "method": "weighted-moving-average", "weights": [3, 1, 1], "vary": {"weights": [[5, 4, 2]]}}
    texts = ("Weigh last month by 3, 2 months ago by 1 and 3 months ago by 1.", "Oldest first: 1, 1, 3.")
    assert [drawn(1, **keys, statement=text)[0].value["statement"] for text in texts] == [
        "Weigh last month by 5, 2 months ago by 4 and 3 months ago by 2.",
        "Oldest first: 2, 4, 5.",
    ]


def test_a_parts_statement_quotes_its_own_keys():
    parts = [{"alpha": 0.2, "statement": "Use 0.2."}, {"alpha": 0.2, "statement": "Use 0.2 again."}]
    [variant] = drawn(1, data=DATA, method="exponential-smoothing", parts=parts, vary={"b.alpha": [0.7]})
    assert [part.statement for part in variant.trace.parts] == ["Use 0.2.", "Use 0.7 again."]


def test_the_data_of_a_tiny_problem_follow():
    template = "The forecast was {initial} and demand came to {data[0]}."
    keys = {"data": [125], "method": "exponential-smoothing", "alpha": 0.5, "initial": 129}
    for variant in drawn(**keys, statement=template.format(**keys)):
        assert variant.value["statement"] == template.format(**variant.value)


def test_a_series_that_is_spelled_out_follows():
    for variant in drawn(data=[60, 65, 55, 58, 64], method="naive", statement="There were 60, 65, 55, 58 and 64."):
        assert variant.value["statement"] == "There were {}, {}, {}, {} and {}.".format(*variant.value["data"])


def test_a_cell_follows_where_its_period_is_named():
    data = {"Month": ["March", "April", "May", "June"], "Sheds": [13, 16, 19, 23]}
    for variant in drawn(data=data, method="naive", statement="June's sales were 23."):
        assert variant.value["statement"] == f"June's sales were {variant.value['data']['Sheds'][3]}."


def test_the_latest_value_follows():
    for variant in drawn(data=DATA, method="naive", statement="Last week's sales were 182."):
        assert variant.value["statement"] == f"Last week's sales were {variant.value['data'][-1]}."


def test_a_number_that_may_be_a_cell_keeps_both_as_they_are():
    for variant in drawn(data=DATA, method="naive", statement="The port can take 205 tons."):
        assert variant.value["statement"] == "The port can take 205 tons."
        assert variant.value["data"][5] == "205"


def test_figures_that_one_number_quotes_stay_equal():
    given = {"r": 0.5, "mean_x": 8, "mean_y": 8, "sd_x": 2, "sd_y": 2}
    template = "In both years the mean is {mean_x} and the deviation {sd_x}; r = {r}."
    for variant in drawn(method="regression-summary", given=given, predict=12, statement=template.format(**given)):
        new = {name: f"{Decimal(text).normalize():f}" for name, text in variant.value["given"].items()}
        assert (new["mean_x"], new["sd_x"]) == (new["mean_y"], new["sd_y"])
        quoted = [mention.value for mention in mentions_in(variant.value["statement"])]
        assert quoted == [Decimal(new[name]) for name in ("mean_x", "sd_x", "r")]


def test_an_answer_that_the_statement_gives_follows():
    data = {"Payroll": [3, 4, 6, 4, 2, 5], "Sales": [6, 8, 9, 5, 4.5, 9.5]}
    for variant in drawn(data=data, method="regression", x="Payroll", y="Sales", statement="Show that r² is 0.694."):
        assert variant.value["statement"] == f"Show that r² is {variant.trace.parts[0].sheet['r2'].value:.3f}."


def test_two_constants_of_one_value_are_told_apart_by_name_or_refused():
    keys = {"data": DATA, "method": "holt", "alpha": 0.3, "beta": 0.3, "vary": {"alpha": [0.5]}}
    assert drawn(1, **keys, statement="Use α = 0.3, β = 0.3.")[0].value["statement"] == "Use α = 0.5, β = 0.3."
    with pytest.raises(InputError, match=r"The 0\.3 in this statement could be 'alpha', which varies, or 'beta'"):
        drawn(1, **keys, statement="Both constants are 0.3.")


def test_a_constant_quoted_in_words_follows():
    keys = {"data": [12, 17, 24, 19, 22, 23], "method": "holt", "alpha": 0.2, "beta": 0.4, "initial_trend": 2}
    [variant] = drawn(1, **keys, statement="The initial trend is two units.", vary={"initial_trend": [3]})
    assert variant.value["statement"] == "The initial trend is three units."
