"""Everything needed to hand out an assignment: variants, sheets, keys, worksheets and everyone's answers."""

import json
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from tutor.course import handouts
from tutor.course.dealing import Deck, deal
from tutor.course.exercises import load_solved
from tutor.course.folder import Folder, digest
from tutor.course.merging import merge
from tutor.course.record import CODE_LABEL, RECORD, Entry, Heading, Record, read_record
from tutor.course.roster import Student
from tutor.course.spreadsheet import csv_text
from tutor.course.workers import Workers
from tutor.errors import InputError
from tutor.marking.worksheet import fill_in
from tutor.rendering.documents import render_page, render_trace
from tutor.rendering.options import EXTENSIONS, Options

ANSWERS = "answers.csv"
# A key may be a workbook or data; its sheet is then a web page.
_KEYS_ONLY = ("xlsx", "json")


@dataclass(frozen=True)
class Look:
    """How the documents are to come out."""

    form: str = "pdf"
    options: Options = Options()  # noqa: RUF009
    # The kind of file to fill in, or None for none.
    worksheets: str | None = "xlsx"
    space: bool = True
    duplex: bool = False

    @property
    def page_form(self) -> str:
        return "html" if self.form in _KEYS_ONLY else self.form


@dataclass(frozen=True)
class Outcome:
    record: Record
    added: list[Entry]
    merged: list[str]
    set_aside: list[Path]
    warnings: list[str]


def assign(
    paths: Sequence[Path],
    students: list[Student],
    seed: str,
    output: Path,
    heading: Heading,
    look: Look,
    jobs: int | None = None,
    progress: bool = False,
) -> Outcome:
    """Run again on the same folder, it adds the students who are new and makes only what is missing or out of date."""
    deck = Deck(tuple(paths), seed)
    look = _with_engine(look)
    with Folder(output) as folder:
        record = _record_for(deck, output, heading)
        added = record.enrol(students)
        variants = deal(deck, record, folder, jobs, progress)
        # The record goes first: from it, a run that is cut short can be taken up again.
        folder.write(RECORD, record.text(), ours=True)
        for name, content in (style for original, _ in deck.recipes for style in original.styles.values()):
            folder.write(name, content)
        for name, text in variants.items():
            folder.write(name, text)
        folder.write(ANSWERS, _answers_table(record, look.options.decimal_comma))
        merged = _write_documents(_Press(output, replace(record, students=[]), look), record, folder, jobs, progress)
    warnings = [
        f"{recipe.problem.document.name}: warning: {text}"
        for _, recipe in deck.recipes
        for text in dict.fromkeys([*recipe.trace.warnings, *(t for part in recipe.trace.parts for t in part.warnings)])
    ]
    return Outcome(record, added, merged, folder.set_aside, warnings)


def _with_engine(look: Look) -> Look:
    """Finds a missing PDF engine before anything is written."""
    if look.form != "pdf":
        return look
    from tutor.rendering.pdf import choose_engine

    return replace(look, options=replace(look.options, pdf_engine=choose_engine(look.options.pdf_engine)))


def _record_for(deck: Deck, output: Path, heading: Heading) -> Record:
    exercises = [original.exercise for original, _ in deck.recipes]
    if not (output / RECORD).exists():
        return Record(deck.seed, heading, exercises)
    record = read_record(output)
    if record.seed != deck.seed:
        cause = f"This folder holds an assignment that was drawn with the seed '{record.seed}'."
        raise InputError(cause, "Use that seed to add students to it, or name a new folder.", str(output))
    if record.exercises != exercises:
        same = [exercise.name for exercise in record.exercises] == [exercise.name for exercise in exercises]
        cause = "made before the problem was changed" if same else "of other problems, or of these in another order"
        fix = "Name a new folder, so that sheets which have gone out can still be marked."
        raise InputError(f"This folder holds an assignment {cause}.", fix, str(output))
    record.heading = replace(record.heading, **{name: text for name, text in asdict(heading).items() if text})
    return record


