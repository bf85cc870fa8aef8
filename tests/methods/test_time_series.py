"""Time-series methods against independent programs. The books' own figures are checked through problems/."""

import itertools
import warnings

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, stats
from statsmodels.tsa.holtwinters import Holt
from statsmodels.tsa.seasonal import seasonal_decompose
from support import answers, prose, refusal

QUARTERS = [40, 62, 75, 51, 48, 70, 86, 57, 53, 79, 95, 66, 61, 85]
SERIES = st.lists(st.integers(50, 150), min_size=9, max_size=16)
GENERATORS = {"data": [74, 79, 80, 90, 105, 142, 122], "method": "trend-smoothing", "alpha": 0.3, "beta": 0.4}


def column(found, name):
    return list(found[name].values())


@given(SERIES, st.lists(st.integers(1, 5), min_size=1, max_size=4))
def test_weighted_average_and_its_measures(data, weights):
    found = answers(data=data, method="weighted-moving-average", weights=weights)
    forecasts = np.convolve(data, weights, "valid") / sum(weights)
    actual = np.array(data[len(weights) :])
    errors = actual - forecasts[:-1]
    assert column(found, "forecast") == pytest.approx(forecasts) == column(found, "average")
    expected = {
        "mad": np.abs(errors).mean(),
        "rmse": np.sqrt((errors**2).mean()),
        "mape": 100 * np.abs(errors / actual).mean(),
        "bias": errors.mean(),
        "standard_error": np.sqrt((errors**2).sum() / (len(errors) - 2)),
        "error_sd": errors.std(ddof=1),
    }
    assert {name: found[name] for name in expected} == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize(
    ("kind", "future"), [("last", [7, 7, 7]), ("trend", [5, 3, 1]), ("seasonal", [9, 7, 9]), ("average", [6, 6, 6])]
)
def test_naive_forecasts_run_on(kind, future):
    assert (
        column(answers(data=[3, 5, 9, 7], method="naive", kind=kind, seasons=2, horizon=3), "forecast")[-3:] == future
    )


@given(SERIES)
def test_holt_agrees_with_statsmodels_and_with_the_three_step_form(data):
    with warnings.catch_warnings(action="ignore"):
        fit = Holt(np.array(data, float), initialization_method="known", initial_level=90, initial_trend=2).fit(
            0.4, 0.2, optimized=False
        )
        expected = [*fit.fittedvalues, *fit.forecast(3)]
    keys = {"data": data, "alpha": 0.4, "beta": 0.2, "initial": 90, "initial_trend": 2, "horizon": 3}
    assert column(answers(**keys, method="holt", start=0), "forecast") == pytest.approx(expected)
    assert column(answers(**keys, method="trend-smoothing"), "forecast") == pytest.approx(expected)


def test_the_books_hand_table_and_its_spreadsheet():
    """Render, Stair, Hanna & Hale, table 5.7 and program 5.3."""
    by_hand = answers(**GENERATORS, carry="printed", decimals=3)
    assert column(by_hand, "forecast")[3:] == [78.338, 84.305, 95.466, 119.962, 131.353]
    assert round(answers(**GENERATORS)["next"], 5) == 131.35207


@pytest.mark.parametrize("time", ["count", "zero", "centered"])
@pytest.mark.parametrize("data", [QUARTERS, QUARTERS[:-1]])
def test_curves_agree_with_numpy_in_every_coding(time, data):
    t, ahead = np.arange(len(data)), np.arange(len(data) + 2)
    expected = {
        "linear": np.polyval(np.polyfit(t, data, 1), ahead),
        "quadratic": np.polyval(np.polyfit(t, data, 2), ahead),
        "exponential": np.exp(np.polyval(np.polyfit(t, np.log(data), 1), ahead)),
    }
    for curve, forecasts in expected.items():
        assert column(
            answers(data=data, method="trend-line", time=time, curve=curve, horizon=2), "forecast"
        ) == pytest.approx(forecasts)


@pytest.mark.parametrize("model", ["additive", "multiplicative"])
@pytest.mark.parametrize("seasons", [4, 5])
def test_decomposition_agrees_with_statsmodels(model, seasons):
    parts = seasonal_decompose(np.array(QUARTERS, float), model, period=seasons)
    found = answers(data=QUARTERS, method="ratio-to-moving-average", seasons=seasons, model=model)
    assert column(found, "centered_average") == pytest.approx(parts.trend[~np.isnan(parts.trend)])
    assert column(found, "index") == pytest.approx(parts.seasonal[:seasons])


