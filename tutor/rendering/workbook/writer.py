"""Writes an arranged book with XlsxWriter: cells, widths, heights, charts and print setup."""

import io
import re
import textwrap
from collections.abc import Sequence
from datetime import UTC, datetime
from decimal import Decimal, localcontext
from typing import Any

import xlsxwriter

from tutor.rendering.medium import characters
from tutor.rendering.options import Options
from tutor.rendering.typesetter import Typesetter
from tutor.rendering.workbook import charts
from tutor.rendering.workbook.book import Book, Entry, Place, Tab
from tutor.rendering.workbook.figures import is_counter, is_input, is_scientific, number_format, places_shown
from tutor.rendering.workbook.formulas import Formulas
from tutor.rendering.workbook.sentences import Sentences, cleaned
from tutor.rendering.workbook.styles import ROLES, Styles, font_size
from tutor.trace.line import Line
from tutor.trace.rounding import MOST_DIGITS, WORKING, places_of

# Widths are in characters, and heights in points.
_NARROWEST, _WIDEST, _PAGE_WIDTH, _WIDEST_UPRIGHT, _WIDEST_FITTED = 11, 48, 92, 125, 200
_WIDEST_SYMBOL = 12
_POINTS_ACROSS, _ROW_HEIGHT, _TALLEST_ROW = 5.5, 15, 409
# Excel's code for the paper, and its printable width and height.
_PAPERS = {"a4": (9, 508, 725), "letter": (1, 525, 675)}
_WHOLE_NUMBER = re.compile(r"0|[1-9][0-9]{0,8}")
# With the clock left out, the same problem always gives the same bytes.
_NO_DATE = datetime(2000, 1, 1, tzinfo=UTC)


def write_book(book: Book, title: str, options: Options) -> bytes:
    output = io.BytesIO()
    with localcontext(WORKING), xlsxwriter.Workbook(output, {"in_memory": True}) as workbook:
        workbook.set_properties({"title": cleaned(title)[:250], "created": _NO_DATE})
        _Writer(book, workbook, options).write()
    return output.getvalue()


