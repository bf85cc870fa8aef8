"""Checks a model's errors against what its tests assume."""

from tutor.methods.assumptions.finding import Finding
from tutor.methods.assumptions.independence import RESIDUAL, check_independence
from tutor.methods.assumptions.normality import check_normality
from tutor.methods.assumptions.predictors import check_predictors
from tutor.methods.assumptions.spread import check_spread
from tutor.methods.common.job import Job
from tutor.methods.common.measures import Errors
from tutor.methods.linear.report import Regression
from tutor.methods.linear.straight_line import N
from tutor.trace.blocks import Detail

DIAGNOSTIC_ANSWERS = (
    *("skewness", "kurtosis", "spread_slope", "spread_p", "sign_changes", "lower_cutoff", "upper_cutoff"),
    *("autocorrelation", "lag_correlation", "durbin_watson", "vif"),
)


def check_assumptions(job: Job, errors: Errors, detail: Detail = Detail.NORMAL) -> list[Finding]:
    """Independence is always shown, and the other checks at `detail`."""
    rows = list(errors.rows)
    job.adopt(RESIDUAL, {row: errors.error[row] for row in rows})
    job.counted(N, len(rows))
    findings = [check_normality(job, rows, detail), check_spread(job, errors, detail), check_independence(job, errors)]
    if isinstance(errors, Regression) and errors.fit.design.terms:
        findings += check_predictors(job, errors, detail)
    return findings


def need_residuals(job: Job, part_id: str, errors: Errors, fewest: int) -> None:
    if len(errors.rows) < fewest:
        raise job.error(
            "of",
            f"{job.part.method} needs at least {fewest} errors, and part {part_id} has {len(errors.rows)}.",
            "Add data.",
        )
    if not any(errors.error[row].value for row in errors.rows):
        raise job.error("of", f"Part {part_id} fits perfectly, so it has no errors to study.", "Remove this part.")
