"""Splits a table whose cells have only spaces between them, as text copied from a PDF has."""

import re
from collections import Counter

from tutor.errors import InputError
from tutor.reading.labels import is_period_name
from tutor.reading.sheet import FIGURE, MISSING, PERIOD, WORD, Sheet, kind_of, rectangle
from tutor.reading.vocabulary import NOUNS, PERIOD_NAMES, names_total, noun_in, starts_note

# A quoted text, a currency sign with its figure, a word with the unit in brackets after it, or a plain word.
_WORD = re.compile(r'"[^"]{0,200}"|(?:R?\$|€|£|¥) \d\S*|[^\W\d]\S* \((?![\d.,]+\))[^()]{0,60}\)|\S*\d [%€]|[^ \t]+')
_CELL = re.compile(r"\S+(?: \S+)*")
_FIX = "Put a comma, a tab or two spaces between the columns, and ? where a figure is missing."


def split_spaced(lines: list[tuple[int, str]], name: str) -> Sheet:
    """`lines` holds each line with its number."""
    numbers = [number for number, _ in lines]
    texts = [re.sub(r"(?<!\d)\u00a0|\u00a0(?!\d{3}\b)", " ", text).rstrip() for _, text in lines]
    rows = _aligned(texts)
    warnings: tuple[str, ...] = ()
    if rows is None:
        rows, warnings = _by_words(texts, numbers, name)
    return Sheet(rectangle(rows, name), name, numbers, " ", warnings)


def _is_figure(word: str) -> bool:
    return kind_of(word) in (FIGURE, MISSING)


def _aligned(texts: list[str]) -> list[list[str]] | None:
    """Cells with two spaces or more between them. In a short row, a cell's place on the line says its column."""
    found = [list(_CELL.finditer(text.expandtabs())) for text in texts]
    body = [row for row in found if any(_is_figure(cell[0]) for cell in row)]
    if not body or sum(len(row) > 1 for row in body) < 0.7 * len(body):
        return None
    if any(
        " " in cell[0]
        and kind_of(cell[0]) == WORD
        and _is_figure(cell[0].split()[-1])
        and _is_figure(cell[0].split()[-2])
        for row in body
        for cell in row
    ):
        return None
    width = max(map(len, body))
    first = found.index(body[0])
    heading = next((row for row in reversed(found[:first]) if row), [])
    full = [row for row in [heading, *body] if len(row) >= max(width, len(heading))]
    if heading and len(heading) < width and len(" ".join(cell[0] for cell in heading).split()) == width:
        return None
    spans = [(min(c.start() for c in cells), max(c.end() for c in cells)) for cells in zip(*full, strict=False)]
    rows = []
    for row in found:
        cells = [cell[0].strip('"') for cell in row]
        if 0 < len(row) < len(spans):
            places = [
                max(range(len(spans)), key=lambda i: min(spans[i][1], c.end()) - max(spans[i][0], c.start()))
                for c in row
            ]
            if len(row) == 1 and not _is_figure(cells[0]):
                places = [0]
            if len(set(places)) < len(places):
                return None
            placed = dict(zip(places, cells, strict=True))
            cells = [placed.get(column, "") for column in range(len(spans))]
        rows.append(cells)
    return rows