class _Writer:
    def __init__(self, book: Book, workbook: Any, options: Options) -> None:
        self.book, self.workbook, self.paper = book, workbook, _PAPERS[options.paper]
        self.styles, self.formulas = Styles(workbook), Formulas(book, self._spill)
        self.sentences = Sentences(book, Typesetter(options.decimal_comma))

    def write(self) -> None:
        for tab in self.book.tabs:
            self._tab(tab)

    def _tab(self, tab: Tab) -> None:
        self.sheet = self.workbook.add_worksheet(tab.name)
        self.widths = [_NARROWEST] * (max((column for _, column in tab.cells), default=0) + 1)
        # Clear of the print area, however many columns the page turns out to need.
        self.spare = Place(tab, 0, max(len(self.widths), _PAGE_WIDTH // _NARROWEST + 1) + 1)
        wrapped = [
            (row, column, words)
            for (row, column), entry in tab.cells.items()
            if (words := self._cell(Place(tab, row, column), entry)) and entry.role.startswith("column")
        ]
        while sum(self.widths) < _PAGE_WIDTH:
            self.widths.append(_NARROWEST)
        heights: dict[int, float] = {}
        for row, column, words in wrapped:
            heights[row] = max(heights.get(row, 0), _height(words, self.widths[column], "column"))
        span = max(
            count
            for count in range(2, len(self.widths) + 1)
            if count < 4 or sum(self.widths[:count]) <= _WIDEST_UPRIGHT
        )
        for row, entry in tab.prose.items():
            self.sheet.merge_range(row, 0, row, span - 1, "", self.styles.get(entry.role))
            heights[row] = _height(self._words(Place(tab, row, 0), entry), sum(self.widths[:span]), entry.role)
        for column, width in enumerate(self.widths):
            self.sheet.set_column(column, column, width)
        for row, height in heights.items():
            self.sheet.set_row(row, height)
        for drawing in tab.drawings:
            chart = charts.draw(self.workbook, drawing, 7 * _PAGE_WIDTH, 20 * charts.CHART_ROWS - 10)
            self.sheet.insert_chart(
                drawing.row, 0, chart, {"y_offset": 5, "description": cleaned(drawing.chart.caption)}
            )
        self._set_up_page(tab, heights)

    def _cell(self, place: Place, entry: Entry) -> str:
        """Returns the cell's words, if it has any."""
        content, words = entry.content, ""
        if isinstance(content, Line | Decimal):
            width = self._figure(place, content, entry)
        else:
            words = self._words(place, entry)
            width = 0 if entry.role == "meaning" else characters(words)
            if entry.role.startswith("column"):
                # A heading wraps between words, but its last line is often a formula.
                last = min(_WIDEST_SYMBOL, characters(words.rpartition("\n")[2]) - 2)
                width = max([last, len(words) // 3, *map(characters, words.split())]) + 1
        self.widths[place.column] = min(_WIDEST, max(self.widths[place.column], width + 2))
        return words

    def _figure(self, place: Place, content: Line | Decimal, entry: Entry) -> int:
        """Returns the characters that it takes."""
        formula = None
        places: int | None
        if isinstance(content, Decimal):
            value, places, mark = content, max(0, places_of(content)), "fixed"
        else:
            value, places, mark = content.value, places_shown(content), ""
            places = places if entry.places is None else entry.places
            formula = self._formula(content, place)
            if formula is None and is_input(content):
                mark = "input"
        style = self.styles.get(entry.role, number_format(value, places), mark)
        if formula:
            self.sheet.write_formula(place.row, place.column, formula, style, float(value))
        else:
            self.sheet.write_number(place.row, place.column, float(value), style)
        if places is None or is_scientific(value, places):
            return min(12, len(str(value)))
        return max(1, value.adjusted() + 1) + min(places, MOST_DIGITS) + 2

    def _formula(self, line: Line, place: Place) -> str | None:
        if is_counter(line):
            return None
        home = self.book.home(line)
        if home[:3] == place[:3]:
            return self.formulas.of(line, home) if line.shape or line.solved else None
        # A link leads to the line's first cell on this tab, and that one leads home.
        first = next((known for known in self.book.places[line] if known.tab is place.tab), home)
        return "=" + (home if first[:3] == place[:3] else first).address(place.tab)

    def _words(self, place: Place, entry: Entry) -> str:
        assert not isinstance(entry.content, Line | Decimal)
        words, formula = self.sentences.written(entry.content, place)
        style = self.styles.get(entry.role)
        if formula:
            self.sheet.write_formula(place.row, place.column, formula, style, words)
        elif entry.role in ("first", "label", "figure") and _WHOLE_NUMBER.fullmatch(words):
            self.sheet.write_number(place.row, place.column, int(words), style)
        elif words:
            self.sheet.write_string(place.row, place.column, words, style)
        else:
            self.sheet.write_blank(place.row, place.column, None, style)
        return words

    def _spill(self, origin: Place, cells: Sequence[tuple[str, Decimal]]) -> Place:
        _, row, column, _ = self.spare
        self.sheet.set_column(column, column, 2 * _NARROWEST)
        self.sheet.write_string(row, column, f"Parts of {origin.address(origin.tab)}", self.styles.get("column_right"))
        for down, (formula, value) in enumerate(cells, row + 1):
            self.sheet.write_formula(down, column, formula, self.styles.get("figure"), float(value))
        self.spare = self.spare._replace(row=row + len(cells) + 2)
        return Place(origin.tab, row + 1, column)

    def _set_up_page(self, tab: Tab, heights: dict[int, float]) -> None:
        sheet, (code, page_width, page_height) = self.sheet, self.paper
        width = sum(self.widths)
        sheet.hide_gridlines(2)
        sheet.set_paper(code)
        sheet.set_margins(0.6, 0.6, 0.7, 0.8)
        sheet.set_footer("&L&A&RPage &P of &N")
        sheet.print_area(0, 0, tab.row, len(self.widths) - 1)
        if width > _WIDEST_UPRIGHT:
            sheet.set_landscape()
        if tab.frozen is not None:
            sheet.freeze_panes(tab.frozen + 1, 1)
            sheet.repeat_rows(tab.frozen)
        if width <= _WIDEST_FITTED:
            sheet.fit_to_pages(1, 0)
        if width <= _WIDEST_UPRIGHT:
            scale = min(1, page_width / (_POINTS_ACROSS * width))
            sheet.set_h_pagebreaks(_page_breaks(tab, heights, page_height / scale))


def _height(words: str, width: int, role: str) -> float:
    """Excel does not fit a merged row to its text."""
    size = font_size(role)
    fitting = int(width * 11 / size * (1 if ROLES[role].get("bold") else 1.08))
    lines = sum(len(textwrap.wrap(line, fitting)) or 1 for line in words.split("\n"))
    lines = max(lines, -(-characters(words) // fitting))
    return min(_TALLEST_ROW, lines * size * 1.3 + 2)


def _page_breaks(tab: Tab, heights: dict[int, float], room: float) -> list[int]:
    """Starts a new page before a table or a chart that would otherwise be cut."""
    if tab.frozen is not None:
        return []
    breaks, top, used, row = [], 0, 0.0, 0
    while row < tab.row - 1:
        used += heights.get(row, _ROW_HEIGHT)
        if used <= room or row == top:
            row += 1
            continue
        full = row
        while cut := [first for first, last in tab.together if top < first < row <= last]:
            row = min(cut)
        if row < full:
            breaks.append(row)
        top, used = row, 0
    return breaks
