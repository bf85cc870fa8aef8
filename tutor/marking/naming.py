"""What a part's figures are called: in an answers file, and in a sentence."""

import re
from collections.abc import Collection, Mapping
from functools import cached_property
from typing import Any

from tutor import names
from tutor.reading.periods import Periods
from tutor.trace.formula import Address, Subscript
from tutor.trace.line import Line, Origin
from tutor.trace.solution import SolvedPart

GIVENS = (Origin.DATA, Origin.GIVEN)
_SPELLED_OUT = str.maketrans({"²": "2", "^": "", "α": "alpha", "β": "beta", "γ": "gamma", "ρ": "rho", "Σ": "sum_"})


def is_given(line: Line) -> bool:
    return line.origin in GIVENS


def keys_of(index: Subscript) -> tuple[int | str, ...]:
    return () if index is None else index if isinstance(index, tuple) else (index,)


class Naming:
    def __init__(self, part: SolvedPart) -> None:
        self.part = part
        self.columns: dict[str, dict[Subscript, Line]] = {}
        for name, index, line in part.figures():
            self.columns.setdefault(name, {})[index] = line
        # Side calculations go by the names that the JSON gives their lines, such as candidate2.mad.
        for line in part.lines:
            if line.sheet is not part.sheet:
                self.columns.setdefault(line.name, {}).setdefault(line.index, line)
        self._periods: dict[int, tuple[list[Any], Periods, dict[str, list[Any]]]] = {}

    @cached_property
    def addresses(self) -> dict[Line, Address]:
        """The one name that a worksheet asks each line by. A documented answer's name wins over any other."""
        found: dict[Line, Address] = {}
        for name in sorted(self.columns, key=lambda name: name not in self.part.answer_names):
            for index, line in self.columns[name].items():
                found.setdefault(line, (name, index))
        return found

    @cached_property
    def known(self) -> list[str]:
        return list(dict.fromkeys([*self.part.answer_names, *self.part.verdicts, *self.columns]))

    def name(self, text: str) -> str | None:
        """The name that was typed, or the one whose heading or meaning was."""
        if text in self.columns:
            return text
        spelled = re.sub(r"[ _-]squared?$", "2", text.translate(_SPELLED_OUT), flags=re.IGNORECASE)
        return names.match(text, self.known) or names.match(spelled, self.known) or self._by_words.get(names.fold(text))

    @cached_property
    def _by_words(self) -> dict[str, str]:
        meant: dict[str, set[str]] = {}
        for name, quantity in self.part.sheet.quantities.items():
            if name in self.columns:
                heading = self.part.sheet.notation.headings.get(name, quantity.heading)
                for words in (heading, quantity.meaning.removeprefix("the ")):
                    meant.setdefault(names.fold(words), set()).add(name)
        return {words: found.pop() for words, found in meant.items() if words and len(found) == 1}

    def labels(self, name: str) -> Mapping[Any, str]:
        labels = self.part.sheet.labels
        if name in labels:
            return labels[name]
        if name in self.part.verdicts:
            # A list of periods or rows is labelled as the longest column is.
            return max(labels.values(), key=len, default={})
        aliases = self.part.sheet.aliases
        target = aliases.get((name, next(iter(self.columns.get(name, ())), None)), (name.rpartition(".")[2],))[0]
        return labels.get(target, {})

    def subscripts(self, name: str, text: str, present: Collection[Any]) -> list[Any]:
        """Every subscript that `text` could mean. A number is the subscript itself before it is anyone's label."""
        labels, text = self.labels(name), text.strip()
        number = int(text) if re.fullmatch(r"-?[0-9]{1,9}", text) else None
        for key in (number, text):
            if key is not None and (key in present or key in labels):
                return [key]
        if word := names.match(text.strip("()"), [key for key in present if isinstance(key, str)]):
            return [word]
        if id(labels) not in self._periods:
            whole: dict[str, list[Any]] = {}
            for key, label in labels.items():
                whole.setdefault(names.fold(label), []).append(key)
            if not labels:
                return []
            self._periods[id(labels)] = list(labels), Periods(list(labels.values()), ""), whole
        order, periods, whole = self._periods[id(labels)]
        found = whole.get(names.fold(text)) or [order[t - 1] for t in periods.find(text) if t <= len(order)]
        return [key for key in found if key in present] or found

    def label(self, name: str, index: Subscript) -> str:
        """'Forecast for April', 'Mean absolute deviation'."""
        line = self.columns.get(name, {}).get(index) or next(iter(self.columns.get(name, {}).values()), None)
        side, _, bare = name.rpartition(".")
        words = bare.replace("_", " ")
        if line is not None and line.quantity.name == bare:
            quantity = line.quantity
            meaning = re.sub(r"^(the|an?) ", "", quantity.meaning)
            heading = self.part.sheet.notation.headings.get(bare, quantity.heading)
            words = (meaning or heading if index is None else heading or meaning) or words
        elif line is not None and index is None and line.index is not None and bare == "next":
            words = f"next {line.quantity.name}"
        if len(words.split()[0]) > 2 and words.split()[0].isalpha():
            words = words[0].upper() + words[1:]
        at = names.listing([self.subscript_label(name, key) for key in keys_of(index)])
        return words + (f" for {at}" if at else "") + (f" ({side.replace('.', ', ')})" if side else "")

    def subscript_label(self, name: str, key: int | str) -> str:
        label = self.labels(name).get(key, str(key))
        if isinstance(key, int) and label == str(key):
            return f"no. {key}" if self._counter(name) != "t" else f"period {key}"
        if isinstance(key, int) and label in self._repeated(name):
            return f"{label} (period {key})"
        return label

    def _counter(self, name: str) -> str:
        formula = next((line.formula for line in self.columns.get(name, {}).values() if line.formula), None)
        terms = formula.subscripts[-1].terms if formula and formula.subscripts else ()
        return terms[0][0] if terms else ""

    def _repeated(self, name: str) -> Collection[str]:
        if name not in self._repeats:
            seen: set[str] = set()
            repeats = self._repeats[name] = set()
            for label in self.labels(name).values():
                (repeats if label in seen else seen).add(label)
        return self._repeats[name]

    @cached_property
    def _repeats(self) -> dict[str, set[str]]:
        return {}
