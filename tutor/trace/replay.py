"""Works a trace again in floats, for many trial values at once. This is how constants are searched for."""

import math
import operator
from collections.abc import Callable, Sequence
from functools import reduce
from itertools import repeat
from typing import Any

from tutor.trace.evaluation import Arithmetic, Evaluator, evaluator
from tutor.trace.line import Line

# One float for every trial, or a single float that they all share.
Batch = list[float] | float


def _or_nan(operation: Callable[..., float], *operands: float) -> float:
    try:
        return float(operation(*operands))
    except (ArithmeticError, ValueError):
        return math.nan


def _batched(operation: Callable[..., float]) -> Callable[..., Batch]:
    def apply(*operands: Any) -> Batch:
        if type(operands[0]) is float is type(operands[-1]):
            return _or_nan(operation, *operands)
        columns = [operand if type(operand) is list else repeat(operand) for operand in operands]
        try:
            return list(map(operation, *columns))
        except (ArithmeticError, ValueError):
            return list(map(_or_nan, repeat(operation), *columns))

    return apply


_add = _batched(operator.add)
_FUNCTIONS: dict[str, Callable[..., float]] = {"abs": abs, "sqrt": math.sqrt, "ln": math.log, "exp": math.exp}
_FLOATS = Arithmetic(
    float,
    lambda terms: reduce(_add, terms),
    _batched(operator.sub),
    _batched(operator.neg),
    _batched(operator.mul),
    _batched(operator.truediv),
    _batched(math.pow),
    lambda name: _batched(_FUNCTIONS[name]),
)


class Replay:
    """`target` as a function of `inputs`, through whichever of `lines` lie between them."""

    def __init__(self, lines: Sequence[Line], inputs: Sequence[Line], target: Line) -> None:
        needed = {target}
        for line in reversed(lines):
            if line in needed:
                needed.update(line.operands)
        moving = set(inputs)
        evaluators: dict[int, Evaluator] = {}
        self._steps: list[tuple[Line, Evaluator]] = []
        for line in lines:
            if line.shape and line in needed and not moving.isdisjoint(line.operands):
                moving.add(line)
                if id(line.shape) not in evaluators:
                    evaluators[id(line.shape)] = evaluator(line.shape.tree, _FLOATS)
                self._steps.append((line, evaluators[id(line.shape)]))
        self._fixed: dict[Line, Batch] = {line: float(line.value) for line in needed - moving}
        self._inputs, self._target = inputs, target

    def __call__(self, trials: Sequence[Sequence[float]]) -> list[float]:
        """The target for each trial; infinite where a trial leaves it undefined."""
        # Every intermediate column is held until the end, so long series take fewer trials at a time.
        size = max(16, 2_000_000 // (len(self._steps) + 1))
        return [result for start in range(0, len(trials), size) for result in self._run(trials[start : start + size])]

    def _run(self, trials: Sequence[Sequence[float]]) -> list[float]:
        values = dict(self._fixed)
        values.update(zip(self._inputs, map(list, zip(*trials, strict=True)), strict=True))
        for line, evaluate in self._steps:
            values[line] = evaluate([values[operand] for operand in line.operands])
        results = values[self._target]
        results = results if isinstance(results, list) else [results] * len(trials)
        return [math.inf if math.isnan(result) else result for result in results]
