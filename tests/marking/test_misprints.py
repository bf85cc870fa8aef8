"""Wrong answers that textbooks and lecture slides print. Each is caught, and its right neighbors pass."""

MEDICINE = {
    "style": "lecture-notes",
    "data": [110, 115, 125, 120, 125, 120, 130, 115, 110, 130],
    "decimals": 0,
    "carry": "printed",
}


def verdicts(marks):
    return [mark.split()[0] for mark in marks.values()]


def test_render_and_stair_take_june_into_its_own_forecast(exercise):
    task = exercise(data=[28, 21, 38, 34, 36, 38], method="weighted-moving-average", weights=[4, 3, 1])
    marks = task.marks(forecast={4: "30.375", 5: "33.875", 6: "36.75"})
    assert list(marks.values()) == ["correct", "correct", "wrong window-includes-current"]


def test_the_lecture_notes_five_week_column(exercise):
    task = exercise(**MEDICINE, method="moving-average", periods=5)
    marks = task.marks(average=[124, 122, 120, 121, 121, 118], next=118)
    assert verdicts(marks) == ["wrong"] * 6 + ["follow-through"]
    assert task.mark(next=118) == "wrong"


def test_the_lecture_notes_subtract_114_from_130_and_get_17(exercise):
    task = exercise(**MEDICINE, method="weighted-moving-average", weights=[0.6, 0.3, 0.1])
    marks = task.marks(average=[121, 121, 124, 122, 127, 120, 114, 123], error=[-1, 4, -4, 8, -12, -10, 17])
    assert verdicts(marks) == ["correct"] * 14 + ["wrong"]
    assert task.mark(error={10: 17}) == "wrong unrounded-carried"
    assert task.mark(error={10: "16.5"}) == "correct"


def test_stevenson_cuts_off_a_forecast(exercise):
    task = exercise(style="stevenson", data=[10, 14, 12, 19, 8], method="exponential-smoothing", alpha="15%")
    assert list(task.marks(forecast={3: "10.6", 4: "10.81", 5: "12.03"}).values()) == [
        "correct",
        "correct",
        "wrong cut-off",
    ]


def test_stevenson_is_a_hundredth_out_on_the_carts(exercise):
    data = [42, 40, 43, 40, 41, 39, 46, 44, 45, 38, 40]
    task = exercise(style="stevenson", data=data, method="exponential-smoothing", alpha=0.1)
    printed = ["42", "41.8", "41.92", "41.73", "41.66", "41.39", "41.85", "42.07", "42.35", "41.92", "41.73"]
    assert verdicts(task.marks(forecast=printed)) == ["correct"] * 8 + ["wrong"] + ["correct"] * 2
    assert task.mark(forecast={10: "42.35"}).startswith("wrong")


def test_stevenson_misdivides_34_by_6(exercise):
    data = {"Demand": [492, 470, 485, 493, 498, 492], "Technique 2": [495, 482, 478, 488, 492, 493]}
    task = exercise(style="stevenson", data=data, y="Demand", method="accuracy", forecast="Technique 2")
    assert task.marks(total_abs_error=34, mad="6.67") == {"total_abs_error": "correct", "mad": "wrong"}


def test_the_lecture_notes_correlation_and_its_square(exercise):
    data = {"Advertising": [32, 52, 50, 55], "Sales": [130, 151, 150, 158]}
    task = exercise(style="lecture-notes", data=data, method="regression", x="Advertising", y="Sales")
    assert task.marks(r=".982", r2=".964") == {"r": "wrong", "r2": "follow-through"}
    assert verdicts(task.marks(x2={1: 2304}, sum_x2=9253)) == ["wrong", "correct"]


def test_stevenson_cuts_off_a_slope(exercise):
    data = {"Sales": [7, 2, 6, 4, 14, 15], "Profit": [0.15, 0.1, 0.13, 0.15, 0.25, 0.27]}
    task = exercise(style="stevenson", data=data, method="regression", x="Sales", y="Profit")
    assert task.marks(slope="0.01253", intercept="0.07476") == {"slope": "wrong cut-off", "intercept": "follow-through"}