def _answers_table(record: Record, decimal_comma: bool) -> str:
    rows = [record.answers_of(entry) for entry in record.students]
    headings: list[str] = []
    for row in {tuple(row): None for row in rows}:
        # A figure that only some students have goes beside its neighbours, and not at the far end.
        for before, heading in zip(("", *row), row, strict=False):
            if heading not in headings:
                headings.insert(headings.index(before) + 1 if before else 0, heading)
    table = [
        [entry.id, entry.name, *(row.get(heading, "") for heading in headings)]
        for entry, row in zip(record.students, rows, strict=True)
    ]
    return csv_text([["ID", "Name", *headings], *table], decimal_comma)


@dataclass(frozen=True)
class _Press:
    """Makes documents from the problem files in the folder, so that a sheet is always of the file that marks it."""

    output: Path
    record: Record
    look: Look

    def page_file(self, kind: str, entry: Entry) -> str:
        return f"{kind}/{entry.file}.{EXTENSIONS[self.look.page_form]}"

    def files(self, entry: Entry) -> dict[str, tuple[str, int]]:
        """A student's files, each with its kind and the position of its problem."""
        look, found = self.look, {self.page_file("sheets", entry): ("sheets", 0)}
        if look.form not in _KEYS_ONLY:
            found[self.page_file("keys", entry)] = ("keys", 0)
        for position, exercise in enumerate(self.record.exercises):
            if look.form in _KEYS_ONLY:
                found[f"keys/{entry.stem(exercise.name)}.{look.form}"] = ("data", position)
            if look.worksheets:
                found[f"worksheets/{entry.stem(exercise.name)}.{look.worksheets}"] = ("worksheets", position)
        return found

    def documents(self, task: tuple[Entry, list[str]]) -> dict[str, str | bytes]:
        (entry, wanted), record, look = task, self.record, self.look
        solved = [load_solved(self.output / entry.problem_file(exercise.name)) for exercise in record.exercises]
        made = {}
        for name, (kind, position) in self.files(entry).items():
            if name not in wanted:
                continue
            if kind == "sheets":
                page = handouts.sheet_page(entry, record.heading, solved, look.space)
                made[name] = render_page(page, look.page_form, replace(look.options, detail="normal"))
            elif kind == "keys":
                page = handouts.key_page(entry, record.heading, solved, look.options.detail)
                made[name] = render_page(page, look.form, look.options)
            elif kind == "data":
                made[name] = render_trace(solved[position][1], look.form, look.options)
            else:
                code = (CODE_LABEL, record.code(entry, record.exercises[position].name))
                above = [*handouts.fields(entry, record.heading), code]
                made[name] = fill_in(solved[position][1], str(look.worksheets), above)
        return made

    def merged(self, files: list[tuple[str, Path]]) -> bytes:
        return merge(files, self.look.page_form, self.look.duplex)


def _write_documents(press: _Press, record: Record, folder: Folder, jobs: int | None, progress: bool) -> list[str]:
    look = press.look
    settings = _settings(record.heading, look)
    sources = {
        entry.file: digest(json.dumps([settings, entry.id, entry.name, [d.digest for d in entry.draws.values()]]))
        for entry in record.students
    }
    tasks = [
        (entry, wanted)
        for entry in record.students
        if (wanted := [name for name in press.files(entry) if not folder.is_current(name, sources[entry.file])])
    ]
    kinds = ["sheets"] if look.form in _KEYS_ONLY else ["sheets", "keys"]
    with Workers(press, jobs, progress) as workers:
        results = workers.map(_Press.documents, tasks, "Writing", slow=look.form == "pdf")
        for documents, (entry, _) in zip(results, tasks, strict=True):
            for name, content in documents.items():
                folder.write(name, content, sources[entry.file])
        stacks = [
            [(entry.label, folder.path / press.page_file(kind, entry)) for entry in record.students] for kind in kinds
        ]
        merged = [f"{kind}.{EXTENSIONS[look.page_form]}" for kind in kinds]
        # Joining text is quicker than passing it between processes.
        contents = (
            workers.map(_Press.merged, stacks, "Merging", True) if look.form == "pdf" else map(press.merged, stacks)
        )
        for content, name in zip(contents, merged, strict=True):
            folder.write(name, content)
    return merged


def _settings(heading: Heading, look: Look) -> str:
    """All that a document depends on besides its student, so that a change to any of it makes the document again."""
    own = look.options.templates
    templates = [digest(path.read_bytes()) for path in sorted(own.glob("*/*")) if path.is_file()] if own else []
    return repr((heading, replace(look.options, templates=None), look.space, templates))
