"""Makes a table of a block: which way it is laid, where its heading is, and which rows and columns are not data."""

import re
from dataclasses import dataclass, field
from decimal import Decimal

from tutor.errors import InputError
from tutor.reading.finding import Block
from tutor.reading.numbers import is_figure, parse_number
from tutor.reading.sheet import BLANK, FIGURE, MISSING, PERIOD, WORD, Sheet, kind_of
from tutor.reading.timeline import find_timeline
from tutor.reading.vocabulary import names_statistic, names_total, noun_in, starts_note

# How far down a block its heading may stand.
_HEADING_DEPTH = 30


@dataclass
class Table:
    sheet: Sheet
    rows: list[int]
    # The heading of each of the sheet's columns that is in the table; "" where there is none.
    headings: dict[int, str]
    left_out: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def texts(self, column: int) -> list[str]:
        return [self.sheet.cells[row][column] for row in self.rows]

    def kinds(self, column: int) -> str:
        kinds = self.sheet.kinds
        return "".join([kinds[row][column] for row in self.rows])


def make_table(block: Block, is_grid: bool = False) -> Table:
    """A grid is never turned: its `grid` key says which way it runs."""
    titles, block = _without_titles(block)
    if not is_grid and _laid_across(block):
        notes = [row for row in block.rows[1:] if FIGURE not in block.kinds(row) and _filled(block.kinds(row)) == 1]
        block = block.only([row for row in block.rows if row not in notes])
        block = Block(block.sheet.turn(), block.columns, block.rows)
        titles += ["a note"] * bool(notes)
    top = _heading_row(block, is_grid)
    table = Table(block.sheet, list(block.rows[top + 1 :]), dict.fromkeys(block.columns, ""), titles)
    if top >= 0:
        used = _name_columns(table, block, top)
        table.left_out += ["the lines above the heading"] * (top + 1 > used and not titles)
    _drop_rows(table, block)
    return table


def _filled(kinds: str) -> int:
    return len(kinds) - kinds.count(BLANK)


def _without_titles(block: Block) -> tuple[list[str], Block]:
    """Lone cells of text above a table of several columns."""
    widths = [_filled(block.kinds(row)) for row in block.rows[: _HEADING_DEPTH + 2]]
    count = 0
    while count < len(widths) - 1 and widths[count] == 1 and WORD in block.kinds(block.rows[count]):
        count += 1
    if not count or widths[count] == 1:
        return [], block
    # A lone word may be the heading of the figures, beside labels that have none.
    if (
        block.kinds(block.rows[count - 1])[0] == BLANK
        and widths[count] == 2
        and FIGURE in block.kinds(block.rows[count])
    ):
        count -= 1
    return ["the title"] * bool(count), block.only(block.rows[count:])


def tells_time(texts: list[str], heading: str = "") -> bool:
    """Whether these are period labels: names, dates, years, or a count from 0 or 1."""
    texts = [text for text in texts[:60] if text and not names_total(text)]
    if 0 < len(texts) <= 1.25 * sum(kind_of(text) == PERIOD for text in texts):
        return True
    line = find_timeline(texts, heading) if len(texts) > 1 and all(map(is_figure, texts)) else None
    if not line or line.regularity < 1:
        return False
    return bool(line.unit) or (line.step == 1 and line.positions[0] <= 1)


def _laid_across(block: Block) -> bool:
    rows = [row for row in block.rows if _filled(block.kinds(row)) > 1 and not names_total(block.texts(row)[0])]
    if len(block.columns) < 3 or not rows or len(rows) > 250:
        return False
    first, first_kinds = block.texts(rows[0]), block.kinds(rows[0])
    stub = "".join(block.kinds(row)[0] for row in rows)
    if len(rows) == 1:
        return first_kinds.count(FIGURE) > 1
    labels = [block.texts(row)[0] for row in rows]
    if set(stub[1:]) - {WORD}:
        # No row has a name, so only two rows that begin with periods can be told from a table laid down.
        names_below = stub[1:].count(WORD) > 0 and not tells_time(labels[1:]) and FIGURE not in stub
        bare = len(rows) == 2 and stub[1] == FIGURE and tells_time(first)
        return bare or (names_below and len(rows) < len(first) and tells_time(first[1:], first[0]))
    if any(2 * block.kinds(row)[1:].count(WORD) > len(first) for row in rows[1:]) and FIGURE in first_kinds:
        return False
    if tells_time(first[1:], first[0]):
        return stub[0] != PERIOD or first_kinds[1] == PERIOD
    if WORD in first_kinds[1:] and FIGURE not in first_kinds:
        return len(rows) == 2 and len(first) > 3
    return stub[0] == WORD and len(first) - 1 > len(rows) and first_kinds.count(FIGURE) > 1


