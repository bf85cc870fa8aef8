"""How much room a format has, so that one layout routine serves paper and the terminal alike."""

import unicodedata
from collections.abc import Callable
from dataclasses import dataclass

from tutor.rendering.maths import boxes, text
from tutor.rendering.maths.boxes import Row


@dataclass(frozen=True)
class Medium:
    """Widths are in ems on paper and in characters in the terminal. `em` is one em in those units."""

    width: float
    table_width: float
    gutter: float
    em: float
    text_width: Callable[[str], float]
    row_width: Callable[[Row], float]


def characters(line: str) -> int:
    if line.isascii():
        return len(line)
    return sum(0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in line)


# 170 mm of text at 11 points, with tables a size smaller.
PAPER = Medium(41, 47.5, 1.15, 1, boxes.text_width, boxes.width)
TERMINAL = Medium(78, 100, 2, 2, characters, lambda row: characters(text.write(row)))
