"""The boxed answers of a solved problem, as a row of a spreadsheet."""

from tutor.trace.line import Line
from tutor.trace.rounding import plain
from tutor.trace.solution import SolvedPart, Trace


def final_answers(trace: Trace) -> dict[str, str]:
    """Each figure or verdict as shown, under a heading such as 'b: forecast 7'."""
    found = {}
    for part in trace.parts:
        prefix = f"{part.id}: " if len(trace.parts) > 1 else ""
        for heading, line in final_lines(part).items():
            found[prefix + heading] = plain(line.shown)
        for name, verdict in part.verdicts.items():
            found[prefix + name] = verdict if isinstance(verdict, str) else " ".join(map(str, verdict)) or "none"
    return found


def final_lines(part: SolvedPart) -> dict[str, Line]:
    """The boxed figures by name and subscript. If the box holds only words, the part's single figures stand in."""
    lines = part.final or [line for line in part.answers.values() if isinstance(line, Line)]
    found: dict[str, Line] = {}
    for line in lines:
        subscripts = () if line.index is None else line.index if isinstance(line.index, tuple) else (line.index,)
        found.setdefault(" ".join([line.name, *map(str, subscripts)]), line)
    return found


def fingerprint(trace: Trace) -> tuple[str, ...]:
    """Equal for two variants when one student could hand in the other's final answers."""
    return tuple(text.rstrip("0").rstrip(".") if "." in text else text for text in final_answers(trace).values())
