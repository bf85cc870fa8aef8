"""Regression and its follow-ups against statsmodels, SciPy and exact arithmetic."""

import json

import numpy as np
import pytest
import statsmodels.api as sm
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats
from statsmodels.stats.outliers_influence import variance_inflation_factor
from statsmodels.stats.stattools import durbin_watson
from support import answers, page, prose, refusal, solved


def sample(seed, rows, predictors):
    random = np.random.default_rng(seed)
    x = np.round(random.normal(20, 6, (rows, predictors)), 1)
    y = np.round(x @ random.normal(0, 2, predictors) + random.normal(50, 5, rows), 2)
    names = [f"X{j}" for j in range(predictors)]
    return x, y, {"data": {"Y": y.tolist(), **dict(zip(names, x.T.tolist(), strict=True))}, "y": "Y", "x": names}


def column(found, name):
    return list(found[name].values())


@settings(max_examples=25)
@given(st.integers(0, 10**6), st.integers(8, 25), st.integers(1, 5), st.booleans())
def test_agrees_with_statsmodels(seed, rows, predictors, intercept):
    x, y, keys = sample(seed, rows, predictors)
    fit = sm.OLS(y, sm.add_constant(x) if intercept else x).fit()
    found = answers(
        **keys, method="regression", intercept=intercept, confidence=0.9, predict=dict.fromkeys(keys["x"], 21)
    )
    at = fit.get_prediction([[1] * intercept + [21] * predictors]).summary_frame(0.1).iloc[0]
    columns = {
        **{"b": fit.params, "se": fit.bse, "t": fit.tvalues, "p": fit.pvalues, "residual": fit.resid},
        **{"lower": fit.conf_int(0.1)[:, 0], "upper": fit.conf_int(0.1)[:, 1], "prediction": [at["mean"]]},
        **{"mean_lower": [at["mean_ci_lower"]], "prediction_upper": [at["obs_ci_upper"]]},
    }
    for name, expected in columns.items():
        assert column(found, name) == pytest.approx(expected, rel=1e-6, abs=1e-9), name
    scalars = {
        "r2": fit.rsquared,
        "adjusted_r2": fit.rsquared_adj,
        "f": fit.fvalue,
        "f_p": fit.f_pvalue,
        "sse": fit.ssr,
        "ssr": fit.ess,
    }
    assert {name: found[name] for name in scalars} == pytest.approx(scalars, rel=1e-6)


def test_a_tenth_degree_polynomial_keeps_fourteen_digits():
    """As ill-conditioned as NIST's Filip set, and checked in exact fractions."""
    xs = [sympy.Rational(-8800 + 141 * i + i * i % 17, 1000) for i in range(40)]
    ys = [sympy.Rational(7600 + 40 * i + i**3 % 53, 10_000) for i in range(40)]
    design = sympy.Matrix([[x**power for power in range(11)] for x in xs])
    exact = (
        (design.T * design).to_DM().to_field().lu_solve((design.T * sympy.Matrix(ys)).to_DM().to_field()).to_Matrix()
    )
    terms = ["x", *({"power": ["x", power]} for power in range(2, 11))]
    found = answers(data={"x": list(map(float, xs)), "y": list(map(float, ys))}, method="regression", y="y", x=terms)
    assert column(found, "b") == pytest.approx([float(b) for b in exact], rel=1e-14, abs=0)


def test_made_terms_and_row_numbers():
    x, y, keys = sample(1, 20, 2)
    keys["data"] = {
        "Shop": [f"S{row}" for row in range(20)],
        **keys["data"],
        "Area": ["west", "East", "north", "east"] * 5,
    }
    keys |= {"y": {"ln": "Y"}, "x": [{"dummies": "Area"}, {"lag": "X0", "by": 2}, {"product": ["X0", {"sqrt": "X1"}]}]}
    keys["data"]["Y"] = (y := np.abs(y)).tolist()
    rows = np.array([row for row in range(2, 20) if row != 5])
    design = np.column_stack([rows * 0 + 1, rows % 2, rows % 4 == 2, x[rows - 2, 0], x[rows, 0] * np.sqrt(x[rows, 1])])
    b = np.linalg.lstsq(design, np.log(y[rows]))[0]
    found = answers(
        **keys, method="regression", exclude=["S5"], predict={"Area": "North", "X0": 20, "X0 lag 2": 18, "X1": 16}
    )
    assert column(found, "b") == pytest.approx(b)
    assert list(found["fitted"]) == [str(row + 1) for row in rows]
    assert found["original_prediction"]["1"] == pytest.approx(np.exp(b @ [1, 0, 1, 18, 80]))