def _heading_row(block: Block, is_grid: bool) -> int:
    """Its place among the block's rows, or -1."""
    rows = block.rows[:_HEADING_DEPTH]
    sample = Block(block.sheet, block.rows[:300], block.columns).column_kinds()
    figured = [i for i, kinds in enumerate(sample) if FIGURE in kinds and kinds.count(FIGURE) >= kinds[1:].count(WORD)]
    figured = figured or list(range(len(sample)))
    dated = sample[0].count(PERIOD) > max(1, sample[0].count(WORD))
    best, widest, figures_above = -1, 0, 0
    for place, row in enumerate(rows[: max(len(block.rows) - 1, 1)]):
        kinds, texts = block.kinds(row), block.texts(row)
        named = [i for i in figured if kinds[i] in (WORD, PERIOD) and not _is_mistyped(texts[i])]
        numbers = [i for i in figured if kinds[i] == FIGURE]
        if not figures_above and numbers and _has_period_headings(block, place, is_grid):
            return place
        if dated and kinds[0] == PERIOD:
            break
        if len(named) > len(numbers) or (named and place == 0 and named[0] == 0 and len(named) == len(numbers)):
            # Below rows of figures, such as 'alpha, 0.2', only a wider or wholly worded row is a heading.
            wholly = len(kinds) > 1 and not numbers and BLANK not in kinds and best < 0
            if (
                not figures_above
                or (not numbers and _filled(kinds) > widest and best < 0)
                or (wholly and figures_above < 4)
            ):
                if not (len(kinds) == 1 and figures_above) and (best < 0 or 2 * _filled(kinds) >= widest):
                    best = place
                    figures_above = 0
        elif numbers:
            if best >= 0 and _filled(block.kinds(rows[best])) >= len(figured):
                break
            best = -1 if _filled(kinds) < len(kinds) - 1 and best >= 0 and widest < len(figured) - 1 else best
            figures_above += 1
        widest = max(widest, _filled(kinds))
    return best


def _is_mistyped(text: str) -> bool:
    """'1O2' and '12*' are faulty figures, not headings."""
    return bool(re.fullmatch(r"[-$]?\d[\d.,]*[^\d\s]?[\d.,]*|#[A-Z/0]+[!?]", text)) and not re.search(r"[年月Qq]", text)


def _has_period_headings(block: Block, place: int, is_grid: bool) -> bool:
    """'Month, 2019, 2020' is a heading, though most of it is figures."""
    texts, kinds = block.texts(block.rows[place]), block.kinds(block.rows[place])
    below = "".join(block.kinds(row)[0] for row in block.rows[place + 1 : place + 6])
    if len(texts) < 3 or kinds[0] in (FIGURE, PERIOD):
        return is_grid and kinds[0] == FIGURE and tells_time(texts) and len(texts[0]) == 4
    stands_apart = kinds[0] == BLANK or WORD not in below or is_grid or bool(noun_in(texts[0]))
    return stands_apart and tells_time(texts[1:], "year" if is_grid else "")


def _name_columns(table: Table, block: Block, top: int) -> int:
    """Sets the headings, and says how many rows they took."""
    lower = block.texts(block.rows[top])
    table.headings = dict(zip(block.columns, lower, strict=True))
    if top == 0:
        return 1
    upper = block.texts(block.rows[top - 1])
    units = all(text[0] in "([" or not any(map(str.isalnum, text)) for text in lower if text)
    fills_gaps = any(above and not below for above, below in zip(upper, lower, strict=True))
    if FIGURE in block.kinds(block.rows[top - 1]) or not (units or (fills_gaps and sum(map(bool, upper)) > 1)):
        return 1
    table.headings = {c: f"{a} {b}".strip() for c, a, b in zip(block.columns, upper, lower, strict=True)}
    return 2


