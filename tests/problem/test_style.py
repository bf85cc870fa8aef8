import pytest
from support import answers, prose, refusal

import tutor

LINE = {"data": {"Payroll": [3, 4, 6, 4, 2, 5], "Sales": [6, 8, 9, 5, 4.5, 9.5]}, "method": "regression"}
SMOOTHING = {"data": [4, 5, 4, 6], "method": "exponential-smoothing", "alpha": 0.3}


@pytest.mark.parametrize(
    ("style", "slope", "smoothing"),
    [
        ("render-stair", "b₁ = Σ(X − X̄)(Y − Ȳ)/(Σ(X − X̄)²)", "Fₜ₊₁ = Fₜ + α(Yₜ − Fₜ)"),
        ("lecture-notes", "b = (ΣXY − nX̄Ȳ)/(ΣX² − nX̄²)", "Fₜ₊₁ = Fₜ + α(Dₜ − Fₜ)"),
        ("stevenson", "b = (n Σxy − Σx Σy)/(n Σx² − (Σx)²)", "Fₜ = Fₜ₋₁ + α(Aₜ₋₁ − Fₜ₋₁)"),
        ("heizer", "b = (Σxy − nx̄ȳ)/(Σx² − nx̄²)", "Fₜ = Fₜ₋₁ + α(Aₜ₋₁ − Fₜ₋₁)"),
        ("anderson", "b₁ = Σ(x − x̄)(y − ȳ)/(Σ(x − x̄)²)", "Fₜ₊₁ = αYₜ + (1 − α)Fₜ"),
        ("winston", "B₁ = Σ(X − X̄)(Y − Ȳ)/(Σ(X − X̄)²)", "Fₜ₊₁ = αxₜ + (1 − α)Fₜ"),
    ],
)
def test_each_book_gets_its_own_formulas_and_the_same_line(style, slope, smoothing):
    assert slope in prose(**LINE, style=style)
    assert smoothing in prose(**SMOOTHING, style=style)
    found = answers(**LINE, style=style)
    assert (found["slope"], found["intercept"], found["r"]) == (1.25, 2, pytest.approx(5 / 6))


def test_books_differ_in_where_smoothing_starts_and_in_the_mse():
    assert answers(**SMOOTHING)["mse"] == pytest.approx((1 + 0.09 + 1.79**2) / 4)
    assert answers(**SMOOTHING, style="anderson")["mse"] == pytest.approx((1 + 0.09 + 1.79**2) / 3)
    assert answers(**SMOOTHING, style="stevenson")["mse"] == pytest.approx((1 + 0.09 + 1.79**2) / 2)


def test_the_moving_average_in_each_books_form():
    keys = {"data": [4, 5, 4, 6], "method": "moving-average", "periods": 3}
    assert "F₄ = M₃ = 4.33" in prose(**keys, style="lecture-notes")
    assert "Fₜ = MAₙ = " in prose(**keys, style="stevenson")


def test_a_style_file_changes_symbols_and_keeps_them_text(tmp_path):
    (tmp_path / "mine.yaml").write_text(
        "based_on: stevenson\nsymbols: {actual: 'Q\\<script>'}\ndefaults: {error: forecast-actual}\n"
    )
    (tmp_path / "problem.yaml").write_text("style: mine.yaml\nmethod: naive\ndata: [4, 6]\n")
    solution = tutor.solve(tmp_path / "problem.yaml")
    assert solution.answers["a"]["error"] == {"2": -2}
    assert "<script>" not in tutor.render(solution, "html")
    assert "Q\\text{\\textbackslash{}}" in tutor.render(solution, "latex")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("forms: {slop: sums}", "Did you mean 'slope'?"),
        ("defaults: {mse_divisor: n-2}", "mine.yaml"),
        ("defaults: {mse_devisor: n}", "mse_divisor"),
    ],
)
def test_a_fault_in_a_style_file_is_named(tmp_path, text, words):
    (tmp_path / "mine.yaml").write_text(text)
    assert words in refusal(data=[1, 2], method="naive", style=str(tmp_path / "mine.yaml"))
