"""The simple moving average."""

from tutor.methods.common import slips
from tutor.methods.common.adjustment import ADJUST_KEYS
from tutor.methods.common.forecasting import Layout, forecast_series
from tutor.methods.common.measures import SERIES_ANSWERS, SERIES_KEYS
from tutor.methods.common.method import Method
from tutor.methods.common.series import Series
from tutor.methods.common.windows import Window
from tutor.problem import keys
from tutor.problem.keys import Key

TOTAL = "sum(actual[j] for j in span({end} - n + 1, {end}))"
AVERAGE = Window(f"{TOTAL} / n", {slips.NOT_DIVIDED: TOTAL}, slips.WINDOW_INCLUDES_CURRENT)


def model(series: Series) -> Layout:
    periods = series.job.keys["periods"]
    lead = (
        f"Each forecast is the average of the {series.count(periods)} "
        "before it, which smooths out chance ups and downs."
    )
    return AVERAGE.slide(series, periods, "periods", f"{periods}-{series.noun} moving average", lead)


METHOD = Method(
    title="Moving average",
    topic="Averages and smoothing",
    summary="Forecasts with the average of the latest few periods. It suits a series that stays level. A longer window "
    "is smoother but slower to react; any window lags behind a trend and flattens seasons.",
    keys=(Key("periods", keys.whole(), "How many periods to average.", required=True), *SERIES_KEYS, *ADJUST_KEYS),
    answers=("average", *SERIES_ANSWERS),
    example={"data": [42, 45, 43, 47, 46, 49], "periods": 3},
    work=lambda job: forecast_series(job, model),
)