def _drop_rows(table: Table, block: Block) -> None:
    """Totals, repeated headings and footers go. Gaps and future periods stay."""
    heading = list(table.headings.values())
    stub = table.kinds(block.columns[0])
    usual = max((FIGURE, PERIOD, WORD), key=stub.count)
    kept: list[int] = []
    after_total = False
    for row in table.rows:
        kinds = block.kinds(row)
        if WORD not in kinds:
            if kinds[0] != BLANK or not after_total or stub.count(BLANK) > 3:
                kept.append(row)
            after_total &= kinds[0] == BLANK
            continue
        texts = block.texts(row)
        lead = kinds.find(FIGURE) if FIGURE in kinds else len(kinds)
        label = next((text for text in texts[:lead] if names_total(text)), "")
        # Among arbitrary names, 'Average' may be a rating and 'Total Recall' a film.
        if label and (usual != WORD or texts[0] != label or _is_last_or_sum(table, kept, row)):
            table.left_out.append(f"the {label.rstrip(':')} {'column' if table.sheet.turned else 'row'}")
            after_total = True
        elif texts == heading:
            table.left_out.append("a repeated heading")
        elif kinds[0] == WORD and (
            starts_note(texts[0]) or (usual != WORD and len(kinds) > 1 and (after_total or names_statistic(texts[0])))
        ):
            table.left_out.append(f"the line '{_short(texts[0])}'")
        elif _filled(kinds) == 1 and kinds[0] == BLANK and len(kinds) > 2:
            table.left_out.append(f"the line '{_short(''.join(texts))}'")
        else:
            kept.append(row)
            after_total = False
    while len(kept) > 1 and _is_footer(block, kept[-1], usual):
        kept.pop()
        table.left_out.append("the footer")
    table.rows = kept
    _drop_unlabelled_total(table, block, stub)


def _short(text: str) -> str:
    return text if len(text) <= 30 else text[:27] + "..."


def _is_last_or_sum(table: Table, kept: list[int], row: int) -> bool:
    first = next(iter(table.headings))
    if _summarises(table, kept, row):
        return True
    later = [table.sheet.cells[other][first] for other in table.rows[-6:] if other > row]
    bare = len(table.sheet.cells[row][first].split()) <= 2
    is_tail = row in table.rows[-6:] and all(names_total(t) or names_statistic(t) or starts_note(t) for t in later)
    return bare and is_tail


def _is_footer(block: Block, row: int, usual: str) -> bool:
    kinds = block.kinds(row)
    if FIGURE in kinds or WORD not in kinds or kinds[0] == PERIOD:
        return False
    if len(kinds) == 1:
        # One word at the foot of a column of figures is more likely a faulty figure.
        return " " in block.texts(row)[0] or names_total(block.texts(row)[0])
    return MISSING not in kinds and (usual != WORD or _filled(kinds) == 1)


def _drop_unlabelled_total(table: Table, block: Block, stub: str) -> None:
    while len(table.rows) > 3 and _summarises(table, table.rows[:-1], table.rows[-1]):
        last = table.rows[-1]
        unlabelled = block.kinds(last)[0] == BLANK and stub.count(BLANK) <= 2
        everywhere = (
            block.kinds(last).count(FIGURE) > 1
            and FIGURE * len(stub) == stub
            and _summarises(table, table.rows[:-1], last, sums_only=True)
        )
        if unlabelled or everywhere or (last > table.rows[-2] + 1 and table.rows[-2] == table.rows[-3] + 1):
            table.rows.pop()
            table.left_out.append("a last row of totals")
            continue
        if (
            len(block.columns) == 1
            and len(table.rows) > 4
            and _summarises(table, table.rows[:-1], last, sums_only=True)
        ):
            table.warnings.append(
                f"The last figure, {block.texts(last)[0]}, is the sum of those above it. It was used as data; "
                "if it is a total, remove it."
            )
        return


def _summarises(table: Table, rows: list[int], last: int, sums_only: bool = False) -> bool:
    """Whether each figure in the last row is the sum or mean of those above it."""
    cells = table.sheet.cells
    columns = [column for column in table.headings if table.sheet.kinds[last][column] == FIGURE]
    return bool(columns) and all(
        is_sum_or_mean(cells[last][column], [cells[row][column] for row in rows], sums_only) for column in columns
    )


def is_sum_or_mean(total: str, parts: list[str], sums_only: bool = False) -> bool:
    """To the places that `total` shows, under either decimal mark."""
    for mark in ".,":
        try:
            claimed = parse_number(total, mark)
            numbers = [number for part in parts if (number := parse_number(part, mark)) is not None]
        except InputError:
            return False
        if claimed is None or len(numbers) < 2:
            continue
        added = sum(numbers, Decimal(0))
        slack = max(Decimal(1).scaleb(int(claimed.as_tuple().exponent)) / 2, abs(claimed) / 10**12)
        if abs(added - claimed) <= slack or (not sums_only and abs(added / len(numbers) - claimed) <= slack):
            return True
    return False
