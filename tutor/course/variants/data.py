"""Which columns of the data change, and how they are drawn.

Columns under a part's `x` keep their range, so that a point to predict at is still inside it, or still outside.
The other measured columns share one change of scale, so that forecasts stay beside their actual values.
"""

import math
import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import pairwise
from typing import Any

import numpy as np

from tutor import names
from tutor.course.plain_paths import get
from tutor.course.variants.figures import Cell, leaves, on_step
from tutor.course.variants.settings import Span
from tutor.course.variants.shape import Floats, Shape, filled
from tutor.problem.problem import Problem
from tutor.reading.dataset import DataColumn, Dataset
from tutor.reading.numbers import parse_number
from tutor.trace.line import Line
from tutor.trace.rounding import places_of, plain
from tutor.trace.solution import Trace

_OUT_OF_100 = re.compile(r"%|percent|\b(score|grade|mark|exam|test)s?\b", re.IGNORECASE)
_ON_A_SCALE = re.compile(r"\b(rating|stars|gpa)\b", re.IGNORECASE)
_MOST_LEVELS = 12

Numbers = list[Decimal | None]


@dataclass(frozen=True)
class Change:
    """How far one draw departs from the original."""

    scale: float
    # The spread about the mean, and with it any slope, changes by this much more.
    stretch: float
    novelty: float
    # Whether figures that were all multiples of 5 or of 100 may now be any whole number.
    finer: bool


def used_columns(problem: Problem, trace: Trace) -> list[DataColumn]:
    """The columns whose numbers the working uses. Labels and categories are not among them."""
    shown = trace.data.columns if trace.data else ()
    used = {cell.quantity.heading for column in shown for cell in column.cells if isinstance(cell, Line)}
    return [column for column in (problem.data.columns if problem.data else ()) if column.name in used]


def columns_under(key: str, problem: Problem) -> set[str]:
    known = [column.name for column in problem.data.columns] if problem.data else []
    typed = [get(problem.document.value, part.paths[key]) for part in problem.parts if key in part.paths]
    words = [word for _, text in leaves(typed, (str,)) for word in (text, *text.split(","))]
    return {found for word in words if (found := names.match(word, known))}


def is_design(column: DataColumn, predictor: bool) -> bool:
    """Years, counters, dummies and set levels are the exercise's frame, and not its measurements."""
    numbers = [number for number in column.numbers if number is not None]
    levels = sorted(set(numbers))
    if column.dates or (len(numbers) > 2 and set(levels) <= {0, 1}):
        return True
    if not predictor:
        return False
    even = len({after - before for before, after in pairwise(levels)}) <= 1
    years = all(level == int(level) and 1900 <= level <= 2100 for level in levels) and "year" in column.name.casefold()
    in_order = numbers in (sorted(numbers), sorted(numbers, reverse=True))
    return years or (even and in_order) or (3 * len(levels) <= len(numbers) and len(levels) <= _MOST_LEVELS)


@dataclass
class Measured:
    """A column that is drawn."""

    source: DataColumn
    predictor: bool
    span: Span | None
    shape: Shape
    values: Floats
    ceiling: float
    # Rows that a statement quotes, and that therefore stay.
    pinned: set[int] = field(default_factory=set)

    def __post_init__(self) -> None:
        numbers = [number for number in self.source.numbers if number is not None]
        places = [max(0, places_of(number)) for number in numbers]
        self.unit = Decimal(1).scaleb(-max(places))
        common = math.gcd(*(int(number / self.unit) for number in numbers))
        # Three round figures may be chance.
        rounds = [size * 10**power for power in range(7) for size in (1, 5) if common % (size * 10**power) == 0]
        self.step = self.unit * (max(rounds) if common and len(set(numbers)) > 3 else 1)
        self.padded = min(places) == max(places)
        known = self.values[self.shape.known]
        self.low, self.high, self.mean = float(known.min()), float(known.max()), float(known.mean())
        steps = np.diff(known)
        self.order = 0 if len(known) < 5 else 1 if (steps >= 0).all() else -1 if (steps <= 0).all() else 0
        # A forecast that is held for several periods is still held.
        self.held = len(known) > 2 and 2 * int((steps == 0).sum()) > len(steps)

    def redrawn(self, columns: Mapping[str, Floats], random: np.random.Generator, change: Change) -> Floats:
        """New figures on the old scale."""
        if self.held and not self.predictor and len(columns) > 1:
            return self.values
        novelty = change.novelty * (0.6 if self.predictor else 1)
        drawn = self.shape.draw(columns, random, novelty, float(self.step) / 2)
        if self.low >= 0 or self.high <= 0:
            drawn = np.clip(drawn, *np.sort([0.4 * self.values, 2.5 * self.values], axis=0))
        if self.order:
            drawn[self.shape.known] = np.sort(drawn[self.shape.known])[:: self.order]
        if self.predictor and (width := np.nanmax(drawn) - np.nanmin(drawn)):
            drawn = self.low + (drawn - np.nanmin(drawn)) * (self.high - self.low) / width
        return drawn

    def rounded(self, values: Floats, finer: bool) -> Numbers:
        span, step = self.span, self.unit if finer else self.step
        if span:
            step = span.step or _step_for(span, self.step, self.unit)
        numbers: Numbers = []
        for row, (old, value) in enumerate(zip(self.source.numbers, values.tolist(), strict=True)):
            if old is None or row in self.pinned:
                numbers.append(old)
            elif span and span.choices:
                numbers.append(min(span.choices, key=lambda choice: abs(float(choice) - value)))
            elif span:
                start = span.low if span.step else Decimal(0)
                numbers.append(max(span.low, min(span.high, start + on_step(value - float(start), step))))
            elif self.low >= 0 or self.high <= 0:
                size = min(max(abs(value), float(step)), self.ceiling) if old else 0
                numbers.append(on_step(math.copysign(size, old), step))
            else:
                numbers.append(on_step(value, step))
        return numbers if self.padded else [number and Decimal(f"{number.normalize():f}") for number in numbers]


