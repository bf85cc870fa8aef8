"""Gives each line's cell its formula, with long sums taken over ranges."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import groupby

from tutor.rendering.workbook.book import Book, Place
from tutor.rendering.workbook.figures import is_counter, places_rounded
from tutor.rendering.workbook.least_squares import SystemFormulas, uses_linest
from tutor.rendering.workbook.printer import FormulaPrinter, slots_of
from tutor.trace import expression as e
from tutor.trace.evaluation import evaluator
from tutor.trace.line import LeastSquares, Line, Origin

# Excel's limit is 8,192 characters, and ROUND may yet be wrapped around.
LONGEST_FORMULA = 8100
_SHORTEST_RUN = 3
_LONGEST_ADDRESS = 50
_MOST_SEARCHED = 200
# Binary fractions leave a tie such as 2.675 a hair low, so rounding first drops the digits past these.
_GUARD_PLACES = 6

# Writes formulas with their values down a spare column of a tab, and returns the top one's place.
Spill = Callable[[Place, Sequence[tuple[str, Decimal]]], Place]


@dataclass(frozen=True, eq=False)
class _Group:
    """Neighbouring terms of one form. `slots[k]` has the k-th operand of each."""

    terms: Sequence[e.Node]
    slots: Sequence[Sequence[int]]
    listed: bool


def _form(node: e.Node) -> object:
    return None if isinstance(node, e.Slot) else (type(node), getattr(node, "label", ""), *map(_form, node.args))


def _groups(node: e.Node) -> Iterator[_Group]:
    if not isinstance(node, e.Terms | e.Listing):
        for child in node.args:
            yield from _groups(child)
        return
    listed = isinstance(node, e.Listing)
    for _, alike in groupby(node.args, _form):
        terms = list(alike)
        slots = list(zip(*map(slots_of, terms), strict=True))
        if slots and len(terms) >= (2 if listed else _SHORTEST_RUN):
            yield _Group(terms, slots, listed)
        else:
            for term in terms:
                yield from _groups(term)


def _used_beside(line: Line, origin: Place) -> bool:
    entries = (origin.tab.cells.get((origin.row + step, origin.column)) for step in (1, -1))
    neighbours = (entry.content for entry in entries if entry and isinstance(entry.content, Line))
    return line.origin is not Origin.DATA and any(line in other.operands[:_MOST_SEARCHED] for other in neighbours)


class Formulas:
    def __init__(self, book: Book, spill: Spill) -> None:
        self.book, self.spill = book, spill
        # Hashing a long sum is slow, so trees are known by id; holding each one keeps its id from being reused.
        self._trees: dict[int, tuple[e.Node, list[_Group], list[int]]] = {}
        self._patterns: dict[tuple[object, ...], str] = {}
        self._systems: dict[LeastSquares, SystemFormulas] = {}

    def of(self, line: Line, place: Place) -> str:
        """The formula for a line's home, as XlsxWriter takes it: braces make an array formula."""
        array, guard = False, True
        if line.solved and uses_linest(line):
            system = line.solved.system
            if system not in self._systems:
                self._systems[system] = SystemFormulas(system, self.book)
            text, array = self._systems[system].formula(line.solved, place.tab)
        else:
            assert line.shape
            text = self._printed(line.shape.tree, line.operands, place)
            guard = any(sign in text for sign in "*/^") and ("+" in text or "-" in text or "SUM" in text)
        if (places := places_rounded(line)) is not None:
            text = f"ROUND(ROUND({text},{places + _GUARD_PLACES}),{places})" if guard else f"ROUND({text},{places})"
        return f"{{={text}}}" if array else f"={text}"

    def reference(self, line: Line, origin: Place) -> str:
        if is_counter(line):
            return str(line.value) if line.value >= 0 else f"({line.value})"
        place = self.book.nearest(line, origin)
        # Pinned as a person would pin it, so that the formula can be filled down.
        elsewhere = origin.table is not None and not place.shares_table(origin)
        return place.address(origin.tab, pinned=elsewhere and (line.index is None or _used_beside(line, origin)))

    def _printed(self, tree: e.Node, operands: Sequence[Line], place: Place, crowded: bool = False) -> str:
        if id(tree) not in self._trees:
            self._trees[id(tree)] = tree, list(_groups(tree)), list(slots_of(tree))
        _, groups, slots = self._trees[id(tree)]
        runs: dict[int, tuple[int, bool]] = {}
        addresses: dict[int, str] = {}
        for group in groups:
            found = [] if crowded and not group.listed else list(self._runs(group, operands, place))
            whole = bool(found) and found[0][1] == len(group.terms) and isinstance(group.terms[0], e.Slot)
            if (crowded or group.listed) and not whole:
                runs[id(group.terms[0])] = len(group.terms), True
                found = [(0, len(group.terms), [self._spilled(group, operands, place)] * len(group.slots))]
            for start, length, ranges in found:
                runs.setdefault(id(group.terms[start]), (length, False))
                for column, address in zip(group.slots, ranges, strict=True):
                    addresses.update(dict.fromkeys(column[start : start + length], address))
        for slot in slots:
            if slot not in addresses:
                addresses[slot] = self.reference(operands[slot], place)
        key = (id(tree), *runs.items())
        if key not in self._patterns:
            self._patterns[key] = FormulaPrinter(runs).text(tree)
        text = self._patterns[key].format(addresses)
        return text if crowded or len(text) <= LONGEST_FORMULA else self._printed(tree, operands, place, True)

    def _runs(self, group: _Group, operands: Sequence[Line], origin: Place) -> Iterator[tuple[int, int, list[str]]]:
        """Stretches of terms in which each operand stays put or moves down a column: start, length and addresses."""
        count = len(group.terms)
        columns = [[operands[slot] for slot in slots] for slots in group.slots]
        # A moving average is written newest first, which is up the column.
        length, ranges = self._stretch([column[::-1] for column in columns], 0, origin)
        if length == count:
            yield 0, count, ranges
            return
        start = 0
        while start <= count - (2 if group.listed else _SHORTEST_RUN):
            length, ranges = self._stretch(columns, start, origin)
            if length:
                yield start, length, ranges
            start += length or 1

    def _stretch(self, columns: Sequence[Sequence[Line]], start: int, origin: Place) -> tuple[int, list[str]]:
        length = len(columns[0]) - start
        tops: list[Place | None] = []
        for column in columns:
            top, reach = None, 1
            if column[start] is column[start + 1]:
                while reach < length and column[start + reach] is column[start]:
                    reach += 1
            else:
                top, reach = self.book.run(column, start, origin)
            length = min(length, reach)
            if length < min(_SHORTEST_RUN, len(column)):
                return 0, []
            tops.append(top)
        if not any(tops):
            return 0, []
        in_table = origin.table is not None
        return length, [
            top.address(origin.tab, length, pinned=in_table and not top.shares_table(origin))
            if top
            else self.reference(column[start], origin)
            for top, column in zip(tops, columns, strict=True)
        ]

    def _spilled(self, group: _Group, operands: Sequence[Line], origin: Place) -> str:
        """The range of spare cells that hold a list's figures, or the parts of a sum too long for one formula."""
        size = 1 if group.listed else max(1, LONGEST_FORMULA // (_LONGEST_ADDRESS * (len(group.slots) + 1)))
        values = [operand.value for operand in operands]
        cells = []
        for start in range(0, len(group.terms), size):
            part = e.Terms(*group.terms[start : start + size])
            cells.append((f"={self._printed(part, operands, origin)}", evaluator(part)(values)))
        return self.spill(origin, cells).address(origin.tab, len(cells))