@pytest.mark.parametrize("model", ["additive", "multiplicative"])
def test_seasonal_model_agrees_with_scipy(model):
    t = np.arange(1, len(QUARTERS) + 1)
    season = (t + 1) % 4

    def misses(p):
        return (p[season] + p[4] * t if model == "additive" else p[season] * p[4] ** t) - QUARTERS

    fit = optimize.least_squares(misses, [50, 50, 50, 50, 1], xtol=1e-14, ftol=1e-14).x
    found = answers(data=QUARTERS, method="seasonal-model", seasons=4, first_season=3, model=model)
    base = fit[:4].mean()
    assert (found["base"], found["trend"]) == pytest.approx((base, fit[4]))
    assert column(found, "index") == pytest.approx(fit[:4] - base if model == "additive" else fit[:4] / base, rel=1e-5)


def winters(data, alpha, beta, gamma, grows=False, scales=True, old=False, horizon=0):
    """Started from the first cycle of four. Takes arrays of constants too."""
    put, take = (np.multiply, np.divide) if scales else (np.add, np.subtract)
    level, trend = np.mean(data[:4]), float(grows)
    index, forecasts = [take(value, level) for value in data[:4]], []
    for value in data[4:]:
        carried = level * trend if grows else level + trend
        forecasts.append(put(carried, index[-4]))
        new = alpha * take(value, index[-4]) + (1 - alpha) * carried
        level, trend = new, beta * (new / level if grows else new - level) + (1 - beta) * trend
        index.append(gamma * take(value, carried if old else new) + (1 - gamma) * index[-4])
    return forecasts + [
        put(level * trend**k if grows else level + k * trend, index[(k - 1) % 4 - 4]) for k in range(1, horizon + 1)
    ]


@pytest.mark.parametrize(("grows", "scales", "old"), list(itertools.product([False, True], repeat=3)))
def test_winters_in_every_form(grows, scales, old):
    kinds = {False: "additive", True: "multiplicative"}
    keys = {"trend": kinds[grows], "season": kinds[scales], "update": "old-level" if old else "new-level"}
    found = answers(
        data=QUARTERS,
        method="winters",
        seasons=4,
        alpha=0.4,
        beta=0.2,
        gamma=0.3,
        initial="first-cycle",
        horizon=9,
        **keys,
    )
    assert column(found, "forecast") == pytest.approx(winters(QUARTERS, 0.4, 0.2, 0.3, grows, scales, old, 9))


@pytest.mark.parametrize("by", ["mse", "mad"])
@pytest.mark.parametrize("seed", range(3))
def test_the_search_is_at_least_as_good_as_a_fine_grid(by, seed):
    random = np.random.default_rng(seed)
    data = np.round(
        np.tile([80, 110, 130, 90], 5) + np.cumsum(random.normal(1, 5, 20)) + random.normal(0, 6, 20)
    ).tolist()
    grid = np.meshgrid(*[np.linspace(0, 1, 51)] * 3)
    errors = [actual - forecast + 0 * grid[0] for actual, forecast in zip(data[4:], winters(data, *grid), strict=True)]
    lowest = (np.square(errors) if by == "mse" else np.abs(errors)).mean(axis=0).min()
    found = answers(
        data=data, method="winters", seasons=4, initial="first-cycle", alpha="best", beta="best", gamma="best", by=by
    )
    assert found[by] <= lowest * (1 + 1e-6)
    assert all(round(found[name], 4) == found[name] for name in ("alpha", "beta", "gamma"))


def test_the_search_passes_over_a_local_optimum():
    keys = {"data": [6, 8, 2, 8, 8, 7, 7, 1, 2, 1], "method": "exponential-smoothing", "initial": 5}
    heights = [answers(**keys, alpha=step / 20)["mse"] for step in range(21)]
    assert heights[8] > heights[9] < heights[10]
    assert answers(**keys, alpha="best")["mse"] <= min(heights) < heights[9]
    assert "finds the lowest MSE at α =" in prose(**keys, alpha="best")


def test_adjust_by_takes_the_seasons_out_and_puts_them_back():
    parts = [{"method": "seasonal-index", "seasons": 4, "first_season": 2}, {"method": "trend-line", "adjust_by": "a"}]
    index = np.array(column(answers(data=QUARTERS, parts=parts[:1]), "index"))[np.arange(1, 19) % 4]
    line = np.polyfit(np.arange(1, 15), QUARTERS / index[:14], 1)
    found = answers(data=QUARTERS, parts=parts)
    assert column(found, "forecast") == pytest.approx(np.polyval(line, np.arange(1, 19)) * index)
    assert found["slope"] == pytest.approx(line[0])


