"""Reads a student's answers: a YAML file, a filled-in worksheet, or a spreadsheet of their own."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from tutor import names
from tutor.errors import InputError
from tutor.marking.entries import part_named
from tutor.marking.grid_worksheet import ANSWER_HEADING, NUMBER_HEADING
from tutor.marking.naming import Naming, is_given
from tutor.marking.questions import asked
from tutor.marking.typed import read_figure
from tutor.problem.problem import Problem
from tutor.reading.delimited import split_plainly
from tutor.reading.document import Document, KeyPath
from tutor.reading.files import decode, read_bytes
from tutor.reading.numbers import is_figure
from tutor.reading.sheet import Sheet, Uncomputed
from tutor.reading.vocabulary import is_missing, names_total
from tutor.reading.workbook import Workbook, is_workbook
from tutor.reading.yaml_file import parse_yaml
from tutor.trace.line import Line
from tutor.trace.solution import Trace

_TAG = re.compile(r"\[([^\[\]]+)\]$")


def read_answers(path: Path, trace: Trace) -> Document:
    """Whichever kind the file is, the result has the shape of an answers file."""
    raw, name = read_bytes(path), str(path)
    if is_workbook(raw):
        book = Workbook(raw, name)
        return _GridReader(trace, name).read([book.sheet(title) for title in book.visible])
    text = decode(raw, name)[0]
    suffix = path.suffix.lower()
    if suffix in (".csv", ".tsv") or (suffix not in (".yaml", ".yml", ".json") and not _looks_like_yaml(text)):
        return _GridReader(trace, name).read([split_plainly(text, name)] if text.strip() else [])
    document = parse_yaml(text, name, None)
    return _inside(document, "answers") or document


def own_answers(problem: Problem) -> Document:
    """The `answers` of the problem file itself."""
    if document := _inside(problem.document, "answers"):
        return document
    fix = "Name an answers file after it, or add 'answers:' to it. 'tutor worksheet' makes a file to fill in."
    raise InputError("This problem has no answers to check.", fix, problem.document.name)


def _looks_like_yaml(text: str) -> bool:
    return "[part " not in text and bool(re.search(r"^[^,;\t#\n]+:( |$)", text, re.MULTILINE))


def _inside(document: Document, wanted: str) -> Document | None:
    key = names.match(wanted, document.value) if isinstance(document.value, dict) else None
    if key is None:
        return None
    lines = {path[1:]: line for path, line in document.lines.items() if path[:1] == (key,)}
    return replace(document, value=document.value[key], lines=lines)


class _GridReader:
    """Goes down the rows. A row of headings starts a table, and a row that begins with a name holds one answer."""

    def __init__(self, trace: Trace, name: str) -> None:
        self.trace, self.name = trace, name
        self.namings = {part.id: Naming(part) for part in trace.parts}
        self.asked = {question.line for question in asked(trace)}
        self.values: dict[str, Any] = {}
        self.lines: dict[KeyPath, int] = {}
        self.recognized = False

    def read(self, sheets: Sequence[Sheet]) -> Document:
        # In a worksheet of ours only the tagged cells are answers, and all else is the student's rough work.
        ours = [sheet for sheet in sheets if any(_tag(cell).startswith("part ") for row in sheet.cells for cell in row)]
        for sheet in ours or sheets:
            self._read_sheet(sheet, tagged=bool(ours))
        if not self.recognized:
            known = names.listing(list(self.trace.parts[0].answers)[:3], "or")
            fix = f"Head each column, or start each row, with a name such as {known}; or use 'tutor worksheet'."
            raise InputError("No answers can be found in this file.", fix, self.name)
        return Document(self.values, self.name, self.lines)

    def _read_sheet(self, sheet: Sheet, tagged: bool) -> None:
        self.sheet, self.naming = sheet, next(iter(self.namings.values()))
        self.placed = len(self.namings) == 1
        columns: dict[int, str] = {}
        self.headings: Sequence[str] = ()
        numbers = answers = None
        for row, cells in enumerate(sheet.cells):
            filled = [at for at, cell in enumerate(cells) if cell.strip()]
            if not filled or self._starts_part(cells[filled[0]], len(filled) == 1 and not tagged, row):
                columns = columns if tagged and not filled else {}
                continue
            folded = [names.fold(cell) for cell in cells]
            if names.fold(ANSWER_HEADING) in folded:
                columns, answers = {}, folded.index(names.fold(ANSWER_HEADING))
            elif found := self._columns(cells, filled, tagged):
                columns, self.headings, self.recognized = found, cells, True
                # A worksheet's own column of t may hold coded time, and not the periods' numbers.
                counting = (names.fold(NUMBER_HEADING), *(() if tagged else ("t",)))
                numbers = next((at for at in filled if folded[at] in counting and at not in found), filled[0])
            elif single := self._single(cells, filled, tagged, bool(columns)):
                at, path = single
                self.recognized = True
                self._keep(
                    path, row, answers if answers and answers > at else next((f for f in filled if f > at), at + 1)
                )
            elif columns and numbers is not None:
                self._table_row(row, numbers, columns, tagged)

    def _starts_part(self, text: str, alone: bool, row: int) -> bool:
        tag = _tag(text)
        if not tag.startswith("part ") and not alone:
            return False
        part = part_named(tag or text, list(self.namings))
        if part is None and tag.startswith("part "):
            fix = "Check that the worksheet was made from this problem."
            raise InputError(f"The problem has no {tag}.", fix, self.sheet.where(row, 0))
        if part is not None:
            self.naming, self.placed = self.namings[part], True
        return part is not None

    def _columns(self, cells: Sequence[str], filled: Sequence[int], tagged: bool) -> dict[int, str]:
        """The answer name over each column, if this is a row of headings."""
        if tagged:
            found = {at: tag for at in filled[1:] if (tag := _tag(cells[at]))}
            return {} if _tag(cells[filled[0]]) else {at: tag for at, tag in found.items() if not is_figure(tag)}
        if any(is_figure(cells[at]) for at in filled):
            return {}
        named = {at: self.naming.name(_tag(cells[at]) or cells[at]) for at in filled[1:]}
        return {at: name for at, name in named.items() if name and None not in self.naming.columns.get(name, [None])}

    def _single(
        self, cells: Sequence[str], filled: Sequence[int], tagged: bool, in_table: bool
    ) -> tuple[int, KeyPath] | None:
        for at in filled:
            if tag := _tag(cells[at]):
                return at, tuple(tag.split(" | "))
        name = None if tagged else self.naming.name(cells[filled[0]].rstrip(":= "))
        if name and len(self.naming.columns.get(name, ())) <= 1 and len(filled) > 1:
            return filled[0], (name,)
        # Any other figure with a word before it and no table around it is meant as an answer too, perhaps misspelled.
        if not tagged and not in_table and len(filled) == 2 and is_figure(cells[filled[1]]):
            return (filled[0], (cells[filled[0]],)) if not is_figure(cells[filled[0]]) else None
        return None

    def _table_row(self, row: int, numbers: int, columns: dict[int, str], tagged: bool) -> None:
        cells = self.sheet.cells[row]
        subscript = cells[numbers].strip()
        if not subscript or names_total(subscript) or (tagged and not is_figure(subscript)):
            return
        for at, name in columns.items():
            column = self.naming.columns.get(name, {})
            keys = self.naming.subscripts(name, subscript, column)
            line = column.get(keys[0]) if len(keys) == 1 else None
            if line is not None and line not in self.asked and (tagged or is_given(line)):
                # The worksheet printed this one, so it is an answer only if it has been changed.
                typed = read_figure(cells[at], line)
                if typed and typed.fits(line.value):
                    continue
            self._keep((name, subscript), row, at)
        if tagged:
            self._check_data(row, subscript, columns)

    def _check_data(self, row: int, subscript: str, columns: dict[int, str]) -> None:
        """A worksheet for another variant of the problem would be marked wrong from top to bottom."""
        for column in self.trace.data.columns[1:] if self.trace.data and subscript.isdecimal() else ():
            heading = column.heading if column.heading in self.headings else "Actual" * (column.heading == "Value")
            if not heading or heading not in self.headings or not 0 < int(subscript) <= len(column.cells):
                continue
            at, line = self.headings.index(heading), column.cells[int(subscript) - 1]
            text = self.sheet.cells[row][at]
            typed = read_figure(text, line) if isinstance(line, Line) and at not in columns else None
            if typed and isinstance(line, Line) and not typed.fits(line.value):
                fix = "Check that it was made from this problem, and that its data were not typed over."
                cause = f"The worksheet has {text} where the problem's data have {line.shown}."
                raise InputError(cause, fix, self.sheet.where(row, at))

    def _keep(self, path: KeyPath, row: int, column: int) -> None:
        cells = self.sheet.cells[row]
        text = cells[column] if column < len(cells) else ""
        where = self.sheet.where(row, column)
        if isinstance(text, Uncomputed):
            fix = "Open the workbook in Excel or LibreOffice and save it again."
            raise InputError("This formula has never been calculated.", fix, where)
        text = text.strip().removeprefix("'")
        if not text or (is_missing(text) and path[0] not in self.naming.part.verdicts):
            return
        if self.sheet.separator == "," and len(path) == 1 and path[0] not in self.naming.part.verdicts:
            after = cells[column + 1] if column + 1 < len(cells) else ""
            if re.fullmatch(r"-?\$?[0-9]+", text) and re.fullmatch(r"[0-9]+(\.[0-9]+)?%?", after):
                raise InputError(f"A comma has cut {text},{after} in two.", "Put the figure in double quotes.", where)
        path = (self.naming.part.id, *path) if self.placed else path
        branch = self.values
        for key in path[:-1]:
            branch = branch.setdefault(str(key), {})
            if not isinstance(branch, dict):
                raise InputError(f"'{key}' is given twice.", "Keep one of them.", where)
        if branch.setdefault(str(path[-1]), text) != text:
            what = " ".join(map(str, path[self.placed :]))
            raise InputError(f"'{what}' is given twice, with different figures.", "Keep one of them.", where)
        for length in range(1, len(path) + 1):
            self.lines.setdefault(path[:length], self.sheet.row_number(row))


def _tag(text: str) -> str:
    found = _TAG.search(text.strip()) if "[" in text else None
    return found[1] if found else ""