def _by_words(texts: list[str], numbers: list[int], name: str) -> tuple[list[list[str]], tuple[str, ...]]:
    words = [[word.strip('"') for word in _WORD.findall(text)] for text in texts]
    rows = [_joined(row) for row in words]
    body = [index for index, row in enumerate(rows) if _is_data(row)]
    if not body:
        return [[text.strip()] for text in texts], ()
    top = next((index for index in range(body[0] - 1, -1, -1) if rows[index]), None)
    heading = words[top] if top is not None else []
    # 'Week 1 120' has a label of two words. 'Week 1 2 3' is a row of a table laid across.
    if len(body) > 1 and all(words[index][0] == words[body[0]][0] for index in body if not names_total(rows[index][0])):
        for index in range(body[0], len(rows)):
            if (
                len(words[index]) > 1
                and words[index][0] == words[body[0]][0]
                and is_period_name(" ".join(rows[index][:2]))
            ):
                rows[index][:2] = [" ".join(rows[index][:2])]
    lengths = Counter(len(rows[index]) for index in body)
    width = max(lengths, key=lambda length: (lengths[length], length))
    if len(heading) in lengths:
        width = max(width, len(heading))
    for index, row in enumerate(rows):
        if index not in body and index != top and len(row) > 1:
            rows[index] = row if len(row) == width and body[0] < index <= body[-1] + 1 else [" ".join(row)]
    if top is not None:
        rows[top] = _heading(heading, width, [rows[index] for index in body], f"{name}, line {numbers[top]}")
    across = len(body) < width - 1
    warnings = []
    for index in body:
        if len(rows[index]) > width and not across:
            cause = f"This line has {len(rows[index])} cells, but others have {width}."
            raise InputError(cause, _FIX, f"{name}, line {numbers[index]}")
        if 1 < len(rows[index]) < width and not names_total(rows[index][0]):
            warnings.append(f"Line {numbers[index]} of {name} is short; its last cells were taken to be blank. {_FIX}")
    return rows, tuple(warnings[:1])


def _is_data(row: list[str]) -> bool:
    figures = sum(map(_is_figure, row))
    return bool(figures) and not starts_note(row[0]) and (_is_figure(row[-1]) or 2 * figures >= len(row) > 2)


def _joined(words: list[str]) -> list[str]:
    """Puts together the words of one label: 'Bike Sales', 'Jan 2019', '5 March 2020'."""
    if not words:
        return words
    for length in (3, 2):
        label = " ".join(words[:length])
        has_year = any(re.fullmatch(r"(?:19|20)\d\d", word) for word in words[:length])
        named = any(word.strip(".,").casefold() in PERIOD_NAMES or kind_of(word) == PERIOD for word in words[:length])
        shaped = re.fullmatch(r"\D\S* \d{4}|\d{4} \D\S*|\d\d? \D+ \d{4}|\D+ \d\d?\w*, \d{4}", label)
        rest = words[length:]
        # In 'Jan 2019 1980 2100' the first figure may be sales too; a heading of the wrong length will then say so.
        if rest and has_year and named and shaped and is_period_name(label):
            return [label, *rest]
    lead = next((index for index, word in enumerate(words) if kind_of(word) != WORD), len(words))
    return [" ".join(words[:lead]), *words[lead:]] if 1 < lead < len(words) else list(words)


def _heading(words: list[str], width: int, body: list[list[str]], where: str) -> list[str]:
    first_is_noun = words[0].casefold() in NOUNS
    if len(words) == width:
        return words
    if len(words) == width + 1 and all(" " in row[0] and kind_of(row[0]) == PERIOD for row in body[:3]):
        # 'Year Quarter Sales' over '2019 Q1 120', or 'Month North South' over 'Jan 2019 1980'.
        if noun_in(words[0]) and words[1].casefold() in NOUNS:
            return [" ".join(words[:2]), *words[2:]]
        if width > 2 and not any(re.search(r"\d{4}", row[0]) is None for row in body) and len(body) == 1:
            raise InputError("It is not clear where the columns part.", _FIX, where)
    labels = _joined(words)
    if len(labels) > 2 and all(kind_of(word) == PERIOD or names_total(word) for word in labels[1:]):
        return ["", *labels] if kind_of(labels[0]) == PERIOD else labels
    # 'Year 1 Year 2' and 'Method 1 Method 2'.
    paired = re.findall(r"[^\W\d]\S* \d{1,2}(?!\S)|\S+", " ".join(words))
    if len(paired) == width:
        return paired
    if len(paired) == width - 1 and not first_is_noun and not any(_is_figure(row[0]) for row in body):
        return ["", *paired]
    if len(words) > width == 2 and (first_is_noun or len(words) > 3):
        return [words[0], " ".join(words[1:])] if first_is_noun else [" ".join(words)]
    # A word in lower case carries on the heading before it: 'Ad spend'.
    capitals = re.split(r" (?=[A-Z])", " ".join(words))
    if len(capitals) == width:
        return capitals
    if len(body) < width - 1 and not any(_is_figure(row[0]) for row in body):
        return [" ".join(words)]
    raise InputError(f"This heading has {len(words)} words, but the rows below it have {width} cells.", _FIX, where)
