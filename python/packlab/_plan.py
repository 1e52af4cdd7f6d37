"""The result of `solve`."""

import html
import json
import os
from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

from . import _core
from ._inputs import Path


class Placement(NamedTuple):
    """One item in its place. `position` is its corner nearest the origin, and `bin` counts from 0."""

    item: str
    position: tuple[float, ...]
    size: tuple[float, ...]
    bin: int
    container: str


class Unpacked(NamedTuple):
    """So many of an item are left out, and why."""

    item: str
    quantity: int
    reason: str


class Plan:
    """A verified packing, in the units of its items. `print` gives its summary, and a notebook shows its viewer.

    `seconds` and `evaluations` are what the solver took. With `explain=True`, `explanation` says what ran and why.
    """

    explanation: Sequence[str] = ()

    def __init__(self, layout: _core.Layout, solver: str, seconds: float, evaluations: int, inputs: list[str]) -> None:
        self._layout = layout
        self._inputs = inputs
        self.solver = solver
        self.seconds = seconds
        self.evaluations = evaluations

    @property
    def objective(self) -> float:
        """By the problem: the cost of the containers, the fill or value of one, a strip's length or a box's volume."""
        return self._layout.objective()

    @cached_property
    def bound(self) -> float:
        """No packing has a better objective."""
        return self._layout.bound()

    @property
    def fill(self) -> float:
        """The share of the containers in use that is filled."""
        return self._layout.fill()

    @property
    def containers(self) -> list[str]:
        """The id of each bin's container."""
        return self._layout.containers()

    @cached_property
    def placements(self) -> list[Placement]:
        """One bin after another, each in the order of loading."""
        return list(map(Placement._make, self._layout.placements()))

    @cached_property
    def unpacked(self) -> list[Unpacked]:
        """Empty if everything is packed."""
        return list(map(Unpacked._make, self._layout.unpacked()))

    @property
    def unit(self) -> str | None:
        """Of the positions and sizes, if the input named one."""
        return self._layout.length_unit or None

    @property
    def notes(self) -> list[str]:
        """What was assumed, converted or passed over in the input."""
        return self._layout.notes

    @property
    def instance(self) -> dict[str, Any]:
        """What was solved, in the JSON form, with every keyword applied."""
        return dict(json.loads(self._layout.instance_json()))

    def to_dict(self) -> dict[str, Any]:
        """The packing in the JSON form."""
        return dict(json.loads(self._layout.packing_json()))

    def save(self, path: Path) -> None:
        """Writes a .html, .svg, .csv, .dxf or .json file, as `lab solve -o` does."""
        self._layout.save(os.fspath(path), self._inputs)

    def __str__(self) -> str:
        summary = self._layout.summary(self.solver, self.seconds, self.evaluations)
        return (summary + ("\n  ".join(["How it was found:", *self.explanation]) if self.explanation else "")).rstrip()

    def __repr__(self) -> str:
        return f"<Plan: {self._layout.headline()}>"

    def _repr_html_(self) -> str:
        # A frame keeps the page's styles and scripts apart from the notebook's. The <div> spares a warning of IPython.
        return (
            '<div><iframe sandbox="allow-scripts allow-modals" title="Packing plan" '
            f'style="width: 100%; height: 720px; border: 0" srcdoc="{html.escape(self._layout.html())}"></iframe></div>'
        )
