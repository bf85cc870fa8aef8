"""Checks a model's errors against what its tests assume: normality, even spread, independence, distinct predictors."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from tutor import names
from tutor.methods.common.job import Job
from tutor.methods.common.measures import Errors
from tutor.methods.linear import inference, straight_line, variation
from tutor.methods.linear.coefficients import FITTED, FITTED_FORMULAS, INVERSE, XS, B, K
from tutor.methods.linear.report import Regression, term_names
from tutor.methods.linear.straight_line import N, with_meaning
from tutor.trace.blocks import Chart, Column, Detail, Math, Plot, Strong, Table
from tutor.trace.formula import Formula, Quantity
from tutor.trace.line import Line
from tutor.trace.rounding import Size
from tutor.trace.sheet import Rounding

DIAGNOSTIC_ANSWERS = (
    *("skewness", "kurtosis", "spread_slope", "spread_p", "sign_changes", "lower_cutoff", "upper_cutoff"),
    *("autocorrelation", "lag_correlation", "durbin_watson", "vif"),
)
RESIDUAL = Quantity("residual", "e", "a residual")
PREVIOUS = Quantity("previous", "e_{#−1}")
MEAN = Formula("mean_residual = sum(residual[t] for t in rows) / n", "ē", "the residuals' mean")
SD = Formula(
    "residual_sd = sqrt(sum((residual[t] - mean_residual)^2 for t in rows) / (n - 1))",
    "s_e",
    "the residuals' standard deviation",
)
STANDARD = Formula("z[t] = (residual[t] - mean_residual) / residual_sd", "z", "a standardized residual", Size.RATIO)
CUBES = Formula("sum_z3 = sum(z[t]^3 for t in rows)")
FOURTHS = Formula("sum_z4 = sum(z[t]^4 for t in rows)")
SKEWNESS = Formula("skewness = n * sum_z3 / ((n - 1) * (n - 2))", "SKEW", "the skewness", Size.SCORE)
KURTOSIS = Formula(
    "kurtosis = n * (n + 1) * sum_z4 / ((n - 1) * (n - 2) * (n - 3)) - 3 * (n - 1)^2 / ((n - 2) * (n - 3))",
    "KURT",
    "the kurtosis",
    Size.SCORE,
)
# 95% of normal samples of each size fall within these. From Winston, Marketing Analytics, figure 10-15.
_NORMAL_RANGES = {
    "skewness_low": "-1.37 -1.02 -0.86 -0.73 -0.66 -0.61 -0.57 -0.53 -0.51 -0.48",
    "skewness_high": "1.36 1.03 0.85 0.75 0.67 0.62 0.57 0.54 0.51 0.48",
    "kurtosis_low": "-1.74 -1.27 -1.09 -0.99 -0.91 -0.85 -0.80 -0.77 -0.73 -0.71",
    "kurtosis_high": "3.41 2.46 2.06 1.77 1.62 1.49 1.36 1.27 1.20 1.13",
}
ABSOLUTE = Formula("abs_residual[t] = abs(residual[t])", size=Size.DATA)
SIGN_CHANGES = Formula(
    "sign_changes = sum(below(residual[t] * previous[t], 0) for t in rows)",
    "N",
    "the number of sign changes",
    Size.COUNT,
)
CUTOFFS = [
    Formula(f"{end}_cutoff = (n - 1) / 2 {sign} sqrt(n - 1)", end.capitalize(), f"the {end} cutoff", Size.SCORE)
    for end, sign in (("lower", "-"), ("upper", "+"))
]
LAG = Quantity("lag_correlation", "r_1", "the correlation of successive residuals", Size.RATIO)
CHANGES = Formula("sum_change_squares = sum((residual[t] - previous[t])^2 for t in rows)")
SQUARES = Formula("sum_residual_squares = sum(residual[t]^2 for t in rows)")
DURBIN_WATSON = Formula(
    "durbin_watson = sum_change_squares / sum_residual_squares", "DW", "the Durbin–Watson statistic", Size.SCORE
)
MEAN_XS = Formula("mean_x[j] = sum(x[j, i] for i in rows) / n", "X̄_#", size=Size.FINE)
SPREAD_XS = Formula("sxx[j] = sum((x[j, i] - mean_x[j])^2 for i in rows)", size=Size.FINE)
VIF = Formula("vif[j] = inverse[j] * sxx[j]", "VIF", "the variance inflation factor", Size.SCORE, "Inflation")
_VIF_LIMIT = 5
_TRANSFORM = "Try the logarithm or the square root of y."


@dataclass(frozen=True)
class Finding:
    topic: str
    verdict: str
    remedy: str = ""


def check_assumptions(job: Job, errors: Errors, detail: Detail = Detail.NORMAL) -> list[Finding]:
    """Independence is always shown, and the other checks at `detail`."""
    rows = list(errors.rows)
    job.adopt(RESIDUAL, {row: errors.error[row] for row in rows})
    job.counted(N, len(rows))
    findings = [_normality(job, rows, detail), _spread(job, errors, detail), _independence(job, errors)]
    if isinstance(errors, Regression) and errors.fit.design.terms:
        findings += _collinearity(job, errors, detail)
    return findings


def _report(job: Job, finding: Finding, detail: Detail) -> Finding:
    job.say(Strong(finding.verdict), f" {finding.remedy}" if finding.remedy else "", detail=detail)
    return finding


def _normal_limit(job: Job, name: str, n: int) -> Line:
    if n > 100:
        variance = 6 if name.startswith("skewness") else 24
        return job.work(Formula(f"{name} = {'-' * name.endswith('low')}2 * sqrt({variance} / n)", size=Size.SCORE))
    table = [Decimal(entry) for entry in _NORMAL_RANGES[name].split()]
    below = min(n // 10 - 1, 8)
    limit = table[below] + (table[below + 1] - table[below]) * (n - 10 * (below + 1)) / 10
    return job.counted(Quantity(name, size=Size.SCORE), limit)


def _normality(job: Job, rows: Sequence[int], detail: Detail) -> Finding:
    job.heading("Are the errors normal?", detail)
    scale = [job.work(MEAN, rows=rows), job.work(SD, rows=rows)]
    if job["residual_sd"].value:
        job.fill(STANDARD, rows)
    moments = [job.attempt(formula, rows=rows) for formula in (CUBES, FOURTHS, SKEWNESS, KURTOSIS)]
    job.state(
        "Normal errors have a skewness (lopsidedness) and a kurtosis (weight in the tails) near 0. Both are taken from standardized residuals.",
        STANDARD,
        detail=detail,
    )
    job.steps("", *scale, *moments[2:], detail=detail)
    _histogram(job, rows, detail)
    shapes = ("skewness", "kurtosis")
    if len(rows) < 10 or not job.find("kurtosis"):
        return _report(
            job, Finding("Normality", "Normality cannot be judged from fewer than ten varied residuals."), detail
        )
    low, high = ([_normal_limit(job, f"{name}_{end}", len(rows)) for name in shapes] for end in ("low", "high"))
    columns = [
        Column("Measure", ["Skewness", "Kurtosis"]),
        Column("Found", [job[name] for name in shapes]),
        Column("From", low),
        Column("To", high),
    ]
    source = (
        "two standard errors either side of 0"
        if len(rows) > 100
        else "interpolated from the table in Winston's Marketing Analytics"
    )
    job.show(Table(f"The range for {len(rows)} normal errors, {source}", columns, detail=detail))
    if outside := [
        name
        for name, least, most in zip(shapes, low, high, strict=True)
        if not least.value <= job[name].value <= most.value
    ]:
        return _report(
            job,
            Finding(
                "Normality",
                f"The errors do not look normal: their {names.listing(outside)} {'is' if len(outside) == 1 else 'are'} out of range.",
                f"The p-values are in doubt. Look for outliers. {_TRANSFORM}",
            ),
            detail,
        )
    return _report(job, Finding("Normality", "The errors look normal."), detail)


def _histogram(job: Job, rows: Sequence[int], detail: Detail) -> None:
    values = [job["residual", row].value for row in rows]
    count = max(4, len(values).bit_length() + 1)
    low, width = min(values), (max(values) - min(values)) / count
    if width:
        bins = [min(count - 1, int((value - low) / width)) for value in values]
        bars = [(low + width * position + width / 2, bins.count(position)) for position in range(count)]
        job.show(Chart("Histogram of the residuals", "Residual", "Count", [Plot("", "bars", bars)], detail=detail))


def _spread(job: Job, errors: Errors, detail: Detail) -> Finding:
    job.heading("Is their spread constant?", detail)
    rows = list(errors.rows)
    if len({errors.forecast[row].value for row in rows}) < 2:
        return _report(
            job, Finding("Spread", "The spread cannot be judged, since every prediction is the same."), detail
        )
    line = job.aside("spread", quiet=True)
    line.rename(x="Ŷ", mean_x="Ȳ", y="u", mean_y="ū")
    line.rounding = Rounding()
    line.constant(K, 1)
    line.declare(
        with_meaning(straight_line.MEAN_X, "the mean prediction"), with_meaning(straight_line.MEAN_Y, "the mean size")
    )
    line.adopt(with_meaning(straight_line.X, "a predicted value"), errors.forecast)
    line.adopt(with_meaning(straight_line.Y, ""), dict(zip(rows, job.fill(ABSOLUTE, rows), strict=True)))
    straight_line.fit_line(line, rows)
    line.adopt(B, {1: line["slope"]})
    line.declare(FITTED, inference.SE)
    for formula in (FITTED_FORMULAS["simple"], variation.RESIDUAL):
        line.fill(formula, rows)
    straight_line.work_totals(line, rows, (variation.ERROR_SQUARE, variation.SSE))
    variation.work_standard_error(line)
    test = [line.attempt(formula, j=1) for formula in (inference.SE_OF_LINE[1], inference.T, inference.P)]
    job.adopt(Quantity("spread_slope", "b_1", "the slope of the spread"), {None: line["slope"]})
    job.steps(
        (
            "Fit a line to the size of the residuals, ",
            Math("u = |e|"),
            ", against the predicted values, and test its slope.",
        ),
        line["slope"],
        *test,
        detail=detail,
    )
    ends = [chosen(rows, key=lambda row: errors.forecast[row].value) for chosen in (min, max)]
    plots = [
        Plot("Absolute residual", "points", [(line["x", row], line["y", row]) for row in rows]),
        Plot("Fitted line", "line", [(line["x", row], line["fitted", row]) for row in ends]),
    ]
    job.show(
        Chart(
            "The size of the residuals against the predicted values",
            "Predicted value",
            "Absolute residual",
            plots,
            detail=detail,
        )
    )
    if p := test[-1]:
        job.adopt(Quantity("spread_p", "p", "the p-value of that slope", Size.CHANCE), {None: p})
    if line["slope"].value and (p is None or p.value <= job.keys["significance"]):
        way = "widens" if line["slope"].value > 0 else "narrows"
        return _report(
            job,
            Finding(
                "Spread",
                f"The spread {way} as the prediction rises (heteroscedasticity).",
                f"The p-values and intervals are in doubt. {_TRANSFORM}",
            ),
            detail,
        )
    return _report(job, Finding("Spread", "The spread looks constant."), detail)


def lag_correlation(job: Job, errors: Errors, symbol: str = "r_1") -> Line | None:
    """Of each residual with the one before."""
    pairs = job.aside("lag", quiet=True)
    pairs.rename(x="e_{t−1}", y="e_t", r=symbol)
    pairs.adopt(with_meaning(straight_line.X, ""), previous_residuals(errors))
    pairs.declare(with_meaning(straight_line.R_FROM_SUMS, LAG.meaning))
    pairs.adopt(with_meaning(straight_line.Y, ""), errors.error)
    return straight_line.correlate(pairs, errors.rows[1:])


def previous_residuals(errors: Errors) -> dict[int, Line]:
    return {row: errors.error[before] for before, row in pairwise(errors.rows)}


def _independence(job: Job, errors: Errors) -> Finding:
    job.heading("Are they independent?")
    rows = list(errors.rows)
    job.adopt(PREVIOUS, previous_residuals(errors))
    changes = job.work(SIGN_CHANGES, rows=rows[1:])
    lower, upper = (job.work(formula) for formula in CUTOFFS)
    job.work(CHANGES, rows=rows[1:])
    job.work(SQUARES, rows=rows)
    job.steps(
        (
            "Taken in order, the residuals change sign ",
            changes,
            f" times out of a possible {len(rows) - 1}. Independent errors would usually fall between these cutoffs.",
        ),
        lower,
        upper,
    )
    if r := lag_correlation(job, errors):
        job.adopt(LAG, {None: r})
    job.steps(
        "As a second opinion, independent errors have a Durbin–Watson statistic near 2, and a correlation near 0 with the ones before.",
        job.attempt(DURBIN_WATSON),
        r,
    )
    labels = {} if errors.periods.counts else {row: errors.periods.label(row) for row in range(rows[0], rows[-1] + 1)}
    plots = [
        Plot("", "series", [(row, errors.error[row]) for row in rows]),
        Plot("", "guide", [(rows[0], 0), (rows[-1], 0)]),
    ]
    job.show(Chart("The residuals in order", errors.heading, "Residual", plots, labels))
    kind = job.decide(
        "autocorrelation",
        lambda value: (
            "positive" if value(changes) <= value(lower) else "negative" if value(changes) >= value(upper) else "none"
        ),
        "Autocorrelation (positive, negative or none)",
    )
    if kind == "none":
        return _report(job, Finding("Independence", "The sign changes show no autocorrelation."), Detail.NORMAL)
    remedy = "If the rows are in time order, the p-values and intervals are in doubt. " + (
        "Correct for it with autocorrelation-fix."
        if isinstance(errors, Regression)
        else "The method is missing a pattern in the data."
    )
    return _report(
        job,
        Finding(
            "Independence",
            f"Too {'few' if kind == 'positive' else 'many'} sign changes show {kind} autocorrelation.",
            remedy,
        ),
        Detail.NORMAL,
    )


def _collinearity(job: Job, regression: Regression, detail: Detail) -> list[Finding]:
    design = regression.fit.design
    terms = {j: name for j, name in term_names(design).items() if j}
    job.labels["vif"] = terms
    if len(terms) == 1:
        job.counted(VIF, 1, 1)
        return []
    job.heading("Do the predictors overlap?", detail)
    if not design.intercept:
        return [
            _report(
                job, Finding("Predictors", "Variance inflation is not defined for a model with no intercept."), detail
            )
        ]
    job.adopt(XS, regression.job.named("x"))
    job.adopt(INVERSE, regression.job.named("inverse"))
    for j in terms:
        for formula in (MEAN_XS, SPREAD_XS, VIF):
            job.work(formula, j=j, rows=design.rows)
    job.state(
        (
            "A variance inflation factor is ",
            Math("1/(1−R^2)"),
            f" for one predictor regressed on the others; above {_VIF_LIMIT} it signals multicollinearity. The regression's own figures give it.",
        ),
        VIF,
        detail=detail,
    )
    job.steps(f"For {terms[1]}:", job["vif", 1], detail=detail)
    job.show(
        Table(
            "Variance inflation",
            [Column("Term", list(terms.values())), job.column("vif", terms, "j", heading="")],
            detail=detail,
        )
    )
    if high := [name for j, name in terms.items() if job["vif", j].value > _VIF_LIMIT]:
        return [
            _report(
                job,
                Finding(
                    "Predictors",
                    f"There is multicollinearity in {names.listing(high)}.",
                    "Those coefficients are unreliable one by one. Drop one of the overlapping terms and fit again.",
                ),
                detail,
            )
        ]
    return [_report(job, Finding("Predictors", "There is no sign of multicollinearity."), detail)]


def need_residuals(job: Job, part_id: str, errors: Errors, fewest: int) -> None:
    if len(errors.rows) < fewest:
        raise job.error(
            "of",
            f"{job.part.method} needs at least {fewest} errors, and part {part_id} has {len(errors.rows)}.",
            "Add data.",
        )
    if not any(errors.error[row].value for row in errors.rows):
        raise job.error("of", f"Part {part_id} fits perfectly, so it has no errors to study.", "Remove this part.")
