"""CSV that Excel opens with its accents intact, and in which no cell runs as a formula."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

_NUMBER = re.compile(r"-?\d+(\.\d+)?(e-?\d+)?")
_FORMULA = ("=", "+", "-", "@", "\t", "\r")


def csv_text(rows: Iterable[Sequence[str]], decimal_comma: bool = False, labels: int = 2) -> str:
    """Where the decimal mark is a comma, Excel expects semicolons. The first `labels` columns are never numbers."""
    stream = io.StringIO()
    writer = csv.writer(stream, delimiter=";" if decimal_comma else ",")
    for row in rows:
        writer.writerow(_cell(text, decimal_comma and column >= labels) for column, text in enumerate(row))
    return "\ufeff" + stream.getvalue()


def _cell(text: str, decimal_comma: bool) -> str:
    if _NUMBER.fullmatch(text):
        return text.replace(".", ",") if decimal_comma else text
    return f"'{text}" if text.lstrip(" ").startswith(_FORMULA) else text


def unguarded(text: str) -> str:
    """A cell as it was before `csv_text` guarded it."""
    return text[1:] if text.startswith("'") and text[1:].startswith(_FORMULA) else text
