"""The commands that take one instance."""

from __future__ import annotations

import json
import os
import threading
import warnings
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _core
from ._inputs import Flags, Items, Path, source_of, text_of
from ._plan import Plan

if TYPE_CHECKING:
    from typing_extensions import Unpack

SOLVE_KEYWORDS = (
    "solver",
    "time_limit",
    "evaluations",
    "threads",
    "seed",
    "set",
    "output",
    "offcuts",
    "callback",
    "prefer",
    "explain",
)


class Improvement(NamedTuple):
    """A better packing was found, after so many seconds and evaluations."""

    seconds: float
    evaluations: int
    objective: float


class Verdict(NamedTuple):
    """True if the packing is valid. The message sums it up, or names its first fault."""

    valid: bool
    message: str

    def __bool__(self) -> bool:
        return self.valid


def _on_fields(callback: Callable[[Improvement], object]) -> Callable[..., object]:
    return lambda *fields: callback(Improvement._make(fields))


def solve(
    items: Items,
    *,
    solver: str = "auto",
    time_limit: float | None = None,
    evaluations: int | None = None,
    threads: int | None = None,
    seed: int = 1,
    set: Mapping[str, object] | None = None,
    output: Path | Sequence[Path] = (),
    offcuts: Path | None = None,
    callback: Callable[[Improvement], object] | None = None,
    prefer: str | None = None,
    explain: bool = False,
    **flags: Unpack[Flags],
) -> Plan:
    """Packs one instance, as `lab solve` does. Other threads of Python run meanwhile.

    items: dicts such as {"id": "a", "size": [10, 20, 5], "quantity": 3}; a DataFrame or dicts with a sheet's columns;
        a whole instance as a dict; the path of a file; or a generator such as "br:set=7,number=1".
    time_limit: in seconds. With no limit and no `evaluations`, `auto` takes at most one.
    evaluations: stop after this much work, so that the result repeats.
    threads: all cores by default.
    set: the solver's parameters.
    output, offcuts: files to write the plan and the usable offcuts to.
    callback: called with each `Improvement`, in this thread. If it returns True, the search ends there.
    prefer: among packings with the same objective, "handling", "offcuts" or "none". By default it is "handling" for a
        sheet of boxes, and "offcuts" for flat pieces and bars.
    explain: fills the plan's `explanation` with the reductions and methods that ran.

    The other keywords are the flags that complete or override the instance:

    container: [587, 233, 220], with None for an open side; "587x233x220cm"; a name such as "20ft"; or one dict.
    containers: those on offer, as dicts, a DataFrame or a path.
    problem: "bin-packing" (the default), "container-loading", "strip-packing" or "smallest-box".
    rotation, support, guillotine, max_weight, balance, axles, kerf, trim, stages, first_cut, obstacles, door,
        max_items, fewest: constraints.
    pallet, min_offcut, subtract_banding, banding_thickness: for the plan that a loader or a joiner wants.
    unit: of sizes that state none, and of the result.
    number, decimal, column, ignore_column, skip_lines, worksheet, containers_worksheet, layout: how to read a file.

    Raises ValueError for bad input. Warns if a box of the plan would tip.
    """
    source = source_of(items, flags, SOLVE_KEYWORDS)
    layout, seconds, done, methods = _core.solve(
        source,
        solver,
        [f"{key}={text_of(value, key)}" for key, value in set.items()] if set else [],
        None if time_limit is None else text_of(time_limit, "time_limit"),
        None if evaluations is None else text_of(evaluations, "evaluations"),
        None if threads is None else text_of(threads, "threads"),
        text_of(seed, "seed"),
        [os.fspath(output)] if isinstance(output, str | os.PathLike) else [os.fspath(each) for each in output],
        None if offcuts is None else os.fspath(offcuts),
        None if prefer is None else text_of(prefer, "prefer"),
        bool(explain),
        None if callback is None else _on_fields(callback),
        threading.current_thread() is threading.main_thread(),
    )
    files = [source.name] if source.held is None else []
    files += [text for key, text, held in source.flags if key == "containers" and held is None]
    plan = Plan(layout, solver, seconds, done, [os.path.abspath(each) for each in files])
    plan.explanation = methods
    if tipping := layout.tipping():
        warnings.warn(f'{tipping} (as keywords: support=0.75, prefer="handling")', stacklevel=2)
    return plan


def verify(items: Items, packing: Plan | Mapping[str, Any] | Path, **flags: Unpack[Flags]) -> Verdict:
    """Checks a packing against an instance, as `lab verify` does.

    `items` and the keywords are those of `solve`. The packing is a plan, a dict in the JSON form, or a file's path.
    """
    if isinstance(packing, Plan):
        packing = packing.to_dict()
    stated = os.fspath(packing) if isinstance(packing, os.PathLike) else packing
    word, _, message = _core.verify(source_of(items, flags), stated).partition(": ")
    return Verdict(word == "valid", message)


def generate(items: Items, **keywords: Any) -> dict[str, Any]:
    """Any instance as a dict in the JSON form, as `lab generate` writes it.

    `items` and the keywords are those of `solve`. A generator also takes its parameters as keywords:
    generate("br", set=7, number=1).
    """
    if isinstance(items, str) and not {".", "/"} & {*items.partition(":")[0]}:
        own = [key for key in keywords if key not in _core.flags and key != "number"]
        settings = ",".join(f"{key}={text_of(keywords.pop(key), key)}" for key in own)
        items += ("," if ":" in items else ":") + settings if settings else ""
    return dict(json.loads(_core.generate(source_of(items, keywords))))
