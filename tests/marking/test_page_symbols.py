"""A student may name an answer as the page does."""

import json

import pytest
import yaml
from support import run_tutor

SERIES = [74, 79, 80, 90, 105, 142, 122]
PIZZA = {"x": [2, 6, 8, 8, 12, 16, 20, 20, 22, 26], "y": [58, 105, 88, 118, 117, 137, 157, 169, 149, 202]}


@pytest.mark.parametrize(
    ("problem", "given"),
    [
        ({"data": SERIES, "method": "naive", "style": "anderson"}, {"MAE": 14.67, "F3": 79}),
        ({"data": SERIES, "method": "trend-smoothing", "alpha": 0.3, "beta": 0.4}, {"FIT": {3: 76.1}}),
        ({"data": SERIES, "method": "trend-line", "style": "heizer"}, {"a": 56.71, "b": 10.54}),
        ({"data": PIZZA, "method": "regression", "style": "heizer"}, {"a": 60, "b": 5}),
        ({"data": [8, 12, 8, 12], "method": "seasonal-index", "seasons": 2, "next_total": 40}, {"forecast": [16, 24]}),
        # Anderson, Sweeney & Williams round the standard errors to 4.95 and 14.69.
        ({"data": PIZZA, "method": "regression", "predict": 10}, {"mean_lower": 98.585, "prediction_upper": 143.875}),
    ],
)
def test_right_work_under_the_pages_names(tmp_path, problem, given):
    (tmp_path / "problem.yaml").write_text(yaml.safe_dump(problem | {"answers": given}))
    report = json.loads(run_tutor("check", tmp_path / "problem.yaml", "--format", "json").stdout)
    assert {mark["verdict"] for mark in report["marks"]} == {"correct"}
