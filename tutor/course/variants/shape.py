"""A column as a pattern plus scatter, so that the scatter can be drawn again and the pattern kept."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Columns = Mapping[str, Floats]
# Columns of a design matrix, from the data's columns as they have been drawn so far.
Term = Callable[[Columns], Floats]

_USUAL_CYCLES = (4, 12, 7)
_MOST_PARENTS_FOR_PRODUCTS = 6


@dataclass(frozen=True)
class Shape:
    terms: Sequence[Term]
    coefficients: Floats
    # The rows that hold a number.
    known: NDArray[np.bool_]
    scatter: Floats
    # How far each row may move: more where the scatter is wider, and not at all for an outlier.
    freedom: Floats
    # The correlation of each row's scatter with the one before.
    memory: float

    @classmethod
    def fit(cls, values: Floats, columns: Columns, parents: Sequence[str], cycles: Sequence[int]) -> "Shape":
        """`parents` are the columns that are drawn before this one, or not drawn at all."""
        known = ~np.isnan(values)
        y, rows = values[known], len(values)
        terms: list[Term] = [_constant(np.ones((rows, 1)))]
        # These are kept whatever their size, because the correlations with them are part of the exercise.
        linear = [_linear(name, columns) for name in parents] + [_constant(np.linspace(-1, 1, rows)[:, None])]
        terms += linear[: max(len(y) > 1, len(y) - 3)]
        given = [_constant(_seasons(rows, cycle)) for cycle in cycles if len(y) >= 2 * cycle]
        terms += given[:1]
        terms = _with_best(terms, list(_candidates(columns, parents, rows, cycles)), columns, known, y)
        design = _design(terms, columns, known)
        coefficients = np.linalg.lstsq(design, y)[0].astype(np.float64)
        scatter = y - design @ coefficients
        power = float(scatter @ scatter)
        memory = float(scatter[1:] @ scatter[:-1]) / power if power and len(y) >= 10 else 0.0
        return cls(terms, coefficients, known, scatter, _freedom(scatter, y - scatter), max(-0.9, min(0.9, memory)))

    def draw(self, columns: Columns, random: np.random.Generator, novelty: float, least: float) -> Floats:
        """The pattern with new scatter of the old size. `novelty` is the share of it that is new, from 0 to 1."""
        design = _design(self.terms, columns, self.known)
        size = float(np.linalg.norm(self.scatter))
        noise = random.standard_normal(len(self.scatter))
        for row in range(1, len(noise)) if abs(self.memory) > 0.2 else ():
            noise[row] = self.memory * noise[row - 1] + np.sqrt(1 - self.memory**2) * noise[row]
        noise *= self.freedom
        noise *= size / (float(np.linalg.norm(noise)) or 1)
        scatter = np.where(self.freedom > 0, np.sqrt(1 - novelty**2) * self.scatter + novelty * noise, self.scatter)
        if len(scatter) - design.shape[1] >= 3:
            scatter = scatter - design @ np.linalg.lstsq(design, scatter)[0]
        scatter *= size / (float(np.linalg.norm(scatter)) or 1)
        # Scatter much finer than the data's step would be lost in rounding.
        if 1e-6 * least < size / np.sqrt(len(scatter)) < 2 * least:
            scatter += novelty * least * random.uniform(-1, 1, len(scatter))
        # Without this, the mean error of one column against another would be the same for everyone.
        scatter += novelty * size / np.sqrt(len(scatter)) * random.uniform(-0.3, 0.3)
        drawn = np.full(len(self.known), np.nan)
        drawn[self.known] = design @ self.coefficients + scatter
        # One or two values have no scatter to go by.
        if len(scatter) <= 2:
            drawn *= 1 + 0.04 * novelty * random.uniform(-1, 1, len(drawn))
        return drawn


def filled(values: Floats) -> Floats:
    """Blanks are bridged, so that a column with gaps can still explain another."""
    blank = np.isnan(values)
    return np.interp(np.arange(len(values)), np.flatnonzero(~blank), values[~blank]) if blank.any() else values


def _design(terms: Sequence[Term], columns: Columns, known: NDArray[np.bool_]) -> Floats:
    return np.hstack([term(columns) for term in terms])[known]


def _constant(block: Floats) -> Term:
    return lambda _: block


def _linear(name: str, original: Columns) -> Term:
    mean, spread = float(original[name].mean()), float(original[name].std()) or 1.0
    return lambda columns: (columns[name][:, None] - mean) / spread


def _product(first: Term, second: Term) -> Term:
    return lambda columns: first(columns) * second(columns)


def _lagged(term: Term) -> Term:
    def lagged(columns: Columns) -> Floats:
        now = term(columns)
        return np.vstack([now[:1], now[:-1]])

    return lagged


def _seasons(rows: int, cycle: int) -> Floats:
    return np.asarray(np.arange(rows)[:, None] % cycle == np.arange(1, cycle), np.float64)


def _candidates(columns: Columns, parents: Sequence[str], rows: int, cycles: Sequence[int]) -> Iterator[Term]:
    time = np.linspace(-1, 1, rows)[:, None]
    yield from (_constant(time**power) for power in (2, 3, 4))
    for cycle in cycles or _USUAL_CYCLES:
        if rows >= 2 * cycle:
            yield _constant(_seasons(rows, cycle))
            yield _constant(_seasons(rows, cycle) * time)
    linear = [_linear(name, columns) for name in parents]
    for term in linear:
        yield _product(term, term)
        yield _product(term, _product(term, term))
        yield _lagged(term)
    if len(linear) <= _MOST_PARENTS_FOR_PRODUCTS:
        yield from (_product(first, second) for first, second in combinations(linear, 2))


def _with_best(
    terms: list[Term], candidates: list[Term], columns: Columns, known: NDArray[np.bool_], y: Floats
) -> list[Term]:
    """Adds the curves, seasons, products and lags that clearly belong, by the Bayesian information criterion."""

    def cost(trial: list[Term]) -> float:
        design = _design(trial, columns, known)
        if len(y) - design.shape[1] < 3:
            return np.inf
        left = y - design @ np.linalg.lstsq(design, y)[0]
        floor = 1e-20 * float(y @ y) + 1e-300
        return float(len(y) * np.log(left @ left + floor) + design.shape[1] * max(np.log(len(y)), 3))

    best = cost(terms)
    for _ in range(8):
        costs = [cost([*terms, candidate]) for candidate in candidates]
        if not costs or not min(costs) < best:
            break
        best = min(costs)
        terms = [*terms, candidates.pop(costs.index(best))]
    return terms


def _freedom(scatter: Floats, fitted: Floats) -> Floats:
    typical = float(np.sqrt(np.mean(scatter**2)))
    if len(scatter) < 10 or not typical:
        return np.ones(len(scatter))
    ordinary = np.abs(scatter) <= 2 * typical
    level = (fitted - fitted.mean()) / (fitted.std() or 1)
    design = np.column_stack([np.ones(len(level)), level])
    width = design @ np.linalg.lstsq(design, np.abs(scatter))[0]
    return np.where(ordinary, np.clip(width / typical, 0.15, None), 0.0)