def _step_for(span: Span, step: Decimal, unit: Decimal) -> Decimal:
    """The data's own step, or a finer one if the range is too narrow for it."""
    width = span.high - span.low
    if width >= 20 * step:
        return step
    return unit if width >= 5 * unit else Decimal(1).scaleb(width.adjusted() - 1)


@dataclass(frozen=True)
class DrawnData:
    numbers: dict[str, Numbers]
    # By column, the shift and the factor that took the old scale to the new.
    maps: dict[str, tuple[float, float]]


class DataRecipe:
    def __init__(self, problem: Problem, trace: Trace, spans: Mapping[str, Span | None]) -> None:
        used = [column for column in used_columns(problem, trace) if any(n is not None for n in column.numbers)]
        predictors, targets = columns_under("x", problem), columns_under("y", problem)
        weights = columns_under("weights", problem)
        used = [column for column in used if column.name not in weights or spans.get(column.name)]
        self.dataset = problem.data or Dataset(())
        self.original = {column.name: filled(_floats(column.numbers)) for column in used}
        drawn = [
            column
            for column in used
            if spans.get(column.name)
            or (column.name not in spans and not is_design(column, column.name in predictors - targets))
        ]
        drawn.sort(key=lambda column: (column.name in targets, column.name not in predictors))
        self.original |= dict(_categories(self.dataset, predictors - set(self.original)))
        parents = [name for name in self.original if name not in [column.name for column in drawn]]
        cycles = [part.keys["seasons"] for part in problem.parts if part.keys.get("seasons")]
        cycles += [count for part in trace.parts if (count := len(part.sheet.named("index"))) > 1]
        units = " ".join(part.keys["unit"] or "" for part in problem.parts)
        self.columns: list[Measured] = []
        for column in drawn:
            values, predictor = _floats(column.numbers), column.name in predictors
            shape = Shape.fit(values, self.original, parents, cycles[:1])
            ceiling = _ceiling(column.name if predictor else f"{column.name} {units}", float(np.nanmax(values)))
            self.columns.append(Measured(column, predictor, spans.get(column.name), shape, values, ceiling))
            parents = [*parents, column.name]
        # Actual values cannot move away from forecasts that stay where they are.
        self.keeps_scale = any(name in spans and not spans[name] for name in set(self.original) - predictors)
        self._correlations = _correlations(self.original)

    def cells(self) -> list[Cell]:
        return [
            Cell(column.source.name, row, number)
            for column in self.columns
            for row, number in enumerate(column.source.numbers)
            if number is not None
        ]

    def pin(self, cell: Cell) -> None:
        column = next(column for column in self.columns if column.source.name == cell.column)
        column.pinned.add(cell.row)
        self.keeps_scale |= not column.predictor

    def draw(self, random: np.random.Generator, change: Change) -> DrawnData:
        columns, drawn = dict(self.original), {}
        for column in self.columns:
            values = column.redrawn(columns, random, change)
            # Later columns follow a predictor as it is printed, or its rounding would loosen the fit.
            if column.predictor and not column.span:
                values = _floats(column.rounded(values, change.finer))
            drawn[column.source.name], columns[column.source.name] = values, filled(values)
        maps = self._maps(drawn, random, change)
        numbers = {}
        for column in self.columns:
            shift, factor = maps[name := column.source.name]
            numbers[name] = column.rounded(shift + factor * drawn[name], change.finer)
        return DrawnData(numbers, maps)

    def _maps(
        self, drawn: Mapping[str, Floats], random: np.random.Generator, change: Change
    ) -> dict[str, tuple[float, float]]:
        maps = {column.source.name: (0.0, 1.0) for column in self.columns}
        scaled = [column for column in self.columns if not column.predictor and not column.span]
        if scaled:
            scale = 1.0 if self.keeps_scale else change.scale
            scale = min(
                scale, *(column.ceiling / max(column.high, 1e-300) for column in scaled if column.high > 0), 1e9
            )
            # Columns of unlike sizes have no one mean to stretch about.
            means = [abs(column.mean) for column in scaled]
            alike = max(means) <= 1.5 * min(means) and all(column.low > 0.25 * column.mean > 0 for column in scaled)
            stretch = change.stretch if alike and not self.keeps_scale else 1.0
            maps |= {column.source.name: (scale * (1 - stretch) * scaled[0].mean, scale * stretch) for column in scaled}
        for span in dict.fromkeys(column.span for column in self.columns if column.span):
            group = [column.source.name for column in self.columns if column.span is span]
            together = np.concatenate([drawn[name] for name in group])
            low, width = float(np.nanmin(together)), float(np.nanmax(together) - np.nanmin(together))
            room = float(span.high - span.low)
            share = 1.0 if span.choices else random.uniform(0.7, 1) * (width > 0)
            factor = share * room / width if width else 1.0
            start = float(span.low) + random.uniform(0, 1 - share) * room
            maps |= dict.fromkeys(group, (start - factor * low, factor))
        return maps

    def keeps_character(self, drawn: DrawnData, slack: float) -> bool:
        """A quick look, before the cost of solving: trends and correlations are near what they were."""
        columns = self.original | {name: filled(_floats(numbers)) for name, numbers in drawn.numbers.items()}
        for name in drawn.numbers:
            if np.ptp(self.original[name]) and not np.ptp(columns[name]):
                return False
        # A correlation says less about a few rows, and rounding alone moves it more.
        slack += max(0.1, 0.4 / math.sqrt(self.dataset.rows or 1))
        return bool(np.all(np.abs(_correlations(columns) - self._correlations) <= slack))

    def inline(self, numbers: Mapping[str, Numbers]) -> Any:
        """The data as a problem file holds them, with a decimal point whatever the source had."""
        table = {}
        for column in self.dataset.columns:
            cells = numbers.get(column.name)
            table[column.name] = _typed(column) if cells is None else [n if n is None else plain(n) for n in cells]
        only = self.dataset.columns[0]
        return table[only.name] if len(table) == 1 and not only.named else table


