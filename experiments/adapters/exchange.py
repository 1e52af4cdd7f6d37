"""PackLab's instance and packing files in whole numbers, for the adapters of outside solvers."""

import json
import operator
import sys
from collections.abc import Collection
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any, NoReturn

SKIPPED = 77
UNSUPPORTED = 78
NO_ANSWER = 124

Size = tuple[int, int, int]

ROTATIONS = {"any": ["lwh", "wlh", "lhw", "hlw", "whl", "hwl"], "upright": ["lwh", "wlh"], "none": ["lwh"]}


def leave(status: int, reason: str) -> NoReturn:
    """The lab takes the last line as the run's reason."""
    print(reason, file=sys.stderr)
    sys.exit(status)


@dataclass(frozen=True)
class Item:
    id: str
    size: Size
    quantity: int
    rotations: list[str]
    weight: Decimal
    value: float | None = None

    def turned(self, rotation: str) -> Size:
        x, y, z = (self.size["lwh".index(letter)] for letter in rotation)
        return x, y, z


@dataclass(frozen=True)
class Container:
    id: str
    size: Size
    quantity: int
    max_weight: Decimal | None
    cost: float | None

    @property
    def volume(self) -> int:
        return self.size[0] * self.size[1] * self.size[2]

    def takes(self, item: Item) -> bool:
        return (self.max_weight is None or item.weight <= self.max_weight) and any(
            all(side <= room for side, room in zip(item.turned(rotation), self.size, strict=True))
            for rotation in item.rotations
        )


@dataclass(frozen=True)
class Placement:
    item: Item
    position: Size
    size: Size


Bin = tuple[Container, list[Placement]]


def refuse_unknown_keys(stated: dict[str, Any], honoured: Collection[str]) -> None:
    """A constraint that an adapter does not pass on must not be dropped in silence."""
    known = {"name", "problem", "support", "guillotine", "containers", "items"}
    known |= {"id", "size", "quantity", "rotation", "weight", "max_weight", "cost", *honoured}
    for holder in [stated, *stated["items"], *stated["containers"]]:
        for key in sorted(holder.keys() - known):
            leave(UNSUPPORTED, f'its adapter cannot honour the constraint "{key}"')
    if stated["problem"] == "smallest-box":
        leave(UNSUPPORTED, "its adapter does not solve smallest-box")


class Instance:
    """A flat piece is one unit thick. An open side is as long as plain rows need. Oversize items are dropped.

    `honoured` are the further constraints that the adapter passes on. Containers come without their trim.
    """

    def __init__(self, path: str, honoured: Collection[str] = ()) -> None:
        with open(path, encoding="utf-8") as file:
            stated = json.load(file, parse_float=Decimal)
        refuse_unknown_keys(stated, honoured)
        sides = [side for each in stated["items"] + stated["containers"] for side in each["size"] if side is not None]
        sides += [stated.get("kerf", 0), stated.get("trim", 0)]
        self.places: int = max(-int(Decimal(side).as_tuple().exponent) for side in sides)
        self.kerf, self.trim, _ = self._size([stated.get("kerf", 0), stated.get("trim", 0)])
        self.stages: int | None = stated.get("stages")
        self.problem: str = stated["problem"]
        self.guillotine: bool = stated["guillotine"]
        first_size = stated["containers"][0]["size"]
        self.dimensions = len(first_size)
        self.has_support: bool = stated["support"] > 0 and self.dimensions == 3
        self.open_axis: int | None = first_size.index(None) if None in first_size else None
        items = [self._item(each) for each in stated["items"] if each["quantity"] > 0]
        self.containers = [self._container(each, items) for each in stated["containers"] if each.get("quantity") != 0]
        self.items = [item for item in items if any(container.takes(item) for container in self.containers)]
        if self.open_axis is not None and self.items:
            self.containers = [replace(self.containers[0], size=self._room_for_rows(self.open_axis))]

    def _room_for_rows(self, axis: int) -> Size:
        """A far longer strip makes a solver's first choices poor ones."""
        room = self.containers[0].size
        across, beside = (other for other in range(3) if other != axis)
        sizes = []
        for item in self.items:
            turns = [turn for turn in map(item.turned, item.rotations) if all(map(operator.le, turn, room))]
            sizes += [min(turns, key=lambda turn: turn[axis])] * item.quantity
        length = row = start = top = 0
        for size in sorted(sizes, key=lambda size: -size[axis]):
            if row + size[across] > room[across]:
                row, start = 0, top
            if length == 0 or start + size[beside] > room[beside]:
                length, row, start, top = length + size[axis] + self.kerf, 0, 0, 0
            row, top = row + size[across] + self.kerf, max(top, start + size[beside] + self.kerf)
        x, y, z = (length if each == axis else room[each] for each in range(3))
        return x, y, z

    def _size(self, sides: list[Any], open_side: int = 0) -> Size:
        whole = [open_side if side is None else int(Decimal(side).scaleb(self.places)) for side in sides] + [1, 1]
        return whole[0], whole[1], whole[2]

    def _item(self, stated: dict[str, Any]) -> Item:
        rotation = stated["rotation"]
        rotations = ROTATIONS[rotation] if isinstance(rotation, str) else [(name + "h")[:3] for name in rotation]
        rotations = [name for name in rotations if self.dimensions == 3 or name.endswith("h")]
        weight = Decimal(stated.get("weight", 0))
        value = float(stated["value"]) if "value" in stated else None
        return Item(stated["id"], self._size(stated["size"]), stated["quantity"], rotations, weight, value)

    def _container(self, stated: dict[str, Any], items: list[Item]) -> Container:
        enough = sum(item.quantity for item in items) if self.problem == "bin-packing" else 1
        whole = self._size(stated["size"], 2 * self.trim + sum(max(item.size) * item.quantity for item in items))
        x, y, z = (side - 2 * self.trim if axis < self.dimensions else side for axis, side in enumerate(whole))
        return Container(
            stated["id"],
            (x, y, z),
            min(stated.get("quantity", enough), enough),
            Decimal(stated["max_weight"]) if "max_weight" in stated else None,
            float(stated["cost"]) if "cost" in stated else None,
        )

    def cost_of(self, container: Container) -> float:
        largest = max(each.volume for each in self.containers)
        return container.volume / largest if container.cost is None else container.cost

    def write(self, path: str, bins: list[Bin]) -> None:
        """By hand, since a float would round the decimals."""

        def numbers(size: Size, offset: int = 0) -> str:
            return ", ".join(f"{Decimal(side + offset).scaleb(-self.places):f}" for side in size[: self.dimensions])

        def placements(placed: list[Placement]) -> str:
            return ",\n".join(
                f'{{"item": {json.dumps(each.item.id)}, "position": [{numbers(each.position, self.trim)}], '
                f'"size": [{numbers(each.size)}]}}'
                for each in placed
            )

        texts = (
            f'{{"container": {json.dumps(each.id)}, "placements": [{placements(placed)}]}}' for each, placed in bins
        )
        with open(path, "w", encoding="utf-8") as file:
            file.write('{"bins": [' + ",\n".join(texts) + "]}\n")
