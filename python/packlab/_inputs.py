"""Python's values as the files and flags that the lab reads."""

import math
import os
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from numbers import Integral, Real
from typing import Any, NamedTuple, Protocol

from . import _core
from ._constraints import ConstraintFlags

Path = str | os.PathLike[str]


class Frame(Protocol):
    """A DataFrame of pandas, which need not be installed."""

    @property
    def columns(self) -> Any:
        """Its titles."""


Rows = Iterable[Mapping[str, Any]] | Frame | Path
Items = Rows | Mapping[str, Any]


class Flags(ConstraintFlags, total=False):
    """What completes or overrides an instance. None leaves it as it is."""

    number: int | None
    problem: str | None
    container: str | float | Sequence[float | None] | Mapping[str, Any] | None
    containers: Rows | None
    max_weight: float | str | None
    rotation: str | Sequence[str] | None
    support: float | None
    guillotine: bool | None
    unit: str | None
    subtract_banding: bool | None
    banding_thickness: float | str | None
    decimal: str | None
    column: Mapping[str, str] | None
    ignore_column: str | Sequence[str] | None
    layout: str | None
    skip_lines: str | int | None
    worksheet: str | None
    containers_worksheet: str | None


class Source(NamedTuple):
    """What is `held` stands in place of a file: the JSON form, or a sheet as CSV."""

    name: str
    held: object
    number: str | None
    flags: list[tuple[str, str, object]]  # The key, its text, and what is held for it.


def plain(value: Any, place: str) -> Any:
    """One step nearer to the dicts, lists, floats and strings of JSON; for NumPy's types and the like."""
    if isinstance(value, float):
        return float(value)
    if isinstance(value, Decimal | Integral):
        return str(value)
    if isinstance(value, Real):
        # The text of a float32 is the decimal that it stands for, and its value is not.
        return float(str(value)) if hasattr(value, "dtype") else float(value)
    if isinstance(value, Mapping):
        return dict(value)
    if hasattr(value, "dtype") and value.ndim == 0:
        return value.item() if value.dtype.kind in "bU" else value[()]
    if isinstance(value, Iterable) and not isinstance(value, bytes | set | frozenset):
        return list(value)
    raise ValueError(f"{place}: {value!r} is no number, text, list or dict")


def text_of(value: Any, place: str) -> str:
    """As it would be typed."""
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, str | int):
        return str(value)
    if isinstance(value, float):
        return _core.number_text(value)
    if isinstance(value, list | dict):
        raise ValueError(f"{place}: expected a single value here")
    return text_of(plain(value, place), place)


def measure_text(value: Any, place: str, decimal: object) -> str:
    """For the readers that know decimal commas and thousands."""
    text = text_of(value, place)
    if isinstance(value, str) or "." not in text:
        return text
    text += "0" if text[-4:-3] == "." else ""  # 1.125 could be a number of thousands.
    return text.replace(".", ",") if decimal == "comma" else text


def is_missing(cell: Any) -> bool:
    return cell is None or (isinstance(cell, Real) and math.isnan(cell)) or type(cell).__name__ in ("NAType", "NaTType")


def is_listing(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str)


def sheet_text(rows: Iterable[Iterable[Any]], name: str, decimal: object) -> str:
    def quoted(cell: Any) -> str:
        if is_missing(cell):
            text = ""
        elif isinstance(cell, Real | Decimal):
            text = measure_text(cell, name, decimal)
        else:
            text = ",".join(map(str, cell)) if is_listing(cell) else str(cell)
        return '"' + " ".join(text.replace('"', '""').splitlines()) + '"'

    return "".join(",".join(map(quoted, row)) + "\n" for row in rows)


def held_frame(frame: Any, name: str, decimal: object) -> list[Any] | str:
    if any(title is not None for title in frame.index.names):
        frame = frame.reset_index()
    # A header of several levels reads as one, as in a workbook.
    titles = [" ".join(map(str, title)) if isinstance(title, tuple) else str(title) for title in frame.columns]
    # Column by column, since whole rows would turn every number into a float64.
    rows = list(zip(*(frame.iloc[:, place].array for place in range(len(titles))), strict=True))
    if "size" in titles and any(is_listing(row[titles.index("size")]) for row in rows):
        return [{title: cell for title, cell in zip(titles, row, strict=True) if not is_missing(cell)} for row in rows]
    return sheet_text([titles, *rows], name, decimal)


def held_rows(given: Any, name: str, decimal: object) -> list[Any] | str:
    """A list in the JSON form; or a sheet, if the rows have a sheet's columns."""
    if hasattr(given, "iloc") and hasattr(given, "columns"):
        return held_frame(given, name, decimal)
    if not isinstance(given, Iterable) or isinstance(given, bytes | Mapping) or hasattr(given, "columns"):
        raise TypeError(f"{name} must be dicts, a pandas DataFrame or a path, not {type(given).__name__}")
    rows = list(given)
    if not rows or any(not isinstance(row, Mapping) or is_listing(row.get("size")) for row in rows):
        return rows
    titles = list(dict.fromkeys(title for row in rows for title in row))
    return sheet_text([titles, *([row.get(title) for title in titles] for row in rows)], name, decimal)


def as_typed(value: Any, key: str, decimal: object) -> object:
    """A constraint's lists and dicts, with each number as it would be typed."""
    if isinstance(value, Mapping):
        return {name: as_typed(each, key, decimal) for name, each in value.items()}
    if is_listing(value) and getattr(value, "ndim", 1) > 0:
        return [as_typed(each, key, decimal) for each in value]
    return measure_text(value, key, decimal)


def flags_for(key: str, value: Any, decimal: object) -> list[tuple[str, str, object]]:
    if isinstance(value, str | os.PathLike):
        return [(key, os.fspath(value), None)]
    if key == "containers" or (key == "container" and isinstance(value, Mapping)):
        return [("containers", key, held_rows(value if key == "containers" else [value], key, decimal))]
    if key in _core.list_flags:
        return [(key, key, as_typed(value, key, decimal))]
    if key == "column" and isinstance(value, Mapping):
        texts = [f"{role}={title}" for role, title in value.items()]
    elif key in ("column", "ignore_column"):
        texts = list(map(str, value))
    elif key == "container" and isinstance(value, Iterable):
        texts = ["x".join("inf" if side is None else measure_text(side, key, decimal) for side in value)]
    elif key == "rotation" and isinstance(value, Iterable):
        texts = [",".join(value)]
    else:
        texts = [text_of(value, key) if key == "support" else measure_text(value, key, decimal)]
    return [(key, text, None) for text in texts]


def source_of(items: Any, keywords: Mapping[str, Any], others: Sequence[str] = ()) -> Source:
    """`others` are the caller's own keywords, to suggest from."""
    decimal = keywords.get("decimal")
    flags = []
    for key, value in keywords.items():
        if key not in _core.flags and key != "number":
            hint = _core.suggestion(key, [*others, "number", *_core.flags])
            raise TypeError(f'there is no keyword "{key}"{hint}')
        if value is not None and key != "number":
            flags += flags_for(key, value, decimal)
    if keywords.get("container") is not None and keywords.get("containers") is not None:
        raise ValueError("give either container or containers")
    number = None if keywords.get("number") is None else text_of(keywords["number"], "number")
    if isinstance(items, str | os.PathLike):
        return Source(os.fspath(items), None, number, flags)
    if isinstance(items, Mapping):
        return Source("instance", items, number, flags)
    held = held_rows(items, "items", decimal)
    return Source("items", held if isinstance(held, str) else {"items": held}, number, flags)
