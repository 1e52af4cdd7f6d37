"""A function of your own as a solver in an experiment."""

import json
import sys
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from . import _core
from ._inputs import plain
from ._plan import Plan

Packing = Plan | Mapping[str, Any] | Iterable[Mapping[str, Any]]


def run_as_solver(pack: Callable[..., Packing], arguments: list[str] | None = None) -> None:
    """Reads the instance, calls `pack(instance, **parameters)`, and writes the packing that it returns.

    The arguments, by default those of the program, are INSTANCE PACKING [KEY=VALUE]..., as from this entry:

        command: [python3, mine.py, "{instance}", "{packing}", "seed={seed}"]

    The instance is a dict in the JSON form. A VALUE that reads as JSON, such as a number, is passed as that.
    `pack` returns a packing in the JSON form, a `Plan`, or a list of placements such as
    {"item": "a", "position": [0, 0], "size": [4, 3]}. A placement may name its "bin", by default 0, and that bin's
    "container", by default the first.
    """
    words = sys.argv[1:] if arguments is None else arguments
    if len(words) < 2 or not all("=" in word for word in words[2:]):
        raise ValueError("a solver's arguments are INSTANCE PACKING [KEY=VALUE]...")
    with open(words[0], encoding="utf-8") as file:
        instance = json.load(file)
    first_container = instance["containers"][0]["id"]
    found = pack(instance, **{key: value_in(text) for key, text in (word.split("=", 1) for word in words[2:])})
    if isinstance(found, Plan):
        found = found.to_dict()
    packing = found if isinstance(found, Mapping) else {"bins": bins_of(found, first_container)}
    with open(words[1], "w", encoding="utf-8") as file:
        json.dump(as_meant(packing), file)


def value_in(text: str) -> Any:
    try:
        return json.loads(text)
    except ValueError:
        return text


def bins_of(placements: Iterable[Mapping[str, Any]], first_container: str) -> list[dict[str, Any]]:
    bins: dict[object, dict[str, Any]] = {}
    for each in placements:
        own = bins.setdefault(
            each.get("bin", 0), {"container": each.get("container", first_container), "placements": []}
        )
        if each.get("container", own["container"]) != own["container"]:
            raise ValueError(f'bin {each.get("bin", 0)} is given two containers')
        own["placements"].append({key: each[key] for key in ("item", "position", "size")})
    return list(bins.values())


def as_meant(value: Any) -> Any:
    """A sum of floats has digits that the sizes never had."""
    if isinstance(value, float):
        return float(_core.number_text(value))
    if isinstance(value, dict):
        return {key: as_meant(member) for key, member in value.items()}
    if isinstance(value, list | tuple):
        return [as_meant(each) for each in value]
    return value if value is None or isinstance(value, str | int) else as_meant(plain(value, "packing"))
