"""The cells of an Excel workbook, as text."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from tutor import limits, names
from tutor.errors import InputError
from tutor.reading.plain_values import date_text
from tutor.reading.sheet import SPARE_ROWS, Sheet, Stored, Uncomputed, check_extent, rectangle, too_many_rows

_SAVE_AGAIN = "Open it in Excel and save it as an Excel Workbook (.xlsx), or as CSV."
_MOST_ROWS = limits.ROWS + SPARE_ROWS
# Styles, the list of sheets and the like are parsed whole, at many times their size in memory.
_SMALL_PART_BYTES = 5_000_000


def is_workbook(raw: bytes) -> bool:
    return raw.startswith(b"PK\x03\x04")


class Workbook:
    def __init__(self, raw: bytes, name: str) -> None:
        self._raw, self._name = raw, name
        with self._guarded():
            self._has_formulas, self._never_calculated = _inspect(raw, name)
            self._values = self._open(data_only=True)
            self.titles: list[str] = [sheet.title for sheet in self._values.worksheets]
            self.visible: list[str] = [
                sheet.title for sheet in self._values.worksheets if sheet.sheet_state == "visible"
            ]

    @contextmanager
    def _guarded(self) -> Iterator[None]:
        """openpyxl warns of every feature it skips, and meets a damaged file with errors of any type."""
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                yield
        except (InputError, ImportError):
            raise
        except Exception:
            raise InputError("This is not an Excel workbook, or it is damaged.", _SAVE_AGAIN, self._name) from None

    def _open(self, data_only: bool) -> Any:
        import openpyxl

        return openpyxl.load_workbook(io.BytesIO(self._raw), read_only=True, data_only=data_only, keep_links=False)

    def title(self, wanted: str) -> str:
        """The sheet of this name or, failing that, of this number."""
        if found := names.match(wanted, self.titles):
            return found
        if re.fullmatch(r"[1-9][0-9]{0,3}", wanted) and int(wanted) <= len(self.titles):
            return self.titles[int(wanted) - 1]
        raise InputError(f"There is no sheet '{wanted}'.", names.suggest(wanted, self.titles), self._name, "sheet")

    def sheet(self, title: str) -> Sheet:
        name = f"{self._name}, sheet '{title}'" if len(self.titles) > 1 else self._name
        with self._guarded():
            rows = []
            for cells in _rows(self._values[title], name):
                row = [_text(cell) for cell in cells]
                while row and not row[-1]:
                    row.pop()
                rows.append(row)
            if self._has_formulas:
                self._mark_uncomputed(rows, title, name)
        while rows and not rows[-1]:
            rows.pop()
        return Sheet(rectangle(rows, name), name)

    def _mark_uncomputed(self, rows: list[list[str]], title: str, name: str) -> None:
        values = _rows(self._values[title], name)
        for row, formulas, stored in zip(rows, _rows(self._open(data_only=False)[title], name), values, strict=True):
            for column, (cell, value) in enumerate(zip(formulas, stored, strict=True)):
                # A formula that gives "" has the type of a text, and no value.
                absent = value.value is None and value.data_type == "n"
                if cell.data_type == "f" and (absent or self._never_calculated):
                    row.extend([""] * (column + 1 - len(row)))
                    row[column] = Uncomputed(cell.value if isinstance(cell.value, str) else "=...")


def _rows(worksheet: Any, name: str) -> Iterator[Any]:
    # The size that a sheet declares is often wrong.
    worksheet.reset_dimensions()
    cells = 0
    for number, row in enumerate(worksheet.iter_rows(), 1):
        cells += len(row)
        check_extent(cells, 1, name)
        if number <= _MOST_ROWS:
            yield row
        elif any(cell.value is not None for cell in row) or number > 2**20:
            raise too_many_rows(name)


def _inspect(raw: bytes, name: str) -> tuple[bool, bool]:
    """Checks the limits before any XML is parsed.

    Says whether some formula may lack a value, and whether the stored values are mere placeholders.
    """
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        parts = archive.infolist()
        too_large = InputError(
            f"The workbook is too large: the limit is {limits.UNPACKED_WORKBOOK_BYTES // 10**6} MB unpacked, "
            f"and {limits.CELLS:,} cells.",
            "Copy the data to a new workbook, or save the sheet as CSV.",
            name,
        )
        if sum(part.file_size for part in parts) > limits.UNPACKED_WORKBOOK_BYTES or len(parts) > 5000:
            raise too_large
        if "content.xml" in archive.namelist():
            raise InputError("This is an OpenDocument file, not an Excel workbook.", _SAVE_AGAIN, name)
        bare = zeros = computed = recalculates = False
        tags = 0
        for part in parts:
            is_cells = re.search(r"worksheets/[^/]*$|sharedStrings", part.filename, re.I)
            if not is_cells and re.search(
                r"media/|drawings/|charts/|pivot|calcChain|embeddings/|\.bin$", part.filename
            ):
                continue
            if not is_cells and part.file_size > _SMALL_PART_BYTES:
                raise too_large
            rows = 0
            with archive.open(part) as stream:
                tail = b""
                while chunk := stream.read(1 << 20):
                    # Entities can make a small file unfold into a huge one, and no spreadsheet writes them.
                    if b"<!DOCTYPE" in (tail + chunk).replace(b"\x00", b""):
                        raise ValueError
                    tags += chunk.count(b"<")
                    rows += chunk.count(b"</c></row>")
                    if rows > _MOST_ROWS:
                        raise too_many_rows(name)
                    if tags > 5 * limits.CELLS:
                        raise too_large
                    window, tail = tail + chunk, chunk[-200:]
                    recalculates |= not is_cells and b'fullCalcOnLoad="1"' in window
                    for found in re.finditer(
                        rb"(?:</(?:\w+:)?f>|<f [^<>]{0,200}/>)\s*(?:<(?:\w+:)?v>([^<]+))?", window
                    ):
                        bare |= found[1] is None
                        zeros |= found[1] == b"0"
                        computed |= found[1] not in (None, b"0")
    # Some programs store 0 for every formula, and leave the arithmetic to Excel.
    placeholders = zeros and recalculates and not computed
    return bare or placeholders, placeholders


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        # Fifteen digits are what Excel itself shows: it hides the 4 of 0.30000000000000004.
        return Stored(value if isinstance(value, int) else f"{value:.15g}")
    if isinstance(value, datetime.date):
        shown = re.sub(r'\[.*?\]|".*?"', "", cell.number_format.lower())
        if "d" not in shown and "mmm" in shown and "y" in shown:
            return value.strftime("%b %Y")
        return date_text(value)
    # Excel writes a line break inside a cell as _x000D_.
    return " ".join(str(value)[: limits.CELL_CHARACTERS].replace("_x000D_", " ").split())
