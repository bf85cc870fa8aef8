"""How a line's figure is rounded and shown in a cell."""

from decimal import Decimal

from tutor.trace.line import Line, Origin
from tutor.trace.rounding import MOST_DIGITS, Size, places_needed

_MOST_PLACES = 10
_WHOLE_PLACES = 8


def is_input(line: Line) -> bool:
    return line.origin in (Origin.DATA, Origin.GIVEN, Origin.SEARCHED)


def is_counter(line: Line) -> bool:
    """The t of a + bt, or the 3 of a three-month average: a formula writes it as a number."""
    return line.sheet is None and not line.quantity.name


def places_shown(line: Line) -> int | None:
    """A page prints 190 where a figure comes out even. A cell keeps its places, for whatever the inputs become."""
    if line.places is None:
        return None
    return max(line.places, line.carried or 0)


def places_rounded(line: Line) -> int | None:
    """The places of the cell's ROUND, if it has one."""
    if line.sheet is None or not line.sheet.rounding.printed or line.is_copy:
        return None
    kept_whole = line.quantity.size is Size.PRODUCT and (line.carried or 0) <= _WHOLE_PLACES
    return None if kept_whole and places_needed(line.unrounded) <= (line.carried or 0) else line.carried


def is_scientific(value: Decimal, places: int) -> bool:
    return value.adjusted() >= MOST_DIGITS or (places > _MOST_PLACES and bool(value) and value.adjusted() < -6)


def number_format(value: Decimal, places: int | None) -> str:
    if places is None:
        return "General"
    if is_scientific(value, places):
        return "0.000E+00"
    places = min(places, MOST_DIGITS)
    return f"0.{'0' * places}" if places > 0 else "0"