def test_an_excluded_row_still_supplies_its_lag():
    keys = {
        "data": {"Y": [3, 5, 4, 8, 9, 7], "X": [1, 2, 4, 5, 7, 6]},
        "method": "regression",
        "y": "Y",
        "exclude": [3],
    }
    found = answers(**keys, x={"lag": {"square": "X"}})
    assert found["slope"] == pytest.approx(stats.linregress([1, 16, 25, 49], [5, 8, 9, 7]).slope)


def test_backward_elimination_drops_what_statsmodels_would():
    x, _, keys = sample(2, 30, 4)
    y = np.round(3 * x[:, 1] + np.random.default_rng(0).normal(0, 4, 30), 1)
    keys["data"]["Y"], kept, dropped = y.tolist(), [0, 1, 2, 3], []
    while (p := sm.OLS(y, sm.add_constant(x[:, kept])).fit().pvalues[1:]).max() > 0.05:
        dropped.append(f"X{kept.pop(p.argmax())}")
    found = answers(**keys, method="regression", eliminate="backward", predict=dict.fromkeys(keys["x"], 20))
    assert found["dropped"] == dropped != []
    assert column(found, "p")[1:] == pytest.approx(p)


@pytest.mark.parametrize("rows", [25, 120])
def test_diagnostics(rows):
    x, y, keys = sample(3, rows, 3)
    design = sm.add_constant(x)
    fit = sm.OLS(y, design).fit()
    e, spread = fit.resid, stats.linregress(fit.fittedvalues, np.abs(fit.resid))
    found = answers(**keys, parts=[{"method": "regression"}, {"method": "diagnostics"}])
    expected = {
        **{"skewness": stats.skew(e, bias=False), "kurtosis": stats.kurtosis(e, bias=False)},
        **{"spread_slope": spread.slope, "spread_p": spread.pvalue, "durbin_watson": durbin_watson(e)},
        **{"sign_changes": (e[1:] * e[:-1] < 0).sum(), "lag_correlation": np.corrcoef(e[1:], e[:-1])[0, 1]},
    }
    assert {name: found[name] for name in expected} == pytest.approx(expected)
    assert column(found, "vif") == pytest.approx([variance_inflation_factor(design, j) for j in (1, 2, 3)])


def test_normal_ranges_are_interpolated_from_the_books_table():
    sheet = solved(**sample(3, 25, 1)[2], parts=[{"method": "regression"}, {"method": "diagnostics"}]).parts[1].sheet
    assert [float(sheet[name].value) for name in ("skewness_low", "kurtosis_high")] == [-0.94, 2.26]


@pytest.mark.parametrize("rho", ["correlation", "slope"])
def test_autocorrelation_fix(rho):
    x, y, keys = sample(4, 20, 2)
    e = sm.OLS(y, sm.add_constant(x)).fit().resid
    value = np.corrcoef(e[1:], e[:-1])[0, 1] if rho == "correlation" else e[1:] @ e[:-1] / (e[:-1] @ e[:-1])
    fit = sm.OLS(y[1:] - value * y[:-1], sm.add_constant(x[1:] - value * x[:-1])).fit()
    found = answers(**keys, parts=[{"method": "regression"}, {"method": "autocorrelation-fix", "rho": rho}])
    assert [found["rho"], *column(found, "b"), found["durbin_watson"]] == pytest.approx(
        [value, *fit.params, durbin_watson(fit.resid)]
    )


def test_validation():
    x, y, keys = sample(5, 23, 2)
    errors = y - sm.OLS(y[:18], sm.add_constant(x)[:18]).fit().predict(sm.add_constant(x))
    found = answers(**keys, parts=[{"method": "regression"}, {"method": "validation"}])
    assert (found["fit_sd"], found["holdout_sd"]) == pytest.approx((errors[:18].std(ddof=1), errors[18:].std(ddof=1)))