def _typed(column: DataColumn) -> list[str | None]:
    if not column.numeric:
        return [text or None for text in column.texts]
    return [
        (text or None) if number is None or (text.isdigit() and parse_number(text) == number) else plain(number)
        for text, number in zip(column.texts, column.numbers, strict=True)
    ]


def _floats(numbers: Collection[Decimal | None]) -> Floats:
    return np.array([np.nan if number is None else float(number) for number in numbers])


def _categories(dataset: Dataset, named: Collection[str]) -> Iterator[tuple[str, Floats]]:
    """A 0/1 column for each level of a category, so that the groups keep their differences."""
    for column in dataset.columns:
        if column.name in named and len(levels := sorted(set(column.texts))) <= 5 * _MOST_LEVELS:
            for level in levels[1:]:
                yield f"{column.name}\0{level}", np.array([float(text == level) for text in column.texts])


def _ceiling(heading: str, highest: float) -> float:
    if _OUT_OF_100.search(heading) and highest <= 100:
        return 1.0 if highest <= 1 else 100.0
    return float(math.ceil(highest)) if _ON_A_SCALE.search(heading) and highest <= 10 else math.inf


def _correlations(columns: Mapping[str, Floats]) -> Floats:
    """Of the columns with each other and with time. A column that never changes counts as uncorrelated."""
    if not columns:
        return np.zeros(0)
    table = np.array(list(columns.values()))
    table = np.vstack([table, np.arange(table.shape[1])])
    table -= table.mean(axis=1, keepdims=True)
    sizes = np.linalg.norm(table, axis=1, keepdims=True)
    table /= np.where(sizes > 0, sizes, 1)
    return np.asarray(table @ table.T)
