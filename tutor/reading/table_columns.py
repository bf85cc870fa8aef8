"""The columns of a table that are data, each in one piece."""

from collections.abc import Collection
from functools import partial

from tutor import names
from tutor.reading.columns import RawColumn
from tutor.reading.layout import tells_time
from tutor.reading.sheet import BLANK, FIGURE, WORD
from tutor.reading.table import Table, is_sum_or_mean
from tutor.reading.timeline import find_timeline
from tutor.reading.vocabulary import names_total, noun_in


def data_columns(table: Table, keep: Collection[str]) -> list[RawColumn]:
    _drop_columns(table, keep)
    raw = [
        RawColumn(name, _texts(table, column), partial(_where, table, column))
        for column, name in table.headings.items()
    ]
    return _end_to_end(raw) or raw


def _end_to_end(raw: list[RawColumn]) -> list[RawColumn] | None:
    """Books save space by printing a long table in strips: Month, Sales, Month, Sales."""
    headings = [column.heading for column in raw]
    width = headings.index(headings[0], 1) if headings[0] and headings[0] in headings[1:] else 0
    if width < 2 or headings != headings[:width] * (len(raw) // width):
        return None
    places = [
        (start, row)
        for start in range(0, len(raw), width)
        for row in range(len(raw[0].texts))
        if any(column.texts[row] for column in raw[start : start + width])
    ]
    line = find_timeline([raw[start].texts[row] or "?" for start, row in places], headings[0])
    # Strips that each run January to December may be years, but may as well be shops.
    if not line or line.regularity < 1 or raw[0].texts[0] == raw[width].texts[0]:
        return None

    def where(index: int, number: int) -> str:
        start, row = places[min(number, len(places)) - 1]
        return raw[start + index].where(row + 1)

    return [
        RawColumn(heading, [raw[start + index].texts[row] for start, row in places], partial(where, index))
        for index, heading in enumerate(headings[:width])
    ]


def _where(table: Table, column: int, row: int) -> str:
    return table.sheet.where(table.rows[min(max(row, 1), len(table.rows)) - 1], column)


def _texts(table: Table, column: int) -> list[str]:
    """A year that is written only beside its first season is copied down."""
    texts = table.texts(column)
    starts = [index for index, text in enumerate(texts) if text]
    if not starts or starts[0] or len(starts) == len(texts) or column == list(table.headings)[-1]:
        return texts
    given = [texts[index] for index in starts]
    is_year = noun_in(table.headings[column]) == "year" or all(noun_in(text) == "year" for text in given)
    spans = [after - before for before, after in zip(starts, [*starts[1:], len(texts)], strict=True)]
    even = max(spans) > 1 and all(span == max(spans) for span in spans[1:-1]) and 2 * len(starts) <= len(texts) + 1
    if not even or not (is_year or (column == next(iter(table.headings)) and tells_time(given))):
        return texts
    return [text for text, span in zip(given, spans, strict=True) for _ in range(span)]


def _drop_columns(table: Table, keep: Collection[str]) -> None:
    first = next(iter(table.headings))
    any_heading = any(table.headings.values())
    side = "row" if table.sheet.turned else "column"
    for column, heading in list(table.headings.items()):
        kinds = table.kinds(column)
        figured = (
            [other for other in table.headings if other != column and FIGURE in table.kinds(other)[:50]]
            if not heading or names_total(heading)
            else []
        )
        if not heading and not kinds.strip():
            del table.headings[column]
        elif (
            not heading
            and figured
            and column != first
            and (2 * kinds.count(BLANK) > len(kinds) or (any_heading and FIGURE not in kinds and column > figured[-1]))
        ):
            del table.headings[column]
            table.left_out.append("cells beside the table")
        elif not heading and column == first and any_heading and _numbers_the_rows(table, column):
            del table.headings[column]
            table.left_out.append("the row numbers")
        elif names_total(heading) and not names.match(heading, keep) and _adds_up(table, column, figured):
            del table.headings[column]
            table.left_out.append(f"the {heading} {side}")
    filled = {row for row in table.rows if any(table.sheet.cells[row][column] for column in table.headings)}
    table.rows = [row for row in table.rows if row in filled]


def _numbers_the_rows(table: Table, column: int) -> bool:
    """pandas and R write the row numbers first, with no heading, even before a column of dates."""
    others = [other for other in table.headings if other != column]
    texts = table.texts(column)
    counts = any(texts == [str(start + index) for index in range(len(texts))] for start in (0, 1))
    return counts and len(others) > 1 and (WORD in table.kinds(others[0]) or tells_time(table.texts(others[0])))


def _adds_up(table: Table, column: int, figured: list[int]) -> bool:
    """Whether the column is the sum or mean of those before it, leaving aside a label or two."""
    before = [other for other in figured if other < column and not names_total(table.headings[other])]
    rows = [table.sheet.cells[row] for row in table.rows[:20] if table.sheet.kinds[row][column] == FIGURE]
    return bool(rows) and any(
        sum(is_sum_or_mean(row[column], [row[other] for other in before[skip:]]) for row in rows) >= 0.8 * len(rows)
        for skip in range(3)
    )