def test_correlation():
    x, y, keys = sample(6, 12, 2)
    assert answers(data=keys["data"], method="correlation")["matrix"]["X1"]["Y"] == pytest.approx(
        np.corrcoef(x[:, 1], y)[0, 1]
    )
    found = answers(data=keys["data"], method="correlation", columns=["X0", "Y"])
    assert (found["r"], found["p"]) == pytest.approx(tuple(stats.pearsonr(x[:, 0], y)))


def test_summary_figures_give_what_the_data_would():
    x, y, keys = sample(7, 10, 1)
    x = x[:, 0]
    whole = answers(**keys, method="regression", predict=22)
    sums = {"n": 10, "sum_x": x.sum(), "sum_y": y.sum(), "sum_xy": x @ y, "sum_x2": x @ x, "sum_y2": y @ y}
    moments = {
        "n": 10,
        "r": whole["r"],
        "mean_x": x.mean(),
        "mean_y": y.mean(),
        "sd_x": x.std(ddof=1),
        "sd_y": y.std(ddof=1),
    }
    for given_figures in (sums, moments):
        found = answers(
            method="regression-summary", given={name: float(value) for name, value in given_figures.items()}, predict=22
        )
        assert {"slope", "sse", "f_p", "p", "prediction_upper"} <= set(found)
        for name, value in found.items():
            assert value == pytest.approx(whole[name], rel=1e-6), name


@pytest.mark.parametrize(
    ("data", "missing", "reason"),
    [
        ({"X": [0, 100], "Y": [32, 212]}, "standard_error", "no degrees of freedom"),
        ({"X": [1, 2, 4], "Y": [1, 4, 10]}, "f", "The fit is perfect"),
        ({"X": [1, 2, 4], "Y": [5, 5, 5]}, "r2", "Y never changes"),
    ],
)
def test_a_degenerate_fit_gives_what_it_can(data, missing, reason):
    found = json.loads(page("json", data=data, method="regression", predict=3), parse_constant=pytest.fail)["parts"][0][
        "answers"
    ]
    assert "slope" in found and missing not in found
    assert reason in prose(data=data, method="regression")


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"x": ["A", "C", "B", "Sum"]}, "'Sum' follows exactly from 'A' and 'B'"),
        ({"x": "Flat"}, "'Flat' is the same in every row"),
        ({"x": "Town"}, "{dummies: Town}"),
        ({"x": {"ln": "A"}}, "ln A is undefined in row 1"),
        ({"x": "A", "exclude": ["Lyom"]}, "Did you mean 'Lyon'?"),
        ({"x": ["A", "B"], "predict": 3}, "has to name each one"),
        ({"x": ["A", "B"], "predict": {"A": 3}}, "no value for 'B'"),
        ({"x": {"dummies": "Town", "by": 2}}, "mixes"),
        ({"x": {"squar": "A"}}, "Did you mean 'square'?"),
    ],
)
def test_refusals(keys, words):
    data = {
        "Town": ["Lyon", "Nice", "Metz", "Pau", "Caen", "Albi"],
        "Y": [3, 1, 4, 1, 5, 9],
        "A": [0, 1, 2, 3, 5, 8],
        "B": [2, 7, 1, 8, 2, 8],
    }
    data |= {"C": [1, 6, 1, 8, 0, 3], "Sum": [2, 8, 3, 11, 7, 16], "Flat": [2] * 6}
    assert words in refusal(data=data, method="regression", y="Y", **keys)


def test_the_page_shows_what_the_question_calls_for():
    keys = {**sample(8, 12, 1)[2], "method": "regression"}
    assert "ANOVA" not in prose(**keys)
    tested = prose(**keys, significance=0.01, predict=99)
    assert "If H₀ were true, the chance of an F this large" in tested
    assert "X0 = 99 lies outside the data" in tested


@pytest.mark.parametrize(
    ("formula", "value"),
    [("-2^2 + 30% * a.forecast[Mar]", -1), ("sqrt(abs(a.error[2])) / (1 + 1)", 1.5), ("=2 ** 3 ^ 2", 512)],
)
def test_calculate(formula, value):
    parts = [{"method": "naive"}, {"method": "calculate", "formula": formula}]
    assert answers(data={"Month": ["Jan", "Feb"], "Sales": [19, 10]}, parts=parts)["value"] == value