@pytest.mark.parametrize(
    ("slope", "swing", "pattern"), [(0, 0, "level"), (3, 0, "trend"), (0, 15, "seasonal"), (3, 15, "trend-seasonal")]
)
def test_pattern(slope, swing, pattern):
    t = np.arange(24)
    data = np.round(100 + slope * t + swing * np.tile([1, 0, -1, 0], 6) + np.random.default_rng(1).normal(0, 2, 24), 1)
    found = answers(data=data.tolist(), method="pattern", seasons=4)
    assert found["pattern"] == pattern
    full = np.linalg.lstsq(np.column_stack([t, np.eye(4)[t % 4]]), data)[1][0]
    line = np.linalg.lstsq(np.column_stack([t, t * 0 + 1]), data)[1][0]
    assert found["season_p"] == pytest.approx(stats.f.sf((line - full) / 3 / (full / 19), 3, 19))
    assert swing or found["trend_p"] == pytest.approx(stats.linregress(t, data).pvalue)


def test_judgment():
    rounds = {"Expert": list("ABCDEF"), "First": [40, 90, 55, 70, 62, 31], "Second": [50, 72, 55, 66, 61, 48]}
    found = answers(data=rounds, method="judgment", technique="delphi")
    assert [found[name]["2"] for name in ("lower_quartile", "median", "upper_quartile")] == list(
        np.percentile(rounds["Second"], [25, 50, 75])
    )
    keys = {"data": [10, 20, 60], "method": "judgment"}
    assert answers(**keys, technique="jury", weights=[3, 1, 1])["estimate"] == np.average(
        [10, 20, 60], weights=[3, 1, 1]
    )
    assert answers(**keys, technique="sales-force")["estimate"] == 90
    assert answers(**keys, technique="survey", population=500)["estimate"] == 15000


def test_a_signal_exactly_on_the_limit_does_not_trip():
    found = answers(data={"Actual": [11, 11, 12, 12], "Forecast": [10] * 4}, method="tracking-signal", limit=3)
    assert (column(found, "signal"), found["tripped"]) == ([1, 2, 3, 4], [4])


def test_compare_uses_the_periods_that_all_parts_share():
    parts = [{"method": "naive"}, {"method": "moving-average", "periods": 3}]
    data = [10, 30, 20, 21, 22]
    assert answers(data=data, parts=[*parts, {"method": "compare"}])["best"] == "a"
    assert answers(data=data, parts=[*parts, {"method": "compare", "over": "own"}])["best"] == "b"


def test_an_undefined_measure_is_left_out_with_its_reason():
    keys = {"data": [4, 6, 0, 5], "method": "naive"}
    assert "mape" not in answers(**keys)
    assert "MAPE is undefined" in prose(**keys)


@pytest.mark.parametrize(
    ("labels", "name"), [(["Nov", "Dec"], "Jan"), ([2012, 2013], "2014"), (["Q3 2020", "Q4 2020"], "Q1 2021")]
)
def test_the_next_period_has_its_natural_name(labels, name):
    assert f"The forecast for {name} is 6" in prose(data={"When": labels, "Sales": [4, 6]}, method="naive")


@pytest.mark.parametrize(
    ("keys", "advice"),
    [
        ({"data": QUARTERS[:5], "method": "ratio-to-moving-average"}, "use seasonal-index"),
        ({"data": QUARTERS[:7], "method": "winters", "alpha": 0.1, "beta": 0.1, "gamma": 0.1}, "first-cycle"),
        ({"data": [0, *QUARTERS], "method": "winters", "alpha": 0.1, "beta": 0.1, "gamma": 0.1}, "'season: additive'"),
        ({"data": [-1, *QUARTERS], "method": "seasonal-model", "model": "multiplicative"}, "'model: additive'"),
    ],
)
def test_a_refusal_says_what_to_use_instead(keys, advice):
    assert advice in refusal(seasons=4, **keys)


def test_accuracy_works_only_the_columns_that_its_measures_need():
    keys = {"method": "accuracy", "data": {"Actual": [40, 50, 45], "Plan": [42, 47, 44]}, "forecast": "Plan"}
    assert "100" in prose(measures=["mape"], **keys)
    assert "100" not in prose(measures=["mad"], **keys)
