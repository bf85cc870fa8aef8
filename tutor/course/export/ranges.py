"""The range of figures that a box accepts, and the ranges that name a slip."""

from dataclasses import dataclass
from decimal import ROUND_UP, Decimal

from tutor.course.export.bank import Question
from tutor.marking.tolerance import slip_figures, tolerance
from tutor.trace.line import Line, Origin
from tutor.trace.rounding import MOST_DIGITS, WORKING, Size, round_to

# The books' tables give a smaller p-value as 0.0000.
_LEAST_CHANCE = Decimal("0.0001")
# Solver stops at a slightly different constant each time, so two places must do.
_LEAST_SEARCHED = Decimal("0.005")
_MOST_SLIPS = 8
_MOST_EXTRA_PLACES = 3


@dataclass(frozen=True)
class Range:
    centre: Decimal
    margin: Decimal

    @classmethod
    def around(cls, value: Decimal, margin: Decimal, shown: int = 0, most_places: int = 100) -> "Range":
        """Short figures for a range that takes in all of value ± margin.

        A site shows the centre as the right answer, so it has at least the places `shown` in the solution.
        """
        places = min(most_places, max(0, 1 - margin.adjusted()) if margin else MOST_DIGITS - 1 - value.adjusted())
        centre = round_to(value, min(most_places, max(places, min(shown, places + _MOST_EXTRA_PLACES))))
        wider = WORKING.add(margin, abs(centre - value)) if margin else margin
        return cls(centre, wider.quantize(Decimal(1).scaleb(-places), ROUND_UP, WORKING))

    @property
    def low(self) -> Decimal:
        return WORKING.subtract(self.centre, self.margin)

    @property
    def high(self) -> Decimal:
        return WORKING.add(self.centre, self.margin)

    def overlaps(self, other: "Range") -> bool:
        return self.low <= other.high and other.low <= self.high


def digits(value: Decimal) -> str:
    """Both sites want a point, an ASCII minus and no exponent."""
    return f"{value.normalize(WORKING):f}"


def margin_for(question: Question, line: Line) -> Decimal:
    margin = tolerance(question.problem, question.trace, line)
    if line.origin is Origin.SEARCHED and line.places is None:
        return max(margin, _LEAST_SEARCHED)
    return max(margin, _LEAST_CHANCE) if line.quantity.size is Size.CHANCE else margin


def slips_for(question: Question, line: Line, right: Range) -> list[tuple[Range, str]]:
    """The likeliest slips, with their explanations. The first range to match wins, so none may overlap another."""
    found: list[tuple[Range, str]] = []
    for slip, value in slip_figures(question.problem, question.trace, line):
        if abs(value.adjusted()) < MOST_DIGITS or not value:
            wrong = Range.around(value, right.margin)
            if not any(map(wrong.overlaps, [right, *(earlier for earlier, _ in found)])):
                found.append((wrong, slip.explanation))
    return found[:_MOST_SLIPS]
