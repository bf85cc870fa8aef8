"""The solution as data."""

from typing import Any

from tutor.rendering.maths.arithmetic import arithmetic
from tutor.trace.line import Line
from tutor.trace.rounding import Size, plain
from tutor.trace.solution import Trace

VERSION = 1


def solution_data(trace: Trace) -> dict[str, Any]:
    parts = [
        {
            "id": part.id,
            "method": part.method,
            "answers": plain_answers(part.answers),
            "warnings": part.warnings,
            "lines": [_line(line) for line in part.lines],
        }
        for part in trace.parts
    ]
    return {"version": VERSION, "title": trace.title, "warnings": trace.warnings, "parts": parts}


def plain_answers(answer: Any) -> Any:
    if isinstance(answer, dict):
        return {str(key): plain_answers(inner) for key, inner in answer.items()}
    return _value(answer) if isinstance(answer, Line) else answer


def _value(line: Line) -> float | int:
    return int(line.value) if line.quantity.size is Size.COUNT else float(line.value) + 0.0


def _line(line: Line) -> dict[str, Any]:
    return {
        "name": line.name,
        "index": list(line.index) if isinstance(line.index, tuple) else line.index,
        "arithmetic": arithmetic(line),
        "shown": plain(line.shown),
        "value": _value(line),
    }
