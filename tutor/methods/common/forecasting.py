"""The frame around every method that forecasts a series: constants, errors, table, chart and answer."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from tutor.methods.common import measures
from tutor.methods.common.adjustment import Adjustment
from tutor.methods.common.constants import settle_constants
from tutor.methods.common.job import Job
from tutor.methods.common.series import FORECAST, Series, plot
from tutor.trace.blocks import Column, Detail, Figure, Math, Plot, Rich, Table
from tutor.trace.formula import Formula, Quantity
from tutor.trace.line import Line, Origin

# Past this many rows, the arithmetic in the cells only repeats itself.
WORKED_ROWS = 30
_FLAT = Formula("forecast[t] = forecast[t - 1]")


@dataclass(frozen=True)
class Layout:
    """What a model asks of the frame."""

    title: str
    # Its columns in the working table, and those among them that show their arithmetic.
    columns: Sequence[str] = ("forecast",)
    worked: Sequence[str] = ("forecast",)
    first_row: int = 1
    plots: Sequence[Plot] = ()
    # What the answer says before the forecasts, and after them.
    result: Rich = ()
    meaning: Rich = ()
    # A model that fits the whole series at once: exercises on it seldom ask for the errors.
    fitted: bool = False


# Works the forecasts on `series.job`, and writes its formulas and first steps on the page.
Model = Callable[[Series], Layout]


def forecast_series(job: Job, model: Model, constants: Sequence[Quantity] = (), seasonal: bool = False) -> None:
    adjustment = Adjustment.asked_for(job)
    series = Series.read(job, adjustment.seasons if adjustment else job.keys["seasons"] if seasonal else 1)
    job.alias("next", None, "forecast", series.n + 1)

    def run(series: Series) -> tuple[Series, Layout, measures.Errors]:
        modelled = adjustment.remove(series, constants) if adjustment else series
        layout = model(modelled)
        if adjustment:
            adjustment.restore(series, modelled)
        return modelled, layout, measures.work_errors(series)

    settle_constants(series, constants, run)
    modelled, layout, errors = run(series)
    job.result.title = layout.title + (", seasonally adjusted" if adjustment else "")
    job.result.outcome = job.result.outcome or errors
    series.name_periods()
    detail = Detail.FULL if layout.fitted and not job.gave("measures") else Detail.NORMAL
    _show_tables(series, modelled, layout, errors, detail)
    measures.show_measures(series, errors, detail)
    if series.n > 2:
        actual, forecast = plot("Actual", "series", series.actual), plot("Forecast", "dashed", job.named("forecast"))
        series.chart("The data and the forecasts", actual, forecast, *(() if adjustment else layout.plots))
    _answer(series, layout, constants, with_measures=detail is Detail.NORMAL)


def hold_flat(series: Series) -> None:
    """With no trend in the model, every later period gets the next one's forecast."""
    for t in series.future[1:]:
        series.job.work(_FLAT, t=t)
    if series.horizon > 1:
        series.job.assume("With no newer data, later periods get the same forecast as the next one.")


def first_and_next(series: Series, name: str = "forecast") -> list[Line]:
    """The first two lines that have arithmetic to show, and the one for the next period."""
    worked = [
        line
        for t, line in sorted(series.job.named(name).items())
        if line.formula and not line.is_copy and t <= series.n
    ]
    return [*worked[:2], series.job[name, series.n + 1]]


def declare_forecast(series: Series) -> Job:
    series.job.declare(FORECAST)
    return series.job


def _show_tables(series: Series, modelled: Series, layout: Layout, errors: measures.Errors, detail: Detail) -> None:
    job = series.job
    rows = series.future if detail is Detail.FULL else range(layout.first_row, series.future.stop)
    short = len(rows) <= WORKED_ROWS
    own = [modelled.job.column(name, rows, worked=short and name in layout.worked) for name in layout.columns]
    if modelled is not series:
        own = Adjustment.columns(series, rows, own)
    start = series.period_columns(rows) + ([] if detail is Detail.FULL else [series.actual_column(rows)])
    first_error = job["error", errors.rows[0]] if errors.rows else None
    lead = "Once a period's actual value is known, so is the error of its forecast."
    if (
        errors.rows
        and detail is Detail.NORMAL
        and (len(own) == 1 or (not any(column.worked for column in own) and len(own) < 5))
    ):
        job.steps(lead, first_error)
        job.show(Table("Forecasts and their errors", [*start, *own, *measures.error_columns(errors, rows)]))
        return
    job.show(Table("The forecasts", [*start, *own], detail=Detail.BRIEF if series.horizon > 6 else Detail.NORMAL))
    if errors.rows:
        job.steps(lead, first_error, detail=detail)
        known: list[Column] = [
            *series.period_columns(errors.rows),
            series.actual_column(errors.rows),
            job.column("forecast", errors.rows),
        ]
        job.show(Table("The errors", [*known, *measures.error_columns(errors, errors.rows, short)], detail=detail))


def _answer(series: Series, layout: Layout, constants: Sequence[Quantity], with_measures: bool) -> None:
    job = series.job
    text: Rich = ("The forecast for ", series.phrase(series.n + 1), " is ", *job.in_units(job["next"]), ".")
    if 1 < series.horizon <= 12:
        each = [(job["forecast", t], f" for {series.periods.phrase(t)}") for t in series.future]
        unit = f", in {job.keys['unit']}," if job.keys["unit"] else ""
        text = (f"The forecasts{unit} are ", *measures.joined(each), ".")
    if chosen := [constant.name for constant in constants if job[constant.name].origin is Origin.SEARCHED]:
        best = measures.joined([(Math(job.symbol(name), " = ", job[name]),) for name in chosen])
        text = ("The lowest ", job.symbol(job.keys["by"]), " comes from ", *best, ". ", *text)
    text, meaning = (*layout.result, *text), layout.meaning
    if with_measures and (summary := measures.measures_summary(job)):
        if job["error_count"].value == 1:
            t = max(job.named("abs_error"))
            text = (*text, f" The error in {series.periods.phrase(t)} was ", job["error", t], ".")
        else:
            text = (*text, " Accuracy: ", *summary, ".")
        meaning = (*meaning, " " if meaning else "", *measures.measures_meaning(job))
    job.answer(text, meaning)


def trend_meaning(series: Series, trend: Line) -> Rich:
    if not trend.value:
        return ("The trend is flat.",)
    size = series.job.in_units(Figure(trend, absolute=True))
    return (f"The trend is a {'rise' if trend.value > 0 else 'fall'} of ", *size, f" a {series.noun}.")


def growth_meaning(series: Series, growth: Line) -> Rich:
    return (f"Each {series.noun}, the trend multiplies the level by ", growth, ".")