def test_render_and_stair_misprint_a_standard_error(exercise):
    task = exercise(data=[74, 79, 80, 90, 105, 142, 122], method="trend-smoothing", alpha=0.3, beta=0.4)
    assert task.marks(mse="396.3309", standard_error="21.555536") == {"mse": "correct", "standard_error": "wrong"}


def test_winston_forecasts_from_an_index_that_is_cut_off(exercise):
    data = [24, 44, 61, 79, 48, 66, 91, 105, 68, 85, 100, 125, 107, 125, 138, 159, 135, 155, 175, 192]
    task = exercise(style="winston", data=data, method="ratio-to-moving-average", seasons=4, trend_periods=[13, 18])
    assert task.mark(forecast={22: "179.6"}).startswith("wrong")
    assert task.marks(index={2: ".933"}, forecast={22: "179.6"}) == {
        ("index", 2): "wrong cut-off",
        ("forecast", 22): "follow-through",
    }


def test_winston_swaps_a_cutoffs_digits_and_loses_a_row(exercise):
    spending = "214.6 217.7 219.6 227.2 230.9 233.3 234.1 232.3 233.7 236.5 238.7 243.2 249.4 254.3 260.9 263.3 265.6"
    money = "159.3 161.2 162.8 164.6 165.9 167.9 168.3 169.7 170.5 171.6 173.9 176.1 178 179.1 180.2 181.2 181.6"
    task = exercise(
        style="winston",
        data={"Spending": f"{spending} 268.2 270.4 275.6".split(), "Money": f"{money} 182.5 183.3 184.3".split()},
        parts=[
            {"method": "regression", "y": "Spending", "x": "Money"},
            {"method": "diagnostics", "of": "a"},
            {"method": "autocorrelation-fix", "of": "a", "rho": 0.82},
        ],
    )
    assert task.mark(b={"lower_cutoff": "5.41"}) == "wrong swapped-digits"
    assert not task.report(c={"intercept": "-41.98"}).passed
    marks = task.marks(c={"n": 18, "slope": "2.7408", "intercept": "-41.98"})
    assert (marks["n"], marks["slope"]) == ("wrong", "wrong")
    assert marks["intercept"] != "correct"


def test_winston_names_the_wrong_country_as_an_outlier(exercise):
    rows = """
        Austria 112.047619 49600 5.8, Belgium 160.1809524 47090 5.9, Bulgaria 20.2631579 6550 3.5,
        Czechia 100.8529412 20670 4.4, Denmark 170.0727273 62120 8.4, Finland 371.8867925 51320 6.3,
        France 95.7819063 44510 5.7, Germany 82.7187879 44450 4.6, Greece 72.5892857 31670 3.9,
        Hungary 44.9 15410 5.1, Ireland 131.1136364 60460 4.3, Italy 65.5042445 38490 5,
        Netherlands 131.4242424 52960 5, Poland 74.9210526 13850 5.6, Portugal 68.0934579 22920 5.9,
        Romania 32.2629108 9300 3.3, Spain 105.9330357 35220 4.4, Switzerland 150.72 64430 5.6,
        Sweden 229.7173913 51950 7.6, Turkey 37.9815303 9940 3.7, UK 162.0852459 43540 4.8"""
    columns = zip(*(row.split() for row in rows.split(",")), strict=True)
    data = dict(zip(("Country", "Sales", "GNP", "Education"), map(list, columns), strict=True))
    task = exercise(
        style="winston", data=data, method="regression", y="Sales", x=["GNP", "Education"], exclude="Finland"
    )
    assert task.mark(residual={"Sweden": "62.3"}) == task.mark(outliers="Sweden") == "correct"
    assert task.mark(residual={"Switzerland": "62.3"}).startswith("wrong")
    assert task.mark(outliers="Switzerland") == "wrong"
