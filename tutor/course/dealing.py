"""Deals each student a variant of each problem. On a clash of answers, the later student is drawn again."""

from collections.abc import Container
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from tutor.course.exercises import Original, load_solved, read_originals
from tutor.course.final_answers import final_answers, fingerprint
from tutor.course.folder import Folder, digest
from tutor.course.record import Draw, Entry, Record
from tutor.course.variants import Recipe
from tutor.course.workers import Workers
from tutor.errors import InputError
from tutor.reading.files import read_bytes


@dataclass(frozen=True, eq=False)
class Deck:
    """A loaded problem cannot be pickled, so a worker that was started afresh reads the files again."""

    paths: tuple[Path, ...]
    seed: str

    @property
    def recipes(self) -> list[tuple[Original, Recipe]]:
        return _recipes(self)

    def draw(
        self, position: int, student: str, taken: Container[tuple[str, ...]] = (), first: int = 0
    ) -> tuple[Draw, str]:
        original, recipe = self.recipes[position]
        variant = recipe.draw_unlike(self.seed, student, taken, first)
        text = original.variant_text(variant.value)
        return Draw(variant.attempt, final_answers(variant.trace), digest(text)), text


@lru_cache(maxsize=1)
def _recipes(deck: Deck) -> list[tuple[Original, Recipe]]:
    return [(original, Recipe(original.problem)) for original in read_originals(deck.paths)]


def deal(deck: Deck, record: Record, folder: Folder, jobs: int | None, progress: bool) -> dict[str, str]:
    """Fills in the record's draws, and returns the problem files that have yet to be written."""
    files: dict[str, str] = {}
    wanted: list[tuple[int, Entry]] = []
    taken: list[set[tuple[str, ...]]] = [set() for _ in record.exercises]
    for entry in record.students:
        for position, exercise in enumerate(record.exercises):
            if exercise.name in entry.draws:
                files |= _checked(deck, position, entry, exercise.name, folder.path)
                taken[position].add(fingerprint(entry.draws[exercise.name].answers))
            else:
                wanted.append((position, entry))
    with Workers(deck, jobs, progress) as workers:
        firsts = workers.map(_first_draw, [(position, entry.id) for position, entry in wanted], "Drawing")
        for (draw, text), (position, entry) in zip(firsts, wanted, strict=True):
            if deck.recipes[position][1].varies and fingerprint(draw.answers) in taken[position]:
                draw, text = deck.draw(position, entry.id, taken[position], first=1)
            taken[position].add(fingerprint(draw.answers))
            name = record.exercises[position].name
            entry.draws[name], files[entry.problem_file(name)] = draw, text
    return files


def _first_draw(deck: Deck, task: tuple[int, str]) -> tuple[Draw, str]:
    return deck.draw(*task)


def _checked(deck: Deck, position: int, entry: Entry, name: str, folder: Path) -> dict[str, str]:
    """An earlier run's variant stays, with any edit made to it. One that is gone is drawn again."""
    path, draw = folder / entry.problem_file(name), entry.draws[name]
    if path.exists():
        if (now := digest(read_bytes(path))) != draw.digest:
            entry.draws[name] = Draw(draw.attempt, final_answers(load_solved(path)[1]), now)
        return {}
    again, text = deck.draw(position, entry.id, first=draw.attempt)
    if again.answers != draw.answers:
        cause = "This variant is gone, and cannot be drawn again as it was handed out."
        raise InputError(cause, "Restore it from a backup.", str(path))
    entry.draws[name] = again
    return {entry.problem_file(name): text}
