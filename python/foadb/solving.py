"""Solves arrays through libfoa. This only checks their types and shapes."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native

_POINTS, _TABLE, _CUBE = range(3)


class Answer(NamedTuple):
    """What a solve found. Unless the status is `optimal` or `ok`, the message may say more."""

    pairs: NDArray[np.int32]
    """n x 2 indices of cameras. A target with no pair has -1 for both."""
    cost: float | None
    """With any cost of switching. None if there is no assignment."""
    bound: float | None
    """No assignment is better. None if the solver proves nothing."""
    status: str
    """optimal, ok, timeout, infeasible, not_applicable or failed."""
    message: str
    seconds: float


def _array(name: str, given: ArrayLike, shape: tuple[int | None, ...]) -> NDArray[Any]:
    """An array of real numbers, where None in the shape stands for any length."""
    try:
        array = np.asarray(given)
    except (TypeError, ValueError) as error:
        raise ValueError(f"{name} is not an array of numbers: {error}") from None
    if array.dtype.kind not in "biuf":
        raise ValueError(f"{name} must hold real numbers, not {array.dtype}")
    if isinstance(given, np.ma.MaskedArray) and np.ma.is_masked(given):  # type: ignore
        raise ValueError(f"{name} has masked entries; fill them first")
    if array.ndim != len(shape) or any(
            wanted not in (None, length) for wanted, length in zip(shape, array.shape)):
        raise ValueError(f"{name} must have the shape {str(shape).replace('None', 'any')}, "
                         f"not {array.shape}")
    return array


def _doubles(array: NDArray[Any]) -> NDArray[np.float64]:
    """A broadcast view may stand for more than fits in memory, so its size is checked first."""
    if array.size > 2 ** 30:
        raise ValueError(f"an array of the shape {array.shape} is beyond every limit")
    array = np.ascontiguousarray(array, np.float64)
    return array if array.flags.aligned else array.copy()


def _number(name: str, given: Any) -> float:
    number = given if type(given) is float else float(_array(name, given, ()))
    if not number >= 0:
        raise ValueError(f"{name} must be 0 or more, not {number}")
    return number


def _seen(given: ArrayLike, n: int, m: int) -> NDArray[np.bool_]:
    array = _array("seen", given, (n, m))
    if array.size > 2 ** 32 or array.dtype.kind != "b" and not np.isin(array, (0, 1)).all():
        raise ValueError("seen must hold only True and False, and at most 2^32 of them")
    return np.ascontiguousarray(array, np.bool_)


def _untracked(given: ArrayLike, n: int) -> NDArray[np.float64]:
    if np.isscalar(given) or getattr(given, "shape", None) == ():
        return np.full(n, _number("untracked", given))
    return _doubles(_array("untracked", given, (n,)))


def _previous(given: ArrayLike, n: int, m: int, cube: bool) -> NDArray[np.int32]:
    array, count = _array("previous", given, (n, 2)), n if cube else m
    if array.dtype.kind == "b" or not ((array >= -1) & (array < count)).all() or (
            array.dtype.kind == "f" and (array % 1).any()):
        raise ValueError(f"previous must hold indices of cameras from 0 to {count - 1}, or -1")
    pairs = np.array(array, np.int32, order="C")
    if cube:
        pairs[pairs[:, 1] >= 0, 1] += n
    return pairs


def _solve(form: int, first: NDArray[Any], second: NDArray[Any] | None, m: int, n: int,
           objective: str, solver: str, epsilon: float | None, time_limit: float | None,
           seen: ArrayLike | None, untracked: ArrayLike | None, previous: ArrayLike | None,
           switch: float) -> Answer:
    if not (isinstance(objective, str) and isinstance(solver, str)):
        raise ValueError("the objective and the solver must be given by their names")
    first, second = _doubles(first), None if second is None else _doubles(second)
    pairs = np.empty((n, 2), np.int32)
    cost, bound, status, message, seconds = _native.solve(
        form, m, n, objective, solver,
        math.nan if epsilon is None else _number("epsilon", epsilon),
        math.inf if time_limit is None else _number("time_limit", time_limit),
        _number("switch", switch), first, second,
        None if seen is None else _seen(seen, n, m),
        None if untracked is None else _untracked(untracked, n),
        None if previous is None else _previous(previous, n, m, form == _CUBE), pairs)
    if form == _CUBE:
        pairs[pairs[:, 1] >= 0, 1] -= n
    return Answer(pairs, None if math.isnan(cost) else cost, None if math.isnan(bound) else bound,
                  status, message, seconds)


def solve(cameras: ArrayLike, targets: ArrayLike, objective: str = "sum-error",
          solver: str = "exact", *, epsilon: float | None = None, time_limit: float | None = None,
          seen: ArrayLike | None = None, untracked: ArrayLike | None = None,
          previous: ArrayLike | None = None, switch: float = 0.0) -> Answer:
    """Gives each of n targets two of m cameras. Both are arrays of (x, y).

    The objective may have settings, as in "sum-error(noise=0.5)". `certified` needs `epsilon`.
    At `time_limit` seconds, the best assignment so far is returned.

    `seen` is an n x m array of booleans. `untracked` lets a target go without a pair, at that
    value: it is a number, or one for each target. `previous` is the last frame's `pairs`, in the
    order of these targets. The search starts from it, and each camera of a new pair that its
    target did not have adds `switch` to the cost.

    Bad input raises ValueError. Other threads run meanwhile, and Ctrl-C stops it.
    """
    first, second = _array("cameras", cameras, (None, 2)), _array("targets", targets, (None, 2))
    return _solve(_POINTS, first, second, len(first), len(second), objective, solver, epsilon,
                  time_limit, seen, untracked, previous, switch)


def solve_table(costs: ArrayLike, objective: str = "sum-cost", solver: str = "exact", *,
                epsilon: float | None = None, time_limit: float | None = None,
                seen: ArrayLike | None = None, untracked: ArrayLike | None = None,
                previous: ArrayLike | None = None, switch: float = 0.0) -> Answer:
    """As `solve`, where target k costs costs[k, a, b] with the cameras a < b.

    Other entries are not read, and inf forbids a triple. If no assignment exists, the status is
    `infeasible`.
    """
    array = _array("costs", costs, (None, None, None))
    n, m, _ = array.shape
    return _solve(_TABLE, _array("costs", array, (n, m, m)), None, m, n, objective, solver,
                  epsilon, time_limit, seen, untracked, previous, switch)


def solve_cube(costs: ArrayLike, objective: str = "sum-cost", solver: str = "exact", *,
               epsilon: float | None = None, time_limit: float | None = None,
               seen: ArrayLike | None = None, untracked: ArrayLike | None = None,
               previous: ArrayLike | None = None, switch: float = 0.0) -> Answer:
    """The three-index problem: as `solve_table`, where the pair (j, k) costs costs[i, j, k].

    `seen` has 2n columns: those of j, and then those of k.
    """
    array = _array("costs", costs, (None, None, None))
    n = len(array)
    return _solve(_CUBE, _array("costs", array, (n, n, n)), None, 2 * n, n, objective, solver,
                  epsilon, time_limit, seen, untracked, previous, switch)
