"""The `vary` block."""

import pytest

from tutor import InputError, load
from tutor.course.variants import draw_variants

DATA = [180, 168, 159, 175, 190, 205, 180, 182]
SMOOTHING = {"data": DATA, "method": "exponential-smoothing", "alpha": 0.1, "initial": 176}
SALES = {"data": {"Price": [3, 4, 6, 4, 2, 5], "Sales": [60, 81, 93, 52, 45, 95]}, "x": "Price", "y": "Sales"}


def values(count=20, **keys):
    return [variant.value for variant in draw_variants(load(keys), "seed", count)]


def test_choices_and_ranges_for_constants():
    found = values(**SMOOTHING, vary={"Alpha": [0.2, 0.35], "initial": {"from": 160, "to": 180, "step": 10}})
    assert {value["alpha"] for value in found} == {"0.2", "0.35"}
    assert {value["initial"] for value in found} == {"160", "170", "180"}


def test_a_chosen_starting_value_keeps_the_data_near_it():
    for value in values(**SMOOTHING, vary={"initial": [170, 180]}):
        assert sum(map(int, value["data"])) == pytest.approx(sum(DATA), rel=0.04)


def test_fixed_data_leave_only_the_constants_to_change():
    found = values(9, **SMOOTHING, vary={"data": "fixed", "alpha": {"from": 0.1, "to": 0.9}})
    assert all(value["data"] == list(map(str, DATA)) and value["initial"] == "176" for value in found)
    assert sorted(value["alpha"] for value in found) == [f"0.{digit}" for digit in range(1, 10)]


def test_too_few_variants_for_the_class_is_said():
    with pytest.raises(InputError, match="too few different answers: none is left for student 003"):
        values(3, **SMOOTHING, vary={"data": "fixed", "alpha": [0.2, 0.3]})


def test_vary_false_gives_everyone_the_original():
    assert {str(value) for value in values(3, **SMOOTHING, vary=False)} == {str(load(SMOOTHING).document.value)}


def test_a_range_for_the_data_takes_the_starting_value_along():
    for value in values(**SMOOTHING, vary={"data": {"from": 2000, "to": 3000, "step": 10}}):
        numbers = list(map(int, value["data"]))
        assert all(2000 <= number <= 3000 and number % 10 == 0 for number in numbers)
        assert min(numbers) < float(value["initial"]) < max(numbers)


def test_a_range_for_a_predictor_takes_the_prediction_along():
    for value in values(**SALES, method="regression", predict=5, vary={"data": {"price": {"from": 20, "to": 90}}}):
        prices = list(map(float, value["data"]["Price"]))
        assert 20 <= min(prices) < float(value["predict"][0]) < max(prices) <= 90


def test_choices_for_a_column():
    for value in values(
        **SALES, method="regression", vary={"data": {"Price": [10, 20, 30, 40], "Sales": "fixed"}}, count=2
    ):
        assert set(value["data"]["Price"]) <= {"10", "20", "30", "40"}
        assert value["data"]["Sales"] == ["60", "81", "93", "52", "45", "95"]


def test_whole_lists_are_chosen():
    found = values(
        data=DATA, method="weighted-moving-average", weights="3, 2, 1", vary={"weights": [[4, 3, 1], [5, 3, 2]]}
    )
    assert {tuple(value["weights"]) for value in found} == {("4", "3", "1"), ("5", "3", "2")}


def test_parts_that_compare_constants_get_different_ones_in_the_same_order():
    keys = {"data": DATA, "method": "exponential-smoothing", "parts": [{"alpha": 0.6}, {"alpha": 0.1}]}
    for value in values(**keys, vary={"alpha": [0.2, 0.4, 0.7]}):
        assert value["parts"][0]["alpha"] > value["parts"][1]["alpha"]
    assert {value["parts"][0]["alpha"] for value in values(**keys, vary={"b.alpha": [0.2, 0.3]})} == {"0.6"}


def test_a_key_left_to_its_default_and_a_nested_key_can_vary():
    assert {
        v["limit"]
        for v in values(
            data={"Actual": DATA, "Forecast": [175] * 8}, y="Actual", method="tracking-signal", vary={"limit": [3, 5]}
        )
    } == {"3", "5"}
    summary = {"method": "regression-summary", "given": {"sst": 200, "sse": 20}}
    assert all(
        300 <= int(v["given"]["sst"]) <= 400 for v in values(**summary, vary={"given.sst": {"from": 300, "to": 400}})
    )


@pytest.mark.parametrize(
    ("vary", "message"),
    [
        ("a lot", "'vary' names what may change"),
        ({"alhpa": [0.2]}, "Did you mean 'alpha'"),
        ({"method": ["naive"]}, "'method' is not a number in this problem"),
        ({"alpha": [0.2, 1.5]}, "'alpha' cannot be 1.5"),
        ({"alpha": {"from": 0.5, "to": 1.2}}, "'alpha' cannot be 1.2"),
        ({"alpha": {"from": 0.5, "to": 0.2}}, "The range of 'alpha' is empty"),
        ({"alpha": {"form": 0.1, "to": 0.2}}, "Did you mean 'from'"),
        ({"alpha": "sometimes"}, "a range such as"),
        ({"alpha": None}, "a range such as"),
        ({"alpha": [0.2], "a.alpha": [0.3]}, "is set twice"),
        ({"data": {"Sales": "fixed"}}, "no column of numbers called 'Sales'"),
        ({"data": {"from": 5}}, "a range such as"),
    ],
)
def test_a_faulty_block_gets_one_clear_message(vary, message):
    with pytest.raises(InputError, match=message):
        values(1, **SMOOTHING, vary=vary)


def test_a_fault_is_placed_at_its_line(tmp_path):
    (path := tmp_path / "p.yaml").write_text(
        "data: [4, 5, 7]\nmethod: moving-average\nperiods: 2\nvary:\n  periods: [2.5, 3]\n"
    )
    with pytest.raises(InputError, match=r"p\.yaml, line 5: 'periods' cannot be 2.5"):
        draw_variants(load(path), "s", 1)


def test_a_setting_that_never_solves_gives_the_solvers_reason():
    with pytest.raises(InputError, match="most often, it cannot be solved"):
        values(1, data=[4, 5, 7], method="moving-average", periods=2, vary={"periods": [8, 9]})
