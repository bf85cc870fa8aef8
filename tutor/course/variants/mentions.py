"""Finds the numbers in a sentence, and writes others in the same manner."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from tutor.reading.numbers import parse_number
from tutor.trace.rounding import places_needed, places_of, round_to

_UP_TO_TWELVE = "zero one two three four five six seven eight nine ten eleven twelve"
_WORDS = f"{_UP_TO_TWELVE} thirteen fourteen fifteen sixteen seventeen eighteen nineteen twenty".split()
_PERIOD = r"(?:period|month|week|year|quarter|day|hour|season|cycle|point|term|step|row|observation|value)"
_NUMBER = re.compile(
    r"(?<![\w.,])(?:(?<![\w)%])[-−](?=[\d.]))?"
    r"(?:\d{1,3}(?:,\d{3})+(?:\.\d+)?(?!\d)|\d+(?:\.\d+|,\d\d?(?![\d]|,\d))?|\.\d+)"
    rf"|(?<=\d,)\d+(?:\.\d+)?|\b(?:{'|'.join(_WORDS)})\b",
    re.IGNORECASE,
)
# "weeks 4, 5 and 6", "Table 5.2"
_NAMED = re.compile(
    rf"\b(?:{_PERIOD}|part|round|table|figure|chapter|problem|exercise|example|question|case|model|technique|method)s?"
    r"\s+(?:[\d.]+\s*(?:,|,? and|,? or|to|through|[-–])\s*)*$",
    re.IGNORECASE,
)
_LENGTH = re.compile(rf"(?:-,? (?:(?:and|or) )?\w+)*[- ]{_PERIOD}\b", re.IGNORECASE)
_COUNT = re.compile(rf" (?:more |recent |most recent )?{_PERIOD}s\b", re.IGNORECASE)
_NO_FIGURE = re.compile(
    r"(?:st|nd|rd|th|s)\b|[- ](?:decimal|place|significant|method|model|technique|parts?\b|way|measure|sided|tailed)",
    re.IGNORECASE,
)
_PERCENT = re.compile(r" ?(?:%|per ?cent)", re.IGNORECASE)


@dataclass(frozen=True)
class Mention:
    """A "length" is the 3 of '3-month', a "count" that of '3 months', and a "name" that of 'month 3'."""

    start: int
    end: int
    text: str
    value: Decimal
    role: Literal["figure", "length", "count", "name"]
    percent: bool
    decimal_mark: str = "."

    def rewritten(self, value: Decimal) -> str:
        if self.text.isalpha() and value == int(value) and 0 <= value < len(_WORDS):
            return _WORDS[int(value)].capitalize() if self.text[0].isupper() else _WORDS[int(value)]
        places = places_needed(value)
        if places or places_of(value) > 0:
            places = max(places, places_of(self.value))
        grouped = self.decimal_mark == "." and "," in self.text
        text = format(round_to(value, places), ",f" if grouped else "f").replace(".", self.decimal_mark)
        text = re.sub(r"^(-?)0\.", r"\1.", text) if self.text.lstrip("-−").startswith(".") else text
        return text if "-" in self.text else text.replace("-", "−")


def mentions_in(text: str) -> Iterator[Mention]:
    for found in _NUMBER.finditer(text):
        typed, before, after = found[0], text[max(0, found.start() - 80) : found.start()], text[found.end() :][:60]
        mark = "," if re.search(r",\d\d?$|^[-−]?0,", typed) else "."
        if len(typed) > 30 or _NO_FIGURE.match(after):
            continue
        value = Decimal(_WORDS.index(typed.lower())) if typed.lower() in _WORDS else parse_number(typed, mark)
        if value is None:
            continue
        role: Literal["figure", "length", "count", "name"] = "figure"
        if value == int(value) and (_LENGTH.match(after) or _COUNT.match(after)):
            role = "length" if _LENGTH.match(after) and not re.match(r" \w+ (?:ago|ahead|back)", after) else "count"
        elif _NAMED.search(before):
            role = "name"
        elif typed.lower() == "one" and not re.search(r"(?:,|and|by) $", before):
            continue
        yield Mention(found.start(), found.end(), typed, value, role, bool(_PERCENT.match(after)), mark)


def with_article(before: str, number: str) -> str:
    """The text before a number, with 'a' or 'an' to suit it: a three-month average, an eight-month one."""
    vowel = re.match(r"8|1[18](?!\d)|eight|eleven", number, re.IGNORECASE)
    return re.sub(r"\b([Aa])n? $", r"\1n " if vowel else r"\1 ", before)
