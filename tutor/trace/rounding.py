"""Working precision, and how many places a figure gets."""

from decimal import ROUND_HALF_UP, Context, Decimal
from enum import Enum
from functools import cache

# A hundred digits leave more than fourteen right on the worst-conditioned NIST regression.
WORKING = Context(prec=100)
# Dropping guard digits before rounding lets 1.5 × (1/3) reach its tie.
_GUARDED = Context(prec=60)
MOST_DIGITS = 15


class Size(Enum):
    """What kind of figure a quantity is, which decides its places when the problem does not."""

    DATA = "in the data's own units"
    OWN = "four significant digits, and at least two places"
    SQUARE = "in the data's units squared: three significant digits, and at least two places"
    PRODUCT = "a product or sum of given figures, kept whole"
    FINE = "a step on the way that needs six significant digits, whatever the problem asks of its answers"
    RATIO = "an index, a correlation or a share"
    GROWTH = "a growth factor, which gets raised to powers"
    SCORE = "a percent or a test statistic"
    CHANCE = "a p-value"
    COUNT = "a whole number"


_FIXED_PLACES = {Size.RATIO: 4, Size.GROWTH: 6, Size.SCORE: 2, Size.COUNT: 0}


@cache
def _unit(places: int) -> Decimal:
    return Decimal((0, (1,), -places))


def round_to(value: Decimal, places: int) -> Decimal:
    """Halves round away from zero, and zero has no sign."""
    rounded = _GUARDED.plus(value).quantize(_unit(places), ROUND_HALF_UP, WORKING)
    return rounded if rounded else rounded.copy_abs()


def for_show(value: Decimal, places: int) -> Decimal:
    """Rounded to `places`, but never to more digits than a spreadsheet holds."""
    if value.adjusted() + places < MOST_DIGITS - 1 or not value:
        return round_to(value, places)
    leading = Context(prec=MOST_DIGITS, rounding=ROUND_HALF_UP).plus(value).adjusted()
    return round_to(value, min(places, MOST_DIGITS - 1 - leading))


def places_of(value: Decimal) -> int:
    """The places as typed: 12.50 has two."""
    return -int(value.as_tuple().exponent)


def places_needed(value: Decimal) -> int:
    """The places that hold the value whole: 12.50 needs one."""
    return max(0, places_of(value.normalize(_GUARDED)))


def places_for(size: Size, magnitude: Decimal, data_places: int) -> int:
    if size in _FIXED_PLACES:
        return _FIXED_PLACES[size]
    if size is Size.DATA:
        return data_places
    leading = magnitude.adjusted() if magnitude else 0
    if size is Size.FINE:
        return max(2, 5 - leading)
    if size is Size.CHANCE:
        return 4 if leading >= -3 else 2 - leading
    return 0 if leading >= 9 else max(2, (2 if size is Size.SQUARE else 3) - leading)


def data_places(values: list[Decimal]) -> int:
    """Places for figures in the data's units: two as in the books, more for small data and none for millions."""
    largest = max(map(abs, values), default=Decimal(1)) or Decimal(1)
    typed = min(4, max(map(places_needed, values), default=0) + 1)
    if largest.adjusted() >= 6:
        return 0 if typed == 1 else 2
    return max(2, 2 - largest.adjusted(), typed if largest < 10 else 0)


def round_step(least: Decimal) -> Decimal:
    """The first of 1, 2, 5, 10, 20... (at any scale) that is at least this large."""
    return next(
        step for digit in (1, 2, 5, 10) if (step := Decimal(digit).scaleb(least.adjusted())) >= least
    ).normalize()


def plain(value: Decimal) -> str:
    """ASCII digits, with an exponent only where the figure would be mostly zeros."""
    if value and (value.adjusted() < -5 or (value.adjusted() >= MOST_DIGITS and places_of(value) < 0)):
        return f"{value:e}".replace("e+", "e")
    return f"{value:f}"