@pytest.mark.parametrize(
    "formula",
    [
        'len("abc")',
        "__import__",
        "a.next.real",
        "a.nxt",
        "z.next",
        "a.forecast",
        "1 +",
        "2 a.next",
        "sqrt",
        "sqrt()",
        "()",
        "(1)(2)",
        "1/0",
        "9^9^9^9",
        "(" * 400,
        "+",
    ],
)
def test_calculate_refuses_anything_else(formula):
    assert "the problem" in refusal(
        data=[1, 2], parts=[{"method": "naive"}, {"method": "calculate", "formula": formula}]
    )


def test_a_lagged_y_is_a_predictor_and_not_an_observation():
    keys = {"data": {"Y": [2, 3, 5, 7, 12, 13]}, "method": "regression", "y": "Y", "x": {"lag": "Y"}, "predict": 13}
    assert "surprise" not in answers(**keys)
    assert "At Y lag 1 = 13" in prose(**keys)


def test_a_new_observation_is_judged_in_standard_errors():
    keys = {
        "data": {"X": [3, 4, 6, 4, 2, 5], "Y": [6, 8, 9, 5, 4.5, 9.5]},
        "method": "regression",
        "predict": {"X": 6, "Y": 13},
    }
    assert answers(**keys)["surprise"]["1"] == pytest.approx(3.5 / (6.875 / 4) ** 0.5)
    assert "is an outlier" in prose(**keys)


def test_elimination_may_leave_the_mean_alone():
    y = [2, -2, 5, -3, 2]
    keys = {
        "data": {"X": [1, 2, 3, 4, 5], "Y": y},
        "method": "regression",
        "eliminate": "backward",
        "predict": {"X": 2},
    }
    found = answers(**keys)
    assert (found["dropped"], found["b"]["0"], found["se"]["0"]) == (["X"], 0.8, pytest.approx(stats.sem(y)))
    assert page("xlsx", **keys).startswith(b"PK")


def test_no_predictor_is_silently_passed_over():
    assert "needs 'x'" in refusal(data={"X": [1, 2, 3, 4], "Z": [3, 1, 4, 1], "Y": [2, 3, 5, 7]}, method="regression")
    assert "mixes nothing" in refusal(data={"X": [1, 2, 3], "Y": [2, 3, 5]}, method="regression", x="X", y={})


def test_a_transformed_y_is_not_given_the_datas_unit():
    text = prose(
        data={"X": [1, 2, 3, 4], "Y": [2, 3, 5, 7]}, method="regression", x="X", y={"ln": "Y"}, unit="tons", predict=3
    )
    assert text.count("tons") == 1 and "which puts Y at" in text


def test_a_lone_verdict_is_given_once():
    data = {"Ads": [2, 3, 5, 6, 8, 9, 11, 12, 14, 15], "Sales": [21, 26, 29, 36, 38, 45, 46, 55, 58, 59]}
    parts = [{"method": "regression", "x": "Ads", "y": "Sales"}, {"method": "diagnostics", "checks": ["independence"]}]
    assert prose(data=data, parts=parts).count("against cutoffs of") == 1


def test_the_signs_of_the_residuals_are_there_to_count():
    data = {"Actual": [12, 13, 8, 7, 9, 11], "Plan": [10] * 6}
    parts = [{"method": "accuracy", "forecast": "Plan"}, {"method": "diagnostics", "checks": ["independence"]}]
    assert "signs + +, − − −, +. So they change sign 2 times" in prose(data=data, parts=parts)


def test_tests_can_be_left_out_in_a_style_that_shows_them():
    data = {"Ads": [2, 3, 5, 6, 8, 9, 11, 12], "Sales": [21, 26, 29, 36, 38, 45, 46, 55]}
    line = {"method": "regression", "x": "Ads", "y": "Sales", "tests": False}
    assert "ANOVA" in prose(style="winston", data=data, parts=[line, {"method": "autocorrelation-fix"}])
    assert "ANOVA" not in prose(
        style="winston", data=data, parts=[line, {"method": "autocorrelation-fix", "tests": False}]
    )
