"""Finds the lowest point of a function of up to three constants, each from 0 to 1 in steps of 0.0001."""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import product

STEPS = 10_000
Point = tuple[int, ...]
# Error surfaces change fastest near the ends, so the grids are finer there.
_GRIDS = {
    1: range(0, STEPS + 1, 25),
    2: (0, 50, 150, 300, *range(500, 9501, 375), 9750, STEPS),
    3: (0, 200, 600, 1200, 2000, 3000, 4200, 5400, 6600, 7800, 9000, STEPS),
}
_FIRST_STEP = {1: 16, 2: 128, 3: 512}
_VALLEYS = 8


def lowest(function: Callable[[Sequence[Sequence[float]]], list[float]], dimensions: int, creased: bool) -> Point:
    """Scans a grid, then descends into each of its best valleys, so that one local optimum cannot trap the search."""
    heights: dict[Point, float] = {}

    def measure(points: Iterable[Point]) -> None:
        if fresh := [point for point in dict.fromkeys(points) if point not in heights]:
            heights.update(zip(fresh, function([[step / STEPS for step in point] for point in fresh]), strict=True))

    def rank(point: Point) -> tuple[float, Point]:
        # Heights that differ by float noise alone tie, and the smaller constants win.
        return float(f"{heights[point]:.11e}"), point

    def descend(starts: Iterable[Point], first_step: int, directions: Sequence[Point]) -> Point:
        walkers = dict.fromkeys(starts, first_step)
        best = min(walkers, key=rank)
        while walkers:
            around = {point: [_moved(point, way, step) for way in directions] for point, step in walkers.items()}
            measure(neighbor for neighbors in around.values() for neighbor in neighbors)
            moved: dict[Point, int] = {}
            for point, step in walkers.items():
                lower = min([point, *around[point]], key=rank)
                best = min(best, lower, key=rank)
                next_step = step // 2 if lower == point else min(2 * step, first_step)
                # Near the floor of its valley, a walker that is still well above the best cannot win.
                if next_step and (next_step > 32 or heights[lower] <= heights[best] * 1.01):
                    moved[lower] = next_step
            walkers = moved
        return best

    grid = _GRIDS[dimensions]
    measure(product(grid, repeat=dimensions))
    floors = sorted(_valley_floors(heights, grid, _directions(dimensions, 1)), key=rank)
    starts = [*floors[:_VALLEYS], *sorted(heights, key=heights.__getitem__)[: 12 if creased else 3]]
    best = descend(starts, _FIRST_STEP[dimensions], _directions(dimensions, 1))
    # MAD and MAPE have creases, along which only a finer choice of directions leads down.
    return descend([best], _FIRST_STEP[dimensions], _directions(dimensions, 3)) if creased else best


def _directions(dimensions: int, reach: int) -> list[Point]:
    return [way for way in product(range(-reach, reach + 1), repeat=dimensions) if math.gcd(*way) == 1]


def _moved(point: Point, way: Point, step: int) -> Point:
    return tuple(max(0, min(STEPS, place + sign * step)) for place, sign in zip(point, way, strict=True))


def _valley_floors(heights: dict[Point, float], grid: Sequence[int], directions: list[Point]) -> Iterable[Point]:
    by_position = dict(zip(product(range(len(grid)), repeat=len(directions[0])), heights.items(), strict=True))
    for position, (point, height) in by_position.items():
        beside = (by_position.get(tuple(map(int.__add__, position, way)), (point, math.inf))[1] for way in directions)
        if all(height <= other for other in beside):
            yield point
