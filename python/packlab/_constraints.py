"""Written by `lab list constraints --format python`."""

from collections.abc import Mapping, Sequence
from typing import TypedDict


class ConstraintFlags(TypedDict, total=False):
    """The constraints of the instance, or of every container."""

    balance: float | None
    axles: str | Sequence[Mapping[str, float] | Sequence[float]] | None
    kerf: float | str | None
    trim: float | str | None
    stages: int | None
    pallet: bool | None
    obstacles: str | Sequence[Mapping[str, Sequence[float]]] | None
    door: str | Sequence[float] | None
    max_items: int | None
    first_cut: str | None
    fewest: bool | None
    min_offcut: str | Sequence[float] | None
