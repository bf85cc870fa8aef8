"""Turns a page's blocks into what the templates print: numbered, fitted to the medium, and cut to the detail asked."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count

from tutor.rendering import charts, steps, tables
from tutor.rendering.medium import Medium
from tutor.rendering.typesetter import Maths, Text, Typesetter
from tutor.trace import blocks
from tutor.trace.blocks import Block, Detail, Page


@dataclass(frozen=True)
class View:
    """One block as a template sees it. `kind` says which of the other attributes are in use."""

    kind: str
    text: Text = field(default_factory=lambda: Text(()))
    role: str = ""
    level: int = 0
    number: int = 0
    meaning: Text | None = None
    items: Sequence[Text] = ()
    rows: Sequence[steps.StepRow] = ()
    grids: Sequence[tables.Grid] = ()
    notes: Sequence[str] = ()


class Layout:
    def __init__(self, detail: Detail, comma: bool, medium: Medium) -> None:
        self.detail, self.medium, self.typesetter = detail, medium, Typesetter(comma)
        self.headings = count(1)
        self._restart()

    def _restart(self) -> None:
        self.formulas, self.tables, self.charts = 0, count(1), count(1)
        self.explained: set[tuple[object, str]] = set()

    def views(self, page: Page) -> list[View | charts.ChartView]:
        return [view for block in page.blocks if block.detail <= self.detail for view in self._views(block)]

    def _views(self, block: Block) -> Iterator[View | charts.ChartView]:
        text = self.typesetter.text
        match block:
            case blocks.Heading():
                if block.level == 1:
                    self._restart()
                yield View("heading", text([block.text]), level=block.level, number=next(self.headings))
            case blocks.Paragraph(role="statement", text=[str(statement)]):
                for paragraph in re.split(r"\n\s*\n|\n(?=\s*(?:\(?[a-z0-9]{1,3}[.)]|[-•*]) )", statement):
                    yield View("paragraph", text([" ".join(paragraph.split())]), block.role)
            case blocks.Paragraph():
                yield View("paragraph", text(block.text), block.role)
            case blocks.Items():
                yield View(
                    "list", role="numbered" if block.numbered else "", items=[text(item) for item in block.items]
                )
            case blocks.Formulas():
                yield from self._formulas(block)
            case blocks.Steps():
                yield View(
                    "steps",
                    rows=steps.worked_rows(block.lines, block.captions, self.typesetter, self.medium),
                    role="captioned" * block.captions,
                )
            case blocks.Equation():
                yield View("steps", rows=steps.equation_rows(self.typesetter.row(block.math), self.medium))
            case blocks.Table():
                grids, notes = tables.fit(block, self.detail is Detail.FULL, self.typesetter, self.medium)
                yield View(
                    "table",
                    text([block.caption]),
                    number=next(self.tables) if block.caption else 0,
                    grids=grids,
                    notes=notes,
                )
            case blocks.Chart():
                yield charts.lay_out(block, next(self.charts), self.typesetter.comma)
            case blocks.Answer():
                yield View("answer", text(block.text), block.title, meaning=text(block.meaning))
            case blocks.Space():
                yield View("space", number=block.lines)

    def _formulas(self, block: blocks.Formulas) -> Iterator[View]:
        sides, named = self.typesetter.general(block.sheet, block.formulas)
        yield View("steps", rows=steps.formula_rows(sides, self.formulas + 1, self.medium), role="numbered")
        self.formulas += len(sides)
        legend = [entry for entry in self.typesetter.legend(block.sheet, named) if entry not in self.explained]
        self.explained.update(legend)
        pieces: list[str | Maths | Text] = []
        for position, (symbol, meaning) in enumerate(legend):
            joint = (
                "Here "
                if not position
                else ", "
                if position < len(legend) - 1
                else ", and "
                if position > 1
                else " and "
            )
            pieces += [
                joint,
                Maths(symbol),
                f" is {meaning if meaning.startswith(('the ', 'a ', 'an ')) else 'the ' + meaning}",
            ]
        if pieces:
            yield View("paragraph", Text((*pieces, ".")), "legend")
